//! Seeded property tests against brute force. `TWUFP_CASES=5000 cargo test recursion` runs that many of each.

mod counting;
mod enumeration;
mod example;
mod extremes;
mod lemmas;
mod literal;
mod preprocessing;
mod theorems;
mod trace;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Accuracy, Enumeration, Guide, Orientation, Prepared, Trace, with_all_guesses, with_guided_guesses};
use crate::model::{Instance, Profile, Ratio, Task, check_augmented};
use crate::testing::{brute_force, small_instance};

/// So many groups that nothing is rounded, dropped or grouped.
const EXACT: Accuracy = Accuracy::Groups(1 << 20);
const EVERYTHING_ON: Enumeration =
    Enumeration { prunes: true, memoises: true, finds_losers: false, memory_limit: 1 << 30 };

fn seeds(quick: u64) -> std::ops::Range<u64> {
    0..std::env::var("TWUFP_CASES").map_or(quick, |cases| cases.parse().expect("TWUFP_CASES is a number"))
}

fn random(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

fn task(release: i64, deadline: i64, length: i64, demand: i64, profit: i64) -> Task {
    Task { release, deadline, length, demand, profit }
}

/// Every other instance has one or two classes, wide windows and capacity for many, so that lemmas have to group.
fn mixed_instance(seed: u64, most_tasks: usize, most_slots: i64) -> Instance {
    if seed.is_multiple_of(2) {
        return small_instance(seed, most_tasks, most_slots);
    }
    let mut random = random(seed);
    let (slots, classes) = (random.random_range(most_slots / 2..=most_slots), if seed % 6 == 1 { 2 } else { 1 });
    let (height, longest) = (random.random_range(1..=most_tasks as i64), random.random_range(1..=slots));
    // Tasks released before there is any capacity have to go right.
    let (opening, shortest) = (random.random_range(0..=slots / 3), random.random_range(1..=longest));
    let mut at = |time| match (time < opening, random.random_bool(0.15)) {
        (true, _) => 0,
        (false, true) => random.random_range(0..=height),
        (false, false) => height,
    };
    let capacity: Vec<i64> = (0..slots).map(&mut at).collect();
    let tasks = (0..most_tasks).map(|_| {
        let length = random.random_range(shortest / 2 + 1..=longest);
        let release = random.random_range(0..=(slots - length) / 3);
        let deadline = random.random_range(release + length..=2 * slots).min(slots);
        task(release, deadline, length, 1, random.random_range(1..=classes))
    });
    Instance::new(Profile::from_slots(&capacity), tasks.collect())
}

/// The true profit of the trace's schedule, which must pass the checker.
fn checked(prepared: &Prepared, trace: &Trace) -> i64 {
    let is_rounded = trace.ranges.len() > 1 || trace.ranges.iter().any(|range| range.growth > Ratio::ONE);
    let allowed = if is_rounded { prepared.allowed_augmentation() } else { Ratio::ONE };
    check_augmented(prepared.instance, &trace.schedule(), allowed)
        .unwrap_or_else(|error| panic!("{error}: {prepared:?}"))
}

/// All guesses, with no guide.
fn enumerate(prepared: &Prepared, enumeration: Enumeration) -> Trace {
    let (trace, limit) = with_all_guesses(prepared, None, enumeration, &|| false, &mut |_, _| ());
    assert_eq!(limit, None);
    checked(prepared, &trace);
    trace
}

/// Guided by optimal schedules of the instance and of its left-constrained forms.
fn guided_by_optima(prepared: &Prepared) -> Trace {
    let optimum = |&orientation: &Orientation| (orientation, brute_force(&prepared.left_constrained(orientation)));
    let left_constrained = prepared.orientations().iter().map(optimum).collect();
    let trace = with_guided_guesses(prepared, &Guide { whole: brute_force(prepared.instance), left_constrained });
    checked(prepared, &trace);
    trace
}

fn rounded_profits(trace: &Trace) -> Vec<i64> {
    trace.ranges.iter().flat_map(|range| &range.runs).map(|run| run.rounded_profit).collect()
}
