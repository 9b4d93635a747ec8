//! Edits. Each gives the JSON of a changed copy of the document, which the page opens like any file. So undo, links
//! and saved work need to know only files.

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::Refusal;
use super::session::Session;
use crate::formats::edit::{Editor, StepCells, TaskCells};
use crate::model::Step;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Edit {
    /// A position after the last adds a task.
    Task {
        task: usize,
        cells: TaskCells,
    },
    /// A window that was dragged, in the model's time.
    Window {
        task: usize,
        release: i64,
        deadline: i64,
    },
    Delete(usize),
    /// On a `split`, what the step gives up keeps its capacity. Otherwise the neighbours' borders follow.
    Step {
        step: usize,
        cells: StepCells,
        split: bool,
    },
    /// A step that was dragged, in the model's integers.
    Drag {
        step: usize,
        start: i64,
        end: i64,
        capacity: i64,
    },
    /// More capacity throughout, in the model's units.
    Raise(i64),
}

#[wasm_bindgen]
impl Session {
    /// The JSON of the document after `edit`. The session itself does not change.
    pub fn edited(&self, edit: Ts<Edit>) -> Result<String, Refusal> {
        let mut editor = Editor::new(&self.document);
        match edit.to_rust()? {
            Edit::Task { task, cells } => editor.set_task(task, &cells)?,
            Edit::Window { task, release, deadline } => editor.move_window(task, release, deadline)?,
            Edit::Delete(task) => editor.delete_task(task)?,
            Edit::Step { step, cells, split } => {
                let new = editor.read_step(&cells)?;
                editor.set_step(step, new, split);
            }
            Edit::Drag { step, start, end, capacity } => {
                editor.set_step(step, Step { start, end, value: capacity }, false)
            }
            Edit::Raise(amount) => editor.raise_capacity(amount),
        }
        Ok(editor.to_json())
    }
}
