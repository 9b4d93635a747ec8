//! An edit changes cells of the document's own JSON, which the page then opens like any file. So a typed value
//! means just what it would in a file, may have finer decimals than the rest, and is refused with the same words.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::{RawValue, to_raw_value};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::Refusal;
use super::session::Session;
use crate::formats::{Role, Units};
use crate::model::Step;

type Object = BTreeMap<String, Box<RawValue>>;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Edit {
    Task(TaskEdit),
    Delete(usize),
    Step(StepEdit),
}

/// New text for some cells of a task, or a task to add after the last.
#[derive(Deserialize, Tsify)]
pub struct TaskEdit {
    task: usize,
    cells: Vec<(String, Cell)>,
}

#[derive(Deserialize, Tsify)]
pub struct StepEdit {
    step: usize,
    start: Cell,
    end: Cell,
    capacity: Cell,
    /// Whether what the step gives up keeps its capacity. Otherwise the neighbours' borders follow.
    split: bool,
}

/// Text that the user typed, or the model's integer at which a drag ended.
#[derive(Deserialize, Tsify)]
#[serde(untagged)]
pub enum Cell {
    Typed(String),
    Dragged(i64),
}

impl Cell {
    fn text(self, write: impl Fn(i64) -> String) -> String {
        match self {
            Self::Typed(text) => text.trim().into(),
            Self::Dragged(value) => write(value),
        }
    }
}

#[wasm_bindgen]
impl Session {
    /// The JSON of the document after `edit`. The session itself does not change.
    pub fn edited(&self, edit: Ts<Edit>) -> Result<String, Refusal> {
        self.apply(edit.to_rust()?).map_err(Refusal::of)
    }
}

impl Session {
    /// The capacity, if it was given without times. It then goes on covering every window, wherever one is moved.
    fn constant_capacity(&self) -> Option<i64> {
        let (capacity, tasks) = (&self.document.instance.capacity, &self.document.instance.tasks);
        let windows = tasks.iter().map(|task| task.release).min().zip(tasks.iter().map(|task| task.deadline).max());
        let has_times = self.document.columns.iter().any(|column| column.role == Role::Start);
        (!has_times && capacity.steps().len() == 1 && capacity.span() == windows).then(|| capacity.peak())
    }

    fn apply(&self, edit: Edit) -> serde_json::Result<String> {
        let (units, steps) = (&self.document.units, self.document.instance.capacity.steps());
        let mut root: Object = serde_json::from_str(&self.document.to_json())?;
        let mut tasks: Vec<Box<RawValue>> = serde_json::from_str(root["tasks"].get())?;
        if let Some(constant) = self.constant_capacity() {
            root.insert("capacity".into(), number_or_text(units.demand(constant))?);
        }
        match edit {
            Edit::Task(TaskEdit { task, cells }) => {
                let mut object: Object = serde_json::from_str(tasks.get(task).map_or("{}", |task| task.get()))?;
                for (name, cell) in cells {
                    let text = cell.text(|time| units.time(time));
                    if name != "id" {
                        object.insert(name, number_or_text(text)?);
                    } else if self.document.ids.get(task).is_none_or(|id| id.as_str() != text) {
                        object.insert(name, to_raw_value(&text)?);
                    }
                }
                match tasks.get_mut(task) {
                    Some(old) => *old = to_raw_value(&object)?,
                    None => tasks.push(to_raw_value(&object)?),
                }
            }
            Edit::Delete(task) => drop(tasks.drain(task.min(tasks.len())..(task + 1).min(tasks.len()))),
            Edit::Step(edit) => {
                let object = |row: [String; 3]| {
                    let cells = ["start", "end", "capacity"].into_iter().zip(row);
                    cells.map(|(name, text)| Ok((name.into(), number_or_text(text)?))).collect()
                };
                let rows = edited_steps(steps, units, edit).into_iter().map(object);
                root.insert("capacity".into(), to_raw_value(&rows.collect::<serde_json::Result<Vec<Object>>>()?)?);
            }
        }
        root.insert("tasks".into(), to_raw_value(&tasks)?);
        serde_json::to_string(&root)
    }
}

/// Rows of start, end and capacity.
fn edited_steps(steps: &[Step], units: &Units, edit: StepEdit) -> Vec<[String; 3]> {
    let time = |time| units.time(time);
    let mut rows: Vec<_> =
        steps.iter().map(|step| [time(step.start), time(step.end), units.demand(step.value)]).collect();
    let (start, end) = (edit.start.text(time), edit.end.text(time));
    let new = [start.clone(), end.clone(), edit.capacity.text(|demand| units.demand(demand))];
    let Some(row) = rows.get_mut(edit.step) else { return vec![new] };
    let [old_start, old_end, old_capacity] = std::mem::replace(row, new);
    if edit.split {
        rows.insert(edit.step + 1, [end, old_end, old_capacity.clone()]);
        rows.insert(edit.step, [old_start, start, old_capacity]);
    } else {
        if let Some(earlier) = edit.step.checked_sub(1) {
            rows[earlier][1] = start;
        }
        if let Some(later) = rows.get_mut(edit.step + 1) {
            later[0] = end;
        }
    }
    rows.retain(|[start, end, _]| start != end);
    rows
}

/// As a JSON number, 1.234 cannot be taken for a thousand.
fn number_or_text(text: String) -> serde_json::Result<Box<RawValue>> {
    let number = RawValue::from_string(text.clone()).ok();
    let is_number = text.starts_with(|first: char| first == '-' || first.is_ascii_digit());
    number.filter(|_| is_number).map_or_else(|| to_raw_value(&text), Ok)
}
