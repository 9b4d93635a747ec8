//! Lists the ways in which one task can run within a subproblem, and the choice that each needs.
//!
//! While a class has at most K tasks, each can have a box of its own that is just large enough. A larger class may
//! have to share K lengths and K² boxes, so its tasks may also take those of their classmates.

use std::ops::Range;

use super::choices::Choice;
use super::partial::running_totals;
use crate::paper::recursion::task_box::TreeTask;
use crate::paper::recursion::tree::Interval;

/// The slots that a task holds when it starts at `start`. In the right half of its own level's interval it runs
/// in an artificial task's place, which must be longer by the gap between its deadline and that interval's end.
pub fn footprint(task: &TreeTask, start: i64) -> i64 {
    let own = Interval::around(task.release, task.deadline);
    task.length + if start >= own.middle() { own.end - task.deadline } else { 0 }
}

pub struct Lister<'a> {
    pub interval: Interval,
    pub starts: &'a [i64],
    pub groups: i64,
    /// Running totals of the starts with too little room for the class at hand.
    pub blocked: Vec<i64>,
    /// The result: each way's choice, and the starts that it covers.
    pub ways: Vec<(Choice, Range<usize>)>,
}

/// What the tasks of a large class may share.
pub struct Shared {
    lengths: Vec<i64>,
    /// The boxes' ends. Empty unless more than K² tasks can cross together.
    ends: Vec<i64>,
}

impl Lister<'_> {
    pub fn begin_class(&mut self, demand: i64, room: &[i64]) {
        running_totals(&mut self.blocked, room.iter().map(|&room| (room < demand).into()));
    }

    /// At least as many as one task has ways.
    pub fn most_ways(&self, shared: Option<&Shared>) -> usize {
        self.starts.len().saturating_mul(shared.map_or(1, |shared| 2 + shared.lengths.len() + shared.ends.len()))
    }

    /// Lists the ways that fit under the room.
    pub fn list(&mut self, task: &TreeTask, shared: Option<&Shared>) {
        let (middle, starts) = (self.interval.middle(), self.starts);
        for first in self.starts_of(task) {
            let (start, end) = (starts[first], starts[first] + footprint(task, starts[first]));
            let choice = match (task.release >= middle || end <= middle, start < middle) {
                (true, _) if !self.interval.is_leaf() => Choice::Stay,
                (false, false) => Choice::GoRight { length: end - start },
                _ => Choice::Cross { start, end },
            };
            self.add(choice, first, end);
        }
        if let Some(shared) = shared.filter(|_| task.release < middle) {
            self.list_shared(task, shared);
        }
    }

    fn list_shared(&mut self, task: &TreeTask, shared: &Shared) {
        let (interval, middle, starts) = (self.interval, self.interval.middle(), self.starts);
        let own_length = self.artificial_length(task).unwrap_or(i64::MAX);
        for (first, &start) in starts.iter().enumerate() {
            if start >= middle {
                for &length in
                    shared.lengths.iter().filter(|&&length| own_length < length && start + length <= interval.end)
                {
                    self.add(Choice::GoRight { length }, first, start + length);
                }
                continue;
            }
            let own_end = start.max(task.release) + task.length;
            if own_end > task.deadline {
                continue;
            }
            // A task that ends before the midpoint may take a box across it, and so spare the left half a length.
            let stretched = [middle + 1];
            let ends = if shared.ends.is_empty() && start >= task.release { &stretched[..] } else { &shared.ends };
            for &end in ends.iter().filter(|&&end| end > own_end || (end == own_end && start < task.release)) {
                self.add(Choice::Cross { start, end }, first, end);
            }
        }
    }

    pub fn shared<'t>(&self, class: impl Iterator<Item = &'t TreeTask>, demand: i64, room: &[i64]) -> Shared {
        let middle = self.interval.middle();
        let early: Vec<&TreeTask> = class.filter(|task| task.release < middle).collect();
        let mut lengths: Vec<i64> = early.iter().filter_map(|task| self.artificial_length(task)).collect();
        let room_to_cross =
            room[..self.starts.partition_point(|&start| start < middle)].last().map_or(0, |room| room / demand);
        let mut ends = Vec::new();
        if room_to_cross.min(early.len() as i64) > self.groups.saturating_mul(self.groups) {
            ends.push(middle + 1);
            for task in early {
                let starts = self.starts[self.starts_of(task)].iter().take_while(|&&start| start < middle);
                ends.extend(starts.map(|start| start + task.length).filter(|&end| end > middle));
            }
        }
        for values in [&mut lengths, &mut ends] {
            values.sort_unstable();
            values.dedup();
        }
        Shared { lengths, ends }
    }

    /// The shortest artificial task whose box the task fits.
    fn artificial_length(&self, task: &TreeTask) -> Option<i64> {
        Some(task.length + (self.interval.end - task.deadline).max(0))
            .filter(|&length| length <= self.interval.slots() / 2)
    }

    fn starts_of(&self, task: &TreeTask) -> Range<usize> {
        let latest = task.deadline.min(self.interval.end) - task.length;
        let first = self.starts.partition_point(|&start| start < task.release);
        first..self.starts.partition_point(|&start| start <= latest).max(first)
    }

    fn add(&mut self, choice: Choice, first: usize, end: i64) {
        let span = first..first + self.starts[first..].partition_point(|&start| start < end);
        if self.blocked[span.start] == self.blocked[span.end] {
            self.ways.push((choice, span));
        }
    }
}
