//! The library's stable interface. Its types are opaque or non-exhaustive, so that all behind them can change.

mod build;
mod hardness;
mod instance;
mod recurse;
mod size;
mod solve;
mod task;

pub use hardness::{MatchingProblem, Reduction};
pub use instance::Instance;
pub use recurse::{Approximation, RecurseOptions};
pub use size::Sizing;
pub use solve::{Progress, Solution, SolveOptions};
pub use task::Task;

pub use crate::model::Status;
use crate::model::{Placement, Schedule};
pub use crate::run::{Error, ErrorKind};

fn invalid(cause: impl std::fmt::Display) -> Error {
    ErrorKind::InvalidInput.because(cause)
}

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
