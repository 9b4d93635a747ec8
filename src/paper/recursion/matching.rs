//! Lemma 6: the b-matching that gives every box exactly its count of tasks.
//!
//! Classes are independent. Within one, tasks are offered in order and an augmenting path finds a place for each if
//! it can, so the earlier tasks are the ones that get in. A crowded leaf first gets a sweep, which leaves the
//! augmenting paths little or nothing to do.

use std::collections::{BTreeSet, VecDeque};

use super::subproblem::Numbered;
use super::task_box::{TaskBox, TreeTask};

/// Above this many pairs of a task and a box, a class is swept first.
const CROWDED: usize = 1 << 16;

/// Pairs of a task's number and its box's number, or None if some box cannot be filled.
/// All tasks are released in one slot; earlier ones are preferred.
pub fn fill_boxes(tasks: &[Numbered<TreeTask>], boxes: &[Numbered<TaskBox>]) -> Option<Vec<(usize, usize)>> {
    let (mut tasks, mut boxes) = (tasks.to_vec(), boxes.to_vec());
    tasks.sort_by_key(|task| task.item.class);
    boxes.sort_by_key(|shape| shape.item.class);
    let mut pairs = Vec::new();
    for boxes in boxes.chunk_by(|a, b| a.item.class == b.item.class) {
        let class = boxes[0].item.class;
        let tasks = &tasks[tasks.partition_point(|task| task.item.class < class)..];
        let tasks = &tasks[..tasks.partition_point(|task| task.item.class == class)];
        let mut matching = Matching::new(boxes.iter().map(|shape| shape.item.count));
        let mut waiting: Vec<_> = tasks.to_vec();
        if tasks.len().saturating_mul(boxes.len()) > CROWDED {
            waiting = sweep(&mut matching, boxes, waiting);
        }
        for task in waiting {
            matching.offer(task, |task, index| boxes[index].item.fits(&task.item));
        }
        if matching.missing() > 0 {
            return None;
        }
        for (shape, held) in boxes.iter().zip(&matching.held) {
            pairs.extend(held.iter().map(|task| (task.number, shape.number)));
        }
    }
    Some(pairs)
}

/// Boxes, and the tasks that they hold so far.
#[derive(Clone, Debug)]
pub struct Matching<T> {
    counts: Vec<usize>,
    pub held: Vec<Vec<T>>,
    /// Full boxes from which no path leads to one that is not. They stay so.
    sealed: Vec<bool>,
    missing: usize,
}

impl<T: Copy> Matching<T> {
    /// Empty boxes that need these counts of tasks.
    pub fn new(counts: impl IntoIterator<Item = usize>) -> Self {
        let counts: Vec<usize> = counts.into_iter().collect();
        let missing = counts.iter().sum();
        Self { held: vec![Vec::new(); counts.len()], sealed: vec![false; counts.len()], counts, missing }
    }

    /// How many more tasks the boxes need.
    pub fn missing(&self) -> usize {
        self.missing
    }

    /// Puts the task into a box if that is possible by moving others between boxes. `fits` says whether a task fits
    /// the box at a position, and is the same for every offer.
    pub fn offer(&mut self, task: T, fits: impl Fn(&T, usize) -> bool) -> bool {
        if self.missing == 0 {
            return false;
        }
        // For each box reached, the task that would move in: its box and position, or None for the new task.
        let mut mover: Vec<Option<(usize, usize)>> = vec![None; self.counts.len()];
        let mut reached = self.sealed.clone();
        // The tasks that may move: the new one, then those of each full box that is reached.
        let mut queue = VecDeque::from([None]);
        while let Some(source) = queue.pop_front() {
            let movable = source.map_or(std::slice::from_ref(&task), |source: usize| &self.held[source]);
            for (place, moving) in movable.iter().enumerate() {
                for (index, &count) in self.counts.iter().enumerate() {
                    if reached[index] || !fits(moving, index) {
                        continue;
                    }
                    reached[index] = true;
                    mover[index] = source.map(|source| (source, place));
                    if self.held[index].len() < count {
                        self.shift_into(index, &mover, task);
                        return true;
                    }
                    queue.push_back(Some(index));
                }
            }
        }
        self.sealed = reached;
        false
    }

    /// Moves each task of an augmenting path one box on, from the box that is not full back to the new task.
    fn shift_into(&mut self, mut target: usize, mover: &[Option<(usize, usize)>], task: T) {
        while let Some((source, place)) = mover[target] {
            let moved = self.held[source].swap_remove(place);
            self.held[target].push(moved);
            target = source;
        }
        self.held[target].push(task);
        self.missing -= 1;
    }
}

/// Fills boxes greedily and returns the tasks that are left.
///
/// With one release for all, a task fits if it is short enough and may start late enough. So boxes are taken by
/// falling start, and each takes the longest tasks that fit. Only the ban on older boxes can make this miss.
fn sweep(
    matching: &mut Matching<Numbered<TreeTask>>,
    boxes: &[Numbered<TaskBox>],
    mut tasks: Vec<Numbered<TreeTask>>,
) -> Vec<Numbered<TreeTask>> {
    let release = tasks[0].item.release;
    let age = tasks.iter().find(|task| task.item.artificial).map_or(0, |task| task.item.deadline - release);
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    order.sort_by_key(|&index| -boxes[index].item.start);
    tasks.sort_by_key(|task| task.item.length - task.item.deadline);
    let mut used = vec![false; tasks.len()];
    for older in [true, false] {
        let mut waiting = (0..tasks.len()).filter(|&task| !(older && tasks[task].item.artificial)).peekable();
        let mut ready = BTreeSet::new();
        for &index in order.iter().filter(|&&index| (boxes[index].item.owner.slots() > age) == older) {
            let shape = boxes[index].item;
            let start = shape.start.max(release);
            while let Some(task) = waiting.next_if(|&task| tasks[task].item.deadline - tasks[task].item.length >= start)
            {
                ready.extend((!used[task]).then_some((tasks[task].item.length, task)));
            }
            while matching.held[index].len() < shape.count
                && let Some(&(length, task)) = ready.range(..=(shape.end - start, usize::MAX)).next_back()
            {
                ready.remove(&(length, task));
                used[task] = true;
                matching.held[index].push(tasks[task]);
                matching.missing -= 1;
            }
        }
    }
    tasks.into_iter().zip(used).filter(|&(_, used)| !used).map(|(task, _)| task).collect()
}
