//! Which tasks run, and when.

use serde::{Deserialize, Serialize};

use super::{Instance, Profile, Step, Task};

/// A task, by its position in the instance, and its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Placement {
    pub task: usize,
    pub start: i64,
}

impl Placement {
    /// The task's demand, for as long as it runs.
    pub fn load(self, tasks: &[Task]) -> Step {
        let task = &tasks[self.task];
        Step { start: self.start, end: self.start + task.length, value: task.demand }
    }
}

/// A required task or bag that a schedule does not run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Missing {
    Task(usize),
    Bag(usize),
}

impl Missing {
    /// What is missing if `task` is required and neither it nor another of its bag runs.
    pub fn of(instance: &Instance, task: usize) -> Self {
        instance.bag(task).map_or(Self::Task(task), Self::Bag)
    }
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
            .map(|task| Missing::of(instance, task))
            .collect()
    }

    /// The tasks that do not run, in the instance's order.
    pub fn absent(&self, instance: &Instance) -> Vec<usize> {
        let mut is_scheduled = vec![false; instance.tasks.len()];
        self.placements.iter().for_each(|placement| is_scheduled[placement.task] = true);
        (0..instance.tasks.len()).filter(|&task| !is_scheduled[task]).collect()
    }

    /// The sum of the running tasks' demands, over time.
    pub fn load(&self, instance: &Instance) -> Profile {
        Profile::sum_of(self.placements.iter().map(|placement| placement.load(&instance.tasks)))
    }

    /// The capacity less the load.
    pub fn residual(&self, instance: &Instance) -> Profile {
        instance.capacity.less(self.placements.iter().map(|placement| placement.load(&instance.tasks)))
    }
}

impl FromIterator<Placement> for Schedule {
    fn from_iter<I: IntoIterator<Item = Placement>>(placements: I) -> Self {
        Self { placements: placements.into_iter().collect() }
    }
}
