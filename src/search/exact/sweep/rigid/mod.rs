//! The [sweep](super) for windows without slack, which is the temporal knapsack problem.

mod states;

pub use self::states::sweep;
use super::common::Sweep;
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::params::RigidSweepParams;
use crate::search::stats::MethodId;

/// An attempt with few states, and then one with all that memory allows.
pub struct RigidProof {
    params: RigidSweepParams,
    sweep: Option<Box<dyn Sweep>>,
    attempts: usize,
    work: u64,
}

impl RigidProof {
    pub fn new(params: RigidSweepParams) -> Self {
        Self { params, sweep: None, attempts: 0, work: 0 }
    }
}

impl Method for RigidProof {
    fn id(&self) -> MethodId {
        MethodId::RigidSweep
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, context: &Context) -> f64 {
        match self.attempts {
            _ if !context.shared.problem.is_rigid => 0.0,
            0 => self.params.first_weight,
            1 if context.work_left > self.params.least_work_for_second => 1.0,
            _ => 0.0,
        }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        if self.sweep.is_none() {
            self.sweep = sweep(context.shared.problem.clone(), None, self.params.widths[self.attempts]);
            self.work = 0;
        }
        let Some(sweep) = &mut self.sweep else {
            self.attempts = self.params.widths.len();
            return 0;
        };
        let work = sweep.step();
        self.work += work;
        // An unfinished sweep proves nothing, so one that cannot finish gives way.
        let needed = self.work as f64 * (1.0 / sweep.progress().max(1e-9) - 1.0);
        let is_hopeless =
            context.spent > self.params.patience && needed > self.params.hopeless_factor * context.work_left;
        let outcome = sweep.outcome();
        if outcome.is_some() || is_hopeless {
            self.sweep = None;
            self.attempts += 1;
        }
        outcome.into_iter().for_each(|outcome| outcome.report(context));
        work
    }
}
