//! An instance together with the user's own terms for it.

use std::fmt;
use std::sync::Arc;

use super::write::Constants;
use super::{ColumnReading, Units};
use crate::model::Instance;

/// An instance, and what it takes to speak of it as its author did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document {
    /// The problem, in integers.
    pub instance: Arc<Instance>,
    /// Its name or title, or else the name of its file.
    pub name: String,
    /// One id a task.
    pub ids: Vec<Id>,
    /// Which of the capacity and the price were given as one number, and so cover every window.
    pub constants: Constants,
    /// One name a bag.
    pub bag_names: Vec<String>,
    /// What the integers stand for.
    pub units: Units,
    /// What was assumed, rounded or left unused.
    pub warnings: Vec<String>,
    /// How each table was read, in a line. Empty if every column bears the name of its role.
    pub reading: Vec<String>,
    /// How each column was read.
    pub columns: Vec<ColumnReading>,
}

impl Document {
    /// A document of plain numbers, whose ids are the tasks' positions, counted from 1.
    pub fn new(name: impl Into<String>, instance: Instance) -> Self {
        Self {
            ids: (0..instance.tasks.len()).map(Id::of_position).collect(),
            bag_names: (1..=instance.bag_count()).map(|number| format!("bag {number}")).collect(),
            instance: Arc::new(instance),
            name: name.into(),
            units: Units::default(),
            warnings: Vec::new(),
            reading: Vec::new(),
            constants: Constants::default(),
            columns: Vec::new(),
        }
    }

    /// The same with other ids, which must be distinct and one a task.
    pub fn with_ids(self, ids: Vec<String>) -> Self {
        assert_eq!(ids.len(), self.ids.len(), "one id a task");
        Self { ids: ids.into_iter().map(|id| Id::Text(id.into())).collect(), ..self }
    }
}

/// A task's id. A number stays a number in JSON, and text stays text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Id {
    /// A JSON number, as it was written.
    Number(Box<str>),
    /// Any text that is not empty.
    Text(Box<str>),
}

impl Id {
    pub(super) fn of_position(position: usize) -> Self {
        Self::Number((position + 1).to_string().into())
    }

    /// The id as text.
    pub fn as_str(&self) -> &str {
        let (Self::Number(text) | Self::Text(text)) = self;
        text
    }
}

impl fmt::Display for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}
