//! What both fronts call: limits, clocks, threads, and the checker before every result.

pub mod recurse;
pub mod solve;
pub mod worker;
