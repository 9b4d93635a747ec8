//! A feasible schedule under change, with undo and a memory of its best moment.

use crate::model::{Instance, Task};
use crate::search::presolve::LEFT_OUT;
use crate::search::profile::Residual;

/// A task's start before and after a change.
#[derive(Clone, Copy)]
pub struct Change {
    pub task: usize,
    pub before: i64,
    pub after: i64,
}

pub struct WorkingSchedule {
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
    pub fn new(instance: &Instance) -> Self {
        let count = instance.tasks.len();
        Self {
            residual: Residual::new(instance),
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

    fn write(&mut self, index: usize, task: &Task, start: i64) -> i64 {
        let before = std::mem::replace(&mut self.starts[index], start);
        for (start, sign) in [(before, 1), (start, -1)] {
            if start != LEFT_OUT {
                self.residual.add(start, start + task.length, sign * task.demand);
                self.profit -= sign * task.profit;
            }
        }
        before
    }

    /// Moves a task to `start`, where it must fit, or to [`LEFT_OUT`].
    pub fn set(&mut self, index: usize, task: &Task, start: i64) {
        let before = self.write(index, task, start);
        self.journal.push(Change { task: index, before, after: start });
    }

    /// What has changed since the last [`WorkingSchedule::keep`].
    pub fn changes(&self) -> &[Change] {
        &self.journal
    }

    pub fn undo(&mut self, tasks: &[Task]) {
        while let Some(Change { task, before, .. }) = self.journal.pop() {
            self.write(task, &tasks[task], before);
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
                (self.best[index], self.is_changed[index]) = (self.starts[index], false);
            }
        }
    }

    /// Becomes another feasible schedule, and forgets its best.
    pub fn load(&mut self, tasks: &[Task], starts: &[i64]) {
        for (index, &start) in starts.iter().enumerate() {
            if self.starts[index] != start {
                self.set(index, &tasks[index], start);
            }
        }
        self.best_profit = -1;
        self.keep();
    }
}
