//! Some of a component's tasks, solved by a portfolio of their own.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::context::{Context, Subsolver};
use crate::model::Instance;
use crate::search::params::Role;
use crate::search::problem::LEFT_OUT;
use crate::search::score::{Score, Standing};

/// A step counts as at least this much work, so that a subproblem on which no method can run still ends.
const LEAST_WORK: u64 = 1000;

pub struct Subproblem {
    solver: Box<dyn Subsolver>,
    /// The component's number for each of the subproblem's tasks.
    members: Vec<usize>,
    /// Only a schedule that earns more than this is of interest.
    to_beat: i64,
    pub work: u64,
}

impl Subproblem {
    /// `instance` holds the `members`, in the component's time. The other tasks are left out.
    pub fn new(instance: &Instance, members: Vec<usize>, to_beat: i64, role: Role, context: &mut Context) -> Self {
        let random = Xoshiro256PlusPlus::from_rng(&mut context.shared.random);
        let solver = (context.shared.subsolver)(instance, context.shared.params.clone(), random, role);
        Self { solver, members, to_beat, work: 0 }
    }

    /// Works a little, when `spent` of its budget is gone. Returns the work done.
    pub fn step(&mut self, spent: f64) -> u64 {
        let work = self.solver.work(spent);
        self.work += work.max(LEAST_WORK);
        work
    }

    /// As [`Subproblem::step`], with a budget of work.
    pub fn step_within(&mut self, budget: u64) -> u64 {
        self.step(self.work as f64 / budget as f64)
    }

    pub fn standing(&self) -> Standing {
        self.solver.incumbent().standing()
    }

    /// Whether it is known to hold nothing better.
    pub fn is_proven(&self) -> bool {
        self.solver.incumbent().is_closed() || self.standing().bound <= self.to_beat
    }

    pub fn is_over(&self, budget: u64) -> bool {
        self.is_proven() || self.work >= budget
    }

    /// Whether it has found a better schedule since the last offer.
    pub fn has_improved(&self) -> bool {
        self.standing().score > Score { missing: 0, profit: self.to_beat }
    }

    /// Offers the component the subproblem's best schedule, if it is an improvement.
    pub fn offer(&mut self, context: &mut Context) {
        self.solver.collect();
        if self.has_improved() {
            self.to_beat = self.standing().score.profit;
            let mut starts = vec![LEFT_OUT; context.shared.problem.tasks.len()];
            for placement in self.solver.schedule().placements {
                starts[self.members[placement.task]] = placement.start;
            }
            context.offer(&starts);
        }
    }
}
