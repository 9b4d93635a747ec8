//! A series in clock times that repeats every day, such as a day and night tariff.

use super::midnight;
use super::series::{Period, Rows};
use crate::formats::report::Report;
use crate::formats::table::Holds;
use crate::formats::values::power_of_ten;
use crate::formats::{TimeKind, TimeUnits};
use crate::model::MOST_STEPS;

/// Ends the last of `periods` no later than the first begins on the next day.
pub fn fit_into_a_day(periods: &mut [Period], rows: &Rows, day: i64, report: &mut Report) {
    let (Some(&first), Some(column)) = (periods.first(), rows.starts.column.or(rows.ends.column)) else { return };
    let is_even =
        periods.len() > 2 && periods.iter().all(|period| period.end - period.start == first.end - first.start);
    let has_both_ends = rows.starts.column.and(rows.ends.column).is_some();
    let Some(last) = periods.last_mut() else { return };
    let tomorrow = first.start + day;
    if !has_both_ends && last.start < tomorrow {
        // A tariff lists the times at which it changes, so its last price holds until the first.
        let is_tariff = column.table.holds == Some(Holds::Price) && !is_even;
        last.end = if is_tariff { tomorrow } else { last.end.min(tomorrow) };
    }
    if last.end > tomorrow {
        let other = column.table.row_name(first.row);
        report.fail(format!(
            "{} overlaps {other} on the next day, as clock times repeat every day",
            column.subject(last.row)
        ));
    }
}

/// One day's `periods` on every day of `horizon`, on the clock on which the other times were written.
pub fn repeat(
    periods: &[Period],
    (first, last): (i64, i64),
    units: &TimeUnits,
    report: &mut Report,
) -> Option<Vec<Period>> {
    let (day, second) = (midnight::day(units), power_of_ten(units.decimals) as i64);
    let days = first.div_euclid(day) - 2..=last.div_euclid(day) + 1;
    if ((last - first) / day).saturating_mul(periods.len() as i64) > MOST_STEPS as i64 {
        report.fail("a series in clock times, repeated on every day of the windows, has more than 1,000,000 steps, which is the limit".into());
        return None;
    }
    let in_utc = |local: i64| {
        let begun = units.offsets.partition_point(|offset| offset.from + i64::from(offset.seconds) * second <= local);
        local - units.offsets.get(begun.saturating_sub(1)).map_or(0, |offset| i64::from(offset.seconds) * second)
    };
    let (opens, closes) = (periods.first()?.start, periods.last()?.end);
    let days = days.filter(|index| in_utc(index * day + opens) < last && first < in_utc(index * day + closes));
    // Beside clock times, whole days are kept, so that a window can be moved within them.
    let (first, last) = if units.kind == TimeKind::Clock { (first.min(0), i64::MAX) } else { (first, last) };
    let mut repeated: Vec<Period> = Vec::new();
    for (index, period) in days.flat_map(|index| periods.iter().map(move |period| (index, period))) {
        let start = in_utc(index * day + period.start).max(repeated.last().map_or(first, |before| before.end));
        let end = in_utc(index * day + period.end).min(last);
        repeated.extend((start < end).then_some(Period { start, end, row: period.row }));
    }
    Some(repeated)
}
