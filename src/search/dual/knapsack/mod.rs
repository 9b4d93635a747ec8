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
use super::rounds::{Rounds, Stage};
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::multipliers::grid::{Grid, finest_points};
use crate::search::params::KnapsackParams;
use crate::search::stats::MethodId;

pub struct KnapsackRelaxation {
    params: KnapsackParams,
    rounds: Option<Rounds<KnapsackMultipliers>>,
    weight: f64,
}

impl KnapsackRelaxation {
    pub fn new(params: KnapsackParams) -> Self {
        Self { params, rounds: None, weight: 1.0 }
    }

    fn begin(&self, context: &Context) -> Option<KnapsackMultipliers> {
        let (problem, area) = (&context.shared.problem, context.shared.area_multipliers.as_ref()?);
        let params = self.params;
        let fewest_pairs = params.fewest_cells * problem.tasks.len();
        let finest = (fewest_pairs <= params.most_pairs).then(|| finest_points(problem))?;
        let mut grid = Grid::new(problem, &finest, 1);
        let excess = (iteration_work(&grid, &params) * params.iterations_wanted
            / context.work_left.max(params.least_budget))
        .max(grid.size() as f64 / params.most_pairs as f64);
        if excess > 1.0 {
            grid = Grid::new(problem, &finest, excess.round() as usize);
        }
        let is_affordable = iteration_work(&grid, &params) * params.iterations_needed <= context.work_left;
        (is_affordable && (excess <= 1.0 || grid.size() >= fewest_pairs))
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
        let standing = self.rounds.as_ref().map_or(1.0, |rounds| rounds.standing(context));
        if context.shared.area_dual.is_some() { self.weight * standing } else { 0.0 }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(rounds) = &mut self.rounds else {
            self.rounds = self.begin(context).map(|multipliers| Rounds::new(multipliers, context));
            self.weight = if self.rounds.is_some() { self.weight } else { 0.0 };
            return context.setup_work();
        };
        let (work, stage) = rounds.step(1.0, context);
        if let Stage::Over(dual) = stage {
            dual.iter().for_each(|dual| context.offer_dual(dual));
            self.weight = rounds.weight_after(self.weight, dual.as_deref(), context);
        }
        work
    }
}
