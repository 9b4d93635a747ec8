//! The loop of moves, and the rule that accepts one.

use rand::prelude::*;

use super::annealer::Annealer;
use super::schedule::Change;
use crate::model::Task;
use crate::search::multipliers::CHARGE_SHARES;
use crate::search::problem::LEFT_OUT;

impl Annealer {
    /// Makes moves until about `work` is done, `cooled` of the way from hot to cold. Returns the moves and the work.
    pub fn run(&mut self, cooled: f64, work: usize) -> (u64, u64) {
        let problem = self.problem.clone();
        let tasks = &problem.tasks;
        let params = self.params;
        let (hottest, coldest) = self.temperatures;
        let (first, last) = match problem.price {
            Some(_) => params.priced_charge_weights,
            None => (params.first_charge_weight, params.last_charge_weight),
        };
        let charge_weight = first + (last - first) * cooled;
        let temperature = hottest * (coldest / hottest).powf(cooled) * (1.0 - charge_weight);
        let mut moves = 0;
        self.work = 0;
        while self.work < work {
            let is_valid = self.ruin(&problem) && self.recreate(&problem, None);
            // Breakpoints must be found first, and slots need not.
            self.work += 300 + if problem.is_short { 60 } else { 240 } * self.schedule.changes().len();
            if is_valid && self.is_accepted(tasks, charge_weight, temperature) {
                self.schedule.keep();
            } else {
                self.schedule.undo();
            }
            moves += 1;
            self.focus = if self.focus + 1 < self.region.tasks.end { self.focus + 1 } else { self.region.tasks.start };
        }
        (moves, self.work as u64)
    }

    /// Starts a cooling from `starts`, or, with a price, from a schedule built anew if one fits. Moves are slow to shift
    /// large tasks out of the cheap hours, where the multipliers would not have put them.
    pub fn restart(&mut self, starts: &[i64]) {
        let problem = self.problem.clone();
        self.schedule.load(starts);
        if problem.price.is_some() {
            for task in (0..starts.len()).filter(|&task| starts[task] != LEFT_OUT) {
                self.schedule.set(task, LEFT_OUT);
            }
            self.removed = (0..problem.jobs.count()).map(|job| problem.jobs.first(job)).collect();
            self.freed = 0..0;
            self.freed_by_bag = None;
            match self.recreate(&problem, Some(CHARGE_SHARES.len() - 1)) {
                true => self.schedule.keep(),
                false => self.schedule.undo(),
            }
        }
    }

    fn is_accepted(&mut self, tasks: &[Task], charge_weight: f64, temperature: f64) -> bool {
        let charge = |task: usize, start: i64| match start {
            LEFT_OUT => 0.0,
            _ => self.guide.charge(&tasks[task], start),
        };
        let worth = |&Change { task, before, after, gain }: &Change| {
            gain as f64 - charge_weight * (charge(task, after) - charge(task, before))
        };
        let gain: f64 = self.schedule.changes().iter().map(worth).sum();
        gain >= 0.0 || gain > temperature * f64::from(self.random.random::<f32>().ln())
    }
}
