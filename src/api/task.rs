//! A task, as a caller builds and reads it.

use std::ops::Range;

/// A task that, started at `s`, runs during `s..s + length`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Task {
    /// The earliest start.
    pub release: i64,
    /// The latest end.
    pub deadline: i64,
    /// How long it runs.
    pub length: i64,
    /// How much of the capacity it takes while it runs.
    pub demand: i64,
    /// What it earns if it is scheduled.
    pub profit: i64,
    /// At most one of the tasks with this number runs.
    pub bag: Option<u32>,
    /// Whether it must run. In a bag: whether one of the bag must.
    pub required: bool,
}

impl Task {
    /// A task that must run within `window`, with a demand and a profit of 1.
    pub fn new(window: Range<i64>, length: i64) -> Self {
        Self { release: window.start, deadline: window.end, length, demand: 1, profit: 1, bag: None, required: false }
    }

    /// The same with another demand.
    #[must_use]
    pub fn with_demand(self, demand: i64) -> Self {
        Self { demand, ..self }
    }

    /// The same with another profit.
    #[must_use]
    pub fn with_profit(self, profit: i64) -> Self {
        Self { profit, ..self }
    }

    /// The same as one of several windows or speeds for a job, which share the number `bag`.
    #[must_use]
    pub fn in_bag(self, bag: u32) -> Self {
        Self { bag: Some(bag), ..self }
    }

    /// The same as a task that must run.
    #[must_use]
    pub fn required(self) -> Self {
        Self { required: true, ..self }
    }
}
