//! All times of a document share one form and one unit, and become integers together.

use super::Context;
use super::scale::{Limit, decimals, integers};
use super::times::{LENGTHS, TimeColumns, Times};
use crate::formats::report::{Report, quote};
use crate::formats::table::Column;
use crate::formats::values::{Decimal, Form, Rounding, TimeUnit};
use crate::formats::{Offset, Setting, TimeKind, TimeUnits};

/// A column of times as integers, with [`ABSENT`](super::scale::ABSENT) where none was given.
pub struct Ticks<'a> {
    pub column: Option<Column<'a>>,
    pub values: Vec<i64>,
    pub forms: Vec<Form>,
}

pub struct Timeline<'a> {
    /// With origin 0 and tick 1.
    pub units: TimeUnits,
    pub releases: Ticks<'a>,
    pub deadlines: Ticks<'a>,
    pub lengths: Ticks<'a>,
    pub starts: Ticks<'a>,
    pub ends: Ticks<'a>,
}

pub fn timeline<'a>(mut columns: TimeColumns<'a>, capacities: &[i64], context: &mut Context) -> Option<Timeline<'a>> {
    let report = &mut *context.report;
    let kind = common_kind(&columns, report)?;
    let label = if kind == TimeKind::Number {
        to_common_unit(&mut columns, report)?
    } else {
        to_seconds(&mut columns, report)?
    };
    let limits = columns.each_ref().map(|times| (&times.values, Limit::Each));
    let decimals = decimals(&limits, if kind == TimeKind::Number { 18 } else { 6 }, report)?;
    let (starts, ends) = (columns[3].values.cells.clone(), columns[4].values.cells.clone());
    // Where two steps meet, the boundary moves into the higher one, so that no gap opens and no capacity is gained.
    let meets_next =
        |step: usize| step + 1 < starts.len() && ends[step].is_none_or(|end| Some(end) == starts[step + 1]);
    let rises = |step: usize| capacities[step + 1] > capacities[step];
    let side = |index: usize, row: usize| match index {
        1 => Rounding::Down,
        3 if row > 0 && meets_next(row - 1) && !rises(row - 1) => Rounding::Down,
        4 if !(meets_next(row) && rises(row)) => Rounding::Down,
        _ => Rounding::Up,
    };
    let mut index = 0;
    let ticks = columns.map(|Times { mut values, forms }| {
        let scaled = integers(&mut values, decimals, &|row| side(index, row), report);
        index += 1;
        Ticks { column: values.column, values: scaled, forms }
    });
    let units = TimeUnits { kind, decimals, label, offsets: offsets(&ticks), ..TimeUnits::default() };
    let [releases, deadlines, lengths, starts, ends] = ticks;
    Some(Timeline { units, releases, deadlines, lengths, starts, ends })
}

fn points<'a, 'b>(columns: &'b TimeColumns<'a>) -> impl Iterator<Item = &'b Times<'a>> {
    columns[..LENGTHS].iter().chain(&columns[LENGTHS + 1..])
}

fn subject(times: &Times, position: usize) -> String {
    times.values.column.map(|column| column.subject(position)).unwrap_or_default()
}

fn common_kind(columns: &TimeColumns, report: &mut Report) -> Option<TimeKind> {
    let describe = |form| match form {
        Form::Number(_) => (TimeKind::Number, "a number"),
        Form::Clock { .. } => (TimeKind::Clock, "a clock time without a date"),
        Form::Date { .. } => (TimeKind::Date, "a date without an offset from UTC"),
        Form::Instant(_) => (TimeKind::Date, "a date with an offset from UTC"),
    };
    let mut all =
        points(columns).flat_map(|times| times.written().map(move |(position, form)| (times, position, form)));
    let Some((times, position, form)) = all.next() else { return Some(TimeKind::Number) };
    let (kind, what) = describe(form);
    let Some(other) = all.find(|other| std::mem::discriminant(&other.2) != std::mem::discriminant(&form)) else {
        return Some(kind);
    };
    let (other_kind, other_what) = describe(other.2);
    let (first, second) = (subject(times, position), subject(other.0, other.1));
    let message = format!("{second} is {other_what}, but {first} is {what}; all times need the same form");
    report.add(message, (kind == other_kind).then_some(Setting::UTC_OFFSET));
    None
}

/// Beside clock times and dates, lengths become seconds.
fn to_seconds(columns: &mut TimeColumns, report: &mut Report) -> Option<String> {
    let day_only = columns[1].written().find(|&(_, form)| form == Form::Date { has_time: false });
    if let Some((position, _)) = day_only {
        report.warn(format!("{} names no time of day, so it means that day's start", subject(&columns[1], position)));
    }
    let lengths = &mut columns[LENGTHS];
    let Err(position) = convert(lengths, None, TimeUnit::Second).map(|cells| lengths.values.cells = cells) else {
        return Some(String::new());
    };
    let message = format!("{} needs a unit beside clock times or dates, as in “90 min”", subject(lengths, position));
    report.ask(message, Setting::LENGTH_UNIT);
    None
}

/// Numbers go to the unit of the times, or to a smaller one if they are no finite decimals there.
fn to_common_unit(columns: &mut TimeColumns, report: &mut Report) -> Option<String> {
    let unit_of = |form| if let Form::Number(unit) = form { unit } else { None };
    let units_in = |times: &Times| times.written().filter_map(|(_, form)| unit_of(form)).max();
    let labels = columns.iter().filter_map(|times| times.values.column).map(|column| (column, &column.heading().unit));
    let mut labels =
        labels.filter(|(_, label)| !label.is_empty() && !label.contains(':') && TimeUnit::named(label).is_none());
    let (of_times, of_lengths) = (points(columns).find_map(units_in), units_in(&columns[LENGTHS]));
    let Some(assumed) = of_times.or(of_lengths) else {
        let Some((_, label)) = labels.next() else { return Some(String::new()) };
        if let Some((column, other)) = labels.find(|(_, other)| !other.eq_ignore_ascii_case(label)) {
            let (source, name, other, label) = (&column.table.source, column.name(), quote(other), quote(label));
            report.warn(format!("{source}: {name} is in {other} and another in {label}; they were taken as the same"));
        }
        return Some(label.clone());
    };
    if let Some((column, label)) = labels.next() {
        let (source, name, label, unit) = (&column.table.source, column.name(), quote(label), assumed.symbol());
        report.ask(format!("{source}: {name} is in {label}, which cannot be converted to {unit}"), Setting::COLUMNS);
    }
    for (index, times) in columns.iter().enumerate() {
        let is_bare =
            |&(row, form): &(usize, Form)| unit_of(form).is_none() && times.values.cells[row] != Some(0.into());
        let Some((position, _)) = times.written().find(is_bare) else { continue };
        let setting = if index == LENGTHS { Setting::LENGTH_UNIT } else { Setting::TIME_UNIT };
        let lengths = &columns[LENGTHS];
        let is_unlike = |(row, form): (usize, Form)| {
            let has_colon =
                lengths.values.column.and_then(|column| column.cell(row)).is_some_and(|cell| cell.text.contains(':'));
            unit_of(form) != of_lengths || has_colon
        };
        if units_in(times).is_some() || of_times.is_none() && lengths.written().any(is_unlike) {
            report.ask(format!("{} names no unit, while other times or lengths do", subject(times, position)), setting);
            return None;
        }
        if of_times.is_none() {
            let (subject, unit, option) = (subject(times, position), assumed.symbol(), setting.mention());
            report.warn(format!(
                "{subject} names no unit, so times are in {unit} like the lengths; if not, use {option}"
            ));
            break;
        }
    }
    let mut units = std::iter::successors(Some(assumed), |unit| unit.finer());
    let unit = units.find(|&unit| columns.iter().all(|times| convert(times, Some(assumed), unit).is_ok()))?;
    for times in columns {
        times.values.cells = convert(times, Some(assumed), unit).ok()?;
    }
    if unit != assumed {
        report.warn(format!(
            "times are given in {}, as some are no exact decimals in {}",
            unit.symbol(),
            assumed.symbol()
        ));
    }
    report.ensure_clean().map(|()| unit.symbol().into())
}

/// The values in `unit`, or the first position at which that cannot be done.
fn convert(times: &Times, assumed: Option<TimeUnit>, unit: TimeUnit) -> Result<Vec<Option<Decimal>>, usize> {
    let converted = |(position, (&value, &form)): (usize, (&Option<Decimal>, &Form))| match (value, form) {
        (Some(value), Form::Number(own)) if !value.is_zero() => {
            own.or(assumed).and_then(|own| own.convert(value, unit)).map(Some).ok_or(position)
        }
        _ => Ok(value),
    };
    times.values.cells.iter().zip(&times.forms).enumerate().map(converted).collect()
}

/// Each offset, from the first instant that was written with it.
fn offsets(columns: &[Ticks]) -> Vec<Offset> {
    let offset = |(&from, &form): (&i64, &Form)| match form {
        Form::Instant(minutes) => Some((from, i64::from(minutes) * 60)),
        _ => None,
    };
    let mut all: Vec<(i64, i64)> =
        columns.iter().flat_map(|ticks| ticks.values.iter().zip(&ticks.forms)).filter_map(offset).collect();
    all.sort_unstable();
    all.dedup_by_key(|&mut (from, _)| from);
    all.dedup_by_key(|&mut (_, seconds)| seconds);
    all.into_iter().map(|(from, seconds)| Offset { from, seconds: seconds as i32 }).collect()
}
