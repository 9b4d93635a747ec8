//! The best schedule and its proof.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::{Error, Instance, starts_of};
use crate::run::solve as run;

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
}

/// An improvement of the profit or the bound.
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
    found: run::Solution,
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
        let &SolveOptions { time_limit, threads, seed, iterations, ref interrupt } = options;
        let time_limit = time_limit.or(run::SolveOptions::default().time_limit.filter(|_| iterations.is_none()));
        let found = run::solve(
            &self.document.instance,
            &run::SolveOptions {
                time_limit,
                threads: threads.clamp(1, MOST_THREADS),
                seed,
                iterations,
                ..Default::default()
            },
            &|| interrupt.load(Ordering::Relaxed),
            &mut |run::Progress { elapsed, profit, bound }| observe(Progress { elapsed, profit, bound }),
        );
        let found = found.map_err(Error::of)?;
        Ok(Solution { instance: self.clone(), starts: starts_of(&found.schedule, self.tasks().len()), found })
    }
}

impl Solution {
    /// For each task its start, or `None` if it is left out.
    pub fn starts(&self) -> &[Option<i64>] {
        &self.starts
    }

    /// What the schedule earns.
    pub fn profit(&self) -> i64 {
        self.found.profit
    }

    /// No schedule within the capacity earns more.
    pub fn bound(&self) -> i64 {
        self.found.bound
    }

    /// Whether the profit equals the bound.
    pub fn is_optimal(&self) -> bool {
        self.profit() == self.bound()
    }

    /// Each task that is left out, by position, and the reason in words.
    pub fn left_out(&self) -> Vec<(usize, String)> {
        let document = &self.instance.document;
        let left_out = run::left_out(&document.instance, &self.found.schedule);
        left_out.iter().map(|entry| (entry.task, document.reason(entry))).collect()
    }

    /// What `twufp solve --json` prints.
    pub fn to_json(&self) -> String {
        let (document, schedule) = (&self.instance.document, &self.found.schedule);
        document.solve_json(schedule, self.bound(), &run::left_out(&document.instance, schedule))
    }
}
