use super::*;
use crate::model::{Placement, Profile, Reason, Task, check};
use crate::search::left_out;
use crate::testing::{brute_force, cases, magnified, optimum, small_instance, with_features};

fn counted(threads: usize, seed: u64, iterations: u64) -> SolveOptions {
    SolveOptions { time_limit: None, threads, seed, iterations: Some(iterations), ..SolveOptions::default() }
}

fn run(instance: Instance, options: &SolveOptions) -> Solution {
    solve(&Arc::new(instance), options, &|| false, &mut |_| ()).unwrap()
}

/// Too crowded and too long to be proven soon.
fn crowded(count: i64, slack: i64) -> Instance {
    let task = |k: i64| {
        let (release, length, demand) = (k * 7 % (count / 2), 2 + k * k % 13, 1 + k * 5 % 17);
        Task {
            release,
            deadline: release + length + k % (slack + 1),
            length,
            demand,
            profit: length * demand + k * 11 % 40,
        }
    };
    Instance::new(Profile::constant(0, count, 70), (0..count).map(task).collect())
}

#[test]
fn small_instances_are_proven_optimal_within_a_few_iterations() {
    for seed in 0..cases(1000) {
        let instance = small_instance(seed, 8, 12);
        let ((huge, factor), optimum) = (magnified(&instance, seed), optimum(&instance));
        for (instance, optimum) in [(instance, optimum), (huge, optimum * factor)] {
            let solution = run(instance, &counted(1 + usize::from(seed % 50 == 0), seed, 20_000));
            assert_eq!((solution.profit, solution.bound), (optimum, optimum), "seed {seed}");
        }
    }
}

#[test]
fn every_combination_of_features_ends_at_the_best_schedule_with_the_right_status() {
    let (mut infeasible, mut negative) = (0, 0);
    for seed in 0..cases(1200) {
        let instance = with_features(small_instance(seed, 8, 12), seed);
        let best = brute_force(&instance);
        let (missing, optimum) = (best.missing(&instance).len(), best.profit(&instance));
        let (huge, factor) = magnified(&instance, seed);
        for (instance, optimum) in [(instance, optimum), (huge, optimum * factor)] {
            let solution = run(instance.clone(), &counted(1 + usize::from(seed % 25 == 0), seed, 100_000));
            let status = if missing == 0 { Status::Optimal } else { Status::Infeasible };
            assert_eq!((solution.status, solution.missing), (status, missing), "seed {seed}");
            // Near the limit there is no room for the bonus that picks the best among the largest sets that fit.
            let is_modest = instance
                .tasks
                .iter()
                .enumerate()
                .all(|(index, task)| task.profit + instance.cost(index, task.release).abs() < 1 << 30);
            assert!(solution.profit == optimum || (missing > 0 && !is_modest), "seed {seed}");
        }
        infeasible += usize::from(missing > 0);
        negative += usize::from(optimum < 0);
    }
    assert!(infeasible > 100 && negative > 50);
}

#[test]
fn no_task_could_start_earlier_at_no_extra_cost() {
    for seed in (0..cases(400)).filter(|seed| seed % 8 != 0) {
        let instance = with_features(small_instance(seed, 16, 30), seed);
        let Solution { mut schedule, profit, .. } = run(instance.clone(), &counted(1, seed, 100));
        for position in 0..schedule.placements.len() {
            let Placement { task, start } = schedule.placements[position];
            for earlier in instance.tasks[task].release..start {
                schedule.placements[position].start = earlier;
                assert!(!check(&instance, &schedule).is_ok_and(|moved| moved >= profit), "seed {seed}");
            }
            schedule.placements[position].start = start;
        }
    }
}

#[test]
fn what_is_not_found_is_not_called_infeasible() {
    let task = Task { release: 0, deadline: 4, length: 2, demand: 1, profit: 0 };
    let instance = Instance { required: vec![true; 3], ..Instance::new(Profile::constant(0, 4, 1), vec![task; 3]) };
    let unproven = run(instance.clone(), &SolveOptions { without: vec![MethodId::Feasibility], ..counted(1, 0, 100) });
    assert_eq!((unproven.status, unproven.missing), (Status::Unknown, 1));
    assert_eq!(run(instance, &counted(1, 0, 1000)).status, Status::Infeasible);
}

#[test]
fn a_question_of_feasibility_ends_with_its_answer() {
    let options = SolveOptions { time_limit: None, feasibility_only: true, ..SolveOptions::default() };
    let status = |one_in: usize| {
        let required = (0..200).map(|task| task % one_in == 0).collect();
        run(Instance { required, ..crowded(200, 30) }, &options).status
    };
    assert_eq!([status(1), status(3)], [Status::Infeasible, Status::Feasible]);
}

#[test]
fn a_method_that_is_switched_off_does_not_run_and_the_others_account_for_the_result() {
    let options = SolveOptions { without: vec![MethodId::Annealing], ..counted(1, 0, 10_000) };
    let instance = crowded(200, 30);
    let total: i64 = instance.tasks.iter().map(|task| task.profit).sum();
    let Solution { stats, profit, bound, moves, .. } = run(instance, &options);
    assert!(moves == 0 && stats.methods().all(|(method, _)| method != MethodId::Annealing));
    assert_eq!(stats.methods().map(|(_, stats)| stats.bound_lowered).sum::<i64>(), total - bound);
    assert!((profit * 99 / 100..=profit).contains(&stats.methods().map(|(_, stats)| stats.profit_gained).sum()));
}

#[test]
fn a_chain_of_small_instances_gets_the_sum_of_their_optima() {
    // One worthless task joins them into a single component, which the methods for large ones must handle.
    let (mut slots, mut tasks, mut sum) = (Vec::new(), Vec::new(), 0);
    for seed in 0..25 {
        let (part, from) = (small_instance(seed, 7, 10), slots.len() as i64);
        sum += 100 * optimum(&part);
        slots.extend((0..10).map(|time| 2 * part.capacity.at(time) + 1));
        let moved = |task: &Task| Task {
            release: task.release + from,
            deadline: task.deadline + from,
            demand: 2 * task.demand,
            profit: 100 * task.profit,
            ..*task
        };
        tasks.extend(part.tasks.iter().map(moved));
    }
    tasks.push(Task { release: 0, deadline: 250, length: 250, demand: 1, profit: 1 });
    let solution = run(Instance::new(Profile::from_slots(&slots), tasks), &counted(1, 0, 100_000));
    assert_eq!(solution.profit, sum + 1);
    assert!(solution.bound * 100 <= sum * 102);
}

#[test]
fn the_same_seed_threads_and_iterations_give_the_same_schedule() {
    for threads in [1, 3] {
        let [first, again, other] = [5, 5, 6].map(|seed| run(crowded(200, 30), &counted(threads, seed, 15_000)));
        assert!(first.profit < first.bound && first.moves > 0);
        assert_eq!((&first.schedule, first.bound, first.moves), (&again.schedule, again.bound, again.moves));
        assert_ne!(first.schedule, other.schedule);
    }
}

#[test]
fn progress_only_improves_and_ends_at_the_solution() {
    for slack in [0, 30] {
        let mut history = Vec::new();
        let observe = &mut |progress: Progress| history.push((progress.profit, progress.bound));
        let solution = solve(&Arc::new(crowded(300, slack)), &counted(2, 0, 20_000), &|| false, observe).unwrap();
        assert!(history.len() > 1 && history.is_sorted_by(|a, b| a != b && a.0 <= b.0 && a.1 >= b.1));
        assert_eq!(history.last(), Some(&(solution.profit, solution.bound)));
    }
}

#[test]
fn an_interrupt_ends_a_search_that_has_no_limit() {
    let options = SolveOptions { time_limit: None, threads: 2, ..SolveOptions::default() };
    let solution = solve(&Arc::new(crowded(200, 30)), &options, &|| true, &mut |_| ()).unwrap();
    assert!(0 < solution.profit && solution.profit < solution.bound);
}

#[test]
fn free_and_worthless_tasks_are_scheduled_when_they_fit() {
    let task = |length, demand, profit| Task { release: -4, deadline: 0, length, demand, profit };
    let tasks = vec![task(0, 9, 3), task(4, 0, 2), task(2, 1, 0), task(2, 1, 5), task(3, 1, 0)];
    let instance = Instance::new(Profile::constant(-4, 0, 1), tasks);
    let solution = run(instance.clone(), &counted(1, 0, 1000));
    assert_eq!((solution.profit, solution.bound, solution.schedule.placements.len()), (10, 10, 4));
    let reasons = left_out(&instance, &solution.schedule);
    assert!(matches!((reasons[0].task, &reasons[0].reason), (4, Reason::CrowdedOut { .. })));
    assert_eq!(run(Instance::default(), &SolveOptions::default()).bound, 0);
}

#[test]
fn workers_that_swap_news_both_gain() {
    let instance = Arc::new(crowded(200, 30));
    let [mut ahead, mut behind] =
        [(1, 20_000), (0, 1)].map(|(index, most)| Worker::new(instance.clone(), &counted(2, 0, most), index));
    for worker in [&mut ahead, &mut behind] {
        worker.advance(Duration::MAX);
    }
    assert!(behind.score() < ahead.score() && behind.bound() > ahead.bound());
    behind.receive(&ahead.share().unwrap());
    assert!(behind.solution().unwrap().score() >= ahead.score() && behind.bound() == ahead.bound());
    assert_eq!(ahead.share(), None);
}
