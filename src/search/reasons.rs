//! The tasks that a schedule leaves out: a last offer of room, and otherwise a reason.

use std::collections::VecDeque;

use super::nearby::Nearby;
use super::room::Breakpoints;
use crate::model::{Instance, LeftOut, Placement, Profile, Reason, Schedule, Step, Stop, Task};

/// How many of the tasks in the way are named.
const MOST_NAMED: usize = 5;
/// How many steps of a window are searched for the nearest fit, which keeps wide windows linear.
const MOST_STEPS_SEARCHED: usize = 512;

/// The capacity less the load of `schedule`.
pub fn residual(instance: &Instance, schedule: &Schedule) -> Profile {
    let taken = schedule.placements.iter().map(|&Placement { task, start }| {
        let task = &instance.tasks[task];
        Step { start, end: start + task.length, value: -task.demand }
    });
    Profile::sum_of(instance.capacity.steps().iter().copied().chain(taken))
}

fn absent(instance: &Instance, schedule: &Schedule) -> Vec<usize> {
    let mut scheduled = vec![false; instance.tasks.len()];
    schedule.placements.iter().for_each(|placement| scheduled[placement.task] = true);
    (0..instance.tasks.len()).filter(|&task| !scheduled[task]).collect()
}

/// Adds every task that still has room, even one that earns nothing.
pub fn fill(instance: &Instance, schedule: &mut Schedule, stop: &dyn Stop) {
    if stop.should_stop() {
        return;
    }
    let mut room = Breakpoints::new(&residual(instance, schedule));
    let mut waiting = absent(instance, schedule);
    waiting.sort_by_key(|&task| instance.tasks[task].profit == 0);
    for part in waiting.chunks(256).take_while(|_| !stop.should_stop()) {
        for &index in part {
            let task = &instance.tasks[index];
            if !task.is_free()
                && let Some(start) = room.earliest_fit(task, task.release, task.latest_start())
            {
                room.add(start, start + task.length, -task.demand);
                schedule.placements.push(Placement { task: index, start });
            }
        }
    }
}

/// Why each task that is not in `schedule` was left out, in the instance's order.
pub fn left_out(instance: &Instance, schedule: &Schedule) -> Vec<LeftOut> {
    let (capacity, peak) = (Breakpoints::new(&instance.capacity), instance.capacity.peak());
    let residual = residual(instance, schedule);
    let mut running: Vec<(i64, i64, usize)> = (schedule.placements.iter())
        .filter(|placement| !instance.tasks[placement.task].is_free())
        .map(|&Placement { task, start }| (start, start + instance.tasks[task].length, task))
        .collect();
    running.sort_unstable();
    let nearby = Nearby::new(running.iter().map(|&(start, end, _)| (start, end)));
    let mut ends: Vec<i64> = running.iter().map(|&(_, end, _)| end).collect();
    ends.sort_unstable();
    let reason = |task: &Task| {
        if task.latest_start() < task.release {
            return Reason::WindowTooShort;
        } else if task.is_free() {
            return Reason::OutOfTime;
        }
        let alone = (task.demand <= peak).then(|| capacity.earliest_fit(task, task.release, task.latest_start()));
        let Some(first) = alone.flatten() else { return Reason::TooLarge };
        let fits_alone = |start| capacity.earliest_fit(task, start, start).is_some();
        let tightest = nearest_fit(task, first, &residual, fits_alone);
        if tightest.value >= task.demand {
            return Reason::OutOfTime;
        }
        let moment = tightest.start;
        let (earlier, later) = nearby.around(moment, moment + 1);
        let candidates = earlier.iter().map(|&index| index as usize).chain(later);
        let by: Vec<usize> = candidates
            .filter(|&index| running[index].1 > moment)
            .map(|index| running[index].2)
            .take(MOST_NAMED)
            .collect();
        let count = running.partition_point(|run| run.0 <= moment) - ends.partition_point(|&end| end <= moment);
        Reason::CrowdedOut { others: count - by.len(), by }
    };
    // In order of release, neighbours share the memory that they read.
    let mut waiting: Vec<_> =
        absent(instance, schedule).into_iter().map(|task| (instance.tasks[task].release, task)).collect();
    waiting.sort_unstable();
    let mut reasons: Vec<_> =
        waiting.into_iter().map(|(_, task)| LeftOut { task, reason: reason(&instance.tasks[task]) }).collect();
    reasons.sort_unstable_by_key(|left_out| left_out.task);
    reasons
}

/// The tightest step under the task, at the start where that step has the most room.
fn nearest_fit(task: &Task, first: i64, residual: &Profile, fits_alone: impl Fn(i64) -> bool) -> Step {
    let starts = residual.within(first, task.latest_start() + 1).take(MOST_STEPS_SEARCHED).map(|step| step.start);
    let mut ahead = residual.within(first, task.deadline).peekable();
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
        if best.is_none_or(|best| rising[0].value > best.value) && fits_alone(start) {
            best = Some(rising[0]);
        }
    }
    best.expect("the task fits alone at its first start")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::check;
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
        let crowded = Reason::CrowdedOut { by: vec![0, 1], others: 0 };
        assert_eq!(reasons, [(2, crowded), (3, Reason::TooLarge), (4, Reason::WindowTooShort)]);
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
                assert_eq!(reason == Reason::TooLarge, !(own.release..=own.latest_start()).any(alone));
                if reason != Reason::TooLarge {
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
