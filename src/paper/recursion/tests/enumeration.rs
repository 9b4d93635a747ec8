//! Pruning, memoisation, counts, losers and limits.

use std::cell::Cell;

use super::*;
use crate::model::{Placement, Schedule};
use crate::paper::recursion::Limit;
use crate::paper::recursion::trace::{Counts, Guesses};

#[test]
fn pruning_and_memoisation_on_or_off_give_the_same_profit() {
    let mut totals = [Counts::default(); 4];
    for seed in seeds(90) {
        // Unpruned, a class of five takes minutes on a longer path.
        let instance = [mixed_instance(seed, 4, 8), mixed_instance(seed, 6, 4), small_instance(seed, 5, 11)]
            [seed as usize / 3 % 3]
            .clone();
        let prepared =
            Prepared::new(&instance, [EXACT, Accuracy::Groups(2), Accuracy::Groups(3)][seed as usize % 3]).unwrap();
        let switches = [(true, true), (true, false), (false, true), (false, false)];
        let traces =
            switches.map(|(prunes, memoises)| enumerate(&prepared, Enumeration { prunes, memoises, ..EVERYTHING_ON }));
        for (trace, total) in traces.iter().zip(&mut totals) {
            assert_eq!(rounded_profits(trace), rounded_profits(&traces[0]), "seed {seed}");
            total.tried += trace.counts.tried;
            total.pruned += trace.counts.pruned;
            total.reused += trace.counts.reused;
        }
    }
    let [both, pruned, memoised, neither] = totals;
    assert!(
        both.tried < memoised.tried && pruned.tried < neither.tried && memoised.tried < neither.tried,
        "{totals:?}"
    );
    assert!(both.pruned > 0 && memoised.reused > 0 && pruned.reused == 0 && neither.reused == 0, "{totals:?}");
}

/// Pruning leaves little to reuse on the instances that can also be solved without it.
#[test]
fn memoisation_changes_no_profit_on_larger_instances_and_saves_guesses() {
    let (mut tried, mut reused) = ([0; 2], 0);
    for seed in seeds(40) {
        let instance = small_instance(seed, 16, 24);
        let prepared =
            Prepared::new(&instance, if seed.is_multiple_of(4) { Accuracy::Groups(3) } else { EXACT }).unwrap();
        let [with, without] =
            [true, false].map(|memoises| enumerate(&prepared, Enumeration { memoises, ..EVERYTHING_ON }));
        assert_eq!(rounded_profits(&with), rounded_profits(&without), "seed {seed}");
        tried = [tried[0] + with.counts.tried, tried[1] + without.counts.tried];
        reused += with.counts.reused;
    }
    assert!(reused > 0 && tried[0] < tried[1], "{reused} {tried:?}");
}

#[test]
fn a_guide_changes_no_rounded_profit_and_never_lowers_the_true_one() {
    for seed in seeds(150) {
        let instance = mixed_instance(seed, 7, 10);
        let prepared =
            Prepared::new(&instance, [EXACT, Accuracy::Groups(2), Accuracy::Groups(3)][seed as usize % 3]).unwrap();
        let guide = Guide { whole: brute_force(&instance), left_constrained: Vec::new() };
        let (helped, _) =
            with_all_guesses(&prepared, Some((&guide).into()), Enumeration::within(1 << 30), &|| false, &mut |_, _| ());
        assert!(
            checked(&prepared, &helped) >= checked(&prepared, &with_guided_guesses(&prepared, &guide)),
            "seed {seed}"
        );
        let runs = helped.ranges.iter().flat_map(|range| &range.runs);
        for (run, alone) in runs.zip(rounded_profits(&enumerate(&prepared, EVERYTHING_ON))) {
            assert!(
                if run.guesses == Guesses::All { run.rounded_profit == alone } else { run.profit >= alone },
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_guide_that_meets_the_bound_completes_the_enumeration_however_hard_it_is_to_find_again() {
    let mut random = random(3);
    let tasks: Vec<Task> =
        (0..60).map(|_| task(0, 64, random.random_range(5..30), random.random_range(1..40), 1)).collect();
    let place =
        |(task, details): (usize, &Task)| Placement { task, start: random.random_range(0..=details.latest_start()) };
    let whole: Schedule = tasks.iter().enumerate().map(place).collect();
    let mut instance = Instance::new(Profile::default(), tasks);
    instance.capacity = whole.load(&instance);
    let (prepared, guide) = (Prepared::new(&instance, EXACT).unwrap(), Guide { whole, left_constrained: Vec::new() });
    let (trace, limit) = with_all_guesses(&prepared, Some((&guide).into()), EVERYTHING_ON, &|| false, &mut |_, _| ());
    assert_eq!((checked(&prepared, &trace), limit, trace.ranges[0].chosen_run().guesses), (60, None, Guesses::Guided));
}

#[test]
fn equal_tasks_are_not_told_apart() {
    let tasks = [vec![task(1, 3, 2, 1, 1); 10], vec![task(0, 1, 1, 1, 5)]].concat();
    let instance = Instance::new(Profile::constant(0, 4, 10), tasks);
    let trace = enumerate(&Prepared::new(&instance, EXACT).unwrap(), Enumeration { prunes: false, ..EVERYTHING_ON });
    assert_eq!(trace.ranges[0].runs[0].nodes[0].counts.tried, 11, "0 to 10 of them cross, not 2¹⁰ sets");
}

#[test]
fn losers_are_the_next_best_guesses() {
    let tasks =
        vec![task(1, 3, 2, 1, 9), task(1, 4, 3, 1, 7), task(0, 3, 3, 1, 4), task(0, 4, 4, 1, 2), task(3, 4, 1, 1, 1)];
    let instance = Instance::new(Profile::constant(0, 4, 1), tasks);
    let trace = enumerate(&Prepared::new(&instance, EXACT).unwrap(), Enumeration::within(1 << 20));
    let root = &trace.ranges[0].runs[0].nodes[0];
    let losers: Vec<_> =
        root.losers.iter().map(|loser| (loser.boxes[0].start, loser.boxes[0].end, loser.profit)).collect();
    assert_eq!((root.profit, losers, root.losers_complete), (10, vec![(1, 4, 7), (0, 3, 5), (0, 4, 2)], true));
}

#[test]
fn a_limit_leaves_a_feasible_best_so_far() {
    let mut random = random(1);
    let mut crowded = |_| {
        let (length, release) = (random.random_range(2..=9), random.random_range(0..16));
        task(
            release,
            release + length + random.random_range(0..8),
            length,
            random.random_range(1..=6),
            random.random_range(20..99),
        )
    };
    let instance = Instance::new(Profile::constant(0, 32, 9), (0..20).map(&mut crowded).collect());
    let prepared = Prepared::new(&instance, EXACT).unwrap();
    let looks = Cell::new(0);
    let stopped_after = |allowed: u64| {
        looks.set(0);
        let (stop, mut told) = (|| looks.replace(looks.get() + 1) >= allowed, 0);
        let (trace, limit) = with_all_guesses(&prepared, None, EVERYTHING_ON, &stop, &mut |profit, _| told = profit);
        assert!(told <= checked(&prepared, &trace));
        (checked(&prepared, &trace), limit)
    };
    let ((best, limit), all_looks) = (stopped_after(u64::MAX), looks.get());
    assert_eq!((limit, stopped_after(0)), (None, (0, Some(Limit::Stopped))));
    let cut_short: Vec<_> = (1..12).map(|share| stopped_after(all_looks * share / 12)).collect();
    assert!(cut_short.iter().all(|&(_, limit)| limit == Some(Limit::Stopped)));
    assert!(
        cut_short.is_sorted_by_key(|&(profit, _)| profit) && (1..=best).contains(&cut_short[10].0),
        "{cut_short:?}"
    );
    let (trace, limit) = with_all_guesses(&prepared, None, Enumeration::within(2000), &|| false, &mut |_, _| ());
    assert!(limit == Some(Limit::Memory) && checked(&prepared, &trace) < best);
}
