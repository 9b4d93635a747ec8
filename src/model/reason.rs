//! Why a task is not in a schedule.

/// Why a task was left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The window is shorter than the task.
    WindowTooShort,
    /// Even alone, the task exceeds the capacity at every start.
    TooLarge,
    /// Scheduled tasks hold the room that it needs.
    CrowdedOut {
        /// The first few of the tasks in its way, where it comes nearest to fitting.
        by: Vec<usize>,
        /// How many more run there.
        others: usize,
    },
    /// There is room for it, but the search was stopped before it got there.
    OutOfTime,
}

/// A task that is not in a schedule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LeftOut {
    pub task: usize,
    pub reason: Reason,
}
