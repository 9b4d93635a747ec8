//! Lagrangian relaxation: upper bounds from multipliers on the capacity.
//!
//! Drop the capacity constraint, and instead *charge* λ(t) ≥ 0 for each unit of capacity used at time t. The tasks no
//! longer interact, so each job simply takes its task and start with the largest *surplus*, which is earnings less
//! charge. In return, each moment *collects* the most that it could be paid, λ(t) × capacity(t). For any λ, no schedule
//! earns more than
//!
//! ```text
//! Σ moments (what it collects) + Σ jobs (its largest surplus, or 0 if that is more and it is not required)
//! ```
//!
//! For example, two tasks of demand 2 and profit 1 share one slot of capacity 3. With λ = ½ neither has a surplus and
//! the slot collects 1½, so the optimum is at most 1.
//!
//! Since any λ gives a bound, the methods in [`dual`](super::dual) may look for a good one in floats. A [`DualBound`]
//! then rounds it and evaluates the sum in integers.
//!
//! Source: Fisher, "The Lagrangian relaxation method for solving integer programming problems" (1981).

mod bound;
pub mod grid;
mod guide;
pub mod intervals;
pub mod knapsacks;
mod whole_tasks;

pub use bound::DualBound;
pub use grid::CellMultipliers;
pub use guide::{CHARGE_SHARES, Guide};
pub use whole_tasks::whole_task_bound;
