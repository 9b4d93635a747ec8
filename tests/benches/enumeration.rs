//! How far all guesses reach at ε = 0.5, and how guided guesses scale.
//!
//! `cargo bench --features unstable-internals --bench enumeration [-- target|growth|counts|switches|guided]`
//!
//! The enumeration runs without a guide, so these times owe nothing to the search. It fails if an instance of
//! 12 tasks on 16 slots takes more than 5 s. `counts` also rewrites docs/guesses-against-tasks.svg.

#[path = "enumeration/plot.rs"]
mod plot;

use std::time::{Duration, Instant};

use plot::Curve;
use twufp::internals::generate::{Family, GenerateOptions, generate};
use twufp::internals::model::{Instance, Placement, Profile, Ratio, Schedule, Task, check_augmented};
use twufp::internals::recursion::counting::{Sizes, log_schedules};
use twufp::internals::recursion::{Accuracy, Enumeration, Guide, Prepared, with_all_guesses, with_guided_guesses};

const HALF: Accuracy = Accuracy::Epsilon(Ratio::new(1, 2));
const LIMIT: Duration = Duration::from_secs(5);
const FAMILIES: [Family; 4] = [Family::Random, Family::FewClasses, Family::Rigid, Family::Packing];

fn main() {
    let parts: [(&str, fn()); 5] =
        [("target", target), ("growth", growth), ("counts", counts), ("switches", switches), ("guided", guided)];
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, part) in parts {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n{name}");
            part();
        }
    }
}

fn default() -> Enumeration {
    Enumeration::within(1 << 30)
}

struct Timing {
    time: Duration,
    is_complete: bool,
    tried: u64,
}

/// One timing for each seed up to the first that hits the limit, the quickest first.
fn timings(family: Family, tasks: usize, slots: u32, seeds: u64, enumeration: Enumeration) -> Vec<Timing> {
    let time = |seed| {
        let instance = generate(&GenerateOptions { family, tasks, seed, slots: Some(slots) }).unwrap();
        let began = Instant::now();
        let prepared = Prepared::new(&instance, HALF).unwrap();
        let (trace, limit) =
            with_all_guesses(&prepared, None, enumeration, &|| began.elapsed() > LIMIT, &mut |_, _| ());
        check_augmented(&instance, &trace.schedule(), Ratio::new(3, 2)).unwrap();
        Timing { time: began.elapsed(), is_complete: limit.is_none(), tried: trace.counts.tried }
    };
    let mut timings: Vec<Timing> = Vec::new();
    while (timings.len() as u64) < seeds && timings.last().is_none_or(|last| last.is_complete) {
        timings.push(time(timings.len() as u64));
    }
    timings.sort_by_key(|timing| timing.time);
    timings
}

/// Prints a row, and says whether every run was complete.
fn report(label: &str, timings: &[Timing]) -> bool {
    let (median, slowest) = (&timings[timings.len() / 2], &timings[timings.len() - 1]);
    let complete = timings.iter().filter(|timing| timing.is_complete).count();
    println!(
        "{label:<36} {complete:>3}/{:<3} complete   median {:>9.2?} ({:>8} guesses)   slowest {:>9.2?}",
        timings.len(),
        median.time,
        median.tried,
        slowest.time
    );
    complete == timings.len()
}

fn target() {
    for family in FAMILIES {
        let is_met = report(&format!("{family:?}, 12 tasks, 16 slots"), &timings(family, 12, 16, 100, default()));
        assert!(is_met, "an instance took more than {LIMIT:?}");
    }
}

/// Each family grows until a run hits the limit.
fn growth() {
    for (family, slots) in [
        (Family::Random, 16),
        (Family::Random, 32),
        (Family::Random, 64),
        (Family::FewClasses, 32),
        (Family::Rigid, 64),
    ] {
        for tasks in [12, 16, 24, 32, 40, 48, 64, 96, 128] {
            if !report(
                &format!("{family:?}, {tasks} tasks, {slots} slots"),
                &timings(family, tasks, slots, 5, default()),
            ) {
                break;
            }
        }
    }
}

/// Tasks of one class and four lengths on 8 slots, with capacity for about seven eighths of them.
fn four_lengths(tasks: i64) -> Instance {
    let task = |index: i64| Task { release: 0, deadline: 8 + index, length: 1 + index % 4, demand: 1, profit: 1 };
    Instance::new(Profile::constant(0, 8, tasks / 4), (0..tasks).map(task).collect())
}

/// Tasks of one class and 20 deadlines on 64 slots, with capacity for about nine tenths of them.
fn twenty_deadlines(tasks: i64) -> Instance {
    let task = |index: i64| Task { release: 0, deadline: 64 - index % 20, length: 20, demand: 1, profit: 1 };
    Instance::new(Profile::constant(0, 64, tasks / 3), (0..tasks).map(task).collect())
}

/// The guesses tried for more and more tasks of one class at K = 2, beside Lemma 8's bound and all schedules.
fn counts() {
    counts_of("twenty deadlines", twenty_deadlines);
    let curves = counts_of("four lengths", four_lengths);
    let svg = plot::svg("Tasks of one class on 8 slots, with K = 2", &curves).unwrap();
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/guesses-against-tasks.svg"), svg).unwrap();
}

fn counts_of(label: &str, instance: fn(i64) -> Instance) -> [Curve; 3] {
    let mut curves = [("all schedules", "#b3261e"), ("Lemma 8's bound", "#555"), ("guesses tried", "#0b63b6")]
        .map(|(name, colour)| Curve { name, colour, points: Vec::new() });
    for tasks in (0..10).map(|doublings| 20 << doublings) {
        let (instance, began) = (instance(tasks as i64), Instant::now());
        let prepared = Prepared::new(&instance, Accuracy::Groups(2)).unwrap();
        let enumeration = Enumeration { finds_losers: false, ..default() };
        let (trace, limit) =
            with_all_guesses(&prepared, None, enumeration, &|| began.elapsed() > 4 * LIMIT, &mut |_, _| ());
        let time = began.elapsed();
        if limit.is_some() {
            println!("{label}, {tasks:>5} tasks   not complete after {time:.2?}");
            break;
        }
        let profit = check_augmented(&instance, &trace.schedule(), Ratio::ONE).unwrap();
        let (schedules, bound, tried) = (log_schedules(&instance), Sizes::of(&trace).log_calls(), trace.counts.tried);
        println!(
            "{label}, {tasks:>5} tasks   {time:>9.2?}   profit {profit:>5}   {tried:>4} guesses   {:>4} subproblems   \
             bound 10^{bound:<5.0}   schedules 10^{schedules:.0}",
            trace.subproblems
        );
        for (curve, logarithm) in curves.iter_mut().zip([schedules, bound, (tried as f64).log10()]) {
            curve.points.push((tasks, logarithm));
        }
    }
    curves
}

fn switches() {
    for (prunes, memoises) in [(true, true), (true, false), (false, true), (false, false)] {
        let enumeration = Enumeration { prunes, memoises, finds_losers: false, ..default() };
        report(&format!("8 tasks, pruning {prunes}, memo {memoises}"), &timings(Family::Random, 8, 16, 9, enumeration));
    }
}

/// The guide runs every other task in the middle of its window, under a capacity made to measure.
fn guided() {
    for (tasks, bits) in [(10_000, 25), (10_000, 53), (100_000, 25), (100_000, 53)] {
        let options = GenerateOptions { family: Family::Random, tasks, seed: 0, slots: None };
        let stretch = ((1 << bits) - 1) / (16 + tasks as i64);
        let stretched = |(position, task): (i64, Task)| {
            // Uneven releases send each task down to a leaf of its own.
            let release = task.release * stretch + position * 7919 % stretch / 2;
            Task { release, deadline: task.deadline * stretch, length: task.length * stretch - stretch / 2, ..task }
        };
        let mut instance = Instance {
            tasks: (0..).zip(generate(&options).unwrap().tasks).map(stretched).collect(),
            ..Instance::default()
        };
        let middle = |(task, details): (usize, &Task)| Placement {
            task,
            start: details.release.midpoint(details.latest_start()),
        };
        let whole: Schedule = instance.tasks.iter().enumerate().step_by(2).map(middle).collect();
        instance.capacity = whole.load(&instance);

        let began = Instant::now();
        let trace = with_guided_guesses(
            &Prepared::new(&instance, HALF).unwrap(),
            &Guide { whole, left_constrained: Vec::new() },
        );
        let time = began.elapsed();
        check_augmented(&instance, &trace.schedule(), Ratio::new(3, 2)).unwrap();
        let megabytes = serde_json::to_vec(&trace).unwrap().len() as f64 / 1e6;
        println!(
            "{tasks:>7} tasks, 2^{bits} slots   {time:>9.2?}   {:>7} guesses   trace {megabytes:.1} MB",
            trace.counts.tried
        );
    }
}
