//! The revised simplex method with a dense inverse, for the small linear programs of `linear_program`.
//!
//! It maximises c·x under Ax ≤ b and x ≥ 0. A row with negative b may be broken at a penalty, which gives the first
//! basis (the big-M method). It works in floats and may stop early, so its answer is advice and proves nothing.

use std::ops::Range;

use super::ways::running_totals;

/// Smaller gains and pivots are taken for rounding errors.
const LEAST_GAIN: f64 = 1e-10;
const LEAST_PIVOT: f64 = 1e-7;
/// Ends a cycle among degenerate bases.
const MOST_PIVOTS_PER_ROW: usize = 20;

#[derive(Clone, Copy)]
pub struct Row {
    /// b.
    pub limit: f64,
    /// Whether falling short of the limit costs the penalty too.
    pub is_exact: bool,
}

#[derive(Default)]
pub struct Program {
    pub rows: Vec<Row>,
    /// Each column's profit, and its part of `entries`.
    columns: Vec<(f64, Range<usize>)>,
    /// Neighbouring rows that share a coefficient.
    entries: Vec<(Range<usize>, f64)>,
}

pub struct Optimum {
    /// x, for each column.
    pub values: Vec<f64>,
    /// For each row.
    pub duals: Vec<f64>,
    /// About the number of columns and rows visited.
    pub work: usize,
}

impl Program {
    pub fn add_column(&mut self, profit: f64, entries: impl IntoIterator<Item = (Range<usize>, f64)>) {
        let first = self.entries.len();
        self.entries.extend(entries);
        self.columns.push((profit, first..self.entries.len()));
    }

    pub fn maximise(mut self, penalty: f64) -> Optimum {
        let size = self.rows.len();
        let mut basis =
            Basis { columns: Vec::new(), values: Vec::new(), duals: Vec::new(), inverse: vec![0.0; size * size] };
        for (row, Row { limit, is_exact }) in self.rows.clone().into_iter().enumerate() {
            self.add_column(if is_exact { -penalty } else { 0.0 }, [(row..row + 1, 1.0)]);
            let sign = if limit < 0.0 { -1.0 } else { 1.0 };
            if limit < 0.0 {
                self.add_column(-penalty, [(row..row + 1, sign)]);
            }
            basis.columns.push(self.columns.len() - 1);
            basis.values.push(sign * limit);
            basis.duals.push(sign * self.columns[self.columns.len() - 1].0);
            basis.inverse[row * size + row] = sign;
        }

        let (mut totals, mut pivots) = (Vec::new(), 0);
        while pivots < MOST_PIVOTS_PER_ROW * size {
            running_totals(&mut totals, basis.duals.iter().copied());
            let Some((entering, gain)) = self.best_column(&totals) else { break };
            if !basis.pivot(entering, &self.entries[self.columns[entering].1.clone()], gain) {
                break;
            }
            pivots += 1;
        }
        let mut values = vec![0.0; self.columns.len()];
        basis.columns.iter().zip(basis.values).for_each(|(&column, value)| values[column] = value);
        Optimum { values, duals: basis.duals, work: pivots * (self.columns.len() + size) }
    }

    /// The column that gains most at the duals whose running totals are given, if one gains.
    fn best_column(&self, totals: &[f64]) -> Option<(usize, f64)> {
        let mut best = (None, LEAST_GAIN);
        for (column, (profit, entries)) in self.columns.iter().enumerate() {
            let charge = |(rows, value): &(Range<usize>, f64)| value * (totals[rows.end] - totals[rows.start]);
            let gain = profit - self.entries[entries.clone()].iter().map(charge).sum::<f64>();
            if gain > best.1 {
                best = (Some(column), gain);
            }
        }
        best.0.map(|column| (column, best.1))
    }
}

struct Basis {
    columns: Vec<usize>,
    values: Vec<f64>,
    duals: Vec<f64>,
    /// Column by column.
    inverse: Vec<f64>,
}

impl Basis {
    /// Brings a column in, in place of the first that it drives to 0. False if there is none.
    fn pivot(&mut self, entering: usize, entries: &[(Range<usize>, f64)], gain: f64) -> bool {
        let size = self.columns.len();
        let mut rates = vec![0.0; size];
        for (rows, value) in entries {
            for column in self.inverse[rows.start * size..rows.end * size].chunks_exact(size) {
                rates.iter_mut().zip(column).for_each(|(rate, entry)| *rate += value * entry);
            }
        }
        let amount = |row: usize| self.values[row].max(0.0) / rates[row];
        let falling = (0..size).filter(|&row| rates[row] > LEAST_PIVOT);
        let Some(leaving) =
            falling.min_by(|&a, &b| amount(a).total_cmp(&amount(b)).then(rates[b].total_cmp(&rates[a])))
        else {
            return false;
        };

        let eliminate = |column: &mut [f64]| {
            let factor = column[leaving] / rates[leaving];
            if factor != 0.0 {
                column.iter_mut().zip(&rates).for_each(|(entry, rate)| *entry -= factor * rate);
                column[leaving] = factor;
            }
            factor
        };
        eliminate(&mut self.values);
        for (column, dual) in self.inverse.chunks_exact_mut(size).zip(&mut self.duals) {
            *dual += gain * eliminate(column);
        }
        self.columns[leaving] = entering;
        true
    }
}
