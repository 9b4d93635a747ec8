//! Instances and schedules as CSV, in which a spreadsheet finds no formula.

use std::borrow::Cow;

use crate::formats::{Document, Id, TimeKind};
use crate::model::{LeftOut, Schedule};

impl Document {
    /// The instance as one file that reads back the same. A constant capacity is a column of the tasks;
    /// any other is a second table below them.
    pub fn to_csv(&self) -> String {
        let (units, tasks, steps) = (&self.units, &self.instance.tasks, self.instance.capacity.steps());
        let windows = tasks.iter().map(|task| task.release).min().zip(tasks.iter().map(|task| task.deadline).max());
        let is_constant = steps.len() == 1 && windows == self.instance.capacity.span();
        let columns = if is_constant { 7 } else { 6 };
        let mut csv = String::new();
        self.header(&mut csv, &["id", "release", "deadline", "length", "demand", "profit", "capacity"][..columns]);
        let constant = units.demand(self.instance.capacity.peak());
        for (task, id) in tasks.iter().zip(&self.ids) {
            let (release, deadline, length) =
                (self.release_text(task), self.deadline_text(task), units.length(task.length));
            let (demand, profit) = (units.demand(task.demand), units.profit(task.profit));
            row(&mut csv, &[&id_cell(id), &*release, &deadline, &length, &demand, &profit, &constant][..columns]);
        }
        if !is_constant {
            csv.push('\n');
            self.header(&mut csv, &["start", "end", "capacity"]);
            for step in steps {
                row(&mut csv, &[&units.time(step.start), &units.time(step.end), &units.demand(step.value)]);
            }
        }
        csv
    }

    /// The scheduled tasks in order of their starts, and then those left out, with the reason.
    pub fn schedule_csv(&self, schedule: &Schedule, left_out: &[LeftOut]) -> String {
        let (units, tasks) = (&self.units, &self.instance.tasks);
        let mut csv = String::new();
        self.header(&mut csv, &["id", "start", "end", "demand", "profit", "left out because"]);
        let mut add = |index: usize, start: Option<i64>, reason: &str| {
            let task = &tasks[index];
            let [start, end] =
                [0, task.length].map(|later| start.map(|start| units.time(start + later)).unwrap_or_default());
            let (demand, profit) = (units.demand(task.demand), units.profit(task.profit));
            row(&mut csv, &[&id_cell(&self.ids[index]), &start, &end, &demand, &profit, &text_cell(reason)]);
        };
        super::result::by_start(schedule).for_each(|(start, task)| add(task, Some(start), ""));
        left_out.iter().for_each(|left_out| add(left_out.task, None, &self.reason(left_out)));
        csv
    }

    fn header(&self, csv: &mut String, names: &[&str]) {
        let units = &self.units;
        let heading = |&name: &&str| {
            let label = match name {
                "release" | "deadline" | "length" | "start" | "end" if units.time.kind == TimeKind::Number => {
                    &units.time.label
                }
                "demand" | "capacity" => &units.demand.label,
                "profit" => &units.profit.label,
                _ => "",
            };
            if label.is_empty() { name.into() } else { format!("{name} ({label})") }
        };
        let headings: Vec<String> = names.iter().map(heading).collect();
        row(csv, &headings.iter().map(String::as_str).collect::<Vec<_>>());
    }
}

/// Quotes the other delimiters too, or a spreadsheet that splits at semicolons could find a formula after one.
fn row(csv: &mut String, cells: &[&str]) {
    for (index, &cell) in cells.iter().enumerate() {
        csv.extend((index > 0).then_some(','));
        if cell.contains([',', ';', '\t', '|', '"', '\n', '\r']) {
            csv.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            csv.push_str(cell);
        }
    }
    csv.push('\n');
}

fn id_cell(id: &Id) -> Cow<'_, str> {
    match id {
        Id::Number(digits) => Cow::Borrowed(digits),
        Id::Text(text) => text_cell(text),
    }
}

fn text_cell(text: &str) -> Cow<'_, str> {
    if needs_apostrophe(text) { format!("'{text}").into() } else { text.into() }
}

/// Whether a cell would be taken for a formula or a number, or lose its start, without an apostrophe before it.
pub fn needs_apostrophe(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let is_risky = |c: char| matches!(c, '=' | '+' | '-' | '@' | '＝' | '＋' | '－' | '＠') || c.is_whitespace();
    bare.starts_with(is_risky) || is_whole_number(bare)
}

/// Whether text is a whole number that every program holds exactly and writes the same way.
pub fn is_whole_number(text: &str) -> bool {
    let is_digits = (1..=15).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    is_digits && (text == "0" || !text.starts_with('0'))
}
