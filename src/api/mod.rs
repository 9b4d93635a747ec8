//! The library's stable interface. Its types are opaque or non-exhaustive, so that all behind them can change.

mod hardness;
mod instance;
mod recurse;
mod solve;
mod task;

use std::fmt;

pub use hardness::{MatchingProblem, Reduction};
pub use instance::Instance;
pub(crate) use recurse::recursion_json;
pub use recurse::{Approximation, RecurseOptions};
pub use solve::{Progress, Solution, SolveOptions};
pub use task::Task;

use crate::model::{Placement, Schedule};

/// Why input was refused or a schedule is not valid. Its `Display` names the cause in words fit for a user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    fn of(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// A schedule as the interface gives it: for each task its start, or `None` if it is left out.
fn starts_of(schedule: &Schedule, tasks: usize) -> Vec<Option<i64>> {
    let mut starts = vec![None; tasks];
    for &Placement { task, start } in &schedule.placements {
        starts[task] = Some(start);
    }
    starts
}

fn schedule_of(starts: &[Option<i64>]) -> Schedule {
    starts.iter().enumerate().filter_map(|(task, &start)| Some(Placement { task, start: start? })).collect()
}
