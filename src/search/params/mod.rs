//! Every number that tunes the search. None of them bears on whether a schedule is valid or a bound is true.
//!
//! A *weight* is a method's claim on effort, where 1 is a full share. *Work* is counted in the units of
//! [`work`](super::work), about a nanosecond each.

use super::stats::MethodId;

/// Defines a parameter type with each default beside its field.
macro_rules! parameters {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $kind:ty = $default:expr,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $kind,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }
    };
}

mod dual;
mod exact;
mod learning;
mod portfolio;
mod primal;

pub use dual::{AreaParams, DescentParams, IntervalParams, KnapsackParams};
pub use exact::{BranchAndBoundParams, HittingSetParams, RigidSweepParams, SlackSweepParams};
pub use learning::LearningParams;
pub use portfolio::{PortfolioParams, Role, Shares};
pub use primal::{AnnealingParams, BeamParams, FeasibilityParams};

/// The parameters of one run.
#[derive(Clone, Debug, Default)]
pub struct Params {
    /// The methods that are switched off.
    pub without: Vec<MethodId>,
    pub portfolio: PortfolioParams,
    pub feasibility: FeasibilityParams,
    pub annealing: AnnealingParams,
    pub beam: BeamParams,
    pub area: AreaParams,
    pub interval: IntervalParams,
    pub knapsack: KnapsackParams,
    pub rigid_sweep: RigidSweepParams,
    pub slack_sweep: SlackSweepParams,
    pub learning: LearningParams,
    pub hitting_sets: HittingSetParams,
    pub branch_and_bound: BranchAndBoundParams,
}
