//! Turns a trace into what the page shows: steps, sentences in the user's own terms, and shapes to draw.
//!
//! The recursion runs depth first, but its story is told level by level: the set-up, down to the leaves, and back
//! up. A [`Story`] numbers the steps once. A [`Scene`] is one of them, and works out its words and its picture on
//! demand, so the cost of a step does not depend on how it was reached. A mirrored run is told in the user's time
//! direction, with left and right exchanged.

// Only the page shows a story.
#![cfg(any(test, target_arch = "wasm32"))]

pub mod bins;
mod events;
mod fact;
mod moves;
mod narration;
mod outline;
mod part;
mod picture;
mod place;
mod scene;
mod sequence;
pub mod stacking;
#[cfg(test)]
mod tests;
mod voice;
mod words;

pub use narration::Narration;
pub use outline::Outline;
pub use picture::{Picture, Viewport};
pub use place::Place;
pub use scene::Scene;
pub use sequence::Story;
