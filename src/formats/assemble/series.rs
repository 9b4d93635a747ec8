//! When each row of a capacity or a price holds: from steps, from a meter's readings, from a list of slots, or always.

use super::amounts::Amounts;
use super::derived::power_unit;
use super::time_forms::Ticks;
use super::times::{self, Times};
use super::{Context, daily, midnight};
use crate::formats::report::{Report, and_others};
use crate::formats::roles::{ask_which_series, frequent_values};
use crate::formats::table::{Column, Content, Dialect, Holds, Meaning, Role, Table, Word, approximate};
use crate::formats::values::{DAY, Decimal, Dimension, Form, Rounding, Spelling, TimeUnit, Unit, power_of_ten};
use crate::formats::zone::Zone;
use crate::formats::{Setting, TimeKind, TimeUnits};
use crate::model::{LARGEST_NUMBER, Step};

/// The time during which one row holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Period {
    pub start: i64,
    pub end: i64,
    pub row: usize,
}

impl Period {
    pub fn step(self, value: i64) -> Step {
        Step { start: self.start, end: self.end, value }
    }
}

pub enum Series {
    /// The first row holds over all windows.
    Constant,
    /// In order, without overlaps.
    Once(Vec<Period>),
    /// The same within 24 hours, to be repeated every day.
    Daily(Vec<Period>),
}

impl Series {
    /// The start and the end, if it has them.
    pub fn span(&self) -> Option<(i64, i64)> {
        let Self::Once(periods) = self else { return None };
        Some((periods.first()?.start, periods.last()?.end))
    }

    /// The periods, as far as they are needed from the start to the end of `horizon`.
    pub fn over(self, horizon: (i64, i64), units: &TimeUnits, report: &mut Report) -> Option<Vec<Period>> {
        match self {
            Self::Constant => Some(vec![Period { start: horizon.0, end: horizon.1, row: 0 }]),
            Self::Once(periods) => Some(periods),
            Self::Daily(periods) => daily::repeat(&periods, horizon, units, report),
        }
    }
}

/// The starts and the ends as they are written. A column of lengths gives the one that is missing.
pub fn read_times<'a>(table: Option<&'a Table>, spelling: Spelling, context: &mut Context) -> [Times<'a>; 2] {
    let Some(table) = table else { return [Times::blank(None, 0), Times::blank(None, 0)] };
    let [mut starts, mut ends] = times::read_intervals(table, [Some(Role::Start), Some(Role::End)], spelling, context);
    if table.has(Role::Length) {
        let lengths = times::read_lengths(table, Role::Length, spelling, context);
        let (known, missing, sign) =
            if table.has(Role::Start) { (&mut starts, &mut ends, 1) } else { (&mut ends, &mut starts, -1) };
        known.read_serials();
        *missing = times::shifted(known, &lengths, sign, context);
    }
    [starts, ends]
}

/// What the periods of a series are told from.
pub struct Rows<'a> {
    pub values: &'a Amounts<'a>,
    pub starts: Ticks<'a>,
    pub ends: Ticks<'a>,
    pub units: &'a TimeUnits,
    /// The first release and the last deadline, if the tasks name them.
    pub windows: Option<(i64, i64)>,
}

pub fn periods(mut rows: Rows, context: &mut Context) -> Option<Series> {
    let Some(column) = rows.values.values.column else { return Some(Series::Constant) };
    let (table, cells) = (column.table, &rows.values.values.cells);
    let stamps = rows.starts.column.or(rows.ends.column);
    if table.holds == Some(Holds::Tasks) || cells.len() == 1 && table.dialect != Dialect::Json && stamps.is_none() {
        if let Some(position) = cells.iter().position(|&value| value != cells[0]) {
            let advice = "a capacity that changes needs a table of its own";
            context.report.fail(format!("{} differs from the first row's; {advice}", column.subject(position)));
        }
        return context.report.ensure_clean().map(|()| Series::Constant);
    }
    let is_clock = |ticks: &Ticks| ticks.column.is_some() && matches!(ticks.forms.first(), Some(Form::Clock { .. }));
    let names_days =
        rows.starts.forms.iter().chain(&rows.ends.forms).any(|&form| form == Form::Clock { names_day: true });
    let repeats_daily = (is_clock(&rows.starts) || is_clock(&rows.ends))
        && (rows.units.kind == TimeKind::Date || table.holds == Some(Holds::Price) && !names_days);
    let day = midnight::day(rows.units);
    if is_clock(&rows.starts) && !repeats_daily {
        midnight::unfold_steps(&mut rows.starts, &mut rows.ends, day, context);
    }
    let mut periods = match (stamps, rows.starts.column.and(rows.ends.column)) {
        _ if cells.is_empty() => Vec::new(),
        (Some(_), Some(_)) => ranges(&rows, repeats_daily.then_some(day), context.report)?,
        (Some(stamps), None) => readings(&rows, stamps, context.report)?,
        (None, _) if rows.units.kind == TimeKind::Number => {
            let slot = power_of_ten(rows.units.decimals) as i64;
            let edge = |row: usize| (row as i64).saturating_mul(slot);
            (0..cells.len()).map(|row| Period { start: edge(row), end: edge(row + 1), row }).collect()
        }
        (None, _) => {
            context.report.ask(
                format!("{}: the {}'s steps need a start", table.source, column.heading().role.name()),
                Setting::COLUMNS,
            );
            return None;
        }
    };
    if periods.last().is_some_and(|period| period.end > LARGEST_NUMBER) {
        context.report.fail(format!(
            "{}: the {} ends beyond the limit of 2^53−1",
            table.source,
            column.heading().role.name()
        ));
    }
    if repeats_daily {
        daily::fit_into_a_day(&mut periods, &rows, day, context.report);
    }
    context.report.ensure_clean().map(|()| if repeats_daily { Series::Daily(periods) } else { Series::Once(periods) })
}

/// `start,end,value`. If they repeat after a `day`, an end that is not after its start is on the next.
fn ranges(rows: &Rows, day: Option<i64>, report: &mut Report) -> Option<Vec<Period>> {
    let (starts, ends) = (rows.starts.column?, rows.ends.column?);
    let period = |(row, (&start, &end)): (usize, (&i64, &i64))| Period {
        start,
        end: end + day.filter(|_| end <= start).unwrap_or(0),
        row,
    };
    let mut written: Vec<Period> = rows.starts.values.iter().zip(&rows.ends.values).enumerate().map(period).collect();
    written.sort_by_key(|period| period.start);
    close_last_moments(&mut written, rows.units, day);
    let (mut periods, mut gaps, mut clashes) = (Vec::<Period>::new(), Vec::new(), Vec::new());
    for period in written {
        match periods.last() {
            _ if period.end < period.start && !is_in_repeated_hour(period.start, rows.units) => {
                report.fail_row(
                    starts.table.holds?,
                    period.row,
                    format!("{} is before the step's start", ends.subject(period.row)),
                );
            }
            _ if period.end <= period.start => {}
            Some(before) if period.start < before.end => clashes.push((period, before.row)),
            Some(before) if period.start > before.end => {
                gaps.push(period.row);
                periods.push(period);
            }
            _ => periods.push(period),
        }
    }
    settle_clashes(rows, starts, &clashes, "overlaps", report);
    if let Some(&first) =
        gaps.first().filter(|_| starts.table.dialect != Dialect::Json && starts.table.holds == Some(Holds::Capacity))
    {
        report.warn(format!(
            "{} follows a gap, in which the capacity is 0{}",
            starts.subject(first),
            and_others(gaps.len())
        ));
    }
    Some(periods)
}

/// Steps that end at 09:59 or 09:59:59 name their last moment, if another then begins at 10:00.
fn close_last_moments(periods: &mut [Period], units: &TimeUnits, day: Option<i64>) {
    let second = power_of_ten(units.decimals) as i64;
    let Some(first) = periods.first().filter(|_| units.kind != TimeKind::Number) else { return };
    let closed =
        |end: i64| [1, second, 60 * second].into_iter().map(|rest| end + rest).find(|end| end % (300 * second) == 0);
    let after_last = day.map_or(i64::MAX, |day| first.start + day);
    let next_starts: Vec<i64> = periods.iter().skip(1).map(|period| period.start).chain([after_last]).collect();
    if periods.iter().zip(&next_starts).any(|(period, &next_start)| closed(period.end) == Some(next_start)) {
        for (period, next_start) in periods.iter_mut().zip(next_starts) {
            period.end = closed(period.end).filter(|&end| end <= next_start).unwrap_or(period.end);
        }
    }
}

/// `time,value`: each value holds until the next, and the last for as long as the one before it. Where the stamps end
/// their periods, each holds from the one before.
fn readings(rows: &Rows, column: Column, report: &mut Report) -> Option<Vec<Period>> {
    let looks_back = rows.starts.column.is_none();
    let ticks = if looks_back { &rows.ends } else { &rows.starts };
    let mut stamps: Vec<(i64, usize)> = ticks.values.iter().copied().zip(0..).collect();
    stamps.sort_unstable();
    let repeats = stamps.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    let clashes: Vec<(Period, usize)> =
        repeats.map(|pair| (Period { start: pair[1].0, end: pair[1].0 + 1, row: pair[1].1 }, pair[0].1)).collect();
    settle_clashes(rows, column, &clashes, "repeats the time of", report);
    report.ensure_clean()?;
    stamps.dedup_by_key(|&mut (time, _)| time);
    let ([(first, _), (second, _), ..], [.., (before, _), (last, _)]) = (&stamps[..], &stamps[..]) else {
        report.fail(format!("{} is the only time, so nothing says how long its value holds", column.subject(0)));
        return None;
    };
    let times = stamps.iter().map(|&(time, _)| time);
    let edges: Vec<i64> = if looks_back {
        [first - (second - first)].into_iter().chain(times).collect()
    } else {
        times.chain([last + (last - before)]).collect()
    };
    let periods: Vec<Period> = edges
        .windows(2)
        .zip(&stamps)
        .map(|(edges, &(_, row))| Period { start: edges[0], end: edges[1], row })
        .collect();
    // In a meter's even rhythm, a longer step is a lost reading or a clock change. Hours may give way to quarters.
    let length = |index: usize| periods[index].end - periods[index].start;
    let is_odd = |&index: &usize| {
        length(index) != length(index - 1) && (index + 1 == periods.len() || length(index) != length(index + 1))
    };
    let odd: Vec<usize> = (1..periods.len()).filter(is_odd).collect();
    if let Some(&first) = odd.first().filter(|_| rows.units.kind == TimeKind::Date && odd.len() * 5 < periods.len()) {
        let (subject, others) = (column.subject(periods[first].row), and_others(odd.len()));
        report.warn(format!(
            "{subject} breaks the rhythm of the rows, and holds until the next one{others}{}",
            clock_change_advice(rows.units)
        ));
    }
    Some(periods)
}

fn is_local(units: &TimeUnits) -> bool {
    units.kind == TimeKind::Date && units.offsets.is_empty()
}

fn clock_change_advice(units: &TimeUnits) -> &'static str {
    if is_local(units) { "; if the clocks changed, name the zone, as in --utc-offset CET" } else { "" }
}

fn is_in_repeated_hour(time: i64, units: &TimeUnits) -> bool {
    is_local(units) && Zone::repeating(time / power_of_ten(units.decimals) as i64).is_some()
}

/// Refuses rows that claim a time that another row has, each given with that row. The autumn hour may come twice if no
/// window reaches it.
fn settle_clashes(rows: &Rows, column: Column, clashes: &[(Period, usize)], verb: &str, report: &mut Report) {
    let (table, cells) = (column.table, &rows.values.values.cells);
    let hour = midnight::day(rows.units) / 24;
    let is_reached = |period: &Period| {
        rows.windows.is_none_or(|(first, last)| first < period.start + hour && period.start - hour < last)
    };
    let is_autumn = |(period, _): &(Period, usize)| is_in_repeated_hour(period.start, rows.units);
    let Some(&(first, _)) = clashes.first() else { return };
    if clashes.iter().all(is_autumn) {
        let Some((period, _)) = clashes.iter().find(|(period, _)| is_reached(period)) else {
            return report.warn(format!(
                "{} is in the hour that comes twice, which no window reaches; its first row was used",
                column.subject(first.row)
            ));
        };
        let zones = Zone::repeating(period.start / (hour / 3600)).map(str::to_uppercase);
        let message = format!(
            "{} is in the hour that comes twice when the clocks change. In which zone are the times?",
            column.subject(period.row)
        );
        return report.offer(message, Setting::UTC_OFFSET, zones.into_iter().collect());
    }
    let parts_clashes = |label: &Column| {
        let text = |row: usize| label.cell(row).map(|cell| cell.text);
        let is_label =
            label.heading().content == Content::Text || label.heading().header.has_any(&[Word::Id, Word::Entity]);
        is_label
            && clashes.iter().take(50).all(|&(period, other)| text(period.row) != text(other))
            && frequent_values(*label, &table.rows).is_some()
    };
    if let Some(label) = table.columns().filter(|label| label.heading().role == Role::Unused).find(parts_clashes) {
        return ask_which_series(label, report);
    }
    for &(period, other) in clashes {
        let advice = clock_change_advice(rows.units);
        let message = format!(
            "{} {verb} {}; each moment can have one value only{advice}",
            column.subject(period.row),
            table.row_name(other)
        );
        match table.holds {
            Some(holds) if cells[period.row] == cells[other] => report.fail_row(holds, period.row, message),
            _ => report.fail(message),
        }
    }
}

/// Turns the energy of each period into its mean power, rounded down to the watt, unless the demands are energies too.
pub fn energies_to_powers(
    series: &Series,
    capacities: &mut Amounts,
    demand_unit: &str,
    units: &TimeUnits,
    report: &mut Report,
) -> Option<()> {
    let (Series::Once(periods) | Series::Daily(periods), Some(column)) = (series, capacities.values.column) else {
        return Some(());
    };
    let energy = Unit::parse(capacities.unit).filter(|unit| unit.base == "Wh");
    let demand = Unit::parse(demand_unit).map(|unit| unit.dimension);
    let is_named = column.heading().header.meaning == Some(Meaning::Sure(Role::Capacity));
    let time_unit = if units.kind == TimeKind::Number { TimeUnit::named(&units.label) } else { Some(TimeUnit::Second) };
    let converts = demand == Some(Dimension::Power) || demand.is_none() && !is_named;
    if !is_named && (energy.is_some() || capacities.unit.is_empty()) {
        refuse_counter(periods, capacities, report)?;
    }
    let (Some(energy), Some(time_unit), true) = (energy, time_unit, converts) else { return Some(()) };
    let (unit, places) = power_unit(energy.power);
    for period in periods {
        let seconds = time_unit
            .convert(Decimal::from(period.end - period.start).shifted(-(units.decimals as i32)), TimeUnit::Second)?;
        let cell = &mut capacities.values.cells[period.row];
        *cell = cell.and_then(|value| value.times(3600.into()).quotient(seconds, places.max(3), Rounding::Down));
    }
    capacities.unit = unit;
    report
        .tally(Holds::Capacity)
        .derived
        .push(format!("capacity = {} ÷ the length of each period, in {unit}", column.key()));
    Some(())
}

/// A meter's counter only rises, and from a level that dwarfs its rise, or for days on end.
fn refuse_counter(periods: &[Period], capacities: &Amounts, report: &mut Report) -> Option<()> {
    let column = capacities.values.column?;
    let values: Vec<f64> =
        periods.iter().filter_map(|period| capacities.values.cells[period.row]).map(approximate).collect();
    let [first, _, _, .., last] = values[..] else { return Some(()) };
    let is_long = column.heading().role == Role::Capacity
        && values.len() > 48
        && periods[periods.len() - 1].end - periods[0].start > DAY;
    let looks_like_one =
        column.heading().header.has_any(&[Word::Meter, Word::Total]) || first > 2.0 * (last - first) || is_long;
    let is_chosen = column.heading().is_settled && column.table.export.is_none();
    if values.is_sorted() && last > first && looks_like_one && !is_chosen && column.heading().header.meaning.is_none() {
        let message = format!(
            "{}: {} only rises, as a meter's counter does. A capacity is a power, or the energy of each period; if it is that, say so",
            column.table.source,
            column.name()
        );
        report.offer(message, Setting::COLUMNS, vec![column.choice(Role::Capacity, "")]);
    }
    report.ensure_clean()
}
