//! Finds the schedules that guide the recursion.
//!
//! The left-constrained part of a good schedule leaves holes where the other part ran. So besides the whole
//! instance, which gives the bound, each orientation's instance with clipped windows is searched too.

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::{ReadyGuide, RecurseError, RecurseOptions};
use crate::model::{Instance, Placement, Stop, check};
use crate::paper::recursion::{Guide, Orientation, Prepared};
use crate::run::solve::{SolveOptions, solve};

/// The guide, and a proven bound on the whole instance.
pub fn find(
    instance: &Arc<Instance>,
    prepared: &Prepared,
    options: &RecurseOptions,
    ready: Option<ReadyGuide>,
    interrupt: &(dyn Stop + Sync),
) -> Result<(Guide, i64), RecurseError> {
    let began = Instant::now();
    let half_the_limit = options.time_limit.map(|limit| limit / 2);
    let budget = match options.search_iterations {
        Some(_) => half_the_limit,
        None => Some(options.search_time.min(half_the_limit.unwrap_or(Duration::MAX))),
    };
    let time_left = || budget.map(|budget| budget.saturating_sub(began.elapsed()));
    let search = |instance: &Arc<Instance>, searches_left: usize| {
        let time_limit = time_left().map(|time| time / searches_left as u32);
        let RecurseOptions { threads, seed, search_iterations: iterations, .. } = *options;
        solve(
            instance,
            &SolveOptions { time_limit, threads, seed, iterations, ..Default::default() },
            interrupt,
            &mut |_| (),
        )
    };

    let ReadyGuide { schedule: whole, bound } = match ready {
        Some(ready) => check(instance, &ready.schedule).map(|_| ready).map_err(RecurseError::Guide)?,
        None => {
            let solution = search(instance, if is_never_clipped(instance, prepared) { 1 } else { 3 })?;
            ReadyGuide { schedule: solution.schedule, bound: solution.bound }
        }
    };
    let loses_a_task = |orientation: &Orientation| {
        let is_lost = |&placement: &Placement| {
            prepared.concerns(placement) && !prepared.is_left_constrained(*orientation, placement)
        };
        whole.placements.iter().any(is_lost)
    };
    let lossy: Vec<Orientation> = prepared.orientations().iter().copied().filter(loses_a_task).collect();
    let mut left_constrained = Vec::new();
    for (done, &orientation) in lossy.iter().enumerate() {
        if time_left() != Some(Duration::ZERO) && !interrupt.should_stop() {
            let clipped = Arc::new(prepared.left_constrained(orientation));
            left_constrained.push((orientation, search(&clipped, lossy.len() - done)?.schedule));
        }
    }
    Ok((Guide { whole, left_constrained }, bound))
}

/// Whether every schedule is left-constrained, because the windows are identical or have no slack.
fn is_never_clipped(instance: &Instance, prepared: &Prepared) -> bool {
    prepared.orientations().len() == 1 || instance.tasks.iter().all(|task| task.latest_start() <= task.release)
}
