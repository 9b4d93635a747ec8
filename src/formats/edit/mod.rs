//! Changes to a document: a task, a step of the capacity, or more capacity throughout.
//!
//! Typed cells go through the reader, so they mean what they would in a file and are refused with the same words.
//! Where they are finer than the document's units, the whole document is first counted in finer ones.

mod refine;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use self::refine::adopt;
use super::report::Report;

use super::{ColumnChoice, Document, Id, InputFile, ReadError, ReadOptions, Role};
use crate::model::{Instance, Profile, Step, Task};

/// A task as text in the user's units.
#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TaskCells {
    pub id: String,
    pub release: String,
    pub deadline: String,
    pub length: String,
    pub demand: String,
    pub profit: String,
    pub required: bool,
    /// Empty for none.
    pub bag: String,
}

/// A step of the capacity, likewise.
#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct StepCells {
    pub start: String,
    pub end: String,
    pub capacity: String,
}

/// A copy of a document that is being changed.
pub struct Editor {
    document: Document,
}

impl Editor {
    pub fn new(document: &Document) -> Self {
        Self { document: document.clone() }
    }

    /// The changed document. Reading it checks the limits, and that the ids are distinct.
    pub fn to_json(&self) -> String {
        self.document.to_json_with(self.document.constants)
    }

    /// Replaces a task. A position after the last adds one.
    pub fn set_task(&mut self, position: usize, cells: &TaskCells) -> Result<(), ReadError> {
        let task = self.read_row(&[
            ("name", Role::Id, &cells.id),
            ("release", Role::Release, &cells.release),
            ("deadline", Role::Deadline, &cells.deadline),
            ("length", Role::Length, &cells.length),
            ("demand", Role::Demand, &cells.demand),
            ("profit", Role::Profit, &cells.profit),
        ])?;
        let Document { instance, ids, bag_names, .. } = &mut self.document;
        let Instance { tasks, bags, required, .. } = Arc::make_mut(instance);
        let position = position.min(tasks.len());
        let id = Id::Text(cells.id.trim().into());
        if position == tasks.len() {
            tasks.push(task);
            ids.push(id);
        } else {
            tasks[position] = task;
            // An id that was a JSON number stays one.
            if ids[position].as_str() != cells.id {
                ids[position] = id;
            }
        }

        bags.resize(tasks.len(), None);
        required.resize(tasks.len(), false);
        let name = cells.bag.trim();
        if !name.is_empty() && !bag_names.iter().any(|known| known == name) {
            bag_names.push(name.into());
        }
        let bag = bag_names.iter().position(|known| known == name).map(|bag| bag as u32);
        // A bag is required as a whole, so a member speaks for it. One that joins it does not release it.
        if bag.is_some() && bags[position] == bag {
            (0..tasks.len()).filter(|&task| bags[task] == bag).for_each(|task| required[task] = cells.required);
        }
        bags[position] = bag;
        required[position] = cells.required;
        Ok(())
    }

    pub fn move_window(&mut self, position: usize, release: i64, deadline: i64) -> Result<(), ReadError> {
        let task = self.task(position)?;
        *task = Task { release, deadline, ..*task };
        Ok(())
    }

    pub fn delete_task(&mut self, position: usize) -> Result<(), ReadError> {
        self.task(position)?;
        self.document.ids.remove(position);
        let instance = Arc::make_mut(&mut self.document.instance);
        let bag = instance.bag(position);
        let was_required = instance.is_required(position);
        instance.bags.resize(instance.tasks.len(), None);
        instance.required.resize(instance.tasks.len(), false);
        instance.tasks.remove(position);
        instance.bags.remove(position);
        instance.required.remove(position);
        // The bag stays required, even if only this member said so.
        if let Some(member) = (0..instance.tasks.len()).find(|&task| bag.is_some() && instance.bag(task) == bag) {
            instance.required[member] |= was_required;
        }
        Ok(())
    }

    pub fn read_step(&mut self, cells: &StepCells) -> Result<Step, ReadError> {
        let Task { release: start, deadline: end, demand: value, .. } = self.read_row(&[
            ("step from", Role::Release, &cells.start),
            ("step to", Role::Deadline, &cells.end),
            ("step capacity", Role::Demand, &cells.capacity),
        ])?;
        if end <= start {
            return Err(refusal("The step must end after it starts."));
        }
        Ok(Step { start, end, value })
    }

    /// Replaces a step of the capacity. What it gives up keeps its capacity on a `split`, and else goes to its
    /// neighbours.
    pub fn set_step(&mut self, position: usize, new: Step, split: bool) {
        let Step { start, end, .. } = new;
        let capacity = &mut Arc::make_mut(&mut self.document.instance).capacity;
        let mut steps = capacity.steps().to_vec();
        if !split && position < steps.len() {
            steps.remove(position);
            if let Some(earlier) = position.checked_sub(1) {
                steps[earlier].end = start;
            }
            if let Some(later) = steps.get_mut(position) {
                later.start = end;
            }
        }
        let outside =
            |&step: &Step| [Step { end: step.end.min(start), ..step }, Step { start: step.start.max(end), ..step }];
        let kept = steps.iter().flat_map(outside).filter(|step| step.start < step.end);
        *capacity = Profile::sum_of(kept.chain([new]));
        self.document.constants.capacity = false;
    }

    /// Adds `amount` to the capacity, from the first release to the last deadline.
    pub fn raise_capacity(&mut self, amount: i64) {
        let instance = Arc::make_mut(&mut self.document.instance);
        let added = span_of_windows(instance).map(|(start, end)| Step { start, end, value: amount });
        instance.capacity = Profile::sum_of(instance.capacity.steps().iter().copied().chain(added));
    }

    fn task(&mut self, position: usize) -> Result<&mut Task, ReadError> {
        let task = Arc::make_mut(&mut self.document.instance).tasks.get_mut(position);
        task.ok_or_else(|| refusal("That task is gone already."))
    }

    /// Reads cells, each with its header and role, as a task in the document's units, which it refines if it must.
    fn read_row(&mut self, cells: &[(&str, Role, &str)]) -> Result<Task, ReadError> {
        let Document { instance, units, .. } = &self.document;
        let row: Map<String, Value> =
            cells.iter().map(|&(header, _, text)| (header.into(), text.trim().into())).collect();
        let labels = json!({"time": units.time.label, "demand": units.demand.label, "profit": units.profit.label});
        // Beside a step of the document's own, the cells are held to its kind of time, and find their day.
        let (start, end) = instance.capacity.span().or(span_of_windows(instance)).unwrap_or((0, 1));
        let step = json!({"start": units.time(start), "end": units.time(end.max(start + 1)), "capacity": "1"});
        let text = json!({"units": labels, "capacity": [step], "tasks": [row]}).to_string();
        let choice = |&(header, role, _): &(&str, Role, &str)| ColumnChoice {
            header: header.into(),
            role: Some(role),
            ..ColumnChoice::default()
        };
        let has_comma = cells.iter().any(|&(_, role, text)| role != Role::Id && text.contains(','));
        let options = ReadOptions {
            columns: cells.iter().map(choice).collect(),
            decimal: (!has_comma).then(|| "point".into()),
            ..ReadOptions::default()
        };
        let typed = super::read(&[InputFile { name: "the editor", bytes: text.as_bytes() }], &options)?;
        if typed.units.time.kind != units.time.kind {
            return Err(refusal(&format!("Write the times as the others are written, such as {}.", units.time(start))));
        }
        let task = typed.instance.tasks.first().and_then(|&task| adopt(&mut self.document, task, &typed.units));
        task.ok_or_else(|| refusal("These values have more digits than the limits hold."))
    }
}

fn span_of_windows(Instance { tasks, .. }: &Instance) -> Option<(i64, i64)> {
    tasks.iter().map(|task| task.release).min().zip(tasks.iter().map(|task| task.deadline).max())
}

fn refusal(message: &str) -> ReadError {
    let mut report = Report::default();
    report.fail(message.into());
    report.verdict(Some(())).expect_err("a problem was reported")
}
