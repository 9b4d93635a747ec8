//! Lemmas 4, 19 and 20.

use super::*;
use crate::model::{Step, augmentation};
use crate::paper::recursion::trace::{Aside, SetAside};
use crate::testing::optimum;

/// Demands and capacities spread over many powers of the base, and profits over a few.
fn spread_instance(seed: u64, powers: u32) -> Instance {
    let (mut instance, mut random) = (small_instance(seed, 6, 8), random(seed));
    for task in &mut instance.tasks {
        task.demand = random.random_range(8..16) << random.random_range(0..powers);
        task.profit <<= random.random_range(0..8);
    }
    let demands: Vec<i64> = instance.tasks.iter().map(|task| task.demand).collect();
    let highest = *demands.iter().max().unwrap();
    let slots = 0..instance.capacity.span().unwrap().1;
    let capacity = slots.map(|_| if random.random_bool(0.8) { highest } else { *demands.choose(&mut random).unwrap() });
    Instance { capacity: Profile::from_slots(&capacity.collect::<Vec<_>>()), ..instance }
}

#[test]
fn exactly_the_tasks_that_fit_nowhere_alone_are_set_aside_as_such() {
    for seed in seeds(300) {
        let mut instance = small_instance(seed, 8, 20);
        instance.tasks.iter_mut().for_each(|task| task.deadline += seed as i64 % 5 - 1);
        let prepared = Prepared::new(&instance, EXACT).unwrap();
        for (position, &task) in instance.tasks.iter().enumerate() {
            let fits = optimum(&Instance::new(instance.capacity.clone(), vec![task])) > 0;
            assert_eq!(
                prepared.set_aside.contains(&SetAside { task: position, reason: Aside::NeverFits }),
                !fits,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn lemmas_19_and_4_round_by_at_most_epsilon_and_keep_the_optimum_feasible() {
    let mut dropped = 0;
    for seed in seeds(300) {
        let (instance, groups) = (spread_instance(seed, 2), 2 + seed as i64 % 4);
        let prepared = Prepared::new(&instance, Accuracy::Groups(groups as u32)).unwrap();
        let small = prepared.set_aside.iter().filter(|aside| aside.reason == Aside::SmallProfit);
        let lost: i64 = small.map(|aside| instance.tasks[aside.task].profit).sum();
        assert!(lost * groups <= optimum(&instance), "seed {seed}");
        dropped += lost;
        for range in &prepared.partitions()[0].ranges {
            let (rounded, best) = (prepared.round(range), brute_force(&instance));
            let mut tasks = instance.tasks.clone();
            for &(position, class) in &rounded.tasks {
                let (task, class) = (&mut tasks[position], rounded.classes[class]);
                assert!(class.profit <= task.profit && task.profit * groups <= class.profit * (groups + 1));
                assert!(task.demand <= class.demand && class.demand * groups <= task.demand * (groups + 1));
                task.demand = class.demand;
            }
            let grown =
                instance.capacity.steps().iter().map(|&step| Step { value: rounded.augmented(step.value), ..step });
            assert!(rounded.growth <= Ratio::new(groups + 1, groups));
            assert!(crate::model::check(&Instance::new(Profile::sum_of(grown), tasks), &best).is_ok(), "seed {seed}");
        }
    }
    assert!(dropped > 0);
}

#[test]
fn lemma_20_ranges_are_solved_apart_and_united_within_the_augmentation() {
    let (mut united, mut overloaded) = (0, 0);
    for seed in seeds(300) {
        let (instance, groups) = (spread_instance(seed, 44), 2 + seed as i64 % 5);
        let prepared = Prepared::new(&instance, Accuracy::Groups(groups as u32)).unwrap();
        let trace = enumerate(&prepared, EVERYTHING_ON);
        let (profit, load) = (checked(&prepared, &trace), augmentation(&instance, &trace.schedule()).unwrap());
        assert!(load <= Ratio::new((groups + 1).pow(2), groups.pow(2)), "seed {seed}");
        if let Some(Ratio { numerator, denominator }) = prepared.guarantee() {
            assert!(optimum(&instance) * denominator <= profit * numerator, "seed {seed}");
        }
        if !trace.offsets.is_empty() {
            let mut deleted: Vec<usize> =
                prepared.partitions().into_iter().flat_map(|partition| partition.deleted).collect();
            deleted.sort_unstable();
            let seen =
                (0..instance.tasks.len()).filter(|&task| prepared.set_aside.iter().all(|aside| aside.task != task));
            assert_eq!(deleted, seen.collect::<Vec<_>>(), "each task is deleted by exactly one offset");
            assert_eq!(trace.offsets.iter().map(|offset| offset.profit).max(), Some(profit));
        }
        united += usize::from(trace.ranges.iter().filter(|range| range.chosen_run().profit > 0).count() > 1);
        overloaded += usize::from(load > Ratio::ONE && trace.ranges.iter().all(|range| range.growth == Ratio::ONE));
    }
    assert!(united > 0 && overloaded > 0, "{united} {overloaded}");
}

#[test]
fn three_magnitudes_give_the_ranges_worked_out_by_hand() {
    // nK = 6, so the demands have the magnitudes 0, 1 and 2. Offset 1 deletes the middle one and unites the others.
    let tasks = vec![task(0, 1, 1, 1, 10), task(0, 1, 1, 6, 16), task(0, 1, 1, 36, 25)];
    let instance = Instance::new(Profile::constant(0, 1, 36), tasks);
    let trace = enumerate(&Prepared::new(&instance, Accuracy::Groups(2)).unwrap(), EVERYTHING_ON);
    assert_eq!(
        trace.offsets.iter().map(|offset| (offset.profit, offset.chosen)).collect::<Vec<_>>(),
        [(16, false), (35, true)]
    );
    assert_eq!(trace.set_aside, [SetAside { task: 1, reason: Aside::BetweenRanges }]);
    assert_eq!((trace.ranges.len(), augmentation(&instance, &trace.schedule())), (2, Ok(Ratio::new(37, 36))));
}

#[test]
fn lemma_20_unites_a_lamp_and_an_oven_and_deletes_the_kettle_between_them() {
    let small = [task(0, 8, 6, 1, 4), task(0, 4, 4, 2, 4), task(2, 8, 4, 60, 6), task(0, 6, 3, 100, 6)];
    let large = [task(2, 6, 2, 2000, 3), task(0, 4, 4, 10_000, 9), task(4, 8, 4, 10_000, 9)];
    let instance = Instance::new(Profile::constant(0, 8, 10_000), [&small[..], &large].concat());
    let trace = enumerate(&Prepared::new(&instance, Accuracy::Groups(3)).unwrap(), EVERYTHING_ON);
    assert_eq!(trace.set_aside, [SetAside { task: 4, reason: Aside::BetweenRanges }]);
    assert_eq!((trace.ranges.len(), trace.schedule().profit(&instance), optimum(&instance)), (2, 38, 23));
    assert_eq!(augmentation(&instance, &trace.schedule()), Ok(Ratio::new(10_163, 10_000)));
}
