//! The list of methods, and which of them a worker runs.

use crate::model::Features;
use crate::search::dual::area::AreaRelaxation;
use crate::search::dual::interval::IntervalRelaxation;
use crate::search::dual::knapsack::KnapsackRelaxation;
use crate::search::exact::branch_and_bound::BranchAndBound;
use crate::search::exact::hitting_sets::HittingSets;
use crate::search::exact::learning::ClauseLearning;
use crate::search::exact::sweep::rigid::RigidProof;
use crate::search::exact::sweep::slack::SlackProof;
use crate::search::method::Method;
use crate::search::params::{Params, Role, Shares};
use crate::search::primal::annealing::Annealing;
use crate::search::primal::beam::BeamSearch;
use crate::search::primal::feasibility::Feasibility;

/// What a visit to a component is after.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// To run more of the required jobs, or to prove that no schedule does.
    Feasibility,
    /// To earn more with the required jobs that run, or to prove that no schedule does.
    Profit,
}

/// The methods for a component that uses `features`, each with the factor by which the role multiplies its weight.
/// Among equals, the first goes first.
pub fn methods(
    params: &Params,
    role: Role,
    features: Features,
    goal: Goal,
) -> impl Iterator<Item = (Box<dyn Method>, f64)> {
    let Shares { proving, improving } = match role {
        Role::Improver => params.portfolio.improver,
        Role::Prover => params.portfolio.prover,
        Role::Alone => params.portfolio.alone,
        Role::Subproblem => params.portfolio.subproblem,
    };
    // Subproblems start no subproblems of their own, and are too brief for clause learning to pay.
    let outermost = if role == Role::Subproblem { 0.0 } else { 1.0 };
    // For the methods that give both schedules and bounds.
    let either = if role == Role::Improver { improving } else { proving };
    let methods: Vec<(Box<dyn Method>, f64)> = match goal {
        Goal::Feasibility => vec![(Box::new(Feasibility::new(params.feasibility)), 1.0)],
        Goal::Profit => vec![
            (Box::new(RigidProof::new(params.rigid_sweep, role)), either),
            (Box::new(BranchAndBound::new(params.branch_and_bound)), proving),
            (Box::new(AreaRelaxation::new(params.area)), 1.0),
            (Box::new(Annealing::new(params.annealing)), improving),
            (Box::new(BeamSearch::new(params.beam)), improving),
            (Box::new(KnapsackRelaxation::new(params.knapsack)), proving),
            (Box::new(IntervalRelaxation::new(params.interval)), proving),
            (Box::new(SlackProof::new(params.slack_sweep)), proving),
            (Box::new(ClauseLearning::new(params.learning)), either * outermost),
            (Box::new(HittingSets::new(params.hitting_sets)), proving * outermost),
        ],
    };
    methods.into_iter().filter(move |(method, share)| {
        *share > 0.0 && method.features().covers(features) && !params.without.contains(&method.id())
    })
}
