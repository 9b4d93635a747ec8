//! Which tasks run, and when.

use serde::{Deserialize, Serialize};

use super::{Instance, Profile, Step};

/// A task, by its position in the instance, and its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Placement {
    pub task: usize,
    pub start: i64,
}

/// Placements in any order. Only the checker says whether they are feasible.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Schedule {
    pub placements: Vec<Placement>,
}

impl Schedule {
    /// The sum of the scheduled tasks' profits.
    pub fn profit(&self, instance: &Instance) -> i64 {
        self.placements.iter().map(|placement| instance.tasks[placement.task].profit).sum()
    }

    /// The sum of the running tasks' demands, over time.
    pub fn load(&self, instance: &Instance) -> Profile {
        Profile::sum_of(self.placements.iter().map(|&Placement { task, start }| {
            let task = &instance.tasks[task];
            Step { start, end: start + task.length, value: task.demand }
        }))
    }
}

impl FromIterator<Placement> for Schedule {
    fn from_iter<I: IntoIterator<Item = Placement>>(placements: I) -> Self {
        Self { placements: placements.into_iter().collect() }
    }
}
