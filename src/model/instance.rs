//! Tasks and the instance that holds them.

use serde::{Deserialize, Serialize};

use super::{Features, Price, Profile};

/// The largest time or total: JavaScript holds every integer up to here exactly.
pub const LARGEST_NUMBER: i64 = (1 << 53) - 1;
/// The most tasks in an instance.
pub const MOST_TASKS: usize = 1_000_000;
/// The most steps in a capacity profile.
pub const MOST_STEPS: usize = 1_000_000;

/// A task. Its length, demand and profit are never negative; its window may be too short for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Task {
    pub release: i64,
    pub deadline: i64,
    pub length: i64,
    pub demand: i64,
    pub profit: i64,
}

impl Task {
    /// The last start that meets the deadline. Before the release if the window is too short.
    pub fn latest_start(&self) -> i64 {
        self.deadline - self.length
    }

    /// Whether the task takes no room, and so fits wherever its window allows.
    pub fn is_free(&self) -> bool {
        self.length == 0 || self.demand == 0
    }
}

/// A capacity and the tasks that compete for it. A task is named by its position.
///
/// Whoever builds one keeps within [`LARGEST_NUMBER`] every time, every capacity, the total demand, and the sum over
/// all tasks of the profit and the largest magnitude of the cost.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Instance {
    pub capacity: Profile,
    pub tasks: Vec<Task>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price: Option<Price>,
    /// For each task its bag, numbered from 0 without gaps. At most one task of a bag runs. Empty if no task has one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bags: Vec<Option<u32>>,
    /// For each task whether it must run; in a bag, whether one of the bag must. Empty if no task must.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub required: Vec<bool>,
}

impl Instance {
    /// An instance of the paper's problem, which uses no features.
    pub fn new(capacity: Profile, tasks: Vec<Task>) -> Self {
        Self { capacity, tasks, ..Self::default() }
    }

    pub fn features(&self) -> Features {
        Features { price: self.price.is_some(), required: !self.required.is_empty(), bags: !self.bags.is_empty() }
    }

    pub fn bag(&self, task: usize) -> Option<usize> {
        self.bags.get(task).copied().flatten().map(|bag| bag as usize)
    }

    pub fn bag_count(&self) -> usize {
        self.bags.iter().flatten().max().map_or(0, |&last| last as usize + 1)
    }

    /// Whether the task is marked as required. One such task makes its whole bag required.
    pub fn is_required(&self, task: usize) -> bool {
        self.required.get(task).is_some_and(|&required| required)
    }

    /// For each bag, whether one of its tasks must run.
    pub fn required_bags(&self) -> Vec<bool> {
        let mut required = vec![false; self.bag_count()];
        for bag in (0..self.required.len()).filter(|&task| self.required[task]).filter_map(|task| self.bag(task)) {
            required[bag] = true;
        }
        required
    }

    /// The task once for each part of its window that has a price throughout and is long enough, in order of time.
    pub fn priced_windows(&self, task: usize) -> impl Iterator<Item = Task> {
        let task = self.tasks[task];
        // A task that takes no capacity pays nothing, and needs no price.
        let spans = self.price.as_ref().filter(|_| !task.is_free()).map_or(&[(i64::MIN, i64::MAX)][..], Price::spans);
        spans[spans.partition_point(|&(_, end)| end <= task.release)..]
            .iter()
            .take_while(move |&&(start, _)| start < task.deadline)
            .map(move |&(start, end)| Task {
                release: task.release.max(start),
                deadline: task.deadline.min(end),
                ..task
            })
            .filter(|part| part.release <= part.latest_start())
    }

    /// What the task pays when started at `start`.
    pub fn cost(&self, task: usize, start: i64) -> i64 {
        let Task { length, demand, .. } = self.tasks[task];
        self.price.as_ref().map_or(0, |price| price.cost(start, start + length, demand))
    }

    /// The task's profit less its cost, when started at `start`.
    pub fn earnings(&self, task: usize, start: i64) -> i64 {
        self.tasks[task].profit - self.cost(task, start)
    }
}
