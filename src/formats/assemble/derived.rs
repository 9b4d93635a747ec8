//! Computes the windows, lengths and demands that a table gives only by way of other columns. Rounds to the safe side.

use super::Context;
use super::amounts::Amounts;
use super::times::{self, DEADLINES, LENGTHS, RELEASES, TimeColumns, Times, is_dated, negated};
use crate::formats::Setting;
use crate::formats::report::{and_others, quote};
use crate::formats::roles::{DeadlineFrom, LengthFrom, Plan};
use crate::formats::table::{Content, Holds, Role, Table, approximate};
use crate::formats::values::{DAY, Decimal, Dimension, Fault, Form, Moment, Rounding, Spelling, TimeUnit, Unit};

const HOUR: i64 = 3600;
/// A charging time may pass its window by this many seconds where the stamps are cut to the minute.
const ROUNDING_SECONDS: f64 = 120.0;

/// The releases, deadlines and lengths, but for those that come from energies or from the slack.
pub fn read_times<'a>(table: &'a Table, plan: &Plan, spelling: Spelling, context: &mut Context) -> [Times<'a>; 3] {
    let deadline = if let DeadlineFrom::Column(role) = plan.deadline { Some(role) } else { None };
    let [mut releases, mut deadlines] = times::read_intervals(table, [plan.release, deadline], spelling, context);
    if plan.deadline == DeadlineFrom::Stay {
        if releases.values.column.is_some_and(|column| column.heading().content == Content::Serial) {
            releases.read_serials();
        }
        let stays = times::read_lengths(table, Role::Stay, spelling, context);
        deadlines = times::shifted(&releases, &stays, 1, context);
    }
    if deadline == Some(Role::LastDay) {
        deadlines.change(|_, Moment { value, form }| match form {
            Form::Number(_) => Moment { value: value.plus(1.into()), form },
            Form::Date { .. } => Moment { value: value.plus(DAY.into()), form: Form::Date { has_time: true } },
            _ => Moment { value: value.plus(DAY.into()), form },
        });
    }
    let lengths = match plan.length {
        LengthFrom::Stamps(start, end) => between_stamps(table, [start, end], spelling, context),
        _ => times::read_lengths(table, Role::Length, spelling, context),
    };
    [releases, deadlines, lengths]
}

fn between_stamps<'a>(table: &'a Table, roles: [Role; 2], spelling: Spelling, context: &mut Context) -> Times<'a> {
    // The faults of a column that is also the release or the deadline would be told twice.
    let mut again = context.report.clone();
    let quiet = &mut Context { settings: context.settings, report: &mut again };
    let [mut starts, mut ends] = times::read_intervals(table, roles.map(Some), spelling, quiet);
    starts.read_serials();
    ends.read_serials();
    let mut lengths = Times::blank(ends.values.column, table.rows.len());
    let Some(column) = ends.values.column else { return lengths };
    let known = context.report.tally(Holds::Tasks).distinct_bad_rows();
    column.for_each_row(context.report, &mut |row| {
        let Some((start, end)) = starts.get(row).zip(ends.get(row)) else {
            return if known.binary_search(&row).is_ok() {
                Ok(())
            } else {
                Err("gives no length, as it or the start cannot be read".into())
            };
        };
        let length = end.value.plus(negated(start.value));
        let (value, unit) = match (start.form, end.form) {
            (Form::Clock { .. }, Form::Clock { .. }) if length.is_negative() => {
                (length.plus(DAY.into()), Some(TimeUnit::Second))
            }
            (Form::Number(unit), Form::Number(other)) if unit == other => (length, unit),
            (Form::Clock { .. }, Form::Clock { .. })
            | (Form::Date { .. }, Form::Date { .. })
            | (Form::Instant(_), Form::Instant(_)) => (length, Some(TimeUnit::Second)),
            _ => return Err("is not written like the time at which the task began to run".into()),
        };
        if value.is_negative() {
            return Err("is before the task began to run".into());
        }
        lengths.set(row, Moment { value, form: Form::Number(unit) });
        Ok(())
    });
    lengths
}

/// The powers of ten of `energies` against Wh. None, with a question, if they are in another unit.
fn watt_hours(energies: &Amounts, context: &mut Context) -> Option<i32> {
    let column = energies.values.column?;
    let unit = Unit::parse(energies.unit).filter(|unit| unit.base == "Wh");
    if unit.is_none() {
        let message = format!(
            "{}: {} is in {}, and not in Wh, kWh or MWh",
            column.table.source,
            column.name(),
            quote(energies.unit)
        );
        context.report.offer(message, Setting::COLUMNS, vec![column.choice(Role::Energy, "kWh")]);
    }
    unit.map(|unit| unit.power)
}

/// The unit of an energy of `10^power` Wh in an hour, and the decimal places that hold a watt in it.
pub fn power_unit(power: i32) -> (&'static str, u32) {
    match power {
        ..0 => ("mW", 0),
        0..3 => ("W", 0),
        3..6 => ("kW", 3),
        6..9 => ("MW", 6),
        9..12 => ("GW", 6),
        _ => ("TW", 6),
    }
}

/// Length = energy ÷ demand, rounded up to the second.
pub fn lengths_from_energy<'a>(
    columns: &mut TimeColumns<'a>,
    energies: &Amounts<'a>,
    demands: &mut Amounts,
    context: &mut Context,
) -> Option<()> {
    let (column, power) = (energies.values.column?, watt_hours(energies, context)?);
    if demands.unit.is_empty() {
        demands.unit = power_unit(power).0;
    }
    let Some(unit) = Unit::parse(demands.unit).filter(|unit| unit.dimension == Dimension::Power) else {
        let message = format!(
            "{}: the demands are in {}, so {} gives no length without a power",
            column.table.source,
            quote(demands.unit),
            column.name()
        );
        let answers = demands.values.column.map(|column| column.choice(Role::Unused, ""));
        context.report.offer(
            message,
            if answers.is_some() { Setting::COLUMNS } else { Setting::DEMAND },
            vec![answers.unwrap_or("11 kW".into())],
        );
        return None;
    };
    let bare = columns[..LENGTHS]
        .iter()
        .find_map(|times| Some(times.subject(times.written().find(|&(_, form)| form == Form::Number(None))?.0)));
    if let Some(subject) = bare {
        context.report.offer(
            format!("{subject} names no unit, which a length from an energy needs"),
            Setting::TIME_UNIT,
            vec!["h".into(), "min".into()],
        );
    }
    let mut lengths = Times::blank(Some(column), column.table.rows.len());
    column.for_each_row(context.report, &mut |row| {
        let Some((energy, demand)) = energies.values.cells[row].zip(demands.values.cells[row]) else { return Ok(()) };
        let seconds = energy.shifted(power - unit.power).times(HOUR.into()).quotient(demand, 0, Rounding::Up);
        let value = seconds.or(energy.is_zero().then_some(energy)).ok_or("cannot be delivered at a power of 0")?;
        lengths.set(row, Moment { value, form: Form::Number(Some(TimeUnit::Second)) });
        Ok(())
    });
    columns[LENGTHS] = lengths;
    Some(())
}

/// Demand = energy ÷ length, rounded up to the watt.
pub fn demands_from_energy<'a>(
    columns: &mut TimeColumns,
    mut energies: Amounts<'a>,
    context: &mut Context,
) -> Option<Amounts<'a>> {
    let (unit, places) = power_unit(watt_hours(&energies, context)?);
    let of_times = columns[..LENGTHS]
        .iter()
        .find_map(|times| if let Form::Number(unit) = times.first_form()? { unit } else { None });
    let [releases, deadlines, lengths, ..] = columns;
    let (column, mut cut) = (lengths.values.column?, Vec::new());
    column.for_each_row(context.report, &mut |row| {
        let Some((energy, Moment { value, form })) = energies.values.cells[row].zip(lengths.get(row)) else {
            return Ok(());
        };
        let own = if let Form::Number(own) = form { own.or(of_times) } else { None };
        let no_unit = Fault { cause: "needs a unit, as in “90 min”", setting: Some(Setting::LENGTH_UNIT) };
        let mut seconds = own.and_then(|own| own.convert(value, TimeUnit::Second)).ok_or(no_unit)?;
        let window = releases.get(row).zip(deadlines.get(row)).filter(|(release, _)| is_dated(release.form));
        let window = window.map(|(release, deadline)| deadline.value.plus(negated(release.value)));
        let is_barely_short = |window: &Decimal| {
            let excess = approximate(seconds) - approximate(*window);
            excess > 0.0 && excess <= ROUNDING_SECONDS.min(approximate(*window) / 4.0)
        };
        if let Some(window) = window.filter(is_barely_short) {
            seconds = window;
            lengths.set(row, Moment { value: window, form: Form::Number(Some(TimeUnit::Second)) });
            cut.push(row);
        }
        let demand = energy.times(HOUR.into()).quotient(seconds, places, Rounding::Up);
        energies.values.cells[row] =
            Some(demand.or(energy.is_zero().then_some(energy)).ok_or("leaves no time to deliver the energy")?);
        Ok(())
    });
    if let Some(&first) = cut.first() {
        let what = "passes its window by at most two minutes, and was cut to it, with the same energy";
        context.report.warn(format!("{} {what}{}", column.subject(first), and_others(cut.len())));
    }
    Some(Amounts { unit, ..energies })
}

/// Asks where most lengths exceed their windows, and a slip of the unit would explain it.
pub fn vet_lengths(columns: &TimeColumns, plan: &Plan, context: &mut Context) {
    let (releases, deadlines, lengths) = (&columns[RELEASES], &columns[DEADLINES], &columns[LENGTHS]);
    let Some(column) =
        lengths.values.column.filter(|column| !column.heading().has_own_name() && !column.heading().is_settled)
    else {
        return;
    };
    let has_one_colon = || column.cell(0).is_some_and(|cell| cell.text.matches(':').count() == 1);
    if plan.length != LengthFrom::Column || column.table.rows.len() < 3 || !has_one_colon() {
        return;
    }
    let is_too_long = |&row: &usize| {
        let window = releases.get(row).zip(deadlines.get(row)).filter(|(release, _)| is_dated(release.form));
        window.zip(lengths.get(row)).is_some_and(|((release, deadline), length)| {
            approximate(length.value) > approximate(deadline.value) - approximate(release.value)
        })
    };
    if 2 * column.table.sample().filter(is_too_long).count() > column.table.sample().count() {
        let message = format!(
            "{}: as hours and minutes, most of {} is longer than the window",
            column.table.source,
            column.name()
        );
        context.report.offer(
            message,
            Setting::COLUMNS,
            ["mm:ss", "hh:mm"].map(|unit| column.choice(Role::Length, unit)).into(),
        );
    }
}
