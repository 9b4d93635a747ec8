//! Which component to work on, and for what part of the budget.
//!
//! Components are visited one at a time, so that only one holds memory. Each pass visits all that are
//! open, for times in proportion to their tasks, and is several times as long as the last. Where there are many, the
//! workers divide them among themselves, which saves each from finding the same multipliers as the others.

use std::ops::Range;

use crate::search::incumbent::Incumbent;
use crate::search::params::PortfolioParams;
use crate::search::presolve::Component;

pub struct Visits {
    params: PortfolioParams,
    /// This worker's number, and how many there are.
    worker: usize,
    workers: usize,
    /// Whether no other worker visits the components of this pass.
    pub is_alone: bool,
    /// The components that this pass has yet to visit, the next one last, and their tasks.
    waiting: Vec<usize>,
    waiting_tasks: usize,
    pass_end: f64,
}

impl Visits {
    pub fn new(params: PortfolioParams, worker: usize, workers: usize) -> Self {
        Self { params, worker, workers, is_alone: false, waiting: Vec::new(), waiting_tasks: 0, pass_end: 0.0 }
    }

    fn begin_pass(&mut self, components: &[Component], incumbent: &Incumbent, spent: f64) {
        let tasks = |component: &usize| components[*component].tasks.len();
        let is_own = |component: &usize| component % self.workers == self.worker;
        self.waiting =
            (0..components.len()).rev().filter(|&component| incumbent.records()[component].is_open()).collect();
        let fair_part = self.waiting.iter().map(tasks).sum::<usize>() / self.workers;
        let largest = self.waiting.iter().map(tasks).max().unwrap_or(0);
        self.is_alone = largest * self.params.components_per_worker <= fair_part && self.waiting.iter().any(is_own);
        if self.is_alone {
            self.waiting.retain(is_own);
        }
        self.waiting_tasks = self.waiting.iter().map(tasks).sum();
        let is_last = self.waiting.len() == 1 || spent * self.params.pass_growth > self.params.last_pause;
        self.pass_end = if is_last { 1.0 } else { spent * self.params.pass_growth };
    }

    /// This worker's number among those that visit the same component, and the shares of its tasks between theirs.
    pub fn division(&self) -> (usize, Vec<f64>) {
        if self.is_alone {
            return (0, Vec::new());
        }
        let before = |worker: usize| worker as f64 - if worker > 1 { 1.0 - self.params.prover_region } else { 0.0 };
        (self.worker, (1..self.workers).map(|worker| before(worker) / before(self.workers)).collect())
    }

    /// The next open component and its part of the budget, of which `spent` is gone. None if all are closed.
    pub fn next(&mut self, components: &[Component], incumbent: &Incumbent, spent: f64) -> Option<(usize, Range<f64>)> {
        loop {
            if self.waiting.is_empty() {
                self.begin_pass(components, incumbent, spent);
            }
            let component = self.waiting.pop()?;
            let share = components[component].tasks.len() as f64 / self.waiting_tasks as f64;
            self.waiting_tasks -= components[component].tasks.len();
            if incumbent.records()[component].is_open() {
                return Some((component, spent..spent + share * (self.pass_end - spent).max(0.0)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::{Instance, Profile, Task};
    use crate::search::presolve::Presolved;

    #[test]
    fn passes_grow_and_skip_what_is_closed() {
        let tasks =
            [0, 1, 1, 1].map(|release| Task { release, deadline: release + 1, length: 1, demand: 1, profit: 1 });
        let presolved = Arc::new(Presolved::new(&Instance::new(Profile::constant(0, 2, 1), tasks.into())));
        let (mut incumbent, mut visits) = (Incumbent::new(presolved.clone()), Visits::new(Default::default(), 0, 1));
        let mut next = |incumbent: &Incumbent, spent: f64| {
            let (component, part) = visits.next(&presolved.components, incumbent, spent / 1024.0)?;
            Some((component, part.end * 1024.0))
        };
        assert_eq!(
            [1.0, 2.75, 8.0].map(|spent| next(&incumbent, spent)),
            [Some((0, 2.75)), Some((1, 8.0)), Some((0, 22.0))]
        );
        incumbent.prove(1, 0);
        assert_eq!(next(&incumbent, 22.0), Some((0, 1024.0)));
        incumbent.prove(0, 0);
        assert_eq!(next(&incumbent, 30.0), None);
    }

    #[test]
    fn workers_divide_many_components_and_share_the_last_few() {
        let task = |k: i64| Task { release: k / 2, deadline: k / 2 + 1, length: 1, demand: 1, profit: 1 };
        let instance = Instance::new(Profile::constant(0, 100, 1), (0..200).map(task).collect());
        let presolved = Arc::new(Presolved::new(&instance));
        let mut incumbent = Incumbent::new(presolved.clone());
        let first_visits = |incumbent: &Incumbent, worker: usize| {
            let mut visits = Visits::new(Default::default(), worker, 2);
            let order = [(); 3].map(|()| visits.next(&presolved.components, incumbent, 0.5).unwrap().0);
            (order, visits.is_alone)
        };
        assert_eq!([0, 1].map(|worker| first_visits(&incumbent, worker)), [([0, 2, 4], true), ([1, 3, 5], true)]);
        (3..100).for_each(|component| incumbent.prove(component, 0));
        assert_eq!([0, 1].map(|worker| first_visits(&incumbent, worker)), [([0, 1, 2], false); 2]);
    }
}
