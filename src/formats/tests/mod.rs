//! Reading and writing as a whole, from bytes to documents and back.

mod cases;
mod columns;
mod derived;
mod exports;
mod features;
mod json;
mod limits;
mod lp;
mod results;
mod round_trips;
mod series;
mod shapes;
mod spellings;
mod times;
mod traces;
mod workbooks;

use super::*;
use crate::model::{Instance, Placement, Schedule, Step, check};

fn read_with(texts: &[&str], options: &ReadOptions) -> Result<Document, ReadError> {
    let names = ["first", "second", "third"];
    let files: Vec<_> =
        texts.iter().zip(names).map(|(text, name)| InputFile { name, bytes: text.as_bytes() }).collect();
    read(&files, options)
}

fn read_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Document, ReadError> {
    read(&[InputFile { name: "first", bytes }], options)
}

/// Options as the page sends them.
fn options(json: &str) -> ReadOptions {
    serde_json::from_str(json).unwrap()
}

fn under(capacity: &str) -> ReadOptions {
    ReadOptions { capacity: Some(capacity.into()), ..ReadOptions::default() }
}

#[track_caller]
fn accepted(texts: &[&str], options: &ReadOptions) -> Document {
    read_with(texts, options).unwrap_or_else(|error| panic!("{texts:?}: {error}"))
}

#[track_caller]
fn assert_refused(texts: &[&str], options: &ReadOptions, parts: &[&str]) -> ReadError {
    let error = read_with(texts, options).expect_err(parts[0]);
    parts.iter().for_each(|part| assert!(error.to_string().contains(part), "no {part:?} in: {error}"));
    error
}

#[track_caller]
fn assert_warns(document: &Document, part: &str) {
    assert!(document.warnings.iter().any(|warning| warning.contains(part)), "no {part:?} in {:?}", document.warnings);
}

/// The rows of the instance as CSV, without its header.
fn rows(document: &Document) -> Vec<String> {
    document.to_csv().lines().skip(1).map(String::from).collect()
}

/// Each task's id, release, deadline, length and demand.
fn tasks(document: &Document) -> Vec<String> {
    let first_cells = |row: &String| row.split(',').take(5).collect::<Vec<_>>().join(",");
    rows(document)[..document.ids.len()].iter().map(first_cells).collect()
}

/// The start and the value of each step, and then the end of the last.
fn changes(units: &Units, steps: &[Step], value: fn(&Units, i64) -> String) -> Vec<String> {
    let starts = steps.iter().map(|step| format!("{} {}", units.time(step.start), value(units, step.value)));
    starts.chain(steps.last().map(|step| units.time(step.end))).collect()
}

fn capacities(document: &Document) -> Vec<String> {
    changes(&document.units, document.instance.capacity.steps(), Units::demand)
}

fn prices(document: &Document) -> Vec<String> {
    changes(&document.units, document.instance.price.as_ref().unwrap().steps(), Units::price)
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
