//! An instance as JSON, which reads back as the same document.

use crate::formats::{Document, Id, TimeKind, Units};
use crate::model::{Step, Task};

/// The series that are written as one number, so that they cover the windows wherever those lie.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Constants {
    pub capacity: bool,
    pub price: bool,
}

impl Document {
    /// The instance as JSON, with its name, ids, dates and units.
    pub fn to_json(&self) -> String {
        self.to_json_with(Constants::default())
    }

    pub(in crate::formats) fn to_json_with(&self, constants: Constants) -> String {
        let units = &self.units;
        let mut json = format!("{{\"name\": {},\n", string(&self.name));
        let labels = [
            ("time", &*units.time.label),
            ("demand", &units.demand.label),
            ("profit", &units.profit.label),
            ("price", units.price_label()),
        ];
        let labels = labels.iter().filter(|(_, label)| !label.is_empty());
        let labels: Vec<String> = labels.map(|(key, label)| format!("\"{key}\": {}", string(label))).collect();
        if !labels.is_empty() {
            json.extend([" \"units\": {", &labels.join(", "), "},\n"]);
        }
        self.add_series(&mut json, "capacity", self.instance.capacity.steps(), constants.capacity, Units::demand);
        if let Some(price) = &self.instance.price {
            self.add_series(&mut json, "price", price.steps(), constants.price, Units::price);
        }
        json.push_str(" \"tasks\": ");
        list(&mut json, &mut (0..self.ids.len()).map(|index| self.task_json(index)));
        json + "}\n"
    }

    fn add_series(
        &self,
        json: &mut String,
        name: &str,
        steps: &[Step],
        is_constant: bool,
        value: fn(&Units, i64) -> String,
    ) {
        let step_json = |step: &Step| {
            let (start, end) = (self.time_json(step.start), self.time_json(step.end));
            format!("{{\"start\": {start}, \"end\": {end}, \"{name}\": {}}}", value(&self.units, step.value))
        };
        json.extend([" \"", name, "\": "]);
        if is_constant {
            json.push_str(&value(&self.units, steps.first().map_or(0, |step| step.value)));
        } else {
            list(json, &mut steps.iter().map(step_json));
        }
        json.push_str(",\n");
    }

    fn task_json(&self, index: usize) -> String {
        let (task, units) = (&self.instance.tasks[index], &self.units);
        let bag = self.instance.bag(index).map(|bag| format!(", \"bag\": {}", string(&self.bag_names[bag])));
        format!(
            "{{\"id\": {}, \"release\": {}, \"deadline\": {}, \"length\": {}, \"demand\": {}, \"profit\": {}{}{}}}",
            self.ids[index].to_json(),
            self.as_json(self.release_text(task)),
            self.as_json(self.deadline_text(task)),
            self.as_json(units.length(task.length)),
            units.demand(task.demand),
            units.profit(task.profit),
            bag.unwrap_or_default(),
            if self.instance.is_required(index) { ", \"required\": true" } else { "" },
        )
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
