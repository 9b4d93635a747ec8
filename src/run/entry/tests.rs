//! `size`, the explanation and the reasons, against trying every start of every task.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;
use crate::model::{Missing, Placement, Price, Profile, Step, Task};
use crate::size::{EnergyBound, Interval, Levelling};
use crate::testing::{cases, magnified, small_instance};

fn counted() -> SolveOptions {
    SolveOptions { time_limit: None, iterations: Some(500_000), ..SolveOptions::default() }
}

/// A small instance whose capacity is often short or absent. Every other one has bags.
fn crowded(seed: u64) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut instance = small_instance(seed, 7, 9);
    if random.random_bool(0.3) {
        instance.capacity = Profile::default();
    }
    if seed % 2 == 1 {
        instance.bags = (0..instance.tasks.len() as u32).map(|task| (task < 5).then_some(task / 3)).collect();
    }
    instance
}

/// The same with a price that has gaps, and with most tasks required.
fn demanding(seed: u64) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(!seed);
    let instance = Instance { capacity: small_instance(seed, 7, 9).capacity, ..crowded(seed) };
    let steps = (0..9).map(|start| Step { start, end: start + 1, value: random.random_range(-2..6) });
    let price = seed.is_multiple_of(3).then(|| Price::new(steps.filter(|step| step.value < 5)));
    let required = (0..instance.tasks.len()).map(|task| task == 0 || random.random_bool(0.7)).collect();
    Instance { price, required, ..instance }
}

/// The least capacity to add for one task of each of these `bags` to run where there is a price, if any does.
fn least_added(instance: &Instance, bags: &[Missing]) -> Option<i64> {
    fn lowest_peak(instance: &Instance, bags: &[Missing], excess: &mut [i64], best: &mut Option<i64>) {
        let peak = excess.iter().copied().fold(0, i64::max);
        if best.is_some_and(|best| best <= peak) {
            return;
        }
        let Some((&bag, rest)) = bags.split_first() else { return *best = Some(peak) };
        for (_, task) in instance.tasks.iter().enumerate().filter(|&(task, _)| Missing::of(instance, task) == bag) {
            let is_priced =
                |&start: &i64| instance.price.iter().all(|price| price.first_gap(start, start + task.length).is_none());
            for start in (task.release..=task.latest_start()).filter(is_priced) {
                let slots = start as usize..(start + task.length) as usize;
                excess[slots.clone()].iter_mut().for_each(|slot| *slot += task.demand);
                lowest_peak(instance, rest, excess, best);
                excess[slots].iter_mut().for_each(|slot| *slot -= task.demand);
            }
        }
    }
    let mut best = None;
    lowest_peak(instance, bags, &mut (0..9).map(|time| -instance.capacity.at(time)).collect::<Vec<_>>(), &mut best);
    best
}

fn all_bags(instance: &Instance) -> Vec<Missing> {
    Schedule::default().missing(&Instance { required: vec![true; instance.tasks.len()], ..instance.clone() })
}

fn sized(instance: Instance) -> SizeResult {
    size(&Document::new("", instance), &counted(), &|| false, &mut |_| ()).unwrap()
}

#[test]
fn size_equals_brute_force() {
    for seed in 0..cases(300) {
        let instance = crowded(seed);
        let (least, result) = (least_added(&instance, &all_bags(&instance)).unwrap(), sized(instance));
        assert_eq!((result.added, result.bound), (least, least), "seed {seed}");
    }
}

#[test]
fn size_is_proven_in_huge_numbers() {
    for seed in 0..cases(30) {
        let (instance, _) = magnified(&small_instance(seed, 5, 9), seed);
        assert_eq!(sized(instance).status(), Status::Optimal, "seed {seed}");
    }
}

#[test]
fn size_places_tasks_without_demand_and_lists_short_windows() {
    let task = |deadline, demand| Task { release: 0, deadline, length: 2, demand, profit: 0 };
    let tasks = vec![task(1, 9), task(2, 0), task(2, 7), task(2, 3)];
    let result =
        sized(Instance { bags: vec![None, Some(0), Some(0), None], ..Instance::new(Profile::default(), tasks) });
    assert_eq!(result.schedule.placements, [1, 3].map(|task| Placement { task, start: 0 }));
    assert_eq!((result.added, result.left_out), (3, vec![LeftOut { task: 0, reason: Reason::WindowTooShort }]));
    assert_eq!(sized(Instance::default()).added, 0);
}

#[test]
fn the_energy_bound_and_levelling_are_each_right_alone_and_mostly_tight() {
    let (mut best_intervals, mut best_peaks) = (0, 0);
    for seed in 0..300 {
        let instance = crowded(seed);
        let least = least_added(&instance, &all_bags(&instance)).unwrap();
        let problem = Problem::new(&instance, instance.tasks.iter().copied().enumerate());
        let mut energy = EnergyBound::new(&problem);
        energy.improve(0, u64::MAX, &|| false);
        let intervals = (0..9).flat_map(|start| (start + 1..=9).map(move |end| (start, end)));
        let highest = intervals.map(|(start, end)| Interval::new(&problem, start, end).bound()).fold(0, i64::max);
        assert!(problem.round_up(highest) <= least, "seed {seed}");
        best_intervals += usize::from(energy.best.bound().max(0) == highest);

        let mut levelling = Levelling::new(&problem, seed);
        levelling.improve(least, 100_000, &|| false);
        let residual = problem.restore(&levelling.best).residual(&instance);
        assert_eq!(residual.steps().iter().map(|step| -step.value).fold(0, i64::max), levelling.added, "seed {seed}");
        best_peaks += usize::from(levelling.added == least);
    }
    assert!(best_intervals >= 285 && best_peaks >= 285, "{best_intervals} and {best_peaks} of 300");
}

/// From an empty schedule and no proof, so that the explanation owes nothing to an earlier search.
#[test]
fn an_explanation_is_true() {
    let (mut clashes, mut complete) = (0, 0);
    for seed in 0..cases(300) {
        let instance = demanding(seed);
        let required = Schedule::default().missing(&instance);
        let document = Document::new("", instance.clone());
        let result = conclude(&document, Schedule::default(), Some(i64::MAX), &counted(), &|| false).unwrap();
        let Some(shortage) = result.shortage else {
            assert_eq!((least_added(&instance, &required), result.missing), (Some(0), Vec::new()), "seed {seed}");
            complete += 1;
            continue;
        };
        assert!(result.status == Status::Infeasible && least_added(&instance, &required) != Some(0), "seed {seed}");
        let alone = |bag: &Missing| least_added(&instance, &[*bag]);
        for bag in &required {
            let is_listed = shortage.unfit.iter().any(|&task| Missing::of(&instance, task) == *bag);
            assert_eq!(is_listed, alone(bag) != Some(0), "seed {seed}");
        }
        let possible: Vec<_> = required.iter().copied().filter(|bag| alone(bag).is_some()).collect();
        let least = least_added(&instance, &possible).unwrap();
        assert_eq!((shortage.least, shortage.enough.unwrap_or(0)), (least, least), "seed {seed}");

        let fitting: Vec<_> = required.iter().copied().filter(|bag| alone(bag) == Some(0)).collect();
        assert_eq!(shortage.clash.is_some(), least_added(&instance, &fitting) != Some(0), "seed {seed}");
        if let Some(clash) = shortage.clash {
            let bags: Vec<_> = clash.tasks.iter().map(|&task| Missing::of(&instance, task)).collect();
            assert!(least_added(&instance, &bags) > Some(0), "seed {seed}");
            clashes += 1;
        }
    }
    assert!(clashes > 50 && complete > 50, "{clashes} and {complete}");
}

#[test]
fn a_reason_is_true() {
    let mut kinds = std::collections::HashSet::new();
    for seed in 0..cases(600) {
        let instance = demanding(seed);
        let mut schedule = Schedule::default();
        fill(&instance, &mut schedule, &|| false);
        for LeftOut { task, reason } in left_out(&instance, &schedule) {
            let own = instance.tasks[task];
            let starts = || own.release..=own.latest_start();
            let least_cost = |others: &[Placement]| {
                let with = |start| others.iter().copied().chain([Placement { task, start }]).collect();
                let valid = starts().filter(|&start| model::check(&instance, &with(start)).is_ok());
                valid.map(|start| instance.cost(task, start)).min()
            };
            let lowest = |start| (start..start + own.length).map(|time| instance.capacity.at(time)).min().unwrap();
            let most_capacity = starts().map(lowest).max().unwrap();
            let is_true = match reason {
                Reason::TooLarge { capacity } => capacity == most_capacity && capacity < own.demand,
                Reason::NoPrice => most_capacity >= own.demand && least_cost(&[]).is_none(),
                Reason::OtherOfBag { task: other } => {
                    instance.bag(other) == instance.bag(task) && !schedule.absent(&instance).contains(&other)
                }
                Reason::CostsMore { cost } => least_cost(&[]) == Some(cost) && cost > own.profit,
                Reason::CrowdedOut { ref by, fits_at_a_loss, .. } => {
                    let loss = least_cost(&schedule.placements).map(|cost| cost > own.profit);
                    !by.is_empty() && least_cost(&[]).is_some() && loss == fits_at_a_loss.then_some(true)
                }
                Reason::WindowTooShort | Reason::OutOfTime => false,
            };
            assert!(is_true, "seed {seed}, task {task}: {reason:?}");
            kinds.insert(std::mem::discriminant(&reason));
        }
    }
    assert_eq!(kinds.len(), 5);
}
