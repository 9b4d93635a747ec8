//! The best schedule and its proof.

use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::{Error, Instance, Status, starts_of};
use crate::model::{Missing, SolveResult};
use crate::run::{entry, solve as run};

const MOST_THREADS: usize = 256;

/// How long and how hard to search. The default is 10 seconds on one thread, with the seed 0.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SolveOptions {
    time_limit: Option<Duration>,
    threads: usize,
    seed: u64,
    iterations: Option<u64>,
    interrupt: Arc<AtomicBool>,
}

impl SolveOptions {
    /// Stops after this long.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Searches on this many threads, from 1 to 256.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Seeds the random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Stops after this much work on each thread, in place of the default time limit.
    /// The same seed, threads and iterations give the same schedule.
    pub fn iterations(self, iterations: u64) -> Self {
        Self { iterations: Some(iterations), ..self }
    }

    /// Stops with the best so far once `flag` is set.
    pub fn interrupt(self, flag: Arc<AtomicBool>) -> Self {
        Self { interrupt: flag, ..self }
    }

    pub(super) fn limits(&self) -> run::SolveOptions {
        run::SolveOptions {
            time_limit: entry::time_limit(self.time_limit, self.iterations),
            threads: self.threads.clamp(1, MOST_THREADS),
            seed: self.seed,
            iterations: self.iterations,
            ..Default::default()
        }
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }
}

/// An improvement of the profit or the bound. There is none until all required tasks run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The time since the search began.
    pub elapsed: Duration,
    /// The best profit so far.
    pub profit: i64,
    /// The best bound so far.
    pub bound: i64,
}

/// A checked schedule within the true capacity, and a proven bound.
#[derive(Clone, Debug)]
pub struct Solution {
    instance: Instance,
    result: SolveResult,
    starts: Vec<Option<i64>>,
}

impl Instance {
    /// Searches until the schedule is proven optimal or a limit is reached.
    ///
    /// # Errors
    /// Only if the checker refuses the schedule, which would be a bug.
    pub fn solve(&self, options: &SolveOptions) -> Result<Solution, Error> {
        self.solve_observed(options, |_| ())
    }

    /// As [`solve`](Self::solve), and tells `observe` of each improvement.
    pub fn solve_observed(&self, options: &SolveOptions, mut observe: impl FnMut(Progress)) -> Result<Solution, Error> {
        let mut observe = |run::Progress { elapsed, profit, bound, .. }| observe(Progress { elapsed, profit, bound });
        let (result, _) = entry::solve(&self.document, &options.limits(), &|| options.is_interrupted(), &mut observe)?;
        Ok(Solution { instance: self.clone(), starts: starts_of(&result.schedule, self.tasks().len()), result })
    }
}

impl Solution {
    /// Whether the schedule is proven optimal, and whether it runs all that is required.
    pub fn status(&self) -> Status {
        self.result.status
    }

    /// For each task its start, or `None` if it is left out.
    pub fn starts(&self) -> &[Option<i64>] {
        &self.starts
    }

    /// What the schedule earns, less its cost.
    pub fn profit(&self) -> i64 {
        self.result.profit
    }

    /// What the schedule pays. 0 without a price.
    pub fn cost(&self) -> i64 {
        self.result.cost
    }

    /// How much more the same tasks would cost if each started as early as possible, whatever the capacity.
    /// 0 without a price.
    pub fn saving(&self) -> i64 {
        self.result.baseline.map_or(0, |baseline| baseline.cost - self.result.cost)
    }

    /// No schedule within the capacity earns more. `i64::MAX` while something required is missing.
    pub fn bound(&self) -> i64 {
        self.result.bound.unwrap_or(i64::MAX)
    }

    /// Whether the profit equals the bound.
    pub fn is_optimal(&self) -> bool {
        self.status() == Status::Optimal
    }

    /// Each task that is left out, by position, and the reason in words.
    pub fn left_out(&self) -> Vec<(usize, String)> {
        self.result.left_out.iter().map(|entry| (entry.task, self.instance.document.reason(entry))).collect()
    }

    /// The required tasks that do not run, by position. Of a required bag that does not run, all its tasks.
    pub fn missing(&self) -> Vec<usize> {
        let instance = &self.instance.document.instance;
        let missing: HashSet<_> = self.result.missing.iter().collect();
        (0..instance.tasks.len()).filter(|&task| missing.contains(&Missing::of(instance, task))).collect()
    }

    /// Sentences on why required tasks are missing, and how much more capacity would do. None if none is missing.
    pub fn explanation(&self) -> Vec<String> {
        self.instance.document.explanation(&self.result)
    }

    /// What `twufp solve --json` prints.
    pub fn to_json(&self) -> String {
        self.instance.document.solve_json(&self.result, &[])
    }
}
