//! Energetic reasoning: a lower bound from the area that tasks must have within an interval.
//!
//! Wherever a task starts, at least `min(length, to − from, release + length − from, to − latest start)` of it lies in
//! `[from, to)`. Times its demand, that is its need there, and a bag needs the least of its tasks' needs. The added
//! capacity is at least `(need − supply) ÷ (to − from)`, where the supply is the area under the capacity. Two tasks of
//! length 3 and demand 2 with the window `[0, 4)` need 8 in `[1, 3)`, so without any capacity 4 must be added.
//!
//! Intervals are proposed in floats, by choosing in turn the best end for a start and the best start for that end.
//! The bound of an interval is evaluated in integers.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Problem;
use crate::model::{Stop, Task};

/// Of a larger bag, the need is looked at only where the last tasks reach theirs.
const MOST_STEPS_OF_A_BAG: usize = 8;

/// An interval with the area that all bags need in it, and the area under the capacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub start: i64,
    pub end: i64,
    pub need: i128,
    pub supply: i128,
}

impl Interval {
    pub fn new(problem: &Problem, start: i64, end: i64) -> Self {
        let areas = problem.capacity.within(start, end).map(|step| area(step.value, step.end - step.start));
        let interval = Self { start, end, need: 0, supply: areas.sum() };
        Self { need: (0..problem.bags.len()).map(|bag| interval.need_of(problem.tasks_of(bag))).sum(), ..interval }
    }

    /// The least area that a bag has in the interval.
    pub fn need_of(&self, bag: &[Task]) -> i128 {
        bag.iter().map(|task| area(task.demand, overlap(task, self.start, self.end))).min().unwrap_or(0)
    }

    /// The capacity that must be added for the supply to cover the need. It may be negative.
    pub fn bound(&self) -> i64 {
        -(self.supply - self.need).div_euclid((self.end - self.start).into()) as i64
    }

    /// The same before rounding, for comparing intervals.
    fn shortfall(&self) -> f64 {
        (self.need - self.supply) as f64 / (self.end - self.start) as f64
    }
}

/// The search for the interval with the highest bound.
pub struct EnergyBound<'a> {
    problem: &'a Problem,
    /// The times at which an interval may begin, and from which no ascent has yet set out.
    untried: Vec<i64>,
    pub best: Interval,
}

impl<'a> EnergyBound<'a> {
    /// The problem must have a task.
    pub fn new(problem: &'a Problem) -> Self {
        let (start, end) = problem.horizon();
        let of_tasks = problem.tasks.iter().flat_map(|task| [task.release, task.latest_start()]);
        let mut untried: Vec<_> = of_tasks.chain(problem.capacity.within(start, end).map(|step| step.start)).collect();
        untried.sort_unstable();
        untried.dedup();
        untried.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(0));
        Self { problem, untried, best: Interval::new(problem, start, end) }
    }

    /// Sets out from `moment`, and then from untried times until about `work` tasks have been looked at.
    pub fn improve(&mut self, moment: i64, work: u64, stop: &dyn Stop) {
        let mut done = self.ascend(moment, stop);
        while done < work
            && !stop.should_stop()
            && let Some(start) = self.untried.pop()
        {
            done += self.ascend(start, stop);
        }
    }

    /// Moves the two ends of an interval in turn, for as long as that helps. Returns the work done.
    fn ascend(&mut self, mut start: i64, stop: &dyn Stop) -> u64 {
        let (mut reached, mut work) = (f64::NEG_INFINITY, 0);
        while !stop.should_stop() {
            work += 2 * (self.problem.tasks.len() + self.problem.capacity.steps().len()) as u64;
            let end = self.best_other_end(start, 1);
            start = -self.best_other_end(-end, -1);
            let interval = Interval::new(self.problem, start, end);
            if interval.shortfall() <= reached {
                break;
            }
            reached = interval.shortfall();
            if (interval.bound(), reached) > (self.best.bound(), self.best.shortfall()) {
                self.best = interval;
            }
        }
        work
    }

    /// The best end for an interval that begins at `from`. With a `direction` of −1, all times are negated.
    fn best_other_end(&self, from: i64, direction: i64) -> i64 {
        let turn = |start: i64, end: i64| if direction > 0 { (start, end) } else { (-end, -start) };
        let turned = |task: &Task| {
            let (release, deadline) = turn(task.release, task.deadline);
            Task { release, deadline, ..*task }
        };
        // At each time, what is added to the slope of need − supply, and what to its value.
        let mut changes: Vec<(i64, f64, f64)> = Vec::new();
        let mut ramp = |start: i64, end: i64, slope: i64| {
            if start < end {
                changes.extend([(start, slope as f64, 0.0), (end, -slope as f64, 0.0)]);
            }
        };
        for step in self.problem.capacity.steps() {
            let (start, end) = turn(step.start, step.end);
            ramp(start.max(from), end, -step.value);
        }
        let mut jumps = Vec::new();
        for bag in 0..self.problem.bags.len() {
            match self.problem.tasks_of(bag) {
                [task] => {
                    let (start, end) = growth(&turned(task), from);
                    ramp(start, end, task.demand);
                }
                tasks => add_jumps(&tasks.iter().map(turned).collect::<Vec<_>>(), from, &mut jumps),
            }
        }
        changes.append(&mut jumps);
        changes.sort_unstable_by_key(|&(time, ..)| time);

        let (mut now, mut slope, mut value) = (from, 0.0, 0.0);
        let mut best = (f64::NEG_INFINITY, from + 1);
        for (time, steeper, jump) in changes {
            value += slope * (time - now) as f64 + jump;
            slope += steeper;
            now = time;
            if time > from && value / (time - from) as f64 > best.0 {
                best = (value / (time - from) as f64, time);
            }
        }
        best.1
    }
}

/// The ends of an interval that begins at `from` between which the task's need grows.
fn growth(task: &Task, from: i64) -> (i64, i64) {
    let start = from.max(task.latest_start());
    (start, start + task.length.min(task.release + task.length - from))
}

/// A bag's need as a step function of the interval's end, which is exact where one of its tasks reaches its full need.
fn add_jumps(bag: &[Task], from: i64, jumps: &mut Vec<(i64, f64, f64)>) {
    let mut ends: Vec<_> = bag.iter().map(|task| growth(task, from).1).filter(|&end| end > from).collect();
    ends.sort_unstable();
    let mut before = 0;
    for &end in &ends[ends.len().saturating_sub(MOST_STEPS_OF_A_BAG)..] {
        let need = Interval { start: from, end, need: 0, supply: 0 }.need_of(bag);
        jumps.push((end, 0.0, (need - before) as f64));
        before = need;
    }
}

fn overlap(task: &Task, from: i64, to: i64) -> i64 {
    (task.release + task.length - from).min(to - task.latest_start()).min(task.length).min(to - from).max(0)
}

fn area(height: i64, width: i64) -> i128 {
    i128::from(height) * i128::from(width)
}
