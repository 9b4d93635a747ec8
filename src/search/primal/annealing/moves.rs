//! The loop of moves, and the rule that accepts one.

use rand::prelude::*;

use super::annealer::Annealer;
use crate::model::Task;
use crate::search::presolve::LEFT_OUT;

impl Annealer {
    /// Makes moves until about `work` is done, `cooled` of the way from hot to cold. Returns the moves and the work.
    pub fn run(&mut self, cooled: f64, work: usize) -> (u64, u64) {
        let instance = self.instance.clone();
        let tasks = &instance.tasks;
        let params = self.params;
        let hottest = self.weighted_profit * params.first_temperature;
        let charge_weight =
            params.first_charge_weight + (params.last_charge_weight - params.first_charge_weight) * cooled;
        let temperature =
            hottest * (self.mean_profit * params.last_temperature / hottest).powf(cooled) * (1.0 - charge_weight);
        let mut moves = 0;
        self.work = 0;
        while self.work < work {
            let is_ruined = self.ruin(tasks);
            if is_ruined {
                self.recreate(tasks);
            }
            self.work += 300 + 60 * self.schedule.changes().len();
            if is_ruined && self.is_accepted(tasks, charge_weight, temperature) {
                self.schedule.keep();
            } else {
                self.schedule.undo(tasks);
            }
            moves += 1;
        }
        (moves, self.work as u64)
    }

    fn is_accepted(&mut self, tasks: &[Task], charge_weight: f64, temperature: f64) -> bool {
        let worth = |index: usize, start: i64| match start {
            LEFT_OUT => 0.0,
            _ => tasks[index].profit as f64 - charge_weight * self.guide.at(index, &tasks[index], start),
        };
        let changes = self.schedule.changes().iter();
        let gain: f64 =
            changes.map(|change| worth(change.task, change.after) - worth(change.task, change.before)).sum();
        gain >= 0.0 || gain > temperature * f64::from(self.random.random::<f32>().ln())
    }
}
