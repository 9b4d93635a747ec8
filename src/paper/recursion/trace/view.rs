//! Any subproblem of the winning branch, worked out from the run.
//!
//! A task only travels towards the leaf of its release. So a subproblem's tasks are those released in its interval,
//! and its count for a box is the number of that box's fillers released there.

use super::run::{Node, Run};
use crate::model::{Profile, Step};
use crate::paper::recursion::task_box::Class;
use crate::paper::recursion::tree::Interval;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubproblemView {
    /// What the boxes above leave of the capacity.
    pub capacity: Profile,
    /// Positions in the run: the artificial tasks, then the real ones.
    pub tasks: Vec<usize>,
    /// The boxes from above that it must fill, oldest first.
    pub inherited: Vec<Inherited>,
    /// w(Q_I), in rounded profits.
    pub profit: i64,
}

/// A subproblem's share of a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inherited {
    /// The box's position in the run.
    pub number: usize,
    /// n_b.
    pub count: usize,
    /// n_b^L: how much of the count the left half takes on. 0 in a leaf.
    pub left: usize,
}

impl Run {
    /// The nodes of `interval` and all below it.
    pub fn nodes_within(&self, interval: Interval) -> &[Node] {
        let is_earlier = |node: &Node| (node.interval.start, -node.interval.end) < (interval.start, -interval.end);
        let nodes = &self.nodes[self.nodes.partition_point(is_earlier)..];
        &nodes[..nodes.partition_point(|node| node.interval.start < interval.end)]
    }

    /// The node of exactly this interval, if the trace has one.
    pub fn node(&self, interval: Interval) -> Option<&Node> {
        self.nodes_within(interval).first().filter(|node| node.interval == interval)
    }

    /// The subproblem of any interval of the tree, in time proportional to the boxes above it and its own size.
    pub fn subproblem(&self, classes: &[Class], interval: Interval) -> SubproblemView {
        let mut capacity: Vec<Step> = self.capacity.within(interval.start, interval.end).collect();
        let (mut tasks, mut inherited) = (Vec::new(), Vec::new());
        let mut above = Interval { start: 0, end: self.capacity.span().map_or(1, |(_, end)| end) };
        while above.slots() > interval.slots() {
            for number in self.node(above).map_or(0..0, |node| node.boxes.clone()) {
                let traced = &self.boxes[number];
                capacity.extend(traced.shape.load(classes).map(|Step { start, end, value }| Step {
                    start: start.max(interval.start),
                    end: end.min(interval.end),
                    value: -value,
                }));
                if above.middle() == interval.start {
                    tasks.extend(traced.artificial.clone());
                }
                let before = |time| traced.fillers.partition_point(|&task| self.tasks[task].task.release < time);
                let [start, middle, end] = [interval.start, interval.middle(), interval.end].map(before);
                inherited.extend((start < end).then_some(Inherited {
                    number,
                    count: end - start,
                    left: middle - start,
                }));
            }
            above = above.halves()[usize::from(interval.start >= above.middle())];
        }
        let before = |time| self.tasks.partition_point(|traced| !traced.task.artificial && traced.task.release < time);
        tasks.extend(before(interval.start)..before(interval.end));
        let profit = self.nodes_within(interval).first().map_or(0, |node| node.profit);
        SubproblemView { capacity: Profile::sum_of(capacity), tasks, inherited, profit }
    }
}
