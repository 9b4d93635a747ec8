//! Runs the search for the least added capacity, in rounds of doubling effort.
//!
//! A round raises the bound by energetic reasoning and lowers the peak by levelling. Then it asks the search whether
//! the bags around the bottleneck fit with less. If they do not, no schedule does; if they are all there are, and do,
//! that is a better schedule.

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::solve::{SolveOptions, solve};
use crate::model::{Placement, Status, Stop, Violation};
use crate::size::{EnergyBound, Levelling, Problem};

/// The iterations of the first round. Each part of a round takes about this many.
pub const FIRST_ITERATIONS: u64 = 2000;
/// An iteration, which is about one move of the search, takes as long as levelling takes to look at this many segments.
const SEGMENTS_PER_ITERATION: u64 = 300;
/// The same for the tasks that energetic reasoning looks at. It gets less time than the others.
const TASKS_PER_ITERATION: u64 = 10;
/// The fewest bags that the search is asked about.
pub const FEWEST_BAGS: usize = 12;
/// The search is not asked about so many bags that it has fewer iterations than this for each.
const ITERATIONS_PER_BAG: u64 = 20;
/// Checking and writing a schedule take about this long for each task.
const FINISH_PER_TASK: Duration = Duration::from_nanos(2500);

/// An improvement of the added capacity or of its bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SizeProgress {
    pub added: i64,
    pub bound: i64,
}

/// The best that was found and proven for a [`Problem`].
#[derive(Default)]
pub struct Found {
    pub placements: Vec<Placement>,
    pub added: i64,
    pub bound: i64,
}

/// What the search says to whether every bag of a problem can run.
pub enum Answer {
    Fits(Vec<Placement>),
    Impossible,
    Unknown,
}

/// The limits of a run, from its beginning.
#[derive(Clone, Copy)]
pub struct Limits<'a> {
    options: &'a SolveOptions,
    interrupt: &'a (dyn Stop + Sync),
    began: Instant,
    time_limit: Option<Duration>,
}

impl<'a> Limits<'a> {
    pub fn new(options: &'a SolveOptions, interrupt: &'a (dyn Stop + Sync)) -> Self {
        Self { options, interrupt, began: Instant::now(), time_limit: options.time_limit }
    }

    /// The same with another time limit, if there is one.
    pub fn with_time(self, change: impl Fn(Duration) -> Duration) -> Self {
        Self { time_limit: self.time_limit.map(change), ..self }
    }

    /// The iterations of each round, until they add up to the limit.
    pub fn rounds(&self) -> impl Iterator<Item = u64> {
        let mut left = self.options.iterations.unwrap_or(u64::MAX);
        let doubling = std::iter::successors(Some(FIRST_ITERATIONS), |iterations| iterations.checked_mul(2));
        doubling.map_while(move |iterations| {
            let iterations = iterations.min(left);
            left -= iterations;
            (iterations > 0 && !self.should_stop()).then_some(iterations)
        })
    }

    /// Asks the search whether every bag can run with `added` more capacity.
    pub fn ask(&self, problem: &Problem, added: i64, iterations: u64) -> Result<Answer, Violation> {
        if self.should_stop() {
            return Ok(Answer::Unknown);
        }
        let options = SolveOptions {
            time_limit: self.time_limit.map(|limit| limit.saturating_sub(self.began.elapsed())),
            iterations: Some(iterations),
            seed: self.options.seed.wrapping_add(iterations),
            feasibility_only: true,
            ..self.options.clone()
        };
        let solution = solve(&Arc::new(problem.instance(added)), &options, self.interrupt, &mut |_| ())?;
        Ok(match solution.status {
            Status::Infeasible => Answer::Impossible,
            Status::Unknown => Answer::Unknown,
            Status::Optimal | Status::Feasible => Answer::Fits(solution.schedule.placements),
        })
    }
}

impl Stop for Limits<'_> {
    fn should_stop(&self) -> bool {
        self.interrupt.should_stop() || self.time_limit.is_some_and(|limit| self.began.elapsed() >= limit)
    }
}

/// The least added capacity found within the limits. `known` is a lower bound that is already proven.
pub fn size(
    problem: &Problem,
    known: i64,
    all_limits: Limits,
    observe: &mut dyn FnMut(SizeProgress),
) -> Result<Found, Violation> {
    if problem.bags.is_empty() {
        return Ok(Found::default());
    }
    let reserve = FINISH_PER_TASK * problem.bags.len() as u32;
    let limits = all_limits.with_time(|limit| limit.saturating_sub(reserve).max(limit / 2));
    let mut energy = EnergyBound::new(problem);
    let mut run = Run { problem, limits, levelling: Levelling::new(problem, limits.options.seed), bound: 0, rise: 1 };
    let mut reported = None;
    let mut report = |run: &Run| {
        let progress = SizeProgress { added: run.levelling.added, bound: run.bound };
        if reported.replace(progress) != Some(progress) {
            observe(progress);
        }
    };
    run.prove(known.max(problem.demand_bound()).max(energy.best.bound()));
    report(&run);
    // A round that does not come to every task is wasted on the parts that do.
    let least_iterations = if limits.options.iterations.is_none() { problem.tasks.len() as u64 } else { 0 };
    for iterations in limits.rounds().skip_while(|&iterations| iterations < least_iterations) {
        run.levelling.improve(run.bound, iterations.saturating_mul(SEGMENTS_PER_ITERATION), &limits);
        if run.is_open() {
            energy.improve(run.levelling.bottleneck, iterations.saturating_mul(TASKS_PER_ITERATION), &limits);
            run.prove(energy.best.bound());
        }
        report(&run);
        run.ask_search(iterations)?;
        report(&run);
        if !run.is_open() {
            break;
        }
    }
    let Levelling { best: mut placements, added, .. } = run.levelling;
    let for_shifting = all_limits.with_time(|limit| limit.saturating_sub(reserve / 2) + Duration::from_millis(20));
    problem.shift_left(&mut placements, added, || for_shifting.should_stop());
    Ok(Found { placements, added, bound: run.bound })
}

struct Run<'a> {
    problem: &'a Problem,
    limits: Limits<'a>,
    levelling: Levelling<'a>,
    bound: i64,
    /// By how much the next question to the search tries to raise the bound.
    rise: i64,
}

impl Run<'_> {
    fn is_open(&self) -> bool {
        self.bound < self.levelling.added
    }

    fn prove(&mut self, bound: i64) {
        if bound > self.bound {
            self.bound = self.problem.round_up(bound);
        }
        assert!(self.bound <= self.levelling.added, "a schedule needs less than the proven bound {}", self.bound);
    }

    /// Tries to close the gap at once, and then to narrow it from below in steps that grow while they succeed.
    fn ask_search(&mut self, iterations: u64) -> Result<(), Violation> {
        while self.is_open() && self.settle(self.levelling.added - 1, iterations / 2)? {}
        self.rise = self.rise.max((self.levelling.added - self.bound) / 8);
        while self.bound + 1 < self.levelling.added {
            self.rise = self.rise.min((self.levelling.added - self.bound) / 2).max(1);
            if !self.settle(self.bound + self.rise - 1, iterations / 2)? {
                self.rise /= 4;
                break;
            }
            self.rise *= 2;
        }
        Ok(())
    }

    /// Asks about ever more bags around the bottleneck. True if that settles whether `added` is enough.
    fn settle(&mut self, added: i64, iterations: u64) -> Result<bool, Violation> {
        let all = self.problem.bags.len();
        let mut count = FEWEST_BAGS;
        while count.min(all) as u64 * ITERATIONS_PER_BAG <= iterations && !self.limits.should_stop() {
            let part = self.problem.part(&self.problem.bags_around(self.levelling.bottleneck, count));
            match self.limits.ask(&part, added, iterations)? {
                Answer::Impossible => {
                    self.prove(added + 1);
                    return Ok(true);
                }
                Answer::Fits(placements) if count >= all => {
                    self.levelling.adopt(placements);
                    return Ok(true);
                }
                Answer::Fits(_) => count *= 3,
                Answer::Unknown if count >= all => break,
                // More bags may be easier to refute, but only all of them can give a schedule.
                Answer::Unknown => count = all,
            }
        }
        Ok(false)
    }
}
