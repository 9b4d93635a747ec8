//! What the multipliers say that the capacity under a task is worth. Floats suffice: this only steers the annealer.

use std::sync::Arc;

use super::bound::DualBound;
use super::grid::{CellMultipliers, Grid, cheapest};
use crate::model::Task;
use crate::search::problem::Problem;
use crate::search::profile::kernels::least_difference;

/// With a price, a start is chosen by its cost plus one of these shares of its charge.
pub const CHARGE_SHARES: [f64; 3] = [0.05, 0.5, 0.9];

/// A value for each cell, and its integral up to each point.
struct Curve {
    values: Vec<f64>,
    sums: Vec<f64>,
}

impl Curve {
    fn new(grid: &Grid, value: impl Fn(usize) -> f64) -> Self {
        let (values, mut sums): (Vec<f64>, _) = ((0..grid.cells()).map(value).collect(), vec![0.0]);
        for (cell, value) in values.iter().enumerate() {
            sums.push(sums[cell] + value * grid.width(cell) as f64);
        }
        Self { values, sums }
    }
}

pub struct Guide {
    grid: Arc<Grid>,
    is_slots: bool,
    multipliers: Curve,
    /// Unless the cells are slots, the cell that holds each multiple of 2^`shift`. There are about as many as cells.
    marks: Vec<u32>,
    shift: u32,
    /// With a price, that price plus each of the [`CHARGE_SHARES`] of the multipliers.
    blends: Vec<Curve>,
    /// For each task, by how much the multipliers lower the most that it earns.
    pub least_charges: Vec<f32>,
    /// For each task, the most that it earns ÷ its least charge. The relaxation takes the tasks above 1.
    pub efficiencies: Vec<f32>,
}

impl Guide {
    /// With the `dual` bound of these multipliers the least charges are known. Without it they are guessed.
    pub fn new(problem: &Problem, multipliers: &CellMultipliers, dual: Option<&DualBound>) -> Self {
        let (grid, multiplier) = (&multipliers.grid, |cell: usize| f64::from(multipliers.values[cell]));
        let blend = |&share: &f64| Curve::new(grid, |cell| grid.prices[cell] as f64 + share * multiplier(cell));
        let horizon = grid.points[grid.cells()];
        let shift = (horizon / grid.cells() as i64).ilog2();
        let mut cell = 0;
        let mark = |multiple: i64| {
            cell += grid.points[cell + 1..grid.cells()].iter().take_while(|&&point| point <= multiple << shift).count();
            cell as u32
        };
        let mut guide = Self {
            marks: if grid.is_slots() { Vec::new() } else { (0..=(horizon >> shift) + 1).map(mark).collect() },
            shift,
            grid: grid.clone(),
            is_slots: grid.is_slots(),
            multipliers: Curve::new(grid, multiplier),
            blends: CHARGE_SHARES.iter().filter(|_| problem.price.is_some()).map(blend).collect(),
            least_charges: Vec::new(),
            efficiencies: Vec::new(),
        };
        for (index, task) in problem.tasks.iter().enumerate() {
            let charge = dual.map_or_else(|| guide.charge(task, task.release), |dual| dual.least_charge(index));
            let efficiency = (problem.best_earnings[index] as f64 / charge.max(1e-9)) as f32;
            guide.least_charges.push(charge as f32);
            guide.efficiencies.push(if problem.is_required(index) { f32::INFINITY } else { efficiency });
        }
        guide
    }

    /// The charge for running `task` from `start`.
    #[inline(always)]
    pub fn charge(&self, task: &Task, start: i64) -> f64 {
        let (end, sums) = (start + task.length, &self.multipliers.sums);
        let multipliers = match self.is_slots {
            true => sums[end as usize] - sums[start as usize],
            false => self.sum_to(end) - self.sum_to(start),
        };
        multipliers * task.demand as f64
    }

    /// The multipliers integrated up to `time`.
    fn sum_to(&self, time: i64) -> f64 {
        let mark = (time >> self.shift) as usize;
        let (first, last) = (self.marks[mark] as usize, self.marks[mark + 1] as usize);
        let cell = first + self.grid.points[first + 1..last + 1].partition_point(|&point| point < time);
        self.multipliers.sums[cell] + self.multipliers.values[cell] * (time - self.grid.points[cell]) as f64
    }

    /// The least cost plus share number `blend` of the charge, for each unit of demand, among the starts
    /// `first..=last` of task number `index`. Also returns the start that has it, and the work done.
    pub fn cheapest(&self, blend: usize, index: usize, task: &Task, first: i64, last: i64) -> (f64, i64, usize) {
        let Curve { values, sums } = &self.blends[blend];
        if self.is_slots {
            let (from, to, length) = (first as usize, last as usize, task.length as usize);
            let (least, delay) = least_difference(&sums[from..=to], &sums[from + length..=to + length]);
            return (least, first + delay as i64, 30 + (to - from) / 3);
        }
        let (task, cells) = self.grid.narrow(index, task, first, last);
        let best = cheapest(&task, &self.grid.points[cells.start..=cells.end], |cell| values[cells.start + cell]);
        (best.charge, best.start, 50 + 6 * cells.len())
    }
}
