//! Finds the schedules that guide the recursion.
//!
//! The left-constrained part of a good schedule leaves holes where the other part ran. So besides the whole
//! instance, which gives the bound, each orientation's instance with clipped windows is searched too.

use std::cmp::Reverse;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::options::{GuideKind, ReadyGuide, RecurseError, RecurseOptions};
use crate::model::{Features, Instance, Placement, Schedule, Stop, check};
use crate::paper::recursion::{Guide, Orientation, Prepared};
use crate::run::solve::{SolveOptions, solve};
use crate::search::fill;

/// All that the recursion takes from the search. It does not depend on the accuracy.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Guides {
    pub kind: GuideKind,
    pub guide: Option<Guide>,
    /// No schedule within the true capacity earns more.
    pub bound: i64,
}

/// The guides that `options` ask for. Without a `ready` schedule and bound the search runs, if only for the bound.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn find_guides(
    instance: &Arc<Instance>,
    options: &RecurseOptions,
    ready: Option<ReadyGuide>,
    interrupt: &(dyn Stop + Sync),
) -> Result<Guides, RecurseError> {
    find(instance, &Prepared::new(&plain(instance), options.accuracy)?, options, ready, interrupt)
}

pub fn find(
    instance: &Arc<Instance>,
    prepared: &Prepared,
    options: &RecurseOptions,
    ready: Option<ReadyGuide>,
    interrupt: &(dyn Stop + Sync),
) -> Result<Guides, RecurseError> {
    let began = Instant::now();
    let has_features = instance.features() != Features::NONE;
    let instance = &plain(instance);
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

    if let Some(ready) = &ready {
        check(instance, &ready.schedule).map_err(RecurseError::Guide)?;
    }
    let best = match &ready {
        // A bound that counts prices, required tasks or bags is no bound without them.
        Some(ready) if !has_features => ready.clone(),
        _ => {
            let is_only_search = options.guide == GuideKind::Search && is_never_clipped(instance, prepared);
            let solution = search(instance, if is_only_search { 1 } else { 3 })?;
            ReadyGuide { schedule: solution.schedule, bound: solution.bound }
        }
    };
    let guides = |guide| Ok(Guides { kind: options.guide, guide, bound: best.bound });
    let alone = |whole| guides(Some(Guide { whole, left_constrained: Vec::new() }));
    let whole = match options.guide {
        GuideKind::Search => best.schedule,
        GuideKind::Greedy => return alone(greedy(instance, interrupt)),
        GuideKind::Given => return alone(ready.ok_or(RecurseError::NoGuide)?.schedule),
        GuideKind::None => return guides(None),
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
    guides(Some(Guide { whole, left_constrained }))
}

/// The paper's problem in `instance`: its capacity and tasks, without prices, required tasks and bags.
pub fn plain(instance: &Arc<Instance>) -> Arc<Instance> {
    match instance.features() {
        Features::NONE => instance.clone(),
        _ => Arc::new(Instance::new(instance.capacity.clone(), instance.tasks.clone())),
    }
}

/// The most profitable tasks first, each as early as it fits.
fn greedy(instance: &Instance, stop: &dyn Stop) -> Schedule {
    let mut order: Vec<usize> = (0..instance.tasks.len()).collect();
    order.sort_by_key(|&task| Reverse(instance.tasks[task].profit));
    let sorted = Instance::new(instance.capacity.clone(), order.iter().map(|&task| instance.tasks[task]).collect());
    let mut schedule = Schedule::default();
    fill(&sorted, &mut schedule, stop);
    schedule.placements.iter().map(|placement| Placement { task: order[placement.task], ..*placement }).collect()
}

/// Whether every schedule is left-constrained, because the windows are identical or have no slack.
fn is_never_clipped(instance: &Instance, prepared: &Prepared) -> bool {
    prepared.orientations().len() == 1 || instance.tasks.iter().all(|task| task.latest_start() <= task.release)
}
