//! The search's stand-in for a clock.
//!
//! Every method works in short steps and estimates each from what it touched, in units of roughly a
//! nanosecond. Effort is shared out by these counts, so it is the same on every run.

/// The work after which a step returns.
pub const STEP: usize = 250_000;
/// The work that counts as one iteration: about one move of the local search.
pub const ITERATION: u64 = 2_000;
