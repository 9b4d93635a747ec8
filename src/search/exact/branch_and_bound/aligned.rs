//! Branch and bound over aligned schedules, for tasks with a price.
//!
//! A task is *aligned* if it starts or ends at an end of its window, at a step of the capacity or the price, or against
//! another aligned task. Some optimum has only aligned tasks: the others could all slide together by one slot, at a
//! cost that is linear in the shift, so one direction is no worse.
//!
//! So a node takes one job, and either places it at one of the starts that are aligned so far, or postpones it until a
//! task placed later offers a new one. The number of nodes does not depend on the length of the horizon.

use std::sync::Arc;

use crate::model::{Placement, Task};
use crate::search::multipliers::DualBound;
use crate::search::problem::costs::kinks;
use crate::search::problem::{LEFT_OUT, Problem};
use crate::search::profile::Residual;
use crate::search::work::STEP;

/// A choice for one job.
struct Node {
    job: usize,
    /// What [`AlignedSearch::tried`] was for the job before.
    tried: Option<usize>,
    /// The placements not yet tried, the next one last, each with a bound on the schedules that have it. After them
    /// the job is postponed.
    branches: Vec<(i64, Placement)>,
    is_postponed: bool,
    is_placed: bool,
}

pub struct AlignedSearch {
    problem: Arc<Problem>,
    /// Tightens the bound on a node. It may be replaced at any time.
    pub dual: Option<Arc<DualBound>>,
    residual: Residual,
    starts: Vec<i64>,
    /// In the order in which they were made.
    placements: Vec<Placement>,
    /// For each postponed job, how many placements there were. The starts that were aligned then have been tried.
    tried: Vec<Option<usize>>,
    nodes: Vec<Node>,
    has_begun: bool,
    work: usize,
}

/// The most that a job, or a schedule, can earn: as it is, and beyond the charges of the dual bound.
#[derive(Clone, Copy, Default)]
struct Potential {
    earnings: i64,
    surplus: i128,
}

impl AlignedSearch {
    pub fn new(problem: Arc<Problem>) -> Self {
        Self {
            dual: None,
            residual: Residual::new(&problem),
            starts: vec![LEFT_OUT; problem.tasks.len()],
            placements: Vec::new(),
            tried: vec![None; problem.jobs.count()],
            nodes: Vec::new(),
            has_begun: false,
            work: 0,
            problem,
        }
    }

    /// Whether no schedule beats the best that [`AlignedSearch::step`] was told of or found.
    pub fn is_exhausted(&self) -> bool {
        self.has_begun && self.nodes.is_empty()
    }

    /// Looks for schedules that earn more than `best`, and hands each to `found`. Returns the work done.
    pub fn step(&mut self, mut best: i64, found: &mut dyn FnMut(&[i64])) -> u64 {
        self.work = 0;
        while self.work < STEP && (!std::mem::replace(&mut self.has_begun, true) || self.take_next_branch(best)) {
            let profit = self.placements.iter().map(|placed| self.problem.earnings(placed.task, placed.start)).sum();
            if profit > best && self.problem.jobs.required().all(|job| self.is_placed(job)) {
                best = profit;
                found(&self.starts);
            }
            let node = self.expand(best);
            self.nodes.extend(node);
        }
        self.work as u64
    }

    fn is_placed(&self, job: usize) -> bool {
        self.problem.running_member(job, &self.starts).is_some()
    }

    /// Takes back choices until a node has a branch that may beat `best`, and takes that. False if none has.
    fn take_next_branch(&mut self, best: i64) -> bool {
        while let Some(node) = self.nodes.last_mut() {
            if std::mem::take(&mut node.is_placed) {
                let Placement { task, start } = self.placements.pop().expect("the node has made a placement");
                self.residual.add(start, start + self.problem.tasks[task].length, self.problem.tasks[task].demand);
                self.starts[task] = LEFT_OUT;
            }
            if let Some((_, placement)) = node.branches.pop().filter(|&(bound, _)| bound > best) {
                let Placement { task, start } = placement;
                self.residual.add(start, start + self.problem.tasks[task].length, -self.problem.tasks[task].demand);
                self.starts[task] = start;
                self.placements.push(placement);
                node.is_placed = true;
                return true;
            } else if !std::mem::replace(&mut node.is_postponed, true) {
                node.branches.clear();
                self.tried[node.job] = Some(self.placements.len());
                return true;
            }
            self.tried[node.job] = node.tried;
            self.nodes.pop();
        }
        false
    }

    /// The next choice, for the job with the fewest branches. None if nothing below can beat `best`.
    fn expand(&mut self, best: i64) -> Option<Node> {
        let problem = self.problem.clone();
        let mut total = Potential { earnings: 0, surplus: self.dual.iter().flat_map(|dual| &dual.collected).sum() };
        let mut waiting = Vec::new();
        for job in 0..problem.jobs.count() {
            let potential = match problem.running_member(job, &self.starts) {
                Some(task) => self.potential(task, self.starts[task], self.starts[task]),
                None => {
                    let potential = self.potential_of_job(job)?;
                    waiting.push((job, potential));
                    potential
                }
            };
            total.earnings += potential.earnings;
            total.surplus += potential.surplus;
        }
        if self.bound(total) <= best {
            return None;
        }
        let mut fewest = None::<(usize, Vec<(i64, Placement)>)>;
        for (job, own) in waiting {
            let others = Potential { earnings: total.earnings - own.earnings, surplus: total.surplus - own.surplus };
            let branches = self.branches(job, others, best);
            if !branches.is_empty() && fewest.as_ref().is_none_or(|(_, fewest)| branches.len() < fewest.len()) {
                fewest = Some((job, branches));
            }
        }
        let (job, mut branches) = fewest?;
        branches.sort_by_key(|&(bound, placement)| (bound, -placement.start));
        Some(Node { job, tried: self.tried[job], branches, is_postponed: false, is_placed: false })
    }

    fn bound(&self, total: Potential) -> i64 {
        self.dual.as_ref().map_or(i64::MAX, |dual| dual.unscaled(total.surplus)).min(total.earnings)
    }

    /// The potential of a task at the starts `first..=last`.
    fn potential(&self, task: usize, first: i64, last: i64) -> Potential {
        let earnings =
            self.kinks(&self.problem.tasks[task], first, last).map(|start| self.problem.earnings(task, start));
        Potential {
            earnings: earnings.max().unwrap_or(0),
            surplus: self.dual.as_ref().map_or(0, |dual| dual.surplus_between(task, first, last)),
        }
    }

    /// None if the job is required and no longer fits.
    fn potential_of_job(&mut self, job: usize) -> Option<Potential> {
        let mut most = (!self.problem.jobs.is_required(job)).then(Potential::default);
        for index in self.problem.jobs.members(job) {
            let task = &self.problem.tasks[index];
            for (first, last) in self.residual.fit_ranges(task, task.release, task.latest_start()) {
                let Potential { earnings, surplus } = self.potential(index, first, last);
                let most = most.get_or_insert(Potential { earnings, surplus });
                most.earnings = most.earnings.max(earnings);
                most.surplus = most.surplus.max(surplus);
            }
            self.work += 300 + self.dual.as_ref().map_or(0, |dual| 10 * dual.grid.span(index).len());
        }
        most
    }

    fn kinks(&self, task: &Task, first: i64, last: i64) -> impl Iterator<Item = i64> {
        self.problem.price.iter().flat_map(move |price| kinks(price, task, first, last)).chain([first, last])
    }

    /// The placements of `job` that are aligned, untried, fit, and may beat `best` beside the `others`.
    fn branches(&mut self, job: usize, others: Potential, best: i64) -> Vec<(i64, Placement)> {
        let mut branches = Vec::new();
        for index in self.problem.jobs.members(job) {
            let task = &self.problem.tasks[index];
            // Each start comes with the number of placements from which on it is aligned.
            let steps = self.problem.capacity.within(task.release, task.deadline);
            let fixed = steps.flat_map(|step| [step.start, step.end - task.length]);
            let fixed = fixed.chain(self.kinks(task, task.release, task.latest_start())).map(|start| (start, 0));
            let abutting = self.placements.iter().zip(1..).flat_map(|(other, age)| {
                [(other.start + self.problem.tasks[other.task].length, age), (other.start - task.length, age)]
            });
            let in_window = |&(start, _): &(i64, usize)| (task.release..=task.latest_start()).contains(&start);
            let mut starts: Vec<(i64, usize)> = fixed.chain(abutting).filter(in_window).collect();
            starts.sort_unstable();
            starts.dedup_by_key(|&mut (start, _)| start);
            self.work += 200 + 100 * starts.len();
            for (start, _) in starts.into_iter().filter(|&(_, age)| Some(age) > self.tried[job]) {
                if self.residual.earliest_fit(task, start, start).is_some() {
                    let own = self.potential(index, start, start);
                    let total =
                        Potential { earnings: others.earnings + own.earnings, surplus: others.surplus + own.surplus };
                    branches.extend(
                        Some((self.bound(total), Placement { task: index, start })).filter(|&(bound, _)| bound > best),
                    );
                }
            }
        }
        branches
    }
}
