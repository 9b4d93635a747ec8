//! Lemma 17 and the worked optima, by a packer that knows nothing of the reduction.

use std::collections::BTreeSet;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{reduce, subsets, worked_problem};
use crate::model::{Instance, Placement, Profile, Schedule, Task, check};
use crate::paper::hardness::{Element, MatchingProblem, Reduction, Side};
use crate::testing::optimum;

/// A schedule of all of `waiting` under a capacity that never rises, if there is one.
///
/// Under such a capacity any schedule can be pushed left until each task starts at 0 or where
/// another ends, so it is enough to try every order of starting, each task as early as it fits.
fn pack(instance: &Instance, end: i64, waiting: &mut Vec<usize>, placed: &mut Vec<Placement>) -> bool {
    let last = placed.last().copied();
    let now = last.map_or(0, |last| last.start);
    if waiting.iter().any(|&task| now + instance.tasks[task].length > end) {
        return false;
    }
    for index in 0..waiting.len() {
        let task = waiting[index];
        let Some(start) = earliest_start(instance, end, task, now, placed) else { return false };
        if last.is_some_and(|last| last.start == start && last.task > task) {
            continue;
        }
        waiting.remove(index);
        placed.push(Placement { task, start });
        if pack(instance, end, waiting, placed) {
            return true;
        }
        placed.pop();
        waiting.insert(index, task);
    }
    waiting.is_empty()
}

fn earliest_start(instance: &Instance, end: i64, task: usize, now: i64, placed: &[Placement]) -> Option<i64> {
    let Task { length, demand, .. } = instance.tasks[task];
    let end_of = |placement: &Placement| placement.start + instance.tasks[placement.task].length;
    let load = |time| placed.iter().filter(|p| end_of(p) > time).map(|p| instance.tasks[p.task].demand).sum::<i64>();
    let mut start = now;
    while start + length <= end {
        if instance.capacity.within(start, start + length).all(|step| load(step.start) + demand <= step.value) {
            return Some(start);
        }
        start = placed.iter().map(end_of).filter(|&time| time > start).min()?;
    }
    None
}

fn packing(instance: &Instance, end: i64, tasks: &[usize]) -> Option<Schedule> {
    let mut placements = Vec::new();
    let schedule = pack(instance, end, &mut tasks.to_vec(), &mut placements).then_some(Schedule { placements })?;
    check(instance, &schedule).unwrap();
    Some(schedule)
}

/// Every set of eight tasks that fits in one bin.
fn full_bins(reduction: &Reduction) -> Vec<Vec<usize>> {
    let instance = reduction.instance();
    let fits = |tasks: &Vec<usize>| packing(instance, reduction.bin(0).1, tasks).is_some();
    subsets(instance.tasks.len()).filter(|tasks| tasks.len() == 8).filter(fits).collect()
}

#[test]
fn the_packer_agrees_with_brute_force() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(17);
    let mut fitting = 0;
    for _ in 0..1500 {
        let mut slots: Vec<i64> = (0..6).map(|_| random.random_range(3..=6)).collect();
        slots.sort_unstable_by(|a, b| b.cmp(a));
        let mut task = || {
            let (length, demand) = (random.random_range(1..=4), random.random_range(1..=3));
            Task { release: 0, deadline: 6, length, demand, profit: 1 }
        };
        let instance = Instance::new(Profile::from_slots(&slots), (0..5).map(|_| task()).collect());
        let fits = packing(&instance, 6, &[0, 1, 2, 3, 4]).is_some();
        assert_eq!(fits, optimum(&instance) == 5, "{instance:?}");
        fitting += usize::from(fits);
    }
    assert!((300..1200).contains(&fitting), "both answers must be common, but {fitting} of 1500 fit");
}

#[test]
fn lemma_17_of_all_sets_of_eight_tasks_only_those_of_a_triple_fit_and_so_the_worked_optimum_is_15() {
    let problem = worked_problem();
    let reduction = reduce(&problem);
    let tasks_of = |triple| -> Vec<usize> {
        let both = |element| [Side::Left, Side::Right].map(|side| reduction.task_of(element, side));
        problem.quadruple(triple).into_iter().flat_map(both).collect()
    };
    let full = full_bins(&reduction);
    assert_eq!(full, [0, 1, 2].map(tasks_of));

    // Nine tasks would hold two sets of eight with seven in common, and 16 tasks two with none.
    for (a, b) in [(0, 1), (0, 2), (1, 2)] {
        assert_eq!(full[a].iter().filter(|task| full[b].contains(task)).count(), 2);
    }
    assert_eq!(check(reduction.instance(), &reduction.schedule_of(&[0]).unwrap()), Ok(15));
    assert_eq!((reduction.unit(), reduction.instance().capacity.span()), (2_484_209, Some((0, 9_936_837))));
}

#[test]
fn the_smallest_worked_optimum_is_8() {
    let reduction = reduce(&MatchingProblem::new(1, vec![[1, 1, 1]]).unwrap());
    assert_eq!((reduction.unit(), reduction.instance().capacity.span()), (1_263_309, Some((0, 2_526_618))));
    assert_eq!(full_bins(&reduction), [(0..8).collect::<Vec<_>>()]);
    assert_eq!(check(reduction.instance(), &reduction.schedule_of(&[0]).unwrap()), Ok(8));
}

/// Each bin is offered the eight tasks of a triple and of three nodes, often its own, and keeps as many as fit.
#[test]
fn lemma_15_schedules_that_the_reduction_did_not_build_give_matchings_too() {
    let problem = MatchingProblem::new(3, vec![[1, 2, 3], [2, 1, 1], [3, 3, 2], [1, 1, 2]]).unwrap();
    let reduction = reduce(&problem);
    let instance = reduction.instance();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(15);
    let mut sizes = BTreeSet::new();
    for _ in 0..40 {
        let mut offers: Vec<[Element; 4]> = (0..3).map(|triple| problem.quadruple(triple)).collect();
        for _ in 0..random.random_range(0..3) {
            let [a, b, axis] = [3, 3, 4].map(|count| random.random_range(0..count));
            (offers[a][axis], offers[b][axis]) = (offers[b][axis], offers[a][axis]);
        }
        offers.shuffle(&mut random);
        let mut schedule = Schedule::default();
        for (bin, offer) in offers.iter().enumerate() {
            let both = |&element| [Side::Left, Side::Right].map(|side| reduction.task_of(element, side));
            let tasks: Vec<usize> = offer.iter().flat_map(both).collect();
            let packed =
                (0..=8).rev().find_map(|count| packing(instance, reduction.bin(0).1, &tasks[..count])).unwrap();
            let in_bin = |Placement { task, start }| Placement { task, start: start + reduction.bin(bin).0 };
            schedule.placements.extend(packed.placements.into_iter().map(in_bin));
        }
        let own = |offer: &[Element; 4]| (0..3).find(|&triple| problem.quadruple(triple) == *offer);
        let matching: Vec<usize> = offers.iter().filter_map(own).collect();
        assert!(schedule.placements.len() <= matching.len() + 7 * 3, "{offers:?}");
        sizes.insert(matching.len());
        assert_eq!(reduction.matching_of(&schedule), Ok(matching));
    }
    assert_eq!(sizes, BTreeSet::from([0, 1, 3]));
}
