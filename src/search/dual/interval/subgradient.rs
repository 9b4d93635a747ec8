//! Subgradient descent on one multiplier for each item, and one for each cell.

use std::sync::Arc;

use crate::search::dual::descent::{Descent, choose};
use crate::search::dual::loads::{Loads, typical_efficiencies};
use crate::search::dual::rounds::MultiplierSearch;
use crate::search::multipliers::grid::Grid;
use crate::search::multipliers::intervals::{Intervals, Knapsack, cheapest};
use crate::search::multipliers::{CellMultipliers, DualBound};
use crate::search::params::IntervalParams;
use crate::search::problem::Problem;
use crate::search::profile::kernels::float_knapsack_row;
use crate::search::work::STEP;

/// A multiplier below this share of its scale counts as 0. A knapsack still takes such an item if it is used and fits.
const FREE: f32 = 1e-6;

/// The multipliers of the items come first, and those of the cells after them.
pub struct IntervalMultipliers {
    problem: Arc<Problem>,
    grid: Arc<Grid>,
    intervals: Arc<Intervals>,
    descent: Descent,
    scales: Vec<f32>,
    loads: Loads,
    /// For an item, 1 if its task starts there, less 1 if its knapsack collects from it.
    excess: Vec<f32>,
    table: Vec<f32>,
    /// The covering items of a knapsack that are charged or used.
    paying: Vec<usize>,
    /// Runs through the jobs and then the knapsacks.
    cursor: usize,
}

impl IntervalMultipliers {
    /// Starts from the area multipliers, on a grid of its own.
    pub fn new(
        problem: Arc<Problem>,
        grid: Grid,
        intervals: Intervals,
        area: &CellMultipliers,
        params: &IntervalParams,
    ) -> Self {
        let mut multipliers = vec![0.0; intervals.sizes.len()];
        let mut scales = multipliers.clone();
        for (task, &earnings) in problem.best_earnings.iter().enumerate() {
            let entries = || intervals.edges_of(task).iter().filter(|edge| edge.is_entry);
            let scale = params.item_scale * earnings as f32 / entries().count() as f32;
            entries().for_each(|edge| scales[edge.item as usize] = scale);
        }
        multipliers.extend(area.on(&grid));
        scales.extend(typical_efficiencies(&problem, &grid).iter().map(|efficiency| efficiency * params.cell_scale));
        let mut descent = Descent::new(multipliers, params.descent);
        descent.next_round();
        Self {
            problem,
            loads: Loads::new(&grid),
            grid: Arc::new(grid),
            intervals: Arc::new(intervals),
            descent,
            excess: vec![0.0; scales.len()],
            scales,
            table: Vec::new(),
            paying: Vec::new(),
            cursor: 0,
        }
    }

    /// Lets a job choose its task and start. Returns the work done.
    fn choose_start(&mut self, job: usize) -> usize {
        let (grid, intervals) = (&*self.grid, &*self.intervals);
        let (of_items, of_cells) = self.descent.multipliers.split_at(intervals.sizes.len());
        let (best, work) = choose(&self.problem, job, |index| {
            let (task, edges) = (&self.problem.tasks[index], intervals.edges_of(index));
            let (multipliers, prices) = (&of_cells[grid.span(index)], &grid.prices[grid.span(index)]);
            let per_slot = |cell: usize| (f64::from(multipliers[cell]) + prices[cell] as f64) * task.demand as f64;
            let quote = cheapest(task, grid.points_of(index), per_slot, edges, |item| f64::from(of_items[item]));
            (quote, 30 + 10 * prices.len() + 10 * edges.len())
        });
        if let Some((index, quote)) = best {
            self.loads.add(grid, index, &self.problem.tasks[index], quote);
            for edge in intervals.edges_of(index).iter().take_while(|edge| edge.start <= quote.start) {
                self.excess[edge.item as usize] = f32::from(edge.is_entry);
            }
        }
        work
    }

    /// Lets a knapsack choose the items that it collects from. Returns the work done.
    fn collect(&mut self, knapsack: Knapsack) -> usize {
        let (multipliers, sizes) = (&self.descent.multipliers, &self.intervals.sizes);
        // An item that is free and unused keeps its multiplier of 0 whatever the knapsack does.
        let matters = |&item: &usize| (multipliers[item] > FREE * self.scales[item]) | (self.excess[item] > 0.0);
        self.paying.clear();
        self.paying.extend((knapsack.covering..knapsack.meeting).filter(matters));
        let width = knapsack.capacity + 1;
        self.table.resize(self.table.len().max(width * (self.paying.len() + 1)), 0.0);
        self.table[..width].fill(0.0);
        for (row, &item) in self.paying.iter().enumerate() {
            let (before, after) = self.table[row * width..(row + 2) * width].split_at_mut(width);
            float_knapsack_row(
                before,
                before,
                after,
                sizes[item] as usize,
                multipliers[item] + 10.0 * FREE * self.scales[item],
            );
        }
        let covered = &self.table[self.paying.len() * width..][..width];
        let (_, end) = self.intervals.best_choice(&knapsack, multipliers, |capacity| covered[capacity]);
        self.excess[knapsack.meeting..end].iter_mut().for_each(|excess| *excess -= 1.0);
        let mut residual = knapsack.capacity - sizes[knapsack.meeting..end].last().map_or(0, |&size| size as usize);
        for (row, &item) in self.paying.iter().enumerate().rev() {
            if self.table[(row + 1) * width + residual] > self.table[row * width + residual] {
                residual -= sizes[item] as usize;
                self.excess[item] -= 1.0;
            }
        }
        40 + 5 * (knapsack.end - knapsack.covering) + self.paying.len() * (15 + width / 6)
    }
}

impl MultiplierSearch for IntervalMultipliers {
    /// Lets a batch of jobs or of knapsacks choose, and moves the multipliers once all have.
    fn step(&mut self) -> u64 {
        let (jobs, mut work) = (self.problem.jobs.count(), 0);
        while work < STEP {
            work += match self.cursor.checked_sub(jobs) {
                None => self.choose_start(self.cursor),
                Some(knapsack) => self.collect(self.intervals.knapsacks[knapsack]),
            };
            self.cursor += 1;
            if self.cursor == jobs + self.intervals.knapsacks.len() {
                self.loads.take_excess(&self.grid, &mut self.excess[self.intervals.sizes.len()..]);
                self.descent.update(&self.excess, &self.scales);
                self.excess.fill(0.0);
                self.cursor = 0;
                return (work + 2 * self.excess.len()) as u64;
            }
        }
        work as u64
    }

    fn descent(&mut self) -> &mut Descent {
        &mut self.descent
    }

    fn is_between_iterations(&self) -> bool {
        self.cursor == 0
    }

    fn dual(&self) -> Option<DualBound> {
        DualBound::for_intervals(self.problem.clone(), self.grid.clone(), self.intervals.clone(), &self.descent.average)
    }

    fn next_round(&mut self) {
        self.descent.next_round();
    }
}
