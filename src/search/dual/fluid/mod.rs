//! The fluid relaxation: the optimal multipliers of a simpler problem, in which a task may pour its area (length ×
//! demand) anywhere in its window.
//!
//! Where windows are wide, the best [multipliers](crate::search::multipliers) are long plateaus. Subgradient descent is
//! slow to find those, because tasks rush into every dent. Here they come out exactly flat, in one pass.
//!
//! For example, two tasks of area 4 earn 10 and 5 for each unit of it, in a window with an area of 6. The second
//! overflows, so λ = 5 throughout, and the bound is 6 × 5 + 4 × (10 − 5) = 50.
//!
//! Source: whether the areas fit is the test of preemptive scheduling by earliest deadline, as in Horn, "Some simple
//! scheduling algorithms" (1974).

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
