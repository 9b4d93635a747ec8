//! Tasks and the instance that holds them.

use serde::{Deserialize, Serialize};

use super::Profile;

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
/// Whoever builds one keeps every time, every capacity, the total demand and the total profit
/// within [`LARGEST_NUMBER`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Instance {
    pub capacity: Profile,
    pub tasks: Vec<Task>,
}
