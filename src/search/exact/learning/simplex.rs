//! The dual simplex method for `max c·x` with `A x + s = 1`, where each `x` and `s` lies in `[0, 1]` or is held at 0.
//!
//! The basis' inverse is kept whole, which suits a few hundred rows. The leaving row is chosen by steepest edge, and the
//! entering variable by Harris' ratio test (Koberstein, "The Dual Simplex Method", 2005). Its results are only advice:
//! no proof rests on these floats.

use std::ops::Range;
use std::sync::Arc;

use crate::search::profile::kernels::{dot, subtract};

const PRIMAL_TOLERANCE: f64 = 1e-6;
const DUAL_TOLERANCE: f64 = 1e-9;
const LEAST_PIVOT: f64 = 1e-7;
/// Entries below this are rounding noise.
const NOISE: f64 = 1e-12;
/// After this many pivots the inverse is computed anew.
const PIVOTS_PER_INVERSION: usize = 2000;

/// A row of `A`: ranges of columns, in order, each with one coefficient.
pub type Row = Vec<(Range<usize>, f64)>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Optimal,
    /// The duals show that the optimum is below the cutoff.
    BelowCutoff,
    Unfinished,
}

/// A basic variable.
#[derive(Clone)]
struct Basic {
    variable: usize,
    value: f64,
    /// Its row of the inverse, and that row's squared norm if it is known.
    inverse: Vec<f64>,
    norm: Option<f64>,
}

/// The variables are the columns, and then each row's slack.
#[derive(Clone)]
pub struct Simplex {
    costs: Vec<f64>,
    rows: Vec<Arc<Row>>,
    basis: Vec<Basic>,
    is_allowed: Vec<bool>,
    reduced_costs: Vec<f64>,
    /// The way in which a variable can leave its bound: 1 up from 0, −1 down from 1, and 0 if it is basic or held.
    directions: Vec<f64>,
    is_basic: Vec<bool>,
    /// Whether the bounds have changed since the basic values were computed.
    is_stale: bool,
    objective: f64,
    /// Duals that prove infeasibility, if the last solve found it.
    ray: Option<Vec<f64>>,
    pivot_row: Vec<f64>,
    pub pivots: usize,
    next_inversion: usize,
    pub work: usize,
}

impl Simplex {
    pub fn new(costs: Vec<f64>) -> Self {
        let count = costs.len();
        Self {
            reduced_costs: costs.clone(),
            costs,
            rows: Vec::new(),
            basis: Vec::new(),
            is_allowed: vec![true; count],
            directions: vec![0.0; count],
            is_basic: vec![false; count],
            is_stale: true,
            objective: 0.0,
            ray: None,
            pivot_row: Vec::new(),
            pivots: 0,
            next_inversion: PIVOTS_PER_INVERSION,
            work: 0,
        }
    }

    /// Roughly the bytes that a clone takes.
    pub fn size(&self) -> usize {
        8 * self.rows.len().pow(2) + 34 * self.directions.len()
    }

    pub fn slack(&self, row: usize) -> usize {
        self.costs.len() + row
    }

    /// Lets a variable range over `[0, 1]`, or holds it at 0.
    pub fn allow(&mut self, variable: usize, is_allowed: bool) {
        self.is_stale |= std::mem::replace(&mut self.is_allowed[variable], is_allowed) != is_allowed;
    }

    pub fn is_slack_basic(&self, row: usize) -> bool {
        self.is_basic[self.slack(row)]
    }

    pub fn dual(&self, row: usize) -> f64 {
        self.ray.as_ref().map_or(0.0, |ray| ray[row]) - self.reduced_costs[self.slack(row)]
    }

    /// The value of each column.
    pub fn values(&self) -> Vec<f64> {
        let mut values: Vec<f64> = self.directions.iter().map(|direction| (-direction).max(0.0)).collect();
        self.basis.iter().for_each(|basic| values[basic.variable] = basic.value);
        values.truncate(self.costs.len());
        values
    }

    pub fn add_row(&mut self, row: Row) {
        let mut inverse = vec![0.0; self.rows.len()];
        for basic in &mut self.basis {
            let coefficient = coefficient(&row, basic.variable);
            if coefficient != 0.0 {
                subtract(&mut inverse, coefficient, &basic.inverse);
                self.work += inverse.len() / 2;
            }
            basic.inverse.push(0.0);
        }
        inverse.push(1.0);
        self.work += 200 + 15 * self.basis.len();
        self.basis.push(Basic { variable: self.slack(self.rows.len()), value: 0.0, inverse, norm: None });
        self.rows.push(Arc::new(row));
        self.is_allowed.push(true);
        self.reduced_costs.push(0.0);
        self.directions.push(0.0);
        self.is_basic.push(true);
        self.is_stale = true;
    }

    /// Removes a row whose slack is basic. The last row takes its number.
    pub fn remove_row(&mut self, row: usize) {
        let slack = self.slack(row);
        self.rows.swap_remove(row);
        let moved = self.slack(self.rows.len());
        self.basis.retain(|basic| basic.variable != slack);
        for basic in &mut self.basis {
            basic.inverse.swap_remove(row);
            if basic.variable == moved {
                basic.variable = slack;
            }
        }
        self.is_allowed.swap_remove(slack);
        self.reduced_costs.swap_remove(slack);
        self.directions.swap_remove(slack);
        self.is_basic.swap_remove(slack);
        self.work += 10 * self.basis.len();
    }

    /// Pivots until the basis is optimal, its objective is below `cutoff`, or `work` has reached `work_limit`.
    pub fn solve(&mut self, cutoff: f64, work_limit: usize) -> Outcome {
        self.ray = None;
        if self.pivots >= self.next_inversion || !self.objective.is_finite() {
            self.invert();
        }
        if std::mem::take(&mut self.is_stale) {
            self.compute_values();
        }
        loop {
            if self.objective < cutoff {
                return Outcome::BelowCutoff;
            }
            let Some((position, excess)) = self.leaving() else { return Outcome::Optimal };
            self.compute_pivot_row(position);
            let Some(entering) = self.entering(excess.signum()) else {
                // The dual is unbounded: go along its ray until well below the cutoff.
                let length = -(2.0 * (self.objective - cutoff) + 1.0) / excess;
                self.ray = Some(self.basis[position].inverse.iter().map(|entry| length * entry).collect());
                return Outcome::BelowCutoff;
            };
            self.pivot(position, excess, entering);
            if self.work >= work_limit {
                return Outcome::Unfinished;
            }
        }
    }

    /// Puts each nonbasic variable at the bound that keeps the duals feasible, and solves for the basic ones.
    fn compute_values(&mut self) {
        let mut raised_before = Vec::with_capacity(self.directions.len());
        let mut raised = 0.0;
        self.objective = 0.0;
        for (variable, direction) in self.directions.iter_mut().enumerate() {
            raised_before.push(raised);
            let reduced_cost = self.reduced_costs[variable];
            *direction = if self.is_basic[variable] || !self.is_allowed[variable] {
                0.0
            } else if reduced_cost > if *direction < 0.0 { -10.0 } else { 10.0 } * DUAL_TOLERANCE {
                raised += 1.0;
                self.objective += reduced_cost;
                -1.0
            } else {
                1.0
            };
        }
        let mut rest = Vec::with_capacity(self.rows.len());
        for (index, row) in self.rows.iter().enumerate() {
            let term = |(columns, coefficient): &(Range<usize>, f64)| {
                coefficient * (raised_before[columns.end] - raised_before[columns.start])
            };
            let used: f64 = if raised > 0.0 { row.iter().map(term).sum() } else { 0.0 };
            rest.push(1.0 - used + self.directions[self.slack(index)].min(0.0));
            self.objective -= self.reduced_costs[self.slack(index)];
            self.work += row.len();
        }
        self.basis.iter_mut().for_each(|basic| basic.value = dot(&basic.inverse, &rest));
        self.work += 3 * self.directions.len() + self.rows.len().pow(2) / 3;
    }

    /// The position of the basic variable that is furthest outside its bounds, and by how much it is above them.
    fn leaving(&mut self) -> Option<(usize, f64)> {
        let mut leaving = None;
        let mut steepest = 0.0;
        for (position, basic) in self.basis.iter_mut().enumerate() {
            let excess = basic.value - basic.value.clamp(0.0, f64::from(self.is_allowed[basic.variable]));
            if excess.abs() > PRIMAL_TOLERANCE {
                let norm = *basic.norm.get_or_insert_with(|| {
                    self.work += basic.inverse.len() / 3;
                    dot(&basic.inverse, &basic.inverse)
                });
                if excess * excess > steepest * norm {
                    steepest = excess * excess / norm;
                    leaving = Some((position, excess));
                }
            }
        }
        leaving
    }

    fn compute_pivot_row(&mut self, position: usize) {
        let weights = std::mem::take(&mut self.basis[position].inverse);
        self.combine_rows(&weights);
        self.basis[position].inverse = weights;
    }

    /// Sets `pivot_row` to the weighted sum of the rows, slacks included.
    fn combine_rows(&mut self, weights: &[f64]) {
        self.pivot_row.clear();
        self.pivot_row.resize(self.costs.len() + 1, 0.0);
        for (row, &weight) in self.rows.iter().zip(weights).filter(|(_, weight)| weight.abs() > NOISE) {
            for (columns, coefficient) in row.iter() {
                self.pivot_row[columns.start] += weight * coefficient;
                self.pivot_row[columns.end] -= weight * coefficient;
            }
            self.work += 2 * row.len();
        }
        self.pivot_row.pop();
        let mut sum = 0.0;
        for entry in &mut self.pivot_row {
            sum += *entry;
            *entry = sum;
        }
        self.pivot_row.extend_from_slice(weights);
        self.work += 4 * self.pivot_row.len();
    }

    /// Among the variables whose reduced cost reaches 0 about first, the one with the largest pivot.
    fn entering(&self, sign: f64) -> Option<usize> {
        let mut longest_step = f64::INFINITY;
        let mut candidates = Vec::new();
        let variables = self.pivot_row.iter().zip(&self.directions).zip(&self.reduced_costs).enumerate();
        for (variable, ((entry, direction), reduced_cost)) in variables {
            let pivot = sign * entry * direction;
            // In wasm, `max` is a call.
            let distance = if reduced_cost * direction < 0.0 { -reduced_cost * direction } else { 0.0 };
            if (distance <= longest_step * pivot) & (pivot > LEAST_PIVOT) {
                longest_step = longest_step.min((distance + DUAL_TOLERANCE) / pivot);
                candidates.push((variable, pivot, distance));
            }
        }
        candidates.retain(|&(_, pivot, distance)| distance <= longest_step * pivot);
        candidates.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|candidate| candidate.0)
    }

    fn pivot(&mut self, position: usize, excess: f64, entering: usize) {
        let dual_step = self.reduced_costs[entering] / self.pivot_row[entering];
        subtract(&mut self.reduced_costs, dual_step, &self.pivot_row);
        self.objective += dual_step * excess;

        let column = self.column(entering);
        let step = excess / column[position];
        self.basis.iter_mut().zip(&column).for_each(|(basic, entry)| basic.value -= step * entry);
        self.basis[position].value = step - self.directions[entering].min(0.0);
        let leaving = self.basis[position].variable;
        self.directions[leaving] = if self.is_allowed[leaving] { -excess.signum() } else { 0.0 };
        self.exchange(position, entering, &column);
        self.pivots += 1;
    }

    /// A variable's column, times the inverse.
    fn column(&mut self, variable: usize) -> Vec<f64> {
        let entries: Vec<(usize, f64)> = match variable.checked_sub(self.costs.len()) {
            Some(row) => vec![(row, 1.0)],
            None => self
                .rows
                .iter()
                .map(|row| coefficient(row, variable))
                .enumerate()
                .filter(|entry| entry.1 != 0.0)
                .collect(),
        };
        self.work += 200 + (20 + entries.len()) * self.rows.len();
        self.basis.iter().map(|basic| entries.iter().map(|&(row, entry)| basic.inverse[row] * entry).sum()).collect()
    }

    fn exchange(&mut self, position: usize, entering: usize, column: &[f64]) {
        let mut inverse = std::mem::take(&mut self.basis[position].inverse);
        let scale = column[position].recip();
        inverse.iter_mut().for_each(|entry| *entry *= scale);
        for (basic, &entry) in self.basis.iter_mut().zip(column).filter(|(_, entry)| entry.abs() > NOISE) {
            subtract(&mut basic.inverse, entry, &inverse);
            basic.norm = None;
            self.work += 5 + inverse.len() / 2;
        }
        self.basis[position].inverse = inverse;
        self.is_basic[std::mem::replace(&mut self.basis[position].variable, entering)] = false;
        self.is_basic[entering] = true;
        self.directions[entering] = 0.0;
    }

    /// Sheds the rounding errors: begins with all slacks, and brings the basic columns back in.
    fn invert(&mut self) {
        let was_basic = self.is_basic.clone();
        let (column_count, row_count) = (self.costs.len(), self.rows.len());
        for (row, basic) in self.basis.iter_mut().enumerate() {
            let inverse = (0..row_count).map(|other| f64::from(other == row)).collect();
            *basic = Basic { variable: column_count + row, value: 0.0, inverse, norm: None };
        }
        self.is_basic[..column_count].fill(false);
        self.is_basic[column_count..].fill(true);
        for variable in (0..column_count).filter(|&variable| was_basic[variable]) {
            let column = self.column(variable);
            let free = (0..row_count).filter(|&position| !was_basic[self.basis[position].variable]);
            let largest = free.max_by(|&a, &b| column[a].abs().total_cmp(&column[b].abs()));
            if let Some(position) = largest.filter(|&position| column[position].abs() > LEAST_PIVOT) {
                self.exchange(position, variable, &column);
            }
        }
        let mut duals = vec![0.0; row_count];
        for basic in self.basis.iter().filter(|basic| basic.variable < column_count) {
            subtract(&mut duals, -self.costs[basic.variable], &basic.inverse);
        }
        self.combine_rows(&duals);
        self.reduced_costs.fill(0.0);
        self.reduced_costs[..column_count].copy_from_slice(&self.costs);
        subtract(&mut self.reduced_costs, 1.0, &self.pivot_row);
        self.next_inversion = self.pivots + PIVOTS_PER_INVERSION;
        self.is_stale = true;
    }
}

fn coefficient(row: &Row, column: usize) -> f64 {
    let term = row.get(row.partition_point(|(columns, _)| columns.end <= column));
    term.filter(|(columns, _)| columns.start <= column).map_or(0.0, |term| term.1)
}
