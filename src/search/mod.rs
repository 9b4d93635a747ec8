//! The search for the best schedule and its proof.

mod anneal;
mod incumbent;
mod nearby;
mod portfolio;
mod presolve;
mod reasons;
mod room;

pub use portfolio::Portfolio;
pub use presolve::Presolved;
pub use reasons::{fill, left_out};
pub use room::kernels;
