//! Theorem 1: three-dimensional matching reduces to the problem with identical windows.
//!
//! Every node and every triple `u` gets a number `u'`, so that four numbers sum to 0 only for a
//! triple and its own three nodes (Lemma 14). It becomes two tasks of about `A × A`, one made
//! shorter and taller by `10u'`, the other longer and flatter. The capacity is a row of `q` bins
//! of about `2A × 4A`. Seven tasks go into a bin whatever the triple (Lemma 18), eight only if the
//! differences cancel (Lemma 17). So a matching of `p` triples is a schedule of `p + 7q` tasks,
//! and back (Lemma 15).
//!
//! With `q = 1` and the triple (1, 1, 1) the numbers are 30, 843, 24,393 and −25,266, and all
//! eight tasks fit in the one bin.

mod error;
mod generator;
mod matcher;
mod numbers;
mod problem;
mod reduction;
mod solutions;
#[cfg(test)]
mod tests;

pub use error::HardnessError;
pub use numbers::Element;
pub use problem::MatchingProblem;
pub use reduction::{Reduction, Side};
