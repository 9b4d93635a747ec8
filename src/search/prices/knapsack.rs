//! A rate for each task in each cell. A cell collects from the best set of tasks that fits its capacity.
//!
//! This sees that two large tasks cannot share a moment, which one rate for all demand cannot.

use std::sync::Arc;

use super::Prices;
use super::area::AreaPrices;
use super::descent::{Descent, Round, Temper};
use super::grid::{Grid, cheapest};
use super::tariff::Tariff;
use crate::model::Instance;
use crate::search::room::kernels::{float_knapsack_row, knapsack_row};
use crate::search::work::STEP;

/// Larger capacities are scaled down to this, with demands rounded down, which keeps the bound valid.
const LARGEST_CAPACITY: i64 = 1024;

const TEMPER: Temper = Temper { new_momentum: 0.1, haste: 0.2, calm: 0.1 };

/// About the work of one iteration on `grid`.
pub fn iteration_work(grid: &Grid) -> f64 {
    let peak = grid.peaks.iter().fold(0, |peak, &cell| cell.max(peak)).min(LARGEST_CAPACITY);
    grid.size() as f64 * (22 + peak / 12) as f64
}

/// A task in a cell's knapsack.
#[derive(Clone, Copy)]
struct Item {
    /// Where its rate is kept.
    entry: u32,
    size: u32,
}

/// The knapsack of every cell.
pub struct Knapsacks {
    pub grid: Arc<Grid>,
    /// Where each task's rates begin, one for each cell of its span.
    pub offsets: Vec<usize>,
    items: Vec<Vec<Item>>,
    capacities: Vec<usize>,
}

impl Knapsacks {
    fn new(instance: &Instance, grid: Arc<Grid>) -> Self {
        let unit = |cell: usize| (grid.peaks[cell] + LARGEST_CAPACITY - 1).max(LARGEST_CAPACITY) / LARGEST_CAPACITY;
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

    /// The largest sum of `rates` over tasks that fit `cell` together, and the work done.
    pub fn most_collected(&self, cell: usize, rates: &[i128]) -> (i128, usize) {
        let (mut best, mut next) = (vec![0; self.capacities[cell] + 1], vec![0; self.capacities[cell] + 1]);
        let mut work = 50;
        for item in self.items[cell].iter().filter(|item| rates[item.entry as usize] > 0) {
            knapsack_row(&best, &mut next, item.size as usize, rates[item.entry as usize]);
            std::mem::swap(&mut best, &mut next);
            work += best.len();
        }
        (best[self.capacities[cell]], work)
    }
}

pub struct KnapsackPrices {
    instance: Arc<Instance>,
    knapsacks: Arc<Knapsacks>,
    descent: Descent,
    floors: Vec<f32>,
    /// The share of the cell that the task buys, less 1 if the cell collects from it.
    excess: Vec<f32>,
    table: Vec<f32>,
    contenders: Vec<(Item, f32)>,
    /// Runs through the tasks and then the cells.
    cursor: usize,
    rounds: u32,
}

impl KnapsackPrices {
    /// Starts from the area prices, on a grid of its own.
    pub fn new(instance: Arc<Instance>, grid: Arc<Grid>, area: &AreaPrices) -> Self {
        let sources: Vec<usize> =
            grid.points.windows(2).map(|ends| area.grid.cell_at((ends[0] + ends[1]) / 2)).collect();
        let (mut rates, mut floors) = (Vec::new(), Vec::new());
        for (index, task) in instance.tasks.iter().enumerate() {
            for cell in grid.span(index) {
                rates.push(area.settled_rates()[sources[cell]] * task.demand as f32);
                let own = task.profit as f32 / task.length.max(grid.width(cell)) as f32;
                floors.push(own * 0.3);
            }
        }
        let mut prices = Self {
            knapsacks: Arc::new(Knapsacks::new(&instance, grid)),
            instance,
            excess: vec![0.0; rates.len()],
            descent: Descent::new(rates, TEMPER),
            floors,
            table: Vec::new(),
            contenders: Vec::new(),
            cursor: 0,
            rounds: 0,
        };
        prices.next_round();
        prices
    }

    /// Begins a longer round.
    pub fn next_round(&mut self) {
        let first_step = 0.1 * 0.7_f32.powi(self.rounds.min(12) as i32);
        self.descent.begin(Round { iterations: 100 << self.rounds.min(12), first_step, last_step: first_step * 0.1 });
        self.rounds += 1;
    }

    fn buy(&mut self, index: usize) -> usize {
        let (task, points) = (&self.instance.tasks[index], self.knapsacks.grid.points_of(index));
        let entries = self.knapsacks.offsets[index]..self.knapsacks.offsets[index + 1];
        let rates = &self.descent.rates[entries.clone()];
        let quote = cheapest(task, points, |cell| f64::from(rates[cell]));
        if quote.charge < task.profit as f64 {
            for cell in quote.first..=quote.last {
                let covered = points[cell + 1].min(quote.start + task.length) - points[cell].max(quote.start);
                self.excess[entries.start + cell] = covered as f32 / (points[cell + 1] - points[cell]) as f32;
            }
        }
        20 + 6 * rates.len()
    }

    fn collect(&mut self, cell: usize) -> usize {
        let (items, mut room) = (&self.knapsacks.items[cell], self.knapsacks.capacities[cell]);
        self.contenders.clear();
        self.contenders.extend(items.iter().map(|&item| (item, self.descent.rates[item.entry as usize])));
        if self.contenders.iter().map(|(item, _)| item.size as usize).sum::<usize>() <= room {
            self.contenders.iter().for_each(|(item, _)| self.excess[item.entry as usize] -= 1.0);
            return 10 + 3 * items.len();
        }
        let width = room + 1;
        self.table.resize(self.table.len().max(width * (self.contenders.len() + 1)), 0.0);
        self.table[..width].fill(0.0);
        for (row, &(item, rate)) in self.contenders.iter().enumerate() {
            let (before, after) = self.table[row * width..(row + 2) * width].split_at_mut(width);
            float_knapsack_row(before, after, item.size as usize, rate);
        }
        for (row, (item, _)) in self.contenders.iter().enumerate().rev() {
            if self.table[(row + 1) * width + room] > self.table[row * width + room] {
                room -= item.size as usize;
                self.excess[item.entry as usize] -= 1.0;
            }
        }
        20 + items.len() * (15 + width / 12)
    }
}

impl Prices for KnapsackPrices {
    /// Lets a batch of tasks buy or of cells collect, and moves the rates once all have.
    fn step(&mut self) -> u64 {
        let (tasks, mut work) = (self.instance.tasks.len(), 0);
        while work < STEP {
            work += if self.cursor < tasks { self.buy(self.cursor) } else { self.collect(self.cursor - tasks) };
            self.cursor += 1;
            if self.cursor == tasks + self.knapsacks.grid.cells() {
                self.descent.update(&self.excess, &self.floors);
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

    fn tariff(&self) -> Option<Tariff> {
        Tariff::for_knapsacks(self.instance.clone(), self.knapsacks.clone(), &self.descent.average)
    }
}
