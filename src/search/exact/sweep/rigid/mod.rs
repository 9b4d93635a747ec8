//! The [sweep](super) for windows without slack, which is the temporal knapsack problem.

mod relaxed;
mod stage;
mod states;

use std::sync::Arc;

pub use self::relaxed::RelaxedSweep;
pub use self::states::sweep;
use super::common::Sweep;
use crate::model::Features;
use crate::search::method::{Context, Method, Widths};
use crate::search::params::{RigidSweepParams, Role};
use crate::search::stats::MethodId;

enum Attempt {
    NotBegun,
    Exact(Box<dyn Sweep>),
    /// None between two sweeps.
    Relaxed(Option<Box<RelaxedSweep>>),
    Retired,
}

/// An exact sweep, if few states will do. Otherwise [relaxed] sweeps, each wider than the last.
pub struct RigidProof {
    params: RigidSweepParams,
    attempt: Attempt,
    widths: Widths,
    /// The weight of the relaxed sweeps.
    weight: f64,
    /// The work of the exact sweep.
    work: u64,
}

impl RigidProof {
    pub fn new(params: RigidSweepParams, role: Role) -> Self {
        // The beam soon finds the optimum here, so a worker that only improves has time to help with the relaxed sweeps.
        let attempt = if role == Role::Improver { Attempt::Relaxed(None) } else { Attempt::NotBegun };
        Self { params, attempt, widths: Widths::default(), weight: params.relaxed_weight, work: 0 }
    }
}

impl Method for RigidProof {
    fn id(&self) -> MethodId {
        MethodId::RigidSweep
    }

    fn features(&self) -> Features {
        Features::ALL
    }

    fn weight(&self, context: &Context) -> f64 {
        let shared = &context.shared;
        // The prover waits for better multipliers than those with which the others sweep.
        let is_ready = |(area, best)| shared.role != Role::Prover || !Arc::ptr_eq(area, best);
        match self.attempt {
            _ if !shared.problem.is_rigid => 0.0,
            Attempt::NotBegun | Attempt::Exact(_) => self.params.exact_weight,
            Attempt::Relaxed(_) if shared.area_dual.as_ref().zip(shared.best_dual.as_ref()).is_some_and(is_ready) => {
                self.weight
            }
            _ => 0.0,
        }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let problem = context.shared.problem.clone();
        match &mut self.attempt {
            Attempt::NotBegun => {
                self.attempt = sweep(problem, None, self.params.exact_width).map_or(Attempt::Retired, Attempt::Exact);
                context.setup_work()
            }
            Attempt::Exact(sweep) => {
                let work = sweep.step();
                self.work += work;
                // An unfinished sweep proves nothing, so one that cannot finish gives way.
                let needed = self.work as f64 * (1.0 / sweep.progress().max(1e-9) - 1.0);
                let is_hopeless =
                    context.spent > self.params.patience && needed > self.params.hopeless_factor * context.work_left;
                let outcome = sweep.outcome();
                if outcome.is_some() || is_hopeless {
                    self.attempt = Attempt::Relaxed(None);
                }
                outcome.into_iter().for_each(|outcome| outcome.report(context));
                work
            }
            Attempt::Relaxed(None) => {
                let width = self.widths.begin_next(self.params.first_width, self.params.largest_width, context);
                let ready = context.shared.best_dual.clone().zip(width);
                let sweep = ready.and_then(|(dual, width)| RelaxedSweep::new(problem, dual, width));
                self.attempt = sweep.map_or(Attempt::Retired, |sweep| Attempt::Relaxed(Some(Box::new(sweep))));
                context.setup_work()
            }
            Attempt::Relaxed(Some(sweep)) => {
                let work = sweep.step();
                sweep.set_width(self.widths.adjust(sweep.progress(), context));
                if let Some(outcome) = sweep.outcome() {
                    let bound = outcome.bound;
                    outcome.report(context);
                    // Where a sweep closes little of its multipliers' gap, better multipliers are the better buy.
                    let gap = |bound: i64| (bound - context.profit()).max(0) as f64;
                    let closed = (1.0 - gap(bound) / gap(sweep.dual.bound()).max(1.0)).max(self.params.least_closed);
                    self.weight = self.params.relaxed_weight * closed * closed;
                    self.attempt = Attempt::Relaxed(None);
                }
                work
            }
            Attempt::Retired => 0,
        }
    }
}
