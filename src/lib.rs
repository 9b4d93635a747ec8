//! Unsplittable Flow on a Path with Time Windows.

#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod formats;
mod generate;
mod hardness;
mod model;
mod recursion;
mod run;
mod search;
mod story;
#[cfg(test)]
mod testing;
#[cfg(target_arch = "wasm32")]
mod wasm;
