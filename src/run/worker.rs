//! One thread's or one worker's part of the search: a portfolio, a clock, and news for the others.

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::solve::{Solution, SolveOptions};
use crate::model::{Instance, Status, Stop, Violation, check};
use crate::search::{Params, Portfolio, Presolved, Score, Standing, Stats, fill};

/// Checking a schedule, finding its reasons and writing it take about this many times as long as presolving.
const FINISH_PER_PRESOLVE: u32 = 16;
/// Keeps a hiccup during presolving from eating the time limit.
const LONGEST_FINISH_PER_TASK: Duration = Duration::from_nanos(2500);

/// What the workers of one run have in common.
#[derive(Clone)]
pub(super) struct Start {
    instance: Arc<Instance>,
    presolved: Arc<Presolved>,
    pub began: Instant,
    /// The time set aside for work after the search.
    reserve: Duration,
}

impl Start {
    pub fn new(instance: Arc<Instance>) -> Self {
        let began = Instant::now();
        let presolved = Arc::new(Presolved::new(&instance));
        let reserve =
            (began.elapsed() * FINISH_PER_PRESOLVE).min(LONGEST_FINISH_PER_TASK * instance.tasks.len() as u32);
        Self { instance, presolved, began, reserve }
    }
}

pub struct Worker {
    start: Start,
    options: SolveOptions,
    portfolio: Portfolio,
    iterations: u64,
    /// What the other workers know of.
    shared: (Standing, bool),
}

impl Worker {
    pub(super) fn from_start(start: Start, options: &SolveOptions, index: usize) -> Self {
        let params = Arc::new(Params { without: options.without.clone(), ..Params::default() });
        let portfolio = Portfolio::new(start.presolved.clone(), params, options.seed, index, options.threads.max(1));
        let shared = (portfolio.incumbent.standing(), portfolio.incumbent.is_closed());
        Self { start, options: options.clone(), portfolio, iterations: 0, shared }
    }

    /// The share of the time limit that is used up, less the reserve.
    fn time_spent(&self) -> f64 {
        self.options.time_limit.map_or(0.0, |limit| {
            // A first schedule is worth the reserve, and a little more when the limit is next to nothing.
            let allowed = match self.portfolio.has_schedule() {
                true => limit.saturating_sub(self.start.reserve),
                false => limit.max(Duration::from_millis(20)),
            };
            self.start.began.elapsed().as_secs_f64() / allowed.as_secs_f64().max(f64::MIN_POSITIVE)
        })
    }

    /// Works in small steps until finished, or until `pause` says so, given the iterations so far.
    pub(super) fn work_until(&mut self, pause: impl Fn(u64) -> bool) {
        while !self.is_finished() {
            // With a count of iterations, the clock must not steer the search, or runs would differ.
            let spent = match (self.options.iterations, self.options.time_limit) {
                (None, Some(_)) => self.time_spent(),
                (most, _) => self.iterations as f64 / most.unwrap_or(u64::MAX).max(1) as f64,
            }
            .min(1.0);
            let began = Instant::now();
            let (method, iterations) = self.portfolio.step(spent);
            if let Some(method) = method {
                self.portfolio.stats.of(method).time += began.elapsed();
            }
            self.iterations += iterations;
            if pause(self.iterations) {
                return;
            }
        }
        self.collect();
    }

    /// Brings the profit up to date with the work under way.
    pub(super) fn collect(&mut self) {
        self.portfolio.collect();
    }

    /// Whether the gap has closed or a limit is reached.
    pub fn is_finished(&self) -> bool {
        let counted_out = self.options.iterations.is_some_and(|most| self.iterations >= most);
        let is_answered = self.options.feasibility_only && (self.score().missing == 0 || self.is_infeasible());
        self.is_closed() || ((counted_out || is_answered) && self.has_schedule()) || self.time_spent() >= 1.0
    }

    /// Whether there is nothing left to search for.
    pub(super) fn is_closed(&self) -> bool {
        self.portfolio.incumbent.is_closed()
    }

    /// Whether the first schedule is complete.
    pub(super) fn has_schedule(&self) -> bool {
        self.portfolio.has_schedule()
    }

    fn standing(&self) -> Standing {
        self.portfolio.incumbent.standing()
    }

    /// The score of the best schedule so far. That of [`Worker::solution`] is at least as good.
    pub fn score(&self) -> Score {
        self.standing().score
    }

    /// Whether it is proven that no schedule runs everything required.
    pub fn is_infeasible(&self) -> bool {
        self.standing().least_missing > 0
    }

    /// No schedule that runs everything required earns more.
    pub fn bound(&self) -> i64 {
        self.standing().bound
    }

    pub fn stats(&self) -> &Stats {
        &self.portfolio.stats
    }

    /// The ruin-and-recreate moves made.
    pub fn moves(&self) -> u64 {
        self.portfolio.moves()
    }

    /// The best schedule so far, checked. `stop` may cut short the adding of tasks that still fit.
    pub(super) fn solution_by(&self, stop: &dyn Stop) -> Result<Solution, Violation> {
        let mut schedule = self.start.presolved.restore(self.portfolio.incumbent.starts());
        fill(&self.start.instance, &mut schedule, stop);
        schedule.placements.sort_unstable_by_key(|placement| (placement.start, placement.task));
        let profit = check(&self.start.instance, &schedule)?;
        let missing = schedule.missing(&self.start.instance).len();
        assert!(
            missing >= self.standing().least_missing,
            "a schedule runs more required tasks than was proven possible"
        );
        assert!(
            missing > 0 || profit <= self.bound(),
            "a schedule earns {profit}, above the proven bound {}",
            self.bound()
        );
        let status = Status::of(profit, (!self.is_infeasible()).then(|| self.bound()), missing == 0);
        Ok(Solution {
            schedule,
            profit,
            bound: self.bound(),
            status,
            missing,
            moves: self.moves(),
            stats: self.stats().clone(),
        })
    }

    /// News for every other worker of this run, if there is any.
    pub fn share(&mut self) -> Option<Vec<u8>> {
        let known = self.summary();
        (std::mem::replace(&mut self.shared, known) != known)
            .then(|| self.portfolio.incumbent.news().flat_map(i64::to_le_bytes).collect())
    }

    /// Takes in what another worker of this run shared.
    pub fn receive(&mut self, news: &[u8]) {
        let had_news = self.shared != self.summary();
        let numbers: Vec<i64> = news.as_chunks().0.iter().map(|&bytes| i64::from_le_bytes(bytes)).collect();
        self.portfolio.incumbent.receive(&numbers);
        if !had_news {
            self.shared = self.summary();
        }
    }

    /// Changes whenever there is news.
    fn summary(&self) -> (Standing, bool) {
        (self.standing(), self.is_closed())
    }
}

/// What a worker of the page calls, which has no threads and must return to hear its messages.
#[cfg(any(target_arch = "wasm32", test, feature = "unstable-internals"))]
impl Worker {
    /// Worker `index` of `options.threads`. The time limit counts from now.
    pub fn new(instance: Arc<Instance>, options: &SolveOptions, index: usize) -> Self {
        Self::from_start(Start::new(instance), options, index)
    }

    /// Works for about `slice`.
    pub fn advance(&mut self, slice: Duration) {
        let began = Instant::now();
        self.work_until(|_| began.elapsed() >= slice);
        self.collect();
    }

    /// The best schedule so far, checked.
    pub fn solution(&self) -> Result<Solution, Violation> {
        self.solution_by(&|| false)
    }
}
