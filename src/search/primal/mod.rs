//! The methods that look for good schedules, and prove nothing by themselves.

pub mod annealing;
pub mod beam;
pub mod greedy;
pub mod neighbourhood;
