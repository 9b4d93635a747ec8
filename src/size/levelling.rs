//! Resource levelling by guided local search: every bag runs, and the peak of the load over the capacity comes down.
//!
//! A *target* is set below the best peak so far. Each pass takes the segments of time above the target, and moves
//! tasks that run there to the starts with the least weighted overload. The weight of a segment grows with every pass
//! that finds it overloaded, so that in the end its tasks give way and crowd others. With a target of 2, two tasks of
//! demand 2 that overlap are an overload of 2, until one finds a place of its own.
//!
//! Once nothing is above the target, it is lowered. If the overload stops falling, it is put nearer to the best peak.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Problem;
use super::excess::Excess;
use crate::model::{Placement, Stop};
use crate::search::Nearby;

/// What a pass multiplies the weight of an overloaded segment by.
const WEIGHT_GROWTH: f64 = 1.5;
/// Above this, sums of weights lose the small ones, so all weights go back to 1.
const HEAVIEST: f64 = 1e9;
/// A target is given up after this many passes without progress. On generated instances, 200 did worse.
const PATIENCE: u32 = 20;
/// A pass makes progress if it leaves at most this share of the least overload so far.
const PROGRESS: f64 = 0.9;
/// The most tasks that a pass moves for one segment.
const MOVES_PER_SEGMENT: usize = 2;
/// In a wider window, a move looks at this many segments from a random time on.
const MOST_SEGMENTS: usize = 512;
/// The work of a move besides the segments that it looks at.
const WORK_PER_MOVE: u64 = 60;

pub struct Levelling<'a> {
    problem: &'a Problem,
    /// The bags, by their windows.
    nearby: Nearby,
    random: Xoshiro256PlusPlus,
    /// One for each bag.
    placements: Vec<Placement>,
    excess: Excess,
    /// The placements with the lowest peak so far.
    pub best: Vec<Placement>,
    /// Their peak: the capacity that must be added for them.
    pub added: i64,
    /// The moment at which an overload has lately been hardest to remove.
    pub bottleneck: i64,
    /// How far below `added` the target lies.
    stride: i64,
    target: i64,
    /// Intervals that hold all the overload which this pass has not come to, the next one last.
    waiting: Vec<(i64, i64)>,
    /// Intervals that hold all the other overload.
    suspects: Vec<(i64, i64)>,
    least_overload: f64,
    passes_without_progress: u32,
}

impl<'a> Levelling<'a> {
    /// Begins with the smallest task of each bag at a random start, which spreads the load.
    pub fn new(problem: &'a Problem, seed: u64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let place = |bag: &std::ops::Range<usize>| {
            let task = bag.clone().min_by_key(|&task| problem.tasks[task].demand).expect("no bag is empty");
            Placement {
                task,
                start: random.random_range(problem.tasks[task].release..=problem.tasks[task].latest_start()),
            }
        };
        let placements: Vec<_> = problem.bags.iter().map(place).collect();
        let excess = excess_of(problem, &placements);
        let (added, bottleneck) = excess.peak();
        Self {
            problem,
            nearby: Nearby::new((0..problem.bags.len()).map(|bag| problem.window(bag))),
            random,
            best: placements.clone(),
            placements,
            excess,
            added,
            bottleneck,
            stride: added,
            target: added,
            waiting: Vec::new(),
            suspects: Vec::new(),
            least_overload: f64::INFINITY,
            passes_without_progress: 0,
        }
    }

    /// Goes on from a schedule that was found elsewhere, with one task of each bag.
    pub fn adopt(&mut self, mut placements: Vec<Placement>) {
        placements.sort_unstable();
        self.placements = placements;
        self.reset_weights();
        self.keep_if_better();
        self.waiting.clear();
        self.suspects.clear();
    }

    /// Works until `work` is done, or the peak has come down to `bound`.
    pub fn improve(&mut self, bound: i64, work: u64, stop: &dyn Stop) {
        let enough = self.excess.work + work;
        if self.target < bound {
            self.aim(bound);
        }
        while self.added > bound && self.excess.work < enough && !stop.should_stop() {
            match self.waiting.pop() {
                Some((moment, _)) => self.relieve(moment),
                None => self.begin_pass(bound),
            }
        }
    }

    /// Finds and weighs the overloaded segments, and changes the target if it is reached or seems out of reach.
    fn begin_pass(&mut self, bound: i64) {
        let mut overload = 0.0;
        let mut peak = self.target;
        let mut heaviest = 0.0;
        let mut reached = i64::MIN;
        self.suspects.sort_unstable();
        for (start, end) in self.suspects.drain(..) {
            if end > reached {
                self.excess.weigh((start.max(reached), end), self.target, WEIGHT_GROWTH, |start, end, segment| {
                    overload += (segment.value - self.target) as f64 * (end - start) as f64;
                    peak = peak.max(segment.value);
                    if segment.weight > heaviest {
                        heaviest = segment.weight;
                        self.bottleneck = start;
                    }
                    self.waiting.push((start, end));
                    reached = end;
                });
                reached = reached.max(end);
            }
        }
        self.waiting.reverse();
        self.suspects.extend(&self.waiting);

        self.passes_without_progress += 1;
        if overload <= self.least_overload * PROGRESS {
            self.least_overload = overload;
            self.passes_without_progress = 0;
        }
        if peak < self.added {
            self.keep_if_better();
        }
        if self.waiting.is_empty() {
            self.stride = self.stride.saturating_mul(2);
            self.aim(bound);
        } else if self.passes_without_progress > PATIENCE {
            self.stride /= 4;
            self.aim(bound);
        } else if heaviest > HEAVIEST
            || self.excess.len() > 4 * (self.placements.len() + self.problem.capacity.steps().len() + 16)
        {
            self.reset_weights();
        }
    }

    fn aim(&mut self, bound: i64) {
        self.stride = self.stride.min((self.added - bound) / 2).max(1);
        self.target = (self.added - self.stride).max(bound);
        self.waiting.clear();
        self.suspects = vec![self.problem.horizon()];
        self.least_overload = f64::INFINITY;
    }

    fn keep_if_better(&mut self) {
        let (peak, _) = self.excess.peak();
        self.excess.work += self.excess.len() as u64;
        if peak < self.added {
            self.added = peak;
            self.best.clone_from(&self.placements);
        }
    }

    fn reset_weights(&mut self) {
        let work = self.excess.work + 10 * self.excess.len() as u64;
        self.excess = excess_of(self.problem, &self.placements);
        self.excess.work = work;
    }

    /// Moves a few of the tasks that run at `moment`, until it is no longer overloaded.
    fn relieve(&mut self, moment: i64) {
        for _ in 0..MOVES_PER_SEGMENT {
            self.excess.work += 4;
            if self.excess.at(moment).1.value <= self.target {
                return;
            }
            if let Some(bag) = self.running_at(moment) {
                self.replace(bag);
            }
        }
    }

    /// A random bag whose task runs at `moment`.
    fn running_at(&mut self, moment: i64) -> Option<usize> {
        let (earlier, later) = self.nearby.around(moment, moment + 1);
        let count = earlier.len() + later.len();
        let first = self.random.random_range(0..count.max(1));
        let bag =
            |index: usize| earlier.get(index).map_or_else(|| later.start + index - earlier.len(), |&bag| bag as usize);
        (first..count).chain(0..first).map(bag).find(|&bag| {
            let Placement { task, start } = self.placements[bag];
            self.excess.work += 1;
            (start..start + self.problem.tasks[task].length).contains(&moment)
        })
    }

    /// Takes a bag's task out, and puts in the task of the bag and the start with the least penalty.
    fn replace(&mut self, bag: usize) {
        let (tasks, old) = (&self.problem.tasks, self.placements[bag]);
        self.excess.work += WORK_PER_MOVE;
        self.excess.add(old.start, old.start + tasks[old.task].length, -tasks[old.task].demand);
        let mut best = (f64::INFINITY, old);
        for index in self.problem.bags[bag].clone() {
            let task = &tasks[index];
            let mut consider = |first, most, excess: &mut Excess, random: &mut _| {
                let (penalty, start) = excess.best_start(task, first, self.target, most, random);
                if penalty <= best.0 {
                    best = (penalty, Placement { task: index, start });
                }
            };
            let before = self.excess.work;
            consider(task.release, MOST_SEGMENTS, &mut self.excess, &mut self.random);
            if self.excess.work - before > MOST_SEGMENTS as u64 {
                if index == old.task {
                    consider(old.start, 0, &mut self.excess, &mut self.random);
                }
                let first = self.random.random_range(task.release..=task.latest_start());
                consider(first, MOST_SEGMENTS, &mut self.excess, &mut self.random);
            }
        }
        let (penalty, new) = best;
        let run = (new.start, new.start + tasks[new.task].length);
        self.excess.add(run.0, run.1, tasks[new.task].demand);
        self.placements[bag] = new;
        if penalty > 0.0 && new != old {
            self.suspects.push(run);
        }
    }
}

fn excess_of(problem: &Problem, placements: &[Placement]) -> Excess {
    Excess::new(&problem.capacity.less(placements.iter().map(|placement| placement.load(&problem.tasks))))
}
