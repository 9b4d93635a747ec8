//! What the multipliers say that a task's residual capacity is worth. Floats suffice: this only steers the search.

use std::sync::Arc;

use super::bound::DualBound;
use super::grid::{CellMultipliers, Grid};
use crate::model::{Instance, Task};

pub struct Guide {
    grid: Arc<Grid>,
    is_slots: bool,
    multipliers: Vec<f64>,
    /// The multipliers integrated up to each point.
    sums: Vec<f64>,
    /// Profit ÷ the cheapest charge. The relaxation takes the tasks above 1.
    pub efficiencies: Vec<f32>,
}

impl Guide {
    /// With the `dual` of these multipliers the cheapest charges are known. Without it they are guessed.
    pub fn new(instance: &Instance, multipliers: &CellMultipliers, dual: Option<&DualBound>) -> Self {
        let grid = multipliers.grid.clone();
        let multipliers: Vec<f64> = multipliers.values.iter().map(|&value| value.into()).collect();
        let mut sums = vec![0.0];
        for (cell, multiplier) in multipliers.iter().enumerate() {
            sums.push(sums[cell] + multiplier * grid.width(cell) as f64);
        }
        let mut guide = Self { is_slots: grid.is_slots(), grid, multipliers, sums, efficiencies: Vec::new() };
        let efficiency = |(index, task): (usize, &Task)| {
            let charge = match dual {
                Some(dual) => dual.cheapest_charge(index),
                None => guide.at(index, task, task.release),
            };
            (task.profit as f64 / charge.max(1e-9)) as f32
        };
        guide.efficiencies = instance.tasks.iter().enumerate().map(efficiency).collect();
        guide
    }

    /// The charge for running task number `index` from `start`.
    #[inline(always)]
    pub fn at(&self, index: usize, task: &Task, start: i64) -> f64 {
        let end = start + task.length;
        let multipliers = match self.is_slots {
            true => self.sums[end as usize] - self.sums[start as usize],
            false => self.sum_to(index, end) - self.sum_to(index, start),
        };
        multipliers * task.demand as f64
    }

    /// The multipliers integrated up to a `time` in the window of task number `index`.
    fn sum_to(&self, index: usize, time: i64) -> f64 {
        let inner = &self.grid.points_of(index)[1..];
        let cell = self.grid.span(index).start + inner.partition_point(|&point| point < time);
        self.sums[cell] + self.multipliers[cell] * (time - self.grid.points[cell]) as f64
    }
}
