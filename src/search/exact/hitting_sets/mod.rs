//! Implicit hitting sets: an exact search over which tasks to leave out, for components in which nearly all fit.
//!
//! A *conflict* is a set of tasks of which some must go. The search finds the cheapest set of tasks that hits all the
//! conflicts that it knows ([`cheapest`]), and tries to schedule the rest ([`packing`]). Success is an optimum. Failure
//! yields a new conflict, from the energy in an interval ([`energy`]) or from a minimal set that cannot be scheduled
//! ([`core`]). All the while, the cost of the cheapest hitting set bounds the profit that must be lost.
//!
//! A bag is a conflict from the start, and no hitting set takes all of a required job. With a price, each task counts at
//! its cheapest start, so the bound holds but may stay above the optimum.
//!
//! For example, tasks of profits 5, 3 and 4 have the conflicts {5, 3} and {3, 4}. Leaving out the second hits both, so
//! if the other two fit, their profit of 9 is optimal.
//!
//! Source: Moreno-Centeno and Karp, "The implicit hitting set approach to solve combinatorial optimization problems with
//! an application to multigenome alignment" (2013).

mod cheapest;
mod conflict;
mod core;
mod energy;
mod packing;
mod search;

use self::conflict::MOST_TASKS;
pub use self::search::{Event, HittingSetSearch};
use crate::model::Features;

use crate::search::method::{Context, Method, Subproblem};
use crate::search::params::{HittingSetParams, Role};
use crate::search::problem::LEFT_OUT;
use crate::search::stats::MethodId;

pub struct HittingSets {
    params: HittingSetParams,
    search: Option<HittingSetSearch>,
    /// The other methods' attempt on tasks that the search could neither schedule nor refute.
    selection: Option<Subproblem>,
    weight: f64,
}

impl HittingSets {
    pub fn new(params: HittingSetParams) -> Self {
        Self { params, search: None, selection: None, weight: params.first_weight }
    }
}

impl Method for HittingSets {
    fn id(&self) -> MethodId {
        MethodId::HittingSets
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, context: &Context) -> f64 {
        let starts = context.incumbent.starts_of(context.shared.component);
        let jobs = context.shared.problem.jobs.count();
        let left_out = || jobs - starts.iter().filter(|&&start| start != LEFT_OUT).count();
        let suits = starts.len() <= MOST_TASKS && left_out() as f64 <= self.params.most_left_out * jobs as f64;
        // It goes on at a trickle while other bounds are far ahead of its own.
        let is_behind =
            self.search.as_ref().is_some_and(|search| context.share_of_gap(search.bound() - context.bound()) > 1.0);
        if suits && context.shared.annealed.is_some() {
            self.weight * if is_behind { self.params.trailing_factor } else { 1.0 }
        } else {
            0.0
        }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        if let Some(selection) = &mut self.selection {
            let work = selection.step_within(self.params.work_per_subproblem);
            if let Some(mut selection) =
                self.selection.take_if(|selection| selection.is_over(self.params.work_per_subproblem))
            {
                selection.offer(context);
            }
            return work;
        }
        if self.search.is_none() {
            self.search = HittingSetSearch::new(context.shared.problem.clone(), self.params);
        }
        let Some(search) = self.search.as_mut().filter(|search| !search.is_full()) else {
            self.search = None;
            self.weight = 0.0;
            return 0;
        };
        let (work, event) = search.step(context.profit());
        match event {
            Some(Event::Scheduled(starts)) => {
                context.offer(&starts);
                // No conflict is left to learn, so the bound can fall no further.
                self.weight = 0.0;
            }
            Some(Event::Undecided(kept)) => {
                let problem = &context.shared.problem;
                let selection = problem.part(&kept, |task| problem.tasks[task]);
                self.selection = Some(Subproblem::new(&selection, kept, context.profit(), Role::Subproblem, context));
                self.weight = (self.weight / 2.0).max(self.params.least_weight);
            }
            None => {}
        }
        context.prove(search.bound().max(context.profit()));
        work
    }
}
