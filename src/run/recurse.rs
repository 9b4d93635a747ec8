//! Runs the paper's algorithm: finds a guide, recurses within the limits, and checks the result.

mod guide;
pub mod hunt;
mod options;
mod outcome;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::time::Duration;

pub use guide::Guides;
#[cfg(any(test, target_arch = "wasm32"))]
pub use guide::find_guides;
pub use options::{GuideKind, ReadyGuide, RecurseError, RecurseOptions};
pub use outcome::Outcome;
use serde::{Deserialize, Serialize};
use web_time::Instant;

use crate::model::{Features, Instance, Stop, augmentation, check_augmented};
pub use crate::paper::recursion::trace::{Counts, Guesses};
pub use crate::paper::recursion::{Accuracy, Trace};
use crate::paper::recursion::{Enumeration, Guidance, Limit, Prepared, with_all_guesses, with_guided_guesses};

const BETWEEN_REPORTS: Duration = Duration::from_millis(100);
/// However short the time limit, guided guesses get this long, which is enough for some ten thousand tasks.
const SHORTEST_DESCENT: Duration = Duration::from_millis(500);
const GUIDE_LEFT: &str = "The time limit came before the guide was followed to its end in both orientations, so tasks \
                          may be missing. Allow more time for an instance of this size.";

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

/// Runs the paper's algorithm. Without a `ready` guide it searches for one first.
pub fn recurse(
    instance: &Arc<Instance>,
    options: &RecurseOptions,
    ready: Option<ReadyGuide>,
    interrupt: &(dyn Stop + Sync),
    observe: &mut dyn FnMut(RecurseProgress),
) -> Result<Outcome, RecurseError> {
    let began = Instant::now();
    let plain = guide::plain(instance);
    let prepared = Prepared::new(&plain, options.accuracy)?;
    observe(RecurseProgress { elapsed: Duration::ZERO, stage: Stage::Searching, profit: 0, counts: Counts::default() });
    let guides = guide::find(instance, &prepared, options, ready, interrupt)?;
    recurse_since(began, instance, &prepared, options, &guides, interrupt, observe)
}

/// Runs the paper's algorithm with guides that were found before, for any accuracy, and searches for nothing.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn recurse_with(
    instance: &Arc<Instance>,
    options: &RecurseOptions,
    guides: &Guides,
    interrupt: &(dyn Stop + Sync),
    observe: &mut dyn FnMut(RecurseProgress),
) -> Result<Outcome, RecurseError> {
    let began = Instant::now();
    let plain = guide::plain(instance);
    recurse_since(began, instance, &Prepared::new(&plain, options.accuracy)?, options, guides, interrupt, observe)
}

fn recurse_since(
    began: Instant,
    instance: &Arc<Instance>,
    prepared: &Prepared,
    options: &RecurseOptions,
    guides: &Guides,
    interrupt: &(dyn Stop + Sync),
    observe: &mut dyn FnMut(RecurseProgress),
) -> Result<Outcome, RecurseError> {
    let mut report =
        |stage, profit, counts| observe(RecurseProgress { elapsed: began.elapsed(), stage, profit, counts });
    let mut warnings = Vec::from_iter(ignored(instance.features()));
    let instance = &guide::plain(instance);
    // The way up takes about as long as the way down and cannot be cut short, so the way down gets half of the time.
    let descending = Instant::now();
    let allowed = options.time_limit.map(|limit| (limit.saturating_sub(began.elapsed()) / 2).max(SHORTEST_DESCENT));
    let is_late = || allowed.is_some_and(|allowed| descending.elapsed() >= allowed);
    let guide = guides.guide.as_ref().map(|guide| Guidance { guide, stop: &is_late });
    let (trace, limit) = match options.guesses {
        Guesses::Guided => {
            report(Stage::Guided, 0, Counts::default());
            (with_guided_guesses(prepared, guide.ok_or(RecurseError::NoGuide)?), None)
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
            with_all_guesses(prepared, guide, enumeration, &stop, &mut report_now_and_then)
        }
    };

    let schedule = trace.schedule();
    let is_proven = options.guesses == Guesses::All && limit.is_none();
    let guarantee = is_proven.then(|| prepared.guarantee()).flatten();
    warnings.extend(limit.map(|limit| cut_short(limit, interrupt.should_stop(), &trace)));
    let is_guide_left = trace.ranges.iter().flat_map(|range| &range.runs).any(|run| run.is_cut_short);
    if is_guide_left && !is_proven {
        warnings.push(GUIDE_LEFT.to_owned());
    }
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
        bound: guides.bound,
        guide: guides.kind,
        accuracy: options.accuracy,
        guesses: options.guesses,
        complete: is_proven || (limit.is_none() && !is_guide_left),
        guarantee,
        warnings,
        trace,
    })
}

/// The warning for what an instance has beyond the paper's problem.
fn ignored(Features { price, required, bags }: Features) -> Option<String> {
    let features = [(price, "prices"), (required, "required tasks"), (bags, "bags")];
    let used: Vec<&str> = features.into_iter().filter_map(|(is_used, name)| is_used.then_some(name)).collect();
    let (last, others) = used.split_last()?;
    let list = if others.is_empty() { (*last).to_owned() } else { format!("{} and {last}", others.join(", ")) };
    Some(format!(
        "The recursion ignores the instance's {list}, which the paper's problem does not have. The search honours them."
    ))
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
