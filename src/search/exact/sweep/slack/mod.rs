//! The [sweep](super) for windows with slack, where a state also knows which jobs it has started.
//!
//! The multipliers give each state an upper bound on the schedules that go through it. As a proof, the sweep keeps every
//! state whose bound reaches a target. If none arrives at the end, no schedule earns the target.

mod agenda;
mod layers;
mod states;

pub use self::layers::{Aim, SlackSweep};
use super::common::Sweep;
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::params::SlackSweepParams;
use crate::search::stats::MethodId;

/// Sweeps that ask whether any schedule earns a target.
///
/// The higher the target, the fewer states survive. At each width the first sweep aims just above the incumbent, to
/// end the search. If it has too many states, the next ones begin at the bound and lower it step by step.
pub struct SlackProof {
    params: SlackSweepParams,
    sweep: Option<SlackSweep>,
    width: usize,
    /// How far below the bound the next target lies. None to aim just above the incumbent.
    allowance: Option<i64>,
    /// What the sweeps of this width took off the bound.
    gained: i64,
    weight: f64,
}

impl SlackProof {
    pub fn new(params: SlackSweepParams) -> Self {
        Self { params, sweep: None, width: params.first_width, allowance: None, gained: 0, weight: 1.0 }
    }

    fn widen(&mut self, context: &Context, words: usize) {
        let is_small = context.shared.problem.tasks.len() <= self.params.few_tasks;
        let closed = context.share_of_gap(std::mem::take(&mut self.gained));
        self.weight =
            if is_small { 1.0 } else { context.weight_after_round(self.weight, closed / self.params.reward_divisor) };
        if self.width * self.params.widening * words <= self.params.most_words {
            self.width *= self.params.widening;
        } else {
            // Only a better incumbent or dual bound can help now.
            self.weight = self.params.widest_weight;
        }
    }
}

impl Method for SlackProof {
    fn id(&self) -> MethodId {
        MethodId::SlackSweep
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, context: &Context) -> f64 {
        let suits = context.shared.problem.tasks.len() <= self.params.most_tasks;
        if suits && context.shared.area_dual.is_some() { self.weight } else { 0.0 }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(sweep) = &mut self.sweep else {
            let target = (context.profit() + 1).max(self.allowance.map_or(0, |allowance| context.bound() - allowance));
            let sweep = |dual| SlackSweep::new(context.shared.problem.clone(), dual, self.width, Aim::Prove { target });
            self.sweep = context.shared.best_dual.clone().and_then(sweep);
            self.weight = if self.sweep.is_some() { self.weight } else { 0.0 };
            return context.setup_work();
        };
        let work = sweep.step();
        if let Some(outcome) = sweep.outcome() {
            let (words, before, has_overflowed) = (sweep.words_per_state(), context.bound(), outcome.bound == i64::MAX);
            outcome.report(context);
            self.gained += before - context.bound();
            self.allowance = match self.allowance {
                None => Some(0),
                Some(_) if has_overflowed => {
                    self.widen(context, words);
                    None
                }
                Some(_) => Some(self.gained / 2 + (context.bound() - context.profit()) / self.params.gap_divisor),
            };
            self.sweep = None;
        }
        work
    }
}
