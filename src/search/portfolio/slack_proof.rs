//! Exact sweeps that ask whether any schedule earns a target.
//!
//! The higher the target, the fewer states survive. At each width the first sweep aims just above the
//! incumbent, to end the search. If that overflows, the next ones lower the bound step by step.

use super::method::{Desk, Method, weight_after_round};
use crate::search::sweep::Sweep;
use crate::search::sweep::slack::{Aim, SlackSweep};

const FIRST_WIDTH: usize = 1 << 9;
/// The memory budget, in 8-byte words of states: about 250 MB with both layers and the trail.
const MOST_WORDS: usize = 12_000_000;
/// A stretch of up to this many tasks may close at any width, so its sweeps never lose weight.
const FEW_TASKS: usize = 48;

pub struct SlackProof {
    sweep: Option<SlackSweep>,
    width: usize,
    /// How far below the bound the next target lies. None to aim just above the incumbent.
    allowance: Option<i64>,
    /// What the sweeps of this width took off the bound.
    gained: i64,
    weight: f64,
}

impl SlackProof {
    pub fn new() -> Self {
        Self { sweep: None, width: FIRST_WIDTH, allowance: None, gained: 0, weight: 1.0 }
    }

    fn widen(&mut self, desk: &Desk, words: usize) {
        let is_small = desk.notes.instance.tasks.len() <= FEW_TASKS;
        let closed = desk.share_of_gap(std::mem::take(&mut self.gained));
        self.weight = if is_small { 1.0 } else { weight_after_round(self.weight, closed / 5.0) };
        if self.width * 4 * words <= MOST_WORDS {
            self.width *= 4;
        } else {
            // Only a better incumbent or tariff can help now.
            self.weight = 0.02;
        }
    }
}

impl Method for SlackProof {
    fn weight(&self, desk: &Desk) -> f64 {
        if desk.notes.area_tariff.is_some() { self.weight } else { 0.0 }
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        let Some(sweep) = &mut self.sweep else {
            let target = (desk.profit() + 1).max(self.allowance.map_or(0, |allowance| desk.bound() - allowance));
            let sweep =
                |tariff| SlackSweep::new(desk.notes.instance.clone(), tariff, self.width, Aim::Prove { target });
            self.sweep = desk.notes.best_tariff.clone().and_then(sweep);
            self.weight = if self.sweep.is_some() { self.weight } else { 0.0 };
            return desk.setup_work();
        };
        let work = sweep.step();
        if let Some(outcome) = sweep.outcome() {
            let (words, before, has_overflowed) = (sweep.words_per_state(), desk.bound(), outcome.bound == i64::MAX);
            desk.take(outcome);
            self.gained += before - desk.bound();
            self.allowance = match self.allowance {
                None => Some(0),
                Some(_) if has_overflowed => {
                    self.widen(desk, words);
                    None
                }
                Some(_) => Some(self.gained / 2 + (desk.bound() - desk.profit()) / 256),
            };
            self.sweep = None;
        }
        work
    }
}
