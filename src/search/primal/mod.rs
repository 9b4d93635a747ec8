//! The methods that look for good schedules.

pub mod annealing;
pub mod beam;
pub mod feasibility;
pub mod greedy;
