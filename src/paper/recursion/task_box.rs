//! Classes, tasks and boxes: what subproblems and guesses are made of.

use serde::{Deserialize, Serialize};

use super::tree::Interval;
use crate::model::Step;

/// The rounded demand and profit that the tasks of a set T_{w,d} share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Class {
    pub demand: i64,
    pub profit: i64,
}

/// A real or artificial task, in the tree's time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct TreeTask {
    pub class: usize,
    pub length: i64,
    pub release: i64,
    pub deadline: i64,
    /// An artificial task's window is the right half that it was sent to.
    pub artificial: bool,
}

/// What a box is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum BoxKind {
    /// B̄: capacity held across a midpoint (Lemma 5).
    Crossing,
    /// B̃: holds no capacity. It keeps tasks spare to replace `count` artificial tasks as long as itself (Lemma 7).
    Replacement,
    /// Capacity held in a leaf's one slot (Lemma 6).
    Slot,
}

/// Capacity during `[start, end)` for `count` tasks of one class, one above the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TaskBox {
    pub kind: BoxKind,
    /// The interval of the subproblem that guessed it.
    pub owner: Interval,
    pub class: usize,
    pub start: i64,
    pub end: i64,
    pub count: usize,
}

impl TaskBox {
    /// Whether the task fits. Unlike in the paper, an artificial task never fits a box older than itself:
    /// nothing would replace it there.
    pub fn fits(&self, task: &TreeTask) -> bool {
        task.class == self.class
            && task.deadline.min(self.end) - task.release.max(self.start) >= task.length
            && (!task.artificial || self.owner.slots() <= task.deadline - task.release)
    }

    /// The capacity that the box holds.
    pub fn load(&self, classes: &[Class]) -> Option<Step> {
        let value = classes[self.class].demand * self.count as i64;
        (self.kind != BoxKind::Replacement).then_some(Step { start: self.start, end: self.end, value })
    }

    /// The artificial tasks that come with the box.
    pub fn artificial_tasks(&self) -> impl Iterator<Item = TreeTask> + use<> {
        let (release, deadline) = (self.owner.middle(), self.owner.end);
        let task = TreeTask { class: self.class, length: self.end - self.start, release, deadline, artificial: true };
        std::iter::repeat_n(task, if self.kind == BoxKind::Replacement { self.count } else { 0 })
    }
}
