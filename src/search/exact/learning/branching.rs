//! Which literal to decide next.
//!
//! Literals that took part in recent conflicts come first (VSIDS), and each is decided the way that keeps its task's
//! preferred start: the one that it last had, or that the relaxation gives it.

use super::columns::{Column, Columns};
use super::encoding::Encoding;
use super::relaxation::Relaxation;
use super::trail::{Literal, Trail};
use crate::search::params::LearningParams;

/// A value of the relaxation this near to a whole number counts as one.
const TOLERANCE: f64 = 1e-4;
/// Activities are scaled down when they reach this.
const LARGEST_ACTIVITY: f64 = 1e100;

pub struct Branching {
    /// For each bucket, its activity and the `v` of its last literal `start ≥ v` in a conflict.
    buckets: Vec<(f64, i64)>,
    /// For each task, the sum of its buckets' activities.
    task_activities: Vec<f64>,
    increment: f64,
    pub preferred: Vec<i64>,
}

impl Branching {
    pub fn new(encoding: &Encoding) -> Self {
        Self {
            buckets: vec![(0.0, i64::MIN); encoding.bucket_count()],
            task_activities: vec![0.0; encoding.domains.len()],
            increment: 1.0,
            preferred: encoding.domains.iter().map(|domain| domain.first).collect(),
        }
    }

    pub fn bump(&mut self, encoding: &Encoding, literals: &[Literal], params: &LearningParams) {
        for &literal in literals {
            let (activity, threshold) = &mut self.buckets[encoding.bucket(literal)];
            *activity += self.increment;
            *threshold = if literal.is_upper() { !literal } else { literal }.value;
            self.task_activities[literal.task()] += self.increment;
        }
        self.increment /= params.activity_decay;
        if self.increment > LARGEST_ACTIVITY {
            self.buckets.iter_mut().for_each(|(activity, _)| *activity /= LARGEST_ACTIVITY);
            self.task_activities.iter_mut().for_each(|activity| *activity /= LARGEST_ACTIVITY);
            self.increment /= LARGEST_ACTIVITY;
        }
    }

    /// Moves each preferred start into its domain.
    pub fn remember(&mut self, trail: &Trail) {
        for (task, preferred) in self.preferred.iter_mut().enumerate() {
            let domain = trail.domain(task);
            *preferred = (*preferred).clamp(domain.first, domain.last);
        }
    }

    fn towards_preferred(&self, literal: Literal) -> Literal {
        if self.preferred[literal.task()] >= literal.value { literal } else { !literal }
    }

    /// The most active open literal. None if every start is fixed.
    pub fn by_activity(&self, encoding: &Encoding, trail: &Trail, work: &mut usize) -> Option<Literal> {
        let mut best = None;
        let mut highest = -1.0;
        for task in 0..self.preferred.len() {
            let domain = trail.domain(task);
            if domain.first == domain.last || self.task_activities[task] <= highest {
                continue;
            }
            if best.is_none() {
                let preferred = self.preferred[task].clamp(domain.first, domain.last);
                best = Some(Literal::at_least(task, preferred.max(domain.first + 1)));
                highest = 0.0;
            }
            let [first, last] =
                [domain.last, domain.first + 1].map(|start| encoding.bucket(Literal::at_least(task, start)));
            *work += 10 + last - first;
            for &(activity, threshold) in &self.buckets[first..=last] {
                if activity > highest && domain.first < threshold && threshold <= domain.last {
                    highest = activity;
                    best = Some(Literal::at_least(task, threshold));
                }
            }
        }
        best.map(|literal| self.towards_preferred(literal))
    }

    /// An open literal that the relaxation holds to be partly true. Also takes the preferred starts from it.
    ///
    /// Whether a task runs is decided before when any does, and among either, the choice that moves most load first.
    /// The relaxation does not know the order within a class, so the class's starts are dealt to its tasks in order.
    pub fn by_relaxation(
        &mut self,
        encoding: &Encoding,
        columns: &Columns,
        relaxation: &Relaxation,
        trail: &Trail,
    ) -> Option<Literal> {
        let mut best = None;
        let mut highest = (false, 0.0);
        for class in &encoding.classes {
            let shape = &encoding.tasks()[class[0]];
            let left_out = encoding.domains[class[0]].last;
            class.iter().for_each(|&task| self.preferred[task] = left_out);
            let chosen = chosen_columns(class, columns, relaxation);
            let mut started = 0.0_f64;
            for (index, &(column, amount)) in chosen.iter().enumerate() {
                let dealt = started.round() as usize;
                started += amount;
                for &task in class.iter().take(started.round() as usize).skip(dealt) {
                    self.preferred[task] = column.best_start();
                }
                let Some(&task) = class.get(started as usize) else { break };
                let (threshold, moved_slots) = match chosen.get(index + 1) {
                    Some((next, _)) => (
                        next.starts.first.midpoint(column.starts.last + 1),
                        shape.length.min(next.starts.first - column.starts.last),
                    ),
                    None => (left_out, shape.length),
                };
                let literal = Literal::at_least(task, threshold);
                let balance = (started - started.round()).abs();
                let score = (threshold == left_out, balance * (shape.demand as f64).powi(2) * moved_slots as f64);
                if balance > TOLERANCE && score > highest && trail.is_open(literal) {
                    highest = score;
                    best = Some(literal);
                }
            }
        }
        best.map(|literal| self.towards_preferred(literal))
    }
}

/// The columns at which the relaxation starts some of the class, in order, each with how many.
fn chosen_columns<'a>(class: &[usize], columns: &'a Columns, relaxation: &Relaxation) -> Vec<(&'a Column, f64)> {
    let amount = |offset: usize| -> f64 {
        let own = class.iter().map(|&task| columns.of_task[task].start + offset);
        own.map(|column| relaxation.amount(column..column + 1)).sum()
    };
    let first_task = columns.all[columns.of_task[class[0]].clone()].iter().enumerate();
    first_task
        .map(|(offset, column)| (column, amount(offset)))
        .filter(|&(_, amount)| amount > TOLERANCE / 100.0)
        .collect()
}
