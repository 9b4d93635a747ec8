//! How long it takes to read 1,000,000 tasks, against serde_json reading the same JSON into plain integers.
//!
//! `cargo bench --bench reading --features unstable-internals`

use std::hint::black_box;
use std::time::{Duration, Instant};

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;
use twufp::internals::formats::{Document, InputFile, ReadOptions, TimeKind, read};
use twufp::internals::model::{Instance, MOST_TASKS, Profile, Task};

const TARGET: Duration = Duration::from_secs(3);

#[derive(serde::Deserialize)]
struct Plain {
    tasks: Vec<Task>,
}

fn document() -> Document {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let capacity = Profile::from_slots(&(0..101_000).map(|slot| 500 + slot / 15 % 97).collect::<Vec<_>>());
    let task = |_| {
        let (release, length) = (random.random_range(0..100_000), random.random_range(1..300));
        let deadline = release + length + random.random_range(0..600);
        Task { release, deadline, length, demand: random.random_range(1..220), profit: random.random_range(1..10_000) }
    };
    let instance = Instance::new(capacity, (0..MOST_TASKS).map(task).collect());
    Document::new("million", instance).with_ids((1..=MOST_TASKS).map(|number| format!("job-{number}")).collect())
}

/// The median of three runs.
fn median(mut run: impl FnMut()) -> Duration {
    let mut times = [(); 3].map(|()| {
        let start = Instant::now();
        run();
        start.elapsed()
    });
    times.sort();
    times[1]
}

fn main() {
    let plain = document();
    let mut dated = plain.clone();
    let units = &mut dated.units;
    (units.time.kind, units.time.origin, units.time.tick) = (TimeKind::Date, 1_777_852_800, 60);
    (units.demand.decimals, units.profit.decimals) = (1, 2);

    let json = plain.to_json();
    let baseline =
        median(|| assert_eq!(black_box(serde_json::from_str::<Plain>(&json).unwrap()).tasks.len(), MOST_TASKS));
    println!("serde_json, integers only: {:.2} s", baseline.as_secs_f64());
    for (name, text) in [
        ("JSON, integers", json),
        ("CSV, integers", plain.to_csv()),
        ("JSON, dates and decimals", dated.to_json()),
        ("CSV, dates and decimals", dated.to_csv()),
    ] {
        let files = [InputFile { name, bytes: text.as_bytes() }];
        let time = median(|| assert_eq!(read(&files, &ReadOptions::default()).unwrap().instance, plain.instance));
        println!(
            "{name:<25} {:>4} MB {:>6.2} s {:>5.1} × serde_json {:>5.2} × the target",
            text.len() >> 20,
            time.as_secs_f64(),
            time.div_duration_f64(baseline),
            time.div_duration_f64(TARGET),
        );
    }
}
