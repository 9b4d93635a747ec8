//! The least capacity at which everything runs.

use super::{Error, Instance, SolveOptions, starts_of};
use crate::model::SizeResult;
use crate::run::entry;

/// A constant to add to the capacity, a checked schedule that fits with it, and a proven lower bound.
#[derive(Clone, Debug)]
pub struct Sizing {
    instance: Instance,
    result: SizeResult,
    starts: Vec<Option<i64>>,
}

impl Instance {
    /// Searches for the least constant that must be added to the capacity for every task to run, one a bag.
    ///
    /// Prices and profits play no part. A task whose window is too short is left out.
    ///
    /// # Errors
    /// Only if the checker refuses the schedule, which would be a bug.
    pub fn size(&self, options: &SolveOptions) -> Result<Sizing, Error> {
        let result = entry::size(&self.document, &options.limits(), &|| options.is_interrupted(), &mut |_| ())?;
        Ok(Sizing { instance: self.clone(), starts: starts_of(&result.schedule, self.tasks().len()), result })
    }
}

impl Sizing {
    /// For each task its start, or `None` if another of its bag runs or its window is too short.
    pub fn starts(&self) -> &[Option<i64>] {
        &self.starts
    }

    /// With this much more capacity at every moment, the schedule fits.
    pub fn added(&self) -> i64 {
        self.result.added
    }

    /// With less than this, no schedule does. If it equals [`added`](Self::added), that is the least.
    pub fn bound(&self) -> i64 {
        self.result.bound
    }

    /// What `twufp size --json` prints.
    pub fn to_json(&self) -> String {
        self.instance.document.size_json(&self.result)
    }
}
