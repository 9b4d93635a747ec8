//! Upper bounds from prices.
//!
//! Charge each task a rate for every moment that it runs, and pay each moment the most that it could
//! collect. A schedule then earns at most
//!
//! ```text
//! Σ moments (the most it can collect) + Σ tasks max(0, profit − its cheapest charge)
//! ```
//!
//! for *any* rates that are not negative. So floats may search for good rates, and a [`Tariff`] then
//! evaluates them in integers. Two tasks of demand 2 and profit 1 on one slot of capacity 3 show the
//! two kinds of rates. With one rate a unit of demand ([`area`]) the slot collects 3 · ½. With a rate for
//! each task ([`knapsack`]) it collects from one task only, and the bound is 1.

pub mod area;
mod descent;
pub mod fluid;
pub mod grid;
pub mod knapsack;
pub mod packing;
pub mod tariff;

/// A search for good rates.
pub trait Prices {
    /// Advances the round a little. Returns the work done.
    fn step(&mut self) -> u64;
    fn is_round_over(&self) -> bool;
    /// The round's rates, ready to be evaluated. None if they are too large for exact sums.
    fn tariff(&self) -> Option<tariff::Tariff>;
}
