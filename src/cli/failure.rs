//! The ways in which a command ends badly, and their exit statuses.

use std::fmt::Display;
use std::process::ExitCode;

use super::terminal;
use crate::run::{Error, ErrorKind, entry};

#[derive(Debug)]
pub enum Failure {
    /// `check` found a violation, and has printed it.
    Violation,
    /// A file, a flag or the place for the output is at fault.
    Input(String),
    /// `solve` has printed a schedule that lacks something required.
    RequiredMissing,
    /// The checker refused one of our own schedules.
    Defect(String),
}

impl Failure {
    pub fn input(cause: impl Display) -> Self {
        Self::Input(cause.to_string())
    }

    pub fn defect(cause: impl Display) -> Self {
        entry::internal(cause).into()
    }

    /// Tells the cause on stderr.
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::Violation => return ExitCode::from(1),
            Self::Input(cause) => (2, cause),
            Self::Defect(cause) => (3, cause),
            Self::RequiredMissing => return ExitCode::from(4),
        };
        terminal::tell(&format!("error: {message}"));
        ExitCode::from(status)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Internal => Self::Defect(error.to_string()),
            _ => Self::input(error),
        }
    }
}
