//! Instances and schedules as CSV, in which a spreadsheet finds no formula.

use std::borrow::Cow;

use crate::formats::{Document, Id, TimeKind, Units};
use crate::model::{LeftOut, Schedule, Step};

/// Who will open a file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reader {
    Program,
    /// It needs a byte-order mark to read UTF-8, and turns text such as `007` or `3-4` into a number or a date.
    Spreadsheet,
}

impl Document {
    /// The instance as one file that reads back the same. A constant capacity is a column of the tasks;
    /// any other is a table below them, and so is a price.
    pub fn to_csv(&self) -> String {
        self.instance_csv(Reader::Program)
    }

    /// As [`to_csv`](Self::to_csv), in a form in which a spreadsheet keeps every name as it is.
    pub fn to_spreadsheet_csv(&self) -> String {
        self.instance_csv(Reader::Spreadsheet)
    }

    fn instance_csv(&self, reader: Reader) -> String {
        let (units, instance) = (&self.units, &self.instance);
        let (tasks, steps) = (&instance.tasks, instance.capacity.steps());
        let windows = tasks.iter().map(|task| task.release).min().zip(tasks.iter().map(|task| task.deadline).max());
        let is_constant = steps.len() == 1 && windows == instance.capacity.span();
        let constant = is_constant.then(|| units.demand(steps[0].value));
        let features = instance.features();
        let mut names = vec!["id", "release", "deadline", "length", "demand", "profit"];
        names.extend(features.bags.then_some("bag"));
        names.extend(features.required.then_some("required"));
        names.extend(is_constant.then_some("capacity"));
        let mut csv = Csv { text: String::new(), units, reader };
        csv.header(&names);
        for (index, (task, id)) in tasks.iter().zip(&self.ids).enumerate() {
            let mut cells = vec![csv.id(id), self.release_text(task).into(), self.deadline_text(task).into()];
            cells.extend(
                [units.length(task.length), units.demand(task.demand), units.profit(task.profit)].map(Cow::from),
            );
            cells.extend(features.bags.then(|| csv.text(instance.bag(index).map_or("", |bag| &self.bag_names[bag]))));
            cells.extend(features.required.then(|| if instance.is_required(index) { "yes" } else { "no" }.into()));
            cells.extend(constant.as_deref().map(Cow::from));
            csv.row(&cells);
        }
        if !is_constant {
            csv.series("capacity", steps, Units::demand);
        }
        if let Some(price) = &instance.price {
            csv.series("price", price.steps(), Units::price);
        }
        csv.finish()
    }

    /// For a spreadsheet: the scheduled tasks in order of their starts, and then those left out, with the reason.
    pub fn schedule_csv(&self, schedule: &Schedule, left_out: &[LeftOut]) -> String {
        let (units, instance) = (&self.units, &self.instance);
        let is_priced = instance.price.is_some();
        let mut names = vec!["id", "start", "end", "demand", "profit"];
        names.extend(is_priced.then_some("cost"));
        names.push("left out because");
        let mut csv = Csv { text: String::new(), units, reader: Reader::Spreadsheet };
        csv.header(&names);
        let mut add = |index: usize, start: Option<i64>, reason: &str| {
            let task = &instance.tasks[index];
            let if_placed = |text: &dyn Fn(i64) -> String| Cow::from(start.map(text).unwrap_or_default());
            let mut cells = vec![csv.id(&self.ids[index])];
            cells.extend([0, task.length].map(|later| if_placed(&|start| units.time(start + later))));
            cells.extend([units.demand(task.demand), units.profit(task.profit)].map(Cow::from));
            cells.extend(is_priced.then(|| if_placed(&|start| units.profit(instance.cost(index, start)))));
            cells.push(csv.text(reason));
            csv.row(&cells);
        };
        super::result::by_start(schedule).for_each(|(start, task)| add(task, Some(start), ""));
        left_out.iter().for_each(|left_out| add(left_out.task, None, &self.reason(left_out)));
        csv.finish()
    }
}

/// A file that is being written.
struct Csv<'a> {
    text: String,
    units: &'a Units,
    reader: Reader,
}

impl Csv<'_> {
    fn header(&mut self, names: &[&str]) {
        let units = self.units;
        let heading = |&name: &&str| {
            let label = match name {
                "release" | "deadline" | "length" | "start" | "end" if units.time.kind == TimeKind::Number => {
                    &units.time.label
                }
                "demand" | "capacity" => &units.demand.label,
                "profit" | "cost" => &units.profit.label,
                "price" => units.price_label(),
                _ => "",
            };
            if label.is_empty() { name.into() } else { format!("{name} ({label})") }
        };
        self.row(&names.iter().map(heading).collect::<Vec<String>>());
    }

    /// A further table, after an empty line.
    fn series(&mut self, name: &str, steps: &[Step], value: fn(&Units, i64) -> String) {
        let units = self.units;
        self.text.push('\n');
        self.header(&["start", "end", name]);
        for step in steps {
            self.row(&[units.time(step.start), units.time(step.end), value(units, step.value)]);
        }
    }

    /// Quotes the other delimiters too, or a spreadsheet that splits at semicolons could find a formula after one.
    fn row(&mut self, cells: &[impl AsRef<str>]) {
        for (index, cell) in cells.iter().map(AsRef::as_ref).enumerate() {
            self.text.extend((index > 0).then_some(','));
            if cell.contains([',', ';', '\t', '|', '"', '\n', '\r']) {
                self.text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
            } else {
                self.text.push_str(cell);
            }
        }
        self.text.push('\n');
    }

    fn id<'t>(&self, id: &'t Id) -> Cow<'t, str> {
        match id {
            Id::Number(digits) if self.reader == Reader::Program || is_whole_number(digits) => Cow::Borrowed(digits),
            _ => self.text(id.as_str()),
        }
    }

    fn text<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if needs_apostrophe(text) {
            format!("'{text}").into()
        } else if self.reader == Reader::Spreadsheet && looks_like_value(text) {
            // A constant of digits and punctuation can do nothing, and a spreadsheet shows it as it is.
            format!("=\"{text}\"").into()
        } else {
            text.into()
        }
    }

    fn finish(mut self) -> String {
        if self.reader == Reader::Spreadsheet && !self.text.is_ascii() {
            self.text.insert(0, '\u{feff}');
        }
        self.text
    }
}

/// Whether a cell would be taken for a formula or a number, or lose its start, without an apostrophe before it.
pub fn needs_apostrophe(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let is_risky = |c: char| matches!(c, '=' | '+' | '-' | '@' | '＝' | '＋' | '－' | '＠') || c.is_whitespace();
    bare.starts_with(is_risky) || is_whole_number(bare)
}

/// Whether text is like `007`, `1.10`, `2e5`, `3-4` or `12:30`.
fn looks_like_value(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit())
        && text.bytes().all(|byte| byte.is_ascii_digit() || b".,-/:%eE+ ".contains(&byte))
}

/// Whether text is a whole number that every program holds exactly and writes the same way.
pub fn is_whole_number(text: &str) -> bool {
    let is_digits = (1..=15).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    is_digits && (text == "0" || !text.starts_with('0'))
}
