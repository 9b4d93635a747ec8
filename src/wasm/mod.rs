//! The only code that knows wasm-bindgen.
//!
//! The page runs this module in several workers that share no memory. The session worker has a
//! [`session::Session`], which holds the open document and answers the views. Each worker of the search has a
//! [`search::Searcher`]. One more session runs the recursion, and then takes over as the session worker.
//! The npm package calls the functions in [`text`].

mod best;
mod convert;
mod edit;
mod export;
mod packing;
mod recursion;
mod ribbons;
mod search;
mod session;
mod size;
mod study;
mod table;
mod text;
mod views;

use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

/// Makes a panic in this worker post `{crash: message}`, since the trap that follows carries no message.
#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        let message = js_sys::Object::new();
        let text = panic.payload().downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| panic.payload().downcast_ref::<&str>().copied()).unwrap_or("a panic");
        // Should either call fail, the trap still reaches the page.
        let _ = js_sys::Reflect::set(&message, &"crash".into(), &text.into());
        let _ = js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>().post_message(&message);
    }));
}
