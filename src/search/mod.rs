//! The search for the best schedule and its proof. `docs/search.md` gives an overview.
//!
//! [`presolve`] splits an instance into components. A [`portfolio`] gives each [`method`] its turns on them: the
//! [`primal`] ones find schedules, the [`dual`] ones find [`multipliers`] that prove bounds, and the [`exact`] ones do
//! both. The [`incumbent`] keeps the best of each.

mod dual;
mod exact;
mod finish;
mod incumbent;
mod method;
mod multipliers;
mod nearby;
mod params;
mod portfolio;
mod presolve;
mod primal;
mod problem;
mod profile;
mod reasons;
mod score;

#[cfg_attr(target_arch = "wasm32", expect(dead_code, reason = "only the command line reports statistics"))]
mod stats;
#[cfg(test)]
mod tests;
mod work;

pub use finish::fill;
pub use nearby::Nearby;
pub use params::Params;
pub use portfolio::Portfolio;
pub use presolve::Presolved;
pub use profile::Breakpoints;
#[cfg(any(target_arch = "wasm32", feature = "unstable-internals"))]
pub use profile::kernels;
pub use reasons::left_out;
pub use score::{Score, Standing};
#[cfg(not(target_arch = "wasm32"))]
pub use stats::MethodStats;
pub use stats::{MethodId, Stats};
