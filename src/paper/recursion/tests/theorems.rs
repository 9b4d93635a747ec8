//! Theorems 2 and 3, with no help from a guide; and Lemma 11, with one.

use std::collections::BTreeSet;

use super::*;
use crate::paper::recursion::boxes::pack_into_boxes;
use crate::paper::recursion::grouping::group_lengths;
use crate::paper::recursion::trace::{GuidePlacement, Interval};
use crate::testing::optimum;

/// The left-constrained optimum, from the paper's definition rather than from `Path`.
fn left_constrained_optimum(instance: &Instance, orientation: Orientation) -> i64 {
    let size = instance.capacity.span().unwrap().1.cast_unsigned().next_power_of_two().cast_signed();
    let mirror = orientation == Orientation::Mirrored;
    let clipped = |original: &Task| {
        let (release, deadline) = if mirror {
            (size - original.deadline, size - original.release)
        } else {
            (original.release, original.deadline)
        };
        let (mut own, mut latest) = (Interval { start: 0, end: size }, deadline);
        while !own.is_leaf() {
            match own.halves().into_iter().find(|half| half.start <= release && deadline <= half.end) {
                Some(half) => own = half,
                None => {
                    latest = own.middle() - 1 + original.length;
                    break;
                }
            }
        }
        Task { release, deadline: deadline.min(latest), ..*original }
    };
    let capacity: Vec<i64> =
        (0..size).map(|time| instance.capacity.at(if mirror { size - 1 - time } else { time })).collect();
    optimum(&Instance::new(Profile::from_slots(&capacity), instance.tasks.iter().map(clipped).collect()))
}

fn with_identical_windows(mut instance: Instance, seed: u64) -> Instance {
    let (slots, mut random) = (instance.capacity.span().unwrap().1, random(seed));
    let (release, deadline) = (random.random_range(0..=slots / 3), slots - random.random_range(0..=slots / 3));
    instance.tasks.iter_mut().for_each(|task| *task = Task { release, deadline, ..*task });
    instance
}

/// Numbers a thousand times as large and a little uneven, so that even a small ε rounds them.
fn with_close_values(instance: Instance, seed: u64) -> Instance {
    let mut random = random(seed);
    let mut close = |value: i64| 1000 * value + random.random_range(-30..=30);
    let tasks =
        instance.tasks.iter().map(|task| Task { demand: close(task.demand), profit: close(task.profit), ..*task });
    let slots = 0..instance.capacity.span().unwrap().1;
    Instance::new(
        Profile::from_slots(&slots.map(|time| 1000 * instance.capacity.at(time)).collect::<Vec<_>>()),
        tasks.collect(),
    )
}

#[test]
fn without_rounding_each_orientation_lies_between_its_left_constrained_optimum_and_the_optimum() {
    let (mut above, mut below) = (0, 0);
    for seed in seeds(400) {
        let instance = mixed_instance(seed, 6 + usize::from(seed % 2 == 0), 13);
        let prepared = Prepared::new(&instance, EXACT).unwrap();
        let (trace, best) = (enumerate(&prepared, EVERYTHING_ON), optimum(&instance));
        let profit = checked(&prepared, &trace);
        for orientation in [Orientation::Forward, Orientation::Mirrored] {
            let least = left_constrained_optimum(&instance, orientation);
            let run = trace.ranges.iter().flat_map(|range| &range.runs).find(|run| run.orientation == orientation);
            let earned = run.map_or(profit, |run| run.profit);
            assert!(
                least <= earned && earned <= profit && profit <= best,
                "seed {seed}: {least} {earned} {profit} {best}"
            );
            above += usize::from(least < earned);
            below += usize::from(earned < best);
        }
    }
    assert!(above > 0 && below > 0, "the instances are too easy: {above} {below}");
}

#[test]
fn one_orientation_alone_can_earn_less_than_half() {
    let instance =
        Instance::new(Profile::from_slots(&[0, 0, 0, 0, 1, 1, 1, 0]), vec![task(0, 7, 3, 1, 10), task(4, 5, 1, 1, 1)]);
    let prepared = Prepared::new(&instance, EXACT).unwrap();
    let trace = enumerate(&prepared, EVERYTHING_ON);
    assert_eq!((rounded_profits(&trace), checked(&prepared, &trace)), (vec![1, 10], 10));
}

#[test]
fn theorem_3_without_rounding_finds_the_optimum() {
    for seed in seeds(200) {
        let instance = with_identical_windows(mixed_instance(seed, 6, 11), seed);
        let prepared = Prepared::new(&instance, EXACT).unwrap();
        let trace = enumerate(&prepared, EVERYTHING_ON);
        assert!(trace.path.doubled || trace.ranges.is_empty());
        assert_eq!(checked(&prepared, &trace), optimum(&instance), "seed {seed}");
    }
}

#[test]
fn theorems_2_and_3_keep_the_guarantee_of_epsilon_with_rounding() {
    let (mut rounded, mut overloaded) = (0, 0);
    for seed in seeds(300) {
        let (epsilon, is_identical) =
            ([(1, 10), (1, 2), (1, 1), (5, 1)][seed as usize / 2 % 4], seed.is_multiple_of(3));
        let instance = with_close_values(mixed_instance(seed, 6, 11), seed);
        let instance = if is_identical { with_identical_windows(instance, seed) } else { instance };
        let prepared = Prepared::new(&instance, Accuracy::Epsilon(Ratio::new(epsilon.0, epsilon.1))).unwrap();
        let trace = enumerate(&prepared, EVERYTHING_ON);
        let plus = |whole: i64| Ratio::new(whole * epsilon.1 + epsilon.0, epsilon.1);
        let profit = check_augmented(&instance, &trace.schedule(), plus(1)).unwrap();
        let guarantee = prepared.guarantee().unwrap();
        assert!(guarantee <= plus(if is_identical && profit > 0 { 1 } else { 2 }));
        assert!(optimum(&instance) * guarantee.denominator <= profit * guarantee.numerator, "seed {seed}");
        rounded +=
            usize::from(trace.ranges.iter().any(|range| range.chosen_run().rounded_profit < range.chosen_run().profit));
        overloaded += usize::from(crate::model::check(&instance, &trace.schedule()).is_err());
    }
    assert!(rounded > 0 && overloaded > 0, "nothing was rounded: {rounded} {overloaded}");
}

/// The least share of a left-constrained schedule that is left after all steps, if Lemmas 5 and 7 each time meet the
/// number of tasks at which they lose most. Their losses are taken from running them.
fn share_kept_at_worst(groups: i64, height: u32) -> f64 {
    let placed = |task| GuidePlacement { task, class: 0, release: 0, start: 0, length: 2, artificial: false };
    let tasks = |count: i64| (0..count as usize).map(placed).collect();
    let kept = |count: i64, dropped: Vec<GuidePlacement>| 1.0 - dropped.len() as f64 / count as f64;
    let by_lemma_7 =
        (1..=3 * groups).map(|count| kept(count, group_lengths(tasks(count), groups).1)).fold(1.0, f64::min);
    let just_too_many = (0..=groups).map(|more| groups * groups + 1 + more);
    let by_lemma_5 =
        just_too_many.map(|count| kept(count, pack_into_boxes(tasks(count), groups).1)).fold(1.0, f64::min);
    let epsilon = 1.0 / groups as f64;
    let preprocessing = (1.0 - epsilon).powi(2) / (1.0 + epsilon);
    preprocessing * by_lemma_7.powi(height as i32 - 1) * by_lemma_5.min(by_lemma_7)
}

#[test]
fn lemma_10_the_chosen_k_keeps_the_guarantee_at_the_lemmas_worst_and_two_thirds_of_it_do_not() {
    for (slots, is_identical, epsilon) in
        [(4, false, 1), (16, false, 1), (16, true, 1), (64, false, 2), (1 << 12, true, 2)]
    {
        let tasks = vec![task(0, slots, 1, 1, 1), task(0, if is_identical { slots } else { 1 }, 1, 1, 1)];
        let instance = Instance::new(Profile::constant(0, slots, 1), tasks);
        let prepared = Prepared::new(&instance, Accuracy::Epsilon(Ratio::new(epsilon, 2))).unwrap();
        let (groups, epsilon) = (prepared.groups, epsilon as f64 / 2.0);
        let halves = if is_identical { 1.0 } else { 2.0 };
        let ratio = |groups| halves / share_kept_at_worst(groups, prepared.path.root().height());
        assert!(ratio(groups) <= halves + epsilon, "K = {groups} is too small on {slots} slots");
        assert!(ratio(2 * groups / 3) > halves + epsilon, "K = {groups} is far too large on {slots} slots");
        assert!((1.0 + 1.0 / groups as f64).powi(2) <= 1.0 + epsilon);
    }
}

#[test]
fn with_two_and_three_groups_all_guesses_earn_at_least_the_guided_ones_and_their_guarantee() {
    let (mut grouped, mut guaranteed) = (BTreeSet::new(), 0);
    for seed in seeds(200) {
        let instance = mixed_instance(seed, 7, 9);
        for groups in [2, 3] {
            let prepared = Prepared::new(&instance, Accuracy::Groups(groups)).unwrap();
            let (all, guided) = (enumerate(&prepared, EVERYTHING_ON), guided_by_optima(&prepared));
            assert!(all.offsets.is_empty());
            let pairs = rounded_profits(&all).into_iter().zip(rounded_profits(&guided));
            assert!(pairs.clone().all(|(all, guided)| all >= guided), "seed {seed}: {:?}", pairs.collect::<Vec<_>>());
            let nodes = guided.ranges.iter().flat_map(|range| &range.runs).flat_map(|run| &run.nodes);
            grouped.extend(nodes.flat_map(|node| &node.dropped).map(|dropped| dropped.kind));
            if let Some(Ratio { numerator, denominator }) = prepared.guarantee() {
                assert!(optimum(&instance) * denominator <= checked(&prepared, &all) * numerator, "seed {seed}");
                guaranteed += 1;
            }
        }
    }
    assert!(grouped.len() == 2 && guaranteed > 0, "Lemmas 5 and 7 must both have grouped: {grouped:?}");
}

#[test]
fn lemma_11_guided_guesses_earn_the_left_constrained_optimum_when_nothing_is_grouped() {
    for seed in seeds(300) {
        let instance = mixed_instance(seed, 6 + usize::from(seed % 2 == 0), 13);
        let trace = guided_by_optima(&Prepared::new(&instance, EXACT).unwrap());
        for run in trace.ranges.iter().flat_map(|range| &range.runs) {
            let best = if trace.path.doubled {
                optimum(&instance)
            } else {
                left_constrained_optimum(&instance, run.orientation)
            };
            assert_eq!(run.profit, best, "seed {seed}");
        }
    }
}
