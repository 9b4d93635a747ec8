//! The best schedule and the best bound known, stretch by stretch.

use std::sync::Arc;

use super::presolve::{LEFT_OUT, Presolved};

pub struct Incumbent {
    presolved: Arc<Presolved>,
    starts: Vec<i64>,
    profits: Vec<i64>,
    bounds: Vec<i64>,
    profit: i64,
    bound: i64,
}

impl Incumbent {
    /// No task scheduled, and the sum of all profits as the bound.
    pub fn new(presolved: Arc<Presolved>) -> Self {
        let tasks = &presolved.instance.tasks;
        let bounds: Vec<i64> = presolved
            .stretches
            .iter()
            .map(|stretch| tasks[stretch.tasks.clone()].iter().map(|task| task.profit).sum())
            .collect();
        Self {
            starts: vec![LEFT_OUT; tasks.len()],
            profits: vec![0; bounds.len()],
            profit: presolved.free_profit,
            bound: presolved.free_profit + bounds.iter().sum::<i64>(),
            bounds,
            presolved,
        }
    }

    pub fn starts(&self) -> &[i64] {
        &self.starts
    }

    pub fn starts_of(&self, stretch: usize) -> &[i64] {
        &self.starts[self.presolved.stretches[stretch].tasks.clone()]
    }

    pub fn profits(&self) -> &[i64] {
        &self.profits
    }

    pub fn bounds(&self) -> &[i64] {
        &self.bounds
    }

    pub fn profit(&self) -> i64 {
        self.profit
    }

    pub fn bound(&self) -> i64 {
        self.bound
    }

    /// Whether a better schedule of this stretch may exist.
    pub fn is_open(&self, stretch: usize) -> bool {
        self.profits[stretch] < self.bounds[stretch]
    }

    /// Notes that no schedule of the stretch earns more than `bound`.
    pub fn prove(&mut self, stretch: usize, bound: i64) {
        let bound = (bound - bound % self.presolved.stretches[stretch].profit_unit).min(self.bounds[stretch]);
        debug_assert!(bound >= self.profits[stretch]);
        self.bound -= self.bounds[stretch] - bound;
        self.bounds[stretch] = bound;
    }

    /// Takes what is better in a feasible schedule of every stretch.
    pub fn offer_all(&mut self, starts: &[i64]) {
        for stretch in 0..self.profits.len() {
            self.offer(stretch, &starts[self.presolved.stretches[stretch].tasks.clone()]);
        }
    }

    /// Takes what is better in a feasible schedule of one stretch.
    ///
    /// The tasks on which two schedules differ fall into groups that do not meet in time. Either
    /// schedule may supply each group, so the result is at least as good as both.
    pub fn offer(&mut self, stretch: usize, offered: &[i64]) {
        if !self.is_open(stretch) {
            return;
        }
        let range = self.presolved.stretches[stretch].tasks.clone();
        let (tasks, starts) = (&self.presolved.instance.tasks[range.clone()], &mut self.starts[range]);
        let hull = |task: usize| {
            let (early, late) = (starts[task].min(offered[task]), starts[task].max(offered[task]));
            (if early == LEFT_OUT { late } else { early }, late + tasks[task].length, task)
        };
        let mut differing: Vec<_> = (0..tasks.len()).filter(|&task| starts[task] != offered[task]).map(hull).collect();
        differing.sort_unstable_by_key(|&(from, ..)| from);
        let mut reach = 0;
        let meets = |earlier: &(i64, i64, usize), later: &(i64, i64, usize)| {
            reach = reach.max(earlier.1);
            later.0 < reach
        };
        for group in differing.chunk_by(meets) {
            let earned = |starts: &[i64]| -> i64 {
                group.iter().filter(|&&(.., task)| starts[task] != LEFT_OUT).map(|&(.., task)| tasks[task].profit).sum()
            };
            let gain = earned(offered) - earned(starts);
            if gain > 0 {
                group.iter().for_each(|&(.., task)| starts[task] = offered[task]);
                self.profits[stretch] += gain;
                self.profit += gain;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Instance, Profile, Task};

    #[test]
    fn two_schedules_combine_into_a_better_one() {
        let task = |release, deadline, profit| Task { release, deadline, length: 2, demand: 1, profit };
        let tasks = vec![task(0, 2, 5), task(0, 2, 1), task(1, 4, 1), task(3, 5, 1), task(3, 5, 5)];
        let mut incumbent = Incumbent::new(Arc::new(Presolved::new(&Instance::new(Profile::constant(0, 5, 1), tasks))));
        incumbent.offer_all(&[0, LEFT_OUT, LEFT_OUT, 3, LEFT_OUT]);
        incumbent.offer_all(&[LEFT_OUT, 0, LEFT_OUT, LEFT_OUT, 3]);
        assert_eq!((incumbent.profit(), incumbent.starts()), (10, &[0, LEFT_OUT, LEFT_OUT, LEFT_OUT, 3][..]));
    }
}
