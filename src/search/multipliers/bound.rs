//! Multipliers rounded to integers, and the bound that they prove. No float takes part in a bound.

use std::sync::Arc;

use super::grid::{Grid, cheapest};
use super::intervals::{self, Intervals};
use super::knapsacks::Knapsacks;
use crate::model::Task;
use crate::search::problem::Problem;
use crate::search::work::STEP;

/// Every sum in a narrow dual bound stays below 2 to this power, so the sweep can use 64 bits.
const NARROW_BITS: i32 = 58;
const WIDE_BITS: i32 = 120;
/// A dual bound is narrow if rounding to 64 bits then costs less than this share of the total profit.
const NARROW_ERROR: f64 = 1e-7;

/// Amounts count in units of profit ÷ 2^`shift`.
pub struct DualBound {
    problem: Arc<Problem>,
    pub grid: Arc<Grid>,
    /// With knapsacks, a multiplier for each task and cell. Without, one for each cell and unit of demand.
    knapsacks: Option<Arc<Knapsacks>>,
    multipliers: Vec<i128>,
    /// Knapsacks of intervals, the multipliers of their items, and how many of them have collected. With these, only
    /// the bound itself may be used: `collected` lacks their part.
    intervals: Option<(Arc<Intervals>, Vec<i128>, usize)>,
    shift: u32,
    pub is_narrow: bool,
    /// The most that each cell can collect. Filled in by [`DualBound::step`], as is `surpluses`.
    pub collected: Vec<i128>,
    /// The most that each task earns beyond its charge at any start. It may be negative.
    pub surpluses: Vec<i128>,
    total: i128,
}

impl DualBound {
    pub fn for_area(problem: Arc<Problem>, grid: Arc<Grid>, multipliers: &[f32]) -> Option<Self> {
        let most = most_for_area(&problem, &grid, multipliers);
        Self::new(problem, grid, None, multipliers, most)
    }

    /// The `multipliers` are those of the items, and then those of the cells.
    pub fn for_intervals(
        problem: Arc<Problem>,
        grid: Arc<Grid>,
        intervals: Arc<Intervals>,
        multipliers: &[f32],
    ) -> Option<Self> {
        let (of_items, of_cells) = multipliers.split_at(intervals.sizes.len());
        let most = most_for_area(&problem, &grid, of_cells) + of_items.iter().copied().map(f64::from).sum::<f64>();
        let dual = Self::new(problem, grid, None, of_cells, most)?;
        Some(Self { intervals: Some((intervals, rounded(of_items, dual.shift), 0)), ..dual })
    }

    pub fn for_knapsacks(problem: Arc<Problem>, knapsacks: Arc<Knapsacks>, multipliers: &[f32]) -> Option<Self> {
        let grid = knapsacks.grid.clone();
        let cells = (0..problem.tasks.len()).flat_map(|task| grid.span(task));
        let most =
            cells.zip(multipliers).map(|(cell, &multiplier)| f64::from(multiplier) * grid.width(cell) as f64).sum();
        Self::new(problem, grid, Some(knapsacks), multipliers, most)
    }

    /// `most` exceeds every charge and all that is collected. None if even 128 bits would overflow.
    fn new(
        problem: Arc<Problem>,
        grid: Arc<Grid>,
        knapsacks: Option<Arc<Knapsacks>>,
        multipliers: &[f32],
        most: f64,
    ) -> Option<Self> {
        let profit: f64 = problem.best_earnings.iter().map(|&earnings| earnings as f64).sum();
        let dearest = grid.prices.iter().map(|price| price.abs()).max().unwrap_or(0) as f64;
        let magnitude = |task: &Task| task.profit.abs() as f64 + dearest * task.length as f64 * task.demand as f64;
        let magnitude: f64 = problem.tasks.iter().map(magnitude).sum();
        let bits = Some((most + magnitude).log2().ceil()).filter(|&bits| bits <= f64::from(WIDE_BITS))? as i32;
        let area = problem.capacity.peak() as f64 * grid.points[grid.cells()] as f64;
        let is_narrow = bits <= NARROW_BITS && area / 2_f64.powi(NARROW_BITS - bits) < NARROW_ERROR * profit;
        let shift = (if is_narrow { NARROW_BITS } else { WIDE_BITS } - bits) as u32;
        Some(Self {
            problem,
            grid,
            knapsacks,
            multipliers: rounded(multipliers, shift),
            intervals: None,
            shift,
            is_narrow,
            collected: Vec::new(),
            surpluses: Vec::new(),
            total: 0,
        })
    }

    /// What `task` is charged for a slot in each cell of its span, counted from 0.
    pub fn multipliers_of(&self, task: usize) -> impl Fn(usize) -> i128 {
        let (offset, factor) = match &self.knapsacks {
            Some(knapsacks) => (knapsacks.offsets[task], 1),
            None => (self.grid.span(task).start, i128::from(self.problem.tasks[task].demand)),
        };
        move |cell| self.multipliers[offset + cell] * factor
    }

    /// What `task` is charged for running during `[from, to)`, which lies in its window.
    pub fn charge_between(&self, task: usize, from: i64, to: i64) -> i128 {
        let (multiplier, points) = (self.multipliers_of(task), self.grid.points_of(task));
        let first = points.partition_point(|&point| point <= from) - 1;
        let cells = (first..points.len()).take_while(|&cell| points[cell] < to);
        cells.map(|cell| multiplier(cell) * i128::from(points[cell + 1].min(to) - points[cell].max(from))).sum()
    }

    /// The share of [`DualBound::collected`] that falls on a slot of this capacity.
    pub fn collected_in_slot(&self, cell: usize, capacity: i64) -> i128 {
        match self.knapsacks {
            Some(_) => self.collected[cell] / i128::from(self.grid.width(cell)),
            None => self.multipliers[cell] * i128::from(capacity),
        }
    }

    /// The area multipliers summed up to each slot, in profit for each unit of demand.
    pub fn summed_multipliers(&self) -> Vec<f64> {
        assert!(self.knapsacks.is_none());
        let mut sums = vec![0.0];
        for (cell, &multiplier) in self.multipliers.iter().enumerate() {
            let (before, multiplier) = (sums[sums.len() - 1], self.roughly(multiplier));
            sums.extend((1..=self.grid.width(cell)).map(|slots| before + slots as f64 * multiplier));
        }
        sums
    }

    /// By how much the multipliers lower the most that a task earns, in profit. Without a price, its cheapest charge.
    pub fn least_charge(&self, task: usize) -> f64 {
        self.roughly(self.scaled(self.problem.best_earnings[task]) - self.surpluses[task])
    }

    /// The most that a task earns beyond its charge at the starts in `first..=last`.
    pub fn surplus_between(&self, index: usize, first: i64, last: i64) -> i128 {
        let (task, multiplier) = (&self.problem.tasks[index], self.multipliers_of(index));
        let (task, cells) = self.grid.narrow(index, task, first, last);
        let (skipped, prices) = (cells.start - self.grid.span(index).start, &self.grid.prices[cells.clone()]);
        let per_slot = |cell: usize| {
            multiplier(skipped + cell) + ((i128::from(prices[cell]) * i128::from(task.demand)) << self.shift)
        };
        let points = &self.grid.points[cells.start..=cells.end];
        let quote = match &self.intervals {
            Some((intervals, of_items, _)) => {
                intervals::cheapest(&task, points, per_slot, intervals.edges_of(index), |item| of_items[item])
            }
            None => cheapest(&task, points, per_slot),
        };
        self.scaled(task.profit) - quote.charge
    }

    /// What a job adds to the bound: the best surplus of its tasks, or 0 if that is more and it may be left out.
    pub fn surplus_of_job(&self, job: usize) -> i128 {
        let left_out = (!self.problem.jobs.is_required(job)).then_some(0);
        self.problem.jobs.members(job).map(|task| self.surpluses[task]).chain(left_out).max().unwrap_or(0)
    }

    fn roughly(&self, amount: i128) -> f64 {
        amount as f64 * 0.5_f64.powi(self.shift as i32)
    }

    /// A profit in this dual bound's units.
    pub fn scaled(&self, profit: i64) -> i128 {
        i128::from(profit) << self.shift
    }

    /// The largest whole profit within `amount`.
    pub fn unscaled(&self, amount: i128) -> i64 {
        i64::try_from(amount >> self.shift).unwrap_or(i64::MAX)
    }

    /// Evaluates a batch of cells, intervals or tasks. Returns the work done.
    pub fn step(&mut self) -> u64 {
        let mut work = 0;
        while work < STEP && self.collected.len() < self.grid.cells() {
            let cell = self.collected.len();
            let (collected, effort) = match &self.knapsacks {
                Some(knapsacks) => {
                    let (multiplier, effort) = knapsacks.most_collected(cell, &self.multipliers);
                    (multiplier * i128::from(self.grid.width(cell)), effort)
                }
                None => (self.multipliers[cell] * self.grid.areas[cell], 5),
            };
            self.collected.push(collected);
            self.total += collected;
            work += effort;
        }
        while work < STEP
            && let Some((intervals, of_items, done)) = &mut self.intervals
            && let Some(knapsack) = intervals.knapsacks.get(*done)
        {
            let (collected, effort) = intervals.most_collected(knapsack, of_items);
            self.total += collected;
            *done += 1;
            work += effort;
        }
        while work < STEP && !self.is_evaluated() {
            let index = self.surpluses.len();
            let task = &self.problem.tasks[index];
            self.surpluses.push(self.surplus_between(index, task.release, task.latest_start()));
            let job = self.problem.jobs.of(index);
            if self.problem.jobs.last(job) == index {
                self.total += self.surplus_of_job(job);
            }
            work += 20 + 8 * self.grid.span(index).len();
        }
        work as u64
    }

    pub fn is_evaluated(&self) -> bool {
        self.surpluses.len() == self.problem.tasks.len()
    }

    /// No schedule earns more than this, in the dual bound's units.
    pub fn total(&self) -> i128 {
        assert!(self.is_evaluated());
        self.total
    }

    /// No schedule earns more than this.
    pub fn bound(&self) -> i64 {
        self.unscaled(self.total())
    }
}

/// More than area multipliers can charge or collect.
fn most_for_area(problem: &Problem, grid: &Grid, multipliers: &[f32]) -> f64 {
    // No task that fits alone has a demand above the peak. But the required ones are all charged, fit or not.
    let required = (0..problem.tasks.len()).filter(|&task| problem.is_required(task));
    let peak = problem.capacity.peak().max(required.map(|task| problem.tasks[task].demand).sum()) as f64;
    let integral = |(cell, &multiplier): (usize, &f32)| f64::from(multiplier) * grid.width(cell) as f64;
    multipliers.iter().enumerate().map(integral).sum::<f64>() * peak
}

fn rounded(multipliers: &[f32], shift: u32) -> Vec<i128> {
    let scale = 2_f64.powi(shift as i32);
    multipliers.iter().map(|&multiplier| ((f64::from(multiplier) * scale) as i128).max(0)).collect()
}
