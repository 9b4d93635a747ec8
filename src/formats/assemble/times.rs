//! Reads the columns of times and lengths, each cell still in its own form.

use super::{Context, Values};
use crate::formats::table::{Cell, Column, Kind, Role, Table};
use crate::formats::units::labelled;
use crate::formats::values::{self, DAY, Decimal, Fault, Form, Moment, Rounding, Spelling, TimeUnit};
use crate::formats::{TimeKind, TimeUnits};

pub struct Times<'a> {
    pub values: Values<'a>,
    /// How each value was written. A length is a number.
    pub forms: Vec<Form>,
}

/// The releases, deadlines and lengths of the tasks, and the starts and ends of the capacity's and the price's steps.
pub type TimeColumns<'a> = [Times<'a>; 7];
pub const DEADLINES: usize = 1;
pub const LENGTHS: usize = 2;
pub const STARTS: usize = 3;
pub const ENDS: usize = 4;

/// The columns that hold points in time: all but the lengths.
pub fn points<'a, 'b>(columns: &'b TimeColumns<'a>) -> impl Iterator<Item = &'b Times<'a>> {
    columns[..LENGTHS].iter().chain(&columns[STARTS..])
}

impl Times<'_> {
    pub fn subject(&self, position: usize) -> String {
        self.values.column.map(|column| column.subject(position)).unwrap_or_default()
    }

    /// The position and the form of each value that is there.
    pub fn written(&self) -> impl Iterator<Item = (usize, Form)> {
        self.forms.iter().copied().enumerate().filter(|&(position, _)| self.values.cells[position].is_some())
    }
}

pub fn read<'a>(
    tasks: &'a Table,
    steps: Option<&'a Table>,
    prices: Option<&'a Table>,
    [own, other, third]: [Spelling; 3],
    context: &mut Context,
) -> TimeColumns<'a> {
    let mut columns = [
        column(Some(tasks), Role::Release, own, context),
        column(Some(tasks), Role::Deadline, own, context),
        column(Some(tasks), Role::Length, own, context),
        column(steps, Role::Start, other, context),
        column(steps, Role::End, other, context),
        column(prices, Role::Start, third, context),
        column(prices, Role::End, third, context),
    ];
    let [releases, deadlines, _, starts, ends, ..] = &mut columns;
    add_dates(Some(tasks), [releases, deadlines], own, context);
    if starts.values.column.is_none() && steps.is_some_and(|steps| steps.column(Role::Date).is_some()) {
        *starts = column(steps, Role::Date, other, context);
    } else {
        add_dates(steps, [starts, ends], other, context);
    }
    columns
}

pub fn read_moment(cell: Cell, spelling: Spelling) -> Result<Moment, Fault> {
    match (cell.kind == Kind::Number).then(|| Decimal::parse(cell.text)).flatten() {
        Some(value) => Ok(Moment { value, form: Form::Number(None) }),
        None => values::moment(cell.text.trim(), spelling),
    }
}

fn read_length(cell: Cell, spelling: Spelling) -> Result<Moment, Fault> {
    let (value, unit) = match (cell.kind == Kind::Number).then(|| Decimal::parse(cell.text)).flatten() {
        Some(value) => (value, None),
        None => values::duration(cell.text.trim(), spelling)?,
    };
    if value.is_negative() { Err("is negative".into()) } else { Ok(Moment { value, form: Form::Number(unit) }) }
}

fn column<'a>(table: Option<&'a Table>, role: Role, spelling: Spelling, context: &mut Context) -> Times<'a> {
    let mut values = Values::none(table, role);
    let mut forms = vec![Form::Number(None); values.cells.len()];
    let Some(column) = values.column else { return Times { values, forms } };
    let stated = column.heading().unit.to_ascii_lowercase();
    let option = if role == Role::Length { context.settings.length_unit } else { context.settings.time_unit };
    let (unit, offset) = (TimeUnit::named(&stated).or(option), zone(column, context));
    let is_required = matches!(role, Role::Start | Role::End | Role::Date);
    column.read(is_required, context.report, &mut |position, cell| {
        let mut moment = if role == Role::Length { read_length(cell, spelling) } else { read_moment(cell, spelling) }?;
        if role == Role::Length && stated == "mm:ss" && cell.text.matches(':').count() == 1 {
            moment.value = moment.value.divided(60).ok_or("is not minutes and seconds")?;
        }
        let Moment { value, form } = moment.at_offset(offset);
        (values.cells[position], forms[position]) = (Some(value), form);
        if form == Form::Number(None) {
            forms[position] = Form::Number(unit);
        }
        Ok(())
    });
    let times = Times { values, forms };
    if let Some((first, form)) = times.written().next() {
        column.explain(
            times.values.cells[first].map(|value| text(Moment { value, form })).unwrap_or_default(),
            context.report,
        );
    }
    times
}

/// The offset of a column's dates, as in `release (UTC)`.
fn zone(column: Column, context: &Context) -> Option<i32> {
    values::offset(&column.heading().unit.to_ascii_lowercase()).or(context.settings.utc_offset)
}

fn text(Moment { value, form }: Moment) -> String {
    let (kind, offset) = match form {
        Form::Number(unit) => return labelled(value.text(), unit.map_or("", TimeUnit::symbol)),
        Form::Clock { .. } => (TimeKind::Clock, None),
        Form::Date { .. } => (TimeKind::Date, None),
        Form::Instant(minutes) => {
            (TimeKind::Date, Some(crate::formats::Offset { from: 0, seconds: i32::from(minutes) * 60 }))
        }
    };
    let units = TimeUnits { kind, decimals: 3, offsets: offset.into_iter().collect(), ..TimeUnits::default() };
    units.text(value.scaled(3, Rounding::Nearest).0, 0)
}

/// Puts each row's clock times on the day in its date column. An end that is not after its start is on the next day.
fn add_dates(table: Option<&Table>, [starts, ends]: [&mut Times; 2], spelling: Spelling, context: &mut Context) {
    let Some(dates) = table.and_then(|table| table.column(Role::Date)) else { return };
    let is_clock = |form: &Form| matches!(form, Form::Clock { .. });
    if !starts.forms.iter().chain(&ends.forms).any(is_clock) {
        let (source, name) = (&dates.table.source, dates.name());
        return context.report.warn(format!("{source}: {name} was not used, as no clock times go with it"));
    }
    let (offset, mut overnight) = (zone(dates, context), Vec::new());
    dates.read(true, context.report, &mut |position, cell| {
        let Moment { value: day, form: Form::Date { .. } } = read_moment(cell, spelling)? else {
            return Err("is not a date".into());
        };
        let seconds = |times: &Times| {
            let value = times.values.cells[position].filter(|_| is_clock(&times.forms[position]));
            value.map(|value| value.scaled(9, Rounding::Down).0)
        };
        let wraps = seconds(starts).zip(seconds(ends)).is_some_and(|(start, end)| end <= start);
        overnight.extend(wraps.then_some(position));
        for (times, later) in [(&mut *starts, 0), (&mut *ends, if wraps { DAY } else { 0 })] {
            if let Some(clock) = times.values.cells[position].filter(|_| is_clock(&times.forms[position])) {
                let local = Moment { value: day.plus(clock).plus(later.into()), form: Form::Date { has_time: true } };
                let Moment { value, form } = local.at_offset(offset);
                (times.values.cells[position], times.forms[position]) = (Some(value), form);
            }
        }
        Ok(())
    });
    super::midnight::warn_next_day(ends.values.column, &overnight, context.report);
}
