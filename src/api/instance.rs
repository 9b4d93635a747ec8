//! Building, reading, writing and checking.

use std::ops::Range;
use std::sync::Arc;

use super::{Error, ErrorKind, Task, build, schedule_of};
use crate::formats::{Document, InputFile};
use crate::model::{self, Missing};
use crate::run::{entry, reading};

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
        build::document(build::steps(capacity), None, tasks).map(Self::of)
    }

    /// As [`new`](Self::new), where a running task pays its demand times the `price` for each unit of time.
    ///
    /// A price may be negative. Nothing runs where there is none.
    ///
    /// # Errors
    /// Also prices that overlap, or costs that could pass the limits.
    pub fn priced(
        capacity: impl IntoIterator<Item = (Range<i64>, i64)>,
        price: impl IntoIterator<Item = (Range<i64>, i64)>,
        tasks: impl IntoIterator<Item = Task>,
    ) -> Result<Self, Error> {
        build::document(build::steps(capacity), Some(build::steps(price)), tasks).map(Self::of)
    }

    /// Reads the name and content of each file, in any format that `twufp solve` takes.
    ///
    /// `options` are that command's flags for reading, without the dashes: `("capacity", "11.1")`,
    /// `("date-order", "dmy")`, `("column", "Hours=length:h")`, `("skip-bad-rows", "true")`. The value of `capacity`
    /// or `price` may be the name of one of the files.
    ///
    /// # Errors
    /// An unknown option, or files that are wrong or ambiguous.
    pub fn read(files: &[(&str, &[u8])], options: &[(&str, &str)]) -> Result<Self, Error> {
        let files: Vec<_> = files.iter().map(|&(name, bytes)| InputFile { name, bytes }).collect();
        reading::read(&files, options, false).map(Self::of)
    }

    pub(super) fn of(document: Document) -> Self {
        Self { document: Arc::new(document) }
    }

    /// The tasks. Everywhere else, a task is named by its position here. Their bags are numbered anew, from 0.
    pub fn tasks(&self) -> impl ExactSizeIterator<Item = Task> {
        let instance = &self.document.instance;
        instance.tasks.iter().enumerate().map(|(index, task)| Task {
            release: task.release,
            deadline: task.deadline,
            length: task.length,
            demand: task.demand,
            profit: task.profit,
            bag: instance.bags.get(index).copied().flatten(),
            required: instance.is_required(index),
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

    /// A profit, cost or bound in the file's own terms.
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
    /// The first violation, a required task that does not run, or an augmentation below 1.
    pub fn check(&self, starts: &[Option<i64>], augmentation: f64) -> Result<i64, Error> {
        let (instance, schedule) = (&self.document.instance, schedule_of(starts));
        // Through its shortest decimal, so that 1.1 is eleven tenths.
        let allowed = entry::augmentation(&augmentation.to_string())?;
        let violation = match model::check_augmented(instance, &schedule, allowed) {
            Err(violation) => violation.to_string(),
            Ok(profit) => match schedule.missing(instance).first() {
                None => return Ok(profit),
                Some(Missing::Task(task)) => format!("the task at position {task} is required, but does not run"),
                Some(&Missing::Bag(bag)) => {
                    format!("the bag {:?} is required, but none of its tasks runs", self.document.bag_names[bag])
                }
            },
        };
        Err(ErrorKind::InvalidSchedule.because(violation))
    }
}
