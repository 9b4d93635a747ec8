//! Shrinks an instance without changing its optimum.
//!
//! Tasks that never fit or earn nothing go, and free ones are placed. Windows are trimmed to the
//! starts that fit alone. What remains falls into *components* of time that share no task. Each is
//! scaled down by itself, and they are laid end to end from time 0, with the tasks in order of release.

use std::ops::Range;
use std::sync::Arc;

use num_integer::gcd;

use super::profile::Breakpoints;
use crate::model::{Instance, Placement, Profile, Schedule, Step, Task};

/// The start of a task that is not scheduled. Presolved times are never negative.
pub const LEFT_OUT: i64 = -1;

/// Tasks whose windows meet no others.
#[derive(Clone, Debug)]
pub struct Component {
    pub tasks: Range<usize>,
    pub time: Range<i64>,
    /// Divides every profit, so a bound can be rounded down to a multiple of it.
    pub profit_unit: i64,
    /// The original length of one slot.
    time_unit: i64,
}

/// A presolved instance, and the way back to the original.
pub struct Presolved {
    pub instance: Arc<Instance>,
    pub components: Vec<Component>,
    /// What the free tasks earn.
    pub free_profit: i64,
    free: Vec<Placement>,
    /// For each task, the original one at its earliest start.
    origins: Vec<Placement>,
}

impl Presolved {
    pub fn new(original: &Instance) -> Self {
        let capacity = Breakpoints::new(&original.capacity);
        let peak = original.capacity.peak();
        let (mut free, mut kept) = (Vec::new(), Vec::new());
        for (index, task) in original.tasks.iter().enumerate().filter(|(_, task)| task.release <= task.latest_start()) {
            if task.is_free() {
                free.push(Placement { task: index, start: task.release });
            } else if task.profit > 0 && task.demand <= peak {
                kept.extend(capacity.earliest_fit(task, task.release, task.latest_start()).map(|start| (start, index)));
            }
        }
        kept.sort_unstable();
        let trim = |&(release, index): &(i64, usize)| {
            let task = &original.tasks[index];
            let last = capacity.latest_fit(task, release, task.latest_start()).unwrap_or(release);
            Task { release, deadline: last + task.length, ..*task }
        };
        let mut tasks: Vec<Task> = kept.iter().map(trim).collect();

        let (mut components, mut steps) = (Vec::<Component>::new(), Vec::new());
        for range in independent_ranges(&tasks) {
            let from = components.last().map_or(0, |component| component.time.end);
            let tasks = &mut tasks[range.clone()];
            let (mut own_steps, time_unit) = shrink(tasks, &original.capacity);
            tasks
                .iter_mut()
                .for_each(|task| (task.release, task.deadline) = (task.release + from, task.deadline + from));
            own_steps.iter_mut().for_each(|step| (step.start, step.end) = (step.start + from, step.end + from));
            let time = from..own_steps.last().map_or(from, |step| step.end);
            let profit_unit = tasks.iter().fold(0, |unit, task| common_divisor(unit, task.profit));
            components.push(Component { tasks: range, time, profit_unit, time_unit });
            steps.append(&mut own_steps);
        }
        Self {
            instance: Arc::new(Instance::new(Profile::sum_of(steps), tasks)),
            components,
            free_profit: free.iter().map(|placement| original.tasks[placement.task].profit).sum(),
            free,
            origins: kept.into_iter().map(|(start, task)| Placement { task, start }).collect(),
        }
    }

    /// The original instance's schedule for these starts.
    pub fn restore(&self, starts: &[i64]) -> Schedule {
        let placed = self.components.iter().flat_map(|component| {
            component.tasks.clone().filter(|&task| starts[task] != LEFT_OUT).map(move |task| {
                let delay = (starts[task] - self.instance.tasks[task].release) * component.time_unit;
                Placement { start: self.origins[task].start + delay, ..self.origins[task] }
            })
        });
        self.free.iter().copied().chain(placed).collect()
    }

    /// One component as an instance of its own, from time 0.
    pub fn extract(&self, component: &Component) -> Arc<Instance> {
        if self.components.len() == 1 {
            return self.instance.clone();
        }
        let from = component.time.start;
        let steps = self.instance.capacity.within(from, component.time.end);
        let shift = |task: &Task| Task { release: task.release - from, deadline: task.deadline - from, ..*task };
        Arc::new(Instance::new(
            Profile::sum_of(steps.map(|step| Step { start: step.start - from, end: step.end - from, ..step })),
            self.instance.tasks[component.tasks.clone()].iter().map(shift).collect(),
        ))
    }
}

/// Whether no window has slack.
pub fn is_rigid(tasks: &[Task]) -> bool {
    tasks.iter().all(|task| task.release == task.latest_start())
}

fn common_divisor(so_far: i64, number: i64) -> i64 {
    if so_far == 1 { 1 } else { gcd(so_far, number) }
}

fn independent_ranges(tasks: &[Task]) -> Vec<Range<usize>> {
    let (mut ranges, mut reach) = (Vec::<Range<usize>>::new(), i64::MIN);
    for (index, task) in tasks.iter().enumerate() {
        match ranges.last_mut() {
            Some(range) if task.release < reach => range.end += 1,
            _ => ranges.push(index..index + 1),
        }
        reach = reach.max(task.deadline);
    }
    ranges
}

/// Scales one component and moves it to time 0. Returns its capacity and the length of its slots.
fn shrink(tasks: &mut [Task], capacity: &Profile) -> (Vec<Step>, i64) {
    let from = tasks[0].release;
    let to = tasks.iter().map(|task| task.deadline).max().unwrap_or(from);
    let demand_unit = tasks.iter().fold(0, |unit, task| common_divisor(unit, task.demand));
    tasks.iter_mut().for_each(|task| task.demand /= demand_unit);
    let total_demand: i64 = tasks.iter().map(|task| task.demand).sum();
    let scale = |step: Step| Step { value: (step.value / demand_unit).clamp(0, total_demand), ..step };
    let capacity = Profile::sum_of(capacity.within(from, to).map(scale));
    let changes = || capacity.steps().iter().map(|step| step.start);
    let retime = |slot_of: &dyn Fn(i64) -> i64, tasks: &mut [Task]| -> Vec<Step> {
        for task in tasks {
            let (release, end) = (slot_of(task.release), slot_of(task.release + task.length));
            *task = Task { release, deadline: slot_of(task.deadline), length: end - release, ..*task };
        }
        capacity
            .steps()
            .iter()
            .map(|step| Step { start: slot_of(step.start), end: slot_of(step.end), ..*step })
            .collect()
    };
    if is_rigid(tasks) {
        // The load can only pass the capacity where a task begins or the capacity changes.
        let mut moments: Vec<i64> = tasks.iter().map(|task| task.release).chain(changes()).collect();
        moments.sort_unstable();
        moments.dedup();
        return (retime(&|time| moments.partition_point(|&moment| moment < time) as i64, tasks), 1);
    }
    // Some optimum starts each task at a release, a change of capacity or an end, so deadlines may round down.
    let times = tasks.iter().flat_map(|task| [task.release - from, task.length]).chain(changes().map(|at| at - from));
    let time_unit = times.fold(0, common_divisor);
    (retime(&|time| (time - from) / time_unit, tasks), time_unit)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::check;
    use crate::testing::{brute_force, optimum, small_instance};

    #[test]
    fn presolving_keeps_the_optimum_and_the_way_back() {
        for seed in 0..600 {
            let small = small_instance(seed, 6, 10);
            let stretched = |time: i64| 7 * time - 30;
            let steps = small.capacity.steps().iter();
            let steps = steps.map(|step| Step {
                start: stretched(step.start),
                end: stretched(step.end),
                value: 3 * step.value + 2,
            });
            let widen = |task: &Task| Task {
                release: stretched(task.release),
                deadline: stretched(task.deadline) + (seed % 7) as i64,
                length: 7 * task.length,
                demand: 3 * task.demand,
                ..*task
            };
            let original = Instance::new(Profile::sum_of(steps), small.tasks.iter().map(widen).collect());
            let presolved = Presolved::new(&original);
            assert!(presolved.instance.capacity.span().is_none_or(|(start, end)| start == 0 && end <= 10));
            let mut starts = vec![LEFT_OUT; presolved.instance.tasks.len()];
            brute_force(&presolved.instance).placements.iter().for_each(|placed| starts[placed.task] = placed.start);
            assert_eq!(check(&original, &presolved.restore(&starts)), Ok(optimum(&small)), "seed {seed}");
        }
    }
}
