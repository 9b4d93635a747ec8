//! The recursion's result, the results that it might have had instead, and its JSON.

use serde::{Deserialize, Serialize};

use super::options::{GuideKind, RecurseError, RecurseOptions};
use crate::formats::{Document, RecurseFacts};
use crate::model::{Instance, Ratio, Schedule, Stop, augmentation, check_augmented};
use crate::paper::recursion::trace::Guesses;
use crate::paper::recursion::{Accuracy, Enumeration, LosingGuess, Orientation, Prepared, Trace, with_losing_guess};

/// A checked result of the paper's algorithm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// In order of start.
    pub schedule: Schedule,
    pub profit: i64,
    /// The search's: no schedule within the true capacity earns more. The profit may, with augmentation.
    pub bound: i64,
    pub guesses: Guesses,
    pub guide: GuideKind,
    pub accuracy: Accuracy,
    /// Whether the source's guesses were all tried or soundly pruned. The guided source has one for each subproblem, so
    /// there this says only that the guide was followed to its end, and nothing about the optimum.
    pub complete: bool,
    /// The largest OPT ÷ profit, proven in advance. Only a complete run of all guesses has one.
    pub guarantee: Option<Ratio>,
    /// The largest load ÷ capacity of the schedule, and at least 1.
    pub augmentation: Ratio,
    pub warnings: Vec<String>,
    pub trace: Trace,
}

impl Outcome {
    /// The result of `recurse`, for every front.
    pub fn to_json(&self, document: &Document) -> String {
        let &Self { guesses, complete, guarantee, augmentation, ref warnings, .. } = self;
        let extra = &[
            ("bound", document.units.profit(self.bound)),
            ("guesses_tried", self.trace.counts.tried.to_string()),
            ("subproblems", self.trace.subproblems.to_string()),
        ];
        let facts = RecurseFacts { guesses: guesses.name(), complete, guarantee, augmentation, warnings, extra };
        document.recurse_json(&self.schedule, &facts)
    }
}

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks what might have been"))]
impl Outcome {
    /// The result if `orientation` had won. It has no guarantee.
    pub fn in_orientation(&self, instance: &Instance, orientation: Orientation) -> Result<Self, RecurseError> {
        self.with_trace(instance, self.trace.clone().in_orientation(orientation, instance))
    }

    /// The result if a losing guess in the chosen run of `range` had won. It has no guarantee. None if there is no such
    /// guess, or a limit came first.
    pub fn with_losing_guess(
        &self,
        instance: &Instance,
        range: usize,
        losing: LosingGuess,
        stop: &dyn Stop,
    ) -> Result<Option<Self>, RecurseError> {
        let prepared = Prepared::new(instance, self.accuracy)?;
        let enumeration = Enumeration::within(RecurseOptions::default().memory_limit);
        let trace = with_losing_guess(&prepared, &self.trace, range, losing, enumeration, stop);
        trace.map(|trace| self.with_trace(instance, trace)).transpose()
    }

    fn with_trace(&self, instance: &Instance, trace: Trace) -> Result<Self, RecurseError> {
        let instance = Instance::new(instance.capacity.clone(), instance.tasks.clone());
        let schedule = trace.schedule();
        Ok(Self {
            profit: check_augmented(&instance, &schedule, self.accuracy.augmentation())?,
            augmentation: augmentation(&instance, &schedule)?,
            schedule,
            guarantee: None,
            warnings: self.warnings.clone(),
            trace,
            ..*self
        })
    }
}
