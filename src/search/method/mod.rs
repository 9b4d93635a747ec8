//! What a method is to the portfolio, and what the portfolio offers it.

mod context;
mod runs;
mod subproblem;
mod widths;

pub use context::{Context, Shared, Subsolver};
pub use runs::Runs;
pub use subproblem::Subproblem;
pub use widths::Widths;

use super::stats::MethodId;
use crate::model::Features;

/// One way to improve the schedule or the bound of a component.
pub trait Method {
    fn id(&self) -> MethodId;

    /// The features that it has been taught. It is never run on a component that uses another.
    fn features(&self) -> Features {
        Features::NONE
    }

    /// Its claim on effort. Around 1 is a full share; 0 means that it cannot run now.
    fn weight(&self, context: &Context) -> f64;

    /// Works for about [`STEP`](super::work::STEP). Returns the work done.
    fn step(&mut self, context: &mut Context) -> u64;

    /// Offers what it has found and not yet offered.
    fn collect(&mut self, _context: &mut Context) {}
}
