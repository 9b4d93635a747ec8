//! The knapsack relaxation: Lagrangian decomposition, with a multiplier λ(i, t) for each task i and time t.
//!
//! Each task chooses a start and is charged its own multipliers. Each moment solves a knapsack problem, and collects from
//! the best set of tasks that fits its capacity, with at most one of a bag. Subgradient descent brings the two choices
//! together. Unlike the area relaxation, this sees that two large tasks cannot share a moment.
//!
//! For example, two tasks of demand 2 and profit 1 share one slot of capacity 3. With λ = 1 for both, neither has a
//! surplus, and the slot can collect from only one. The bound is 1, where one multiplier for both gives 1½.
//!
//! Source: Guignard and Kim, "Lagrangean decomposition: a model yielding stronger Lagrangean bounds" (1987).

mod subgradient;

use std::sync::Arc;

pub use self::subgradient::KnapsackMultipliers;
use self::subgradient::iteration_work;
use super::rounds::{MultiplierSearch, Rounds, Stage};
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::multipliers::grid::{Grid, finest_points};
use crate::search::params::KnapsackParams;
use crate::search::stats::MethodId;

pub struct KnapsackRelaxation {
    params: KnapsackParams,
    multipliers: Option<KnapsackMultipliers>,
    rounds: Rounds,
    /// The share of the budget that was gone when the current round began.
    began: f64,
    last_bound: i64,
    weight: f64,
}

impl KnapsackRelaxation {
    pub fn new(params: KnapsackParams) -> Self {
        Self { params, multipliers: None, rounds: Rounds::default(), began: 0.0, last_bound: i64::MAX, weight: 1.0 }
    }

    fn begin(&mut self, context: &Context) -> Option<KnapsackMultipliers> {
        let (problem, area) = (&context.shared.problem, context.shared.area_multipliers.as_ref()?);
        let params = self.params;
        // With a single cell in a window, a task's own multiplier adds nothing.
        let fewest_pairs = 2 * problem.tasks.len();
        let finest = (fewest_pairs <= params.most_pairs).then(|| finest_points(problem))?;
        let mut grid = Grid::new(problem, &finest, 1);
        let excess = (iteration_work(&grid, &params) * params.iterations_wanted
            / context.work_left.max(params.least_budget))
        .max(grid.size() as f64 / params.most_pairs as f64);
        if excess > 1.0 {
            grid = Grid::new(problem, &finest, excess.round() as usize);
        }
        self.last_bound = context.bound();
        self.began = context.spent;
        (excess <= 1.0 || grid.size() >= fewest_pairs)
            .then(|| KnapsackMultipliers::new(problem.clone(), Arc::new(grid), area, params))
    }
}

impl Method for KnapsackRelaxation {
    fn id(&self) -> MethodId {
        MethodId::KnapsackRelaxation
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, context: &Context) -> f64 {
        if context.shared.area_dual.is_some() { self.weight } else { 0.0 }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(multipliers) = &mut self.multipliers else {
            self.multipliers = self.begin(context);
            self.weight = if self.multipliers.is_some() { self.weight } else { 0.0 };
            return context.setup_work();
        };
        if multipliers.is_between_iterations() && !multipliers.is_round_over() {
            let share = (1.0 - self.began) * self.params.descent.share_of_rest;
            multipliers.descent.pace((context.spent - self.began) / share);
        }
        let (work, stage) = self.rounds.step(multipliers);
        let Stage::Over(dual) = stage else { return work };
        dual.iter().for_each(|dual| context.offer_dual(dual));
        let bound = dual.map_or(self.last_bound, |dual| dual.bound());
        self.weight = context.weight_after_round(self.weight, context.share_of_gap(self.last_bound - bound));
        self.last_bound = bound;
        self.began = context.spent;
        multipliers.next_round();
        work + context.setup_work()
    }
}
