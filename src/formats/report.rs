//! What reading has to tell the user: problems, warnings, and how each column was read.

use std::fmt;

use serde::Serialize;

use super::{Role, Setting};

/// More problems or warnings than this are counted, not listed.
const MOST_LISTED: usize = 30;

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
#[derive(Default)]
pub struct Report {
    problems: Vec<Problem>,
    pub unlisted: usize,
    pub capacity_missing: bool,
    pub warnings: Vec<String>,
    pub columns: Vec<ColumnReading>,
}

impl Report {
    pub fn fail(&mut self, message: String) {
        self.add(message, None);
    }

    /// A problem that `setting` settles.
    pub fn ask(&mut self, message: String, setting: Setting) {
        self.add(message, Some(setting));
    }

    pub fn add(&mut self, mut message: String, setting: Option<Setting>) {
        if self.problems.len() == MOST_LISTED {
            self.unlisted += 1;
            return;
        }
        if let Some(setting) = setting {
            message = format!("{message}. Settle it with {}.", setting.mention());
        }
        self.problems.push(Problem { message, setting, answers: Vec::new() });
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
                columns: std::mem::take(&mut self.columns),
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
