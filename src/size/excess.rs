//! The load less the capacity over time, with a weight on each part of it.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use rand::prelude::*;

use crate::model::{Profile, Task};

/// What holds from one time of the map to the next.
#[derive(Clone, Copy, PartialEq)]
pub struct Segment {
    /// The load less the capacity.
    pub value: i64,
    /// How much an overload counts here.
    pub weight: f64,
}

/// Segments by their start. The first lies before all time, so every time has one.
pub struct Excess {
    segments: BTreeMap<i64, Segment>,
    /// For [`best_start`](Self::best_start): times, each with the penalty per unit of time from it and its sum up to it.
    penalties: Vec<(i64, f64, f64)>,
    /// How many segments have been looked at.
    pub work: u64,
}

impl Excess {
    /// From the capacity less the load. Every weight is 1.
    pub fn new(residual: &Profile) -> Self {
        let steps = residual.steps().iter().map(|step| (step.start, -step.value));
        let points = [(i64::MIN, 0)].into_iter().chain(steps).chain(residual.span().map(|(_, end)| (end, 0)));
        let segments = points.map(|(time, value)| (time, Segment { value, weight: 1.0 })).collect();
        Self { segments, penalties: Vec::new(), work: 0 }
    }

    pub fn len(&self) -> usize {
        self.segments.len()
    }

    /// The highest value, which is at least 0, and the first time at which it holds.
    pub fn peak(&self) -> (i64, i64) {
        let highest = self.segments.iter().rev().max_by_key(|(_, segment)| segment.value);
        highest.map_or((0, 0), |(&time, segment)| (segment.value, time))
    }

    /// The segment in force at `time`, with its start.
    pub fn at(&self, time: i64) -> (i64, Segment) {
        self.segments
            .range(..=time)
            .next_back()
            .map(|(&start, &segment)| (start, segment))
            .expect("one lies before all")
    }

    /// Multiplies the weight of each segment that meets `[start, end)` and lies above `target`, and tells of it.
    pub fn weigh(
        &mut self,
        (start, end): (i64, i64),
        target: i64,
        factor: f64,
        mut tell: impl FnMut(i64, i64, Segment),
    ) {
        let mut segments = self.segments.range_mut(self.at(start).0..).peekable();
        while let Some((&time, segment)) = segments.next_if(|&(&time, _)| time < end) {
            self.work += 1;
            if segment.value > target {
                segment.weight *= factor;
                tell(time, segments.peek().map_or(end, |&(&next, _)| next), *segment);
            }
        }
    }

    pub fn add(&mut self, start: i64, end: i64, change: i64) {
        for time in [start, end] {
            self.segments.insert(time, self.at(time).1);
        }
        for (_, segment) in self.segments.range_mut(start..end) {
            segment.value += change;
            self.work += 1;
        }
        for time in [start, end] {
            if self.segments[&time] == self.at(time - 1).1 {
                self.segments.remove(&time);
            }
        }
    }

    /// The start from `first` on at which the task adds the least weighted overload above `target`, and that penalty.
    ///
    /// It looks at about `most` segments beyond the task's length. A tie is broken at random.
    pub fn best_start(
        &mut self,
        task: &Task,
        first: i64,
        target: i64,
        most: usize,
        random: &mut impl Rng,
    ) -> (f64, i64) {
        let rate =
            |segment: Segment| (segment.value + task.demand - target).clamp(0, task.demand) as f64 * segment.weight;
        let (mut last, mut beyond) = (task.latest_start(), 0);
        let mut point = (first, rate(self.at(first).1), 0.0);
        self.penalties.clear();
        self.penalties.push(point);
        for (&time, &segment) in self.segments.range((Excluded(first), Unbounded)) {
            self.work += 1;
            beyond += usize::from(time > first + task.length);
            if time >= task.deadline || beyond > most {
                last = last.min(time - task.length);
                break;
            } else if rate(segment) != point.1 {
                point = (time, rate(segment), point.2 + point.1 * (time - point.0) as f64);
                self.penalties.push(point);
            }
        }

        // The penalty is linear between the starts at which either end of the task meets a change of the rate.
        let points = &self.penalties;
        let until = |index: usize, time: i64| points[index].2 + points[index].1 * (time - points[index].0) as f64;
        let next = |index: usize| points.get(index + 1).map_or(i64::MAX, |point| point.0);
        let (mut start, mut left, mut right) = (first, 0, 0);
        let (mut best, mut ties) = ((f64::INFINITY, first), 0);
        loop {
            while next(left) <= start {
                left += 1;
            }
            while next(right) <= start + task.length {
                right += 1;
            }
            let penalty = until(right, start + task.length) - until(left, start);
            if penalty <= best.0 {
                ties = if penalty < best.0 { 1 } else { ties + 1 };
                if ties == 1 || random.random_range(0..ties) == 0 {
                    best = (penalty, start);
                }
            }
            if start == last {
                return best;
            }
            start = next(left).min(next(right) - task.length).min(last);
        }
    }
}
