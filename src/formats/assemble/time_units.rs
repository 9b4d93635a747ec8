//! Brings times and lengths to one unit.

use super::times::{DEADLINES, LENGTHS, TimeColumns, Times, points};
use crate::formats::Setting;
use crate::formats::report::{Report, quote};
use crate::formats::table::{Column, Role};
use crate::formats::values::{Decimal, Form, Rounding, TimeUnit};

/// The years 2000 to 2099, as a spreadsheet counts days.
const SERIAL_DATES: std::ops::Range<i128> = 36_526..73_051;

/// Beside clock times and dates, lengths become seconds.
pub fn to_seconds(columns: &mut TimeColumns, report: &mut Report) -> Option<String> {
    let day_only = columns[DEADLINES].written().find(|&(_, form)| form == Form::Date { has_time: false });
    if let Some((position, _)) = day_only {
        report.warn(format!(
            "{} names no time of day, so it means that day's start",
            columns[DEADLINES].subject(position)
        ));
    }
    let lengths = &mut columns[LENGTHS];
    let Err(position) = convert(lengths, None, TimeUnit::Second).map(|cells| lengths.values.cells = cells) else {
        return Some(String::new());
    };
    let message = format!("{} needs a unit beside clock times or dates, as in “90 min”", lengths.subject(position));
    report.ask(message, Setting::LENGTH_UNIT);
    None
}

/// Numbers go to the unit of the times, or to a smaller one if they are no finite decimals there. Gives its label.
pub fn to_common_unit(columns: &mut TimeColumns, report: &mut Report) -> Option<String> {
    let of_times = points(columns).find_map(largest_unit);
    let Some(assumed) = of_times.or_else(|| largest_unit(&columns[LENGTHS])) else {
        return Some(common_label(columns, report));
    };
    if let Some((column, label)) = unknown_units(columns).next() {
        let (source, name, label, unit) = (&column.table.source, column.name(), quote(label), assumed.symbol());
        report.ask(format!("{source}: {name} is in {label}, which cannot be converted to {unit}"), Setting::COLUMNS);
    }
    vet_bare_numbers(columns, assumed, of_times.is_some(), report);
    report.ensure_clean()?;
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
    Some(unit.symbol().into())
}

fn unit_of(form: Form) -> Option<TimeUnit> {
    if let Form::Number(unit) = form { unit } else { None }
}

fn largest_unit(times: &Times) -> Option<TimeUnit> {
    times.written().filter_map(|(_, form)| unit_of(form)).max()
}

/// The columns whose headers name a unit that cannot be converted, such as slots or months.
fn unknown_units<'a>(columns: &TimeColumns<'a>) -> impl Iterator<Item = (Column<'a>, &'a str)> {
    let labels = columns
        .iter()
        .filter_map(|times| times.values.column)
        .filter(|column| column.heading().role != Role::Energy)
        .map(|column| (column, &*column.heading().unit));
    labels.filter(|(_, label)| !label.is_empty() && !label.contains(':') && TimeUnit::named(label).is_none())
}

fn common_label(columns: &TimeColumns, report: &mut Report) -> String {
    let mut labels = unknown_units(columns);
    let Some((_, label)) = labels.next() else { return String::new() };
    if let Some((column, other)) = labels.find(|(_, other)| !other.eq_ignore_ascii_case(label)) {
        let (source, name, other, label) = (&column.table.source, column.name(), quote(other), quote(label));
        report.warn(format!("{source}: {name} is in {other} and another in {label}; they were taken as the same"));
    }
    label.into()
}

/// Numbers without a unit take `assumed`: quietly if it is that of other times, with a warning if it is the
/// lengths' only one, and otherwise not at all.
fn vet_bare_numbers(columns: &TimeColumns, assumed: TimeUnit, is_of_times: bool, report: &mut Report) {
    let lengths = &columns[LENGTHS];
    let has_colon =
        |row| lengths.values.column.and_then(|column| column.cell(row)).is_some_and(|cell| cell.text.contains(':'));
    let are_lengths_alike = || lengths.written().all(|(row, form)| unit_of(form) == Some(assumed) && !has_colon(row));
    for (index, times) in columns.iter().enumerate() {
        let is_bare =
            |&(row, form): &(usize, Form)| unit_of(form).is_none() && times.values.cells[row] != Some(0.into());
        let Some((position, _)) = times.written().find(is_bare) else { continue };
        let (subject, setting) =
            (times.subject(position), if index == LENGTHS { Setting::LENGTH_UNIT } else { Setting::TIME_UNIT });
        match () {
            () if largest_unit(times).is_some() || !is_of_times && !are_lengths_alike() => {
                report.ask(format!("{subject} names no unit, while other times or lengths do"), setting);
            }
            () if is_of_times => continue,
            () if assumed != TimeUnit::Day && are_serial_dates(columns) => {
                report.ask(
                    format!("{subject} looks like a spreadsheet's date that lost its format, and so counts days"),
                    setting,
                );
            }
            () => {
                let (unit, option) = (assumed.symbol(), setting.mention());
                report.warn(format!(
                    "{subject} names no unit, so times are in {unit} like the lengths; if not, use {option}"
                ));
            }
        }
        return;
    }
}

fn are_serial_dates(columns: &TimeColumns) -> bool {
    let mut times = points(columns).flat_map(|times| times.values.cells.iter().flatten());
    times.all(|time| SERIAL_DATES.contains(&time.scaled(0, Rounding::Down).0))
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
