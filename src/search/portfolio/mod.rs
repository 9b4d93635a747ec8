//! Shares one lane's effort between the open stretches, and within each between the methods.
//!
//! Every lane improves schedules, from its own seed. One of them also proves bounds. A method earns
//! its share by its results, and nothing depends on an instance's name.

mod annealing;
mod beam;
mod branching;
mod fluid_pricing;
mod itinerary;
mod knapsack_pricing;
mod method;
mod part;
mod pricing;
mod resolving;
mod rigid_proof;
mod rounds;
mod settling;
mod slack_proof;
mod stretch_search;

use std::sync::Arc;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use self::itinerary::Itinerary;
use self::stretch_search::{Role, StretchSearch};
use super::greedy::Greedy;
use super::incumbent::Incumbent;
use super::presolve::Presolved;
use super::work::ITERATION;

pub struct Portfolio {
    presolved: Arc<Presolved>,
    pub incumbent: Incumbent,
    role: Role,
    random: Xoshiro256PlusPlus,
    /// Set until the first schedule is complete.
    greedy: Option<Greedy>,
    itinerary: Itinerary,
    search: Option<Box<StretchSearch>>,
    moves: u64,
}

impl Portfolio {
    /// Lane number `lane` of `lanes`.
    pub fn new(presolved: Arc<Presolved>, seed: u64, lane: usize, lanes: usize) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        (0..lane).for_each(|_| random.jump());
        let role = match (lane, lanes) {
            (_, 1) => Role::Alone,
            (1, _) => Role::Prover,
            _ => Role::Improver,
        };
        Self::with_role(presolved, random, role)
    }

    fn with_role(presolved: Arc<Presolved>, random: Xoshiro256PlusPlus, role: Role) -> Self {
        Self {
            incumbent: Incumbent::new(presolved.clone()),
            greedy: Some(Greedy::new(&presolved.instance)),
            itinerary: Itinerary::default(),
            search: None,
            presolved,
            role,
            random,
            moves: 0,
        }
    }

    /// Works for a fraction of a millisecond, when `spent` of the whole budget is gone. Returns the iterations done.
    pub fn step(&mut self, spent: f64) -> u64 {
        self.work(spent).div_ceil(ITERATION).max(1)
    }

    fn work(&mut self, spent: f64) -> u64 {
        if let Some(greedy) = &mut self.greedy {
            let work = greedy.step(&self.presolved.instance);
            if greedy.is_done() {
                self.incumbent.offer_all(&greedy.starts);
                self.greedy = None;
            }
            return work;
        }
        if let Some(mut search) = self.search.take_if(|search| search.is_over(&self.incumbent, spent)) {
            search.collect(&mut self.incumbent);
        }
        if self.search.is_none()
            && let Some((stretch, budget)) = self.itinerary.next(&self.presolved.stretches, &self.incumbent, spent)
        {
            self.search =
                Some(Box::new(StretchSearch::new(&self.presolved, stretch, budget, self.role, self.random.random())));
        }
        self.search.as_mut().map_or(0, |search| search.step(&mut self.incumbent, spent, &mut self.moves))
    }

    /// Whether the first schedule is complete.
    pub fn has_schedule(&self) -> bool {
        self.greedy.is_none()
    }

    /// The ruin-and-recreate moves made.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// Hands the incumbent whatever the methods hold that it has not seen.
    pub fn collect(&mut self) {
        if let Some(greedy) = &self.greedy {
            self.incumbent.offer_all(&greedy.starts);
        }
        if let Some(search) = &mut self.search {
            search.collect(&mut self.incumbent);
        }
    }
}
