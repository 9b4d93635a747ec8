//! One rate a cell, charged for each unit of demand: the dual of the time-indexed linear program.

use std::sync::Arc;

use super::Prices;
use super::descent::{Descent, Round, Temper};
use super::grid::{Grid, Quote, cheapest, finest_points};
use super::tariff::Tariff;
use crate::model::Instance;
use crate::search::room::kernels::least_difference;
use crate::search::work::STEP;

const TEMPER: Temper = Temper { new_momentum: 0.2, haste: 0.3, calm: 0.001 };
/// The first grid has about this many cells in a window.
const FIRST_CELLS: usize = 8;

pub struct AreaPrices {
    instance: Arc<Instance>,
    finest: Vec<i64>,
    stride: usize,
    pub grid: Arc<Grid>,
    descent: Descent,
    /// The scale of each rate while it is near 0.
    pub floors: Vec<f32>,
    supplies: Vec<f64>,
    /// The rates summed from time 0, when the cells are slots.
    sums: Vec<f64>,
    /// Of the tasks that buy in this iteration: the changes in demand, and the area in cells covered in part.
    changes: Vec<f64>,
    partial: Vec<f64>,
    excess: Vec<f32>,
    next_task: usize,
    rounds: u32,
}

impl AreaPrices {
    pub fn new(instance: Arc<Instance>) -> Self {
        let finest = finest_points(&instance);
        let sample = instance.tasks.iter().step_by(instance.tasks.len().div_ceil(500));
        let cells =
            |from: i64, to: i64| finest.partition_point(|&at| at < to) - finest.partition_point(|&at| at < from);
        let mean_cells = sample.clone().map(|task| cells(task.release, task.deadline)).sum::<usize>() / sample.len();
        let stride = (mean_cells / FIRST_CELLS).max(1).next_power_of_two();
        let grid = Arc::new(Grid::new(&instance, &finest, stride));
        let floors = typical_efficiencies(&instance, &grid);
        let mut prices = Self {
            descent: Descent::new(floors.iter().map(|efficiency| efficiency * 0.7).collect(), TEMPER),
            floors: floors.iter().map(|efficiency| efficiency * 0.2).collect(),
            instance,
            finest,
            stride,
            grid,
            supplies: Vec::new(),
            sums: Vec::new(),
            changes: Vec::new(),
            partial: Vec::new(),
            excess: Vec::new(),
            next_task: 0,
            rounds: 0,
        };
        prices.begin(Round { iterations: 40, first_step: 0.3, last_step: 0.02 });
        prices
    }

    fn begin(&mut self, round: Round) {
        let cells = self.grid.cells();
        self.supplies = self.grid.areas.iter().map(|&area| area as f64).collect();
        (self.changes, self.partial, self.excess) = (vec![0.0; cells + 1], vec![0.0; cells + 1], vec![0.0; cells]);
        self.descent.begin(round);
    }

    /// The rates at the end of the last round.
    pub fn settled_rates(&self) -> &[f32] {
        &self.descent.average
    }

    /// Whether the next round will keep the grid.
    fn is_finest(&self) -> bool {
        self.stride == 1
    }

    /// Begins a longer round, on a finer grid if there is one.
    pub fn next_round(&mut self) {
        self.rounds += 1;
        if !self.is_finest() {
            let coarse = self.stride;
            self.stride = (self.stride / 4).max(1);
            // Slots are priced with SIMD, which beats a walk over a grid that is only a little coarser.
            if self.stride <= 4 && self.finest.last() == Some(&(self.finest.len() as i64 - 1)) {
                self.stride = 1;
            }
            self.grid = Arc::new(Grid::new(&self.instance, &self.finest, self.stride));
            let refine =
                |values: &[f32]| (0..self.grid.cells()).map(|cell| values[cell * self.stride / coarse]).collect();
            (self.descent, self.floors) = (Descent::new(refine(&self.descent.average), TEMPER), refine(&self.floors));
        }
        let shrink = 0.6_f32.powi(self.rounds.min(12) as i32);
        let first_step = 0.2 * shrink;
        self.begin(Round { iterations: 40 << self.rounds.min(12), first_step, last_step: first_step * 0.05 });
    }
}

impl Prices for AreaPrices {
    /// Prices a batch of tasks, and moves the rates once all are priced.
    fn step(&mut self) -> u64 {
        let (tasks, grid, rates) = (&self.instance.tasks, &*self.grid, &self.descent.rates);
        let is_slots = grid.is_slots();
        if self.next_task == 0 && is_slots {
            let mut sum = 0.0;
            self.sums.clear();
            self.sums.extend([0.0].iter().chain(rates).map(|&rate| {
                sum += f64::from(rate);
                sum
            }));
        }
        let mut work = 0;
        while work < STEP
            && let Some(task) = tasks.get(self.next_task)
        {
            let index = self.next_task;
            self.next_task += 1;
            let (span, length) = (grid.span(index), task.length as usize);
            let quote = if is_slots {
                let (charge, first) = least_difference(
                    &self.sums[span.start..=span.end - length],
                    &self.sums[span.start + length..=span.end],
                );
                work += 25 + (span.len() - length) / 4;
                Quote { start: task.release + first as i64, charge, first, last: first + length }
            } else {
                let rates = &rates[span.clone()];
                work += 20 + 8 * span.len();
                cheapest(task, grid.points_of(index), |cell| f64::from(rates[cell]))
            };
            let demand = task.demand as f64;
            let demand = if quote.charge * demand < task.profit as f64 { demand } else { 0.0 };
            let (first, last) = (span.start + quote.first, span.start + quote.last);
            self.changes[first] += demand;
            self.changes[last] -= demand;
            if !is_slots {
                self.partial[first] -= demand * (quote.start - grid.points[first]) as f64;
                self.partial[last] += demand * (quote.start + task.length - grid.points[last]) as f64;
            }
        }
        self.next_task %= tasks.len();
        if self.next_task == 0 {
            let mut demand = 0.0;
            for (cell, (excess, &supply)) in self.excess.iter_mut().zip(&self.supplies).enumerate() {
                demand += std::mem::take(&mut self.changes[cell]);
                let load = demand * grid.width(cell) as f64 + std::mem::take(&mut self.partial[cell]);
                *excess = ((load - supply) / supply.max(1.0)) as f32;
            }
            self.descent.update(&self.excess, &self.floors);
            work += 5 * grid.cells();
        }
        work as u64
    }

    fn is_round_over(&self) -> bool {
        self.descent.is_round_over()
    }

    fn tariff(&self) -> Option<Tariff> {
        Tariff::for_area(self.instance.clone(), self.grid.clone(), self.settled_rates())
    }
}

/// For each cell, profit ÷ area of the tasks that meet it, each spread evenly over its window.
fn typical_efficiencies(instance: &Instance, grid: &Grid) -> Vec<f32> {
    let mut totals = vec![(0.0, 0.0); grid.cells()];
    for (index, task) in instance.tasks.iter().enumerate() {
        let share = 1.0 / (task.deadline - task.release) as f64;
        let (profit, area) = (task.profit as f64 * share, task.demand as f64 * task.length as f64 * share);
        totals[grid.span(index)].iter_mut().for_each(|total| *total = (total.0 + profit, total.1 + area));
    }
    totals.into_iter().map(|(profit, area)| (profit / area) as f32).collect()
}
