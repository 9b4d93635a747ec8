//! A valid schedule under change, with undo and a memory of its best moment.

use std::sync::Arc;

use crate::search::problem::{LEFT_OUT, Problem};
use crate::search::profile::Residual;

/// A task's start before and after a change, and by how much that raised the profit.
#[derive(Clone, Copy)]
pub struct Change {
    pub task: usize,
    pub before: i64,
    pub after: i64,
    pub gain: i64,
}

pub struct WorkingSchedule {
    problem: Arc<Problem>,
    pub residual: Residual,
    pub starts: Vec<i64>,
    pub profit: i64,
    journal: Vec<Change>,
    best: Vec<i64>,
    best_profit: i64,
    /// The tasks that may differ from `best`, so that a new record copies only those.
    changed: Vec<u32>,
    is_changed: Vec<bool>,
}

impl WorkingSchedule {
    pub fn new(problem: Arc<Problem>) -> Self {
        let count = problem.tasks.len();
        Self {
            residual: Residual::new(&problem),
            problem,
            starts: vec![LEFT_OUT; count],
            profit: 0,
            journal: Vec::new(),
            best: vec![LEFT_OUT; count],
            best_profit: 0,
            changed: Vec::new(),
            is_changed: vec![false; count],
        }
    }

    /// The best starts since the last [`WorkingSchedule::load`].
    pub fn best(&self) -> &[i64] {
        &self.best
    }

    pub fn best_profit(&self) -> i64 {
        self.best_profit
    }

    /// The running task of the job that `task` belongs to, if any.
    #[inline(always)]
    pub fn running_for(&self, task: usize) -> Option<usize> {
        match self.problem.bag(task) {
            Some(_) => self.problem.running_member(self.problem.jobs.of(task), &self.starts),
            None => (self.starts[task] != LEFT_OUT).then_some(task),
        }
    }

    /// Returns the start before.
    fn write(&mut self, index: usize, start: i64) -> i64 {
        let (task, before) = (&self.problem.tasks[index], std::mem::replace(&mut self.starts[index], start));
        for (start, sign) in [(before, 1), (start, -1)] {
            if start != LEFT_OUT {
                self.residual.add(start, start + task.length, sign * task.demand);
            }
        }
        before
    }

    /// Moves a task to `start`, where it must fit, or to [`LEFT_OUT`].
    pub fn set(&mut self, task: usize, start: i64) {
        let before = self.write(task, start);
        let earnings = |start: i64| if start == LEFT_OUT { 0 } else { self.problem.earnings(task, start) };
        let gain = earnings(start) - earnings(before);
        self.profit += gain;
        self.journal.push(Change { task, before, after: start, gain });
    }

    /// What has changed since the last [`WorkingSchedule::keep`].
    pub fn changes(&self) -> &[Change] {
        &self.journal
    }

    pub fn undo(&mut self) {
        while let Some(Change { task, before, gain, .. }) = self.journal.pop() {
            self.write(task, before);
            self.profit -= gain;
        }
    }

    pub fn keep(&mut self) {
        for Change { task: index, .. } in self.journal.drain(..) {
            if !std::mem::replace(&mut self.is_changed[index], true) {
                self.changed.push(index as u32);
            }
        }
        if self.profit > self.best_profit {
            self.best_profit = self.profit;
            for index in self.changed.drain(..).map(|index| index as usize) {
                self.best[index] = self.starts[index];
                self.is_changed[index] = false;
            }
        }
    }

    /// Becomes another valid schedule that runs everything required, and forgets its best.
    pub fn load(&mut self, starts: &[i64]) {
        for (index, &start) in starts.iter().enumerate() {
            if self.starts[index] != start {
                self.set(index, start);
            }
        }
        self.best_profit = i64::MIN;
        self.keep();
    }
}
