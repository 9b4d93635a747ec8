//! The linear relaxation within the current domains. It proposes multipliers, and shows what is still fractional.
//!
//! It has a row for each job. Those of the checkpoints and their cuts are added when they are violated, and removed
//! as soon as they are slack, since a pivot takes time quadratic in the rows.

use std::ops::Range;
use std::sync::Arc;

use rand::Rng;

use super::columns::{Checkpoint, Column, Columns, Inequality, Use};
use super::cuts::separate;
use super::encoding::Encoding;
use super::simplex::{Outcome, Row, Simplex};
use super::trail::Trail;
use crate::search::params::LearningParams;
use crate::search::work::STEP;

/// Costs are disturbed by up to this share of the largest, so that ties do not stall the simplex method.
const PERTURBATION: f64 = 2e-7;
/// A checkpoint's row is added once its load exceeds the capacity by this share.
const LEAST_OVERLOAD: f64 = 1e-5;

/// The linear program with its basis.
#[derive(Clone)]
struct Program {
    simplex: Simplex,
    /// The rows after those of the jobs.
    inequalities: Vec<Arc<Inequality>>,
}

pub struct Relaxation {
    program: Program,
    /// The program before some of the decisions in force, each with its level: the best start after backtracking.
    saved: Vec<(usize, Program)>,
    job_count: usize,
    /// The profit that a cost of 1 stands for.
    unit: f64,
    /// For each column, the sum of the last optimum's values before it.
    sums: Vec<f64>,
    has_pivoted: bool,
}

impl Relaxation {
    pub fn new(encoding: &Encoding, columns: &Columns, random: &mut impl Rng) -> Self {
        let earnings = |column: &Column| column.earnings_at(column.best_start()) as f64;
        let unit = columns.all.iter().map(|column| earnings(column).abs()).fold(1.0, f64::max);
        let costs = columns.all.iter().map(|column| earnings(column) / unit + PERTURBATION * random.random::<f64>());
        let mut simplex = Simplex::new(costs.collect());
        let jobs = &encoding.problem.jobs;
        for job in 0..jobs.count() {
            simplex.add_row(jobs.members(job).map(|task| (columns.of_task[task].clone(), 1.0)).collect());
        }
        Self {
            program: Program { simplex, inequalities: Vec::new() },
            saved: Vec::new(),
            job_count: jobs.count(),
            unit,
            sums: vec![0.0; columns.all.len() + 1],
            has_pivoted: false,
        }
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.program.simplex.work)
    }

    /// Whether a pivot has changed the multipliers since the last call.
    pub fn take_has_pivoted(&mut self) -> bool {
        std::mem::take(&mut self.has_pivoted)
    }

    /// The sum of the columns' values in the last optimum.
    pub fn amount(&self, columns: Range<usize>) -> f64 {
        self.sums[columns.end] - self.sums[columns.start]
    }

    /// Each inequality with its multiplier times its limit.
    pub fn worths(&self) -> impl Iterator<Item = (&Inequality, f64)> {
        let rows = (self.job_count..).zip(&self.program.inequalities);
        rows.map(|(row, inequality)| (&**inequality, self.program.simplex.dual(row) * self.unit))
    }

    /// Keeps the program for a return to `level`, if there is memory for it.
    pub fn save(&mut self, level: usize, params: &LearningParams) {
        self.saved.retain(|&(saved_level, _)| saved_level < level);
        if self.saved.iter().map(|(_, saved)| saved.simplex.size()).sum::<usize>() < params.most_saved_bytes {
            self.program.simplex.work += self.program.simplex.size() / 8;
            self.saved.push((level, self.program.clone()));
        }
    }

    /// Returns to the last program that was saved at `level` or before.
    pub fn restore(&mut self, level: usize) {
        self.saved.retain(|&(saved_level, _)| saved_level <= level);
        if let Some((_, saved)) = self.saved.last() {
            self.program = saved.clone();
            self.program.simplex.work = saved.simplex.size() / 8;
        }
    }

    /// Allows only the columns that meet the domains.
    pub fn restrict(&mut self, encoding: &Encoding, columns: &Columns, trail: &Trail) {
        let simplex = &mut self.program.simplex;
        let jobs = &encoding.problem.jobs;
        for job in 0..jobs.count() {
            let must_run = jobs.is_required(job) || jobs.members(job).any(|task| trail.holds(encoding.runs(task)));
            simplex.allow(simplex.slack(job), !must_run);
        }
        for (task, own) in columns.of_task.iter().enumerate() {
            let allowed = columns.meeting(task, trail.domain(task));
            own.clone().for_each(|column| simplex.allow(column, allowed.contains(&column)));
        }
        simplex.work += 2 * columns.all.len() + 30 * columns.of_task.len();
    }

    /// Goes on solving for about a step, and stops early once the value is below `cutoff`.
    pub fn solve(&mut self, columns: &Columns, cutoff: f64, params: &LearningParams) -> Outcome {
        let simplex = &mut self.program.simplex;
        let pivots = simplex.pivots;
        let outcome = simplex.solve(cutoff / self.unit, STEP);
        self.has_pivoted |= simplex.pivots > pivots;
        if outcome != Outcome::Optimal {
            return outcome;
        }
        for (column, value) in simplex.values().iter().enumerate() {
            self.sums[column + 1] = self.sums[column] + value;
        }
        simplex.work += 3 * self.sums.len();
        if self.add_overloaded(columns, params) {
            return Outcome::Unfinished;
        }
        let Program { simplex, inequalities } = &mut self.program;
        for index in (0..inequalities.len()).rev() {
            if simplex.is_slack_basic(self.job_count + index) {
                simplex.remove_row(self.job_count + index);
                inequalities.swap_remove(index);
            }
        }
        Outcome::Optimal
    }

    /// Adds the row of each checkpoint at which the overload peaks. Returns whether it added any.
    fn add_overloaded(&mut self, columns: &Columns, params: &LearningParams) -> bool {
        let mut overloads = vec![0.0];
        for checkpoint in &columns.checkpoints {
            let load: f64 =
                checkpoint.uses.iter().map(|used| used.demand as f64 * self.amount(used.columns.clone())).sum();
            overloads.push(load / checkpoint.capacity as f64 - 1.0);
            self.program.simplex.work += 2 * checkpoint.uses.len();
        }
        overloads.push(0.0);
        let mut has_added = false;
        for (checkpoint, around) in columns.checkpoints.iter().zip(overloads.windows(3)) {
            if around[1] > around[0].max(LEAST_OVERLOAD) && around[1] >= around[2] {
                has_added |= self.add(checkpoint.inequality(), params);
            }
        }
        has_added
    }

    /// Adds a cut at the checkpoint if the last optimum violates one. Returns whether it did.
    pub fn cut(&mut self, checkpoint: &Checkpoint, params: &LearningParams, work: &mut usize) -> bool {
        let amount = |used: &Use| self.amount(used.columns.clone());
        separate(checkpoint, amount, params.least_violation, work).is_some_and(|cut| self.add(cut, params))
    }

    fn add(&mut self, inequality: Inequality, params: &LearningParams) -> bool {
        let has_space = self.program.inequalities.len() < params.most_rows;
        if has_space {
            let scaled =
                |(columns, weight): &(Range<usize>, i64)| (columns.clone(), *weight as f64 / inequality.limit as f64);
            let mut row: Row = inequality.terms.iter().map(scaled).collect();
            row.sort_unstable_by_key(|(columns, _)| columns.start);
            self.program.simplex.add_row(row);
            self.program.inequalities.push(Arc::new(inequality));
        }
        has_space
    }
}
