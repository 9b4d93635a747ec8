//! An edit changes lines of the document's own JSON, which the page then opens like any file. So a typed value
//! means just what it would in a file, may have finer decimals than the rest, and is refused with the same words.

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::Refusal;
use super::session::Session;
use crate::formats::{Id, Role, TimeKind};

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Edit {
    Task(TaskEdit),
    Delete(usize),
    Step(StepEdit),
}

/// A task's new cells. A position after the last adds a task.
#[derive(Deserialize, Tsify)]
pub struct TaskEdit {
    task: usize,
    id: String,
    release: Cell,
    deadline: Cell,
    length: Cell,
    demand: Cell,
    profit: Cell,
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

/// Text that the user typed, or one of the model's integers, as after a drag.
#[derive(Deserialize, Tsify)]
#[tsify(type = "string | number")]
pub struct Cell(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

impl Cell {
    fn text(&self, write: &dyn Fn(i64) -> String) -> String {
        let typed = || self.0.as_string().unwrap_or_default().trim().into();
        self.0.as_f64().map_or_else(typed, |value| write(value as i64))
    }
}

#[wasm_bindgen]
impl Session {
    /// The JSON of the document after `edit`. The session itself does not change.
    pub fn edited(&self, edit: Ts<Edit>) -> Result<String, Refusal> {
        let json = self.document.to_json();
        // The writer gives each field and each task a line, and no JSON string holds a line end.
        let (head, rest) = json.split_once("\n \"capacity\": ").expect("an instance has a capacity");
        let (steps, tasks) = rest.split_once(",\n \"tasks\": [").expect("an instance has tasks");
        let tasks = tasks.trim_end_matches("]}\n").lines().skip(1);
        let mut tasks: Vec<String> = tasks.map(|line| line.trim_end_matches(',').into()).collect();
        let mut capacity = self.constant_capacity().unwrap_or_else(|| steps.into());
        match edit.to_rust()? {
            Edit::Task(edit) if edit.task < tasks.len() => tasks[edit.task] = self.task_json(&edit),
            Edit::Task(edit) => tasks.push(self.task_json(&edit)),
            Edit::Delete(task) if task < tasks.len() => drop(tasks.remove(task)),
            Edit::Delete(_) => return Err(Refusal::of("That task is gone already.")),
            Edit::Step(edit) => capacity = self.steps_json(&edit),
        }
        Ok(format!("{head}\n \"capacity\": {capacity},\n \"tasks\": [{}]}}", tasks.join(",\n")))
    }
}

impl Session {
    /// The capacity, if it was given without times. It then goes on covering every window, wherever one is moved.
    fn constant_capacity(&self) -> Option<String> {
        let (capacity, tasks) = (&self.document.instance.capacity, &self.document.instance.tasks);
        let windows = tasks.iter().map(|task| task.release).min().zip(tasks.iter().map(|task| task.deadline).max());
        let has_times = self.document.columns.iter().any(|column| column.role == Role::Start);
        let is_constant = !has_times && capacity.steps().len() == 1 && capacity.span() == windows;
        is_constant.then(|| self.document.units.demand(capacity.peak()))
    }

    fn task_json(&self, edit: &TaskEdit) -> String {
        let units = &self.document.units;
        // A clock time that names no day might be read as one of the next.
        let time = |time| match units.time(time) {
            text if units.time.kind == TimeKind::Clock && !text.ends_with('d') => text + " +0d",
            text => text,
        };
        let kept_id = self.document.ids.get(edit.task).filter(|id| id.as_str() == edit.id);
        format!(
            r#"{{"id": {}, "release": {}, "deadline": {}, "length": {}, "demand": {}, "profit": {}}}"#,
            kept_id.map_or_else(|| string(edit.id.trim()), Id::to_json),
            value(&edit.release.text(&time)),
            value(&edit.deadline.text(&time)),
            value(&edit.length.text(&|length| units.length(length))),
            value(&edit.demand.text(&|demand| units.demand(demand))),
            value(&edit.profit.text(&|profit| units.profit(profit))),
        )
    }

    fn steps_json(&self, edit: &StepEdit) -> String {
        let (units, steps) = (&self.document.units, self.document.instance.capacity.steps());
        let (time, demand) = (|time| units.time(time), |demand| units.demand(demand));
        let mut rows: Vec<_> =
            steps.iter().map(|step| [time(step.start), time(step.end), demand(step.value)]).collect();
        let (start, end) = (edit.start.text(&time), edit.end.text(&time));
        let new = [start.clone(), end.clone(), edit.capacity.text(&demand)];
        if edit.step >= rows.len() {
            rows.push(new);
        } else if edit.split {
            let [old_start, old_end, old_capacity] = std::mem::replace(&mut rows[edit.step], new);
            rows.insert(edit.step + 1, [end, old_end, old_capacity.clone()]);
            rows.insert(edit.step, [old_start, start, old_capacity]);
        } else {
            rows[edit.step] = new;
            if let Some(earlier) = edit.step.checked_sub(1) {
                rows[earlier][1] = start;
            }
            if let Some(later) = rows.get_mut(edit.step + 1) {
                later[0] = end;
            }
        }
        let rows = rows.iter().filter(|[start, end, _]| start != end).map(|[start, end, capacity]| {
            format!(r#"{{"start": {}, "end": {}, "capacity": {}}}"#, value(start), value(end), value(capacity))
        });
        format!("[{}]", rows.collect::<Vec<_>>().join(",\n"))
    }
}

/// A JSON number where the text is one, since 1.234 in a string might be a thousand.
fn value(text: &str) -> String {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
    let is_number = is_digits(whole) && is_digits(fraction) && (whole == "0" || !whole.starts_with('0'));
    if is_number { text.into() } else { string(text) }
}

fn string(text: &str) -> String {
    Id::Text(text.into()).to_json()
}
