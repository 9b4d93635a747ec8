//! What the prices say that a task's room is worth. Floats suffice: this only steers the search.

use std::sync::Arc;

use crate::model::{Instance, Task};
use crate::search::prices::area::AreaPrices;
use crate::search::prices::grid::Grid;
use crate::search::prices::tariff::Tariff;

/// Room that is free in the relaxation is still worth this share of its rate's floor.
const LEAST_RATE: f32 = 0.1;

pub struct Charges {
    grid: Arc<Grid>,
    is_slots: bool,
    rates: Vec<f64>,
    /// The rates integrated up to each point.
    sums: Vec<f64>,
    /// Profit ÷ the cheapest charge. The relaxation takes the tasks above 1.
    pub efficiencies: Vec<f32>,
}

impl Charges {
    /// With the `tariff` of these prices the cheapest charges are known. Without it they are guessed.
    pub fn new(instance: &Instance, prices: &AreaPrices, tariff: Option<&Tariff>) -> Self {
        let grid = prices.grid.clone();
        let floored = |(&rate, &floor): (&f32, &f32)| f64::from(rate.max(floor * LEAST_RATE));
        let rates: Vec<f64> = prices.settled_rates().iter().zip(&prices.floors).map(floored).collect();
        let mut sums = vec![0.0];
        for (cell, rate) in rates.iter().enumerate() {
            sums.push(sums[cell] + rate * grid.width(cell) as f64);
        }
        let mut charges = Self { is_slots: grid.is_slots(), grid, rates, sums, efficiencies: Vec::new() };
        let efficiency = |(index, task): (usize, &Task)| {
            let charge = match tariff {
                Some(tariff) => tariff.cheapest_charge(index),
                None => charges.at(index, task, task.release),
            };
            (task.profit as f64 / charge.max(1e-9)) as f32
        };
        charges.efficiencies = instance.tasks.iter().enumerate().map(efficiency).collect();
        charges
    }

    /// The charge for running task number `index` from `start`.
    #[inline(always)]
    pub fn at(&self, index: usize, task: &Task, start: i64) -> f64 {
        let end = start + task.length;
        let rates = match self.is_slots {
            true => self.sums[end as usize] - self.sums[start as usize],
            false => self.sum_to(index, end) - self.sum_to(index, start),
        };
        rates * task.demand as f64
    }

    /// The rates integrated up to a `time` in the window of task number `index`.
    fn sum_to(&self, index: usize, time: i64) -> f64 {
        let inner = &self.grid.points_of(index)[1..];
        let cell = self.grid.span(index).start + inner.partition_point(|&point| point < time);
        self.sums[cell] + self.rates[cell] * (time - self.grid.points[cell]) as f64
    }
}
