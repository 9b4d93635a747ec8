//! Runs the paper's algorithm: finds a guide, recurses within the limits, and checks the result.

mod guide;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use thiserror::Error;
use web_time::Instant;

use crate::model::{Instance, Ratio, Schedule, Stop, Violation, augmentation, check_augmented};
pub use crate::paper::recursion::trace::{Counts, Guesses};
pub use crate::paper::recursion::{Accuracy, AccuracyError, Trace};
use crate::paper::recursion::{Enumeration, Limit, Prepared, with_all_guesses, with_guided_guesses};

const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RecurseOptions {
    pub guesses: Guesses,
    pub accuracy: Accuracy,
    /// Ends the search for a guide and the enumeration. Guided guesses, which take near-linear time, always finish.
    pub time_limit: Option<Duration>,
    /// The bytes that the enumeration may spend on remembering subproblems.
    pub memory_limit: usize,
    /// The most time for finding guides, and never more than half the time limit. With a ready guide and zero here,
    /// nothing is searched.
    pub search_time: Duration,
    /// Limits each search for a guide by work instead, so that the same seed gives the same result.
    pub search_iterations: Option<u64>,
    pub threads: usize,
    pub seed: u64,
}

impl Default for RecurseOptions {
    fn default() -> Self {
        Self {
            guesses: Guesses::Guided,
            accuracy: Accuracy::Epsilon(Ratio::new(1, 2)),
            time_limit: Some(Duration::from_secs(10)),
            memory_limit: if cfg!(target_arch = "wasm32") { 256 << 20 } else { 1 << 30 },
            search_time: Duration::from_secs(1),
            search_iterations: None,
            threads: 1,
            seed: 0,
        }
    }
}

/// A schedule within the true capacity and a proven bound, from an earlier search.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadyGuide {
    pub schedule: Schedule,
    pub bound: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    /// Searching for a guide.
    Searching,
    /// Recursing with guided guesses.
    Guided,
    /// Trying all guesses.
    Enumerating,
}

/// Sent at each stage, and about ten times a second while all guesses are tried.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct RecurseProgress {
    pub elapsed: Duration,
    pub stage: Stage,
    /// The recursion's best so far, never the search's.
    pub profit: i64,
    pub counts: Counts,
}

/// A checked result of the paper's algorithm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// In order of start.
    pub schedule: Schedule,
    pub profit: i64,
    /// The search's: no schedule within the true capacity earns more. The profit may, with augmentation.
    pub bound: i64,
    pub guesses: Guesses,
    /// Whether the source's guesses were all tried or soundly pruned.
    pub complete: bool,
    /// The largest OPT ÷ profit, proven in advance. Only a complete run of all guesses has one.
    pub guarantee: Option<Ratio>,
    /// The largest load ÷ capacity of the schedule, and at least 1.
    pub augmentation: Ratio,
    pub warnings: Vec<String>,
    pub trace: Trace,
}

#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum RecurseError {
    #[error(transparent)]
    Accuracy(#[from] AccuracyError),
    #[error("the guide is not a feasible schedule: {0}")]
    Guide(Violation),
    /// A bug.
    #[error("the result failed its check: {0}")]
    Check(#[from] Violation),
}

/// Runs the paper's algorithm. Without a `ready` guide it searches for one first.
pub fn recurse(
    instance: &Arc<Instance>,
    options: &RecurseOptions,
    ready: Option<ReadyGuide>,
    interrupt: &(dyn Stop + Sync),
    observe: &mut dyn FnMut(RecurseProgress),
) -> Result<Outcome, RecurseError> {
    let began = Instant::now();
    let mut report =
        |stage, profit, counts| observe(RecurseProgress { elapsed: began.elapsed(), stage, profit, counts });
    let prepared = Prepared::new(instance, options.accuracy)?;
    report(Stage::Searching, 0, Counts::default());
    let (guide, bound) = guide::find(instance, &prepared, options, ready, interrupt)?;
    let (trace, limit) = match options.guesses {
        Guesses::Guided => {
            report(Stage::Guided, 0, Counts::default());
            (with_guided_guesses(&prepared, &guide), None)
        }
        Guesses::All => {
            let stop = || interrupt.should_stop() || options.time_limit.is_some_and(|limit| began.elapsed() >= limit);
            let mut next_report = Duration::ZERO;
            let mut report_now_and_then = |profit, counts| {
                if began.elapsed() >= next_report {
                    next_report = began.elapsed() + BETWEEN_REPORTS;
                    report(Stage::Enumerating, profit, counts);
                }
            };
            let enumeration = Enumeration::within(options.memory_limit);
            with_all_guesses(&prepared, Some(&guide), enumeration, &stop, &mut report_now_and_then)
        }
    };

    let schedule = trace.schedule();
    let is_proven = options.guesses == Guesses::All && limit.is_none();
    let guarantee = is_proven.then(|| prepared.guarantee()).flatten();
    let mut warnings = Vec::from_iter(limit.map(|limit| cut_short(limit, interrupt.should_stop(), &trace)));
    if is_proven && guarantee.is_none() {
        warnings.push(format!(
            "All guesses were tried, but with only {} groups the lemmas guarantee no ratio. Set epsilon instead to get one.",
            trace.groups
        ));
    }
    Ok(Outcome {
        profit: check_augmented(instance, &schedule, prepared.allowed_augmentation())?,
        augmentation: augmentation(instance, &schedule)?,
        schedule,
        bound,
        guesses: options.guesses,
        complete: limit.is_none(),
        guarantee,
        warnings,
        trace,
    })
}

/// The warning for an enumeration that a limit ended.
fn cut_short(limit: Limit, was_interrupted: bool, trace: &Trace) -> String {
    let cause = match limit {
        Limit::Memory => "reached its memory limit",
        Limit::Stopped if was_interrupted => "was stopped",
        Limit::Stopped => "reached its time limit",
    };
    let is_guided = trace.ranges.iter().any(|range| range.chosen_run().guesses == Guesses::Guided);
    let best = if is_guided { "the result of the guided guesses, which came first" } else { "the best so far" };
    format!(
        "The enumeration {cause} before all guesses were tried. This is {best}, and it has no guarantee. \
         Use guided guesses for an instance of this size."
    )
}
