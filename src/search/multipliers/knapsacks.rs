//! For each cell, the knapsack of the tasks that may run in it.

use std::sync::Arc;

use super::grid::Grid;
use crate::model::Instance;
use crate::search::profile::kernels::knapsack_row;

/// A task in a cell's knapsack.
#[derive(Clone, Copy)]
pub struct Item {
    /// Where its multiplier is kept.
    pub entry: u32,
    pub size: u32,
}

/// The knapsack of every cell.
pub struct Knapsacks {
    pub grid: Arc<Grid>,
    /// Where each task's multipliers begin, one for each cell of its span.
    pub offsets: Vec<usize>,
    pub items: Vec<Vec<Item>>,
    pub capacities: Vec<usize>,
}

impl Knapsacks {
    /// Capacities above `largest` are scaled down to it. Demands round down, so whatever fitted still does.
    pub fn new(instance: &Instance, grid: Arc<Grid>, largest: i64) -> Self {
        let unit = |cell: usize| (grid.peaks[cell] + largest - 1).max(largest) / largest;
        let (mut offsets, mut items) = (vec![0], vec![Vec::new(); grid.cells()]);
        for (index, task) in instance.tasks.iter().enumerate() {
            for (entry, cell) in (offsets[index] as u32..).zip(grid.span(index)) {
                if task.demand <= grid.peaks[cell] {
                    items[cell].push(Item { entry, size: (task.demand / unit(cell)) as u32 });
                }
            }
            offsets.push(offsets[index] + grid.span(index).len());
        }
        let capacities = (0..grid.cells()).map(|cell| (grid.peaks[cell] / unit(cell)) as usize).collect();
        Self { grid, offsets, items, capacities }
    }

    /// The largest sum of `multipliers` over tasks that fit `cell` together, and the work done.
    pub fn most_collected(&self, cell: usize, multipliers: &[i128]) -> (i128, usize) {
        let (mut best, mut next) = (vec![0; self.capacities[cell] + 1], vec![0; self.capacities[cell] + 1]);
        let mut work = 50;
        for item in self.items[cell].iter().filter(|item| multipliers[item.entry as usize] > 0) {
            knapsack_row(&best, &mut next, item.size as usize, multipliers[item.entry as usize]);
            std::mem::swap(&mut best, &mut next);
            work += best.len();
        }
        (best[self.capacities[cell]], work)
    }
}
