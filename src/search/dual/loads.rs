//! By how much the tasks that run in a relaxation overload each cell.

use crate::model::Task;
use crate::search::multipliers::grid::{Grid, Quote};
use crate::search::problem::Problem;

pub struct Loads {
    supplies: Vec<f64>,
    /// The changes in demand, and the area in cells that are covered in part.
    changes: Vec<f64>,
    partial: Vec<f64>,
    is_slots: bool,
}

impl Loads {
    pub fn new(grid: &Grid) -> Self {
        Self {
            supplies: grid.areas.iter().map(|&area| area as f64).collect(),
            changes: vec![0.0; grid.cells() + 1],
            partial: vec![0.0; if grid.is_slots() { 0 } else { grid.cells() + 1 }],
            is_slots: grid.is_slots(),
        }
    }

    /// Runs task number `index` at its `quote`.
    #[inline(always)]
    pub fn add(&mut self, grid: &Grid, index: usize, task: &Task, quote: Quote<f64>) {
        let (demand, end) = (task.demand as f64, quote.start + task.length);
        let (mut first, mut last) = (quote.start as usize, end as usize);
        if !self.is_slots {
            (first, last) = (grid.span(index).start + quote.first, grid.span(index).start + quote.last);
            self.partial[first] -= demand * (quote.start - grid.points[first]) as f64;
            self.partial[last] += demand * (end - grid.points[last]) as f64;
        }
        self.changes[first] += demand;
        self.changes[last] -= demand;
    }

    /// Writes each cell's load beyond its area, as a share of that area, and forgets the tasks.
    pub fn take_excess(&mut self, grid: &Grid, excess: &mut [f32]) {
        let mut demand = 0.0;
        for (cell, (excess, &supply)) in excess.iter_mut().zip(&self.supplies).enumerate() {
            demand += std::mem::take(&mut self.changes[cell]);
            let load = demand * grid.width(cell) as f64 + self.partial.get_mut(cell).map_or(0.0, std::mem::take);
            *excess = ((load - supply) / if supply > 1.0 { supply } else { 1.0 }) as f32;
        }
    }
}

/// For each cell, profit ÷ area of the tasks that meet it, each spread evenly over its window.
pub fn typical_efficiencies(problem: &Problem, grid: &Grid) -> Vec<f32> {
    let mut totals = vec![(0.0, 0.0); grid.cells()];
    for (index, task) in problem.tasks.iter().enumerate() {
        let share = 1.0 / (task.deadline - task.release) as f64;
        let (profit, area) =
            (problem.best_earnings[index] as f64 * share, task.demand as f64 * task.length as f64 * share);
        totals[grid.span(index)].iter_mut().for_each(|total| *total = (total.0 + profit, total.1 + area));
    }
    totals.into_iter().map(|(profit, area)| (profit / area) as f32).collect()
}
