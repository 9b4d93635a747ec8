//! The fluid multipliers, once: a quick first bound, and often the best where windows are wide.

mod levels;

pub use self::levels::FluidMultipliers;
use super::rounds::{Rounds, Stage};
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::params::FluidParams;
use crate::search::stats::MethodId;

#[derive(Default)]
pub struct FluidRelaxation {
    params: FluidParams,
    multipliers: Option<FluidMultipliers>,
    rounds: Rounds,
    is_done: bool,
}

impl FluidRelaxation {
    pub fn new(params: FluidParams) -> Self {
        Self { params, ..Self::default() }
    }
}

impl Method for FluidRelaxation {
    fn id(&self) -> MethodId {
        MethodId::FluidRelaxation
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, _: &Context) -> f64 {
        if self.is_done { 0.0 } else { self.params.weight }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(multipliers) = &mut self.multipliers else {
            self.multipliers = Some(FluidMultipliers::new(context.shared.problem.clone(), self.params));
            return context.setup_work();
        };
        let (work, stage) = self.rounds.step(multipliers);
        if let Stage::Over(dual) = stage {
            dual.iter().for_each(|dual| context.offer_dual(dual));
            self.multipliers = None;
            self.is_done = true;
        }
        work
    }
}
