//! Rounds of knapsack prices, on the finest grid that the remaining budget can afford.

use std::sync::Arc;

use super::method::{Desk, Method, weight_after_round};
use super::rounds::{Rounds, Stage};
use crate::search::prices::grid::{Grid, finest_points};
use crate::search::prices::knapsack::{KnapsackPrices, iteration_work};

/// With fewer iterations than this, a coarser grid does better.
const ITERATIONS_WANTED: f64 = 1000.0;
/// Each pair of a task and a cell takes about 64 bytes.
const MOST_PAIRS: usize = 1_000_000;

pub struct KnapsackPricing {
    prices: Option<KnapsackPrices>,
    rounds: Rounds,
    last_bound: i64,
    weight: f64,
}

impl KnapsackPricing {
    pub fn new() -> Self {
        Self { prices: None, rounds: Rounds::default(), last_bound: i64::MAX, weight: 1.0 }
    }

    fn begin(&mut self, desk: &Desk) -> Option<KnapsackPrices> {
        let (instance, area) = (&desk.notes.instance, desk.notes.area_prices.as_ref()?);
        // With a single cell in a window, a task's own rate adds nothing.
        let fewest_pairs = 2 * instance.tasks.len();
        let finest = (fewest_pairs <= MOST_PAIRS).then(|| finest_points(instance))?;
        let mut grid = Grid::new(instance, &finest, 1);
        let excess = (iteration_work(&grid) * ITERATIONS_WANTED / desk.work_left.max(1e8))
            .max(grid.size() as f64 / MOST_PAIRS as f64);
        if excess > 1.0 {
            grid = Grid::new(instance, &finest, excess.round() as usize);
        }
        self.last_bound = desk.bound();
        (excess <= 1.0 || grid.size() >= fewest_pairs)
            .then(|| KnapsackPrices::new(instance.clone(), Arc::new(grid), area))
    }
}

impl Method for KnapsackPricing {
    fn weight(&self, desk: &Desk) -> f64 {
        if desk.notes.area_tariff.is_some() { self.weight } else { 0.0 }
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        let Some(prices) = &mut self.prices else {
            self.prices = self.begin(desk);
            self.weight = if self.prices.is_some() { self.weight } else { 0.0 };
            return desk.setup_work();
        };
        let (work, stage) = self.rounds.step(prices);
        let Stage::Over(tariff) = stage else { return work };
        tariff.iter().for_each(|tariff| desk.file(tariff));
        let bound = tariff.map_or(self.last_bound, |tariff| tariff.bound());
        self.weight = weight_after_round(self.weight, desk.share_of_gap(self.last_bound - bound));
        self.last_bound = bound;
        prices.next_round();
        work + desk.setup_work()
    }
}
