//! Every released item of the Rust library. The type annotations pin its signatures.

use std::fmt::Debug;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde_json::{Value, json};
use twufp::{
    Approximation, Error, Instance, MatchingProblem, Progress, RecurseOptions, Reduction, Solution, SolveOptions, Task,
};

use crate::program::assert_has;

/// The only optimum runs the last two tasks, for 8.
fn three_tasks() -> Result<Instance, Error> {
    let task = |deadline: i64, length: i64, profit: i64| -> Task {
        Task::new(0..deadline, length).with_demand(2).with_profit(profit)
    };
    Instance::new([(0..4, 2)], [task(4, 3, 6), task(2, 2, 4), task(4, 2, 4)])
}

fn parsed(json: String) -> Value {
    serde_json::from_str(&json).unwrap()
}

#[test]
fn the_types_keep_their_traits() {
    fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn comparable<T: Eq>() {}
    fn copied<T: Copy>() {}
    plain::<(Instance, Task, SolveOptions, Progress, Solution, Error)>();
    plain::<(RecurseOptions, Approximation, MatchingProblem, Reduction)>();
    comparable::<(Task, Error, MatchingProblem)>();
    copied::<(Task, Progress)>();
    let error: Box<dyn std::error::Error> = Instance::new([(0..1, -1)], []).unwrap_err().into();
    assert!(error.to_string().contains("-1"));
}

#[test]
fn an_instance_is_built_and_looked_at() -> Result<(), Error> {
    let mut task = Task::new(1..5, 2);
    let Task { release, deadline, length, demand, profit, .. } = task;
    assert_eq!([release, deadline, length, demand, profit], [1_i64, 5, 2, 1, 1]);
    task.profit = 9;
    let instance = Instance::new(vec![(0..4, 2), (2..6, 1)], vec![task])?;
    assert_eq!([instance.tasks().len(), instance.ids().len(), instance.capacity().len()], [1, 1, 3]);
    assert_eq!(instance.tasks().collect::<Vec<Task>>(), [task]);
    assert_eq!(instance.ids().collect::<Vec<&str>>(), ["1"]);
    assert_eq!(instance.capacity().collect::<Vec<(Range<i64>, i64)>>(), [(0..2, 2), (2..4, 3), (4..6, 1)]);
    Ok(())
}

#[test]
fn a_stored_instance_is_read_and_answered_in_its_units() -> Result<(), Error> {
    let stored = include_str!("samples/home.json");
    let instance = Instance::read(&[("home.json", stored.as_bytes())], &[])?;
    let warnings: &[String] = instance.warnings();
    assert!(warnings.is_empty());
    let task = instance.tasks().next().unwrap();
    let texts: [String; 3] =
        [instance.time_text(task.release), instance.demand_text(task.demand), instance.profit_text(task.profit)];
    assert_eq!(texts, ["2026-05-04 09:00", "3.7", "6.5"]);
    assert_eq!((task.demand, task.profit), (37, 650));
    assert_has(&parsed(instance.to_json()), &parsed(stored.into()));
    assert!(Instance::read(&[("home.json", stored.as_bytes())], &[("no-such-option", "1")]).is_err());
    Ok(())
}

#[test]
fn an_instance_is_solved_and_checked() -> Result<(), Error> {
    let instance = three_tasks()?;
    let solution: Solution = instance.solve(&SolveOptions::default())?;
    let starts: &[Option<i64>] = solution.starts();
    assert_eq!(starts, [None, Some(0), Some(2)]);
    assert_eq!((solution.profit(), solution.bound(), solution.is_optimal()), (8_i64, 8_i64, true));
    let left_out: Vec<(usize, String)> = solution.left_out();
    assert!(matches!(&left_out[..], [(0, reason)] if !reason.is_empty()));
    assert_has(&parsed(solution.to_json()), &json!({"status": "optimal", "profit": 8, "bound": 8, "warnings": []}));
    assert_eq!(instance.check(starts, 1.0_f64), Ok(8_i64));
    assert_eq!(instance.check(&[Some(0), Some(0), None], 2.0), Ok(10));
    assert!(instance.check(&[Some(0), Some(0), None], 1.9).is_err());
    Ok(())
}

#[test]
fn a_search_is_limited_and_observed() -> Result<(), Error> {
    let options = SolveOptions::default().time_limit(Duration::from_secs(30)).threads(2_usize).seed(1_u64);
    let options = options.iterations(100_000_u64).interrupt(Arc::new(AtomicBool::new(false)));
    let mut last: Option<(Duration, i64, i64)> = None;
    three_tasks()?
        .solve_observed(&options, |Progress { elapsed, profit, bound, .. }| last = Some((elapsed, profit, bound)))?;
    assert!(matches!(last, Some((_, 8, 8))));
    Ok(())
}

#[test]
fn the_recursion_keeps_its_promise() -> Result<(), Error> {
    let instance = three_tasks()?;
    let options = RecurseOptions::default().all_guesses().epsilon(0.5_f64).time_limit(Duration::from_secs(30));
    let all: Approximation = instance.recurse(&options)?;
    let (guarantee, augmentation, profit): (Option<f64>, f64, i64) =
        (all.guarantee(), all.augmentation(), all.profit());
    assert!(all.is_complete() && augmentation <= 1.5);
    assert!(guarantee.is_some_and(|ratio| ratio <= 2.5 && ratio * profit as f64 >= 8.0));
    assert_eq!(instance.check(all.starts(), 1.5), Ok(profit));
    let guided = instance.recurse(&RecurseOptions::default().groups(3_u32))?;
    assert_has(&parsed(guided.to_json()), &json!({"guesses": "guided", "guarantee": null}));
    assert!(instance.recurse(&RecurseOptions::default().groups(1)).is_err());
    Ok(())
}

#[test]
fn a_matching_becomes_a_schedule_and_back() -> Result<(), Error> {
    let problem = MatchingProblem::new(2, vec![[1, 1, 1], [2, 2, 1]])?;
    let (q, triples): (usize, &[[usize; 3]]) = (problem.q(), problem.triples());
    assert_eq!((q, triples.len()), (2, 2));
    let matching: Vec<usize> = problem.largest_matching(Duration::from_secs(30)).unwrap();
    let reduction: Reduction = problem.reduce()?;
    let starts: Vec<Option<i64>> = reduction.schedule_of(&matching)?;
    let instance: &Instance = reduction.instance();
    assert_eq!(instance.check(&starts, 1.0), Ok(15));
    let back: Vec<usize> = reduction.matching_of(&starts)?;
    assert_eq!(back.len(), 1);
    assert_eq!(MatchingProblem::generate(4_usize, 3_usize, 1_u64)?.q(), 4);
    Ok(())
}
