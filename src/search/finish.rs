//! The last touches to a schedule of the original instance: tasks that still fit are added, and tasks that can start
//! earlier at no extra cost do. Neither makes the schedule worse.

use super::presolve::usable_capacity;
use super::problem::Jobs;
use super::profile::Residual;
use crate::model::{Features, Instance, Placement, Schedule, Stop};

/// How many tasks are offered a place between two looks at the stop condition.
const BATCH: usize = 256;

/// Adds and moves tasks until nothing changes.
///
/// `stop` may cut short the adding of tasks, but not the moving. The paper's problem asks for no moving.
pub fn fill(instance: &Instance, schedule: &mut Schedule, stop: &dyn Stop) {
    let is_moving = instance.features() != Features::NONE;
    if !is_moving && stop.should_stop() {
        return;
    }
    let loads = schedule.placements.iter().map(|placement| placement.load(&instance.tasks));
    let mut residual = Residual::sparse(&usable_capacity(instance).less(loads));
    let jobs = Jobs::new(instance);
    add_tasks(instance, &jobs, schedule, &mut residual, stop);
    while is_moving && move_earlier(instance, schedule, &mut residual) {
        add_tasks(instance, &jobs, schedule, &mut residual, stop);
    }
}

/// Adds each task that fits and is required or loses nothing, at its cheapest start.
fn add_tasks(instance: &Instance, jobs: &Jobs, schedule: &mut Schedule, residual: &mut Residual, stop: &dyn Stop) {
    let mut is_running = vec![false; jobs.count()];
    schedule.placements.iter().for_each(|placement| is_running[jobs.of(placement.task)] = true);
    let is_waiting = |&task: &usize| !is_running[jobs.of(task)] && !instance.tasks[task].is_free();
    let mut waiting: Vec<usize> = (0..instance.tasks.len()).filter(is_waiting).collect();
    waiting.sort_by_key(|&task| (!jobs.is_required(jobs.of(task)), instance.tasks[task].profit == 0));
    for &index in waiting.chunks(BATCH).take_while(|_| !stop.should_stop()).flatten() {
        let (task, job) = (&instance.tasks[index], jobs.of(index));
        if !is_running[job]
            && let Some((start, cost)) =
                residual.cheapest_fit(task, instance.price.as_ref(), task.release, task.latest_start())
            && (cost <= task.profit || jobs.is_required(job))
        {
            residual.add(start, start + task.length, -task.demand);
            schedule.placements.push(Placement { task: index, start });
            is_running[job] = true;
        }
    }
}

/// Moves each task in turn to the earliest of its cheapest starts that are no later. Returns whether any moved.
fn move_earlier(instance: &Instance, schedule: &mut Schedule, residual: &mut Residual) -> bool {
    schedule.placements.sort_by_key(|placement| placement.start);
    let mut has_moved = false;
    for Placement { task, start } in &mut schedule.placements {
        let task = &instance.tasks[*task];
        if *start > task.release {
            residual.add(*start, *start + task.length, task.demand);
            let fit = residual.cheapest_fit(task, instance.price.as_ref(), task.release, *start);
            let (earliest, _) = fit.expect("a task fits where it was");
            residual.add(earliest, earliest + task.length, -task.demand);
            has_moved |= std::mem::replace(start, earliest) != earliest;
        }
    }
    has_moved
}
