//! Each method against brute force, alone, so that none can hide behind another.

use std::sync::Arc;

use super::dual::area::AreaMultipliers;
use super::dual::fluid::FluidMultipliers;
use super::dual::knapsack::KnapsackMultipliers;
use super::dual::rounds::MultiplierSearch;
use super::exact::branch_and_bound::LeftShiftedSearch;
use super::exact::hitting_sets::{Event, HittingSetSearch};
use super::exact::sweep::slack::{Aim, SlackSweep};
use super::exact::sweep::{Sweep, rigid};
use super::multipliers::grid::{Grid, finest_points};
use super::multipliers::{DualBound, whole_task_bound};
use super::presolve::{LEFT_OUT, Presolved, is_rigid};
use super::primal::annealing::Annealer;
use crate::model::{Instance, Placement, Task, check};
use crate::testing::{cases, magnified, optimum, small_instance};

/// The components of seeded instances, each with its seed and optimum.
fn components(count: u64, change: impl Fn(&mut Instance)) -> impl Iterator<Item = (u64, Arc<Instance>, i64)> {
    (0..cases(count)).flat_map(move |seed| {
        let mut instance = small_instance(seed, 8, 12);
        change(&mut instance);
        let presolved = Presolved::new(&instance);
        let parts: Vec<_> = presolved.components.iter().map(|component| presolved.extract(component)).collect();
        parts.into_iter().map(move |part| (seed, part.clone(), optimum(&part)))
    })
}

fn checked_profit(instance: &Instance, starts: &[i64]) -> i64 {
    let placed = starts.iter().enumerate().filter(|&(_, &start)| start != LEFT_OUT);
    check(instance, &placed.map(|(task, &start)| Placement { task, start }).collect()).unwrap()
}

fn evaluated(dual: Option<DualBound>) -> Arc<DualBound> {
    let mut dual = dual.unwrap();
    while !dual.is_evaluated() {
        dual.step();
    }
    Arc::new(dual)
}

fn after_a_round<P: MultiplierSearch>(mut multipliers: P) -> P {
    while !multipliers.is_round_over() {
        multipliers.step();
    }
    multipliers
}

fn area_multipliers(instance: &Arc<Instance>) -> AreaMultipliers {
    after_a_round(AreaMultipliers::new(instance.clone(), Default::default()))
}

/// An area dual bound and a knapsack dual bound, the second on every `stride`th point.
fn duals(instance: &Arc<Instance>, stride: usize) -> [Arc<DualBound>; 2] {
    let area = area_multipliers(instance);
    let grid = Arc::new(Grid::new(instance, &finest_points(instance), stride));
    let knapsack = after_a_round(KnapsackMultipliers::new(instance.clone(), grid, &area.settled(), Default::default()));
    [evaluated(area.dual()), evaluated(knapsack.dual())]
}

fn finish(instance: &Instance, sweep: &mut dyn Sweep) -> (Option<i64>, i64) {
    loop {
        sweep.step();
        if let Some(outcome) = sweep.outcome() {
            let (best, bound) = (outcome.best, outcome.bound);
            best.iter().for_each(|(profit, starts)| assert_eq!(checked_profit(instance, starts), *profit));
            return (best.map(|(profit, _)| profit), bound);
        }
    }
}

#[test]
fn no_tariff_is_below_the_optimum_and_knapsacks_are_tighter() {
    let (mut optima, mut totals) = (0, [0, 0]);
    for (seed, instance, optimum) in components(300, |_| ()) {
        for (total, dual) in totals.iter_mut().zip(duals(&instance, 1)) {
            assert!(dual.bound() >= optimum, "seed {seed}");
            *total += dual.bound();
        }
        optima += optimum;
        let (huge, factor) = magnified(&instance, seed);
        for dual in duals(&Arc::new(huge), 1 + seed as usize % 3) {
            assert!(dual.bound() >= optimum * factor, "seed {seed}, magnified");
        }
    }
    assert!(totals[1] < totals[0] && totals[1] * 100 < optima * 103, "{totals:?} against {optima}");
}

#[test]
fn the_slack_sweep_finds_the_optimum_or_refutes_the_target() {
    let mut overflows = 0;
    for (seed, instance, optimum) in components(300, |_| ()) {
        for dual in duals(&instance, 1 + seed as usize % 3) {
            let run = |width, aim| {
                finish(&instance, &mut SlackSweep::new(instance.clone(), dual.clone(), width, aim).unwrap())
            };
            assert_eq!(run(1 << 20, Aim::Prove { target: 1 }), (Some(optimum), optimum), "seed {seed}");
            assert_eq!(run(1 << 20, Aim::Prove { target: optimum }), (Some(optimum), optimum), "seed {seed}");
            assert_eq!(run(1 << 20, Aim::Prove { target: optimum + 1 }), (None, optimum), "seed {seed}");
            let (_, narrow_bound) = run(2, Aim::Prove { target: optimum / 2 });
            assert!(narrow_bound >= optimum, "seed {seed}");
            overflows += usize::from(narrow_bound > optimum);
            assert!(run(2, Aim::Improve { urgency: 0.1, foresight: 1.0 }).0.is_some(), "seed {seed}");
        }
    }
    assert!(overflows > 100);
}

#[test]
fn the_rigid_sweep_is_exact_when_wide_and_honest_when_narrow() {
    let stiffen =
        |instance: &mut Instance| instance.tasks.iter_mut().for_each(|task| task.deadline = task.release + task.length);
    let mut narrowed = 0;
    for (seed, instance, optimum) in components(600, stiffen) {
        assert!(is_rigid(&instance.tasks));
        let run = |sums, width| finish(&instance, &mut *rigid::sweep(instance.clone(), sums, width).unwrap());
        assert_eq!(run(None, 1 << 10), (Some(optimum), optimum), "seed {seed}");
        assert!(run(None, 2).1 >= optimum, "seed {seed}");
        let (profit, bound) = run(Some(evaluated(area_multipliers(&instance).dual()).summed_multipliers()), 2);
        assert!(profit.is_some() && bound >= optimum, "seed {seed}");
        narrowed += usize::from(bound > optimum);
    }
    assert!(narrowed > 50);
}

#[test]
fn the_rigid_sweep_holds_more_open_windows_than_a_word_has_bits() {
    for count in [100, 300] {
        let task = |k: i64| Task { release: k / 50, deadline: 10, length: 10 - k / 50, demand: 2, profit: k + 1 };
        let instance =
            Arc::new(Instance::new(crate::model::Profile::constant(0, 10, 5), (0..count).map(task).collect()));
        let outcome = finish(&instance, &mut *rigid::sweep(instance.clone(), None, 1 << 20).unwrap());
        assert_eq!(outcome, (Some(2 * count - 1), 2 * count - 1));
    }
}

#[test]
fn branch_and_bound_finds_the_optimum_on_any_horizon() {
    for (seed, instance, optimum) in components(600, |_| ()) {
        let (huge, factor) = magnified(&instance, seed);
        for (instance, optimum) in [(instance, optimum), (Arc::new(huge), optimum * factor)] {
            let (mut search, mut best) = (LeftShiftedSearch::new(instance.clone()).unwrap(), 0);
            while !search.is_exhausted() {
                search.step(best, &mut |starts| best = checked_profit(&instance, starts));
            }
            assert_eq!(best, optimum, "seed {seed}");
        }
    }
}

#[test]
fn annealing_stays_feasible_and_nearly_always_reaches_the_optimum() {
    let (mut runs, mut optimal) = (0, 0);
    for (seed, instance, optimum) in components(150, |_| ()) {
        let (huge, factor) = magnified(&instance, seed);
        for (instance, optimum) in [(instance, optimum), (Arc::new(huge), optimum * factor)] {
            let mut annealer =
                Annealer::new(instance.clone(), area_multipliers(&instance).guide(None), seed, Default::default());
            for stage in 0..4 {
                annealer.run(f64::from(stage) / 3.0, 100_000);
                assert_eq!(checked_profit(&instance, &annealer.schedule.starts), annealer.schedule.profit);
            }
            assert_eq!(checked_profit(&instance, annealer.schedule.best()), annealer.schedule.best_profit());
            (runs, optimal) = (runs + 1, optimal + usize::from(annealer.schedule.best_profit() == optimum));
        }
    }
    assert!(optimal * 100 >= runs * 95, "{optimal} of {runs}");
}

#[test]
fn fluid_rates_and_packing_never_cut_off_the_optimum() {
    let mut tightened = 0;
    for (seed, instance, optimum) in components(600, |_| ()) {
        let fluid = after_a_round(FluidMultipliers::new(instance.clone(), Default::default()));
        for dual in [fluid.dual(), area_multipliers(&instance).dual()].map(evaluated) {
            let packed = whole_task_bound(&instance, &dual, optimum * (seed as i64 % 3) / 2).unwrap();
            assert!(dual.bound() >= optimum && packed >= optimum, "seed {seed}");
            tightened += usize::from(packed < dual.bound());
        }
    }
    assert!(tightened > 100);
}

#[test]
fn the_search_over_conflicts_ends_at_the_optimum_and_never_bounds_below_it() {
    for (seed, instance, optimum) in components(600, |_| ()) {
        let mut search = HittingSetSearch::new(instance.clone(), Default::default()).unwrap();
        let starts = loop {
            let (_, event) = search.step(0);
            assert!(search.bound() >= optimum, "seed {seed}");
            if let Some(Event::Scheduled(starts)) = event {
                break starts;
            }
        };
        assert_eq!(checked_profit(&instance, &starts), optimum, "seed {seed}");
    }
}
