//! Schedules a set of tasks, or finds a small part of it that cannot be scheduled.
//!
//! Tasks with little slack cause most conflicts and make for short searches. So they are tried first,
//! in growing numbers. The first set that fails is then thinned out, from the far ends inwards.

use std::sync::Arc;

use super::packing::{Packing, Verdict};
use crate::search::problem::Problem;

pub enum Finding {
    Schedule(Vec<i64>),
    /// Tasks that cannot all be scheduled.
    Core(Vec<usize>),
    /// The search ran out of nodes on these tasks.
    Nothing(Vec<usize>),
}

enum Stage {
    /// The first `fits` tasks fit, and the first `fails` were not seen to.
    Bisect { fits: usize, fails: usize, is_refuted: bool },
    /// The tasks do not fit. The first `needed` stay; the last `batch` are being tried without.
    Thin { needed: usize, batch: usize },
}

pub struct CoreSearch {
    problem: Arc<Problem>,
    tasks: Vec<usize>,
    node_limit: usize,
    stage: Stage,
    /// How many of the tasks `packing` holds.
    tried: usize,
    packing: Packing,
}

impl CoreSearch {
    pub fn new(problem: Arc<Problem>, mut tasks: Vec<usize>, node_limit: usize) -> Self {
        tasks.sort_by_key(|&task| problem.tasks[task].latest_start() - problem.tasks[task].release);
        Self {
            packing: Packing::new(&problem, &tasks, node_limit),
            stage: Stage::Bisect { fits: 0, fails: tasks.len(), is_refuted: false },
            tried: tasks.len(),
            problem,
            tasks,
            node_limit,
        }
    }

    /// Returns the work done, and the finding once there is one.
    pub fn step(&mut self) -> (u64, Option<Finding>) {
        let (work, verdict) = self.packing.step();
        let Some(verdict) = verdict else { return (work, None) };
        if verdict == Verdict::Fits && self.tried == self.tasks.len() {
            return (work, Some(Finding::Schedule(self.packing.starts(self.problem.tasks.len()))));
        }
        self.stage = self.next_stage(verdict);
        if let Stage::Bisect { fits, fails, is_refuted } = self.stage
            && fits + 1 == fails
        {
            if !is_refuted {
                return (work, Some(Finding::Nothing(std::mem::take(&mut self.tasks))));
            }
            self.tasks.truncate(fails);
            let (tasks, culprit) = (&self.problem.tasks, self.tasks[fits]);
            let distance = |task: usize| {
                (tasks[task].release - tasks[culprit].release).abs()
                    + (tasks[task].deadline - tasks[culprit].deadline).abs()
            };
            self.tasks.sort_by_key(|&task| (task != culprit, distance(task)));
            self.stage = Stage::Thin { needed: 1, batch: fails / 2 };
        }
        self.tried = match self.stage {
            Stage::Bisect { fits, fails, .. } => fits.midpoint(fails),
            Stage::Thin { batch: 0, .. } => return (work, Some(Finding::Core(std::mem::take(&mut self.tasks)))),
            Stage::Thin { batch, .. } => self.tasks.len() - batch,
        };
        self.packing = Packing::new(&self.problem, &self.tasks[..self.tried], self.node_limit);
        (work, None)
    }

    fn next_stage(&mut self, verdict: Verdict) -> Stage {
        let is_refuted = verdict == Verdict::DoesNotFit;
        let (needed, batch) = match self.stage {
            Stage::Bisect { fails, is_refuted, .. } if verdict == Verdict::Fits => {
                return Stage::Bisect { fits: self.tried, fails, is_refuted };
            }
            // A set that is known not to fit is worth more than a smaller one in doubt.
            Stage::Bisect { fails, is_refuted: true, .. } if !is_refuted => {
                return Stage::Bisect { fits: self.tried, fails, is_refuted: true };
            }
            Stage::Bisect { fits, .. } => return Stage::Bisect { fits, fails: self.tried, is_refuted },
            Stage::Thin { needed, batch } if is_refuted => {
                self.tasks.truncate(self.tried);
                (needed, batch * 2)
            }
            Stage::Thin { needed, batch: 1 } => {
                self.tasks[needed..].rotate_right(1);
                (needed + 1, 1)
            }
            Stage::Thin { needed, batch } => (needed, batch / 2),
        };
        Stage::Thin { needed, batch: batch.min(self.tasks.len() - needed) }
    }
}
