//! The instance as variables, and the rules among them that need no search.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use super::trail::{Conflict, Domain, Literal, Reason, Trail};
use crate::model::Task;
use crate::search::problem::Problem;

/// A task has at most this many buckets besides the one for its absence.
const MOST_BUCKETS: i64 = 64;

pub struct Encoding {
    pub problem: Arc<Problem>,
    /// Each task's starts. The last of them, one after its latest start, stands for leaving it out.
    pub domains: Vec<Domain>,
    /// The tasks by class. Those of a class can swap starts, so they are made to start in this order.
    pub classes: Vec<Vec<usize>>,
    /// For each side, the neighbour in the class that its bound passes on to.
    neighbours: Vec<Option<usize>>,
    /// Each task's buckets, and the logarithm of their width. Literals share watch lists and activities by bucket.
    buckets: Vec<(Range<usize>, u32)>,
}

impl Encoding {
    pub fn new(problem: Arc<Problem>) -> Self {
        let domains: Vec<Domain> =
            problem.tasks.iter().map(|task| Domain { first: task.release, last: task.latest_start() + 1 }).collect();
        let classes = classes(&problem);
        let mut neighbours = vec![None; 2 * domains.len()];
        for pair in classes.iter().flat_map(|class| class.windows(2)) {
            neighbours[2 * pair[0]] = Some(pair[1]);
            neighbours[2 * pair[1] + 1] = Some(pair[0]);
        }
        let mut buckets: Vec<(Range<usize>, u32)> = Vec::new();
        for domain in &domains {
            let span = domain.last - domain.first;
            let shift = (span / MOST_BUCKETS).checked_ilog2().map_or(0, |log| log + 1);
            let first = buckets.last().map_or(0, |(range, _)| range.end);
            buckets.push((first..first + (span >> shift) as usize + 2, shift));
        }
        Self { problem, domains, classes, neighbours, buckets }
    }

    pub fn tasks(&self) -> &[Task] {
        &self.problem.tasks
    }

    /// The literal that says that `task` runs.
    pub fn runs(&self, task: usize) -> Literal {
        Literal::at_most(task, self.domains[task].last - 1)
    }

    /// Whether `literal` says that its task runs, or that it does not.
    pub fn is_about_running(&self, literal: Literal) -> bool {
        [literal, !literal].contains(&self.runs(literal.task()))
    }

    pub fn bucket_count(&self) -> usize {
        self.buckets.last().map_or(0, |(range, _)| range.end)
    }

    /// The bucket of a literal and of its negation. Later starts have lower buckets.
    pub fn bucket(&self, literal: Literal) -> usize {
        let threshold = if literal.is_upper() { !literal } else { literal }.value;
        let (range, shift) = &self.buckets[literal.task()];
        range.start + ((self.domains[literal.task()].last - threshold + (1 << shift) - 1) >> shift) as usize
    }

    /// The nogoods that hold from the outset.
    pub fn nogoods(&self) -> Vec<Vec<Literal>> {
        let mut nogoods = Vec::new();
        let jobs = &self.problem.jobs;
        for job in 0..jobs.count() {
            if jobs.is_required(job) {
                nogoods.push(jobs.members(job).map(|task| !self.runs(task)).collect());
            }
            for (index, task) in jobs.members(job).enumerate() {
                nogoods.extend(jobs.members(job).take(index).map(|other| vec![self.runs(task), self.runs(other)]));
            }
        }
        if self.problem.price.is_none() {
            let is_optional_task = |&job: &usize| !jobs.is_required(job) && !jobs.is_bag(job);
            let optional = || (0..jobs.count()).filter(is_optional_task).map(|job| jobs.first(job));
            for task in optional() {
                let better = optional().filter(|&other| dominates(&self.tasks()[other], &self.tasks()[task]));
                nogoods.extend(better.map(|other| vec![self.runs(task), !self.runs(other)]));
            }
        }
        nogoods
    }

    /// Passes a new bound on to the task's neighbour in its class.
    pub fn keep_order(&self, trail: &mut Trail, bound: Literal) -> Result<(), Conflict> {
        let Some(neighbour) = self.neighbours[bound.side] else { return Ok(()) };
        let implied = bound.of_task(neighbour);
        if trail.holds(!implied) {
            return Err(Conflict(vec![bound, !implied]));
        }
        if !trail.holds(implied) {
            trail.set(implied, Reason::Order(bound.task()));
        }
        Ok(())
    }
}

/// Tasks outside bags that differ at most in profit and in being required form a class, the first to be chosen first.
fn classes(problem: &Problem) -> Vec<Vec<usize>> {
    let is_in_bag = |&task: &usize| problem.jobs.is_bag(problem.jobs.of(task));
    let (in_bags, mut others): (Vec<usize>, Vec<usize>) = (0..problem.tasks.len()).partition(is_in_bag);
    let shape = |task: usize| Task { profit: 0, ..problem.tasks[task] };
    others.sort_by_key(|&task| (shape(task), !problem.is_required(task), Reverse(problem.tasks[task].profit)));
    others.chunk_by(|&a, &b| shape(a) == shape(b)).chain(in_bags.chunks(1)).map(<[usize]>::to_vec).collect()
}

/// Whether `better` has another shape than `worse`, and can take its place in any schedule without loss.
fn dominates(better: &Task, worse: &Task) -> bool {
    let has_a_start_inside =
        better.release + better.length <= worse.release + worse.length && better.latest_start() >= worse.latest_start();
    let is_smaller = better.length <= worse.length && better.demand <= worse.demand;
    has_a_start_inside
        && is_smaller
        && better.profit >= worse.profit
        && *better != Task { profit: better.profit, ..*worse }
}
