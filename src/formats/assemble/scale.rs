//! Decimals become integers: with as many places as they need, or as the limits hold.

use super::Values;
use crate::formats::report::{Report, and_others};
use crate::formats::values::{Decimal, Rounding, decimal_text};
use crate::model::LARGEST_NUMBER;

/// Up to this many decimal places are a person's, and are never rounded away.
const TYPED_PLACES: u32 = 3;

/// What must stay within the limit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    Each,
    Total,
}

/// The decimal places, up to `most`, that columns share.
pub fn decimals(columns: &[(&Values, Limit)], most: u32, report: &mut Report) -> Option<u32> {
    let cells = columns.iter().flat_map(|(values, _)| values.cells.iter().flatten());
    let needed = cells.map(|value| value.places()).max().unwrap_or(0);
    let fewest = if needed <= TYPED_PLACES { needed } else { 0 };
    let excess =
        |decimals| columns.iter().find_map(|&(values, limit)| Some((values, excess(values, limit, decimals)?)));
    let fitting = (fewest..=needed.min(most)).rev().find(|&decimals| excess(decimals).is_none());
    if fitting.is_none()
        && let Some((values, (position, limit))) = excess(fewest)
    {
        let subject = values.column.map_or("a default".into(), |column| column.subject(position));
        let verb = if limit == Limit::Total { "brings the column's total" } else { "is" };
        let scaled = if fewest > 0 { format!(" once {fewest} decimal places are counted") } else { String::new() };
        report.fail(format!("{subject} {verb} beyond the limit of 2^53−1 (9,007,199,254,740,991){scaled}"));
    }
    fitting
}

/// The first row at which the limit is passed, and by what.
fn excess(values: &Values, limit: Limit, decimals: u32) -> Option<(usize, Limit)> {
    let mut total = 0;
    values.cells.iter().enumerate().find_map(|(position, &value)| {
        let away = if value?.is_negative() { Rounding::Down } else { Rounding::Up };
        let size = value?.scaled(decimals, away).0.abs();
        total = if limit == Limit::Total { total + size } else { size };
        (total > LARGEST_NUMBER.into()).then_some((position, if size == total { Limit::Each } else { limit }))
    })
}

/// The values times `10^decimals`, with [`ABSENT`] for None. Warns if any had to be rounded. Frees the values.
pub fn integers(values: &mut Values, decimals: u32, side: &dyn Fn(usize) -> Rounding, report: &mut Report) -> Vec<i64> {
    let (mut first, mut count) = (None, 0);
    let scale = |(position, value): (usize, &Option<Decimal>)| {
        let Some((scaled, exact)) = value.map(|value| value.scaled(decimals, side(position))) else { return ABSENT };
        if !exact {
            first.get_or_insert((position, scaled));
            count += 1;
        }
        scaled as i64
    };
    let scaled = values.cells.iter().enumerate().map(scale).collect();
    if let (Some((position, scaled)), Some(column)) = (first, values.column) {
        let how = match side(position) {
            Rounding::Nearest => format!("to {}", decimal_text(scaled, decimals)),
            Rounding::Down => format!("down, to the safe side, at {decimals} places"),
            Rounding::Up => format!("up, to the safe side, at {decimals} places"),
        };
        let (subject, others) = (column.subject(position), and_others(count));
        report.warn(format!("{subject} has more digits than the limits hold and was rounded {how}{others}"));
    }
    values.cells = Vec::new();
    scaled
}

/// Stands for a value that was left out. No value within the limits is as low.
pub const ABSENT: i64 = i64::MIN;
