//! Dynamic programming along time, with one state for each set of running tasks.
//!
//! Two partial schedules that leave the same residual capacity, and the same tasks to choose from, have the same
//! future, so only the more profitable is kept. While the states fit the sweep's width it is exact.
//! Beyond that the multipliers choose which stay, and it becomes a beam search.

mod common;
mod index;
pub mod rigid;
pub mod slack;
mod trail;

pub use common::Sweep;
