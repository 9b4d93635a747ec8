//! Best-first search for the cheapest set of tasks that hits every known conflict.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::conflict::{Conflict, MOST_TASKS};
use crate::search::work::STEP;

/// Costs are split between conflicts in units of profit ÷ 2 to this power.
const SHIFT: u32 = 40;
/// The memory budget: about 80 MB.
const MOST_NODES: usize = 1 << 20;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct TaskSet([u64; MOST_TASKS.div_ceil(64)]);

impl TaskSet {
    fn holds(&self, task: usize) -> bool {
        self.0[task / 64] >> (task % 64) & 1 == 1
    }

    fn with(mut self, task: usize) -> Self {
        self.0[task / 64] |= 1 << (task % 64);
        self
    }
}

/// The hitting sets that leave out some tasks and keep some others. The least bound goes first, then the deepest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    least_cost: Reverse<i64>,
    cost: i64,
    left_out: TaskSet,
    decided: TaskSet,
}

pub struct CheapestHittingSet {
    profits: Vec<i64>,
    /// The tasks of each required job, of which one must be kept.
    required: Vec<Vec<usize>>,
    /// The smallest first.
    conflicts: Vec<Conflict>,
    nodes: BinaryHeap<Node>,
    /// Scratch: the part of each task's cost that no conflict has claimed, and one conflict's open tasks.
    unclaimed: Vec<i128>,
    open: Vec<(f32, usize, i64)>,
    work: usize,
}

impl CheapestHittingSet {
    pub fn new(profits: Vec<i64>, required: Vec<Vec<usize>>) -> Self {
        let kept = required.iter().filter(|job| job.len() == 1).fold(TaskSet::default(), |kept, job| kept.with(job[0]));
        Self {
            profits,
            required,
            conflicts: Vec::new(),
            nodes: [Node { decided: kept, ..Node::default() }].into(),
            unclaimed: Vec::new(),
            open: Vec::new(),
            work: 0,
        }
    }

    pub fn learn(&mut self, conflict: Conflict) {
        let position = self.conflicts.partition_point(|other| other.amounts.len() <= conflict.amounts.len());
        self.conflicts.insert(position, conflict);
    }

    /// No hitting set costs less, apart from those that were too dear to keep.
    pub fn least_cost(&self) -> i64 {
        self.nodes.peek().map_or(i64::MAX, |node| node.least_cost.0)
    }

    pub fn is_full(&self) -> bool {
        self.nodes.len() >= MOST_NODES
    }

    /// Searches among hitting sets cheaper than `too_dear`. Returns the work done and, once the cheapest
    /// is found, the tasks that it keeps. It stays the cheapest until a conflict rules it out.
    pub fn step(&mut self, too_dear: i64) -> (u64, Option<Vec<usize>>) {
        self.work = 0;
        while self.work < STEP
            && let Some(node) = self.nodes.pop()
        {
            let (least_cost, branch) = self.assess(&node);
            let least_cost = least_cost.max(node.least_cost.0);
            let node = Node { least_cost: Reverse(least_cost), ..node };
            match branch {
                _ if least_cost >= too_dear => {}
                Some(task) => {
                    let keeping = Node { decided: node.decided.with(task), ..node };
                    let cost = node.cost + self.profits[task];
                    let leaving = Node {
                        cost,
                        least_cost: Reverse(least_cost.max(cost)),
                        left_out: node.left_out.with(task),
                        ..keeping
                    };
                    self.nodes.extend([keeping, leaving]);
                }
                None => {
                    self.nodes.push(node);
                    return (
                        self.work as u64,
                        Some((0..self.profits.len()).filter(|&task| !node.left_out.holds(task)).collect()),
                    );
                }
            }
        }
        (self.work as u64, None)
    }

    /// A bound on the node's hitting sets, and a task to branch on unless every conflict is hit.
    ///
    /// Each conflict in turn puts a multiplier on its amounts and claims that much of each task's cost. Any
    /// multiplier is valid, so a float picks it and integers evaluate it.
    fn assess(&mut self, node: &Node) -> (i64, Option<usize>) {
        if self.required.iter().any(|job| job.iter().all(|&task| node.left_out.holds(task))) {
            return (i64::MAX, None);
        }
        self.unclaimed.clear();
        self.unclaimed.extend(self.profits.iter().map(|&profit| i128::from(profit) << SHIFT));
        let (mut claimed, mut branch) = (0, None::<(f64, usize)>);
        self.work += 200 + self.profits.len();
        for conflict in &self.conflicts {
            let settled = conflict.amounts.iter().filter(|&&(task, _)| node.left_out.holds(task));
            let need = conflict.need - settled.map(|&(_, amount)| amount).sum::<i64>();
            self.work += conflict.amounts.len();
            if need <= 0 {
                continue;
            }
            self.open.clear();
            for &(task, amount) in conflict.amounts.iter().filter(|&&(task, _)| !node.decided.holds(task)) {
                let amount = amount.min(need);
                self.open.push(((self.unclaimed[task] >> 20) as i64 as f32 / amount as f32, task, amount));
            }
            self.open.sort_unstable_by_key(|&(cost, ..)| cost.to_bits());
            self.work += 50 + 25 * self.open.len();
            let mut missing = need;
            let is_enough = |&&(_, _, amount): &&(f32, usize, i64)| {
                missing -= amount;
                missing <= 0
            };
            let Some(&(_, last, amount)) = self.open.iter().find(is_enough) else { return (i64::MAX, None) };
            let multiplier = self.unclaimed[last] / i128::from(amount);
            let mut gain = multiplier * i128::from(need);
            for &(_, task, amount) in &self.open {
                let left = self.unclaimed[task] - multiplier * i128::from(amount);
                self.unclaimed[task] = left.max(0);
                gain += left.min(0);
            }
            claimed += gain.max(0);
            let urgency = (gain.max(0) as f64 + (1_u64 << SHIFT) as f64) / self.open.len() as f64;
            if branch.is_none_or(|(most, _)| urgency > most) {
                branch = Some((urgency, self.open[0].1));
            }
        }
        (node.cost + ((claimed + (1 << SHIFT) - 1) >> SHIFT) as i64, branch.map(|(_, task)| task))
    }
}
