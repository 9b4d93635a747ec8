//! The area relaxation: [Lagrangian relaxation](crate::search::multipliers) with one multiplier λ(t) for all tasks.
//!
//! A task is charged its demand times the integral of λ over its run. In each iteration every job takes its best start,
//! and λ rises where their load exceeds the capacity and falls elsewhere. This is subgradient descent. Its bound
//! approaches that of the time-indexed linear program, and its multipliers also steer the annealer and the sweeps.
//!
//! For example, two tasks of demand 1 and profits 5 and 3 want one slot of capacity 1. Both run while λ < 3, so λ rises
//! to 3. The bound is then 3 + (5 − 3) = 5.
//!
//! Source: Held, Wolfe and Crowder, "Validation of subgradient optimization" (1974).

mod subgradient;

use std::sync::Arc;

pub use self::subgradient::AreaMultipliers;
use super::rounds::{Rounds, Stage};
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::multipliers::DualBound;
use crate::search::params::AreaParams;
use crate::search::stats::MethodId;

pub struct AreaRelaxation {
    params: AreaParams,
    rounds: Option<Rounds<AreaMultipliers>>,
    finished_rounds: u32,
    best: Option<Arc<DualBound>>,
    weight: f64,
}

impl AreaRelaxation {
    pub fn new(params: AreaParams) -> Self {
        Self { params, rounds: None, finished_rounds: 0, best: None, weight: params.first_weight }
    }

    fn end_round(&mut self, dual: Option<Arc<DualBound>>, context: &mut Context) {
        self.finished_rounds += 1;
        let [before, bound] = [&self.best, &dual].map(|dual| dual.as_ref().map_or(i64::MAX, |dual| dual.bound()));
        if let Some(dual) = dual.filter(|_| bound <= before) {
            context.offer_dual(&dual);
            context.shared.guide = self.rounds.as_ref().map(|rounds| rounds.search.guide(Some(&dual)));
            self.best = Some(dual);
        }
        if self.finished_rounds >= self.params.settling_rounds || context.spent > self.params.settling_share {
            context.shared.area_dual.clone_from(&self.best);
        }
        let shared = &context.shared;
        self.weight = match shared.area_dual {
            None if shared.problem.is_short => self.weight,
            _ if context.is_proving() => {
                context.weight_after_round(self.weight, context.share_of_gap(before.saturating_sub(bound)))
            }
            _ if shared.problem.is_short && self.finished_rounds < self.params.steering_rounds => {
                self.params.steering_weight
            }
            _ => self.weight / self.params.fade,
        };
    }
}

impl Method for AreaRelaxation {
    fn id(&self) -> MethodId {
        MethodId::AreaRelaxation
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, _: &Context) -> f64 {
        self.weight.max(self.params.least_weight)
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(rounds) = &mut self.rounds else {
            let multipliers = AreaMultipliers::new(context.shared.problem.clone(), self.params);
            context.shared.guide = Some(multipliers.guide(None));
            self.rounds = Some(Rounds::new(multipliers, context));
            return context.setup_work();
        };
        // The other methods wait for the first multipliers.
        let share = if context.shared.area_dual.is_none() { self.params.opening_round_share } else { 1.0 };
        let (work, stage) = rounds.step(share, context);
        if let Stage::Over(dual) = stage {
            context.shared.area_multipliers = Some(rounds.search.settled());
            self.end_round(dual, context);
        }
        work
    }
}
