//! Which tasks run, and when.

use serde::{Deserialize, Serialize};

use super::{Instance, Profile, Step};

/// A task, by its position in the instance, and its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Placement {
    pub task: usize,
    pub start: i64,
}

/// A required task or bag that a schedule does not run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Missing {
    Task(usize),
    Bag(usize),
}

/// Placements in any order. Only the checker says whether they are feasible.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Schedule {
    pub placements: Vec<Placement>,
}

impl Schedule {
    /// The sum of the scheduled tasks' profits, net of their cost.
    pub fn profit(&self, instance: &Instance) -> i64 {
        self.placements.iter().map(|placement| instance.earnings(placement.task, placement.start)).sum()
    }

    /// What the scheduled tasks pay.
    pub fn cost(&self, instance: &Instance) -> i64 {
        self.placements.iter().map(|placement| instance.cost(placement.task, placement.start)).sum()
    }

    /// The required tasks and bags that do not run, in the instance's order.
    pub fn missing(&self, instance: &Instance) -> Vec<Missing> {
        let position = |task: usize| instance.bag(task).map_or(task, |bag| instance.tasks.len() + bag);
        let mut is_settled = vec![false; instance.tasks.len() + instance.bag_count()];
        for placement in &self.placements {
            is_settled[position(placement.task)] = true;
        }
        (0..instance.required.len())
            .filter(|&task| instance.required[task] && !std::mem::replace(&mut is_settled[position(task)], true))
            .map(|task| instance.bag(task).map_or(Missing::Task(task), Missing::Bag))
            .collect()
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
