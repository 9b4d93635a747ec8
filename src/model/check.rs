//! The one checker through which every schedule passes before it is shown.

use thiserror::Error;

use super::{Instance, Placement, Ratio, Schedule, Step};

/// The first thing found wrong with a schedule. Tasks are named by position, from 0.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum Violation {
    #[error("there is no task at position {task}")]
    UnknownTask { task: usize },
    #[error("the task at position {task} is scheduled twice")]
    ScheduledTwice { task: usize },
    #[error("the task at position {task} leaves its window when started at {start}")]
    OutsideWindow { task: usize, start: i64 },
    #[error("the load {load} exceeds the capacity {capacity} at time {time}")]
    OverCapacity { time: i64, load: i64, capacity: i64 },
    #[error("the task at position {task} runs at time {time}, which has no price")]
    NoPrice { task: usize, time: i64 },
    #[error("the tasks at positions {first} and {second} both run, but are of one bag")]
    SecondOfBag { first: usize, second: usize },
}

/// The net profit of `schedule`, if it keeps every window and bag, the priced time and the true capacity.
///
/// A schedule that lacks required tasks is still shown, so those are left to [`Schedule::missing`].
pub fn check(instance: &Instance, schedule: &Schedule) -> Result<i64, Violation> {
    check_augmented(instance, schedule, Ratio::ONE)
}

/// As [`check`], with `allowed` times the capacity.
pub fn check_augmented(instance: &Instance, schedule: &Schedule, allowed: Ratio) -> Result<i64, Violation> {
    check_placements(instance, schedule)?;
    let load = schedule.load(instance);
    for &step in load.steps() {
        for (time, capacity) in capacities_under(instance, step) {
            if capacity <= 0 || Ratio::new(step.value, capacity) > allowed {
                return Err(Violation::OverCapacity { time, load: step.value, capacity });
            }
        }
    }
    Ok(schedule.profit(instance))
}

/// The largest load ÷ capacity, and at least 1. Load where there is no capacity is a violation.
pub fn augmentation(instance: &Instance, schedule: &Schedule) -> Result<Ratio, Violation> {
    check_placements(instance, schedule)?;
    let mut largest = Ratio::ONE;
    for &step in schedule.load(instance).steps() {
        for (time, capacity) in capacities_under(instance, step) {
            if capacity <= 0 {
                return Err(Violation::OverCapacity { time, load: step.value, capacity });
            }
            largest = largest.max(Ratio::new(step.value, capacity));
        }
    }
    Ok(largest)
}

fn check_placements(instance: &Instance, schedule: &Schedule) -> Result<(), Violation> {
    let mut seen = vec![false; instance.tasks.len()];
    let mut chosen = vec![None; instance.bag_count()];
    for &Placement { task, start } in &schedule.placements {
        let window = instance.tasks.get(task).ok_or(Violation::UnknownTask { task })?;
        if std::mem::replace(&mut seen[task], true) {
            return Err(Violation::ScheduledTwice { task });
        }
        if start < window.release || start > window.latest_start() {
            return Err(Violation::OutsideWindow { task, start });
        }
        if let Some(first) = instance.bag(task).and_then(|bag| chosen[bag].replace(task)) {
            return Err(Violation::SecondOfBag { first, second: task });
        }
        // A task that takes no capacity pays nothing, and needs no price.
        let price = instance.price.as_ref().filter(|_| !window.is_free());
        if let Some(time) = price.and_then(|price| price.first_gap(start, start + window.length)) {
            return Err(Violation::NoPrice { task, time });
        }
    }
    Ok(())
}

/// Each capacity under a step of load, with the time from which it holds. None under no load.
fn capacities_under(instance: &Instance, load: Step) -> impl Iterator<Item = (i64, i64)> + '_ {
    let (first, last) = instance.capacity.span().unwrap_or((load.end, load.end));
    let before = (load.start < first).then_some((load.start, 0));
    let after = (load.end > last).then_some((last.max(load.start), 0));
    let inside = instance.capacity.within(load.start, load.end).map(|step| (step.start, step.value));
    before.into_iter().chain(inside).chain(after).filter(move |_| load.value > 0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Missing, Price, Profile, Task};

    fn starts(starts: &[(usize, i64)]) -> Schedule {
        starts.iter().map(|&(task, start)| Placement { task, start }).collect()
    }

    #[test]
    fn each_kind_of_violation_is_found() {
        let task = Task { release: -1, deadline: 5, length: 2, demand: 2, profit: 3 };
        let instance = Instance::new(Profile::from_slots(&[3, 3, 2, 2]), vec![task; 2]);
        let verdict = |placements: &[(usize, i64)]| check(&instance, &starts(placements));
        assert_eq!(verdict(&[(0, 0), (1, 2)]), Ok(6));
        assert_eq!(verdict(&[(2, 0)]), Err(Violation::UnknownTask { task: 2 }));
        assert_eq!(verdict(&[(0, 0), (0, 2)]), Err(Violation::ScheduledTwice { task: 0 }));
        assert_eq!(verdict(&[(0, 4)]), Err(Violation::OutsideWindow { task: 0, start: 4 }));
        assert_eq!(verdict(&[(0, -2)]), Err(Violation::OutsideWindow { task: 0, start: -2 }));
        assert_eq!(verdict(&[(0, -1)]), Err(Violation::OverCapacity { time: -1, load: 2, capacity: 0 }));
        assert_eq!(verdict(&[(0, 3)]), Err(Violation::OverCapacity { time: 4, load: 2, capacity: 0 }));
        assert_eq!(verdict(&[(0, 0), (1, 1)]), Err(Violation::OverCapacity { time: 1, load: 4, capacity: 3 }));

        let overlapping = starts(&[(0, 0), (1, 1)]);
        assert_eq!(augmentation(&instance, &overlapping), Ok(Ratio::new(4, 3)));
        assert_eq!(check_augmented(&instance, &overlapping, Ratio::new(4, 3)), Ok(6));
        assert!(check_augmented(&instance, &overlapping, Ratio::new(133, 100)).is_err());
    }

    #[test]
    fn prices_bags_and_required_tasks_are_honoured() {
        let task = Task { release: 0, deadline: 6, length: 2, demand: 2, profit: 3 };
        let instance = Instance {
            price: Some(Price::new([Step { start: 0, end: 1, value: 4 }, Step { start: 1, end: 5, value: -1 }])),
            bags: vec![Some(0), None, Some(0)],
            required: vec![true, true, false],
            ..Instance::new(Profile::constant(0, 6, 9), vec![task; 3])
        };
        let verdict = |placements: &[(usize, i64)]| check(&instance, &starts(placements));
        assert_eq!(verdict(&[(0, 0)]), Ok(-3));
        assert_eq!(verdict(&[(0, 0), (1, 3)]), Ok(4));
        assert_eq!(verdict(&[(1, 4)]), Err(Violation::NoPrice { task: 1, time: 5 }));
        assert_eq!(verdict(&[(2, 0), (0, 3)]), Err(Violation::SecondOfBag { first: 2, second: 0 }));
        assert_eq!(starts(&[]).missing(&instance), [Missing::Bag(0), Missing::Task(1)]);
        assert_eq!(starts(&[(2, 0)]).missing(&instance), [Missing::Task(1)]);
    }
}
