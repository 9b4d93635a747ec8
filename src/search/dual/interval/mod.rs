//! The interval relaxation: the area relaxation, and a knapsack for each of some intervals of time.
//!
//! A task *covers* an interval if it runs throughout it, and *meets* it if it runs at any of its moments. The tasks that
//! cover an interval must fit the capacity together with any one task that meets it. Each interval collects from the best
//! such set, and each task is charged a multiplier of its own where it covers or meets one.
//!
//! This catches what no single moment shows. For example, under a capacity of 2 a task of demand 1 runs during [0, 100),
//! and one of demand 2 needs any one slot of that. Spread over its window, the second takes only a hundredth of each
//! moment from the first, so the other relaxations count nearly both. But it meets the interval that the first covers,
//! and only one can run.
//!
//! Source: for a capacity of 1, Sousa and Wolsey, "A time indexed formulation of non-preemptive single machine
//! scheduling problems" (1992).

mod choice;
mod subgradient;

use self::choice::choose_intervals;
pub use self::subgradient::IntervalMultipliers;
use super::rounds::{Rounds, Stage};
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::multipliers::grid::{Grid, finest_points, stride_for};
use crate::search::multipliers::intervals::{Intervals, ItemFinder};
use crate::search::params::IntervalParams;
use crate::search::stats::MethodId;

/// Finding the items takes this many times the work of an ordinary setup.
const SETUPS: u64 = 50;

pub struct IntervalRelaxation {
    params: IntervalParams,
    rounds: Option<Rounds<IntervalMultipliers>>,
    weight: f64,
}

impl IntervalRelaxation {
    pub fn new(params: IntervalParams) -> Self {
        Self { params, rounds: None, weight: params.first_weight }
    }

    fn begin(&self, context: &Context) -> Option<IntervalMultipliers> {
        let (problem, params) = (&context.shared.problem, &self.params);
        let (area, dual) = (context.shared.area_multipliers.as_ref()?, context.shared.area_dual.as_ref()?);
        let most_items = params.most_items.min((context.work_left / params.work_per_item) as usize);
        let fewest = if problem.is_short { params.fewest_items_if_short } else { params.fewest_items_per_task };
        let finest = (most_items >= problem.tasks.len() * fewest).then(|| finest_points(problem))?;
        let mut finder = ItemFinder::new(problem, *params);
        let chosen = choose_intervals(problem, dual, &finest, &mut finder, most_items);
        let intervals = Intervals::new(finder, &chosen, params.most_items);
        (!intervals.knapsacks.is_empty()).then(|| {
            let grid = Grid::new(problem, &finest, stride_for(problem, &finest, params.cells_per_window));
            IntervalMultipliers::new(problem.clone(), grid, intervals, area, params)
        })
    }
}

impl Method for IntervalRelaxation {
    fn id(&self) -> MethodId {
        MethodId::IntervalRelaxation
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, context: &Context) -> f64 {
        let standing = self.rounds.as_ref().map_or(1.0, |rounds| rounds.standing(context));
        if context.shared.area_dual.is_some() && !context.shared.problem.is_rigid {
            self.weight * standing
        } else {
            0.0
        }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(rounds) = &mut self.rounds else {
            self.rounds = self.begin(context).map(|multipliers| Rounds::new(multipliers, context));
            self.weight = if self.rounds.is_some() { self.weight } else { 0.0 };
            return context.setup_work() * if self.rounds.is_some() { SETUPS } else { 1 };
        };
        let (work, stage) = rounds.step(1.0, context);
        if let Stage::Over(dual) = stage {
            // The other methods can use only multipliers that belong to cells.
            dual.iter().for_each(|dual| context.prove(dual.bound()));
            self.weight = rounds.weight_after(self.weight, dual.as_deref(), context);
        }
        work
    }
}
