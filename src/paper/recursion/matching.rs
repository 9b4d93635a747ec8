//! Lemma 6: the b-matching that gives every box exactly its count of tasks.
//!
//! Classes are independent. Within one, tasks are offered in order and an augmenting path makes room for each if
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
        let mut matching = Matching::new(boxes.iter().map(|shape| shape.item).collect());
        let mut waiting: Vec<_> = tasks.to_vec();
        if tasks.len().saturating_mul(boxes.len()) > CROWDED {
            waiting = matching.sweep(waiting);
        }
        for task in waiting {
            matching.offer(task);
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
pub struct Matching {
    boxes: Vec<TaskBox>,
    pub held: Vec<Vec<Numbered<TreeTask>>>,
    /// Full boxes from which no path leads to one with room. They stay so.
    sealed: Vec<bool>,
    missing: usize,
}

impl Matching {
    pub fn new(boxes: Vec<TaskBox>) -> Self {
        let missing = boxes.iter().map(|shape| shape.count).sum();
        Self { held: vec![Vec::new(); boxes.len()], sealed: vec![false; boxes.len()], boxes, missing }
    }

    /// How many more tasks the boxes need.
    pub fn missing(&self) -> usize {
        self.missing
    }

    /// Puts the task into a box if that is possible by moving others between boxes.
    pub fn offer(&mut self, task: Numbered<TreeTask>) -> bool {
        if self.missing == 0 {
            return false;
        }
        // For each box reached, the task that would move in: its box and position, or None for the new task.
        let mut mover: Vec<Option<(usize, usize)>> = vec![None; self.boxes.len()];
        let mut reached = self.sealed.clone();
        let mut queue = VecDeque::from([(task.item, None)]);
        while let Some((moving, from)) = queue.pop_front() {
            for (index, shape) in self.boxes.iter().enumerate() {
                if reached[index] || !shape.fits(&moving) {
                    continue;
                }
                reached[index] = true;
                mover[index] = from;
                if self.held[index].len() < shape.count {
                    self.shift_into(index, &mover, task);
                    return true;
                }
                queue
                    .extend(self.held[index].iter().enumerate().map(|(place, held)| (held.item, Some((index, place)))));
            }
        }
        self.sealed = reached;
        false
    }

    /// Moves each task of an augmenting path one box on, from the box with room back to the new task.
    fn shift_into(&mut self, mut target: usize, mover: &[Option<(usize, usize)>], task: Numbered<TreeTask>) {
        while let Some((source, place)) = mover[target] {
            let moved = self.held[source].swap_remove(place);
            self.held[target].push(moved);
            target = source;
        }
        self.held[target].push(task);
        self.missing -= 1;
    }

    /// Fills boxes greedily and returns the tasks that are left.
    ///
    /// With one release for all, a task fits if it is short enough and may start late enough. So boxes are taken by
    /// falling start, and each takes the longest tasks that fit. Only the ban on older boxes can make this miss.
    fn sweep(&mut self, mut tasks: Vec<Numbered<TreeTask>>) -> Vec<Numbered<TreeTask>> {
        let release = tasks[0].item.release;
        let age = tasks.iter().find(|task| task.item.artificial).map_or(0, |task| task.item.deadline - release);
        let mut order: Vec<usize> = (0..self.boxes.len()).collect();
        order.sort_by_key(|&index| -self.boxes[index].start);
        tasks.sort_by_key(|task| task.item.length - task.item.deadline);
        let mut used = vec![false; tasks.len()];
        for older in [true, false] {
            let mut waiting = (0..tasks.len()).filter(|&task| !(older && tasks[task].item.artificial)).peekable();
            let mut ready = BTreeSet::new();
            for &index in order.iter().filter(|&&index| (self.boxes[index].owner.slots() > age) == older) {
                let shape = self.boxes[index];
                let start = shape.start.max(release);
                while let Some(task) =
                    waiting.next_if(|&task| tasks[task].item.deadline - tasks[task].item.length >= start)
                {
                    ready.extend((!used[task]).then_some((tasks[task].item.length, task)));
                }
                while self.held[index].len() < shape.count
                    && let Some(&(length, task)) = ready.range(..=(shape.end - start, usize::MAX)).next_back()
                {
                    ready.remove(&(length, task));
                    used[task] = true;
                    self.held[index].push(tasks[task]);
                    self.missing -= 1;
                }
            }
        }
        tasks.into_iter().zip(used).filter(|&(_, used)| !used).map(|(task, _)| task).collect()
    }
}
