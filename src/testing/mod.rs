//! What the tests of several modules share: a deliberately plain solver and small instances.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{Instance, Placement, Profile, Schedule, Step, Task};

/// An optimal schedule, by trying every start of every task. Times must not be negative.
pub fn brute_force(instance: &Instance) -> Schedule {
    fn best_from(instance: &Instance, index: usize, room: &mut [i64]) -> (i64, Vec<Placement>) {
        let Some(task) = instance.tasks.get(index) else { return (0, Vec::new()) };
        let mut best = best_from(instance, index + 1, room);
        for start in task.release..=task.latest_start() {
            let slots = start as usize..(start + task.length) as usize;
            if room[slots.clone()].iter().all(|&left| left >= task.demand) {
                room[slots.clone()].iter_mut().for_each(|left| *left -= task.demand);
                let (profit, mut placements) = best_from(instance, index + 1, room);
                room[slots].iter_mut().for_each(|left| *left += task.demand);
                if profit + task.profit > best.0 {
                    placements.push(Placement { task: index, start });
                    best = (profit + task.profit, placements);
                }
            }
        }
        best
    }
    let horizon = instance.tasks.iter().map(|task| task.deadline).max().unwrap_or(0);
    let mut room: Vec<i64> = (0..horizon).map(|time| instance.capacity.at(time)).collect();
    best_from(instance, 0, &mut room).1.into_iter().collect()
}

/// The optimal profit, by [`brute_force`].
pub fn optimum(instance: &Instance) -> i64 {
    brute_force(instance).profit(instance)
}

/// A crowded instance of 1 to `most_tasks` tasks on 1 to `most_slots` slots. The seed also picks
/// the kind: few classes or many, slack or none, a flat capacity or a ragged one.
pub fn small_instance(seed: u64, most_tasks: usize, most_slots: i64) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let slots = random.random_range(1..=most_slots).max(random.random_range(1..=most_slots));
    let count = random.random_range(1..=most_tasks).max(random.random_range(1..=most_tasks));
    let most_demand = [1, 2, 5, 20][random.random_range(0..4)];
    let most_profit = [1, 3, 50][random.random_range(0..3)];
    let (rigid, flat) = (random.random_bool(0.15), random.random_bool(0.4));
    let mut capacity = vec![random.random_range(most_demand..=2 * most_demand); slots as usize];
    if !flat {
        capacity.fill_with(|| random.random_range(most_demand / 2..=2 * most_demand));
    }
    let tasks = (0..count)
        .map(|_| {
            let length = random.random_range(1..=(slots * 2 / 3).max(1));
            let release = random.random_range(0..=slots - length);
            let deadline = if rigid { release + length } else { random.random_range(release + length..=slots) };
            let (demand, profit) = (random.random_range(1..=most_demand), random.random_range(1..=most_profit));
            Task { release, deadline, length, demand, profit }
        })
        .collect();
    Instance::new(Profile::from_slots(&capacity), tasks)
}

/// The same problem in huge numbers that share no divisor, and the factor by which every profit grew.
///
/// Lengths and demands shrink by less than a twentieth of the new unit, which lets nothing more fit
/// as long as there are fewer than twenty tasks.
pub fn magnified(instance: &Instance, seed: u64) -> (Instance, i64) {
    assert!(instance.tasks.len() < 20);
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let [slot, unit, factor] = [(); 3].map(|()| [1000, 1 << 30][random.random_range(0..2)]);
    let steps = instance.capacity.steps().iter();
    let steps = steps.map(|step| Step { start: step.start * slot, end: step.end * slot, value: step.value * unit });
    let magnify = |task: &Task| Task {
        release: task.release * slot,
        deadline: task.deadline * slot,
        length: task.length * slot - random.random_range(0..slot / 20),
        demand: task.demand * unit - random.random_range(0..unit / 20),
        profit: task.profit * factor,
    };
    (Instance::new(Profile::sum_of(steps), instance.tasks.iter().map(magnify).collect()), factor)
}

/// The number of seeds for a property test: `quick`, times `TWUFP_EFFORT` if that is set.
pub fn cases(quick: u64) -> u64 {
    quick * std::env::var("TWUFP_EFFORT").map_or(1, |effort| effort.parse().expect("TWUFP_EFFORT is a whole number"))
}
