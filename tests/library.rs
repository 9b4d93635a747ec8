//! The stable interface, used from outside the crate.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use twufp::{ErrorKind, Instance, MatchingProblem, RecurseOptions, SolveOptions, Status, Task};

/// Greedy takes the first task and earns 6. The optimum is the other two, for 8.
fn three_tasks() -> Instance {
    let task = |deadline, length, profit| Task::new(0..deadline, length).with_demand(2).with_profit(profit);
    Instance::new([(0..4, 2)], [task(4, 3, 6), task(2, 2, 4), task(4, 2, 4)]).unwrap()
}

#[test]
fn a_built_instance_is_solved_checked_and_written() {
    let instance = three_tasks();
    let solution =
        instance.solve(&SolveOptions::default().time_limit(Duration::MAX).iterations(100_000).threads(2)).unwrap();
    assert_eq!((solution.starts(), solution.profit()), (&[None, Some(0), Some(2)][..], 8));
    assert!(solution.is_optimal() && solution.to_json().contains("optimal"));
    assert_eq!(solution.left_out()[0].0, 0);
    assert_eq!(instance.check(solution.starts(), 1.0), Ok(8));
    assert_eq!(instance.check(&[Some(0), Some(0), None], 2.0), Ok(10));
    for (starts, augmentation) in [([Some(0), Some(0)], 1.9), ([Some(i64::MAX), None], 1.0), ([None, None], f64::NAN)] {
        assert!(instance.check(&starts, augmentation).is_err());
    }
    let again = Instance::read(&[("again", instance.to_json().as_bytes())], &[]).unwrap();
    assert!(again.tasks().eq(instance.tasks()) && again.capacity().eq([(0..4, 2)]) && again.ids().eq(["1", "2", "3"]));
}

#[test]
fn a_table_is_read_with_options_and_answered_in_its_units() {
    let table = "id,release,deadline,Spell,demand,profit,colour\nwash,03/04/2026 09:00,03/04/2026 10:30,90,3.7,2.5,red";
    let read = |options| Instance::read(&[("jobs.csv", table.as_bytes())], options);
    let instance = read(&[("capacity", "3.7"), ("date-order", "dmy"), ("column", "Spell=length:min")]).unwrap();
    let solution = instance.solve(&SolveOptions::default()).unwrap();
    assert_eq!(instance.time_text(solution.starts()[0].unwrap()), "2026-04-03 09:00");
    assert_eq!(instance.profit_text(solution.profit()), "2.5");
    assert_eq!(instance.demand_text(instance.tasks().next().unwrap().demand), "3.7");
    assert!(instance.warnings().concat().contains("colour"));
    assert!(read(&[("capacity", "3.7")]).unwrap_err().to_string().contains("date-order"));
    assert!(read(&[("speed", "3")]).unwrap_err().to_string().contains("speed"));
}

#[test]
fn numbers_beyond_the_limits_are_refused_by_name() {
    let (task, large) = (Task::new(0..1, 1), 1 << 52);
    let refusal = |capacity: &[i64], tasks: &[Task]| {
        Instance::new(capacity.iter().map(|&value| (0..1, value)), tasks.to_vec()).unwrap_err().to_string()
    };
    assert!(refusal(&[1], &[task, task.with_demand(-1)]).contains("position 1 has the demand -1"));
    assert!(refusal(&[1], &[Task::new(0..i64::MAX, 1)]).contains("deadline"));
    assert!(refusal(&[1], &[task.with_profit(large); 2]).contains("total profit"));
    assert!(refusal(&[large; 3000], &[]).contains("capacity at 0"));
    assert!(Instance::new([], std::iter::repeat(task)).unwrap_err().to_string().contains("1,000,000"));
}

#[test]
fn an_observer_can_interrupt_the_search() {
    let tasks = (1..2000).map(|n| Task::new(n..n + 90, 1 + n % 31).with_demand(1 + n % 13).with_profit(1 + n * n % 97));
    let (instance, flag) = (Instance::new([(0..2100, 40)], tasks).unwrap(), Arc::new(AtomicBool::new(false)));
    let options = SolveOptions::default().iterations(u64::MAX).interrupt(flag.clone());
    let solution = instance.solve_observed(&options, |progress| flag.store(progress.profit > 0, Ordering::Relaxed));
    let solution = solution.unwrap();
    assert!(0 < solution.profit() && solution.profit() < solution.bound());
}

#[test]
fn the_recursion_keeps_its_promise() {
    let instance = three_tasks();
    let paper = instance.recurse(&RecurseOptions::default().epsilon(0.1).all_guesses()).unwrap();
    let guarantee = paper.guarantee().unwrap();
    assert!(paper.is_complete() && guarantee <= 2.1 && paper.profit() as f64 * guarantee >= 8.0);
    assert_eq!(instance.check(paper.starts(), 1.1), Ok(paper.profit()));
    let guided = instance.recurse(&RecurseOptions::default().groups(3)).unwrap();
    assert_eq!(instance.check(guided.starts(), guided.augmentation()), Ok(guided.profit()));
    assert!(guided.to_json().contains("guided"));
    for options in [RecurseOptions::default().groups(1), RecurseOptions::default().epsilon(0.0)] {
        assert!(instance.recurse(&options).is_err());
    }
}

#[test]
fn a_matching_becomes_a_schedule_and_back() {
    let problem = MatchingProblem::generate(4, 3, 1).unwrap();
    let (matching, reduction) = (problem.largest_matching(Duration::MAX).unwrap(), problem.reduce().unwrap());
    let starts = reduction.schedule_of(&matching).unwrap();
    assert_eq!(reduction.instance().check(&starts, 1.0), Ok(matching.len() as i64 + 7 * 4));
    assert_eq!(reduction.matching_of(&starts), Ok(matching));
    assert!(MatchingProblem::new(2, vec![[1, 1, 1]]).unwrap_err().to_string().contains("Lemma 15"));
}

#[test]
fn a_required_bag_runs_at_its_cheapest() {
    let speeds = [(6, 4), (2, 11)].map(|(length, demand)| Task::new(0..8, length).with_demand(demand).with_profit(0));
    let tasks = speeds.map(|task| task.in_bag(7).required());
    let instance = Instance::priced([(0..8, 11)], [(4..8, -5), (0..4, 30)], tasks).unwrap();
    let solution = instance.solve(&SolveOptions::default()).unwrap();
    assert_eq!((solution.status(), solution.starts()), (Status::Optimal, &[None, Some(4)][..]));
    assert_eq!((solution.cost(), solution.profit(), solution.saving()), (-110, 110, 770));
    assert_eq!(instance.check(solution.starts(), 1.0), Ok(110));
    for starts in [[None, None], [Some(0), Some(6)]] {
        assert_eq!(instance.check(&starts, 1.0).unwrap_err().kind(), ErrorKind::InvalidSchedule);
    }
    let again = Instance::read(&[("again", instance.to_json().as_bytes())], &[]).unwrap();
    assert!(again.tasks().eq(speeds.map(|task| task.in_bag(0).required())));
    assert_eq!(again.solve(&SolveOptions::default()).unwrap().cost(), -110);
}

#[test]
fn what_is_missing_is_explained_and_sized() {
    let tasks = [3, 2].map(|demand| Task::new(0..4, 3).with_demand(demand).with_profit(demand).required());
    let instance = Instance::new([(0..4, 3)], tasks).unwrap();
    let solution = instance.solve(&SolveOptions::default()).unwrap();
    assert_eq!((solution.status(), solution.missing(), solution.is_optimal()), (Status::Infeasible, vec![1], false));
    assert!(solution.explanation().concat().contains("With 2 more capacity"));
    let sizing = instance.size(&SolveOptions::default()).unwrap();
    assert_eq!((sizing.added(), sizing.bound(), sizing.starts()), (2, 2, &[Some(0), Some(0)][..]));
    assert!(sizing.to_json().contains("optimal"));
}

#[test]
fn options_pick_rows_and_name_the_file_of_prices() {
    let tasks = "id,release,deadline,length,site\na,0,4,2,A\nb,0,4,2,B\nc,0,4,soon,A\n";
    let files = [("tasks.csv", tasks.as_bytes()), ("spot.csv", b"start,end,value\n0,2,5\n2,4,1\n")];
    let options =
        [("capacity", "9"), ("price", "spot.csv"), ("where", "site=A"), ("skip-bad-rows", "true"), ("demand", "3")];
    let instance = Instance::read(&files, &options).unwrap();
    assert!(instance.ids().eq(["a"]));
    assert_eq!(instance.profit_text(instance.solve(&SolveOptions::default()).unwrap().cost()), "6");
}

#[test]
fn an_error_tells_its_kind() {
    let kind = |text: &str, options| Instance::read(&[("file", text.as_bytes())], options).unwrap_err().kind();
    assert_eq!(kind("release,deadline\n0,4", &[]), ErrorKind::CapacityMissing);
    assert_eq!(kind("release,deadline\n03/04/2026,05/04/2026", &[("capacity", "1")]), ErrorKind::NeedsOption);
    assert_eq!(kind("{", &[]), ErrorKind::InvalidInput);
    assert_eq!(kind("{", &[("skip-bad-rows", "maybe")]), ErrorKind::InvalidOption);
    let priced = |price: &[_]| Instance::priced([], price.to_vec(), [Task::new(0..9, 9)]).unwrap_err().to_string();
    assert!(priced(&[(0..4, 1), (3..9, 2)]).contains("two prices at 3"));
    assert!(priced(&[(0..9, 1 << 52)]).contains("total profit and cost"));
}
