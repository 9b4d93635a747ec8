//! Rounds of area prices, each followed by its exact evaluation. The other methods steer by them.

use std::sync::Arc;

use super::method::{Desk, Method, weight_after_round};
use super::rounds::{Rounds, Stage};
use crate::search::anneal::charges::Charges;
use crate::search::prices::area::AreaPrices;
use crate::search::prices::tariff::Tariff;

/// The rounds after which the rates are good enough to steer a sweep, and after which they hardly change.
const SETTLING_ROUNDS: u32 = 3;
const STEERING_ROUNDS: u32 = 5;

pub struct Pricing {
    rounds: Rounds,
    finished: u32,
    best: Option<Arc<Tariff>>,
    weight: f64,
}

impl Pricing {
    pub fn new() -> Self {
        Self { rounds: Rounds::default(), finished: 0, best: None, weight: 3.0 }
    }

    fn end_round(&mut self, tariff: Option<Arc<Tariff>>, desk: &mut Desk) {
        self.finished += 1;
        let [before, bound] =
            [&self.best, &tariff].map(|tariff| tariff.as_ref().map_or(i64::MAX, |tariff| tariff.bound()));
        if let Some(tariff) = tariff.filter(|_| bound <= before) {
            desk.file(&tariff);
            let notes = &mut *desk.notes;
            notes.charges =
                notes.area_prices.as_ref().map(|prices| Charges::new(&notes.instance, prices, Some(&tariff)));
            self.best = Some(tariff);
        }
        // When time is short, rough prices are better than none.
        if self.finished >= SETTLING_ROUNDS || desk.spent > 0.1 {
            desk.notes.area_tariff.clone_from(&self.best);
        }
        let is_steering = desk.notes.is_short && self.finished < STEERING_ROUNDS;
        self.weight = match desk.notes.area_tariff {
            None if desk.notes.is_short => self.weight,
            _ if desk.notes.is_proving => weight_after_round(self.weight, desk.share_of_gap(before - bound)),
            _ if is_steering => 0.3,
            _ => self.weight / 8.0,
        };
    }
}

impl Method for Pricing {
    fn weight(&self, _: &Desk) -> f64 {
        self.weight.max(1e-3)
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        let Some(prices) = &mut desk.notes.area_prices else {
            let prices = AreaPrices::new(desk.notes.instance.clone());
            desk.notes.charges = Some(Charges::new(&desk.notes.instance, &prices, None));
            desk.notes.area_prices = Some(prices);
            return desk.setup_work();
        };
        let (work, stage) = self.rounds.step(prices);
        let Stage::Over(tariff) = stage else { return work };
        self.end_round(tariff, desk);
        desk.notes.area_prices.iter_mut().for_each(AreaPrices::next_round);
        work + desk.setup_work()
    }
}
