//! Reads the columns of times and lengths, each cell still in its own form.

use super::{Context, Values};
use crate::formats::table::{Cell, Column, Content, Dialect, Kind, Role, Table, approximate, serial};
use crate::formats::units::labelled;
use crate::formats::values::{self, DAY, Decimal, Fault, Form, Moment, Rounding, Spelling, TimeUnit};
use crate::formats::{Setting, TimeKind, TimeUnits};

pub struct Times<'a> {
    pub values: Values<'a>,
    /// How each value was written. A length is a number.
    pub forms: Vec<Form>,
}

/// The times of the tasks, and the starts and ends of the capacity's and the price's steps.
pub type TimeColumns<'a> = [Times<'a>; 7];
pub const RELEASES: usize = 0;
pub const DEADLINES: usize = 1;
pub const LENGTHS: usize = 2;
pub const STARTS: usize = 3;
pub const ENDS: usize = 4;
pub const PRICE_STARTS: usize = 5;
pub const PRICE_ENDS: usize = 6;
/// The indices of the columns that hold points in time: all but the lengths.
pub const POINTS: [usize; 6] = [RELEASES, DEADLINES, STARTS, ENDS, PRICE_STARTS, PRICE_ENDS];

pub fn points<'a, 'b>(columns: &'b TimeColumns<'a>) -> impl Iterator<Item = &'b Times<'a>> {
    POINTS.into_iter().map(|index| &columns[index])
}

impl<'a> Times<'a> {
    /// No time for any row. Messages will speak of `column`.
    pub fn blank(column: Option<Column<'a>>, rows: usize) -> Self {
        Self { values: Values { column, cells: vec![None; rows] }, forms: vec![Form::Number(None); rows] }
    }

    pub fn subject(&self, position: usize) -> String {
        self.values.column.map(|column| column.subject(position)).unwrap_or_default()
    }

    pub fn get(&self, position: usize) -> Option<Moment> {
        self.values.cells[position].map(|value| Moment { value, form: self.forms[position] })
    }

    pub fn set(&mut self, position: usize, moment: Moment) {
        self.values.cells[position] = Some(moment.value);
        self.forms[position] = moment.form;
    }

    /// Replaces each time that is there.
    pub fn change(&mut self, mut change: impl FnMut(usize, Moment) -> Moment) {
        for position in 0..self.forms.len() {
            if let Some(moment) = self.get(position) {
                self.set(position, change(position, moment));
            }
        }
    }

    /// The position and the form of each value that is there.
    pub fn written(&self) -> impl Iterator<Item = (usize, Form)> {
        self.forms.iter().copied().enumerate().filter(|&(position, _)| self.values.cells[position].is_some())
    }

    pub fn first_form(&self) -> Option<Form> {
        self.values.column.and_then(|_| self.written().next()).map(|(_, form)| form)
    }

    /// Reads the numbers as the dates that they stand for.
    pub fn read_serials(&mut self) {
        self.change(
            |_, moment| if let Form::Number(_) = moment.form { serial(moment.value).unwrap_or(moment) } else { moment },
        );
    }
}

/// Which time of a cell that holds a range.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Start,
    End,
}

/// The starts and the ends of a table's rows, each on its day. An end that is not after its start is on the next day.
pub fn read_intervals<'a>(
    table: &'a Table,
    roles: [Option<Role>; 2],
    spelling: Spelling,
    context: &mut Context,
) -> [Times<'a>; 2] {
    let [start, end] = roles.map(|role| table.column(role?));
    let end = end.or(start.filter(|column| column.heading().content == Content::Range));
    let [mut starts, mut ends] = [(start, Part::Start), (end, Part::End)].map(|(column, part)| match column {
        Some(column) => read_part(column, part, spelling, context),
        None => Times::blank(None, table.rows.len()),
    });
    let [start_days, end_days] = [start, end].map(|column| table.day_column(column?.heading().role));
    for (times, days) in [(&mut starts, start_days), (&mut ends, end_days)] {
        days.into_iter().for_each(|days| add_days(times, days, spelling, context));
    }
    let shares_day = start_days.zip(end_days).is_some_and(|(first, second)| first.index == second.index);
    let is_range = start.zip(end).is_some_and(|(first, second)| first.index == second.index);
    if shares_day || is_range {
        let mut overnight = Vec::new();
        ends.change(|position, end| {
            let Some(start) = starts.get(position).filter(|start| start.form == end.form && is_dated(end.form)) else {
                return end;
            };
            let behind = approximate(start.value) - approximate(end.value);
            // A range runs back by up to an hour where the clocks do.
            if behind < 0.0 || !shares_day && behind <= 3600.0 {
                return end;
            }
            overnight.extend((approximate(end.value) % DAY as f64 != 0.0).then_some(position));
            Moment { value: end.value.plus(DAY.into()), ..end }
        });
        super::midnight::warn_next_day(end, &overnight, context.report);
    }
    [starts, ends]
}

pub fn is_dated(form: Form) -> bool {
    matches!(form, Form::Date { .. } | Form::Instant(_))
}

/// The lengths in the column of `role`, if there is one.
pub fn read_lengths<'a>(table: &'a Table, role: Role, spelling: Spelling, context: &mut Context) -> Times<'a> {
    table.column(role).map_or_else(
        || Times::blank(None, table.rows.len()),
        |column| read_part(column, Part::Start, spelling, context),
    )
}

pub fn read_moment(cell: Cell, spelling: Spelling) -> Result<Moment, Fault> {
    match (cell.kind == Kind::Number).then(|| Decimal::parse(cell.text)).flatten() {
        Some(value) => Ok(Moment { value, form: Form::Number(None) }),
        None => values::moment(cell.text.trim(), spelling),
    }
}

/// `stated` is the unit of the cell's column, in lower case.
fn read_length(cell: Cell, stated: &str, spelling: Spelling) -> Result<Moment, Fault> {
    let (value, unit) = match (cell.kind == Kind::Number).then(|| Decimal::parse(cell.text)).flatten() {
        Some(value) => (value, None),
        None => values::duration(cell.text.trim(), spelling)?,
    };
    let (value, unit) = match stated {
        _ if value.is_negative() => return Err("is negative".into()),
        "mm:ss" if cell.text.matches(':').count() == 1 && !cell.text.contains('-') => {
            (value.divided(60).ok_or("is not minutes and seconds")?, unit)
        }
        "ns" if unit.is_none() => (value.shifted(-9), Some(TimeUnit::Second)),
        _ => (value, unit),
    };
    Ok(Moment { value, form: Form::Number(unit) })
}

fn read_part<'a>(column: Column<'a>, part: Part, spelling: Spelling, context: &mut Context) -> Times<'a> {
    let (heading, mut times) = (column.heading(), Times::blank(Some(column), column.table.rows.len()));
    let stated = heading.unit.to_ascii_lowercase();
    let is_length = !heading.role.is_point();
    let option = if is_length { context.settings.length_unit } else { context.settings.time_unit };
    let (unit, offset) = (TimeUnit::named(&stated).or(option), values::offset(&stated));
    let is_range = heading.content == Content::Range && !is_length;
    let is_required = matches!(heading.role, Role::Start | Role::End);
    column.read(is_required, context.report, &mut |position, cell| {
        let moment = match () {
            () if is_length => read_length(cell, &stated, spelling)?,
            () if is_range => {
                let range = values::range(cell.text.trim()).ok_or("is not two times, as in 08:00 - 09:00")?;
                values::moment(&range[part as usize], spelling)?
            }
            () => read_moment(cell, spelling)?,
        };
        let form = if moment.form == Form::Number(None) { Form::Number(unit) } else { moment.form };
        times.set(position, Moment { form, ..moment }.at_offset(offset));
        Ok(())
    });
    if let Some(first) =
        times.written().next().and_then(|(first, _)| times.get(first)).filter(|_| part == Part::Start || !is_range)
    {
        column.explain(text(first), context.report);
    }
    times
}

pub fn text(Moment { value, form }: Moment) -> String {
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

/// Puts each row's clock time, or its hour of the day, on the day in `days`.
fn add_days(times: &mut Times, days: Column, spelling: Spelling, context: &mut Context) {
    let offset_of = |column: Column| values::offset(&column.heading().unit.to_ascii_lowercase());
    let offset = offset_of(days).or(times.values.column.and_then(offset_of));
    days.read(days.table.dialect != Dialect::Json, context.report, &mut |position, cell| {
        let seconds = match times.get(position) {
            Some(Moment { value, form: Form::Clock { .. } }) => value,
            Some(Moment { value, form: Form::Number(Some(TimeUnit::Hour)) }) => value.times(3600.into()),
            _ => return Ok(()),
        };
        let written = read_moment(cell, spelling)?;
        let day = if is_dated(written.form) { Some(written) } else { serial(written.value) };
        let Moment { value, form } = day.ok_or("is not a date")?;
        let form = if let Form::Date { .. } = form { Form::Date { has_time: true } } else { form };
        times.set(position, Moment { value: value.plus(seconds), form }.at_offset(offset));
        Ok(())
    });
}

pub fn negated(value: Decimal) -> Decimal {
    value.times((-1).into())
}

/// `moment` plus `length`, which may be negative.
pub fn later_by(moment: Moment, length: Moment) -> Result<Moment, Fault> {
    let no_unit = Fault { cause: "needs a unit, as in “90 min”", setting: Some(Setting::LENGTH_UNIT) };
    let Form::Number(own) = length.form else { return Err(no_unit) };
    let (unit, form) = match moment.form {
        Form::Number(unit) => (unit, moment.form),
        Form::Clock { .. } => (Some(TimeUnit::Second), Form::Clock { names_day: true }),
        Form::Date { .. } => (Some(TimeUnit::Second), Form::Date { has_time: true }),
        Form::Instant(_) => (Some(TimeUnit::Second), moment.form),
    };
    let added = match (own, unit) {
        (Some(own), Some(unit)) => {
            own.convert(length.value, unit).ok_or("is no exact decimal in the unit of the times")?
        }
        (Some(_), None) => {
            return Err(Fault { cause: "has a unit, but the times name none", setting: Some(Setting::TIME_UNIT) });
        }
        (None, _) if matches!(form, Form::Number(_)) => length.value,
        (None, _) => return Err(no_unit),
    };
    let value = moment.value.plus(added);
    let is_same_day = matches!(form, Form::Clock { .. }) && approximate(value) <= DAY as f64;
    Ok(Moment { value, form: if is_same_day { moment.form } else { form } })
}

/// The times of `known`, each moved by the row's length: on, or back if `sign` is −1.
pub fn shifted<'a>(known: &Times, lengths: &Times<'a>, sign: i64, context: &mut Context) -> Times<'a> {
    let mut times = Times::blank(lengths.values.column, lengths.forms.len());
    let Some(column) = lengths.values.column else { return times };
    column.for_each_row(context.report, &mut |position| {
        if let Some((moment, length)) = known.get(position).zip(lengths.get(position)) {
            times.set(position, later_by(moment, Moment { value: length.value.times(sign.into()), ..length })?);
        }
        Ok(())
    });
    times
}
