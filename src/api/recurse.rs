//! The paper's algorithm.

use std::time::Duration;

use super::{Error, ErrorKind, Instance, starts_of};
use crate::formats::{Document, parse_ratio, ratio_text};
use crate::model::Ratio;
use crate::run::entry;
use crate::run::recurse::{self as run, Accuracy, Guesses, GuideKind};

/// How the recursion guesses and rounds. The default is guided guesses, ε = 0.5, and at most 10 seconds.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct RecurseOptions {
    options: run::RecurseOptions,
    /// Kept as given until the run, which can refuse it.
    epsilon: Option<f64>,
}

impl RecurseOptions {
    /// Tries every guess, as the paper does. This gives a guarantee, and suits only small instances.
    pub fn all_guesses(mut self) -> Self {
        self.options.guesses = Guesses::All;
        self
    }

    /// Tries every guess with no help from the search, which then only supplies the bound.
    pub fn no_guide(mut self) -> Self {
        self.options.guide = GuideKind::None;
        self.all_guesses()
    }

    /// The load stays within `1 + epsilon` times the capacity. A complete run of all guesses earns at least
    /// `OPT / (2 + epsilon)`, or `OPT / (1 + epsilon)` if all windows are identical.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon: Some(epsilon), ..self }
    }

    /// Sets the lemmas' own ε to `1 / groups`, in place of the guarantee of [`epsilon`](Self::epsilon).
    pub fn groups(mut self, groups: u32) -> Self {
        self.options.accuracy = Accuracy::Groups(groups);
        Self { epsilon: None, ..self }
    }

    /// Stops searching for a guide and trying guesses after this long.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.options.time_limit = Some(limit);
        self
    }
}

/// A checked result of the paper's recursion. Its load may exceed the capacity.
#[derive(Clone, Debug)]
pub struct Approximation {
    instance: Instance,
    outcome: run::Outcome,
    starts: Vec<Option<i64>>,
}

impl Instance {
    /// Runs the paper's recursion. It ignores prices, required tasks and bags, with a warning in its JSON.
    ///
    /// # Errors
    /// An ε that is not above 0, or fewer than 2 groups.
    pub fn recurse(&self, options: &RecurseOptions) -> Result<Approximation, Error> {
        let RecurseOptions { mut options, epsilon } = options.clone();
        if let Some(epsilon) = epsilon {
            // Through its shortest decimal, so that 0.1 is a tenth.
            let exact = parse_ratio(&epsilon.to_string());
            let refusal = || {
                ErrorKind::InvalidOption
                    .because(format!("epsilon is {epsilon}, but must be above 0, with at most 18 digits"))
            };
            options.accuracy = Accuracy::Epsilon(exact.ok_or_else(refusal)?);
        }
        let outcome = entry::recurse(&self.document, &options, None, &|| false, &mut |_| ())?;
        Ok(Approximation { instance: self.clone(), starts: starts_of(&outcome.schedule, self.tasks().len()), outcome })
    }
}

impl Approximation {
    /// For each task its start, or `None` if it is left out.
    pub fn starts(&self) -> &[Option<i64>] {
        &self.starts
    }

    /// What the schedule earns.
    pub fn profit(&self) -> i64 {
        self.outcome.profit
    }

    /// How many guesses were evaluated.
    pub fn guesses_tried(&self) -> u64 {
        self.outcome.trace.counts.tried
    }

    /// How many distinct subproblems those guesses were for.
    pub fn subproblems(&self) -> u64 {
        self.outcome.trace.subproblems
    }

    /// Whether the guesses were all tried or soundly pruned. With guided guesses there is one for each subproblem, so
    /// this says only that the guide was followed to its end.
    pub fn is_complete(&self) -> bool {
        self.outcome.complete
    }

    /// The largest optimum ÷ profit, rounded up. Only a complete run of all guesses has one.
    pub fn guarantee(&self) -> Option<f64> {
        self.outcome.guarantee.map(rounded_up)
    }

    /// The largest load ÷ capacity, rounded up; 1 if the schedule fits.
    pub fn augmentation(&self) -> f64 {
        rounded_up(self.outcome.augmentation)
    }

    /// What `twufp recurse --json` prints.
    pub fn to_json(&self) -> String {
        recursion_json(&self.instance.document, &self.outcome)
    }
}

/// The same number as in the JSON.
fn rounded_up(ratio: Ratio) -> f64 {
    ratio_text(ratio).parse().expect("it is a decimal")
}

/// The result of `recurse`, for every front.
pub(crate) fn recursion_json(document: &Document, outcome: &run::Outcome) -> String {
    outcome.to_json(document)
}
