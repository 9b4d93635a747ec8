//! Lagrangian relaxation: an upper bound on what any completion of a partial guess earns.
//!
//! Drop the capacity constraint, and instead charge λ(t) ≥ 0 for each unit of capacity used at the start t. Drop each
//! count's limits too, and charge μ for each task that it counts. Now every task can take its best way as if it were
//! alone. For any λ and μ, no completion earns more than
//!
//! ```text
//! Σ λ(t) · capacity(t)  +  Σ μ · (most if μ > 0, else least)  +  Σ over tasks of (profit − charges) of its best way
//! ```
//!
//! Two tasks of profit 3 and demand 1 compete for one slot of capacity 1. With λ = 3 neither gains anything by
//! running, and the bound is 3. The bound is evaluated in integers, with profits scaled and rounded up and demands and
//! capacities rounded down. So it holds however the multipliers were found.

use num_integer::Integer;

use super::choices::Choices;
use super::partial::Partial;
use super::rules::Rules;
use super::ways::{Way, by_kind, certain_span, reach, running_totals};
use crate::paper::recursion::subproblem::Subproblem;
use crate::paper::recursion::task_box::Class;

/// Profits are scaled until their sum has this many bits. Fewer would leave integer multipliers too coarse, and more
/// would leave them too little headroom.
const LEAST_PROFIT_BITS: u32 = 36;
const MOST_PROFIT_BITS: u32 = 44;
const MOST_DEMAND_BITS: u32 = 16;

pub struct Lagrangian {
    /// Each class, scaled.
    classes: Vec<Class>,
    /// Every profit is a multiple of this.
    unit: i64,
    /// A profit of `units` is scaled to `units << up >> down`.
    up: u32,
    down: u32,
    demand_shift: u32,
    total_demand: i64,
    /// The scaled profit of all tasks.
    pub total_profit: i64,
    /// Keeps every sum over the capacity's multipliers within 62 bits.
    pub largest_multiplier: i64,
    tasks: i64,
    /// The scaled capacity at each start.
    pub capacity: Vec<i64>,
    /// By how much the best ways of the last evaluation exceed each start's capacity.
    pub excess: Vec<i64>,
    /// How many tasks made each choice in the last evaluation.
    pub chosen: Vec<i64>,
    /// The running totals of λ, and the sum of μ for each choice.
    start_charges: Vec<i64>,
    choice_charges: Vec<i64>,
}

impl Lagrangian {
    pub fn new(root: &Subproblem, rules: &Rules) -> Self {
        let classes = || root.tasks.iter().map(|task| rules.classes[task.item.class]);
        let unit = classes().fold(0, |unit, class| class.profit.gcd(&unit)).max(1);
        let bits = |total: i64| i64::BITS - total.leading_zeros();
        let profit_bits = bits(classes().map(|class| class.profit / unit).sum());
        let (up, down) = (LEAST_PROFIT_BITS.saturating_sub(profit_bits), profit_bits.saturating_sub(MOST_PROFIT_BITS));
        let demands: i64 = classes().map(|class| class.demand).sum();
        let demand_shift = bits(demands).saturating_sub(MOST_DEMAND_BITS);
        let scaled = |class: &Class| Class {
            demand: class.demand >> demand_shift,
            profit: Integer::div_ceil(&((class.profit / unit) << up), &(1 << down)),
        };
        let total_demand = (demands >> demand_shift).max(1);
        Self {
            classes: rules.classes.iter().map(scaled).collect(),
            unit,
            up,
            down,
            demand_shift,
            total_demand,
            total_profit: classes().map(|class| scaled(&class).profit).sum(),
            largest_multiplier: (1 << 60) / total_demand / rules.starts.len().max(1) as i64,
            tasks: root.tasks.len().max(1) as i64,
            capacity: Vec::new(),
            excess: Vec::new(),
            chosen: Vec::new(),
            start_charges: Vec::new(),
            choice_charges: Vec::new(),
        }
    }

    /// The least scaled bound that leaves hope of a profit above `floor`.
    pub fn needed(&self, floor: i64) -> i64 {
        (floor.div_euclid(self.unit) + 1) << self.up >> self.down
    }

    /// The bound on the profit that a scaled bound stands for.
    pub fn unscaled(&self, bound: i64) -> i64 {
        (bound.clamp(-1, self.total_profit) << self.down >> self.up).max(-1) * self.unit
    }

    /// The scaled class of the task that has these ways.
    pub fn class(&self, choices: &Choices, ways: &[Way]) -> Class {
        self.classes[choices.kind(ways).task.class]
    }

    /// The nearest multiplier for one of `counts` counts that keeps every sum over them within 61 bits.
    pub fn count_multiplier(&self, wanted: f64, counts: usize) -> i64 {
        let largest = (1 << 60) / self.tasks / counts as i64;
        (wanted as i64).clamp(-largest, largest)
    }

    /// Scales the capacity. Where it is below 128, it is also lowered to the largest sum of demands that can meet there.
    pub fn begin(&mut self, choices: &Choices, partial: &Partial) {
        let mut sums = vec![1_u128; choices.capacity.len()];
        for ways in by_kind(&partial.ways) {
            let (demand, certain) = (self.class(choices, ways).demand, certain_span(ways));
            for _ in 0..choices.kind(ways).copies.min(128) {
                for start in reach(ways) {
                    let with_task = sums[start].unbounded_shl(demand as u32);
                    sums[start] = if certain.contains(&start) { with_task } else { with_task | sums[start] };
                }
            }
        }
        self.capacity.clear();
        self.capacity.extend(choices.capacity.iter().zip(sums).map(|(capacity, sums)| {
            match (capacity >> self.demand_shift).min(self.total_demand) {
                small @ ..128 => (sums & (u128::MAX >> (127 - small))).checked_ilog2().map_or(0, i64::from),
                large => large,
            }
        }));
    }

    /// The scaled bound at the partial guess's multipliers.
    pub fn evaluate(&mut self, choices: &Choices, partial: &Partial) -> i64 {
        self.set_charges(choices, partial);
        self.excess.clear();
        self.excess.resize(self.capacity.len() + 1, 0);
        self.chosen.clear();
        self.chosen.resize(choices.choices.len(), 0);
        let mut bound: i64 =
            partial.multipliers.iter().zip(&self.capacity).map(|(charge, capacity)| charge * capacity).sum();
        for count in &partial.counts {
            bound += count.multiplier * if count.multiplier > 0 { count.most } else { count.least } as i64;
        }
        for ways in by_kind(&partial.ways) {
            let (class, copies) = (self.class(choices, ways), choices.kind(ways).copies as i64);
            let (gain, way) = self.best_way(class, ways);
            bound += gain * copies;
            self.chosen[way.choice as usize] += copies;
            self.excess[way.first as usize] += class.demand * copies;
            self.excess[way.last as usize] -= class.demand * copies;
        }
        let mut load = 0;
        for (excess, capacity) in self.excess.iter_mut().zip(&self.capacity) {
            load += *excess;
            *excess = load - capacity;
        }
        bound
    }

    /// Strikes out each way that would lower the bound by more than `slack`, if one task took it instead of its best.
    pub fn strike_out(&mut self, choices: &Choices, partial: &mut Partial, slack: i64) {
        self.set_charges(choices, partial);
        let mut kept = Vec::with_capacity(partial.ways.len());
        for ways in by_kind(&partial.ways) {
            let class = self.class(choices, ways);
            let (best, _) = self.best_way(class, ways);
            kept.extend(ways.iter().filter(|way| best - self.gain(class, way) <= slack));
        }
        partial.ways = kept;
    }

    fn set_charges(&mut self, choices: &Choices, partial: &Partial) {
        running_totals(&mut self.start_charges, partial.multipliers.iter().copied());
        self.choice_charges.clear();
        self.choice_charges.resize(choices.choices.len(), 0);
        for count in &partial.counts {
            self.choice_charges[count.span()].iter_mut().for_each(|charge| *charge += count.multiplier);
        }
    }

    /// Most of the enumeration's time is spent here.
    #[inline(always)]
    fn best_way(&self, class: Class, ways: &[Way]) -> (i64, Way) {
        let mut best = (i64::MIN, 0);
        for (position, way) in ways.iter().enumerate() {
            let gain = self.gain(class, way);
            if gain >= best.0 {
                best = (gain, position);
            }
        }
        (best.0, ways[best.1])
    }

    #[inline(always)]
    fn gain(&self, class: Class, way: &Way) -> i64 {
        let per_unit = self.start_charges[way.last as usize] - self.start_charges[way.first as usize];
        class.profit * i64::from(way.runs()) - class.demand * per_unit - self.choice_charges[way.choice as usize]
    }
}
