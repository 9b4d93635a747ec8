//! Section 2.2: a subproblem, and the two that a guess turns it into.
//!
//! A subproblem must fill each inherited box with exactly its count of tasks, for no profit, and earns what else it
//! schedules within its interval. The root (Section 2.1) is the subproblem with no boxes.

use super::capacity;
use super::guess::Guess;
use super::task_box::{Class, TaskBox, TreeTask};
use super::tree::Interval;
use crate::model::Step;

/// A task or a box with its position in the trace.
#[derive(Clone, Copy, Debug)]
pub struct Numbered<T> {
    pub number: usize,
    pub item: T,
}

/// The positions in the trace of a guess's first box and first artificial task.
#[derive(Clone, Copy, Debug, Default)]
pub struct Numbering {
    pub first_box: usize,
    pub first_task: usize,
}

#[derive(Clone, Debug)]
pub struct Subproblem {
    pub interval: Interval,
    pub capacity: Vec<Step>,
    /// T′: the tasks released within the interval, in order of release.
    pub tasks: Vec<Numbered<TreeTask>>,
    /// B, each box with the count n_b that this subproblem owes. None has count 0.
    pub boxes: Vec<Numbered<TaskBox>>,
}

impl Subproblem {
    /// The left and the right subproblem. None if the guess's boxes exceed the capacity.
    pub fn split(&self, guess: &Guess, classes: &[Class], numbering: Numbering) -> Option<[Self; 2]> {
        let [left, right] = self.interval.halves();
        let capacity = self.capacity_under(guess, classes)?;
        let (early, late) = self.tasks.split_at(self.tasks.partition_point(|task| task.item.release < right.start));
        let artificial = numbered(numbering.first_task, guess.shapes().flat_map(|shape| shape.artificial_tasks()));
        let shares = |share: fn(usize, usize) -> usize| {
            let shared = self.boxes.iter().zip(&guess.left_counts).map(move |(&Numbered { number, item }, &left)| {
                Numbered { number, item: TaskBox { count: share(item.count, left), ..item } }
            });
            shared.filter(|inherited| inherited.item.count > 0)
        };
        Some([
            Self {
                interval: left,
                capacity: capacity::cut(&capacity, left),
                tasks: early.to_vec(),
                boxes: shares(|_, left| left).chain(numbered(numbering.first_box, guess.shapes())).collect(),
            },
            Self {
                interval: right,
                capacity: capacity::cut(&capacity, right),
                tasks: artificial.chain(late.iter().copied()).collect(),
                boxes: shares(|count, left| count - left).collect(),
            },
        ])
    }

    /// u′ less the guess's boxes. None if they exceed it.
    pub fn capacity_under(&self, guess: &Guess, classes: &[Class]) -> Option<Vec<Step>> {
        capacity::less(&self.capacity, guess.shapes().filter_map(|shape| shape.load(classes)))
    }

    /// What a leaf must fill: the inherited boxes, and those guessed for its own slot.
    pub fn boxes_with(&self, guess: &Guess, numbering: Numbering) -> Vec<Numbered<TaskBox>> {
        self.boxes.iter().copied().chain(numbered(numbering.first_box, guess.shapes())).collect()
    }

    /// The subproblem of a descendant, if nothing is guessed on the way and every count goes its way.
    pub fn narrowed(mut self, interval: Interval) -> Self {
        if interval != self.interval {
            self.tasks.retain(|task| interval.holds(task.item.release));
            self.capacity = capacity::cut(&self.capacity, interval);
            self.interval = interval;
        }
        self
    }
}

pub fn numbered<T>(first: usize, items: impl Iterator<Item = T>) -> impl Iterator<Item = Numbered<T>> {
    (first..).zip(items).map(|(number, item)| Numbered { number, item })
}
