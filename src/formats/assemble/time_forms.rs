//! All times of a document share one form, and become integers together.

use super::Context;
use super::scale::{Limit, decimals, integers};
use super::time_units::{to_common_unit, to_seconds};
use super::times::{
    DEADLINES, ENDS, LENGTHS, POINTS, PRICE_ENDS, PRICE_STARTS, STARTS, TimeColumns, Times, is_dated, points,
};
use crate::formats::report::Report;
use crate::formats::table::{Column, Holds, Table, approximate};
use crate::formats::values::{Decimal, Form, Rounding};
use crate::formats::{Offset, Setting, TimeKind, TimeUnits};
use crate::model::LARGEST_NUMBER;

/// A column of times as integers, with [`ABSENT`](super::scale::ABSENT) where none was given.
pub struct Ticks<'a> {
    pub column: Option<Column<'a>>,
    pub values: Vec<i64>,
    pub forms: Vec<Form>,
}

pub struct Windows<'a> {
    pub releases: Ticks<'a>,
    pub deadlines: Ticks<'a>,
    pub lengths: Ticks<'a>,
}

pub struct Timeline<'a> {
    /// With origin 0 and tick 1.
    pub units: TimeUnits,
    pub windows: Windows<'a>,
    /// The starts and the ends.
    pub capacity: [Ticks<'a>; 2],
    pub price: [Ticks<'a>; 2],
}

pub fn timeline<'a>(
    mut columns: TimeColumns<'a>,
    capacities: &[Option<Decimal>],
    context: &mut Context,
) -> Option<Timeline<'a>> {
    let report = &mut *context.report;
    let kind = common_kind(&columns, report)?;
    let label = if kind == TimeKind::Number {
        to_common_unit(&mut columns, report)?
    } else {
        to_seconds(&mut columns, report)?
    };
    let limits = columns.each_ref().map(|times| (&times.values, Limit::Each));
    // A series without times has one slot a value, and the last must end within the limit too.
    let timeless =
        [STARTS, PRICE_STARTS].into_iter().map(|index| &columns[index].values).filter(|values| values.column.is_none());
    let slots = timeless
        .map(|values| values.cells.len())
        .max()
        .filter(|&slots| slots > 0 || columns[STARTS].values.column.is_none());
    let most = match (kind, slots) {
        (TimeKind::Number, Some(slots)) => (LARGEST_NUMBER / slots.max(1) as i64).ilog10(),
        (TimeKind::Number, None) => 18,
        _ => 6,
    };
    let decimals = decimals(&limits, most, report)?;
    let (starts, ends) = (columns[STARTS].values.cells.clone(), columns[ENDS].values.cells.clone());
    // Where two steps meet, the boundary moves into the higher one, so that no gap opens and no capacity is gained.
    let meets_next =
        |step: usize| step + 1 < starts.len() && ends[step].is_none_or(|end| Some(end) == starts[step + 1]);
    let rises = |step: usize| capacities[step + 1].map(approximate) > capacities[step].map(approximate);
    let side = |index: usize, row: usize| match index {
        DEADLINES => Rounding::Down,
        STARTS if row > 0 && meets_next(row - 1) && !rises(row - 1) => Rounding::Down,
        ENDS if !(meets_next(row) && rises(row)) => Rounding::Down,
        PRICE_STARTS | PRICE_ENDS => Rounding::Nearest,
        _ => Rounding::Up,
    };
    let mut index = 0;
    let ticks = columns.map(|Times { mut values, forms }| {
        let scaled = integers(&mut values, decimals, &|row| side(index, row), report);
        index += 1;
        Ticks { column: values.column, values: scaled, forms }
    });
    let units = TimeUnits { kind, decimals, label, offsets: offsets(&ticks), ..TimeUnits::default() };
    let [releases, deadlines, lengths, starts, ends, price_starts, price_ends] = ticks;
    Some(Timeline {
        units,
        windows: Windows { releases, deadlines, lengths },
        capacity: [starts, ends],
        price: [price_starts, price_ends],
    })
}

fn common_kind(columns: &TimeColumns, report: &mut Report) -> Option<TimeKind> {
    let describe = |form| match form {
        Form::Number(_) => (TimeKind::Number, "a number"),
        Form::Clock { .. } => (TimeKind::Clock, "a clock time without a date"),
        Form::Date { .. } => (TimeKind::Date, "a date without an offset from UTC"),
        Form::Instant(_) => (TimeKind::Date, "a date with an offset from UTC"),
    };
    // Beside dates, a series in clock times repeats every day.
    let has_dates = points(columns).filter_map(Times::first_form).any(is_dated);
    let is_daily = |&index: &usize| {
        has_dates && index > LENGTHS && matches!(columns[index].first_form(), Some(Form::Clock { .. }))
    };
    let is_all_clock = |index: usize| columns[index].written().all(|(_, form)| matches!(form, Form::Clock { .. }));
    let compared =
        POINTS.into_iter().filter(|index| !(is_daily(index) && is_all_clock(*index))).map(|index| &columns[index]);
    let mut all = compared.flat_map(|times| times.written().map(move |(position, form)| (times, position, form)));
    let Some((times, position, form)) = all.next() else { return Some(TimeKind::Number) };
    let (kind, what) = describe(form);
    let Some(other) = all.find(|other| std::mem::discriminant(&other.2) != std::mem::discriminant(&form)) else {
        return Some(kind);
    };
    let (_, other_what) = describe(other.2);
    let (first, second) = (times.subject(position), other.0.subject(other.1));
    let message = format!("{second} is {other_what}, but {first} is {what}; all times need the same form");
    match (form, other.2) {
        (Form::Instant(minutes), Form::Date { .. }) | (Form::Date { .. }, Form::Instant(minutes)) => {
            let offset =
                format!("{}{:02}:{:02}", if minutes < 0 { '-' } else { '+' }, minutes.abs() / 60, minutes.abs() % 60);
            report.offer(
                format!("{message}. In which zone are the dates without an offset?"),
                Setting::UTC_OFFSET,
                vec![offset, "CET".into()],
            );
        }
        _ => report.fail(message),
    }
    None
}

/// Each offset, from the first instant that was written with it. Prices and forecasts are published in UTC whatever the
/// user's clock, so theirs counts only if the tasks have none.
fn offsets(columns: &[Ticks]) -> Vec<Offset> {
    let has_own = columns[..LENGTHS].iter().any(|ticks| matches!(ticks.forms.first(), Some(Form::Instant(_))));
    let is_published = |table: &Table| {
        table.holds == Some(Holds::Price) || table.holds == Some(Holds::Capacity) && table.export.is_some()
    };
    let counts = |ticks: &&Ticks| {
        !has_own
            || ticks.forms.first() != Some(&Form::Instant(0))
            || !ticks.column.is_some_and(|column| is_published(column.table))
    };
    let offset = |(&from, &form): (&i64, &Form)| match form {
        Form::Instant(minutes) => Some((from, i64::from(minutes) * 60)),
        _ => None,
    };
    let mut all: Vec<(i64, i64)> = columns
        .iter()
        .filter(counts)
        .flat_map(|ticks| ticks.values.iter().zip(&ticks.forms))
        .filter_map(offset)
        .collect();
    all.sort_unstable();
    all.dedup_by_key(|&mut (from, _)| from);
    all.dedup_by_key(|&mut (_, seconds)| seconds);
    all.into_iter().map(|(from, seconds)| Offset { from, seconds: seconds as i32 }).collect()
}
