//! Branch and bound, which needs no multipliers and no slots: it closes tiny components and small long ones.

mod left_shifted;

pub use self::left_shifted::LeftShiftedSearch;
use crate::search::method::{Context, Method};
use crate::search::params::BranchAndBoundParams;
use crate::search::stats::MethodId;

#[derive(Default)]
pub struct BranchAndBound {
    params: BranchAndBoundParams,
    search: Option<LeftShiftedSearch>,
    is_retired: bool,
}

impl BranchAndBound {
    pub fn new(params: BranchAndBoundParams) -> Self {
        Self { params, ..Self::default() }
    }
}

impl Method for BranchAndBound {
    fn id(&self) -> MethodId {
        MethodId::BranchAndBound
    }

    fn weight(&self, context: &Context) -> f64 {
        match context.shared.instance.tasks.len() {
            count if count > self.params.most_tasks || self.is_retired => 0.0,
            count if count <= self.params.tiny => self.params.tiny_weight,
            _ if context.shared.is_short => self.params.short_weight,
            _ => 1.0,
        }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        if self.search.is_none() {
            self.search = LeftShiftedSearch::new(context.shared.instance.clone());
        }
        let Some(search) = &mut self.search else {
            self.is_retired = true;
            return 0;
        };
        let work = search.step(context.profit(), &mut |starts| context.offer(starts));
        if search.is_exhausted() {
            context.prove(context.profit());
        }
        work
    }
}
