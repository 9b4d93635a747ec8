//! The first half of a move: free some residual capacity.

use std::ops::Range;

use rand::prelude::*;

use super::annealer::Annealer;
use crate::model::Task;
use crate::search::multipliers::CHARGE_SHARES;
use crate::search::problem::{LEFT_OUT, Problem};

impl Annealer {
    /// False if the move came to nothing.
    pub(super) fn ruin(&mut self, problem: &Problem) -> bool {
        let tasks = &problem.tasks;
        self.removed.clear();
        self.freed_by_bag = None;
        // Much of the profit can lie in a few tasks, so they are visited more often.
        let (first, second) = (self.draw_task(), self.draw_task());
        let seed = if self.problem.best_earnings[first] > self.problem.best_earnings[second] { first } else { second };
        if self.chance(self.params.insertion_chance) {
            let index = self.promising_absentee(seed);
            return self.region.is_inside[index] && self.force_in(index, problem);
        }
        self.clear_around(self.schedule.running_for(seed).unwrap_or(seed), tasks);
        true
    }

    /// Removes a few tasks that begin or end near a moment of `seed`, and sometimes pushes others aside.
    fn clear_around(&mut self, seed: usize, tasks: &[Task]) {
        let task = &tasks[seed];
        let start = match self.schedule.starts[seed] {
            LEFT_OUT => self.random.random_range(task.release..=task.latest_start()),
            start => start,
        };
        let moment = start + self.random.random_range(0..=task.length);
        let reach = 1 + self.random.random_range(0..=task.length / 2);
        self.freed = moment - 1..moment + 1;
        let mut running = self.gather_running(moment - reach..moment + reach, tasks);
        let distance =
            |index: usize, start: i64| (start - moment).abs().min((start + tasks[index].length - moment).abs());
        let (fewest, most) = (self.params.fewest_cleared, self.params.most_cleared);
        for _ in 0..(fewest + self.below(most + 1 - fewest)).min(running) {
            let index = self.take_lesser(&mut running, distance);
            self.remove(index, tasks);
        }
        if self.chance(self.params.push_chance) {
            for _ in 0..(1 + self.below(self.params.most_pushed)).min(running) {
                let index = self.take_lesser(&mut running, distance);
                self.push_away(index, moment, tasks);
            }
        }
    }

    /// Moves a task as far from `moment` as it fits.
    fn push_away(&mut self, index: usize, moment: i64, tasks: &[Task]) {
        let (task, start) = (&tasks[index], self.schedule.starts[index]);
        self.schedule.set(index, LEFT_OUT);
        let fit = match start + task.length / 2 < moment {
            true => self.schedule.residual.earliest_fit(task, task.release, start),
            false => self.schedule.residual.latest_fit(task, start, task.latest_start()),
        };
        self.schedule.set(index, fit.unwrap_or(start));
        if fit != Some(start) {
            self.free(start, task);
        }
    }

    /// A task that is left out although the multipliers favour it, or else any task.
    fn promising_absentee(&mut self, mut index: usize) -> usize {
        for _ in 0..self.params.insertion_draws {
            let least = 1.0 - self.params.insertion_tolerance * self.random.random::<f32>();
            if self.schedule.starts[index] == LEFT_OUT && self.guide.efficiencies[index] > least {
                break;
            }
            index = self.draw_task();
        }
        index
    }

    /// Aims a task at a start, and evicts tasks there until it fits nearby.
    fn force_in(&mut self, index: usize, problem: &Problem) -> bool {
        let tasks = &problem.tasks;
        let task = &tasks[index];
        let aim = self.aim(index, task);
        self.freed = aim..aim + 1;
        if let Some(running) = self.schedule.running_for(index) {
            let start = self.schedule.starts[running];
            if running == index {
                self.free(start, task);
            } else {
                self.freed_by_bag = Some(start..start + tasks[running].length);
            }
            self.schedule.set(running, LEFT_OUT);
        }
        if problem.price.is_some() {
            return self.force_at(index, aim, problem);
        }
        let mut running = self.gather_running(aim..aim + task.length, tasks);
        let (first, last) = (task.release.max(aim - task.length), task.latest_start().min(aim + task.length));
        let is_early = self.chance(0.5);
        loop {
            let residual = &self.schedule.residual;
            if let Some(start) =
                if is_early { residual.earliest_fit(task, first, last) } else { residual.latest_fit(task, first, last) }
            {
                self.schedule.set(index, start);
                return true;
            } else if running == 0 || self.removed.len() >= self.params.most_evicted {
                return false;
            }
            let evicted = self.take_lesser(&mut running, |other, _| problem.best_earnings[other]);
            self.remove(evicted, tasks);
        }
    }

    /// Evicts the tasks that block `start` itself. With a price, a start nearby may be far dearer.
    fn force_at(&mut self, index: usize, start: i64, problem: &Problem) -> bool {
        let (tasks, end) = (&problem.tasks, start + problem.tasks[index].length);
        let mut blocked = start;
        loop {
            blocked = self.schedule.residual.first_below(tasks[index].demand, blocked, end);
            if blocked == end {
                self.schedule.set(index, start);
                return true;
            }
            let mut running = self.gather_running(blocked..blocked + 1, tasks);
            if running == 0 || self.removed.len() >= self.params.most_evicted {
                return false;
            }
            let evicted = self.take_lesser(&mut running, |other, _| problem.best_earnings[other]);
            self.remove(evicted, tasks);
        }
    }

    /// An end of the window, a random start, or the cheaper of two. With a price, the cheapest of a few.
    fn aim(&mut self, index: usize, task: &Task) -> i64 {
        if self.problem.price.is_some() {
            let (blend, mut best) = (self.below(CHARGE_SHARES.len()), (f64::INFINITY, task.release));
            for _ in 0..=self.below(self.params.most_aims) {
                let first = self.random.random_range(task.release..=task.latest_start());
                let last = (first + self.random.random_range(0..=task.length)).min(task.latest_start());
                let (cost, start, work) = self.guide.cheapest(blend, index, task, first, last);
                best = if cost < best.0 { (cost, start) } else { best };
                self.work += work;
            }
            return best.1;
        }
        let [first, second] = [(); 2].map(|()| self.random.random_range(task.release..=task.latest_start()));
        match self.below(10) {
            0 => task.release,
            1 => task.latest_start(),
            2..6 if self.guide.charge(task, second) < self.guide.charge(task, first) => second,
            _ => first,
        }
    }

    fn gather_running(&mut self, time: Range<i64>, tasks: &[Task]) -> usize {
        let (from, to) = (time.start, time.end);
        self.gather(time, |index, start, _| (start != LEFT_OUT) & (start < to) & (start + tasks[index].length > from))
    }

    /// Takes from the `count` tasks found the lesser of two random ones, by a `key` of the task and its start.
    fn take_lesser(&mut self, count: &mut usize, key: impl Fn(usize, i64) -> i64) -> usize {
        let (first, second) = (self.below(*count), self.below(*count));
        let key =
            |position: usize| key(self.found[position] as usize, self.schedule.starts[self.found[position] as usize]);
        let position = if key(first) < key(second) { first } else { second };
        *count -= 1;
        self.found.swap(position, *count);
        self.found[*count] as usize
    }

    fn remove(&mut self, index: usize, tasks: &[Task]) {
        self.free(self.schedule.starts[index], &tasks[index]);
        self.schedule.set(index, LEFT_OUT);
        self.removed.push(index);
    }

    fn free(&mut self, start: i64, task: &Task) {
        self.freed = self.freed.start.min(start)..self.freed.end.max(start + task.length);
    }
}
