//! Lemmas 8 and 9 for the open instance: all schedules, the paper's bound on the guesses, and the guesses tried.

use serde::Serialize;

use super::scene::Scene;
use super::words::{count, grouped, magnitude};
use crate::paper::recursion::counting::{Sizes, log_schedules};
use crate::paper::recursion::trace::Guesses;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Effort {
    pub counts: [EffortCount; 3],
    /// How to read them side by side.
    pub moral: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct EffortCount {
    pub label: &'static str,
    pub figure: String,
    pub note: String,
}

impl Scene<'_> {
    /// None if the recursion had nothing to decide.
    pub(super) fn effort(&self) -> Option<Effort> {
        self.trace.ranges.first()?;
        let (sizes, counts) = (Sizes::of(self.trace), self.trace.counts);
        let schedules = log_schedules(self.instance);
        let subproblems = count(self.trace.subproblems as usize, "subproblem");
        let tried = match (self.outcome.guesses, self.outcome.complete) {
            (Guesses::Guided, _) => format!("The guide suggests one guess in each of {subproblems}."),
            (Guesses::All, true) => format!("In {subproblems}. All others were ruled out without being tried."),
            (Guesses::All, false) => format!("In {subproblems}, until a limit ended the run."),
        };
        let counts = [
            EffortCount {
                label: "All schedules",
                figure: magnitude(schedules),
                note: "Each task stays out or takes one of its starts. Exponential in n.".to_owned(),
            },
            EffortCount {
                label: "The paper’s bound",
                figure: magnitude(sizes.log_calls()),
                note: "Lemma 8, on the guesses of one run. Polynomial in n while m, K and the classes stay.".to_owned(),
            },
            EffortCount { label: "Guesses tried", figure: grouped(counts.tried), note: tried },
        ];
        let moral = if sizes.log_calls() > schedules {
            format!(
                "At this size the bound is worse than trying every schedule. Its point is how it grows: with the same \
                 slots, K and classes, it falls below 2^n from about {} tasks on.",
                magnitude(sizes.log_break_even())
            )
        } else {
            "Here there are so many alike tasks that even the bound beats trying every schedule.".to_owned()
        };
        Some(Effort { counts, moral })
    }

    pub(super) fn tell_few_boxes(&self) -> String {
        let sizes = Sizes::of(self.trace);
        format!(
            "A box is a start, an end and a count. With m = {} slots and n = {} tasks, a class has at most m²n = {} \
             different boxes. A guess takes at most K² = {} of them for each class.",
            grouped(sizes.slots),
            grouped(sizes.tasks as u64),
            magnitude(sizes.log_boxes()),
            grouped(i128::from(sizes.groups).pow(2)),
        )
    }

    pub(super) fn tell_few_guesses(&self) -> String {
        let sizes = Sizes::of(self.trace);
        format!(
            "With W = {}, D = {} and K = {}, a subproblem has at most (mn)^8WDK²log₂m = {} guesses, and a run at most {}. \
             Really tried: {}.",
            count(sizes.profits, "profit"),
            count(sizes.demands, "demand"),
            grouped(sizes.groups),
            magnitude(sizes.log_guesses()),
            magnitude(sizes.log_calls()),
            grouped(self.trace.counts.tried),
        )
    }
}
