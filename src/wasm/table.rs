//! The planner's table: searched and sorted here, so that the page holds one page of it.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::{Answer, Refusal, answer};
use super::session::Session;
use super::views::{horizon, is_missing, must_run};
use crate::formats::Document;
use crate::formats::edit::{StepCells, TaskCells};
use crate::model::{Step, Task};

#[derive(Deserialize, Tsify)]
pub struct TaskQuery {
    /// Part of an id, in any letter case.
    search: String,
    filter: TaskFilter,
    /// The instance's order if not given.
    sort: Option<SortKey>,
    descending: bool,
    offset: usize,
    limit: usize,
    /// A task whose page is wanted in place of the one at `offset`.
    #[tsify(optional)]
    reveal: Option<usize>,
}

#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum TaskFilter {
    All,
    Scheduled,
    LeftOut,
    Missing,
}

#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum SortKey {
    Id,
    Release,
    Deadline,
    Length,
    Demand,
    Profit,
    Start,
    Cost,
    Required,
    Bag,
}

#[derive(Serialize, Tsify)]
pub struct TaskPage {
    rows: Vec<TaskRow>,
    offset: usize,
    /// How many tasks match.
    total: usize,
}

/// A task, and what the best schedule does with it.
#[derive(Serialize, Tsify)]
pub struct TaskRow {
    task: usize,
    cells: TaskCells,
    start: Option<String>,
    end: Option<String>,
    /// What it pays, in the model's units. None if it does not run, or there is no price.
    cost: Option<i64>,
    reason: Option<String>,
}

#[wasm_bindgen]
impl Session {
    pub fn tasks(&self, query: Ts<TaskQuery>) -> Answer<TaskPage> {
        let query = query.to_rust()?;
        let starts = self.starts();
        let required = must_run(&self.document.instance);
        let order = self.matching(&query, &starts, &required);
        let limit = query.limit.max(1);
        let wanted = query.reveal.and_then(|task| order.iter().position(|&other| other == task));
        let offset = wanted.unwrap_or(query.offset).min(order.len().saturating_sub(1)) / limit * limit;
        let rows = order[offset..].iter().take(limit).map(|&task| self.row(task, starts[task], &required)).collect();
        answer(&TaskPage { rows, offset, total: order.len() })
    }

    /// Nothing if the document has no such task, as when it was replaced while the page asked.
    pub fn task(&self, task: usize) -> Result<Option<Ts<TaskRow>>, Refusal> {
        self.starts()
            .get(task)
            .map(|&start| answer(&self.row(task, start, &must_run(&self.document.instance))))
            .transpose()
    }

    /// A proposal for one more task: the last one's size, anywhere in the horizon.
    #[wasm_bindgen(js_name = newTask)]
    pub fn new_task(&self) -> Answer<TaskRow> {
        let Document { ids, instance, .. } = &self.document;
        let (release, deadline) = horizon(instance);
        let model =
            instance.tasks.last().copied().unwrap_or(Task { release, deadline, length: 1, demand: 1, profit: 1 });
        let mut names = (ids.len() + 1..).map(|number| format!("task {number}"));
        let id = names.find(|name| ids.iter().all(|id| id.as_str() != name)).unwrap_or_default();
        let required = instance.is_required(ids.len().saturating_sub(1));
        let cells = TaskCells { required, ..self.cells(id, &Task { release, deadline, ..model }) };
        answer(&TaskRow { task: ids.len(), cells, start: None, end: None, cost: None, reason: None })
    }

    /// Where the capacity has no such step, a step of 0 over the whole horizon.
    #[wasm_bindgen(js_name = capacityStep)]
    pub fn capacity_step(&self, step: usize) -> Answer<StepCells> {
        let Document { instance, units, .. } = &self.document;
        let (start, end) = horizon(instance);
        let step = instance.capacity.steps().get(step).copied().unwrap_or(Step { start, end, value: 0 });
        answer(&StepCells {
            start: units.time(step.start),
            end: units.time(step.end),
            capacity: units.demand(step.value),
        })
    }
}

impl Session {
    fn starts(&self) -> Vec<Option<i64>> {
        let mut starts = vec![None; self.document.ids.len()];
        for placement in self.best_schedule().iter().flat_map(|schedule| &schedule.placements) {
            starts[placement.task] = Some(placement.start);
        }
        starts
    }

    fn matching(&self, query: &TaskQuery, starts: &[Option<i64>], required: &[bool]) -> Vec<usize> {
        let Document { ids, instance, .. } = &self.document;
        let tasks = &instance.tasks;
        let missing = self.best_schedule().map(|schedule| is_missing(instance, schedule)).unwrap_or_default();
        let search = query.search.trim().to_lowercase();
        let is_wanted = |&task: &usize| match query.filter {
            TaskFilter::All => true,
            TaskFilter::Scheduled => starts[task].is_some(),
            TaskFilter::LeftOut => starts[task].is_none(),
            TaskFilter::Missing => missing.get(task) == Some(&true),
        };
        let is_found = |&task: &usize| search.is_empty() || ids[task].as_str().to_lowercase().contains(&search);
        let order = (0..tasks.len()).filter(is_wanted).filter(is_found);
        let Some(sort) = query.sort else { return order.collect() };
        let key = |task: usize| {
            let number = match sort {
                SortKey::Id => return natural_key(ids[task].as_str()),
                SortKey::Release => tasks[task].release,
                SortKey::Deadline => tasks[task].deadline,
                SortKey::Length => tasks[task].length,
                SortKey::Demand => tasks[task].demand,
                SortKey::Profit => tasks[task].profit,
                SortKey::Start => starts[task].unwrap_or(i64::MAX),
                SortKey::Cost => starts[task].map_or(i64::MAX, |start| instance.cost(task, start)),
                SortKey::Required => (required.get(task) != Some(&true)).into(),
                SortKey::Bag => return natural_key(self.bag_name(task)),
            };
            (String::new(), number)
        };
        let mut keyed: Vec<_> = order.map(|task| (key(task), task)).collect();
        keyed.sort_unstable();
        if query.descending {
            keyed.reverse();
        }
        keyed.into_iter().map(|(_, task)| task).collect()
    }

    fn row(&self, task: usize, start: Option<i64>, required: &[bool]) -> TaskRow {
        let Document { ids, instance, units, .. } = &self.document;
        let values = &instance.tasks[task];
        let cells = TaskCells {
            required: required.get(task) == Some(&true),
            bag: self.bag_name(task).into(),
            ..self.cells(ids[task].to_string(), values)
        };
        TaskRow {
            task,
            cells,
            start: start.map(|start| units.time(start)),
            end: start.map(|start| units.time(start + values.length)),
            cost: start.filter(|_| instance.price.is_some()).map(|start| instance.cost(task, start)),
            reason: if start.is_none() { self.reason(task) } else { None },
        }
    }

    fn cells(&self, id: String, values: &Task) -> TaskCells {
        let units = &self.document.units;
        TaskCells {
            id,
            release: units.time(values.release),
            deadline: units.time(values.deadline),
            length: units.length(values.length),
            demand: units.demand(values.demand),
            profit: units.profit(values.profit),
            required: false,
            bag: String::new(),
        }
    }

    fn bag_name(&self, task: usize) -> &str {
        self.document.instance.bag(task).map_or("", |bag| &self.document.bag_names[bag])
    }
}

/// Puts "job 9" before "job 10".
fn natural_key(id: &str) -> (String, i64) {
    let stem = id.trim_end_matches(|character: char| character.is_ascii_digit());
    (stem.to_lowercase(), id[stem.len()..].parse().unwrap_or(-1))
}
