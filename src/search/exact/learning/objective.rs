//! Propagation of "the profit reaches the target" through a Lagrangian bound, with explanations.
//!
//! Take valid inequalities `aᵣ·x ≤ bᵣ` and any multipliers `λᵣ ≥ 0`. The reduced profit of a start is its earnings less
//! `Σ λᵣ aᵣ`. No schedule within the current domains earns more than `Σ λᵣ bᵣ` plus each job's best reduced profit. If
//! that misses the target there is a conflict, and a start that alone would make it miss is removed. The explanation
//! names, for each task, the bounds that keep it from its better starts.
//!
//! Multipliers are proposed in floats, but rounded to integers before anything is concluded from them.

use super::columns::{Column, Columns, Inequality};
use super::encoding::Encoding;
use super::trail::{Conflict, Domain, Literal, Reason, Trail};

/// Profits are scaled until their total has this many bits, so that rounding a multiplier loses next to nothing.
const SCALED_BITS: u32 = 90;
/// No inequality is worth more than 2¹⁰⁰. With at most 2¹¹ of them, every charge stays below 2¹¹¹.
const MOST_WORTH: f64 = (1_u128 << 100) as f64;
/// The reduced profit of no start at all. It outweighs all else, and 2¹⁰ of it still fit in 128 bits.
const IMPOSSIBLE: i128 = -(1 << 114);
pub const MOST_INEQUALITIES: usize = 1 << 11;
pub const MOST_JOBS: usize = 1 << 10;

/// What all Lagrangian bounds of one search share.
pub struct Objective {
    pub columns: Columns,
    /// No schedule earns less than this.
    pub least_profit: i64,
    /// The logarithm of the factor by which profits are scaled.
    shift: u32,
}

#[derive(Clone)]
pub struct LagrangianBound {
    /// `Σ λᵣ bᵣ`.
    constant: i128,
    /// The reduced profit of each column's first start.
    reduced_profits: Vec<i128>,
    /// Each task's best reduced profit within the domain for which it was last computed.
    best: Vec<Option<(Domain, i128)>>,
    /// The decision level at which it was made.
    pub level: usize,
}

impl Objective {
    pub fn new(columns: Columns) -> Self {
        let magnitude = |column: &Column| column.earnings.abs().max(column.earnings_at(column.starts.last).abs());
        let total: i64 =
            columns.of_task.iter().filter_map(|own| columns.all[own.clone()].iter().map(magnitude).max()).sum();
        Self { columns, least_profit: -total, shift: SCALED_BITS - 1 - (total + 1).ilog2() }
    }

    /// The bound for these inequalities, each with its worth `λᵣ bᵣ` in units of profit.
    pub fn bound<'a>(&self, worths: impl Iterator<Item = (&'a Inequality, f64)>, level: usize) -> LagrangianBound {
        let mut constant = 0;
        let mut changes = vec![0_i128; self.columns.all.len() + 1];
        for (inequality, worth) in worths.filter(|&(_, worth)| worth > 0.0) {
            let worth = (worth * (1_u128 << self.shift) as f64).min(MOST_WORTH);
            let multiplier = (worth / inequality.limit as f64) as i128;
            constant += multiplier * i128::from(inequality.limit);
            for (columns, weight) in &inequality.terms {
                let charge = multiplier * i128::from(*weight);
                changes[columns.start] += charge;
                changes[columns.end] -= charge;
            }
        }
        let mut charge = 0;
        for (change, column) in changes.iter_mut().zip(&self.columns.all) {
            charge += *change;
            *change = self.scaled(column.earnings) - charge;
        }
        LagrangianBound { constant, reduced_profits: changes, best: vec![None; self.columns.of_task.len()], level }
    }

    fn scaled(&self, profit: i64) -> i128 {
        i128::from(profit) << self.shift
    }

    /// The reduced profit of `start` in `column`.
    fn reduced_profit(&self, bound: &LagrangianBound, column: usize, start: i64) -> i128 {
        match &self.columns.all[column] {
            line if line.slope == 0 => bound.reduced_profits[column],
            line => bound.reduced_profits[column] + self.scaled(line.slope * (start - line.starts.first)),
        }
    }

    /// The column's starts within `starts`, and the best reduced profit among them.
    fn clip(&self, bound: &LagrangianBound, column: usize, starts: Domain) -> (Domain, i128) {
        let line = &self.columns.all[column];
        let clipped = Domain { first: starts.first.max(line.starts.first), last: starts.last.min(line.starts.last) };
        (clipped, self.reduced_profit(bound, column, if line.slope > 0 { clipped.last } else { clipped.first }))
    }

    fn best_within(&self, bound: &LagrangianBound, task: usize, starts: Domain) -> i128 {
        let columns = self.columns.meeting(task, starts);
        columns.map(|column| self.clip(bound, column, starts).1).max().unwrap_or(IMPOSSIBLE)
    }

    /// The first of `starts` whose reduced profit exceeds `limit`.
    fn first_above(&self, bound: &LagrangianBound, task: usize, starts: Domain, limit: i128) -> Option<i64> {
        self.columns
            .meeting(task, starts)
            .find_map(|column| self.above(bound, column, starts, limit))
            .map(|above| above.first)
    }

    /// The last of `starts` whose reduced profit exceeds `limit`.
    fn last_above(&self, bound: &LagrangianBound, task: usize, starts: Domain, limit: i128) -> Option<i64> {
        self.columns
            .meeting(task, starts)
            .rev()
            .find_map(|column| self.above(bound, column, starts, limit))
            .map(|above| above.last)
    }

    /// The column's starts within `starts` whose reduced profit exceeds `limit`.
    fn above(&self, bound: &LagrangianBound, column: usize, starts: Domain, limit: i128) -> Option<Domain> {
        let (Domain { first, last }, best) = self.clip(bound, column, starts);
        if best <= limit {
            return None;
        }
        let slope = self.columns.all[column].slope;
        let reach = || ((best - limit - 1) / self.scaled(slope.abs())).min(i128::from(last - first)) as i64;
        Some(match slope {
            0 => Domain { first, last },
            1.. => Domain { first: last - reach(), last },
            _ => Domain { first, last: first + reach() },
        })
    }

    /// The job's best reduced profit, given each task's domain and its best reduced profit if it runs.
    fn best_of_job(encoding: &Encoding, job: usize, mut of_task: impl FnMut(usize) -> (Domain, i128)) -> i128 {
        let mut best = if encoding.problem.jobs.is_required(job) { IMPOSSIBLE } else { 0 };
        for task in encoding.problem.jobs.members(job) {
            let (domain, own) = of_task(task);
            if domain.last < encoding.domains[task].last {
                return own;
            }
            best = best.max(own);
        }
        best
    }

    fn current_best(
        &self,
        encoding: &Encoding,
        trail: &Trail,
        bound: &mut LagrangianBound,
        job: usize,
        work: &mut usize,
    ) -> i128 {
        Self::best_of_job(encoding, job, |task| {
            let domain = trail.domain(task);
            let best = bound.best[task].filter(|best| best.0 == domain).unwrap_or_else(|| {
                *work += 40 + self.columns.of_task[task].len();
                (domain, self.best_within(bound, task, domain))
            });
            bound.best[task] = Some(best);
            best
        })
    }

    fn total(&self, encoding: &Encoding, trail: &Trail, bound: &mut LagrangianBound, work: &mut usize) -> i128 {
        *work += 10 * encoding.tasks().len();
        let best = (0..encoding.problem.jobs.count()).map(|job| self.current_best(encoding, trail, bound, job, work));
        best.sum::<i128>() + bound.constant
    }

    /// The most that a schedule within the current domains can earn.
    pub fn value(&self, encoding: &Encoding, trail: &Trail, bound: &mut LagrangianBound) -> i64 {
        (self.total(encoding, trail, bound, &mut 0) >> self.shift)
            .clamp(i128::from(self.least_profit - 1), i64::MAX.into()) as i64
    }

    /// Removes the starts at either end of a domain with which `bound`, which has this `number`, misses the target.
    pub fn propagate(
        &self,
        encoding: &Encoding,
        trail: &mut Trail,
        (number, bound): (usize, &mut LagrangianBound),
        target: i64,
        work: &mut usize,
    ) -> Result<(), Conflict> {
        let slack = self.total(encoding, trail, bound, work) - self.scaled(target);
        if slack < 0 {
            return Err(Conflict(self.explain(encoding, trail, bound, target, None, work)));
        }
        let jobs = &encoding.problem.jobs;
        for job in 0..jobs.count() {
            if jobs.members(job).all(|task| trail.domain(task).first == trail.domain(task).last) {
                continue;
            }
            let limit = self.current_best(encoding, trail, bound, job, work) - slack - 1;
            for task in jobs.members(job) {
                *work += 40;
                let domain = trail.domain(task);
                let left_out = encoding.domains[task].last;
                let first = self.first_above(bound, task, domain, limit).unwrap_or(left_out);
                if first > domain.first {
                    trail.set(Literal::at_least(task, first), Reason::Objective(number));
                }
                if domain.last < left_out || (!jobs.is_bag(job) && limit >= 0) {
                    let last = self.last_above(bound, task, domain, limit).expect("the best start exceeds the limit");
                    if last < domain.last {
                        trail.set(Literal::at_most(task, last), Reason::Objective(number));
                    }
                }
            }
        }
        Ok(())
    }

    /// Literals that hold and make `bound` miss the target, together with the negation of `inferred` if there is one.
    pub fn explain(
        &self,
        encoding: &Encoding,
        trail: &Trail,
        bound: &LagrangianBound,
        target: i64,
        inferred: Option<Literal>,
        work: &mut usize,
    ) -> Vec<Literal> {
        *work += 200 * encoding.tasks().len() + 3 * self.columns.all.len();
        let assumed = inferred.map(|literal| !literal);
        let assuming = |task: usize, domain: Domain| match assumed.filter(|literal| literal.task() == task) {
            Some(literal) if literal.is_upper() => Domain { last: domain.last.min(-literal.value), ..domain },
            Some(literal) => Domain { first: domain.first.max(literal.value), ..domain },
            None => domain,
        };
        let current = |task: usize| assuming(task, trail.domain(task));
        let widest = |task: usize| assuming(task, trail.root_domain(task));
        let best = |job: usize, domain: &dyn Fn(usize) -> Domain| {
            Self::best_of_job(encoding, job, |task| (domain(task), self.best_within(bound, task, domain(task))))
        };

        let jobs = &encoding.problem.jobs;
        let mut slack = self.scaled(target) - 1 - bound.constant;
        let mut losses = Vec::new();
        for job in 0..jobs.count() {
            let now = best(job, &current);
            slack -= now;
            if jobs.members(job).any(|task| current(task) != widest(task)) {
                losses.push((best(job, &widest) - now, now, job));
            }
        }
        debug_assert!(slack >= 0);

        // The jobs that have lost least are left out of the explanation, for as long as the bound still misses the
        // target. The bounds of the others are widened with the slack that remains.
        losses.sort_unstable();
        let mut explanation = Vec::new();
        for (loss, now, job) in losses {
            if loss <= slack {
                slack -= loss;
                continue;
            }
            let limit = now + slack;
            let running = jobs.members(job).find(|&task| current(task).last < encoding.domains[task].last);
            let mut widened_best = now;
            for task in jobs.members(job).filter(|&task| running.is_none_or(|running| running == task)) {
                let widest = widest(task);
                let mut widened = self.widen(bound, task, current(task), widest, limit);
                if running.is_some() && widened.last == encoding.domains[task].last {
                    // Leaving the task out would earn 0, or free its bag.
                    if jobs.is_bag(job) || limit < 0 {
                        widened.last -= 1;
                    } else {
                        widened_best = widened_best.max(0);
                    }
                }
                explanation.extend((widened.first > widest.first).then(|| Literal::at_least(task, widened.first)));
                explanation.extend((widened.last < widest.last).then(|| Literal::at_most(task, widened.last)));
                widened_best = widened_best.max(self.best_within(bound, task, widened));
            }
            slack -= widened_best - now;
        }
        explanation
    }

    /// Widens `domain` within `widest`, up to the nearest starts whose reduced profit exceeds `limit`.
    fn widen(&self, bound: &LagrangianBound, task: usize, domain: Domain, widest: Domain, limit: i128) -> Domain {
        let earlier = self.last_above(bound, task, Domain { last: domain.first - 1, ..widest }, limit);
        let later = self.first_above(bound, task, Domain { first: domain.last + 1, ..widest }, limit);
        Domain {
            first: earlier.map_or(widest.first, |start| start + 1),
            last: later.map_or(widest.last, |start| start - 1),
        }
    }
}
