//! Prices come in rounds, and each round's rates are then evaluated exactly.

use std::sync::Arc;

use crate::search::prices::Prices;
use crate::search::prices::tariff::Tariff;

/// What a step of a round came to.
pub enum Stage {
    UnderWay,
    /// The round is over. It has no tariff if its numbers were too large.
    Over(Option<Arc<Tariff>>),
}

#[derive(Default)]
pub struct Rounds {
    evaluating: Option<Tariff>,
}

impl Rounds {
    /// Advances the prices, or else their evaluation. Returns the work done.
    pub fn step(&mut self, prices: &mut dyn Prices) -> (u64, Stage) {
        if !prices.is_round_over() {
            return (prices.step(), Stage::UnderWay);
        }
        self.evaluating = self.evaluating.take().or_else(|| prices.tariff());
        let Some(tariff) = &mut self.evaluating else { return (0, Stage::Over(None)) };
        let work = tariff.step();
        let evaluated = self.evaluating.take_if(|tariff| tariff.is_evaluated());
        (work, evaluated.map_or(Stage::UnderWay, |tariff| Stage::Over(Some(Arc::new(tariff)))))
    }
}
