//! Reading and writing as a whole, from bytes to documents and back.

mod cases;

use super::*;
use crate::model::{Instance, Placement, Schedule, check};

fn read_with(texts: &[&str], options: &ReadOptions) -> Result<Document, ReadError> {
    let names = ["first", "second", "third"];
    let files: Vec<_> =
        texts.iter().zip(names).map(|(text, name)| InputFile { name, bytes: text.as_bytes() }).collect();
    read(&files, options)
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/inputs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// An optimal schedule of a few tasks on any horizon: each order, with each task at its earliest fit.
fn best_schedule(instance: &Instance, placed: &Schedule) -> Schedule {
    let ends = placed.placements.iter().map(|placement| placement.start + instance.tasks[placement.task].length);
    let mut starts: Vec<i64> = ends.chain(instance.capacity.steps().iter().map(|step| step.start)).collect();
    starts.extend(instance.tasks.iter().map(|task| task.release));
    starts.sort_unstable();
    let earliest = |task| {
        let with = |&start: &i64| placed.placements.iter().copied().chain([Placement { task, start }]).collect();
        starts.iter().map(with).find(|schedule| check(instance, schedule).is_ok())
    };
    let longer = (0..instance.tasks.len()).filter_map(earliest).map(|schedule| best_schedule(instance, &schedule));
    longer.max_by_key(|schedule| schedule.profit(instance)).unwrap_or_else(|| placed.clone())
}

fn optimum(document: &Document) -> String {
    document.units.profit(best_schedule(&document.instance, &Schedule::default()).profit(&document.instance))
}
