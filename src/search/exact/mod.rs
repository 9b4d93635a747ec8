//! The methods that, given time and memory, find an optimal schedule and prove it.

pub mod branch_and_bound;
pub mod hitting_sets;
pub mod learning;
pub mod sweep;
