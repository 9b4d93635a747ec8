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
use super::rounds::{MultiplierSearch, Rounds, Stage};
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::multipliers::DualBound;
use crate::search::params::AreaParams;
use crate::search::stats::MethodId;

pub struct AreaRelaxation {
    params: AreaParams,
    multipliers: Option<AreaMultipliers>,
    rounds: Rounds,
    finished_rounds: u32,
    /// The share of the budget that was gone when the current round began.
    began: f64,
    best: Option<Arc<DualBound>>,
    weight: f64,
}

impl AreaRelaxation {
    pub fn new(params: AreaParams) -> Self {
        let weight = params.first_weight;
        Self {
            params,
            multipliers: None,
            rounds: Rounds::default(),
            finished_rounds: 0,
            began: 0.0,
            best: None,
            weight,
        }
    }

    fn end_round(&mut self, dual: Option<Arc<DualBound>>, context: &mut Context) {
        self.finished_rounds += 1;
        self.began = context.spent;
        let [before, bound] = [&self.best, &dual].map(|dual| dual.as_ref().map_or(i64::MAX, |dual| dual.bound()));
        if let Some(dual) = dual.filter(|_| bound <= before) {
            context.offer_dual(&dual);
            context.shared.guide = self.multipliers.as_ref().map(|multipliers| multipliers.guide(Some(&dual)));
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
        let Some(multipliers) = &mut self.multipliers else {
            let multipliers = AreaMultipliers::new(context.shared.problem.clone(), self.params);
            context.shared.guide = Some(multipliers.guide(None));
            self.multipliers = Some(multipliers);
            self.began = context.spent;
            return context.setup_work();
        };
        let is_descending = !multipliers.is_round_over();
        let (work, stage) = self.rounds.step(multipliers);
        let Stage::Over(dual) = stage else {
            if is_descending && multipliers.is_between_iterations() {
                context.shared.area_multipliers = Some(multipliers.settled());
                // The other methods wait for the first multipliers, and the last round must end to count.
                let share = match context.shared.area_dual {
                    None => self.params.opening_round_share,
                    Some(_) => (1.0 - self.began) * self.params.descent.share_of_rest,
                };
                multipliers.descent.pace((context.spent - self.began) / share);
            }
            return work;
        };
        self.end_round(dual, context);
        if let Some(multipliers) = &mut self.multipliers {
            multipliers.next_round();
            context.shared.area_multipliers = Some(multipliers.settled());
        }
        work + context.setup_work()
    }
}
