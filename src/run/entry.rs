//! The one way from a document and options to a checked result. The library, the command line and the page all take it.

use std::time::Duration;

use web_time::Instant;

use super::recurse::{self, Outcome, ReadyGuide, RecurseError, RecurseOptions, RecurseProgress};
use super::shortage::{Finding, examine};
pub use super::size::SizeProgress;
use super::size::{self, Found, Limits};
use super::solve::{self, Progress, SolveOptions, Stats};
use super::{Error, ErrorKind};
use crate::formats::{Document, parse_ratio};
use crate::model::{self, Baseline, Instance, LeftOut, Ratio, Reason, Schedule, SizeResult, SolveResult, Status, Stop};
use crate::search::{fill, left_out};
use crate::size::Problem;

/// The limit of a run for which the user gave `time_limit` and `iterations`.
///
/// A count of iterations replaces the usual limit, which would make the result depend on the machine.
pub fn time_limit(time_limit: Option<Duration>, iterations: Option<u64>) -> Option<Duration> {
    time_limit.or(SolveOptions::default().time_limit.filter(|_| iterations.is_none()))
}

/// The best schedule found within the limits, and what each method of the search did for it.
pub fn solve(
    document: &Document,
    options: &SolveOptions,
    interrupt: &(dyn Stop + Sync),
    observe: &mut dyn FnMut(Progress),
) -> Result<(SolveResult, Stats), Error> {
    let began = Instant::now();
    let found = solve::solve(&document.instance, options, interrupt, observe).map_err(internal)?;
    let bound = (found.status != Status::Infeasible).then_some(found.bound);
    // A search that leaves something required out has often used all its time, and the user is owed the reason.
    let time_limit = options.time_limit.map(|limit| limit.saturating_sub(began.elapsed()).max(limit / 10));
    let result = conclude(document, found.schedule, bound, &SolveOptions { time_limit, ..options.clone() }, interrupt)?;
    Ok((result, found.stats))
}

/// Checks a schedule that a search found, and says all that there is to say about it.
///
/// No `bound` means that the search proved that the required tasks cannot all run. If something required is missing,
/// `options` and `interrupt` limit the search for the cause.
pub fn conclude(
    document: &Document,
    mut schedule: Schedule,
    mut bound: Option<i64>,
    options: &SolveOptions,
    interrupt: &(dyn Stop + Sync),
) -> Result<SolveResult, Error> {
    let instance = &document.instance;
    model::check(instance, &schedule).map_err(internal)?;
    let mut missing = schedule.missing(instance);
    let mut shortage = None;
    if !missing.is_empty() {
        match examine(instance, &missing, bound.is_none(), Limits::new(options, interrupt)).map_err(internal)? {
            Finding::Complete(complete) => {
                schedule = complete;
                fill(instance, &mut schedule, interrupt);
                missing = schedule.missing(instance);
            }
            Finding::Short(found) => {
                bound = bound.filter(|_| !found.is_proof());
                shortage = Some(found);
            }
        }
    }
    schedule.placements.sort_unstable_by_key(|placement| (placement.start, placement.task));
    let profit = model::check(instance, &schedule).map_err(internal)?;
    Ok(SolveResult {
        status: Status::of(profit, bound, missing.is_empty()),
        profit,
        cost: schedule.cost(instance),
        bound: bound.filter(|_| missing.is_empty()),
        baseline: Baseline::of(instance, &schedule),
        left_out: left_out(instance, &schedule),
        shortage,
        missing,
        schedule,
    })
}

/// The least constant found within the limits that must be added to the capacity for every task to run, one a bag.
pub fn size(
    document: &Document,
    options: &SolveOptions,
    interrupt: &(dyn Stop + Sync),
    observe: &mut dyn FnMut(SizeProgress),
) -> Result<SizeResult, Error> {
    let (instance, limits) = (&document.instance, Limits::new(options, interrupt));
    let problem = Problem::new(instance, instance.tasks.iter().copied().enumerate());
    let Found { placements, added, bound } = size::size(&problem, 0, limits, observe).map_err(internal)?;
    let schedule = problem.restore(&placements);

    let raised = Instance {
        bags: instance.bags.clone(),
        required: instance.tasks.iter().map(|task| task.release <= task.latest_start()).collect(),
        ..Instance::new(problem.raised(added), instance.tasks.clone())
    };
    model::check(&raised, &schedule).map_err(internal)?;
    if !schedule.missing(&raised).is_empty() {
        return Err(internal("a task does not run although its window is long enough"));
    }
    let too_short = (0..instance.tasks.len()).filter(|&task| !raised.required[task]);
    let left_out = too_short.map(|task| LeftOut { task, reason: Reason::WindowTooShort }).collect();
    Ok(SizeResult { added, bound, schedule, left_out })
}

/// The result of the paper's algorithm. Without a `ready` guide it searches for one first.
pub fn recurse(
    document: &Document,
    options: &RecurseOptions,
    ready: Option<ReadyGuide>,
    interrupt: &(dyn Stop + Sync),
    observe: &mut dyn FnMut(RecurseProgress),
) -> Result<Outcome, Error> {
    recurse::recurse(&document.recursion_instance(), options, ready, interrupt, observe).map_err(|error| match error {
        RecurseError::Accuracy(_) | RecurseError::NoGuide => ErrorKind::InvalidOption.because(error),
        RecurseError::Guide(_) => ErrorKind::InvalidSchedule.because(error),
        RecurseError::Check(_) => internal(error),
    })
}

/// The factor by which a checked schedule may exceed the capacity, from a decimal or a fraction.
pub fn augmentation(text: &str) -> Result<Ratio, Error> {
    let allowed = parse_ratio(text).filter(|&allowed| allowed >= Ratio::ONE);
    allowed.ok_or_else(|| {
        ErrorKind::InvalidOption.because(format!("the augmentation is “{text}”, but must be at least 1"))
    })
}

/// The error for a schedule of our own that the checker refuses.
pub fn internal(cause: impl std::fmt::Display) -> Error {
    ErrorKind::Internal.because(format!("twufp has a bug, and withholds a schedule that is wrong: {cause}"))
}

#[cfg(test)]
mod tests;
