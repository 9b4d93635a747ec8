//! The one error that every front reports.

use std::fmt;

use serde::Serialize;

use crate::formats::{self, ReadError};

/// Why input was refused or a schedule is not valid. Its `Display` names the cause in words fit for a user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`] that call for different answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// An instance, a file or a matching is wrong, or beyond the limits.
    InvalidInput,
    /// A file leaves something open that an option for reading settles. The message names the option.
    NeedsOption,
    /// There are tasks, but no capacity.
    CapacityMissing,
    /// An option is unknown, or has a value that it cannot take.
    InvalidOption,
    /// A schedule that was given breaks a rule.
    InvalidSchedule,
    /// The checker refused one of twufp's own schedules. This is a bug.
    Internal,
}

impl Error {
    /// What kind of failure this is. Unlike the message, it stays the same from release to release.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl ErrorKind {
    pub(crate) fn because(self, cause: impl fmt::Display) -> Error {
        Error { kind: self, message: cause.to_string() }
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        let kind = match error.kind {
            formats::ErrorKind::CapacityMissing => ErrorKind::CapacityMissing,
            _ if error.problems.iter().all(|problem| problem.setting.is_some()) => ErrorKind::NeedsOption,
            _ => ErrorKind::InvalidInput,
        };
        kind.because(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
