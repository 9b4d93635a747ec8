//! The methods that suit one component, and whose turn it is.

use std::ops::Range;

use super::registry::{Goal, methods};
use crate::search::incumbent::Incumbent;
use crate::search::method::{Context, Method, Shared};
use crate::search::stats::{MethodId, Stats};

struct Entry {
    method: Box<dyn Method>,
    /// Multiplies the method's own weight.
    share: f64,
    /// Its work, each step divided by its weight then. The least goes next.
    turn: f64,
}

pub struct ComponentSearch {
    shared: Shared,
    goal: Goal,
    entries: Vec<Entry>,
    /// The turn of the method that ran last.
    turn: f64,
    work: u64,
    /// Its part of the worker's budget.
    budget: Range<f64>,
}

impl ComponentSearch {
    pub fn new(shared: Shared, budget: Range<f64>, goal: Goal) -> Self {
        let methods = methods(&shared.params, shared.role, shared.problem.features(), goal);
        let entries = methods.map(|(method, share)| Entry { method, share, turn: 0.0 }).collect();
        Self { shared, goal, entries, turn: 0.0, work: 0, budget }
    }

    /// Whether the component is closed or has had its part of the budget, of which the worker has `spent` this much.
    pub fn is_over(&self, incumbent: &Incumbent, spent: f64) -> bool {
        !incumbent.records()[self.shared.component].is_open()
            || (spent >= self.budget.end && self.work >= self.least_work())
    }

    pub fn component(&self) -> usize {
        self.shared.component
    }

    pub fn budget_end(&self) -> f64 {
        self.budget.end
    }

    /// Whether its methods work on the right problem for `goal`. That changes with the required jobs that run.
    pub fn serves(&self, goal: Goal, incumbent: &Incumbent) -> bool {
        let is_current = self.shared.revision == incumbent.records()[self.shared.component].revision;
        goal == self.goal && (goal == Goal::Feasibility || is_current)
    }

    fn least_work(&self) -> u64 {
        self.shared.params.portfolio.least_work_per_task * self.shared.problem.tasks.len() as u64
    }

    /// Gives one method a step, and adds its moves to `moves`. Returns the method and the work done.
    pub fn step(&mut self, incumbent: &mut Incumbent, spent: f64, moves: &mut u64) -> Option<(MethodId, u64)> {
        let spent = (spent - self.budget.start) / (self.budget.end - self.budget.start).max(f64::MIN_POSITIVE);
        let spent =
            if self.budget.end < 1.0 { spent.min(self.work as f64 / self.least_work() as f64) } else { spent }.min(1.0);
        let work_left = self.work as f64 * (1.0 - spent) / spent.max(f64::MIN_POSITIVE);
        let mut context = Context { shared: &mut self.shared, incumbent, spent, work_left };
        let weighed = self.entries.iter_mut().map(|entry| (entry.share * entry.method.weight(&context), entry));
        let ready = weighed.filter(|(weight, _)| *weight > 0.0);
        let (weight, entry) = ready.min_by(|a, b| a.1.turn.total_cmp(&b.1.turn))?;
        let work = entry.method.step(&mut context) + 200;
        // A method that had to wait does not get the time back.
        self.turn = self.turn.max(entry.turn);
        entry.turn = self.turn + work as f64 / weight;
        self.work += work;
        *moves += std::mem::take(&mut self.shared.moves);
        Some((entry.method.id(), work))
    }

    pub fn collect(&mut self, incumbent: &mut Incumbent, stats: &mut Stats) {
        let mut context = Context { shared: &mut self.shared, incumbent, spent: 1.0, work_left: 0.0 };
        for Entry { method, .. } in &mut self.entries {
            let before = context.incumbent.standing();
            method.collect(&mut context);
            stats.of(method.id()).credit(before, context.incumbent.standing());
        }
    }
}
