//! Section 2 of *On the Approximability of Unsplittable Flow on a Path with Time Windows* (arXiv 2503.17802).
//!
//! Halve the path again and again. At each midpoint, guess anonymous *boxes* of capacity for the tasks that cross
//! it. A task always travels towards the leaf of its release; if it should run right of the midpoint, an
//! *artificial task* goes there in its stead, and a box makes the left half keep a real one spare. The leaves match
//! tasks to boxes, and on the way up real tasks move into the boxes and into the artificial tasks' places.
//!
//! In reading order: `preprocessing` (Lemma 4), `path` and `tree`, `subproblem`, `boxes` (Lemma 5), `matching`
//! (Lemma 6), `grouping` (Lemma 7), `guesses`, `recurse`, `combine` (Lemma 12), `theorem` and `promise`.

mod boxes;
mod capacity;
mod combine;
mod grouping;
mod guesses;
mod matching;
mod order;
mod path;
mod preprocessing;
mod promise;
mod recurse;
mod root;
mod subproblem;
mod theorem;
pub mod trace;
mod tree;

pub use guesses::all::{Enumeration, Limit};
pub use path::Orientation;
pub use preprocessing::Prepared;
pub use promise::{Accuracy, AccuracyError};
pub use theorem::{Guide, with_all_guesses, with_guided_guesses};
pub use trace::Trace;

#[cfg(test)]
mod tests;
