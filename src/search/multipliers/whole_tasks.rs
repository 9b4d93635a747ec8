//! A bound that remembers that tasks are whole.
//!
//! Take a span of time whose cells all collect something. The charges of the jobs that run wholly inside it sum to at
//! most what it collects. That is a knapsack, and solving it exactly can only beat the dual bound itself. It closes
//! instances that are overloaded by just a few tasks.

use super::bound::DualBound;
use crate::model::Features;
use crate::search::problem::Problem;
use crate::search::profile::kernels::knapsack_row;

/// With a price, a task can also lose just a part of its earnings, which this knapsack does not know.
const FEATURES: Features = Features { price: false, required: true, bags: true };
/// The table has a row a task and a column for each unit of profit lost.
const LARGEST_TABLE: i64 = 4_000_000;

/// A bound from an evaluated dual bound, given that some schedule earns `reached`. None if the table is too large.
pub fn whole_task_bound(problem: &Problem, dual: &DualBound, reached: i64) -> Option<i64> {
    let (jobs, spans) = (&problem.jobs, &dual.grid.spans);
    let total: i64 = (0..jobs.count()).map(|job| problem.best_of_job(job)).sum();
    let most_lost = total - reached;
    let size = most_lost.checked_mul(problem.tasks.len() as i64)?;
    if !(0..=LARGEST_TABLE).contains(&size) || !FEATURES.covers(problem.features()) {
        return None;
    }
    let charge_of_task = |task: usize| dual.scaled(problem.tasks[task].profit) - dual.surpluses[task];
    let charge = |job: usize| jobs.members(job).map(charge_of_task).min().unwrap_or(0);
    let (mut from, mut lost) = (0, 0);
    for collected in dual.collected.chunk_by(|&a, &b| (a > 0) == (b > 0)) {
        let to = from + collected.len() as u32;
        let begun = spans.partition_point(|span| span.start < from)..spans.partition_point(|span| span.start < to);
        let begun_jobs = begun.filter(|&task| jobs.first(jobs.of(task)) == task).map(|task| jobs.of(task));
        let inside = begun_jobs.filter(|&job| jobs.members(job).all(|task| spans[task].end <= to));
        let charged = inside.clone().try_fold(0_i128, |sum, job| sum.checked_add(charge(job)))?;
        let excess = charged - collected.iter().sum::<i128>();
        if excess > 0 {
            // The most charge that can be shed for each loss of profit.
            let mut shed = vec![0; most_lost as usize + 1];
            let mut next = shed.clone();
            for job in inside.filter(|&job| !jobs.is_required(job) && problem.best_of_job(job) <= most_lost) {
                knapsack_row(&shed, &shed, &mut next, problem.best_of_job(job) as usize, charge(job));
                std::mem::swap(&mut shed, &mut next);
            }
            lost += shed.partition_point(|&charge| charge < excess) as i64;
        }
        from = to;
    }
    Some(total - lost)
}
