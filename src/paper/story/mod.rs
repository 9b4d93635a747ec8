//! Turns a trace into what the page shows: steps, sentences in the user's own terms, and shapes to draw.
//!
//! The recursion runs depth first, but its story is told level by level: the set-up, down to the leaves, back up,
//! and why it is fast. A [`Story`] numbers the steps once. A [`Scene`] is one of them, and works out its words and its picture on
//! demand, so the cost of a step does not depend on how it was reached. A mirrored run is told in the user's time
//! direction, with left and right exchanged.

// Only the page shows a story.
#![cfg(any(test, target_arch = "wasm32"))]

pub mod bins;
mod detour;
mod effort;
mod events;
mod fact;
mod guarantee;
mod moves;
mod narration;
mod outline;
mod palette;
mod part;
mod picture;
mod place;
mod scene;
mod sequence;
pub mod stacking;
#[cfg(test)]
mod tests;
mod trade_off;
mod voice;
mod words;

pub use detour::Detour;
pub use narration::Narration;
pub use outline::Outline;
pub use picture::{Picture, Viewport};
pub use place::Place;
pub use scene::Scene;
pub use sequence::Story;
pub use trade_off::TradeOff;
