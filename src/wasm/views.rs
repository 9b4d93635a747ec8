//! What the page draws, in the model's integers.

use serde::Serialize;
use tsify::Tsify;

use super::convert::Numbers;
use crate::formats::{ColumnReading, Document, Units};
use crate::model::{Instance, Profile, Schedule, Task};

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

/// The open document, with one entry a task in each array.
#[derive(Serialize, Tsify)]
pub struct InstanceView {
    name: String,
    ids: Vec<String>,
    release: Numbers,
    deadline: Numbers,
    length: Numbers,
    demand: Numbers,
    profit: Numbers,
    capacity: Steps,
    /// The largest capacity.
    peak: i64,
    /// The stretch of time that holds every window and the capacity. Never empty.
    horizon: (i64, i64),
    units: Units,
    warnings: Vec<String>,
    columns: Vec<ColumnReading>,
}

impl From<&Document> for InstanceView {
    fn from(document: &Document) -> Self {
        let Instance { capacity, tasks, .. } = &*document.instance;
        let column = |value: fn(&Task) -> i64| tasks.iter().map(value).collect();
        Self {
            name: document.name.clone(),
            ids: document.ids.iter().map(ToString::to_string).collect(),
            release: column(|task| task.release),
            deadline: column(|task| task.deadline),
            length: column(|task| task.length),
            demand: column(|task| task.demand),
            profit: column(|task| task.profit),
            capacity: capacity.into(),
            peak: capacity.peak(),
            horizon: horizon(&document.instance),
            units: document.units.clone(),
            warnings: document.warnings.clone(),
            columns: document.columns.clone(),
        }
    }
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

/// The search's best schedule.
#[derive(Serialize, Tsify)]
#[tsify(hashmap_as_object)]
pub struct BestView {
    #[serde(flatten)]
    pub schedule: ScheduleView,
    /// Proven: no schedule within the capacity earns more.
    pub bound: i64,
}
