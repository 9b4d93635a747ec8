//! Lemmas 8 and 9: why the algorithm is quasi-polynomial, where trying every schedule is exponential.
//!
//! A guess names no task. For each class it holds at most K² boxes, K lengths and a count for each inherited box, and
//! each of these has only polynomially many values. So n, the number of tasks, stands in the base of the bound and
//! never in its exponent. The numbers pass every integer type, so all functions give logarithms to base 10.

use std::collections::BTreeSet;
use std::f64::consts::LOG10_2;

use super::task_box::Class;
use super::trace::Trace;
use crate::model::Instance;

/// What the bounds depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    /// n.
    pub tasks: usize,
    /// m, a power of two.
    pub slots: i64,
    /// W, the number of distinct rounded profits.
    pub profits: usize,
    /// D, the number of distinct rounded demands.
    pub demands: usize,
    /// K, the inverse of the lemmas' ε.
    pub groups: i64,
}

impl Sizes {
    /// The sizes of the instance that the recursion saw, over all its demand ranges.
    pub fn of(trace: &Trace) -> Self {
        let distinct = |value: fn(&Class) -> i64| {
            trace.ranges.iter().flat_map(|range| &range.classes).map(value).collect::<BTreeSet<_>>().len()
        };
        let tasks = trace.ranges.iter().flat_map(|range| &range.chosen_run().tasks);
        Self {
            tasks: tasks.filter(|traced| traced.real().is_some()).count(),
            slots: trace.path.size,
            profits: distinct(|class| class.profit),
            demands: distinct(|class| class.demand),
            groups: trace.groups,
        }
    }

    /// Lemma 9: a class has at most m²n boxes, since a box is a start, an end and a count.
    pub fn log_boxes(&self) -> f64 {
        2.0 * (self.slots as f64).log10() + self.log_tasks()
    }

    /// Lemma 8: one subproblem has at most (mn)^(8 W D K² log₂ m) guesses.
    pub fn log_guesses(&self) -> f64 {
        // A path of one slot counts as two, or its n + 1 guesses for a class would pass the bound.
        self.exponent() * ((self.slots.max(2) as f64).log10() + self.log_tasks())
    }

    /// Lemma 8: the guesses of a whole run. Each guess opens two subproblems, so with G guesses for a subproblem,
    /// level ℓ tries at most G(2G)^ℓ, and the levels 0 to log₂ m together fewer than (2G)^(1 + log₂ m).
    pub fn log_calls(&self) -> f64 {
        self.levels() * (LOG10_2 + self.log_guesses())
    }

    /// The n from which the bound on a whole run is below 2ⁿ, the number of sets of tasks, if all other sizes stay.
    pub fn log_break_even(&self) -> f64 {
        let without_tasks = Self { tasks: 1, ..*self }.log_calls();
        let degree = self.levels() * self.exponent();
        // The larger solution of n · log 2 = without_tasks + degree · log n attracts this iteration.
        (0..64).fold(100.0, |log_tasks: f64, _| ((without_tasks + degree * log_tasks) / LOG10_2).log10())
    }

    fn exponent(&self) -> f64 {
        let height = f64::from(self.slots.ilog2().max(1));
        8.0 * self.profits as f64 * self.demands as f64 * (self.groups as f64).powi(2) * height
    }

    fn levels(&self) -> f64 {
        f64::from(self.slots.ilog2() + 1)
    }

    fn log_tasks(&self) -> f64 {
        (self.tasks.max(1) as f64).log10()
    }
}

/// The number of all schedules, whether they fit or not: each task is left out, or takes one of its starts.
pub fn log_schedules(instance: &Instance) -> f64 {
    let (first, last) = instance.capacity.span().unwrap_or_default();
    let starts = instance.tasks.iter().map(|task| task.deadline.min(last) - task.length - task.release.max(first) + 1);
    starts.map(|starts| (starts.max(0) as f64 + 1.0).log10()).sum()
}
