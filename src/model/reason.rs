//! Why a task is not in a schedule.

/// Why a task was left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The window is shorter than the task.
    WindowTooShort,
    /// Even alone, the task exceeds the capacity at every start.
    TooLarge {
        /// The most capacity that lasts as long as the task, anywhere in its window.
        capacity: i64,
    },
    /// Wherever the task fits alone, part of its run has no price.
    NoPrice,
    /// Another task of its bag runs.
    OtherOfBag { task: usize },
    /// Even alone and at its cheapest start, the task costs more than it earns.
    CostsMore { cost: i64 },
    /// Scheduled tasks hold the capacity that it needs.
    CrowdedOut {
        /// The first few of the tasks in its way, where it comes nearest to fitting.
        by: Vec<usize>,
        /// How many more run there.
        others: usize,
        /// Whether there are starts at which it still fits, but costs more than it earns.
        fits_at_a_loss: bool,
    },
    /// It still fits, but the search was stopped before it got there.
    OutOfTime,
}

/// A task that is not in a schedule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LeftOut {
    pub task: usize,
    pub reason: Reason,
}
