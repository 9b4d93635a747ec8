//! Multipliers are improved in rounds, and each round's result is then evaluated exactly.

use std::sync::Arc;

use super::descent::Descent;
use crate::search::method::Context;
use crate::search::multipliers::DualBound;

/// A search for good multipliers.
pub trait MultiplierSearch {
    /// Advances the round a little. Returns the work done.
    fn step(&mut self) -> u64;

    fn descent(&mut self) -> &mut Descent;

    fn is_between_iterations(&self) -> bool;

    /// The round's multipliers, ready to be evaluated. None if they are too large for exact sums.
    fn dual(&self) -> Option<DualBound>;

    /// Begins a longer round.
    fn next_round(&mut self);
}

/// What a step of a round came to.
pub enum Stage {
    UnderWay,
    /// The round is over, and the next has begun. It has no dual bound if its numbers were too large.
    Over(Option<Arc<DualBound>>),
}

pub struct Rounds<S> {
    pub search: S,
    evaluating: Option<DualBound>,
    /// The share of the budget that was gone when the current round began.
    began: f64,
    /// The bound of the round before, or the one that there was to beat.
    last_bound: i64,
}

impl<S: MultiplierSearch> Rounds<S> {
    pub fn new(search: S, context: &Context) -> Self {
        Self {
            search,
            evaluating: None,
            began: context.spent,
            last_bound: context.shared.best_dual.as_ref().map_or(context.bound(), |dual| dual.bound()),
        }
    }

    /// Advances the multipliers, or else their evaluation. The round is shortened to take at most `share` of the
    /// budget, and to end within it. Returns the work done.
    pub fn step(&mut self, share: f64, context: &Context) -> (u64, Stage) {
        if !self.search.descent().is_round_over() {
            let work = self.search.step();
            if self.search.is_between_iterations() {
                self.search.descent().pace(context.spent - self.began, share, 1.0 - self.began);
            }
            return (work, Stage::UnderWay);
        }
        self.evaluating = self.evaluating.take().or_else(|| self.search.dual());
        let work = self.evaluating.as_mut().map_or(0, DualBound::step);
        if self.evaluating.as_ref().is_some_and(|dual| !dual.is_evaluated()) {
            return (work, Stage::UnderWay);
        }
        self.began = context.spent;
        self.search.next_round();
        (work + context.setup_work(), Stage::Over(self.evaluating.take().map(Arc::new)))
    }

    /// The weight after a round whose `dual` bound has been proven.
    pub fn weight_after(&mut self, weight: f64, dual: Option<&DualBound>, context: &mut Context) -> f64 {
        let bound = dual.map_or(self.last_bound, DualBound::bound);
        context.shared.tightest = context.shared.tightest.min(bound);
        let gain = std::mem::replace(&mut self.last_bound, bound).saturating_sub(bound);
        context.weight_after_round(weight, context.share_of_gap(gain))
    }

    /// The factor by which a weight falls while another relaxation has a lower bound.
    pub fn standing(&self, context: &Context) -> f64 {
        let least = context.params().portfolio.least_standing;
        context.weight_in_race(Some(-self.last_bound), Some(-context.shared.tightest.min(self.last_bound))).max(least)
    }
}
