//! Rounds of area prices, each followed by its exact evaluation. The other methods steer by them.

use std::sync::Arc;

use super::method::{Desk, Method, weight_after_round};
use crate::search::anneal::charges::Charges;
use crate::search::prices::area::AreaPrices;
use crate::search::prices::fluid::fluid_rates;
use crate::search::prices::tariff::Tariff;

/// The rounds after which the rates are good enough to steer a sweep, and after which they hardly change.
const SETTLING_ROUNDS: u32 = 3;
const STEERING_ROUNDS: u32 = 5;

/// The fluid rates are found in one step, which must stay short.
const MOST_FLUID_TASKS: usize = 30_000;

pub struct Pricing {
    /// Whether the bound matters for its own sake.
    is_proving: bool,
    evaluating: Option<Tariff>,
    /// The tariff of the fluid rates, while it is being evaluated.
    fluid: Option<Tariff>,
    rounds: u32,
    last_bound: i64,
    weight: f64,
}

impl Pricing {
    pub fn new(is_proving: bool) -> Self {
        Self { is_proving, evaluating: None, fluid: None, rounds: 0, last_bound: i64::MAX, weight: 3.0 }
    }

    fn end_round(&mut self, tariff: Option<Arc<Tariff>>, desk: &mut Desk) {
        self.rounds += 1;
        let bound = tariff.as_ref().map_or(self.last_bound, |tariff| tariff.bound());
        if let Some(tariff) = tariff.filter(|_| bound <= self.last_bound) {
            desk.file(&tariff);
            let notes = &mut *desk.notes;
            notes.charges =
                notes.area_prices.as_ref().map(|prices| Charges::new(&notes.instance, prices, Some(&tariff)));
            // When time is short, rough prices are better than none.
            if self.rounds >= SETTLING_ROUNDS || desk.spent > 0.1 {
                notes.area_tariff = Some(tariff);
            }
        } else if self.rounds >= SETTLING_ROUNDS && desk.notes.area_tariff.is_none() {
            desk.notes.area_tariff.clone_from(&desk.notes.best_tariff);
        }
        let is_steering = desk.notes.is_short && self.rounds < STEERING_ROUNDS;
        self.weight = match desk.notes.area_tariff {
            None if desk.notes.is_short => self.weight,
            _ if self.is_proving => {
                weight_after_round(self.weight, desk.share_of_gap(self.last_bound.saturating_sub(bound)))
            }
            _ if is_steering => 0.3,
            _ => self.weight / 8.0,
        };
        self.last_bound = self.last_bound.min(bound);
    }
}

impl Method for Pricing {
    fn weight(&self, _: &Desk) -> f64 {
        self.weight.max(1e-3)
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        let setup = 100 * desk.notes.instance.tasks.len() as u64;
        let Some(prices) = &mut desk.notes.area_prices else {
            let prices = AreaPrices::new(desk.notes.instance.clone());
            desk.notes.charges = Some(Charges::new(&desk.notes.instance, &prices, None));
            desk.notes.area_prices = Some(prices);
            if self.is_proving && desk.notes.instance.tasks.len() <= MOST_FLUID_TASKS {
                let (grid, rates) = fluid_rates(&desk.notes.instance);
                self.fluid = Tariff::for_area(desk.notes.instance.clone(), Arc::new(grid), &rates);
                return 10 * setup;
            }
            return setup;
        };
        if let Some(fluid) = &mut self.fluid {
            let work = fluid.step();
            self.fluid.take_if(|fluid| fluid.is_evaluated()).into_iter().for_each(|fluid| desk.file(&Arc::new(fluid)));
            return work;
        }
        match &mut self.evaluating {
            None if !prices.is_round_over() => return prices.step(),
            None => self.evaluating = prices.tariff(),
            Some(tariff) if !tariff.is_evaluated() => return tariff.step(),
            Some(_) => {}
        }
        if self.evaluating.as_ref().is_none_or(Tariff::is_evaluated) {
            let tariff = self.evaluating.take().map(Arc::new);
            self.end_round(tariff, desk);
            desk.notes.area_prices.iter_mut().for_each(AreaPrices::next_round);
        }
        setup
    }
}
