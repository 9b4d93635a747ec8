//! From the user's time to the tree's and back.
//!
//! The path is padded with empty slots to a power of two. The paper assumes "without loss of generality" that the
//! right halves of the windows hold the smaller share of the optimum; a program has to try the mirror image too.
//! It is mirrored after padding, so that both orientations cut at the same midpoints.

use serde::{Deserialize, Serialize};

use super::tree::Interval;
use crate::model::{Step, Task};

/// The direction in which the tree's time runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Orientation {
    Forward,
    Mirrored,
}

/// The slots `[origin, origin + slots)` of the user's time, followed by padding up to `size`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Path {
    pub origin: i64,
    pub slots: i64,
    /// The slots of the root: a power of two.
    pub size: i64,
    /// Theorem 3: all windows are identical, so the padded path is doubled and every window spans it.
    pub doubled: bool,
}

impl Path {
    /// The path for `tasks`, each of which fits somewhere in the capacity's `span`.
    pub(super) fn new(span: (i64, i64), tasks: impl Iterator<Item = Task>) -> Self {
        let mut windows = tasks.map(|task| (task.release.max(span.0), task.deadline.min(span.1)));
        let common = windows.next().filter(|&first| windows.all(|window| window == first));
        let (start, end) = common.unwrap_or(span);
        let padded = (end - start).cast_unsigned().next_power_of_two().cast_signed();
        let doubled = common.is_some();
        Self { origin: start, slots: end - start, size: if doubled { 2 * padded } else { padded }, doubled }
    }

    pub fn root(&self) -> Interval {
        Interval { start: 0, end: self.size }
    }

    /// On a doubled path every schedule is left-constrained, so one orientation is enough.
    pub fn orientations(&self) -> &'static [Orientation] {
        if self.doubled { &[Orientation::Forward] } else { &[Orientation::Forward, Orientation::Mirrored] }
    }

    /// The user's `[start, end)` in the tree's time.
    pub fn to_tree(self, orientation: Orientation, start: i64, end: i64) -> (i64, i64) {
        self.oriented(orientation, start - self.origin, end - self.origin)
    }

    /// The tree's `[start, end)` in the user's time.
    pub fn to_user(self, orientation: Orientation, start: i64, end: i64) -> (i64, i64) {
        let (start, end) = self.oriented(orientation, start, end);
        (start + self.origin, end + self.origin)
    }

    fn oriented(self, orientation: Orientation, start: i64, end: i64) -> (i64, i64) {
        match orientation {
            Orientation::Forward => (start, end),
            Orientation::Mirrored => (self.size - end, self.size - start),
        }
    }

    /// The window of a task that fits on the path, in the tree's time.
    pub(super) fn window(&self, orientation: Orientation, task: &Task) -> (i64, i64) {
        if self.doubled {
            return (0, self.size);
        }
        self.to_tree(orientation, task.release.max(self.origin), task.deadline.min(self.origin + self.slots))
    }

    /// The task with only its left-constrained starts: those before the midpoint of its own level.
    pub(super) fn left_constrained(&self, orientation: Orientation, task: &Task) -> Task {
        let (release, deadline) = self.window(orientation, task);
        let own = Interval::around(release, deadline);
        if self.doubled || own.is_leaf() {
            return *task;
        }
        let (release, deadline) = self.to_user(orientation, release, deadline.min(own.middle() - 1 + task.length));
        Task { release, deadline, ..*task }
    }

    /// The steps of a capacity that lie on the path, with the padding, in the tree's time and order.
    pub(super) fn steps(&self, orientation: Orientation, on_path: impl Iterator<Item = Step>) -> Vec<Step> {
        let padding = Step { start: self.origin + self.slots, end: self.origin + self.size, value: 0 };
        let in_tree = |step: Step| {
            let (start, end) = self.to_tree(orientation, step.start, step.end);
            Step { start, end, ..step }
        };
        let mut steps: Vec<Step> = on_path.chain([padding]).filter(|step| step.start < step.end).map(in_tree).collect();
        if orientation == Orientation::Mirrored {
            steps.reverse();
        }
        steps
    }
}
