//! Subgradient descent on one multiplier for each task and cell.

use std::sync::Arc;

use crate::model::Instance;
use crate::search::dual::descent::{Descent, Round};
use crate::search::dual::rounds::MultiplierSearch;
use crate::search::multipliers::grid::{Grid, cheapest};
use crate::search::multipliers::knapsacks::{Item, Knapsacks};
use crate::search::multipliers::{CellMultipliers, DualBound};
use crate::search::params::KnapsackParams;
use crate::search::profile::kernels::float_knapsack_row;
use crate::search::work::STEP;

/// About the work of one iteration on `grid`.
pub fn iteration_work(grid: &Grid, params: &KnapsackParams) -> f64 {
    let peak = grid.peaks.iter().fold(0, |peak, &cell| cell.max(peak)).min(params.largest_capacity);
    grid.size() as f64 * (22 + peak / 12) as f64
}

pub struct KnapsackMultipliers {
    instance: Arc<Instance>,
    params: KnapsackParams,
    knapsacks: Arc<Knapsacks>,
    descent: Descent,
    scales: Vec<f32>,
    /// The share of the cell that the task buys, less 1 if the cell collects from it.
    excess: Vec<f32>,
    table: Vec<f32>,
    contenders: Vec<(Item, f32)>,
    /// Runs through the tasks and then the cells.
    cursor: usize,
    rounds: u32,
}

impl KnapsackMultipliers {
    /// Starts from the area multipliers, on a grid of its own.
    pub fn new(instance: Arc<Instance>, grid: Arc<Grid>, area: &CellMultipliers, params: KnapsackParams) -> Self {
        let sources: Vec<usize> =
            grid.points.windows(2).map(|ends| area.grid.cell_at((ends[0] + ends[1]) / 2)).collect();
        let (mut multipliers, mut scales) = (Vec::new(), Vec::new());
        for (index, task) in instance.tasks.iter().enumerate() {
            for cell in grid.span(index) {
                multipliers.push(area.values[sources[cell]] * task.demand as f32);
                let own = task.profit as f32 / task.length.max(grid.width(cell)) as f32;
                scales.push(own * params.scale);
            }
        }
        let mut multipliers = Self {
            knapsacks: Arc::new(Knapsacks::new(&instance, grid, params.largest_capacity)),
            params,
            instance,
            excess: vec![0.0; multipliers.len()],
            descent: Descent::new(multipliers, params.descent),
            scales,
            table: Vec::new(),
            contenders: Vec::new(),
            cursor: 0,
            rounds: 0,
        };
        multipliers.next_round();
        multipliers
    }

    /// Begins a longer round.
    pub fn next_round(&mut self) {
        self.descent.begin(Round::numbered(self.rounds, &self.params.descent));
        self.rounds += 1;
    }

    fn buy(&mut self, index: usize) -> usize {
        let (task, points) = (&self.instance.tasks[index], self.knapsacks.grid.points_of(index));
        let entries = self.knapsacks.offsets[index]..self.knapsacks.offsets[index + 1];
        let multipliers = &self.descent.multipliers[entries.clone()];
        let quote = cheapest(task, points, |cell| f64::from(multipliers[cell]));
        if quote.charge < task.profit as f64 {
            for cell in quote.first..=quote.last {
                let covered = points[cell + 1].min(quote.start + task.length) - points[cell].max(quote.start);
                self.excess[entries.start + cell] = covered as f32 / (points[cell + 1] - points[cell]) as f32;
            }
        }
        20 + 6 * multipliers.len()
    }

    fn collect(&mut self, cell: usize) -> usize {
        let (items, mut residual) = (&self.knapsacks.items[cell], self.knapsacks.capacities[cell]);
        self.contenders.clear();
        self.contenders.extend(items.iter().map(|&item| (item, self.descent.multipliers[item.entry as usize])));
        if self.contenders.iter().map(|(item, _)| item.size as usize).sum::<usize>() <= residual {
            self.contenders.iter().for_each(|(item, _)| self.excess[item.entry as usize] -= 1.0);
            return 10 + 3 * items.len();
        }
        let width = residual + 1;
        self.table.resize(self.table.len().max(width * (self.contenders.len() + 1)), 0.0);
        self.table[..width].fill(0.0);
        for (row, &(item, multiplier)) in self.contenders.iter().enumerate() {
            let (before, after) = self.table[row * width..(row + 2) * width].split_at_mut(width);
            float_knapsack_row(before, after, item.size as usize, multiplier);
        }
        for (row, (item, _)) in self.contenders.iter().enumerate().rev() {
            if self.table[(row + 1) * width + residual] > self.table[row * width + residual] {
                residual -= item.size as usize;
                self.excess[item.entry as usize] -= 1.0;
            }
        }
        20 + items.len() * (15 + width / 12)
    }
}

impl MultiplierSearch for KnapsackMultipliers {
    /// Lets a batch of tasks buy or of cells collect, and moves the multipliers once all have.
    fn step(&mut self) -> u64 {
        let (tasks, mut work) = (self.instance.tasks.len(), 0);
        while work < STEP {
            work += if self.cursor < tasks { self.buy(self.cursor) } else { self.collect(self.cursor - tasks) };
            self.cursor += 1;
            if self.cursor == tasks + self.knapsacks.grid.cells() {
                self.descent.update(&self.excess, &self.scales);
                self.excess.fill(0.0);
                self.cursor = 0;
                return (work + self.excess.len()) as u64;
            }
        }
        work as u64
    }

    fn is_round_over(&self) -> bool {
        self.descent.is_round_over()
    }

    fn dual(&self) -> Option<DualBound> {
        DualBound::for_knapsacks(self.instance.clone(), self.knapsacks.clone(), &self.descent.average)
    }
}
