//! A document from a caller's integers, held to the limits that the model relies on.

use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};

use super::{Error, Task, invalid};
use crate::formats::Document;
use crate::model::{self, LARGEST_NUMBER, MOST_STEPS, MOST_TASKS, Price, Profile, Step};

const SIGNED: RangeInclusive<i64> = -LARGEST_NUMBER..=LARGEST_NUMBER;
const AMOUNTS: RangeInclusive<i64> = 0..=LARGEST_NUMBER;

/// Takes one step more than the limit allows, so that an endless iterator is refused.
pub fn steps(steps: impl IntoIterator<Item = (Range<i64>, i64)>) -> Vec<Step> {
    steps.into_iter().map(|(Range { start, end }, value)| Step { start, end, value }).take(MOST_STEPS + 1).collect()
}

pub fn document(
    capacity: Vec<Step>,
    price: Option<Vec<Step>>,
    tasks: impl IntoIterator<Item = Task>,
) -> Result<Document, Error> {
    let tasks: Vec<_> = tasks.into_iter().take(MOST_TASKS + 1).collect();
    if capacity.len().max(price.as_ref().map_or(0, Vec::len)) > MOST_STEPS || tasks.len() > MOST_TASKS {
        return Err(invalid("the limit is 1,000,000 tasks and 1,000,000 steps of a capacity or a price"));
    }
    check_steps("capacity", &capacity, AMOUNTS)?;
    for (index, task) in tasks.iter().enumerate() {
        let window = [("release", task.release, SIGNED), ("deadline", task.deadline, task.release..=LARGEST_NUMBER)];
        let amounts = [("length", task.length), ("demand", task.demand), ("profit", task.profit)];
        check_fields("task", index, window.into_iter().chain(amounts.map(|(name, value)| (name, value, AMOUNTS))))?;
    }
    check_total("demand", tasks.iter().map(|task| task.demand.into()))?;
    check_total("profit", tasks.iter().map(|task| task.profit.into()))?;
    check_overlaps(&capacity)?;

    let (bags, bag_names) = bags(&tasks);
    let is_any_required = tasks.iter().any(|task| task.required);
    let plain = |&Task { release, deadline, length, demand, profit, .. }: &Task| model::Task {
        release,
        deadline,
        length,
        demand,
        profit,
    };
    let instance = model::Instance {
        price: price.map(|steps| checked_price(steps, &tasks)).transpose()?,
        bags,
        required: if is_any_required { tasks.iter().map(|task| task.required).collect() } else { Vec::new() },
        ..model::Instance::new(Profile::sum_of(capacity), tasks.iter().map(plain).collect())
    };
    Ok(Document { bag_names, ..Document::new("instance", instance) })
}

/// Each task's bag as the model numbers them, and the caller's numbers as their names.
fn bags(tasks: &[Task]) -> (Vec<Option<u32>>, Vec<String>) {
    let (mut numbers, mut names) = (HashMap::new(), Vec::new());
    let mut number = |bag: u32| {
        *numbers.entry(bag).or_insert_with(|| {
            names.push(format!("bag {bag}"));
            names.len() as u32 - 1
        })
    };
    let bags = tasks.iter().map(|task| task.bag.map(&mut number)).collect();
    (if names.is_empty() { Vec::new() } else { bags }, names)
}

fn checked_price(mut steps: Vec<Step>, tasks: &[Task]) -> Result<Price, Error> {
    check_steps("price", &steps, SIGNED)?;
    steps.retain(|step| step.start < step.end);
    steps.sort_unstable_by_key(|step| step.start);
    if let Some(pair) = steps.windows(2).find(|pair| pair[1].start < pair[0].end) {
        return Err(invalid(format!("there are two prices at {}", pair[1].start)));
    }
    let largest = steps.iter().map(|step| i128::from(step.value).abs()).max().unwrap_or(0);
    let largest_cost = |task: &Task| (i128::from(task.demand) * i128::from(task.length)).saturating_mul(largest);
    check_total("profit and cost", tasks.iter().flat_map(|task| [task.profit.into(), largest_cost(task)]))?;
    Ok(Price::new(steps))
}

fn check_steps(name: &'static str, steps: &[Step], values: RangeInclusive<i64>) -> Result<(), Error> {
    let kind = format!("{name} step");
    steps.iter().enumerate().try_for_each(|(index, &Step { start, end, value })| {
        let fields = [("start", start, SIGNED), ("end", end, start..=LARGEST_NUMBER), (name, value, values.clone())];
        check_fields(&kind, index, fields)
    })
}

fn check_fields(
    kind: &str,
    index: usize,
    fields: impl IntoIterator<Item = (&'static str, i64, RangeInclusive<i64>)>,
) -> Result<(), Error> {
    match fields.into_iter().find(|(_, value, allowed)| !allowed.contains(value)) {
        Some((name, value, allowed)) => Err(invalid(format!(
            "the {kind} at position {index} has the {name} {value}, but it must be from {} to 2^53 − 1",
            allowed.start()
        ))),
        None => Ok(()),
    }
}

fn check_total(name: &str, amounts: impl Iterator<Item = i128>) -> Result<(), Error> {
    let is_within = amounts.fold(0, i128::saturating_add) <= LARGEST_NUMBER.into();
    if is_within { Ok(()) } else { Err(invalid(format!("the total {name} exceeds the limit of 2^53 − 1"))) }
}

/// Before they are added up, because their sum may not fit in 64 bits.
fn check_overlaps(steps: &[Step]) -> Result<(), Error> {
    let mut changes: Vec<_> =
        steps.iter().flat_map(|step| [(step.start, step.value), (step.end, -step.value)]).collect();
    changes.sort_unstable();
    let mut capacity = 0_i128;
    for (time, change) in changes {
        capacity += i128::from(change);
        if capacity > LARGEST_NUMBER.into() {
            return Err(invalid(format!("the capacity at {time} exceeds the limit of 2^53 − 1")));
        }
    }
    Ok(())
}
