//! Settles the tasks that need no search, and trims the windows of the others.

use super::rules::Rule;
use crate::model::{Instance, Placement, Profile, Step, Task};
use crate::search::problem::Jobs;
use crate::search::problem::costs::cost_range;
use crate::search::profile::Breakpoints;

/// The capacity, with 0 wherever a price is given but has a gap.
pub fn usable_capacity(instance: &Instance) -> Profile {
    let Some(price) = &instance.price else { return instance.capacity.clone() };
    let priced = price.spans().iter().flat_map(|&(start, end)| instance.capacity.within(start, end));
    let whole = instance.capacity.span().map(|(start, end)| Step { start, end, value: 0 });
    Profile::sum_of(priced.chain(whole))
}

/// For each job, the most profitable of its tasks that take no capacity. It runs unless another task of the job does.
pub fn fallbacks(instance: &Instance, jobs: &Jobs) -> Vec<Option<Placement>> {
    let is_free = |&task: &usize| {
        let task = &instance.tasks[task];
        task.is_free() && task.release <= task.latest_start()
    };
    let best = |job| jobs.members(job).rev().filter(is_free).max_by_key(|&task| instance.tasks[task].profit);
    (0..jobs.count()).map(|job| best(job).map(|task| Placement { task, start: instance.tasks[task].release })).collect()
}

/// The tasks that need a search, in order of release, each with its number. Its window is trimmed to the starts that
/// fit alone, and its profit is what it adds to that of its job's fallback.
pub fn contenders(
    instance: &Instance,
    capacity: &Profile,
    jobs: &Jobs,
    fallbacks: &[Option<Placement>],
) -> Vec<(usize, Task)> {
    let (peak, capacity) = (capacity.peak(), Breakpoints::new(capacity));
    let may_drop = Rule::DropUnprofitable.holds_for(instance.features());
    let first_fit = |(index, task): (usize, &Task)| {
        let may_fit = !task.is_free() && task.release <= task.latest_start() && task.demand <= peak;
        Some((may_fit.then(|| capacity.earliest_fit(task, task.release, task.latest_start()))??, index))
    };
    let mut fitting: Vec<(i64, usize)> = instance.tasks.iter().enumerate().filter_map(first_fit).collect();
    fitting.sort_unstable();
    let trim = |(release, index): (i64, usize)| {
        let (task, job) = (&instance.tasks[index], jobs.of(index));
        let last = capacity.latest_fit(task, release, task.latest_start()).unwrap_or(release);
        let profit = task.profit - fallbacks[job].map_or(0, |fallback| instance.tasks[fallback.task].profit);
        let task = Task { release, deadline: last + task.length, profit, ..*task };
        let is_needed = jobs.is_required(job) && fallbacks[job].is_none();
        (is_needed || !may_drop || profit > cost_range(instance.price.as_ref(), &task).0).then_some((index, task))
    };
    fitting.into_iter().filter_map(trim).collect()
}
