//! Why a schedule leaves tasks out.

use std::collections::VecDeque;

use super::nearby::Nearby;
use super::profile::Residual;
use crate::model::{Instance, LeftOut, Placement, Profile, Reason, Schedule, Step, Task};

/// How many of the tasks in the way are named.
const MOST_NAMED: usize = 5;
/// How many steps of a window are searched for the nearest fit, which keeps wide windows linear.
const MOST_STEPS_SEARCHED: usize = 512;

/// Why each task that is not in `schedule` was left out, in the instance's order.
pub fn left_out(instance: &Instance, schedule: &Schedule) -> Vec<LeftOut> {
    // In order of release, neighbours share the memory that they read.
    let mut waiting: Vec<_> =
        schedule.absent(instance).into_iter().map(|task| (instance.tasks[task].release, task)).collect();
    if waiting.is_empty() {
        return Vec::new();
    }
    waiting.sort_unstable();
    let reasons = Reasons::new(instance, schedule);
    let mut left_out: Vec<_> =
        waiting.into_iter().map(|(_, task)| LeftOut { task, reason: reasons.of(task) }).collect();
    left_out.sort_unstable_by_key(|entry| entry.task);
    left_out
}

/// A schedule, indexed for asking why a task is not in it.
struct Reasons<'a> {
    instance: &'a Instance,
    capacity: Residual,
    peak: i64,
    residual: Profile,
    /// The residual capacity once more, for finding fits.
    fits: Residual,
    /// The start, end and position of each task that takes capacity, in order.
    running: Vec<(i64, i64, usize)>,
    nearby: Nearby,
    /// Their ends, in order.
    ends: Vec<i64>,
    /// For each bag, its task that runs.
    chosen: Vec<Option<usize>>,
    /// For each bag, whether it is required.
    required_bags: Vec<bool>,
}

impl<'a> Reasons<'a> {
    fn new(instance: &'a Instance, schedule: &Schedule) -> Self {
        let mut running: Vec<(i64, i64, usize)> = (schedule.placements.iter())
            .filter(|placement| !instance.tasks[placement.task].is_free())
            .map(|&Placement { task, start }| (start, start + instance.tasks[task].length, task))
            .collect();
        running.sort_unstable();
        let mut ends: Vec<i64> = running.iter().map(|&(_, end, _)| end).collect();
        ends.sort_unstable();
        let mut chosen = vec![None; instance.bag_count()];
        for &Placement { task, .. } in &schedule.placements {
            if let Some(bag) = instance.bag(task) {
                chosen[bag] = Some(task);
            }
        }
        let residual = schedule.residual(instance);
        Self {
            instance,
            capacity: Residual::sparse(&instance.capacity),
            peak: instance.capacity.peak(),
            fits: Residual::sparse(&residual),
            residual,
            nearby: Nearby::new(running.iter().map(|&(start, end, _)| (start, end))),
            running,
            ends,
            chosen,
            required_bags: instance.required_bags(),
        }
    }

    fn of(&self, index: usize) -> Reason {
        let (instance, task) = (self.instance, &self.instance.tasks[index]);
        if task.latest_start() < task.release {
            return Reason::WindowTooShort;
        } else if let Some(other) = instance.bag(index).and_then(|bag| self.chosen[bag]) {
            return Reason::OtherOfBag { task: other };
        } else if task.is_free() {
            return Reason::OutOfTime;
        }
        let first_fit = |task: &Task| self.capacity.earliest_fit(task, task.release, task.latest_start());
        let Some(first) = (task.demand <= self.peak).then(|| first_fit(task)).flatten() else {
            return Reason::TooLarge { capacity: self.capacity_for(task) };
        };
        if instance.price.is_some() {
            return self.priced_reason(index);
        }
        let starts = self.residual.within(first, task.latest_start() + 1).take(MOST_STEPS_SEARCHED);
        let fits_alone = |start| self.capacity.earliest_fit(task, start, start).is_some();
        let tightest = nearest_fit(task, starts.map(|step| step.start), &self.residual, fits_alone);
        match tightest.expect("the task fits alone at its first start") {
            step if step.value >= task.demand => Reason::OutOfTime,
            step => self.crowded_out(step.start, false),
        }
    }

    /// Names the tasks that are in the way at the cheapest start.
    fn priced_reason(&self, index: usize) -> Reason {
        let (instance, task) = (self.instance, &self.instance.tasks[index]);
        let Some((cost, start)) = cheapest_fit(instance, index, &self.capacity) else { return Reason::NoPrice };
        let is_required = instance.bag(index).map_or(instance.is_required(index), |bag| self.required_bags[bag]);
        let is_a_loss = |cost| cost > task.profit && !is_required;
        if is_a_loss(cost) {
            return Reason::CostsMore { cost };
        }
        let still_possible = cheapest_fit(instance, index, &self.fits);
        let tightest = self.residual.within(start, start + task.length).min_by_key(|step| step.value);
        match (still_possible, tightest) {
            (None, Some(step)) => self.crowded_out(step.start, false),
            (Some((cost, _)), Some(step)) if is_a_loss(cost) => self.crowded_out(step.start, true),
            _ => Reason::OutOfTime,
        }
    }

    fn crowded_out(&self, moment: i64, fits_at_a_loss: bool) -> Reason {
        let running = &self.running;
        let (earlier, later) = self.nearby.around(moment, moment + 1);
        let candidates = earlier.iter().map(|&index| index as usize).chain(later);
        let by: Vec<usize> = candidates
            .filter(|&index| running[index].1 > moment)
            .map(|index| running[index].2)
            .take(MOST_NAMED)
            .collect();
        let count = running.partition_point(|run| run.0 <= moment) - self.ends.partition_point(|&end| end <= moment);
        Reason::CrowdedOut { others: count - by.len(), by, fits_at_a_loss }
    }

    /// The most capacity that lasts as long as a task that is too large.
    fn capacity_for(&self, task: &Task) -> i64 {
        let capacity = &self.instance.capacity;
        let is_wide = capacity.within(task.release, task.deadline).nth(MOST_STEPS_SEARCHED).is_some();
        if is_wide && task.demand > self.peak {
            return self.peak;
        }
        let (_, end) = capacity.span().unwrap_or_default();
        let starts = capacity.within(task.release, task.latest_start().min(end - task.length) + 1);
        nearest_fit(task, starts.map(|step| step.start), capacity, |_| true).map_or(0, |step| step.value)
    }
}

/// The least cost at which a task fits under `profile`, and the earliest start with that cost.
fn cheapest_fit(instance: &Instance, index: usize, profile: &Residual) -> Option<(i64, i64)> {
    let fit = |task: Task| profile.cheapest_fit(&task, instance.price.as_ref(), task.release, task.latest_start());
    instance.priced_windows(index).filter_map(fit).map(|(start, cost)| (cost, start)).min()
}

/// The lowest step of `profile` under the task, at the one of the rising `starts` where that step is highest.
fn nearest_fit(
    task: &Task,
    starts: impl Iterator<Item = i64>,
    profile: &Profile,
    is_allowed: impl Fn(i64) -> bool,
) -> Option<Step> {
    let mut starts = starts.peekable();
    let mut ahead = profile.within(*starts.peek()?, task.deadline).peekable();
    let (mut rising, mut best) = (VecDeque::<Step>::new(), None::<Step>);
    for start in starts {
        while let Some(step) = ahead.next_if(|step| step.start < start + task.length) {
            while rising.back().is_some_and(|last| last.value >= step.value) {
                rising.pop_back();
            }
            rising.push_back(step);
        }
        while rising.front().is_some_and(|step| step.end <= start) {
            rising.pop_front();
        }
        if best.is_none_or(|best| rising[0].value > best.value) && is_allowed(start) {
            best = Some(rising[0]);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::check;
    use crate::search::fill;
    use crate::testing::small_instance;

    #[test]
    fn the_three_reasons_are_told_apart() {
        let task = |release, length, demand| Task { release, deadline: 4, length, demand, profit: 1 };
        let tasks = vec![task(0, 4, 2), task(0, 4, 2), task(0, 4, 3), task(0, 1, 5), task(2, 3, 1)];
        let instance = Instance::new(Profile::constant(0, 4, 4), tasks);
        let mut schedule = Schedule::default();
        assert_eq!(left_out(&instance, &schedule)[0].reason, Reason::OutOfTime);
        fill(&instance, &mut schedule, &|| false);
        let reasons: Vec<_> = left_out(&instance, &schedule).into_iter().map(|out| (out.task, out.reason)).collect();
        let crowded = Reason::CrowdedOut { by: vec![0, 1], others: 0, fits_at_a_loss: false };
        assert_eq!(reasons, [(2, crowded), (3, Reason::TooLarge { capacity: 4 }), (4, Reason::WindowTooShort)]);
    }

    #[test]
    fn after_filling_every_absent_task_is_too_large_or_names_tasks_in_its_window() {
        for seed in 0..500 {
            let (instance, mut schedule) = (small_instance(seed, 10, 14), Schedule::default());
            fill(&instance, &mut schedule, &|| false);
            assert!(check(&instance, &schedule).is_ok());
            for LeftOut { task, reason } in left_out(&instance, &schedule) {
                let own = instance.tasks[task];
                let alone = |start| check(&instance, &[Placement { task, start }].into_iter().collect()).is_ok();
                let is_too_large = matches!(reason, Reason::TooLarge { .. });
                assert_eq!(is_too_large, !(own.release..=own.latest_start()).any(alone));
                if !is_too_large {
                    let Reason::CrowdedOut { by, .. } = reason else { panic!("seed {seed}: {reason:?}") };
                    let meets = |other: &Placement| {
                        other.start < own.deadline && other.start + instance.tasks[other.task].length > own.release
                    };
                    let named = schedule.placements.iter().filter(|other| by.contains(&other.task) && meets(other));
                    assert!(!by.is_empty() && named.count() == by.len(), "seed {seed}");
                }
            }
        }
    }
}
