//! For each cell, the knapsack of the tasks that may run in it.

use std::sync::Arc;

use super::grid::Grid;
use crate::search::problem::Problem;
use crate::search::profile::kernels::knapsack_row;

/// A task in a cell's knapsack.
#[derive(Clone, Copy)]
pub struct Item {
    /// Where its multiplier is kept.
    pub entry: u32,
    pub size: u32,
    /// How many of the items just before it are of its bag. At most one of them can be taken.
    pub rivals: u32,
}

/// The knapsack of every cell.
pub struct Knapsacks {
    pub grid: Arc<Grid>,
    /// Where each task's multipliers begin, one for each cell of its span.
    pub offsets: Vec<usize>,
    pub items: Vec<Vec<Item>>,
    pub capacities: Vec<usize>,
}

/// The unit in which a capacity of `peak` is at most `largest`. Demands round down, so whatever fitted still does.
pub fn size_unit(peak: i64, largest: i64) -> i64 {
    (peak + largest - 1).max(largest) / largest
}

impl Knapsacks {
    /// Capacities above `largest` are scaled down to it.
    pub fn new(problem: &Problem, grid: Arc<Grid>, largest: i64) -> Self {
        let unit = |cell: usize| size_unit(grid.peaks[cell], largest);
        let (mut offsets, mut items) = (vec![0], vec![Vec::new(); grid.cells()]);
        for index in 0..problem.tasks.len() {
            offsets.push(offsets[index] + grid.span(index).len());
        }
        let mut last_jobs = vec![usize::MAX; grid.cells()];
        for job in 0..problem.jobs.count() {
            for index in problem.jobs.members(job) {
                let demand = problem.tasks[index].demand;
                let cells = (offsets[index] as u32..).zip(grid.span(index));
                for (entry, cell) in cells.filter(|&(_, cell)| demand <= grid.peaks[cell]) {
                    let has_rival = std::mem::replace(&mut last_jobs[cell], job) == job;
                    let rivals = items[cell].last().filter(|_| has_rival).map_or(0, |rival: &Item| rival.rivals + 1);
                    items[cell].push(Item { entry, size: (demand / unit(cell)) as u32, rivals });
                }
            }
        }
        let capacities = (0..grid.cells()).map(|cell| (grid.peaks[cell] / unit(cell)) as usize).collect();
        Self { grid, offsets, items, capacities }
    }

    /// The largest sum of `multipliers` over tasks that fit `cell` together, and the work done.
    pub fn most_collected(&self, cell: usize, multipliers: &[i128]) -> (i128, usize) {
        let (mut best, mut next) = (vec![0; self.capacities[cell] + 1], vec![0; self.capacities[cell] + 1]);
        let (mut without_job, mut work) = (best.clone(), 50);
        for job in self.items[cell].chunk_by(|_, item| item.rivals > 0) {
            if job.len() > 1 {
                without_job.copy_from_slice(&best);
            }
            for item in job.iter().filter(|item| multipliers[item.entry as usize] > 0) {
                let base = if job.len() > 1 { &without_job } else { &best };
                knapsack_row(&best, base, &mut next, item.size as usize, multipliers[item.entry as usize]);
                std::mem::swap(&mut best, &mut next);
                work += best.len();
            }
        }
        (best[self.capacities[cell]], work)
    }
}
