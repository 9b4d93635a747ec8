//! The last touches to a schedule of the original instance.

use super::profile::Breakpoints;
use crate::model::{Instance, Placement, Profile, Schedule, Step, Stop};

/// The capacity less the load of `schedule`.
fn residual(instance: &Instance, schedule: &Schedule) -> Profile {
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

/// Adds every task that still fits, even one that earns nothing.
pub fn fill(instance: &Instance, schedule: &mut Schedule, stop: &dyn Stop) {
    if stop.should_stop() {
        return;
    }
    let mut residual = Breakpoints::new(&residual(instance, schedule));
    let mut waiting = absent(instance, schedule);
    waiting.sort_by_key(|&task| instance.tasks[task].profit == 0);
    for part in waiting.chunks(256).take_while(|_| !stop.should_stop()) {
        for &index in part {
            let task = &instance.tasks[index];
            if !task.is_free()
                && let Some(start) = residual.earliest_fit(task, task.release, task.latest_start())
            {
                residual.add(start, start + task.length, -task.demand);
                schedule.placements.push(Placement { task: index, start });
            }
        }
    }
}
