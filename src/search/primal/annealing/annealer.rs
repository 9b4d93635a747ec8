//! The annealer's state, and what both halves of a move use.

use std::ops::Range;
use std::sync::Arc;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::schedule::WorkingSchedule;
use crate::model::Instance;
use crate::search::multipliers::Guide;
use crate::search::nearby::Nearby;
use crate::search::params::AnnealingParams;

/// A task, the starts that it may take, and its place in the queue.
#[derive(Clone, Copy)]
pub struct Offer {
    pub priority: f32,
    pub task: u32,
    pub first: i64,
    pub last: i64,
}

pub struct Annealer {
    pub(super) instance: Arc<Instance>,
    pub(super) params: AnnealingParams,
    pub schedule: WorkingSchedule,
    pub guide: Guide,
    pub(super) nearby: Nearby,
    pub(super) random: Xoshiro256PlusPlus,
    pub(super) mean_profit: f64,
    pub(super) weighted_profit: f64,
    pub(super) largest_demand: f32,
    /// The tasks that [`Annealer::gather`] found.
    pub(super) found: Vec<u32>,
    /// The tasks that this move took out, and the time in which it freed residual capacity.
    pub(super) removed: Vec<usize>,
    pub(super) freed: Range<i64>,
    pub(super) offers: Vec<Offer>,
    pub(super) work: usize,
}

impl Annealer {
    pub fn new(instance: Arc<Instance>, guide: Guide, seed: u64, params: AnnealingParams) -> Self {
        let profits = || instance.tasks.iter().map(|task| task.profit as f64);
        Self {
            schedule: WorkingSchedule::new(&instance),
            guide,
            nearby: Nearby::new(instance.tasks.iter().map(|task| (task.release, task.deadline))),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            mean_profit: profits().sum::<f64>() / instance.tasks.len() as f64,
            weighted_profit: profits().map(|profit| profit * profit).sum::<f64>() / profits().sum::<f64>(),
            largest_demand: instance.tasks.iter().map(|task| task.demand).max().unwrap_or(1) as f32,
            found: vec![0; instance.tasks.len().min(2 * params.most_neighbours) + 1],
            removed: Vec::new(),
            freed: 0..0,
            offers: Vec::new(),
            work: 0,
            params,
            instance,
        }
    }

    /// Puts in `found` the tasks with windows near `time` that `wanted` accepts, given the task, its
    /// start and its efficiency. Returns their number.
    #[inline(always)]
    pub(super) fn gather(&mut self, time: Range<i64>, wanted: impl Fn(usize, i64, f32) -> bool) -> usize {
        let (earlier, later) = self.nearby.around(time.start, time.end);
        let most = self.params.most_neighbours;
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
        let mut count = 0;
        let mut consider = |index: usize| {
            found[count] = index as u32;
            count += usize::from(wanted(index, starts[index], efficiencies[index]));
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

    #[inline(always)]
    pub(super) fn chance(&mut self, probability: f32) -> bool {
        self.random.random::<f32>() < probability
    }
}
