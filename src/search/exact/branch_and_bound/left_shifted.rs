//! Branch and bound over left-shifted schedules, for tasks without a price.
//!
//! Some optimum starts each task as early as the tasks before it allow. So a branch only chooses which task is next,
//! and those already placed decide when. A branch is cut when the remaining tasks cannot earn enough from the *energy*,
//! capacity times time, that is left.

use std::sync::Arc;

use crate::model::{Features, Placement, Task};
use crate::search::problem::LEFT_OUT;
use crate::search::problem::Problem;
use crate::search::profile::Breakpoints;
use crate::search::work::STEP;

pub struct LeftShiftedSearch {
    problem: Arc<Problem>,
    /// The tasks by falling profit per area.
    order: Vec<usize>,
    /// The tasks by deadline.
    by_deadline: Vec<usize>,
    residual: Breakpoints,
    starts: Vec<i64>,
    profit: i64,
    /// How many required jobs are not placed.
    missing: usize,
    /// The placements on the way here, each with the length of `pending` below its children.
    path: Vec<(Placement, usize)>,
    /// The branches not yet tried, the next one last.
    pending: Vec<Placement>,
    /// Scratch: which tasks still fit, and the energy left before each deadline.
    can_fit: Vec<bool>,
    energies: Vec<i128>,
}

fn area(task: &Task) -> i128 {
    i128::from(task.length) * i128::from(task.demand)
}

impl LeftShiftedSearch {
    /// With a price, a task may do better by waiting.
    pub const FEATURES: Features = Features { price: false, required: true, bags: true };

    /// None if profits times areas could overflow.
    pub fn new(problem: Arc<Problem>) -> Option<Self> {
        let tasks = &problem.tasks;
        tasks.iter().map(area).max()?.checked_mul(2 * i128::from(tasks.iter().map(|task| task.profit).max()?))?;
        let mut order: Vec<usize> = (0..tasks.len()).collect();
        let mut by_deadline = order.clone();
        by_deadline.sort_by_key(|&task| tasks[task].deadline);
        let cross = |a: usize, b: usize| i128::from(tasks[a].profit) * area(&tasks[b]);
        order.sort_by(|&a, &b| cross(b, a).cmp(&cross(a, b)).then(tasks[b].demand.cmp(&tasks[a].demand)));
        let mut search = Self {
            residual: Breakpoints::new(&problem.capacity),
            starts: vec![LEFT_OUT; tasks.len()],
            can_fit: vec![false; tasks.len()],
            energies: vec![0; tasks.len()],
            missing: problem.jobs.required().count(),
            problem,
            order,
            by_deadline,
            profit: 0,
            path: Vec::new(),
            pending: Vec::new(),
        };
        search.expand(None, -1);
        Some(search)
    }

    /// Whether no schedule beats the best that [`LeftShiftedSearch::step`] was told of or found.
    pub fn is_exhausted(&self) -> bool {
        self.pending.is_empty()
    }

    /// Looks for schedules that earn more than `best`, and hands each to `found`. Returns the work done.
    pub fn step(&mut self, mut best: i64, found: &mut dyn FnMut(&[i64])) -> u64 {
        let mut work = 0;
        while work < STEP && !self.is_exhausted() {
            while let Some(&(placement, below)) = self.path.last()
                && self.pending.len() <= below
            {
                self.path.pop();
                self.place(placement, -1);
            }
            let placement = self.pending.pop().expect("a branch is pending");
            self.path.push((placement, self.pending.len()));
            self.place(placement, 1);
            if self.profit > best && self.missing == 0 {
                best = self.profit;
                found(&self.starts);
            }
            self.expand(Some(placement), best);
            work += 100 + 50 * self.starts.len();
        }
        work as u64
    }

    /// Places a task, or with a `sign` of -1 takes it back.
    fn place(&mut self, Placement { task: index, start }: Placement, sign: i64) {
        let task = &self.problem.tasks[index];
        self.residual.add(start, start + task.length, -sign * task.demand);
        self.starts[index] = if sign > 0 { start } else { LEFT_OUT };
        self.profit += sign * task.profit;
        if self.problem.is_required(index) {
            self.missing = self.missing.wrapping_add_signed(-sign as isize);
        }
    }

    /// Adds the branches that may follow `last` and beat `best`.
    fn expand(&mut self, last: Option<Placement>, best: i64) {
        let (tasks, now, below) = (&self.problem.tasks, last.map_or(0, |last| last.start), self.pending.len());
        let (mut first_end, mut is_after_last) = (i64::MAX, last.is_none());
        for &index in &self.order {
            let task = &tasks[index];
            let fit_from = |from: i64| self.residual.earliest_fit(task, task.release.max(from), task.latest_start());
            is_after_last |= last.is_some_and(|last| last.task == index);
            let is_waiting = self.problem.running_member(self.problem.jobs.of(index), &self.starts).is_none();
            let earliest = if is_waiting { fit_from(0) } else { None };
            self.can_fit[index] = earliest.is_some_and(|start| start >= now || fit_from(now).is_some());
            if let Some(start) = earliest {
                // To run a task of a bag would rule out the others, which may be better.
                if self.problem.bag(index).is_none() {
                    first_end = first_end.min(start + task.length);
                }
                // Tasks that start together come in one order only.
                if start > now || (start == now && is_after_last) {
                    self.pending.push(Placement { task: index, start });
                }
            }
        }
        if self.best_of_jobs().is_none_or(|gain| self.profit + gain.min(self.most_to_gain(now)) <= best) {
            return self.pending.truncate(below);
        }
        // To wait until another task could have run in full is never better than running it.
        self.pending[below..].sort_by_key(|branch| branch.start);
        self.pending.truncate(below + self.pending[below..].partition_point(|branch| branch.start < first_end));
        self.pending[below..].reverse();
    }

    /// The sum over the jobs of the best task that still fits. None if a required job has none.
    fn best_of_jobs(&self) -> Option<i64> {
        let (problem, jobs) = (&self.problem, &self.problem.jobs);
        let best = |job: usize| {
            let best =
                jobs.members(job).filter(|&task| self.can_fit[task]).map(|task| problem.tasks[task].profit).max();
            best.or_else(|| {
                (!jobs.is_required(job) || problem.running_member(job, &self.starts).is_some()).then_some(0)
            })
        };
        (0..jobs.count()).map(best).sum()
    }

    /// The most that the tasks that still fit could add if they could be poured into the energy before their deadlines.
    /// The deadlines nest, so taking the most efficient task first is optimal.
    fn most_to_gain(&mut self, now: i64) -> i64 {
        let tasks = &self.problem.tasks;
        let (mut energy, mut reached) = (0, now);
        for (left, &index) in self.energies.iter_mut().zip(&self.by_deadline) {
            if self.can_fit[index] {
                energy += self.residual.integral(reached, tasks[index].deadline);
                reached = tasks[index].deadline;
            }
            *left = if self.can_fit[index] { energy } else { i128::MAX };
        }
        let mut gain = 0;
        for &index in self.order.iter().filter(|&&index| self.can_fit[index]) {
            let task = &tasks[index];
            let first =
                self.by_deadline.partition_point(|&other| (tasks[other].deadline, other) < (task.deadline, index));
            let poured = self.energies[first..].iter().fold(area(task), |least, &left| least.min(left));
            if poured > 0 {
                self.energies[first..].iter_mut().for_each(|left| *left -= poured);
                gain += if poured == area(task) {
                    task.profit
                } else {
                    ((i128::from(task.profit) * poured - 1) / area(task) + 1) as i64
                };
            }
        }
        gain
    }
}
