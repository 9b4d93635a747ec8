//! Multipliers are improved in rounds, and each round's result is then evaluated exactly.

use std::sync::Arc;

use crate::search::multipliers::DualBound;

/// A search for good multipliers.
pub trait MultiplierSearch {
    /// Advances the round a little. Returns the work done.
    fn step(&mut self) -> u64;
    fn is_round_over(&self) -> bool;
    /// The round's multipliers, ready to be evaluated. None if they are too large for exact sums.
    fn dual(&self) -> Option<DualBound>;
}

/// What a step of a round came to.
pub enum Stage {
    UnderWay,
    /// The round is over. It has no dual bound if its numbers were too large.
    Over(Option<Arc<DualBound>>),
}

#[derive(Default)]
pub struct Rounds {
    evaluating: Option<DualBound>,
}

impl Rounds {
    /// Advances the multipliers, or else their evaluation. Returns the work done.
    pub fn step(&mut self, search: &mut dyn MultiplierSearch) -> (u64, Stage) {
        if !search.is_round_over() {
            return (search.step(), Stage::UnderWay);
        }
        self.evaluating = self.evaluating.take().or_else(|| search.dual());
        let Some(dual) = &mut self.evaluating else { return (0, Stage::Over(None)) };
        let work = dual.step();
        let evaluated = self.evaluating.take_if(|dual| dual.is_evaluated());
        (work, evaluated.map_or(Stage::UnderWay, |dual| Stage::Over(Some(Arc::new(dual)))))
    }
}
