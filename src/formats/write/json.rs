//! An instance as JSON, which reads back as the same document.

use crate::formats::{Document, Id, TimeKind};
use crate::model::Task;

impl Document {
    /// The instance as JSON, with its name, ids, dates and units.
    pub fn to_json(&self) -> String {
        let units = &self.units;
        let mut json = format!("{{\"name\": {},\n", string(&self.name));
        let labels = [("time", &units.time.label), ("demand", &units.demand.label), ("profit", &units.profit.label)];
        let labels = labels.iter().filter(|(_, label)| !label.is_empty());
        let labels: Vec<String> = labels.map(|(key, label)| format!("\"{key}\": {}", string(label))).collect();
        if !labels.is_empty() {
            json.extend([" \"units\": {", &labels.join(", "), "},\n"]);
        }
        json.push_str(" \"capacity\": ");
        list(
            &mut json,
            &mut self.instance.capacity.steps().iter().map(|step| {
                let (start, end, capacity) =
                    (self.time_json(step.start), self.time_json(step.end), units.demand(step.value));
                format!("{{\"start\": {start}, \"end\": {end}, \"capacity\": {capacity}}}")
            }),
        );
        json.push_str(",\n \"tasks\": ");
        list(
            &mut json,
            &mut self.instance.tasks.iter().zip(&self.ids).map(|(task, id)| {
                format!(
                    "{{\"id\": {}, \"release\": {}, \"deadline\": {}, \"length\": {}, \"demand\": {}, \"profit\": {}}}",
                    id.to_json(),
                    self.as_json(self.release_text(task)),
                    self.as_json(self.deadline_text(task)),
                    self.as_json(units.length(task.length)),
                    units.demand(task.demand),
                    units.profit(task.profit),
                )
            }),
        );
        json + "}\n"
    }

    pub(super) fn time_json(&self, time: i64) -> String {
        self.as_json(self.units.time(time))
    }

    fn as_json(&self, text: String) -> String {
        if self.units.time.kind == TimeKind::Number { text } else { format!("\"{text}\"") }
    }

    pub(super) fn release_text(&self, task: &Task) -> String {
        let is_early =
            self.instance.capacity.span().is_some_and(|(first, _)| task.release < first && task.deadline <= first);
        self.pinned(task.release, is_early)
    }

    pub(super) fn deadline_text(&self, task: &Task) -> String {
        self.pinned(task.deadline, task.deadline <= task.release)
    }

    /// A time that names its day if reading would otherwise move it to the next.
    fn pinned(&self, time: i64, may_move: bool) -> String {
        let text = self.units.time(time);
        if may_move && self.units.time.kind == TimeKind::Clock && !text.ends_with('d') { text + " +0d" } else { text }
    }
}

impl Id {
    /// The id as a JSON value.
    pub fn to_json(&self) -> String {
        match self {
            Self::Number(digits) => digits.to_string(),
            Self::Text(text) => string(text),
        }
    }
}

pub fn string(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

/// Appends a list, one element a line.
pub fn list(json: &mut String, elements: &mut dyn Iterator<Item = String>) {
    json.push('[');
    for (index, element) in elements.enumerate() {
        json.extend([if index == 0 { "\n  " } else { ",\n  " }, &element]);
    }
    json.push(']');
}
