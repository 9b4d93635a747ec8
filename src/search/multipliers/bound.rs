//! Multipliers rounded to integers, and the bound that they prove. No float takes part in a bound.

use std::sync::Arc;

use super::grid::{Grid, cheapest};
use super::knapsacks::Knapsacks;
use crate::model::Instance;
use crate::search::work::STEP;

/// Every sum in a narrow dual bound stays below 2 to this power, so the sweep can use 64 bits.
const NARROW_BITS: i32 = 58;
const WIDE_BITS: i32 = 120;
/// A dual bound is narrow if rounding to 64 bits then costs less than this share of the total profit.
const NARROW_ERROR: f64 = 1e-7;

/// Amounts count in units of profit ÷ 2^`shift`.
pub struct DualBound {
    instance: Arc<Instance>,
    pub grid: Arc<Grid>,
    /// With knapsacks, a multiplier for each task and cell. Without, one for each cell and unit of demand.
    knapsacks: Option<Arc<Knapsacks>>,
    multipliers: Vec<i128>,
    shift: u32,
    pub is_narrow: bool,
    /// The most that each cell can collect. Filled in by [`DualBound::step`], as is `surpluses`.
    pub collected: Vec<i128>,
    /// What each task keeps after its cheapest charge; negative if that exceeds its profit.
    pub surpluses: Vec<i128>,
    total: i128,
}

impl DualBound {
    pub fn for_area(instance: Arc<Instance>, grid: Arc<Grid>, multipliers: &[f32]) -> Option<Self> {
        // No task that fits alone has a demand above the peak.
        let peak = instance.capacity.peak() as f64;
        let most = multipliers
            .iter()
            .enumerate()
            .map(|(cell, &multiplier)| f64::from(multiplier) * grid.width(cell) as f64)
            .sum::<f64>()
            * peak;
        Self::new(instance, grid, None, multipliers, most)
    }

    pub fn for_knapsacks(instance: Arc<Instance>, knapsacks: Arc<Knapsacks>, multipliers: &[f32]) -> Option<Self> {
        let grid = knapsacks.grid.clone();
        let cells = (0..instance.tasks.len()).flat_map(|task| grid.span(task));
        let most =
            cells.zip(multipliers).map(|(cell, &multiplier)| f64::from(multiplier) * grid.width(cell) as f64).sum();
        Self::new(instance, grid, Some(knapsacks), multipliers, most)
    }

    /// `most` exceeds every charge and all that is collected. None if even 128 bits would overflow.
    fn new(
        instance: Arc<Instance>,
        grid: Arc<Grid>,
        knapsacks: Option<Arc<Knapsacks>>,
        multipliers: &[f32],
        most: f64,
    ) -> Option<Self> {
        let profit: f64 = instance.tasks.iter().map(|task| task.profit as f64).sum();
        let bits = Some((most + profit).log2().ceil()).filter(|&bits| bits <= f64::from(WIDE_BITS))? as i32;
        let area = instance.capacity.peak() as f64 * grid.points[grid.cells()] as f64;
        let is_narrow = bits <= NARROW_BITS && area / 2_f64.powi(NARROW_BITS - bits) < NARROW_ERROR * profit;
        let shift = if is_narrow { NARROW_BITS } else { WIDE_BITS } - bits;
        let scale = 2_f64.powi(shift);
        let multipliers =
            multipliers.iter().map(|&multiplier| ((f64::from(multiplier) * scale) as i128).max(0)).collect();
        Some(Self {
            instance,
            grid,
            knapsacks,
            multipliers,
            shift: shift as u32,
            is_narrow,
            collected: Vec::new(),
            surpluses: Vec::new(),
            total: 0,
        })
    }

    /// What `task` pays a slot in each cell of its span, counted from 0.
    pub fn multipliers_of(&self, task: usize) -> impl Fn(usize) -> i128 {
        let (offset, factor) = match &self.knapsacks {
            Some(knapsacks) => (knapsacks.offsets[task], 1),
            None => (self.grid.span(task).start, i128::from(self.instance.tasks[task].demand)),
        };
        move |cell| self.multipliers[offset + cell] * factor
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

    /// A task's cheapest charge, in profit.
    pub fn cheapest_charge(&self, task: usize) -> f64 {
        self.roughly(self.scaled(self.instance.tasks[task].profit) - self.surpluses[task])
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

    /// Evaluates a batch of cells or tasks. Returns the work done.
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
        while work < STEP && !self.is_evaluated() {
            let index = self.surpluses.len();
            let task = &self.instance.tasks[index];
            let charge = cheapest(task, self.grid.points_of(index), self.multipliers_of(index)).charge;
            let surplus = self.scaled(task.profit) - charge;
            self.surpluses.push(surplus);
            self.total += surplus.max(0);
            work += 20 + 8 * self.grid.span(index).len();
        }
        work as u64
    }

    pub fn is_evaluated(&self) -> bool {
        self.surpluses.len() == self.instance.tasks.len()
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
