//! Sweeps of bounded width as a source of schedules, each wider than the last.

use rand::Rng;

use super::method::{Desk, Method, Runs};
use crate::search::sweep::slack::{Aim, SlackSweep};
use crate::search::sweep::{Sweep, rigid};

const FIRST_WIDTH: f64 = 24.0;
/// A state of a rigid sweep costs about a tenth as much.
const RIGID_WIDENING: f64 = 10.0;
const LARGEST_WIDTH: f64 = 40_000.0;
/// The share of the budget by which a sweep should end. An unfinished one yields nothing.
const DUE: f64 = 0.96;
/// Knapsack prices are noisier, so they steer only where they bound the profit this much better.
const KNAPSACK_ADVANTAGE: f64 = 0.98;

pub struct Beam {
    sweep: Option<Box<dyn Sweep>>,
    runs: Runs,
    /// The width wanted. The sweep gets less if it would otherwise end late.
    planned: f64,
    width: f64,
    /// The width so far, integrated over the sweep's progress.
    covered: f64,
    is_retired: bool,
}

impl Beam {
    pub fn new() -> Self {
        Self { sweep: None, runs: Runs::default(), planned: 0.0, width: 0.0, covered: 0.0, is_retired: false }
    }

    fn begin(&mut self, desk: &mut Desk) -> Option<Box<dyn Sweep>> {
        let (instance, area) = (desk.notes.instance.clone(), desk.notes.area_tariff.clone()?);
        let widening = if desk.notes.is_rigid { RIGID_WIDENING } else { 1.0 };
        let took = desk.spent - self.runs.began;
        let is_last = self.runs.begin_next(desk.spent);
        (self.width, self.planned) = match self.covered {
            0.0 => (FIRST_WIDTH * widening, FIRST_WIDTH * widening),
            last if is_last => (last * (DUE - desk.spent) / took, last * Runs::GROWTH * 4.0),
            last => (last * Runs::GROWTH, last * Runs::GROWTH),
        };
        self.planned = self.planned.min(LARGEST_WIDTH * widening);
        (self.width, self.covered) = (self.width.clamp(1.0, self.planned.max(1.0)), 0.0);
        if desk.notes.is_rigid
            && let Some(sweep) = rigid::sweep(instance.clone(), Some(area.summed_rates()), self.width as usize)
        {
            return Some(sweep);
        }
        let is_better = |bound: i64| (bound as f64) < area.bound() as f64 * KNAPSACK_ADVANTAGE;
        let tariff = desk.notes.best_tariff.clone().filter(|best| is_better(best.bound())).unwrap_or(area.clone());
        // No setting is best on every instance, and different ones give schedules that combine.
        let random = &mut desk.notes.random;
        let aim = Aim::Improve { urgency: random.random_range(0.03..0.15), foresight: random.random_range(0.3..1.0) };
        Some(Box::new(SlackSweep::new(instance, tariff, self.width as usize, aim)?))
    }
}

impl Method for Beam {
    fn weight(&self, desk: &Desk) -> f64 {
        let is_ready =
            !self.is_retired && desk.notes.area_tariff.is_some() && (desk.notes.is_short || desk.notes.is_rigid);
        if is_ready { desk.weight_in_race(desk.notes.swept, desk.notes.annealed) } else { 0.0 }
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        let Some(sweep) = &mut self.sweep else {
            self.sweep = if desk.spent < DUE - 0.05 { self.begin(desk) } else { None };
            self.is_retired = self.sweep.is_none();
            return desk.setup_work();
        };
        let before = sweep.progress();
        let work = sweep.step();
        let progress = sweep.progress();
        self.covered += self.width * (progress - before);
        if let Some(outcome) = sweep.outcome() {
            desk.notes.swept = desk.notes.swept.max(outcome.best.as_ref().map(|&(profit, _)| profit));
            desk.take(outcome);
            self.sweep = None;
        } else if progress > 0.02 {
            let cost = (desk.spent - self.runs.began).max(f64::MIN_POSITIVE) / self.covered;
            let affordable = (DUE - desk.spent) / (cost * (1.0 - progress).max(0.01));
            self.width = affordable.min(self.planned).max(self.planned.min(2.0));
            sweep.set_width(self.width as usize);
        }
        work
    }
}
