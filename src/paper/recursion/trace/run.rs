//! The winning branch of one recursion. Tasks and boxes name each other by their positions in the run.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::model::{Placement, Profile};
use crate::paper::recursion::guess::{Dropped, GuidePlacement};
use crate::paper::recursion::path::{Orientation, Path};
use crate::paper::recursion::source::{Counts, Guesses};
use crate::paper::recursion::task_box::{TaskBox, TreeTask};
use crate::paper::recursion::tree::Interval;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub orientation: Orientation,
    /// Where this branch's guesses came from. Guided, in a search of all, if that found nothing better.
    pub guesses: Guesses,
    /// The root's capacity: grown with the demands, and 0 in the padding.
    pub capacity: Profile,
    /// The real tasks in order of release, then the artificial ones in order of birth.
    pub tasks: Vec<TracedTask>,
    /// In the order of their nodes.
    pub boxes: Vec<TracedBox>,
    /// Parents before children, left before right. An interval at which nothing is guessed and only one half has
    /// work may be missing; one in which nothing happens at all is.
    pub nodes: Vec<Node>,
    /// The left-constrained schedule behind guided guesses.
    pub guide: Vec<GuidePlacement>,
    /// Whether that schedule was searched for separately, and is not just part of the trace's guide.
    pub has_own_guide: bool,
    /// Whether time ran out before that schedule was followed to its end.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_cut_short: bool,
    /// What the recursion counts: the classes' profits.
    pub rounded_profit: i64,
    /// The true profits of the same tasks.
    pub profit: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    /// The task's position in the instance.
    Real(usize),
    /// The replacement box with which it was born.
    Artificial(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TracedTask {
    pub task: TreeTask,
    pub origin: Origin,
    /// The box to which the leaf of its release matched it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fills: Option<usize>,
    /// Set on the way up by the owner of that box. None in a replacement box whose artificial task found no place.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<i64>,
    /// For a scheduled artificial task, f: the task that takes its start.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replaced_by: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TracedBox {
    pub shape: TaskBox,
    /// With guided guesses, the guide's tasks from which it was made: the load under a crossing box, or the
    /// lengths that a replacement box rounds up.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stands_for: Vec<GuidePlacement>,
    /// The artificial tasks of a replacement box. Empty for other kinds.
    pub artificial: Range<usize>,
    /// The `shape.count` tasks matched to it, in order of release.
    pub fillers: Vec<usize>,
}

/// A subproblem of the winning branch.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    pub interval: Interval,
    /// w(Q_I), in rounded profits.
    pub profit: i64,
    /// The boxes guessed here.
    pub boxes: Range<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dropped: Vec<Dropped>,
    pub counts: Counts,
    /// The best other guesses, by falling profit.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub losers: Vec<Loser>,
    /// Whether the search for those ran to its end, or was only a short one.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub losers_complete: bool,
}

/// A guess that did not win, and the rounded profit that the subproblem earns with it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loser {
    pub boxes: Vec<TaskBox>,
    /// n_b^L for each inherited box, oldest first. Version 1 did not keep them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub left_counts: Vec<usize>,
    pub profit: i64,
}

impl TracedTask {
    pub(in crate::paper::recursion) fn new(task: TreeTask, origin: Origin) -> Self {
        Self { task, origin, fills: None, start: None, replaced_by: None }
    }

    /// The position in the instance, unless the task is artificial.
    pub fn real(&self) -> Option<usize> {
        match self.origin {
            Origin::Real(task) => Some(task),
            Origin::Artificial(_) => None,
        }
    }
}

impl Run {
    /// The scheduled real tasks, in the user's time.
    pub fn placements<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = Placement> + 'a {
        self.tasks.iter().filter_map(|traced| {
            let (start, _) = path.to_user(self.orientation, traced.start?, traced.start? + traced.task.length);
            Some(Placement { task: traced.real()?, start })
        })
    }
}
