//! Building, reading, writing and checking.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use super::{Error, Task, schedule_of};
use crate::formats::{self, Document, InputFile, ReadOptions, parse_ratio};
use crate::model::{self, LARGEST_NUMBER, MOST_STEPS, MOST_TASKS, Profile, Ratio, Step};

const TIMES: RangeInclusive<i64> = -LARGEST_NUMBER..=LARGEST_NUMBER;
const AMOUNTS: RangeInclusive<i64> = 0..=LARGEST_NUMBER;

/// A capacity and the tasks that compete for it. Cloning is cheap.
///
/// All its numbers are integers. Where a file had decimals or dates, they count the smallest step that
/// it needed, and [`time_text`](Self::time_text) and its siblings turn them back.
#[derive(Clone, Debug)]
pub struct Instance {
    pub(super) document: Arc<Document>,
}

impl Instance {
    /// An instance from integers. Capacities that overlap add up, and outside them the capacity is 0.
    ///
    /// # Errors
    /// A range that ends before it starts, a negative amount, or a count, time or total beyond the limits.
    pub fn new(
        capacity: impl IntoIterator<Item = (Range<i64>, i64)>,
        tasks: impl IntoIterator<Item = Task>,
    ) -> Result<Self, Error> {
        let steps = capacity.into_iter().map(|(Range { start, end }, value)| Step { start, end, value });
        let steps: Vec<_> = steps.take(MOST_STEPS + 1).collect();
        let tasks = tasks.into_iter().take(MOST_TASKS + 1);
        let tasks: Vec<_> = tasks
            .map(|Task { release, deadline, length, demand, profit }| model::Task {
                release,
                deadline,
                length,
                demand,
                profit,
            })
            .collect();
        if steps.len() > MOST_STEPS || tasks.len() > MOST_TASKS {
            return Err(Error::of("the limit is 1,000,000 tasks and 1,000,000 capacity steps"));
        }
        for (index, &Step { start, end, value }) in steps.iter().enumerate() {
            let fields = [("start", start, TIMES), ("end", end, start..=LARGEST_NUMBER), ("capacity", value, AMOUNTS)];
            check_fields("capacity step", index, fields)?;
        }
        for (index, task) in tasks.iter().enumerate() {
            let window = [("release", task.release, TIMES), ("deadline", task.deadline, task.release..=LARGEST_NUMBER)];
            let amounts = [("length", task.length), ("demand", task.demand), ("profit", task.profit)];
            check_fields("task", index, window.into_iter().chain(amounts.map(|(name, value)| (name, value, AMOUNTS))))?;
        }
        check_total("demand", tasks.iter().map(|task| task.demand))?;
        check_total("profit", tasks.iter().map(|task| task.profit))?;
        check_overlaps(&steps)?;
        Ok(Self::of(Document::new("instance", model::Instance::new(Profile::sum_of(steps), tasks))))
    }

    /// Reads the name and content of each file, in any format that `twufp solve` takes.
    ///
    /// `options` are that command's flags for reading, without the dashes: `("capacity", "11.1")`,
    /// `("date-order", "dmy")`, `("column", "Hours=length:h")`.
    ///
    /// # Errors
    /// An unknown option, or files that are wrong or ambiguous.
    pub fn read(files: &[(&str, &[u8])], options: &[(&str, &str)]) -> Result<Self, Error> {
        let files: Vec<_> = files.iter().map(|&(name, bytes)| InputFile { name, bytes }).collect();
        formats::read(&files, &read_options(options)?).map(Self::of).map_err(Error::of)
    }

    pub(super) fn of(document: Document) -> Self {
        Self { document: Arc::new(document) }
    }

    /// The tasks. Everywhere else, a task is named by its position here.
    pub fn tasks(&self) -> impl ExactSizeIterator<Item = Task> {
        let tasks = self.document.instance.tasks.iter();
        tasks.map(|&model::Task { release, deadline, length, demand, profit }| Task {
            release,
            deadline,
            length,
            demand,
            profit,
        })
    }

    /// The tasks' ids. Where none were given, they count from 1.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = &str> {
        self.document.ids.iter().map(|id| id.as_str())
    }

    /// The capacity, as steps in order of time.
    pub fn capacity(&self) -> impl ExactSizeIterator<Item = (Range<i64>, i64)> {
        self.document.instance.capacity.steps().iter().map(|step| (step.start..step.end, step.value))
    }

    /// What reading assumed, rounded or left unused.
    pub fn warnings(&self) -> &[String] {
        &self.document.warnings
    }

    /// A time in the file's own terms, such as `1.5` or `2026-05-04 09:00`.
    pub fn time_text(&self, time: i64) -> String {
        self.document.units.time(time)
    }

    /// A demand or capacity in the file's own terms.
    pub fn demand_text(&self, demand: i64) -> String {
        self.document.units.demand(demand)
    }

    /// A profit or bound in the file's own terms.
    pub fn profit_text(&self, profit: i64) -> String {
        self.document.units.profit(profit)
    }

    /// The instance as JSON that reads back the same.
    pub fn to_json(&self) -> String {
        self.document.to_json()
    }

    /// The profit of a schedule: each task's start, or `None`. The load may reach `augmentation` times the capacity.
    ///
    /// # Errors
    /// The first violation, or an augmentation below 1.
    pub fn check(&self, starts: &[Option<i64>], augmentation: f64) -> Result<i64, Error> {
        // Through its shortest decimal, so that 1.1 is eleven tenths.
        let allowed = parse_ratio(&augmentation.to_string()).filter(|&allowed| allowed >= Ratio::ONE);
        let allowed =
            allowed.ok_or_else(|| Error(format!("the augmentation is {augmentation}, but must be at least 1")))?;
        model::check_augmented(&self.document.instance, &schedule_of(starts), allowed).map_err(Error::of)
    }
}

fn check_fields(
    kind: &str,
    index: usize,
    fields: impl IntoIterator<Item = (&'static str, i64, RangeInclusive<i64>)>,
) -> Result<(), Error> {
    match fields.into_iter().find(|(_, value, allowed)| !allowed.contains(value)) {
        Some((name, value, allowed)) => Err(Error(format!(
            "the {kind} at position {index} has the {name} {value}, but it must be from {} to 2^53 − 1",
            allowed.start()
        ))),
        None => Ok(()),
    }
}

fn check_total(name: &str, amounts: impl Iterator<Item = i64>) -> Result<(), Error> {
    let is_within = amounts.map(i128::from).sum::<i128>() <= LARGEST_NUMBER.into();
    if is_within { Ok(()) } else { Err(Error(format!("the total {name} exceeds the limit of 2^53 − 1"))) }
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
            return Err(Error(format!("the capacity at {time} exceeds the limit of 2^53 − 1")));
        }
    }
    Ok(())
}

/// Goes by the options' serialised names, so that a new flag needs no line here.
fn read_options(given: &[(&str, &str)]) -> Result<ReadOptions, Error> {
    let (mut fields, mut columns) = (serde_json::to_value(ReadOptions::default()).map_err(Error::of)?, Vec::new());
    for &(name, value) in given {
        let is_named = |field: &str| field.to_lowercase() == name.replace('-', "");
        let mut texts = fields.as_object_mut().into_iter().flatten().filter(|(_, value)| !value.is_array());
        match texts.find(|(field, _)| is_named(field)) {
            Some((_, field)) => *field = value.into(),
            None if name == "column" => columns.push(value.parse().map_err(Error)?),
            None => return Err(Error(format!("there is no option {name:?} for reading"))),
        }
    }
    Ok(ReadOptions { columns, ..serde_json::from_value(fields).map_err(Error::of)? })
}
