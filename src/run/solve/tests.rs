use super::*;
use crate::model::{Profile, Reason, Task};
use crate::testing::{cases, magnified, optimum, small_instance};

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
    assert!(behind.profit() < ahead.profit() && behind.bound() > ahead.bound());
    behind.receive(&ahead.share().unwrap());
    assert!(behind.solution().unwrap().profit >= ahead.profit() && behind.bound() == ahead.bound());
    assert_eq!(ahead.share(), None);
}
