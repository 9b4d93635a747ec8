//! Subgradient descent on one multiplier for each task and cell.

use std::sync::Arc;

use crate::search::dual::descent::{Descent, choose};
use crate::search::dual::rounds::MultiplierSearch;
use crate::search::multipliers::grid::{Grid, cheapest};
use crate::search::multipliers::knapsacks::{Item, Knapsacks};
use crate::search::multipliers::{CellMultipliers, DualBound};
use crate::search::params::KnapsackParams;
use crate::search::problem::Problem;
use crate::search::profile::kernels::float_knapsack_row;
use crate::search::work::STEP;

/// About the work of one iteration on `grid`.
pub fn iteration_work(grid: &Grid, params: &KnapsackParams) -> f64 {
    let peak = grid.peaks.iter().fold(0, |peak, &cell| cell.max(peak)).min(params.largest_capacity);
    grid.size() as f64 * (22 + peak / 12) as f64
}

pub struct KnapsackMultipliers {
    problem: Arc<Problem>,
    knapsacks: Arc<Knapsacks>,
    descent: Descent,
    scales: Vec<f32>,
    /// The share of the cell that the task runs in, less 1 if the cell collects from it.
    excess: Vec<f32>,
    table: Vec<f32>,
    contenders: Vec<(Item, f32)>,
    /// Runs through the jobs and then the cells.
    cursor: usize,
}

impl KnapsackMultipliers {
    /// Starts from the area multipliers, on a grid of its own.
    pub fn new(problem: Arc<Problem>, grid: Arc<Grid>, area: &CellMultipliers, params: KnapsackParams) -> Self {
        let of_cells = area.on(&grid);
        let (mut multipliers, mut scales) = (Vec::new(), Vec::new());
        for (index, task) in problem.tasks.iter().enumerate() {
            for cell in grid.span(index) {
                multipliers.push(of_cells[cell] * task.demand as f32);
                let own = problem.best_earnings[index] as f32 / task.length.max(grid.width(cell)) as f32;
                scales.push(own * params.scale);
            }
        }
        let mut multipliers = Self {
            knapsacks: Arc::new(Knapsacks::new(&problem, grid, params.largest_capacity)),
            problem,
            excess: vec![0.0; multipliers.len()],
            descent: Descent::new(multipliers, params.descent),
            scales,
            table: Vec::new(),
            contenders: Vec::new(),
            cursor: 0,
        };
        multipliers.next_round();
        multipliers
    }

    /// Lets a job choose its task and start. Returns the work done.
    fn choose_start(&mut self, job: usize) -> usize {
        let Knapsacks { grid, offsets, .. } = &*self.knapsacks;
        let (best, work) = choose(&self.problem, job, |index| {
            let (task, prices) = (&self.problem.tasks[index], &grid.prices[grid.span(index)]);
            let (multipliers, demand) =
                (&self.descent.multipliers[offsets[index]..][..prices.len()], task.demand as f64);
            let per_slot = |cell: usize| f64::from(multipliers[cell]) + prices[cell] as f64 * demand;
            (cheapest(task, grid.points_of(index), per_slot), 20 + 6 * prices.len())
        });
        if let Some((index, quote)) = best {
            let (end, points) = (quote.start + self.problem.tasks[index].length, grid.points_of(index));
            for cell in quote.first..=quote.last {
                let covered = points[cell + 1].min(end) - points[cell].max(quote.start);
                self.excess[offsets[index] + cell] = covered as f32 / (points[cell + 1] - points[cell]) as f32;
            }
        }
        work
    }

    /// Lets a cell choose the tasks that it collects from. Returns the work done.
    fn collect(&mut self, cell: usize) -> usize {
        let (items, mut residual) = (&self.knapsacks.items[cell], self.knapsacks.capacities[cell]);
        self.contenders.clear();
        self.contenders.extend(items.iter().map(|&item| (item, self.descent.multipliers[item.entry as usize])));
        if items.iter().map(|item| item.size as usize).sum::<usize>() <= residual
            && items.iter().all(|item| item.rivals == 0)
        {
            self.contenders.iter().for_each(|(item, _)| self.excess[item.entry as usize] -= 1.0);
            return 10 + 3 * items.len();
        }
        let width = residual + 1;
        self.table.resize(self.table.len().max(width * (self.contenders.len() + 1)), 0.0);
        self.table[..width].fill(0.0);
        for (row, &(item, multiplier)) in self.contenders.iter().enumerate() {
            let (earlier, after) = self.table[..(row + 2) * width].split_at_mut((row + 1) * width);
            let base = &earlier[(row - item.rivals as usize) * width..][..width];
            float_knapsack_row(&earlier[row * width..], base, after, item.size as usize, multiplier);
        }
        let mut rows = items.len();
        while let Some(row) = rows.checked_sub(1) {
            rows = row;
            if self.table[(row + 1) * width + residual] > self.table[row * width + residual] {
                residual -= items[row].size as usize;
                self.excess[items[row].entry as usize] -= 1.0;
                rows -= items[row].rivals as usize;
            }
        }
        20 + items.len() * (15 + width / 12)
    }
}

impl MultiplierSearch for KnapsackMultipliers {
    /// Lets a batch of jobs or of cells choose, and moves the multipliers once all have.
    fn step(&mut self) -> u64 {
        let (jobs, mut work) = (self.problem.jobs.count(), 0);
        while work < STEP {
            work += if self.cursor < jobs { self.choose_start(self.cursor) } else { self.collect(self.cursor - jobs) };
            self.cursor += 1;
            if self.cursor == jobs + self.knapsacks.grid.cells() {
                self.descent.update(&self.excess, &self.scales);
                self.excess.fill(0.0);
                self.cursor = 0;
                return (work + self.excess.len()) as u64;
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

    fn next_round(&mut self) {
        self.descent.next_round();
    }

    fn dual(&self) -> Option<DualBound> {
        DualBound::for_knapsacks(self.problem.clone(), self.knapsacks.clone(), &self.descent.average)
    }
}
