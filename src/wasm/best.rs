//! The search's result in the session: checked as it comes in, and explained when asked for.

use std::cell::OnceCell;
use std::time::Duration;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::{Answer, Numbers, Refusal, answer};
use super::search::Found;
use super::session::Session;
use super::views::{ScheduleView, is_missing};
use crate::model::{Baseline, LARGEST_NUMBER, LeftOut, Schedule, SolveResult, Status, check};
use crate::run::entry;
use crate::run::solve::SolveOptions;
use crate::search::Score;

/// How long to look for the reason why required tasks are missing. The session answers nothing else meanwhile.
pub const EXPLAINING_TIME: Duration = Duration::from_secs(1);

/// The best schedule so far, and what is proven.
pub struct Best {
    pub schedule: Schedule,
    /// No schedule that runs everything required earns more.
    pub bound: i64,
    infeasible: bool,
    score: Score,
    /// Found when first asked for.
    left_out: OnceCell<Vec<LeftOut>>,
}

/// The search's best schedule. It can be given to another session as a [`Found`].
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(hashmap_as_object)]
pub struct BestView {
    #[serde(flatten)]
    schedule: ScheduleView,
    status: Status,
    /// Proven: no schedule within the capacity earns more. None while something required is missing.
    bound: Option<i64>,
    infeasible: bool,
    cost: i64,
    /// Against starting the same tasks as early as possible. None without a price.
    saving: Option<i64>,
    /// How many required tasks and bags do not run.
    missing: usize,
    /// For each task, 1 if it is among those.
    is_missing: Numbers,
    /// Why they do not, in sentences. Only `explain` fills this.
    explanation: Vec<String>,
}

#[wasm_bindgen]
impl Session {
    /// Checks what a worker found, and keeps the better schedule and the lower bound.
    pub fn keep(&mut self, found: Ts<Found>) -> Answer<BestView> {
        let Found { starts, bound, infeasible } = found.to_rust()?;
        if let Some(starts) = starts {
            self.offer(starts.schedule())?;
        }
        if let Some(best) = &mut self.best {
            best.bound = best.bound.min(bound.unwrap_or(LARGEST_NUMBER));
            best.infeasible |= infeasible;
        }
        answer(&self.best_view()?)
    }

    /// The best schedule, with the reason why it misses something required.
    pub fn explain(&mut self) -> Answer<BestView> {
        let result = self.result(EXPLAINING_TIME)?;
        // Looking for the reason may have found a better schedule, or a proof.
        self.offer(result.schedule.clone())?;
        if let Some(best) = &mut self.best {
            best.infeasible |= result.status == Status::Infeasible;
        }
        answer(&BestView { explanation: self.document.explanation(&result), ..self.best_view()? })
    }
}

impl Session {
    /// The result as every front gives it. The search for why something is missing may take `time`.
    pub(super) fn result(&self, time: Duration) -> Result<SolveResult, Refusal> {
        let best = self.found_best()?;
        let options = SolveOptions { time_limit: Some(time), ..SolveOptions::default() };
        let bound = (!best.infeasible).then_some(best.bound);
        entry::conclude(&self.document, best.schedule.clone(), bound, &options, &|| false).map_err(Refusal::of)
    }

    /// Why the best schedule leaves a task out.
    pub(super) fn reason(&self, task: usize) -> Option<String> {
        let find = || self.result(Duration::ZERO).map(|result| result.left_out).unwrap_or_default();
        let left_out = self.best.as_ref()?.left_out.get_or_init(find);
        let position = left_out.binary_search_by_key(&task, |left_out| left_out.task).ok()?;
        Some(self.document.reason(&left_out[position]))
    }

    pub(super) fn best_schedule(&self) -> Option<&Schedule> {
        self.best.as_ref().map(|best| &best.schedule)
    }

    /// Checks a schedule, and keeps it if it is the best so far.
    fn offer(&mut self, schedule: Schedule) -> Result<(), Refusal> {
        let instance = &self.document.instance;
        let profit = check(instance, &schedule).map_err(Refusal::of)?;
        let score = Score { missing: schedule.missing(instance).len(), profit };
        if self.best.as_ref().is_none_or(|best| score > best.score) {
            let bound = self.best.as_ref().map_or(LARGEST_NUMBER, |best| best.bound);
            let infeasible = self.best.as_ref().is_some_and(|best| best.infeasible);
            self.best = Some(Best { schedule, bound, infeasible, score, left_out: OnceCell::new() });
        }
        Ok(())
    }

    fn found_best(&self) -> Result<&Best, Refusal> {
        self.best.as_ref().ok_or_else(|| Refusal::of("There is no schedule yet."))
    }

    /// This is made several times a second, so it leaves out the reasons, which take longest.
    fn best_view(&self) -> Result<BestView, Refusal> {
        let &Best { ref schedule, bound, infeasible, score: Score { missing, profit }, .. } = self.found_best()?;
        let instance = &self.document.instance;
        let cost = schedule.cost(instance);
        Ok(BestView {
            schedule: ScheduleView::new(instance, schedule),
            status: Status::of(profit, (!infeasible).then_some(bound), missing == 0),
            bound: (missing == 0 && bound < LARGEST_NUMBER).then_some(bound),
            infeasible,
            cost,
            saving: Baseline::of(instance, schedule)
                .map(|baseline| baseline.cost.saturating_sub(cost).min(LARGEST_NUMBER)),
            missing,
            is_missing: is_missing(instance, schedule).into_iter().map(i64::from).collect(),
            explanation: Vec::new(),
        })
    }
}
