//! The least constant that must be added to the capacity for every task to run, one a bag.
//!
//! [`Levelling`] finds schedules, and so upper bounds. [`EnergyBound`] proves lower bounds. `run::size` takes turns
//! between them, and asks the search about the tasks around the peak.

mod energy;
mod excess;
mod levelling;
mod problem;

pub use energy::{EnergyBound, Interval};
pub use levelling::Levelling;
pub use problem::Problem;
