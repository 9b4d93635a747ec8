//! Branch and bound over starts, for few tasks on a horizon of any length.
//!
//! There are far too many starts to try them all, so both searches try only those that some optimum is known to use.
//! Without a price, those are the starts of [left-shifted](left_shifted) schedules, which scheduling texts call active.
//! With a price, a task may also be pushed to the right, and they are those of [aligned] schedules.
//!
//! For example, two tasks of length 1,000 share the window [0, 5,000) under a capacity for one. Without a price only
//! the starts 0 and 1,000 are tried. If the price falls at time 3,500, so are 2,500, 3,000, 3,500 and a few more.
//!
//! Source: the first search branches as the precedence tree does for project scheduling with limited resources.

mod aligned;
mod left_shifted;

pub use self::aligned::AlignedSearch;
pub use self::left_shifted::LeftShiftedSearch;
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::params::BranchAndBoundParams;
use crate::search::stats::MethodId;

enum Search {
    NotBegun,
    LeftShifted(LeftShiftedSearch),
    Aligned(AlignedSearch),
    /// The numbers are too large.
    Retired,
}

pub struct BranchAndBound {
    params: BranchAndBoundParams,
    search: Search,
}

impl BranchAndBound {
    pub fn new(params: BranchAndBoundParams) -> Self {
        Self { params, search: Search::NotBegun }
    }
}

impl Method for BranchAndBound {
    fn id(&self) -> MethodId {
        MethodId::BranchAndBound
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, context: &Context) -> f64 {
        let problem = &context.shared.problem;
        match problem.tasks.len() {
            count if count > self.params.most_tasks || matches!(self.search, Search::Retired) => 0.0,
            count if count <= self.params.tiny && problem.price.is_none() => self.params.tiny_weight,
            count if count > self.params.tiny && problem.is_short => self.params.short_weight,
            _ => 1.0,
        }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        if let Search::NotBegun = self.search {
            let problem = context.shared.problem.clone();
            self.search = match LeftShiftedSearch::FEATURES.covers(problem.features()) {
                true => LeftShiftedSearch::new(problem).map_or(Search::Retired, Search::LeftShifted),
                false => Search::Aligned(AlignedSearch::new(problem)),
            };
        }
        let best = context.profit();
        let (work, is_exhausted) = match &mut self.search {
            Search::LeftShifted(search) => {
                (search.step(best, &mut |starts| context.offer(starts)), search.is_exhausted())
            }
            Search::Aligned(search) => {
                search.dual.clone_from(&context.shared.best_dual);
                (search.step(best, &mut |starts| context.offer(starts)), search.is_exhausted())
            }
            Search::NotBegun | Search::Retired => (0, false),
        };
        if is_exhausted {
            context.prove(context.profit());
        }
        work
    }
}
