//! Each method against brute force, alone, so that none can hide behind another.

use std::sync::Arc;

use super::dual::area::AreaMultipliers;
use super::dual::interval::IntervalMultipliers;
use super::dual::knapsack::KnapsackMultipliers;
use super::dual::rounds::MultiplierSearch;
use super::exact::branch_and_bound::{AlignedSearch, LeftShiftedSearch};
use super::exact::hitting_sets::{Event, HittingSetSearch};
use super::exact::sweep::slack::{Aim, SlackSweep};
use super::exact::sweep::{Sweep, rigid};
use super::incumbent::Incumbent;
use super::multipliers::grid::{Grid, finest_points};
use super::multipliers::intervals::{Interval, Intervals, ItemFinder};
use super::multipliers::{DualBound, whole_task_bound};
use super::params::{AnnealingParams, IntervalParams, KnapsackParams};
use super::presolve::Presolved;
use super::primal::annealing::{Annealer, Region};
use super::problem::{LEFT_OUT, Problem};
use crate::generate::{Family, GenerateOptions, generate};
use crate::model::{Instance, Placement, Profile, Schedule, Task, check};
use crate::testing::{brute_force, cases, magnified, optimum, small_instance, with_features};

/// The components of seeded instances with every combination of features, each with its seed and optimum. As in the
/// portfolio, the required jobs that the best schedule misses are given up.
fn components(count: u64, change: impl Fn(&mut Instance)) -> impl Iterator<Item = (u64, Arc<Problem>, i64)> {
    (0..cases(count)).flat_map(move |seed| {
        let mut instance = with_features(small_instance(seed, 8, 12), seed);
        change(&mut instance);
        let presolved = Presolved::new(&instance);
        let case = |component| {
            let plain = presolved.extract(component);
            let starts = starts_of(&plain, &brute_force(&plain));
            let missing = plain.jobs.required().filter(|&job| plain.running_member(job, &starts).is_none());
            let given_up: Vec<usize> = missing.map(|job| component.jobs.start + job).collect();
            let (problem, _) = presolved.extract_for_profit(component, &given_up);
            (seed, problem.clone(), optimum(&problem))
        };
        presolved.components.iter().map(case).collect::<Vec<_>>()
    })
}

fn starts_of(problem: &Problem, schedule: &Schedule) -> Vec<i64> {
    let mut starts = vec![LEFT_OUT; problem.tasks.len()];
    schedule.placements.iter().for_each(|placement| starts[placement.task] = placement.start);
    starts
}

/// The profit of a schedule, which must be valid and run everything required.
fn checked_profit(problem: &Problem, starts: &[i64]) -> i64 {
    let placed = starts.iter().enumerate().filter(|&(_, &start)| start != LEFT_OUT);
    let schedule: Schedule = placed.map(|(task, &start)| Placement { task, start }).collect();
    assert_eq!(schedule.missing(problem), []);
    check(problem, &schedule).unwrap()
}

fn evaluated(dual: Option<DualBound>) -> Arc<DualBound> {
    let mut dual = dual.unwrap();
    while !dual.is_evaluated() {
        dual.step();
    }
    Arc::new(dual)
}

fn after_a_round<P: MultiplierSearch>(mut multipliers: P) -> P {
    while !multipliers.descent().is_round_over() {
        multipliers.step();
    }
    multipliers
}

fn area_multipliers(problem: &Arc<Problem>) -> AreaMultipliers {
    after_a_round(AreaMultipliers::new(problem.clone(), Default::default()))
}

/// An area dual bound and a knapsack dual bound, the second on every `stride`th point.
fn duals(problem: &Arc<Problem>, stride: usize) -> [Arc<DualBound>; 2] {
    let area = area_multipliers(problem);
    let finest = finest_points(problem);
    let grid = Arc::new(Grid::new(problem, &finest, stride * finest.len().div_ceil(64)));
    let params = KnapsackParams { largest_capacity: 48, ..KnapsackParams::default() };
    let knapsack = after_a_round(KnapsackMultipliers::new(problem.clone(), grid, &area.settled(), params));
    [evaluated(area.dual()), evaluated(knapsack.dual())]
}

fn finish(problem: &Problem, sweep: &mut dyn Sweep) -> (Option<i64>, i64) {
    loop {
        sweep.step();
        if let Some(outcome) = sweep.outcome() {
            let (best, bound) = (outcome.best, outcome.bound);
            best.iter().for_each(|(profit, starts)| assert_eq!(checked_profit(problem, starts), *profit));
            return (best.map(|(profit, _)| profit), bound);
        }
    }
}

#[test]
fn no_dual_bound_is_below_the_optimum_and_knapsacks_are_tighter() {
    let (mut count, mut gaps) = (0.0, [0.0, 0.0]);
    for (seed, problem, optimum) in components(300, |_| ()) {
        for (gap, dual) in gaps.iter_mut().zip(duals(&problem, 1)) {
            assert!(dual.bound() >= optimum, "seed {seed}");
            *gap += 1.0 - optimum as f64 / dual.bound() as f64;
        }
        count += 1.0;
        let (huge, factor) = magnified(&problem, seed);
        for dual in duals(&Arc::new(Problem::new(huge)), 1 + seed as usize % 3) {
            assert!(dual.bound() >= optimum * factor, "seed {seed}, magnified");
        }
    }
    assert!(gaps[1] < gaps[0] && gaps[1] < 0.03 * count, "{gaps:?} in {count} cases");
}

/// A dual bound with knapsacks for the intervals that tasks always meet, and for others between every `stride`th point.
fn interval_bound(problem: &Arc<Problem>, stride: usize) -> Option<i64> {
    let (finest, params) = (finest_points(problem), IntervalParams { largest_capacity: 48, ..Default::default() });
    let stride = stride * finest.len().div_ceil(64);
    let between = |width: usize| {
        finest.windows(width + 2).step_by(stride).map(move |points| Interval { first: points[0], last: points[width] })
    };
    let met = problem.tasks.iter().filter_map(Interval::always_met_by);
    let chosen: Vec<Interval> = met.chain([0, 1, 3].into_iter().flat_map(between)).collect();
    let intervals = Intervals::new(ItemFinder::new(problem, params), &chosen, usize::MAX);
    let (grid, area) = (Grid::new(problem, &finest, stride), area_multipliers(problem).settled());
    let has_knapsacks = !intervals.knapsacks.is_empty();
    let multipliers = IntervalMultipliers::new(problem.clone(), grid, intervals, &area, &params);
    has_knapsacks.then(|| evaluated(after_a_round(multipliers).dual()).bound())
}

#[test]
fn no_interval_bound_is_below_the_optimum_and_most_meet_it() {
    let (mut count, mut met) = (0, 0);
    for (seed, problem, optimum) in components(400, |_| ()) {
        if let Some(bound) = interval_bound(&problem, 1 + seed as usize % 2) {
            assert!(bound >= optimum, "seed {seed}");
            (count, met) = (count + 1, met + usize::from(bound == optimum));
        }
        let (huge, factor) = magnified(&problem, seed);
        let bound = interval_bound(&Arc::new(Problem::new(huge)), 1 + seed as usize % 3);
        assert!(bound.is_none_or(|bound| bound >= optimum * factor), "seed {seed}, magnified");
    }
    assert!(count > 100 && 2 * met > count, "{met} of {count}");
}

#[test]
fn only_an_interval_shows_that_a_brief_task_has_no_place_beside_a_long_one() {
    let task = |length, demand| Task { release: 0, deadline: 100, length, demand, profit: 1000 };
    let problem = Arc::new(Problem::new(Instance::new(Profile::constant(0, 100, 2), vec![task(100, 1), task(1, 2)])));
    assert!(duals(&problem, 1).iter().all(|dual| dual.bound() > 1900));
    assert!((1000..1050).contains(&interval_bound(&problem, 50).unwrap()));
}

#[test]
fn the_slack_sweep_finds_the_optimum_or_refutes_the_target() {
    let mut overflows = 0;
    for (seed, problem, optimum) in components(300, |_| ()) {
        for dual in duals(&problem, 1 + seed as usize % 3) {
            let run =
                |width, aim| finish(&problem, &mut SlackSweep::new(problem.clone(), dual.clone(), width, aim).unwrap());
            assert_eq!(run(1 << 20, Aim::Prove { target: 1 }), (Some(optimum), optimum), "seed {seed}");
            assert_eq!(run(1 << 20, Aim::Prove { target: optimum }), (Some(optimum), optimum), "seed {seed}");
            assert_eq!(run(1 << 20, Aim::Prove { target: optimum + 1 }), (None, optimum), "seed {seed}");
            let (_, narrow_bound) = run(2, Aim::Prove { target: optimum / 2 });
            assert!(narrow_bound >= optimum, "seed {seed}");
            overflows += usize::from(narrow_bound > optimum);
            let aim = Aim::Improve { urgency: 0.1, foresight: 1.0 };
            // A narrow beam may lose a required job in every state.
            assert!(run(if problem.features().required { 1 << 20 } else { 2 }, aim).0.is_some(), "seed {seed}");
        }
    }
    assert!(overflows > 100);
}

fn stiffen(instance: &mut Instance) {
    instance.tasks.iter_mut().for_each(|task| task.deadline = task.release + task.length);
}

#[test]
fn the_relaxed_sweep_bounds_the_optimum_at_any_width_and_meets_it_when_wide() {
    let (mut loose, mut tightened, mut magnified_runs) = (0, 0, 0);
    let run = |problem: &Arc<Problem>, dual: &Arc<DualBound>, width| {
        let mut sweep = rigid::RelaxedSweep::new(problem.clone(), dual.clone(), width)?;
        Some(finish(problem, &mut sweep).1)
    };
    for (seed, problem, optimum) in components(600, stiffen) {
        for dual in duals(&problem, 1 + seed as usize % 3) {
            let bounds = [1, 2, 5, 1 << 10].map(|width| run(&problem, &dual, width).unwrap());
            assert!(bounds.iter().all(|&bound| bound >= optimum), "seed {seed}");
            assert!(bounds[3] == optimum || problem.features().bags, "seed {seed}");
            loose += usize::from(bounds[0] > optimum);
            tightened += usize::from(bounds[1] < dual.bound());
        }
        let (mut huge, factor) = magnified(&problem, seed);
        huge.tasks.iter_mut().for_each(|task| task.length = task.deadline - task.release);
        let huge = Arc::new(Problem::new(huge));
        for bound in duals(&huge, 1).iter().filter_map(|dual| run(&huge, dual, 1 + seed as usize % 4)) {
            assert!(bound >= optimum * factor, "seed {seed}, magnified");
            magnified_runs += 1;
        }
    }
    assert!(loose > 10 && tightened > 50 && magnified_runs > 50, "{loose}, {tightened}, {magnified_runs}");
}

#[test]
fn the_rigid_sweep_is_exact_when_wide_and_honest_when_narrow() {
    let mut narrowed = 0;
    for (seed, problem, optimum) in components(600, stiffen) {
        assert!(problem.is_rigid);
        let run = |sums, width| finish(&problem, &mut *rigid::sweep(problem.clone(), sums, width).unwrap());
        assert_eq!(run(None, 1 << 10), (Some(optimum), optimum), "seed {seed}");
        assert!(run(None, 2).1 >= optimum, "seed {seed}");
        let (profit, bound) = run(Some(evaluated(area_multipliers(&problem).dual()).summed_multipliers()), 2);
        assert!((profit.is_some() || problem.features().required) && bound >= optimum, "seed {seed}");
        narrowed += usize::from(bound > optimum);
    }
    assert!(narrowed > 50);
}

#[test]
fn the_rigid_sweep_holds_more_open_windows_than_a_word_has_bits() {
    for count in [100, 300] {
        let task = |k: i64| Task { release: k / 50, deadline: 10, length: 10 - k / 50, demand: 2, profit: k + 1 };
        let problem = Arc::new(Problem::new(Instance::new(
            crate::model::Profile::constant(0, 10, 5),
            (0..count).map(task).collect(),
        )));
        let outcome = finish(&problem, &mut *rigid::sweep(problem.clone(), None, 1 << 20).unwrap());
        assert_eq!(outcome, (Some(2 * count - 1), 2 * count - 1));
    }
}

#[test]
fn branch_and_bound_finds_the_optimum_on_any_horizon() {
    for (seed, problem, optimum) in components(600, |_| ()) {
        let (huge, factor) = magnified(&problem, seed);
        for (problem, optimum) in [(problem, optimum), (Arc::new(Problem::new(huge)), optimum * factor)] {
            if LeftShiftedSearch::FEATURES.covers(problem.features()) {
                let (mut search, mut best) = (LeftShiftedSearch::new(problem.clone()).unwrap(), 0);
                while !search.is_exhausted() {
                    search.step(best, &mut |starts| best = checked_profit(&problem, starts));
                }
                assert_eq!(best, optimum, "seed {seed}");
            }
            let (mut search, mut best) = (AlignedSearch::new(problem.clone()), 0);
            search.dual = (seed % 3 > 0).then(|| duals(&problem, 1)[seed as usize % 3 - 1].clone());
            while !search.is_exhausted() {
                search.step(best, &mut |starts| best = checked_profit(&problem, starts));
            }
            assert_eq!(best, optimum, "seed {seed}, aligned");
        }
    }
}

#[test]
fn annealing_stays_feasible_and_nearly_always_reaches_the_optimum() {
    let (mut runs, mut optimal) = (0, 0);
    for (seed, problem, optimum) in components(150, |_| ()) {
        let (huge, factor) = magnified(&problem, seed);
        // It starts from any schedule that runs what is required, and nothing else.
        let tasks = problem.tasks.iter().map(|task| Task { profit: 0, ..*task }).collect();
        let first = starts_of(&problem, &brute_force(&Instance { tasks, price: None, ..Instance::clone(&problem) }));
        let slot = Problem::new(huge.clone()).horizon() / problem.horizon();
        for (problem, optimum, slot) in [(problem, optimum, 1), (Arc::new(Problem::new(huge)), optimum * factor, slot)]
        {
            let mut annealer = Annealer::new(
                problem.clone(),
                Region::new(&problem, &[], 0, &Default::default()),
                area_multipliers(&problem).guide(None),
                seed,
                Default::default(),
            );
            annealer.schedule.load(&first.iter().map(|&start| (start * slot).max(LEFT_OUT)).collect::<Vec<_>>());
            for stage in 0..4 {
                annealer.run(f64::from(stage) / 3.0, 100_000);
                assert_eq!(checked_profit(&problem, &annealer.schedule.starts), annealer.schedule.profit);
            }
            assert_eq!(checked_profit(&problem, annealer.schedule.best()), annealer.schedule.best_profit());
            (runs, optimal) = (runs + 1, optimal + usize::from(annealer.schedule.best_profit() == optimum));
        }
    }
    assert!(optimal * 100 >= runs * 95, "{optimal} of {runs}");
}

#[test]
fn the_incumbent_keeps_what_each_worker_gains_in_its_region() {
    let options = GenerateOptions { family: Family::Cluster, tasks: 600, ..GenerateOptions::default() };
    let presolved = Arc::new(Presolved::new(&generate(&options).unwrap()));
    let (component, part) = presolved.components.iter().enumerate().max_by_key(|(_, part)| part.tasks.len()).unwrap();
    let problem = presolved.extract(part);
    let params = AnnealingParams { fewest_tasks_per_region: 100, most_on_borders: 0.5, ..AnnealingParams::default() };
    let (mut incumbent, mut profits) = (Incumbent::new(presolved.clone()), Vec::new());
    for worker in 0..3 {
        let region = Region::new(&problem, &[0.3, 0.7], worker, &params);
        let mut annealer = Annealer::new(problem.clone(), region, area_multipliers(&problem).guide(None), 1, params);
        annealer.run(0.5, 2_000_000);
        let moved = |&start: &i64| if start == LEFT_OUT { start } else { start + part.time.start };
        incumbent.offer(component, &annealer.schedule.best().iter().map(moved).collect::<Vec<_>>());
        profits.push(checked_profit(&problem, annealer.schedule.best()));
    }
    assert!(profits.iter().all(|&profit| profit > 0), "{profits:?}");
    assert_eq!(incumbent.records()[component].profit, profits.iter().sum::<i64>());
}

#[test]
fn whole_tasks_never_cut_off_the_optimum() {
    let mut tightened = 0;
    for (seed, problem, optimum) in components(2400, |_| ()) {
        let mut area = area_multipliers(&problem);
        for _ in 0..2 {
            let dual = evaluated(area.dual());
            let packed = whole_task_bound(&problem, &dual, optimum - (optimum * (seed as i64 % 3) / 2).min(500));
            let packed = packed.unwrap_or(i64::MAX);
            assert!(dual.bound() >= optimum && packed >= optimum, "seed {seed}");
            tightened += usize::from(packed < dual.bound());
            area.next_round();
            area = after_a_round(area);
        }
    }
    assert!(tightened > 100);
}

#[test]
fn hitting_sets_never_bound_below_the_optimum_and_reach_it_without_a_price() {
    for (seed, problem, optimum) in components(600, |_| ()) {
        let Some(mut search) = HittingSetSearch::new(problem.clone(), Default::default()) else {
            assert!(problem.best_earnings.iter().sum::<i64>() > 1 << 36);
            continue;
        };
        let starts = loop {
            let (_, event) = search.step(0);
            assert!(search.bound() >= optimum, "seed {seed}");
            if let Some(Event::Scheduled(starts)) = event {
                break starts;
            }
        };
        let profit = checked_profit(&problem, &starts);
        assert!(problem.price.is_some() || [profit, search.bound()] == [optimum; 2], "seed {seed}");
    }
}
