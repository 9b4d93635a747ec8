//! What one task could do in a subproblem: its *choices*, and under each the *ways* in which it would take capacity.
//!
//! Most of the m²n boxes are useless. Take a best solution and shrink each box to the tasks that ended up in it: that
//! frees capacity and loses nothing. So only those boxes and lengths are listed that cannot shrink without losing a
//! task. While a class has at most K tasks, each can have its own. A larger class may have to share K lengths and K²
//! boxes, so its tasks may also take those of the others.

use std::ops::Range;

use crate::paper::recursion::task_box::TreeTask;
use crate::paper::recursion::tree::Interval;

/// A way is listed again at each level, and copied into each partial guess that waits.
pub const BYTES_PER_WAY: usize = 32 * size_of::<Way>();

/// A part that a task can play. Those in which it runs come last, from `Stay` on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Choice {
    /// Fill the inherited box at `position`, for the half that holds the task's release.
    Fill { position: usize, is_right: bool },
    /// Do nothing.
    Idle,
    /// Run within the half that holds the release. The guess does not tell this from `Idle`.
    Stay,
    /// Fill a box of B̄, or run in a leaf's slot.
    Cross { start: i64, end: i64 },
    /// Fill a box of B̃, and so take the place of an artificial task of this length.
    GoRight { length: i64 },
}

/// One way for a task to end up under one of its choices.
#[derive(Clone, Copy, Debug)]
pub struct Way {
    /// The position of the task's kind in the subproblem's list.
    pub kind: u32,
    /// The position of the choice in the subproblem's list.
    pub choice: u32,
    /// It takes capacity at the starts `first..last` of the subproblem. If at none, the task earns nothing.
    pub first: u32,
    pub last: u32,
}

impl Way {
    pub fn runs(&self) -> bool {
        self.first < self.last
    }

    pub fn span(&self) -> Range<usize> {
        self.first as usize..self.last as usize
    }
}

pub fn by_kind(ways: &[Way]) -> impl Iterator<Item = &[Way]> {
    ways.chunk_by(|a, b| a.kind == b.kind)
}

/// The starts that a task covers whichever of its ways it goes. Often none.
pub fn certain_span(ways: &[Way]) -> Range<usize> {
    let (first, last) =
        ways.iter().fold((0, u32::MAX), |(first, last), way| (way.first.max(first), way.last.min(last)));
    first.min(last) as usize..last as usize
}

/// From the first start that one of a task's ways covers to the last.
pub fn reach(ways: &[Way]) -> Range<usize> {
    let running = ways.iter().filter(|way| way.runs());
    let (first, last) = running.fold((u32::MAX, 0), |(first, last), way| (way.first.min(first), way.last.max(last)));
    first.min(last) as usize..last as usize
}

/// Fills `totals` with the sums of the first 0, 1, 2, … values, so that the sum over a span is one subtraction.
pub fn running_totals<T: Copy + Default + std::ops::AddAssign>(totals: &mut Vec<T>, values: impl Iterator<Item = T>) {
    let mut total = T::default();
    totals.clear();
    totals.push(total);
    totals.extend(values.map(|value| {
        total += value;
        total
    }));
}

/// The slots that a task holds when it starts at `start`. In the right half of its own level's interval it runs
/// in an artificial task's place, which must be longer by the gap between its deadline and that interval's end.
pub fn footprint(task: &TreeTask, start: i64) -> i64 {
    let own = Interval::around(task.release, task.deadline);
    task.length + if start >= own.middle() { own.end - task.deadline } else { 0 }
}

/// The lengths and boxes that the tasks of a class of more than K may share.
pub struct Shared {
    lengths: Vec<i64>,
    /// Each box's first start and its end. None if at most K² tasks can cross together, and so need not share.
    boxes: Option<Vec<(usize, i64)>>,
}

/// Lists the ways in which a task can run.
pub struct Lister<'a> {
    pub interval: Interval,
    pub starts: &'a [i64],
    /// Running totals of the starts with too little capacity for the class at hand.
    pub blocked: Vec<i64>,
}

impl Lister<'_> {
    pub fn begin_class(&mut self, demand: i64, capacity: &[i64]) {
        running_totals(&mut self.blocked, capacity.iter().map(|&capacity| (capacity < demand).into()));
    }

    /// At least as many as one task has ways.
    pub fn most_ways(&self, shared: Option<&Shared>) -> usize {
        let boxes = shared.and_then(|shared| shared.boxes.as_ref()).map_or(0, Vec::len);
        self.starts.len().saturating_mul(shared.map_or(1, |shared| 2 + shared.lengths.len())).saturating_add(boxes)
    }

    /// Gives `add` each choice and span with which the task fits under the capacity. Some may come twice.
    pub fn list(&self, task: &TreeTask, shared: Option<&Shared>, mut add: impl FnMut(Choice, Range<usize>)) {
        let (middle, starts) = (self.interval.middle(), self.starts);
        let mut add = |choice, first: usize, end| {
            let span = first..first + starts[first..].partition_point(|&start| start < end);
            if self.blocked[span.start] == self.blocked[span.end] {
                add(choice, span);
            }
        };
        for first in self.starts_of(task) {
            let (start, end) = (starts[first], starts[first] + footprint(task, starts[first]));
            let choice = match (task.release >= middle || end <= middle, start < middle) {
                (true, _) if !self.interval.is_leaf() => Choice::Stay,
                (false, false) => Choice::GoRight { length: end - start },
                _ => Choice::Cross { start, end },
            };
            add(choice, first, end);
        }

        let Some(shared) = shared.filter(|_| task.release < middle) else { return };
        let own_length = self.artificial_length(task).unwrap_or(i64::MAX);
        for &length in shared.lengths.iter().filter(|&&length| own_length < length) {
            let places =
                (self.left_starts()..starts.len()).filter(|&first| starts[first] + length <= self.interval.end);
            places.for_each(|first| add(Choice::GoRight { length }, first, starts[first] + length));
        }
        // Even a task that ends before the midpoint may take a box across it, and so spare the left half a length.
        let own_boxes = if shared.boxes.is_none() { self.tight_boxes(&[*task]) } else { Vec::new() };
        for &(first, end) in shared.boxes.as_ref().unwrap_or(&own_boxes) {
            if self.least_end(task, first) <= end {
                add(Choice::Cross { start: starts[first], end }, first, end);
            }
        }
    }

    /// What the tasks of a class may share, of which those in `early` are released in the left half.
    pub fn shared(&self, early: &[TreeTask], must_share_boxes: bool) -> Shared {
        let mut lengths: Vec<i64> = early.iter().filter_map(|task| self.artificial_length(task)).collect();
        lengths.sort_unstable();
        lengths.dedup();
        Shared { lengths, boxes: must_share_boxes.then(|| self.tight_boxes(early)) }
    }

    /// How many of the starts lie in the left half.
    pub fn left_starts(&self) -> usize {
        self.starts.partition_point(|&start| start < self.interval.middle())
    }

    /// The boxes across the midpoint that can neither start later nor end earlier and still fit the same of `tasks`.
    fn tight_boxes(&self, tasks: &[TreeTask]) -> Vec<(usize, i64)> {
        let mut boxes = Vec::new();
        let mut ends: Vec<(i64, i64)> = Vec::new();
        for first in 0..self.left_starts() {
            ends.clear();
            ends.extend(tasks.iter().map(|task| (self.least_end(task, first), self.least_end(task, first + 1))));
            ends.retain(|&(end, _)| end <= self.interval.end);
            ends.sort_unstable();
            let mut needed_from_next_start = 0;
            for equal in ends.chunk_by(|a, b| a.0 == b.0) {
                let (end, from_next_start) = equal[equal.len() - 1];
                needed_from_next_start = from_next_start.max(needed_from_next_start);
                boxes.extend((end < needed_from_next_start).then_some((first, end)));
            }
        }
        boxes
    }

    /// The end of the shortest box from the start `first` across the midpoint that fits the task, or else `i64::MAX`.
    fn least_end(&self, task: &TreeTask, first: usize) -> i64 {
        let middle = self.interval.middle();
        let start = self.starts.get(first).filter(|&&start| start < middle);
        let end = start.map(|&start| start.max(task.release) + task.length).filter(|&end| end <= task.deadline);
        end.map_or(i64::MAX, |end| end.max(middle + 1))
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
}
