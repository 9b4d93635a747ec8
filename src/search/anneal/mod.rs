//! Ruin and recreate, with annealing.
//!
//! A move frees room around one moment ([`ruin`]), offers it to the tasks nearby ([`recreate`]), and
//! is undone if it loses more than the temperature allows. It touches nothing beyond its neighbourhood.

pub mod charges;
pub mod layout;
mod recreate;
mod ruin;

use std::ops::Range;
use std::sync::Arc;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use self::charges::Charges;
use self::layout::Layout;
use self::recreate::Offer;
use super::nearby::Nearby;
use super::presolve::LEFT_OUT;
use crate::model::{Instance, Task};

/// A move looks at no more than twice this many tasks, however wide the windows.
const MOST_NEIGHBOURS: usize = 768;
/// The first temperature, as a share of the profit-weighted mean profit, and the last, of the plain mean.
const HOTTEST: f64 = 0.08;
const COLDEST: f64 = 0.006;
/// The share of its charge that counts against a task, first and last. It breaks ties towards cheap room.
const FIRST_THRIFT: f64 = 0.3;
const LAST_THRIFT: f64 = 0.05;

pub struct Annealer {
    instance: Arc<Instance>,
    pub layout: Layout,
    pub charges: Charges,
    nearby: Nearby,
    random: Xoshiro256PlusPlus,
    mean_profit: f64,
    weighted_profit: f64,
    largest_demand: f32,
    /// The tasks that [`Annealer::gather`] found.
    found: Vec<u32>,
    /// The tasks that this move took out, and the time in which it freed room.
    removed: Vec<usize>,
    freed: Range<i64>,
    offers: Vec<Offer>,
    work: usize,
}

impl Annealer {
    pub fn new(instance: Arc<Instance>, charges: Charges, seed: u64) -> Self {
        let profits = || instance.tasks.iter().map(|task| task.profit as f64);
        Self {
            layout: Layout::new(&instance),
            charges,
            nearby: Nearby::new(instance.tasks.iter().map(|task| (task.release, task.deadline))),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            mean_profit: profits().sum::<f64>() / instance.tasks.len() as f64,
            weighted_profit: profits().map(|profit| profit * profit).sum::<f64>() / profits().sum::<f64>(),
            largest_demand: instance.tasks.iter().map(|task| task.demand).max().unwrap_or(1) as f32,
            found: vec![0; instance.tasks.len().min(2 * MOST_NEIGHBOURS) + 1],
            removed: Vec::new(),
            freed: 0..0,
            offers: Vec::new(),
            work: 0,
            instance,
        }
    }

    /// Makes moves until about `work` is done, `cooled` of the way from hot to cold. Returns the moves and the work.
    pub fn run(&mut self, cooled: f64, work: usize) -> (u64, u64) {
        let instance = self.instance.clone();
        let tasks = &instance.tasks;
        let hottest = self.weighted_profit * HOTTEST;
        let thrift = FIRST_THRIFT + (LAST_THRIFT - FIRST_THRIFT) * cooled;
        let temperature = hottest * (self.mean_profit * COLDEST / hottest).powf(cooled) * (1.0 - thrift);
        let mut moves = 0;
        self.work = 0;
        while self.work < work {
            let is_ruined = self.ruin(tasks);
            if is_ruined {
                self.recreate(tasks);
            }
            self.work += 300 + 60 * self.layout.changes().len();
            if is_ruined && self.is_accepted(tasks, thrift, temperature) {
                self.layout.keep();
            } else {
                self.layout.undo(tasks);
            }
            moves += 1;
        }
        (moves, self.work as u64)
    }

    fn is_accepted(&mut self, tasks: &[Task], thrift: f64, temperature: f64) -> bool {
        let worth = |index: usize, start: i64| match start {
            LEFT_OUT => 0.0,
            _ => tasks[index].profit as f64 - thrift * self.charges.at(index, &tasks[index], start),
        };
        let changes = self.layout.changes().iter();
        let gain: f64 =
            changes.map(|change| worth(change.task, change.after) - worth(change.task, change.before)).sum();
        gain >= 0.0 || gain > temperature * f64::from(self.random.random::<f32>().ln())
    }

    /// Puts in `found` the tasks with windows near `time` that `wanted` accepts, given the task, its
    /// start and its efficiency. Returns their number.
    #[inline(always)]
    fn gather(&mut self, time: Range<i64>, wanted: impl Fn(usize, i64, f32) -> bool) -> usize {
        let (earlier, later) = self.nearby.around(time.start, time.end);
        let mut sample = |range: Range<usize>| match range.len().checked_sub(MOST_NEIGHBOURS) {
            Some(spare) => {
                let first = range.start + self.random.random_range(0..=spare as u32) as usize;
                first..first + MOST_NEIGHBOURS
            }
            None => range,
        };
        let (earlier, later) = (&earlier[sample(0..earlier.len())], sample(later));
        self.work += earlier.len() + later.len();
        let (found, starts, efficiencies) =
            (&mut self.found[..], &self.layout.starts[..], &self.charges.efficiencies[..]);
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
    fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.random.next_u32()) * count as u64) >> 32) as usize
    }

    #[inline(always)]
    fn chance(&mut self, probability: f32) -> bool {
        self.random.random::<f32>() < probability
    }
}
