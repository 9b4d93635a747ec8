//! The load of each slot against its capacity, and the penalty that the repair search pays for it.
//!
//! Each slot has a weight that rises while it stays overloaded (Morris, "The Breakout Method for Escaping from Local
//! Minima", 1993).

use crate::search::params::LearningParams;
use crate::search::problem::Problem;

/// Slots are handled this many at a time, which the compiler turns into vector instructions.
const LANES: usize = 8;
/// Demands are rounded up, and capacities down, to a unit in which all demands sum to about this at most.
const MOST_UNITS: i64 = 1 << 29;

/// A demand that is added to the slots `[start, end)`. It is negative for a task that leaves them.
#[derive(Clone, Copy, Default)]
pub struct Rectangle {
    pub start: i32,
    pub end: i32,
    pub demand: i32,
}

/// What a move does to the load: two tasks leave and two arrive. Those that are not needed have no demand.
pub type Shift = [Rectangle; 4];

pub struct Overload {
    /// Each task's demand, in the unit of `excess`.
    pub demands: Vec<i32>,
    /// For each slot, its load less its capacity.
    excess: Vec<i32>,
    weights: Vec<f32>,
    /// Penalties are in mean demands. This is one unit's share of that.
    scale: f32,
    /// An overloaded slot pays for this many units more than it has.
    surcharge: f32,
}

impl Overload {
    /// With no load.
    pub fn new(problem: &Problem, params: &LearningParams) -> Self {
        let unit = problem.tasks.iter().map(|task| task.demand).sum::<i64>() / MOST_UNITS + 1;
        let demands: Vec<i32> = problem.tasks.iter().map(|task| ((task.demand - 1) / unit + 1) as i32).collect();
        let capacity = |time| (problem.capacity.at(time) / unit).min(2 * MOST_UNITS) as i32;
        let excess: Vec<i32> = (0..problem.horizon() + LANES as i64).map(|time| -capacity(time)).collect();
        let mean_demand = demands.iter().sum::<i32>() as f32 / demands.len() as f32;
        Self {
            demands,
            weights: vec![1.0; excess.len()],
            excess,
            scale: mean_demand.recip(),
            surcharge: params.surcharge * mean_demand,
        }
    }

    pub fn slot_count(&self) -> usize {
        self.excess.len()
    }

    /// The first overloaded slot from `slot` on, or else the first of all.
    pub fn overloaded_from(&self, slot: usize) -> Option<usize> {
        let is_overloaded = |&excess: &i32| excess > 0;
        let later = self.excess[slot..].iter().position(is_overloaded).map(|offset| slot + offset);
        later.or_else(|| self.excess[..slot].iter().position(is_overloaded))
    }

    /// By how much `shift` would raise the penalty.
    pub fn cost(&self, shift: &Shift, work: &mut usize) -> f32 {
        let used = || shift.iter().filter(|rectangle| rectangle.demand != 0);
        let first = used().map(|rectangle| rectangle.start).min().unwrap_or(0);
        let end = used().map(|rectangle| rectangle.end).max().unwrap_or(0);
        let penalty = |excess: i32| if excess > 0 { excess as f32 + self.surcharge } else { 0.0 };
        let mut sums = [0.0; LANES];
        for base in (first..end).step_by(LANES) {
            *work += 12;
            let slots = base as usize..base as usize + LANES;
            let excess = &self.excess[slots.clone()];
            let weights = &self.weights[slots];
            let mut changes = [0; LANES];
            for rectangle in shift {
                for (slot, change) in (base..).zip(&mut changes) {
                    *change += rectangle.demand & -i32::from((rectangle.start <= slot) & (slot < rectangle.end));
                }
            }
            for lane in 0..LANES {
                sums[lane] += weights[lane] * (penalty(excess[lane] + changes[lane]) - penalty(excess[lane]));
            }
        }
        sums.iter().sum::<f32>() * self.scale
    }

    pub fn apply(&mut self, shift: &Shift) {
        for &Rectangle { start, end, demand } in shift {
            self.excess[start as usize..end as usize].iter_mut().for_each(|excess| *excess += demand);
        }
    }

    /// Moves each weight towards the highest if its slot is overloaded, and else towards 1.
    pub fn adapt(&mut self, params: &LearningParams) {
        for (weight, &excess) in self.weights.iter_mut().zip(&self.excess) {
            let aim = if excess > 0 { params.highest_weight } else { 1.0 };
            *weight += (aim - *weight) * params.weight_rate;
        }
    }
}
