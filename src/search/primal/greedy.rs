//! A greedy first schedule: each task in turn takes the earliest of its cheapest starts that still fit.
//!
//! Required jobs go first, the least flexible first. The other tasks follow by falling profit per *area*, which is
//! length × demand. This is the greedy rule for the knapsack problem.
//!
//! For example, under a capacity of 1 in [0, 3), a task of length 1 and profit 2 goes before one of length 3 and
//! profit 3, which then no longer fits. The later methods repair such mistakes.

use crate::model::Features;
use crate::search::problem::{LEFT_OUT, Problem};
use crate::search::profile::Residual;
use crate::search::work::STEP;

/// Efficiencies that differ only in this many low bits count as equal. They then stay in order of release, which is
/// kinder to the cache.
const IGNORED_BITS: u32 = 17;

pub struct Greedy {
    residual: Residual,
    /// The required jobs still to place, the next one last.
    required: Vec<usize>,
    /// The other tasks still to place, each after its efficiency, the next one last.
    optional: Vec<(u32, u32)>,
    is_running: Vec<bool>,
    pub starts: Vec<i64>,
}

impl Greedy {
    pub const FEATURES: Features = Features { price: true, required: true, bags: true };

    pub fn new(problem: &Problem) -> Self {
        let rank = |index: usize| {
            let task = &problem.tasks[index];
            let efficiency = problem.best_earnings[index] as f32 / task.length as f32 / task.demand as f32;
            (efficiency.to_bits() >> IGNORED_BITS, index as u32)
        };
        let mut optional: Vec<_> =
            (0..problem.tasks.len()).filter(|&task| !problem.is_required(task)).map(rank).collect();
        optional.sort_unstable_by_key(|&(efficiency, task)| u64::from(efficiency) << 32 | u64::from(!task));
        // Without a price tasks start as early as they can, so the one that must start soonest goes first.
        let leeway = |task: usize| {
            let task = &problem.tasks[task];
            task.latest_start() - if problem.price.is_some() { task.release } else { 0 }
        };
        let mut required: Vec<usize> = problem.jobs.required().collect();
        required.sort_by_cached_key(|&job| problem.jobs.members(job).map(leeway).max());
        required.reverse();
        Self {
            residual: Residual::new(problem),
            required,
            optional,
            is_running: vec![false; problem.jobs.count()],
            starts: vec![LEFT_OUT; problem.tasks.len()],
        }
    }

    pub fn is_done(&self) -> bool {
        self.required.is_empty() && self.optional.is_empty()
    }

    /// Places a batch of tasks. Returns the work done.
    pub fn step(&mut self, problem: &Problem) -> u64 {
        let mut work = 0;
        while work < STEP && !self.is_done() {
            if let Some(job) = self.required.pop() {
                work += self.place_best(problem, problem.jobs.members(job));
            } else if let Some((_, task)) = self.optional.pop() {
                work += self.place_best(problem, std::iter::once(task as usize));
            }
        }
        work as u64
    }

    /// Places whichever of these tasks of one job earns most, or among equals ends first. Returns the work done.
    fn place_best(&mut self, problem: &Problem, tasks: impl Iterator<Item = usize> + Clone) -> usize {
        let fit = |index: usize| {
            let task = &problem.tasks[index];
            let (start, cost) =
                self.residual.cheapest_fit(task, problem.price.as_ref(), task.release, task.latest_start())?;
            (cost < task.profit || problem.is_required(index)).then_some((
                cost - task.profit,
                start + task.length,
                index,
            ))
        };
        let waiting = tasks.clone().filter(|&task| !self.is_running[problem.jobs.of(task)]);
        if let Some((_, end, index)) = waiting.filter_map(fit).min() {
            let task = &problem.tasks[index];
            self.residual.add(end - task.length, end, -task.demand);
            self.starts[index] = end - task.length;
            self.is_running[problem.jobs.of(index)] = true;
        }
        let window = |task: usize| problem.tasks[task].deadline - problem.tasks[task].release;
        tasks.map(|task| 100 + window(task).min(problem.tasks.len() as i64) as usize / 4).sum()
    }
}
