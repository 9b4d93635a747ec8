//! The best schedule and the best bound known, component by component.

use std::sync::Arc;

use super::presolve::{LEFT_OUT, Presolved};
use super::score::{Score, Standing};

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
            .components
            .iter()
            .map(|component| tasks[component.tasks.clone()].iter().map(|task| task.profit).sum())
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

    pub fn starts_of(&self, component: usize) -> &[i64] {
        &self.starts[self.presolved.components[component].tasks.clone()]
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

    pub fn standing(&self) -> Standing {
        Standing { score: Score { missing: 0, profit: self.profit }, least_missing: 0, bound: self.bound }
    }

    /// Whether a better schedule of this component may exist.
    pub fn is_open(&self, component: usize) -> bool {
        self.profits[component] < self.bounds[component]
    }

    /// Shared that no schedule of the component earns more than `bound`.
    pub fn prove(&mut self, component: usize, bound: i64) {
        let bound = (bound - bound % self.presolved.components[component].profit_unit).min(self.bounds[component]);
        debug_assert!(bound >= self.profits[component]);
        self.bound -= self.bounds[component] - bound;
        self.bounds[component] = bound;
    }

    /// Takes what is better in a feasible schedule of every component.
    pub fn offer_all(&mut self, starts: &[i64]) {
        for component in 0..self.profits.len() {
            self.offer(component, &starts[self.presolved.components[component].tasks.clone()]);
        }
    }

    /// Takes what is better in a feasible schedule of one component.
    ///
    /// The tasks on which two schedules differ fall into groups that do not meet in time. Either
    /// schedule may supply each group, so the result is at least as good as both.
    pub fn offer(&mut self, component: usize, offered: &[i64]) {
        if !self.is_open(component) {
            return;
        }
        let range = self.presolved.components[component].tasks.clone();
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
                self.profits[component] += gain;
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
