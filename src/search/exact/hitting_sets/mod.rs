//! The search over conflicts, where the incumbent leaves few tasks out.

mod cheapest;
mod conflict;
mod core;
mod energy;
mod packing;
mod search;

use self::conflict::MOST_TASKS;
pub use self::search::{Event, HittingSetSearch};
use crate::model::Instance;
use crate::search::method::{Context, Method, Subproblem};
use crate::search::params::HittingSetParams;
use crate::search::presolve::LEFT_OUT;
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

    fn weight(&self, context: &Context) -> f64 {
        let starts = context.incumbent.starts_of(context.shared.component);
        let left_out = || starts.iter().filter(|&&start| start == LEFT_OUT).count();
        let suits = starts.len() <= MOST_TASKS && left_out() as f64 <= self.params.most_left_out * starts.len() as f64;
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
            let work = selection.step();
            if let Some(selection) = self.selection.take_if(|selection| selection.is_over()) {
                selection.offer(context);
            }
            return work;
        }
        if self.search.is_none() {
            self.search = HittingSetSearch::new(context.shared.instance.clone(), self.params);
        }
        let Some(search) = self.search.as_mut().filter(|search| !search.is_full()) else {
            self.search = None;
            self.weight = 0.0;
            return 0;
        };
        let (work, event) = search.step(context.profit());
        match event {
            Some(Event::Scheduled(starts)) => context.offer(&starts),
            Some(Event::Undecided(kept)) => {
                let instance = &context.shared.instance;
                let tasks = kept.iter().map(|&task| instance.tasks[task]).collect();
                let (selection, others) =
                    (Instance::new(instance.capacity.clone(), tasks), vec![LEFT_OUT; instance.tasks.len()]);
                self.selection = Some(Subproblem::new(
                    &selection,
                    kept,
                    others,
                    context.profit(),
                    self.params.work_per_subproblem,
                    context,
                ));
                self.weight = (self.weight / 2.0).max(self.params.least_weight);
            }
            None => {}
        }
        context.prove(search.bound().max(context.profit()));
        work
    }
}
