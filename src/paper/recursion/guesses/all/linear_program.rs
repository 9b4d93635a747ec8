//! Finds the best Lagrange multipliers, as the duals of the linear relaxation.
//!
//! It has a variable for each way: how many tasks go it, fractions allowed. Its rows keep the capacity, the copies of
//! each kind and the limits of each count. Among many tasks of one class, one task more or less changes the profit so
//! little that rough multipliers cannot tell. The solution also says which counts to try first.

use super::choices::Choices;
use super::lagrangian::Lagrangian;
use super::partial::Partial;
use super::simplex::{Program, Row};
use super::ways::{Choice, by_kind, running_totals};

/// The time grows with the cube of the rows, and is some milliseconds here.
const MOST_ROWS: usize = 300;
/// The program's profits sum to at most 1, so a broken limit costs all of them.
const PENALTY: f64 = 1.0;
/// Each inequality is loosened by another multiple of this, so that the simplex method meets fewer ties.
const LOOSENING: f64 = 1e-8;

/// Leaves the multipliers and the relaxed counts in `partial`, and returns the work done. None if there are too many rows.
pub fn solve(lagrangian: &Lagrangian, choices: &Choices, partial: &mut Partial) -> Option<usize> {
    let capacity = &lagrangian.capacity;
    // The capacity needs a row only where the load can rise, or where it falls itself.
    let mut has_row: Vec<bool> =
        (0..capacity.len()).map(|start| start > 0 && capacity[start] < capacity[start - 1]).collect();
    partial.ways.iter().filter(|way| way.runs()).for_each(|way| has_row[way.first as usize] = true);
    let mut row_of: Vec<usize> = Vec::new();
    running_totals(&mut row_of, has_row.iter().map(|&has_row| has_row.into()));
    let first_count = row_of[capacity.len()];
    let first_kind = first_count + 2 * partial.counts.len();
    if first_kind + choices.kinds.len() > MOST_ROWS {
        return None;
    }

    let profit_unit = lagrangian.total_profit as f64;
    let demand_unit =
        by_kind(&partial.ways).map(|ways| lagrangian.class(choices, ways).demand).fold(1, i64::max) as f64;
    let starts = || (0..capacity.len()).filter(|&start| has_row[start]);
    let limits = starts().map(|start| capacity[start] as f64 / demand_unit);
    let limits = limits.chain(partial.counts.iter().flat_map(|count| [count.most as f64, -(count.least as f64)]));
    let mut program = Program::default();
    let loosened = |(row, limit): (u32, f64)| Row { limit: limit + LOOSENING * f64::from(row), is_exact: false };
    program.rows.extend((1..).zip(limits).map(loosened));
    for (row, ways) in (first_kind..).zip(by_kind(&partial.ways)) {
        let may_idle = ways.iter().any(|way| choices.choice(way.choice) == Choice::Idle);
        program.rows.push(Row { limit: choices.kind(ways).copies as f64, is_exact: !may_idle });
        let class = lagrangian.class(choices, ways);
        for way in ways {
            let load = (row_of[way.span().start]..row_of[way.span().end], class.demand as f64 / demand_unit);
            let counts = (first_count..).step_by(2).zip(&partial.counts);
            let counted = counts.filter(|(_, count)| count.choices.contains(&way.choice));
            let counted = counted.flat_map(|(row, _)| [(row..row + 1, 1.0), (row + 1..row + 2, -1.0)]);
            let profit = if way.runs() { class.profit as f64 / profit_unit } else { 0.0 };
            program.add_column(profit, [load, (row..row + 1, 1.0)].into_iter().chain(counted));
        }
    }

    let optimum = program.maximise(PENALTY);
    partial.multipliers.fill(0);
    for (start, dual) in starts().zip(&optimum.duals) {
        partial.multipliers[start] =
            ((dual * profit_unit / demand_unit) as i64).clamp(0, lagrangian.largest_multiplier);
    }
    let counts = partial.counts.len();
    for (count, duals) in partial.counts.iter_mut().zip(optimum.duals[first_count..].chunks(2)) {
        count.multiplier = lagrangian.count_multiplier((duals[0] - duals[1]) * profit_unit, counts);
    }
    partial.relaxed = vec![0.0; choices.choices.len()];
    for (way, value) in partial.ways.iter().zip(&optimum.values) {
        partial.relaxed[way.choice as usize] += value;
    }
    Some(optimum.work)
}
