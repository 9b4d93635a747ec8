//! Beam search: a [sweep](crate::search::exact::sweep) through time that keeps only its best few states.
//!
//! The number kept is the *width*. States are ranked by their profit plus what the multipliers say that the rest can
//! still earn. Each beam is wider than the last, and adjusts its width so that it ends just before the budget does.
//!
//! For example, at width 1, of the two states "started a long task of profit 3" and "waits", the second stays if the
//! multipliers value the capacity under that task at more than 3.
//!
//! Source: for scheduling, Ow and Morton, "Filtered beam search in scheduling" (1988).

use rand::Rng;

use crate::model::Features;
use crate::search::exact::sweep::slack::{Aim, SlackSweep};
use crate::search::exact::sweep::{Sweep, rigid};
use crate::search::method::{Context, Method, Widths};
use crate::search::params::BeamParams;
use crate::search::stats::MethodId;

#[derive(Default)]
pub struct BeamSearch {
    params: BeamParams,
    sweep: Option<Box<dyn Sweep>>,
    widths: Widths,
    is_retired: bool,
}

impl BeamSearch {
    pub fn new(params: BeamParams) -> Self {
        Self { params, ..Self::default() }
    }

    fn begin(&mut self, context: &mut Context) -> Option<Box<dyn Sweep>> {
        let (problem, area) = (context.shared.problem.clone(), context.shared.area_dual.clone()?);
        let params = self.params;
        // The rigid sweep cannot tell what a state gives up by using a bag.
        let is_rigid = problem.is_rigid && !problem.features().bags;
        let widening = if is_rigid { params.rigid_widening } else { 1.0 };
        let width = self.widths.begin_next(params.first_width * widening, params.largest_width * widening, context)?;
        if is_rigid && let Some(sweep) = rigid::sweep(problem.clone(), Some(area.summed_multipliers()), width) {
            return Some(sweep);
        }
        let is_better = |bound: i64| (bound as f64) < area.bound() as f64 * params.knapsack_advantage;
        let dual = context.shared.best_dual.clone().filter(|best| is_better(best.bound())).unwrap_or(area.clone());
        // No setting is best on every problem, and different ones give schedules that combine.
        let random = &mut context.shared.random;
        let aim = Aim::Improve {
            urgency: random.random_range(params.urgency.0..params.urgency.1),
            foresight: random.random_range(params.foresight.0..params.foresight.1),
        };
        Some(Box::new(SlackSweep::new(problem, dual, width, aim)?))
    }
}

impl Method for BeamSearch {
    fn id(&self) -> MethodId {
        MethodId::BeamSearch
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, context: &Context) -> f64 {
        let is_ready = !self.is_retired
            && context.shared.area_dual.is_some()
            && (context.shared.problem.is_short || context.shared.problem.is_rigid);
        if is_ready { context.weight_in_race(context.shared.swept, context.shared.annealed) } else { 0.0 }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(sweep) = &mut self.sweep else {
            self.sweep = self.begin(context);
            self.is_retired = self.sweep.is_none();
            return context.setup_work();
        };
        let work = sweep.step();
        sweep.set_width(self.widths.adjust(sweep.progress(), context));
        if let Some(outcome) = sweep.outcome() {
            // A beam in which every state has lost a required job counts as one that earned nothing.
            let profit = outcome.best.as_ref().map_or(0, |&(profit, _)| profit);
            context.shared.swept = context.shared.swept.max(Some(profit));
            outcome.report(context);
            self.sweep = None;
        }
        work
    }
}
