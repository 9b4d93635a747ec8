//! What the page draws, in the model's integers.

use serde::Serialize;
use tsify::Tsify;

use super::convert::Numbers;
use crate::formats::{Document, Units};
use crate::model::{Instance, Price, Profile, Schedule, Step, Task};

/// A step function: `values[i]` holds from `times[i]` to `times[i + 1]`.
#[derive(Serialize, Tsify)]
pub struct Steps {
    times: Numbers,
    values: Numbers,
}

impl From<&Profile> for Steps {
    fn from(profile: &Profile) -> Self {
        let steps = profile.steps();
        Self {
            times: steps.iter().map(|step| step.start).chain(steps.last().map(|step| step.end)).collect(),
            values: steps.iter().map(|step| step.value).collect(),
        }
    }
}

/// The price: `values[i]` holds from `starts[i]` to `ends[i]`. There may be gaps.
#[derive(Serialize, Tsify)]
pub struct PriceView {
    starts: Numbers,
    ends: Numbers,
    values: Numbers,
}

impl From<&Price> for PriceView {
    fn from(price: &Price) -> Self {
        let column = |value: fn(&Step) -> i64| price.steps().iter().map(value).collect();
        Self { starts: column(|step| step.start), ends: column(|step| step.end), values: column(|step| step.value) }
    }
}

/// The open document, with one entry a task in each array.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct InstanceView {
    name: String,
    ids: Vec<String>,
    release: Numbers,
    deadline: Numbers,
    length: Numbers,
    demand: Numbers,
    profit: Numbers,
    /// 1 if the task, or one of its bag, must run. Empty if none must.
    required: Numbers,
    /// A position in `bagNames`, or -1. Empty if no task has a bag.
    bag: Numbers,
    bag_names: Vec<String>,
    price: Option<PriceView>,
    /// Whether tasks pay a price and earn nothing, so that the profit is the cost with its sign turned.
    cost_only: bool,
    capacity: Steps,
    /// The largest capacity.
    peak: i64,
    /// The interval of time that holds every window and the capacity. Never empty.
    horizon: (i64, i64),
    units: Units,
    warnings: Vec<String>,
    /// How the tables were read, a line each.
    reading: Vec<String>,
}

impl From<&Document> for InstanceView {
    fn from(document: &Document) -> Self {
        let Instance { capacity, tasks, price, bags, .. } = &*document.instance;
        let column = |value: fn(&Task) -> i64| tasks.iter().map(value).collect();
        Self {
            name: document.name.clone(),
            ids: document.ids.iter().map(ToString::to_string).collect(),
            release: column(|task| task.release),
            deadline: column(|task| task.deadline),
            length: column(|task| task.length),
            demand: column(|task| task.demand),
            profit: column(|task| task.profit),
            required: must_run(&document.instance).into_iter().map(i64::from).collect(),
            bag: bags.iter().map(|bag| bag.map_or(-1, i64::from)).collect(),
            bag_names: document.bag_names.clone(),
            price: price.as_ref().map(PriceView::from),
            cost_only: price.is_some() && tasks.iter().all(|task| task.profit == 0),
            capacity: capacity.into(),
            peak: capacity.peak(),
            horizon: horizon(&document.instance),
            units: document.units.clone(),
            warnings: document.warnings.clone(),
            reading: document.reading.clone(),
        }
    }
}

/// For each task whether it, or one of its bag, must run. Empty if none must.
pub fn must_run(instance: &Instance) -> Vec<bool> {
    let bags = instance.required_bags();
    let tasks = instance.required.iter().enumerate();
    tasks.map(|(task, &required)| instance.bag(task).map_or(required, |bag| bags[bag])).collect()
}

/// For each task whether it must run, but neither it nor one of its bag does. Empty if none must.
pub fn is_missing(instance: &Instance, schedule: &Schedule) -> Vec<bool> {
    let mut is_missing = must_run(instance);
    let mut is_served = vec![false; instance.bag_count()];
    for placement in schedule.placements.iter().filter(|_| instance.features().required) {
        is_missing[placement.task] = false;
        if let Some(bag) = instance.bag(placement.task) {
            is_served[bag] = true;
        }
    }
    for (task, is_missing) in is_missing.iter_mut().enumerate() {
        *is_missing &= instance.bag(task).is_none_or(|bag| !is_served[bag]);
    }
    is_missing
}

pub fn horizon(instance: &Instance) -> (i64, i64) {
    let spans = instance.tasks.iter().map(|task| (task.release, task.deadline)).chain(instance.capacity.span());
    let (start, end) = spans.reduce(|(start, end), (first, last)| (start.min(first), end.max(last))).unwrap_or((0, 1));
    (start.min(end - 1), end)
}

/// A checked schedule.
#[derive(Serialize, Tsify)]
pub struct ScheduleView {
    profit: i64,
    /// For each task; NaN if it is left out.
    starts: Numbers,
    /// How many tasks run.
    scheduled: usize,
    load: Steps,
    /// The largest load.
    peak: i64,
}

impl ScheduleView {
    pub fn new(instance: &Instance, schedule: &Schedule) -> Self {
        let load = schedule.load(instance);
        Self {
            profit: schedule.profit(instance),
            starts: Numbers::starts(schedule, instance.tasks.len()),
            scheduled: schedule.placements.len(),
            peak: load.peak(),
            load: (&load).into(),
        }
    }
}
