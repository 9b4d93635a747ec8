//! An upper bound on what any completion of a partial guess earns.
//!
//! Put a price on the room at each start and let every task take its best way as if it were alone. For any prices,
//! the worth of all room plus the tasks' profits net of their rent is a bound. Floats only steer the prices; the
//! bound is evaluated in integers, with profits scaled and rounded up and demands and room rounded down.

use num_integer::Integer;

use super::Rules;
use super::choices::{Choices, Way};
use super::narrow::shrink_room;
use super::partial::{Partial, by_task, running_totals};
use crate::paper::recursion::subproblem::Subproblem;

const PROFIT_BITS: u32 = 44;
const DEMAND_BITS: u32 = 16;

/// The steps towards better prices at a first look, and for each partial guess.
const FIRST_STEPS: usize = 6;
const STEPS: usize = 12;
/// The share of its last direction that a step keeps, and of its pace after a step that did not help.
const MOMENTUM: f64 = 0.5;
const BRAKE: f64 = 0.8;
/// A step aims this far below the bound that would prune, and no further below the present one.
const AIM_BELOW_NEEDED: f64 = 0.95;
const AIM_BELOW_PRESENT: f64 = 0.9;

pub struct Pricing {
    /// Each class's scaled profit and demand.
    classes: Vec<(i64, i64)>,
    /// Every profit is a multiple of this.
    unit: i64,
    /// A profit of `units` is scaled to `units << up >> down`.
    up: u32,
    down: u32,
    demand_shift: u32,
    total_demand: i64,
    /// Keeps every sum within 63 bits.
    highest_price: i64,
    room: Vec<i64>,
    rents: Vec<i64>,
    excess: Vec<i64>,
    best_prices: Vec<i64>,
    direction: Vec<f64>,
}

impl Pricing {
    pub(super) fn new(root: &Subproblem, rules: &Rules) -> Self {
        let classes = || root.tasks.iter().map(|task| rules.classes[task.item.class]);
        let unit = classes().fold(0, |unit, class| class.profit.gcd(&unit)).max(1);
        let bits = |total: i64| i64::BITS - total.leading_zeros();
        let profit_bits = bits(classes().map(|class| class.profit / unit).sum());
        let (up, down) = (PROFIT_BITS.saturating_sub(profit_bits), profit_bits.saturating_sub(PROFIT_BITS));
        let demands: i64 = classes().map(|class| class.demand).sum();
        let demand_shift = bits(demands).saturating_sub(DEMAND_BITS);
        let scaled = |profit: i64| Integer::div_ceil(&((profit / unit) << up), &(1 << down));
        let total_demand = (demands >> demand_shift).max(1);
        Self {
            classes: rules.classes.iter().map(|class| (scaled(class.profit), class.demand >> demand_shift)).collect(),
            unit,
            up,
            down,
            demand_shift,
            total_demand,
            highest_price: (1 << 60) / total_demand / rules.starts.len().max(1) as i64,
            room: Vec::new(),
            rents: Vec::new(),
            excess: Vec::new(),
            best_prices: Vec::new(),
            direction: Vec::new(),
        }
    }

    /// A bound on the profit, after a few steps towards better prices.
    pub fn bound(&mut self, choices: &Choices, partial: &mut Partial) -> i64 {
        let bound = self.descend(choices, partial, 0, FIRST_STEPS);
        (bound.clamp(-1, 1 << (PROFIT_BITS + 1)) << self.down >> self.up).max(-1) * self.unit
    }

    /// Strikes out the ways with which the bound is at most `floor`. False if it is so with all.
    pub fn prune(&mut self, choices: &Choices, partial: &mut Partial, floor: i64) -> bool {
        let needed = (floor.div_euclid(self.unit) + 1) << self.up >> self.down;
        let slack = self.descend(choices, partial, needed, STEPS) - needed;
        if slack < 0 {
            return false;
        }
        running_totals(&mut self.rents, partial.prices.iter().copied());
        let best: Vec<i64> = by_task(&partial.ways).map(|ways| self.best_way(choices, ways).0).collect();
        partial.ways.retain(|way| best[way.task as usize] - self.gain(self.class(choices, way), way) <= slack);
        true
    }

    /// Subgradient steps, until the bound falls below `needed`. Leaves the best prices in `partial`.
    fn descend(&mut self, choices: &Choices, partial: &mut Partial, needed: i64, steps: usize) -> i64 {
        self.room.clear();
        self.room.extend(choices.room.iter().map(|room| (room >> self.demand_shift).min(self.total_demand)));
        shrink_room(&mut self.room, partial, |task| self.classes[choices.tasks[task].task.class].1);
        self.direction.clear();
        self.direction.resize(self.room.len(), 0.0);
        let mut lowest = i64::MAX;
        let mut pace = 1.0;
        for _ in 0..steps {
            let bound = self.evaluate(choices, partial);
            if bound < lowest {
                lowest = bound;
                self.best_prices.clone_from(&partial.prices);
            } else {
                pace *= BRAKE;
            }
            if lowest < needed {
                break;
            }
            let mut norm = 0.0;
            for ((direction, &excess), &price) in self.direction.iter_mut().zip(&self.excess).zip(&partial.prices) {
                *direction = excess as f64 + MOMENTUM * *direction;
                if price == 0 {
                    *direction = direction.max(0.0);
                }
                norm += *direction * *direction;
            }
            if norm == 0.0 {
                break;
            }
            let target = (needed as f64 * AIM_BELOW_NEEDED).max(lowest as f64 * AIM_BELOW_PRESENT);
            let step = pace * (bound as f64 - target) / norm;
            for (price, direction) in partial.prices.iter_mut().zip(&self.direction) {
                *price = ((*price as f64 + step * direction) as i64).clamp(0, self.highest_price);
            }
        }
        partial.prices.clone_from(&self.best_prices);
        lowest
    }

    /// The bound at the present prices. Leaves in `excess` by how much the tasks' best ways overfill each start.
    fn evaluate(&mut self, choices: &Choices, partial: &Partial) -> i64 {
        running_totals(&mut self.rents, partial.prices.iter().copied());
        self.excess.clear();
        self.excess.resize(self.room.len() + 1, 0);
        let mut bound: i64 = partial.prices.iter().zip(&self.room).map(|(price, room)| price * room).sum();
        for ways in by_task(&partial.ways) {
            let (gain, way) = self.best_way(choices, ways);
            let (_, demand) = self.class(choices, &way);
            bound += gain;
            self.excess[way.first as usize] += demand;
            self.excess[way.last as usize] -= demand;
        }
        let mut load = 0;
        for (excess, room) in self.excess.iter_mut().zip(&self.room) {
            load += *excess;
            *excess = load - room;
        }
        bound
    }

    fn best_way(&self, choices: &Choices, ways: &[Way]) -> (i64, Way) {
        let class = self.class(choices, &ways[0]);
        let gains = ways.iter().map(|way| (self.gain(class, way), way));
        let (gain, way) = gains.max_by_key(|&(gain, _)| gain).expect("a task has a way");
        (gain, *way)
    }

    fn class(&self, choices: &Choices, way: &Way) -> (i64, i64) {
        self.classes[choices.tasks[way.task as usize].task.class]
    }

    fn gain(&self, (profit, demand): (i64, i64), way: &Way) -> i64 {
        profit * i64::from(way.runs()) - demand * (self.rents[way.last as usize] - self.rents[way.first as usize])
    }
}
