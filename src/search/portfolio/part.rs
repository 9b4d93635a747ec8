//! Some of a stretch's tasks, solved by a portfolio of their own.

use std::sync::Arc;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Portfolio;
use super::method::Desk;
use super::stretch_search::Role;
use crate::model::Instance;
use crate::search::presolve::Presolved;

pub struct Part {
    portfolio: Portfolio,
    /// The stretch's number for each of the part's tasks.
    members: Vec<usize>,
    /// The starts of the stretch's tasks, with the members left out.
    others: Vec<i64>,
    to_beat: i64,
    work: u64,
    budget: u64,
}

impl Part {
    /// `instance` holds the `members`, in the stretch's time, and the room that the `others` leave.
    pub fn new(
        instance: &Instance,
        members: Vec<usize>,
        others: Vec<i64>,
        to_beat: i64,
        budget: u64,
        desk: &mut Desk,
    ) -> Self {
        let random = Xoshiro256PlusPlus::from_rng(&mut desk.notes.random);
        let portfolio = Portfolio::with_role(Arc::new(Presolved::new(instance)), random, Role::Part);
        Self { portfolio, members, others, to_beat, work: 0, budget }
    }

    /// Returns the work done.
    pub fn step(&mut self) -> u64 {
        let work = self.portfolio.work(self.work as f64 / self.budget as f64);
        self.work += work.max(1000);
        work
    }

    /// Whether the part is known to hold nothing better.
    pub fn is_proven(&self) -> bool {
        self.portfolio.incumbent.bound() <= self.portfolio.incumbent.profit().max(self.to_beat)
    }

    pub fn is_over(&self) -> bool {
        self.is_proven() || self.work >= self.budget
    }

    /// Offers the stretch the part's best schedule beside the others, if it is an improvement.
    pub fn offer(mut self, desk: &mut Desk) {
        self.portfolio.collect();
        if self.portfolio.incumbent.profit() > self.to_beat {
            for placement in self.portfolio.presolved.restore(self.portfolio.incumbent.starts()).placements {
                self.others[self.members[placement.task]] = placement.start;
            }
            desk.offer(&self.others);
        }
    }
}
