//! Section 2 of *On the Approximability of Unsplittable Flow on a Path with Time Windows* (arXiv 2503.17802).
//!
//! Halve the path again and again. At each midpoint, guess anonymous *boxes* of capacity for the tasks that cross
//! it. A task always travels towards the leaf of its release; if it should run right of the midpoint, an
//! *artificial task* goes there in its stead, and a box makes the left half keep a real one spare. The leaves match
//! tasks to boxes, and on the way up real tasks move into the boxes and into the artificial tasks' places.
//!
//! In reading order: `preprocessing` (Lemma 4), `path` and `tree`, `task_box`, `guess` and `subproblem`, `boxes`
//! (Lemma 5), `matching` (Lemma 6), `grouping` (Lemma 7), `source` and `guesses`, `recurse`, `combine` (Lemma 12),
//! `root`, `theorem`, `guarantee` (Lemma 10) and `counting` (Lemmas 8 and 9). `trade_off` compares runs by their K.

#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports, reason = "parts serve only the page"))]

mod boxes;
mod capacity;
mod combine;
pub mod counting;
mod grouping;
mod guarantee;
mod guess;
mod guesses;
mod matching;
mod path;
mod preprocessing;
mod recurse;
mod root;
mod source;
mod subproblem;
mod task_box;
mod theorem;
pub mod trace;
pub mod trade_off;
mod tree;

pub use guarantee::{Accuracy, AccuracyError};
pub use guesses::all::{Enumeration, Limit};
pub use guesses::detour::LosingGuess;
pub use path::Orientation;
pub use preprocessing::Prepared;
pub use root::{Guidance, Guide};
pub use theorem::{with_all_guesses, with_guided_guesses, with_losing_guess};
pub use trace::Trace;

#[cfg(test)]
mod tests;
