//! Clause learning alone against brute force.

use std::sync::Arc;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::solver::Solver;
use super::tree::luby;
use crate::model::{Instance, Placement, Price, Profile, Schedule, Step, Task, check};
use crate::search::params::LearningParams;
use crate::search::problem::{LEFT_OUT, Problem};
use crate::testing::{brute_force, cases, magnified, small_instance, with_features};

/// Each search nearly alone, with restarts and reductions so frequent that small instances meet them.
fn variants() -> [LearningParams; 4] {
    let eager = LearningParams { restart_conflicts: 1, first_reduction: 2, reduction_growth: 1, ..Default::default() };
    [
        LearningParams { shares: [1.0, 0.0, 0.0], ..eager },
        LearningParams { shares: [0.0, 1.0, 0.0], ..eager },
        LearningParams { shares: [0.0, 1.0, 0.0], most_checkpoints: 3, root_rounds: 0, most_saved_bytes: 0, ..eager },
        LearningParams::default(),
    ]
}

/// The best profit of a schedule that runs all that is required, if there is one.
fn optimum(instance: &Instance) -> Option<i64> {
    let best = brute_force(instance);
    best.missing(instance).is_empty().then(|| best.profit(instance))
}

/// A small instance with some tasks repeated. The seed's lowest three bits pick the features.
fn instance(seed: u64) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed + 1);
    let mut instance = small_instance(seed, 8, 11);
    for task in (1..instance.tasks.len()).filter(|_| seed.is_multiple_of(3)) {
        let Task { profit, .. } = instance.tasks[task];
        instance.tasks[task] = Task { profit, ..instance.tasks[random.random_range(0..=task)] };
    }
    let mut instance = with_features(instance, seed);
    // The method is never given a price with gaps.
    if let (Some(price), Some((_, horizon))) = (&mut instance.price, instance.capacity.span()) {
        *price = Price::new((0..horizon).map(|start| Step {
            start,
            end: start + 1,
            value: price.cost(start, start + 1, 1),
        }));
    }
    instance
}

/// Runs until the solver is done or has had `most_work`. Returns the last profit and bound, and checks all on the way.
fn solve(instance: &Instance, params: LearningParams, most_work: u64) -> (Option<i64>, i64) {
    let mut solver = Solver::new(Arc::new(Problem::new(instance.clone())), params, 1).unwrap();
    let mut best = None;
    let mut work = 0;
    while !solver.is_over() && work < most_work {
        let bound = solver.bound();
        work += solver.step(&mut |starts| {
            let running = starts.iter().enumerate().filter(|&(_, &start)| start != LEFT_OUT);
            let schedule: Schedule = running.map(|(task, &start)| Placement { task, start }).collect();
            let profit = check(instance, &schedule).unwrap();
            assert!(schedule.missing(instance).is_empty() && best < Some(profit) && profit <= bound);
            best = Some(profit);
        });
        assert!(solver.bound() <= bound);
    }
    (best, solver.bound())
}

fn assert_proves(instance: &Instance, optimum: Option<i64>, seed: u64) {
    // A bound below this says that no schedule runs all that is required.
    let worst = |(index, task): (usize, &Task)| {
        let starts = if instance.price.is_some() { task.release..=task.latest_start() } else { 0..=0 };
        let alone = |start| check(instance, &Schedule { placements: vec![Placement { task: index, start }] }).ok();
        starts.filter_map(alone).fold(0, i64::min)
    };
    let least_profit: i64 = instance.tasks.iter().enumerate().map(worst).sum();
    for (variant, params) in variants().into_iter().enumerate() {
        let (profit, bound) = solve(instance, params, 2_000_000_000);
        assert_eq!(profit, optimum, "seed {seed}, variant {variant}");
        assert!(bound == optimum.unwrap_or(bound.min(least_profit - 1)), "seed {seed}, variant {variant}");
    }
}

#[test]
fn it_proves_the_optimum_with_every_combination_of_features() {
    let (mut infeasible, mut negative) = (0, 0);
    for seed in 0..cases(320) {
        let instance = instance(seed);
        let optimum = optimum(&instance);
        assert_proves(&instance, optimum, seed);
        infeasible += usize::from(optimum.is_none());
        negative += usize::from(optimum.is_some_and(|profit| profit < 0));
    }
    assert!(infeasible > 5 && negative > 5, "{infeasible} infeasible, {negative} negative");
}

#[test]
fn it_is_exact_with_huge_times_demands_and_profits() {
    for seed in 0..cases(80) {
        let small = instance(seed);
        let (huge, factor) = magnified(&small, seed);
        let optimum = optimum(&small).map(|optimum| optimum * factor);
        if huge.price.is_none() {
            assert_proves(&huge, optimum, seed);
            continue;
        }
        // Where each of 2³⁰ starts has its own cost, the gap may close too slowly to wait for.
        for params in variants() {
            let (profit, bound) = solve(&huge, params, 2_000_000);
            assert!(profit <= optimum && optimum <= Some(bound), "seed {seed}");
        }
    }
}

#[test]
fn it_tells_apart_totals_near_the_limit_that_differ_by_one() {
    for seed in (0..cases(80)).step_by(2) {
        let mut instance = instance(seed);
        instance.tasks.iter_mut().for_each(|task| task.profit += (1 << 50) - 1000);
        assert_proves(&instance, optimum(&instance), seed);
    }
}

/// Too large for brute force, and so with long searches. The plain and the guided search share few inferences.
#[test]
fn the_searches_agree_on_larger_instances() {
    for seed in 0..cases(12) {
        let instance = small_instance(seed, 16, 24);
        let [plain, guided, ..] =
            variants().map(|params| LearningParams { restart_conflicts: 5, first_reduction: 30, ..params });
        let (profit, bound) = solve(&instance, guided, u64::MAX);
        let (plain_profit, plain_bound) = solve(&instance, plain, 20_000_000);
        assert!(profit == Some(bound) && plain_profit <= profit && bound <= plain_bound, "seed {seed}");
    }
}

#[test]
fn identical_tasks_are_not_tried_in_every_order() {
    let task = Task { release: 0, deadline: 59, length: 3, demand: 2, profit: 1 };
    let instance = Instance::new(Profile::constant(0, 59, 3), vec![task; 30]);
    assert_eq!(solve(&instance, variants()[0], 50_000_000), (Some(19), 19));
}

#[test]
fn restarts_follow_lubys_sequence() {
    assert_eq!((0..15).map(luby).collect::<Vec<_>>(), [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
}
