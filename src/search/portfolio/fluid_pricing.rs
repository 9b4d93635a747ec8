//! The fluid prices, once: a quick first bound, and often the best where windows are wide.

use super::method::{Desk, Method};
use super::rounds::{Rounds, Stage};
use crate::search::prices::fluid::FluidPrices;

#[derive(Default)]
pub struct FluidPricing {
    prices: Option<FluidPrices>,
    rounds: Rounds,
    is_done: bool,
}

impl Method for FluidPricing {
    fn weight(&self, _: &Desk) -> f64 {
        if self.is_done { 0.0 } else { 10.0 }
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        let Some(prices) = &mut self.prices else {
            self.prices = Some(FluidPrices::new(desk.notes.instance.clone()));
            return desk.setup_work();
        };
        let (work, stage) = self.rounds.step(prices);
        if let Stage::Over(tariff) = stage {
            tariff.iter().for_each(|tariff| desk.file(tariff));
            (self.prices, self.is_done) = (None, true);
        }
        work
    }
}
