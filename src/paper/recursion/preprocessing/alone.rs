//! Which tasks fit when nothing else runs. The most profitable of them is Lemma 19's w*, so that needs no guess.
//!
//! Tasks are taken by falling demand while capacity steps open from the highest down. A segment tree over the
//! steps gives the longest row of open slots within a window.

use crate::model::{Instance, Step, Task};

/// For each task, whether some start keeps its window and the capacity.
pub fn fit_alone(instance: &Instance) -> Vec<bool> {
    let steps = instance.capacity.steps();
    let mut closed: Vec<usize> = (0..steps.len()).collect();
    closed.sort_by_key(|&step| steps[step].value);
    let mut order: Vec<usize> = (0..instance.tasks.len()).collect();
    order.sort_by_key(|&task| -instance.tasks[task].demand);

    let mut tree = OpenSlotsTree::new(steps);
    let mut fits = vec![false; order.len()];
    for position in order {
        let task = &instance.tasks[position];
        while let Some(step) = closed.pop_if(|step| steps[*step].value >= task.demand) {
            tree.open(step);
        }
        fits[position] = task.release <= task.latest_start()
            && (task.is_free() || tree.within(1, 0, tree.leaves, task).longest >= task.length);
    }
    fits
}

/// The open slots among `slots` in a row: at the start, at the end, and the most in a row anywhere.
#[derive(Clone, Copy, Default)]
struct OpenSlots {
    slots: i64,
    prefix: i64,
    suffix: i64,
    longest: i64,
}

impl OpenSlots {
    fn uniform(slots: i64, is_open: bool) -> Self {
        let open = if is_open { slots } else { 0 };
        Self { slots, prefix: open, suffix: open, longest: open }
    }

    fn then(self, next: Self) -> Self {
        Self {
            slots: self.slots + next.slots,
            prefix: self.prefix + if self.prefix == self.slots { next.prefix } else { 0 },
            suffix: next.suffix + if next.suffix == next.slots { self.suffix } else { 0 },
            longest: self.longest.max(next.longest).max(self.suffix + next.prefix),
        }
    }
}

struct OpenSlotsTree<'a> {
    steps: &'a [Step],
    leaves: usize,
    nodes: Vec<OpenSlots>,
}

impl<'a> OpenSlotsTree<'a> {
    fn new(steps: &'a [Step]) -> Self {
        let leaves = steps.len().next_power_of_two();
        let mut nodes = vec![OpenSlots::default(); 2 * leaves];
        for (node, step) in nodes[leaves..].iter_mut().zip(steps) {
            *node = OpenSlots::uniform(step.end - step.start, false);
        }
        for node in (1..leaves).rev() {
            nodes[node] = nodes[2 * node].then(nodes[2 * node + 1]);
        }
        Self { steps, leaves, nodes }
    }

    fn open(&mut self, step: usize) {
        let mut node = self.leaves + step;
        self.nodes[node] = OpenSlots::uniform(self.nodes[node].slots, true);
        while node > 1 {
            node /= 2;
            self.nodes[node] = self.nodes[2 * node].then(self.nodes[2 * node + 1]);
        }
    }

    /// The part in the task's window of `node`, which covers `count` steps from `first`.
    fn within(&self, node: usize, first: usize, count: usize, task: &Task) -> OpenSlots {
        let Some(&Step { start, .. }) = self.steps.get(first) else { return OpenSlots::default() };
        let whole = self.nodes[node];
        let overlap = (start + whole.slots).min(task.deadline) - start.max(task.release);
        if overlap == whole.slots {
            whole
        } else if overlap <= 0 || count == 1 {
            OpenSlots::uniform(overlap.max(0), whole.longest > 0)
        } else {
            let half = count / 2;
            self.within(2 * node, first, half, task).then(self.within(2 * node + 1, first + half, half, task))
        }
    }
}
