//! The annealer's state, and what both halves of a move use.

use std::ops::Range;
use std::sync::Arc;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::region::Region;
use super::schedule::WorkingSchedule;
use crate::search::multipliers::Guide;
use crate::search::nearby::Nearby;
use crate::search::params::AnnealingParams;
use crate::search::problem::Problem;

/// A task, the starts that it may take, and its place in the queue.
#[derive(Clone, Copy)]
pub struct Offer {
    pub priority: f32,
    pub task: u32,
    pub first: i64,
    pub last: i64,
}

pub struct Annealer {
    pub(super) problem: Arc<Problem>,
    pub(super) params: AnnealingParams,
    pub schedule: WorkingSchedule,
    pub(super) region: Region,
    pub(super) guide: Guide,
    pub(super) nearby: Nearby,
    pub(super) random: Xoshiro256PlusPlus,
    pub(super) mean_profit: f64,
    /// The temperatures at which a cooling begins and ends.
    pub(super) temperatures: (f64, f64),
    pub(super) largest_demand: f32,
    /// The tasks that [`Annealer::gather`] found.
    pub(super) found: Vec<u32>,
    /// The tasks that this move took out, and the time in which it freed residual capacity.
    pub(super) removed: Vec<usize>,
    pub(super) freed: Range<i64>,
    /// The time that a task freed by making way for another of its bag, which may be far off.
    pub(super) freed_by_bag: Option<Range<i64>>,
    pub(super) offers: Vec<Offer>,
    pub(super) work: usize,
    /// The first of the tasks from which moves now draw. It walks through them, so that moves find their data in the cache.
    pub(super) focus: usize,
}

impl Annealer {
    pub fn new(problem: Arc<Problem>, region: Region, guide: Guide, seed: u64, params: AnnealingParams) -> Self {
        Self {
            schedule: WorkingSchedule::new(problem.clone()),
            temperatures: temperatures(&problem, &guide, &params),
            guide,
            nearby: Nearby::new(problem.tasks.iter().map(|task| (task.release, task.deadline))),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            mean_profit: problem.best_earnings.iter().map(|&profit| profit as f64).sum::<f64>()
                / problem.tasks.len() as f64,
            largest_demand: problem.tasks.iter().map(|task| task.demand).max().unwrap_or(1) as f32,
            found: vec![0; problem.tasks.len().min(2 * params.most_neighbours) + 1],
            removed: Vec::new(),
            freed: 0..0,
            freed_by_bag: None,
            offers: Vec::new(),
            work: 0,
            focus: region.tasks.start,
            region,
            params,
            problem,
        }
    }

    pub fn set_guide(&mut self, guide: Guide) {
        self.temperatures = temperatures(&self.problem, &guide, &self.params);
        self.guide = guide;
    }

    /// Puts in `found` the region's tasks with windows near `time` that `wanted` accepts, given the task, its
    /// start and its efficiency. Returns their number.
    #[inline(always)]
    pub(super) fn gather(&mut self, time: Range<i64>, wanted: impl Fn(usize, i64, f32) -> bool) -> usize {
        let (earlier, later) = self.nearby.around(time.start, time.end);
        let most =
            if self.problem.price.is_some() { self.params.priced_most_neighbours } else { self.params.most_neighbours };
        let mut sample = |range: Range<usize>| match range.len().checked_sub(most) {
            Some(spare) => {
                let first = range.start + self.random.random_range(0..=spare as u32) as usize;
                first..first + most
            }
            None => range,
        };
        let (earlier, later) = (&earlier[sample(0..earlier.len())], sample(later));
        self.work += earlier.len() + later.len();
        let (found, starts, efficiencies) =
            (&mut self.found[..], &self.schedule.starts[..], &self.guide.efficiencies[..]);
        let (is_inside, mut count) = (&self.region.is_inside[..], 0);
        let mut consider = |index: usize| {
            found[count] = index as u32;
            count += usize::from(wanted(index, starts[index], efficiencies[index]) & is_inside[index]);
        };
        earlier.iter().for_each(|&index| consider(index as usize));
        later.for_each(consider);
        count
    }

    /// A number below `count`, with a bias too small to matter and no loop.
    #[inline(always)]
    pub(super) fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.random.next_u32()) * count as u64) >> 32) as usize
    }

    /// A random task in focus.
    #[inline(always)]
    pub(super) fn draw_task(&mut self) -> usize {
        let count = self.region.tasks.len();
        let task = self.focus + self.below(count.min(self.params.tasks_in_focus));
        if task < self.region.tasks.end { task } else { task - count }
    }

    #[inline(always)]
    pub(super) fn chance(&mut self, probability: f32) -> bool {
        self.random.random::<f32>() < probability
    }
}

/// The first and the last temperature, from what is at stake for each task: its profit, or where it is required or
/// has a price, what the contest for capacity costs it.
fn temperatures(problem: &Problem, guide: &Guide, params: &AnnealingParams) -> (f64, f64) {
    let stake = |task: usize| {
        let profit = problem.best_earnings[task] as f64;
        let charge = f64::from(guide.least_charges[task]) * params.charge_temperature;
        if problem.price.is_some() || problem.is_required(task) { charge.clamp(1.0, profit) } else { profit }
    };
    let stakes = || (0..problem.tasks.len()).map(stake);
    let weighted_mean = stakes().map(|stake| stake * stake).sum::<f64>() / stakes().sum::<f64>();
    let mean = stakes().sum::<f64>() / problem.tasks.len() as f64;
    let last = if problem.price.is_some() { params.priced_last_temperature } else { params.last_temperature };
    (weighted_mean * params.first_temperature, mean * last)
}
