//! The only code that knows wasm-bindgen.

mod study;
