//! The search for the best schedule and its proof.

mod anneal;
mod branch;
mod conflicts;
mod greedy;
mod incumbent;
mod nearby;
mod portfolio;
mod presolve;
mod prices;
mod reasons;
mod room;
mod score;
mod select;
mod stats;
mod sweep;
#[cfg(test)]
mod tests;
mod work;

pub use portfolio::Portfolio;
pub use presolve::Presolved;
pub use reasons::{fill, left_out};
#[cfg(any(target_arch = "wasm32", feature = "unstable-internals"))]
pub use room::kernels;
pub use score::Score;
pub use stats::{MethodId, MethodStats, Stats};
