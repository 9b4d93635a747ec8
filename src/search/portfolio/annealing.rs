//! Coolings of the annealer, each from the best schedule so far and longer than the last.

use rand::Rng;

use super::method::{Desk, Method, Runs};
use crate::search::anneal::Annealer;
use crate::search::work::STEP;

const FIRST_MOVES_PER_TASK: u64 = 12;
/// The incumbent hears of progress once the moves since it last did cost far more than telling it.
const TASKS_PER_MOVE_BETWEEN_OFFERS: u64 = 2;

#[derive(Default)]
pub struct Annealing {
    annealer: Option<Annealer>,
    runs: Runs,
    /// The moves of this cooling, and how many it should make, unless the budget ends first.
    moves: u64,
    planned: u64,
    is_last: bool,
    moves_at_offer: u64,
    offered_profit: i64,
}

impl Annealing {
    fn begin_cooling(&mut self, desk: &Desk) {
        let tasks = &desk.notes.instance.tasks;
        self.is_last = self.runs.begin_next(desk.spent) && self.moves > 0;
        self.planned = (self.moves * Runs::GROWTH as u64).max(FIRST_MOVES_PER_TASK * tasks.len() as u64);
        (self.moves, self.moves_at_offer, self.offered_profit) = (0, 0, desk.profit());
        self.annealer.iter_mut().for_each(|annealer| annealer.layout.load(tasks, &desk.starts()));
    }
}

impl Method for Annealing {
    fn weight(&self, desk: &Desk) -> f64 {
        let is_ready = self.annealer.is_some() || desk.notes.charges.is_some();
        if is_ready { desk.weight_in_race(desk.notes.annealed, desk.notes.swept) } else { 0.0 }
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        let count = desk.notes.instance.tasks.len() as u64;
        let annealer = match (&mut self.annealer, desk.notes.charges.take()) {
            (Some(annealer), None) => annealer,
            (Some(annealer), Some(charges)) => {
                annealer.charges = charges;
                annealer
            }
            (None, charges) => {
                self.annealer = charges
                    .map(|charges| Annealer::new(desk.notes.instance.clone(), charges, desk.notes.random.random()));
                self.begin_cooling(desk);
                return desk.setup_work();
            }
        };
        let by_budget = (desk.spent - self.runs.began) / (1.0 - self.runs.began).max(f64::MIN_POSITIVE);
        let by_moves = if self.is_last { 0.0 } else { self.moves as f64 / self.planned as f64 };
        let (moves, work) = annealer.run(by_moves.max(by_budget).min(1.0), STEP / 2);
        self.moves += moves;
        desk.notes.moves += moves;
        if by_moves >= 1.0 {
            desk.notes.annealed = desk.notes.annealed.max(Some(annealer.layout.profit));
            desk.offer(&annealer.layout.starts);
            self.collect(desk);
            self.begin_cooling(desk);
        } else if self.moves - self.moves_at_offer > count / TASKS_PER_MOVE_BETWEEN_OFFERS {
            self.moves_at_offer = self.moves;
            self.collect(desk);
        }
        work
    }

    fn collect(&mut self, desk: &mut Desk) {
        if let Some(layout) = self.annealer.as_ref().map(|annealer| &annealer.layout) {
            if layout.best_profit() > self.offered_profit {
                self.offered_profit = layout.best_profit();
                desk.offer(layout.best());
            } else if desk.spent > 0.9 {
                // Even a worse schedule is better in places, once it is cold.
                desk.offer(&layout.starts);
            }
        }
    }
}
