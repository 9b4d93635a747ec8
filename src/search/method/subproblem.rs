//! Some of a component's tasks, solved by a portfolio of their own.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::context::{Context, Subsolver};
use crate::model::Instance;

pub struct Subproblem {
    solver: Box<dyn Subsolver>,
    /// The component's number for each of the subproblem's tasks.
    members: Vec<usize>,
    /// The starts of the component's tasks, with the members left out.
    others: Vec<i64>,
    to_beat: i64,
    work: u64,
    budget: u64,
}

impl Subproblem {
    /// `instance` holds the `members`, in the component's time, and the residual capacity that the `others` leave.
    pub fn new(
        instance: &Instance,
        members: Vec<usize>,
        others: Vec<i64>,
        to_beat: i64,
        budget: u64,
        context: &mut Context,
    ) -> Self {
        let random = Xoshiro256PlusPlus::from_rng(&mut context.shared.random);
        let solver = (context.shared.subsolver)(instance, context.shared.params.clone(), random);
        Self { solver, members, others, to_beat, work: 0, budget }
    }

    /// Returns the work done.
    pub fn step(&mut self) -> u64 {
        let work = self.solver.work(self.work as f64 / self.budget as f64);
        self.work += work.max(1000);
        work
    }

    /// Whether the subproblem is known to hold nothing better.
    pub fn is_proven(&self) -> bool {
        self.solver.incumbent().bound() <= self.solver.incumbent().profit().max(self.to_beat)
    }

    pub fn is_over(&self) -> bool {
        self.is_proven() || self.work >= self.budget
    }

    /// Offers the component the subproblem's best schedule beside the others, if it is an improvement.
    pub fn offer(mut self, context: &mut Context) {
        let schedule = self.solver.schedule();
        if self.solver.incumbent().profit() > self.to_beat {
            for placement in schedule.placements {
                self.others[self.members[placement.task]] = placement.start;
            }
            context.offer(&self.others);
        }
    }
}
