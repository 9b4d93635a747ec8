//! Subgradient descent on one multiplier a cell, from a coarse grid to a fine one.

use std::sync::Arc;

use crate::search::dual::descent::{Descent, Round, choose};
use crate::search::dual::loads::{Loads, typical_efficiencies};
use crate::search::dual::rounds::MultiplierSearch;
use crate::search::multipliers::grid::{Grid, Quote, cheapest, finest_points, stride_for};
use crate::search::multipliers::{CellMultipliers, DualBound, Guide};
use crate::search::params::AreaParams;
use crate::search::problem::Problem;
use crate::search::profile::kernels::least_difference;
use crate::search::work::STEP;

pub struct AreaMultipliers {
    problem: Arc<Problem>,
    params: AreaParams,
    finest: Vec<i64>,
    stride: usize,
    grid: Arc<Grid>,
    descent: Descent,
    /// The scale of each multiplier while it is near 0.
    scales: Vec<f32>,
    /// The multipliers plus the price: summed from time 0 if the cells are slots, and otherwise cell by cell.
    totals: Vec<f64>,
    loads: Loads,
    excess: Vec<f32>,
    next_job: usize,
}

impl AreaMultipliers {
    pub fn new(problem: Arc<Problem>, params: AreaParams) -> Self {
        let finest = finest_points(&problem);
        let stride = stride_for(&problem, &finest, params.first_cells).next_power_of_two();
        let grid = Arc::new(Grid::new(&problem, &finest, stride));
        let scales = typical_efficiencies(&problem, &grid);
        let mut multipliers = Self {
            descent: Descent::new(
                scales.iter().map(|efficiency| efficiency * params.first_multiplier).collect(),
                params.descent,
            ),
            scales: scales.iter().map(|efficiency| efficiency * params.scale).collect(),
            params,
            problem,
            finest,
            stride,
            loads: Loads::new(&grid),
            excess: vec![0.0; grid.cells()],
            grid,
            totals: Vec::new(),
            next_job: 0,
        };
        let (first_step, last_step) = params.opening_steps;
        multipliers.descent.begin(Round { iterations: params.descent.iterations, first_step, last_step });
        multipliers
    }

    /// The average of the recent iterations.
    pub fn settled(&self) -> CellMultipliers {
        CellMultipliers { grid: self.grid.clone(), values: self.descent.average.clone() }
    }

    /// The settled multipliers as a guide for the annealer, to whom no capacity is quite free.
    pub fn guide(&self, dual: Option<&DualBound>) -> Guide {
        let mut multipliers = self.settled();
        for (value, scale) in multipliers.values.iter_mut().zip(&self.scales) {
            *value = value.max(scale * self.params.least_guide);
        }
        Guide::new(&self.problem, &multipliers, dual)
    }

    /// The start at which a task has the least cost and charge, and the work done.
    #[inline(always)]
    fn best_start(&self, index: usize, is_slots: bool) -> (Quote<f64>, usize) {
        let (task, span) = (&self.problem.tasks[index], self.grid.span(index));
        if !is_slots {
            let totals = &self.totals[span.clone()];
            return (cheapest(task, self.grid.points_of(index), |cell| totals[cell]), 20 + 8 * span.len());
        }
        let length = task.length as usize;
        let (starts, ends) =
            (&self.totals[span.start..=span.end - length], &self.totals[span.start + length..=span.end]);
        let (charge, first) = least_difference(starts, ends);
        (
            Quote { start: task.release + first as i64, charge, first, last: first + length },
            25 + (span.len() - length) / 4,
        )
    }

    fn begin_iteration(&mut self) {
        let totals = self.descent.multipliers.iter().zip(&self.grid.prices);
        let totals = totals.map(|(&multiplier, &price)| f64::from(multiplier) + price as f64);
        self.totals.clear();
        if self.grid.is_slots() {
            let mut sum = 0.0;
            self.totals.extend([0.0].into_iter().chain(totals).map(|total| {
                sum += total;
                sum
            }));
        } else {
            self.totals.extend(totals);
        }
    }
}

impl MultiplierSearch for AreaMultipliers {
    /// Lets a batch of jobs choose their starts, and moves the multipliers once all have.
    fn step(&mut self) -> u64 {
        if self.next_job == 0 {
            self.begin_iteration();
        }
        let (problem, grid) = (&*self.problem, &*self.grid);
        let (is_slots, mut work) = (grid.is_slots(), 0);
        while work < STEP && self.next_job < problem.jobs.count() {
            let (best, effort) = choose(problem, self.next_job, |index| {
                let (quote, effort) = self.best_start(index, is_slots);
                (Quote { charge: quote.charge * problem.tasks[index].demand as f64, ..quote }, effort)
            });
            self.next_job += 1;
            work += effort;
            if let Some((index, quote)) = best {
                self.loads.add(grid, index, &problem.tasks[index], quote);
            }
        }
        self.next_job %= problem.jobs.count();
        if self.next_job == 0 {
            self.loads.take_excess(grid, &mut self.excess);
            self.descent.update(&self.excess, &self.scales);
            work += 5 * grid.cells();
        }
        work as u64
    }

    fn descent(&mut self) -> &mut Descent {
        &mut self.descent
    }

    fn is_between_iterations(&self) -> bool {
        self.next_job == 0
    }

    /// Begins a longer round, on a finer grid if there is one.
    fn next_round(&mut self) {
        // Iterations on a finer grid cost more, unless its cells are slots.
        if self.stride > 1 && (self.problem.is_short || !self.descent.was_shortened()) {
            self.stride = (self.stride / self.params.refinement).max(1);
            // Slots are scanned with SIMD, which beats a walk over a grid that is only a little coarser.
            if self.stride <= 4 && self.finest.last() == Some(&(self.finest.len() as i64 - 1)) {
                self.stride = 1;
            }
            let finer = Arc::new(Grid::new(&self.problem, &self.finest, self.stride));
            let coarse = std::mem::replace(&mut self.grid, finer);
            let refine = |values: &[f32]| coarse.refine(values, &self.grid);
            let (multipliers, scales) = (refine(&self.descent.average), refine(&self.scales));
            self.descent = self.descent.with_multipliers(multipliers);
            self.loads = Loads::new(&self.grid);
            self.excess = vec![0.0; self.grid.cells()];
            self.scales = scales;
        }
        if self.stride == 1 {
            self.finest = Vec::new();
        }
        self.descent.next_round();
    }

    fn dual(&self) -> Option<DualBound> {
        DualBound::for_area(self.problem.clone(), self.grid.clone(), &self.descent.average)
    }
}
