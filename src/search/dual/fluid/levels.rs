//! Finds the fluid multipliers by divide and conquer.
//!
//! A cell's *level* is its price plus its multiplier. It reaches a threshold where the tasks that earn at least that much
//! for each unit of area overflow the capacity. That splits the cells and the tasks in two, and each half is split again
//! at another threshold.

use std::ops::Range;
use std::sync::Arc;

use crate::search::dual::rounds::MultiplierSearch;
use crate::search::multipliers::DualBound;
use crate::search::multipliers::grid::{Grid, finest_points};
use crate::search::params::FluidParams;
use crate::search::problem::Problem;
use crate::search::work::STEP;

/// A task, with its window counted in the cells of one half.
#[derive(Clone)]
struct Pour {
    efficiency: f32,
    area: f64,
    cells: Range<u32>,
}

/// Cells, each a number and an area, whose multipliers are known to lie among some thresholds, and their tasks.
struct Half {
    cells: Vec<(usize, f64)>,
    thresholds: Range<usize>,
    /// In order of deadline.
    pours: Vec<Pour>,
}

pub struct FluidMultipliers {
    problem: Arc<Problem>,
    points: Vec<i64>,
    prices: Vec<i64>,
    thresholds: Vec<f32>,
    halves: Vec<Half>,
    multipliers: Vec<f32>,
}

impl FluidMultipliers {
    pub fn new(problem: Arc<Problem>, params: FluidParams) -> Self {
        let Grid { points, spans, areas, prices, .. } = Grid::new(&problem, &finest_points(&problem), 1);
        let pour = |(index, cells): (usize, Range<u32>)| {
            let (task, job) = (&problem.tasks[index], problem.jobs.of(index));
            let area = task.length as f64 * task.demand as f64;
            let efficiency =
                if problem.jobs.is_required(job) { f32::INFINITY } else { (task.profit as f64 / area) as f32 };
            // The tasks of a bag each pour an equal share.
            Pour { efficiency, area: area / problem.jobs.members(job).len() as f64, cells }
        };
        let mut pours: Vec<Pour> = spans.into_iter().enumerate().map(pour).collect();
        pours.sort_unstable_by_key(|pour| pour.cells.end);
        let sample = pours.iter().step_by(pours.len().div_ceil(params.most_thresholds));
        let levels = prices.iter().step_by(prices.len().div_ceil(params.most_thresholds)).chain(prices.iter().min());
        let efficiencies = sample.map(|pour| pour.efficiency).filter(|efficiency| efficiency.is_finite());
        let mut thresholds: Vec<f32> = efficiencies.chain(levels.map(|&price| price as f32)).collect();
        thresholds.sort_by(f32::total_cmp);
        thresholds.dedup();
        let cells = areas.iter().map(|&area| area as f64).enumerate().collect();
        let halves = vec![Half { cells, thresholds: 0..thresholds.len(), pours }];
        Self { problem, points, prices, thresholds, halves, multipliers: vec![0.0; areas.len()] }
    }

    fn split(&mut self, Half { cells, thresholds, pours }: Half) {
        let middle = thresholds.start.midpoint(thresholds.end);
        let is_efficient = |pour: &&Pour| pour.efficiency >= self.thresholds[middle];
        // A cell whose price alone reaches the threshold takes nothing.
        let supply = |&(cell, area): &(usize, f64)| {
            if (self.prices[cell] as f32) < self.thresholds[middle] { area } else { 0.0 }
        };
        let is_tight = overflowing(pours.iter().filter(is_efficient), cells.iter().map(supply).collect());
        let half = |thresholds| Half { cells: Vec::new(), thresholds, pours: Vec::new() };
        let (mut loose, mut tight) = (half(thresholds.start..middle), half(middle..thresholds.end));
        let mut loose_before = vec![0];
        for (cell, is_tight) in cells.into_iter().zip(is_tight) {
            if is_tight { &mut tight } else { &mut loose }.cells.push(cell);
            loose_before.push(loose.cells.len() as u32);
        }
        for pour in pours {
            let cells = loose_before[pour.cells.start as usize]..loose_before[pour.cells.end as usize];
            if !cells.is_empty() {
                loose.pours.push(Pour { cells, ..pour });
            } else if is_efficient(&&pour) {
                tight.pours.push(Pour { cells: pour.cells.start - cells.start..pour.cells.end - cells.start, ..pour });
            }
        }
        self.halves.extend([loose, tight]);
    }

    /// The ends of the plateaus, and their multipliers.
    fn plateaus(&self) -> (Vec<i64>, Vec<f32>) {
        let is_edge = |&point: &usize| point == 0 || self.multipliers.get(point) != Some(&self.multipliers[point - 1]);
        let edges = (0..self.points.len()).filter(is_edge);
        (
            edges.clone().map(|edge| self.points[edge]).collect(),
            edges.filter_map(|edge| self.multipliers.get(edge).copied()).collect(),
        )
    }
}

impl MultiplierSearch for FluidMultipliers {
    /// Splits some halves.
    fn step(&mut self) -> u64 {
        let mut work = 0;
        while work < STEP
            && let Some(half) = self.halves.pop()
        {
            work += 300 + 30 * (half.pours.len() + half.cells.len());
            if half.thresholds.len() == 1 || half.pours.is_empty() {
                let level = self.thresholds[half.thresholds.start];
                for (cell, _) in half.cells {
                    self.multipliers[cell] = (level - self.prices[cell] as f32).max(0.0);
                }
            } else {
                self.split(half);
            }
        }
        work as u64
    }

    fn is_round_over(&self) -> bool {
        self.halves.is_empty()
    }

    fn dual(&self) -> Option<DualBound> {
        let (points, multipliers) = self.plateaus();
        let grid = Grid::new(&self.problem, &points, 1);
        // The grid also has the steps of the price, which may cut a plateau.
        let plateau = |start: &i64| multipliers[points.partition_point(|point| point <= start) - 1];
        let multipliers: Vec<f32> = grid.points[..grid.cells()].iter().map(plateau).collect();
        DualBound::for_area(self.problem.clone(), Arc::new(grid), &multipliers)
    }
}

/// Pours each task, in order of deadline, into the earliest residual capacity. Marks the full cells that end where one overflows.
fn overflowing<'a>(pours: impl Iterator<Item = &'a Pour>, mut residual: Vec<f64>) -> Vec<bool> {
    let cells = residual.len();
    // Leads towards the next cell with residual capacity, which knows where the full cells before it begin.
    let mut next: Vec<usize> = (0..=cells).collect();
    let mut full_from = next.clone();
    let mut marks = vec![0_i32; cells + 1];
    for pour in pours {
        let (mut cell, mut left) = (pour.cells.start as usize, pour.area);
        loop {
            while next[cell] != cell {
                next[cell] = next[next[cell]];
                cell = next[cell];
            }
            if cell >= pour.cells.end as usize {
                marks[full_from[cell]] += 1;
                marks[cell] -= 1;
                break;
            } else if left <= residual[cell] {
                residual[cell] -= left;
                break;
            }
            left -= residual[cell];
            next[cell] = cell + 1;
            full_from[cell + 1] = full_from[cell];
        }
    }
    let depths = marks[..cells].iter().scan(0, |depth, mark| {
        *depth += mark;
        Some(*depth > 0)
    });
    depths.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Instance, Profile, Task};

    #[test]
    fn each_plateau_has_the_efficiency_of_the_task_that_overflows_it() {
        let task = |deadline, profit| Task { release: 0, deadline, length: 4, demand: 1, profit };
        let tasks = vec![task(6, 40), task(6, 20), task(12, 12), task(12, 8), task(20, 4)];
        let mut multipliers = FluidMultipliers::new(
            Arc::new(Problem::new(Instance::new(Profile::constant(0, 20, 1), tasks))),
            FluidParams::default(),
        );
        multipliers.step();
        assert_eq!(multipliers.plateaus(), (vec![0, 6, 12, 20], vec![5.0, 2.0, 0.0]));
    }
}
