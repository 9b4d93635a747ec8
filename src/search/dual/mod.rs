//! The methods that look for Lagrange multipliers, each of which gives an upper bound.
//!
//! [`multipliers`](super::multipliers) explains the bound and evaluates it.

pub mod area;
mod descent;
pub mod interval;
pub mod knapsack;
mod loads;
pub mod rounds;
