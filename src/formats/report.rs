//! What reading has to tell the user: problems, warnings, and how each column was read.

use std::fmt;

use serde::Serialize;

use super::{Holds, Role, Setting};

/// More problems or warnings than this are counted, not listed.
const MOST_LISTED: usize = 30;
/// A message spells out this many of the likely answers.
const MOST_FLAGS: usize = 6;

/// Why files could not be read. Its `Display` lists the problems, one a line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ReadError {
    /// Whether a capacity is all that is needed.
    pub kind: ErrorKind,
    /// The first problems found; at least one.
    pub problems: Vec<Problem>,
    /// How many more there are.
    pub more: usize,
    /// How the columns were read, as far as reading came.
    pub columns: Vec<ColumnReading>,
}

/// The kinds of [`ReadError`] that call for different answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum ErrorKind {
    /// Something is wrong or ambiguous.
    Invalid,
    /// There are tasks, but no capacity.
    CapacityMissing,
}

/// One thing that is wrong or ambiguous.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Problem {
    /// The place, the value and the cause, and the option if there is one.
    pub message: String,
    /// The option that settles it.
    pub setting: Option<Setting>,
    /// Likely values of that option, of which the user may pick one. For columns, each is `HEADER=ROLE[:UNIT]`.
    pub answers: Vec<String>,
}

/// How one column was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ColumnReading {
    /// The file, and the sheet if there is one.
    pub source: String,
    /// The header as written, or the position as in `#3` where it is blank or repeated.
    pub header: String,
    /// What the column was taken to hold.
    pub role: Role,
    /// The roles that a column of this table can have.
    pub roles: Vec<Role>,
    /// The unit from its header or the user's choice; empty if none.
    pub unit: String,
    /// Its first cell as it was understood, such as `2026-04-03 09:00`; empty if it was not read.
    pub read_as: String,
    /// Its first cell as written.
    pub sample: String,
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let messages: Vec<&str> = self.problems.iter().map(|problem| problem.message.as_str()).collect();
        formatter.write_str(&messages.join("\n"))?;
        if self.more > 0 { write!(formatter, "\nand {} more", self.more) } else { Ok(()) }
    }
}

impl std::error::Error for ReadError {}

/// Collects findings while reading goes on, so that several can be told at once.
#[derive(Clone, Default)]
pub struct Report {
    problems: Vec<Problem>,
    pub unlisted: usize,
    pub capacity_missing: bool,
    pub warnings: Vec<String>,
    pub columns: Vec<ColumnReading>,
    /// One for each kind of table.
    tallies: [Tally; 4],
}

/// What reading found out about the rows of one table.
#[derive(Clone, Default)]
pub struct Tally {
    /// The positions of the rows that cannot be read, once for each fault.
    pub bad_rows: Vec<usize>,
    /// What is wrong with the first of them.
    pub faults: Vec<String>,
    /// How many rows were left out because they cannot be read.
    pub skipped: usize,
    /// How many more rows of a series were skipped by making them gaps.
    pub gaps: usize,
    /// The columns that are reported: each with its index in the table, and its place among all that are.
    pub columns: Vec<(usize, usize)>,
    /// How roles were computed from others.
    pub derived: Vec<String>,
}

impl Tally {
    pub fn add_bad_row(&mut self, position: usize, fault: Option<&str>) {
        self.bad_rows.push(position);
        self.faults.extend(fault.filter(|_| self.faults.len() < MOST_LISTED).map(String::from));
    }

    /// The bad rows in order, each once.
    pub fn distinct_bad_rows(&self) -> Vec<usize> {
        let mut rows = self.bad_rows.clone();
        rows.sort_unstable();
        rows.dedup();
        rows
    }
}

impl Report {
    pub fn tally(&mut self, holds: Holds) -> &mut Tally {
        &mut self.tallies[holds as usize]
    }

    /// A problem with one row, which `--skip-bad-rows` leaves out.
    pub fn fail_row(&mut self, holds: Holds, position: usize, message: String) {
        self.tally(holds).add_bad_row(position, Some(&message));
        self.fail(message);
    }

    /// A question, with the values of `setting` that are likely to settle it.
    pub fn offer(&mut self, message: String, setting: Setting, mut answers: Vec<String>) {
        if answers.is_empty() {
            return self.ask(message, setting);
        }
        answers.truncate(MOST_LISTED);
        let flags: Vec<String> = answers.iter().take(MOST_FLAGS).map(|answer| setting.with(answer)).collect();
        let more = if answers.len() > MOST_FLAGS { " or the like" } else { "" };
        let stop = if message.ends_with('?') { "" } else { "." };
        let message =
            format!("{message}{stop} Settle it with {}{more} (on the page: {}).", flags.join(" or "), setting.control);
        self.push(Problem { message, setting: Some(setting), answers });
    }

    /// A way out of the problems so far. It is listed however many they are.
    pub fn advise(&mut self, message: String, setting: Setting) {
        if self.problems.len() == MOST_LISTED {
            self.problems.pop();
            self.unlisted += 1;
        }
        self.ask(message, setting);
    }

    pub fn fail(&mut self, message: String) {
        self.add(message, None);
    }

    /// A problem that `setting` settles.
    pub fn ask(&mut self, message: String, setting: Setting) {
        self.add(message, Some(setting));
    }

    pub fn add(&mut self, mut message: String, setting: Option<Setting>) {
        if let Some(setting) = setting {
            message = format!("{message}. Settle it with {}.", setting.mention());
        }
        self.push(Problem { message, setting, answers: Vec::new() });
    }

    fn push(&mut self, problem: Problem) {
        if self.problems.len() == MOST_LISTED { self.unlisted += 1 } else { self.problems.push(problem) }
    }

    pub fn warn(&mut self, message: String) {
        self.warnings.push(message);
    }

    /// None once there is a problem, so that `?` ends a stage whose result the next one needs.
    pub fn ensure_clean(&self) -> Option<()> {
        self.problems.is_empty().then_some(())
    }

    /// `value`, unless there were problems.
    pub fn verdict<T>(&mut self, value: Option<T>) -> Result<T, ReadError> {
        value.filter(|_| self.problems.is_empty()).ok_or_else(|| {
            debug_assert!(!self.problems.is_empty(), "reading gave up without saying why");
            let only_capacity = self.capacity_missing && self.problems.len() == 1;
            ReadError {
                kind: if only_capacity { ErrorKind::CapacityMissing } else { ErrorKind::Invalid },
                problems: std::mem::take(&mut self.problems),
                more: self.unlisted,
                columns: self.columns.clone(),
            }
        })
    }
}

/// The user's text on one line: short, and without the control characters that would steer a terminal.
pub fn excerpt(text: &str) -> String {
    let mut characters = text.chars().map(|character| if character.is_control() { ' ' } else { character });
    let start: String = characters.by_ref().take(60).collect();
    if characters.next().is_some() { start + "…" } else { start }
}

/// An [`excerpt`] in quotation marks.
pub fn quote(text: &str) -> String {
    format!("“{}”", excerpt(text))
}

/// The end of a message about the first of `count` like cases.
pub fn and_others(count: usize) -> String {
    if count > 1 { format!(" (and {} more like it)", count - 1) } else { String::new() }
}

/// `1 row` or `2 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
