//! Puts the times of different tables on one calendar: numbers that count from 1970, zones, and clock times beside dates.

use rustc_hash::FxHashSet;

use super::Context;
use super::times::{
    DEADLINES, ENDS, LENGTHS, POINTS, PRICE_ENDS, PRICE_STARTS, RELEASES, STARTS, TimeColumns, Times, is_dated, points,
    text,
};
use crate::formats::Setting;
use crate::formats::table::{Content, Dialect, Word, approximate, on_own_clock, serial};
use crate::formats::values::{self, DAY, Decimal, Form, Moment, Spelling, TimeUnit};
use crate::formats::zone::Zone;

const INTERVALS: [(usize, usize); 3] = [(RELEASES, DEADLINES), (STARTS, ENDS), (PRICE_STARTS, PRICE_ENDS)];
/// Beside a series that is longer than this many days, clock times need to be told their day.
const MOST_DAYS: f64 = 3.0;

/// Reads numbers as dates where they cannot be plain times: beside dates, or beside times or lengths on another scale.
pub fn read_serials(columns: &mut TimeColumns, has_derived_lengths: bool) {
    let is_serial =
        |times: &Times| times.values.column.is_some_and(|column| column.heading().content == Content::Serial);
    let unit = |times: &Times| {
        let number = times.get(times.written().next()?.0)?.value;
        let seconds = serial(number)?.value;
        [TimeUnit::Second, TimeUnit::Millisecond]
            .into_iter()
            .find(|unit| unit.convert(number, TimeUnit::Second) == Some(seconds))
    };
    let units: Vec<Option<TimeUnit>> = points(columns).filter(|times| is_serial(times)).map(unit).collect();
    let Some(&first) = units.first() else { return };
    let has_dates = points(columns).filter_map(Times::first_form).any(|form| !matches!(form, Form::Number(_)));
    let lengths_differ =
        columns[LENGTHS].written().any(|(_, form)| matches!(form, Form::Number(own @ Some(_)) if own != first));
    let is_export = points(columns).filter_map(|times| times.values.column).any(|column| column.table.export.is_some());
    let is_foreign =
        |times: &Times| is_serial(times) && times.values.column.is_some_and(|column| !column.heading().has_own_name());
    let scales_differ = units.iter().any(|&unit| unit != first) && points(columns).any(is_foreign);
    let has_no_windows = columns[RELEASES].values.column.or(columns[DEADLINES].values.column).is_none();
    if has_dates || lengths_differ || has_derived_lengths || is_export && has_no_windows || scales_differ {
        columns
            .iter_mut()
            .filter(|times| {
                times.values.column.is_some_and(|column| column.heading().role.is_point()) && is_serial(times)
            })
            .for_each(Times::read_serials);
    }
}

/// The earliest and the latest of some columns' dates.
fn extremes<'a, 'b: 'a>(columns: impl IntoIterator<Item = &'a Times<'b>>) -> Option<(Moment, Moment)> {
    let mut moments = columns
        .into_iter()
        .flat_map(|times| (0..times.forms.len()).filter_map(|row| times.get(row)))
        .filter(|moment| is_dated(moment.form));
    let first = moments.next()?;
    let is_before = |one: Moment, other: Moment| approximate(one.value) < approximate(other.value);
    Some(moments.fold((first, first), |(earliest, latest), moment| {
        (
            if is_before(moment, earliest) { moment } else { earliest },
            if is_before(latest, moment) { moment } else { latest },
        )
    }))
}

/// Puts tasks with clock times on the first day of a series with dates, or on the day that `--from` names.
pub fn place_clock_times(columns: &mut TimeColumns, context: &mut Context) {
    let [releases, deadlines, _, series @ ..] = columns;
    let Some(Form::Clock { .. }) = releases.first_form().or(deadlines.first_form()) else { return };
    let Some((first, last)) = extremes(&*series) else { return };
    let source = releases.values.column.or(deadlines.values.column).map_or("", |column| &column.table.source);
    let chosen = context
        .settings
        .from
        .and_then(|from| values::moment(from, Spelling::default()).ok())
        .filter(|from| is_dated(from.form));
    if chosen.is_none() && approximate(last.value) - approximate(first.value) > MOST_DAYS * DAY as f64 {
        let message = format!(
            "{source}: its clock times name no day, and the series runs from {} to {}",
            text(first),
            text(last)
        );
        return context.report.offer(
            message,
            Setting::FROM,
            vec![text(first).chars().take("2026-05-04".len()).collect()],
        );
    }
    // A series in UTC says nothing about the user's clock. One with another offset is on that clock.
    let offset = match (first.form, &context.settings.zone) {
        (Form::Instant(minutes), None) if minutes != 0 => Some(i32::from(minutes) * 60),
        _ => None,
    };
    let ahead = context
        .settings
        .zone
        .as_ref()
        .filter(|_| first.form == Form::Instant(0))
        .map_or(0, |zone| zone.offsets(approximate(first.value) as i64)[0]);
    let earliest = chosen.map_or(on_own_clock(first) as i64 + i64::from(ahead), |from| on_own_clock(from) as i64);
    let midnight = earliest - earliest.rem_euclid(DAY);
    let day_starts = context.settings.day_starts.map_or(0.0, approximate);
    for row in 0..releases.forms.len() {
        let seconds = |times: &Times| times.get(row).map(|moment| approximate(moment.value));
        let (release, deadline) = (seconds(releases), seconds(deadlines));
        let overnight =
            if release.zip(deadline).is_some_and(|(release, deadline)| deadline <= release) { DAY } else { 0 };
        let is_past = deadline.is_some_and(|deadline| deadline + (midnight + overnight) as f64 <= earliest as f64);
        let day =
            midnight + if is_past || release.or(deadline).is_some_and(|time| time < day_starts) { DAY } else { 0 };
        for (times, day) in [(&mut *releases, day), (&mut *deadlines, day + overnight)] {
            if let Some(Moment { value, form: Form::Clock { .. } }) = times.get(row) {
                times.set(
                    row,
                    Moment { value: value.plus(day.into()), form: Form::Date { has_time: true } }.at_offset(offset),
                );
            }
        }
    }
    let day = values::date_text((midnight / DAY).into());
    let advice = format!(
        "for another day, use {}; for the small hours of the next, {}",
        Setting::FROM.mention(),
        Setting::DAY_STARTS.with("12:00")
    );
    context.report.warn(format!(
        "{source}: its clock times were put on {day}, or on the next day where they would have passed; {advice}"
    ));
}

/// The zone that a column's header or its file names for dates without an offset.
fn own_zone(times: &Times) -> Option<Zone> {
    let column = times.values.column?;
    let heading = column.heading();
    let of_file = || column.table.utc_offset.or(heading.header.has(Word::Utc).then_some(0)).map(Zone::Fixed);
    Zone::named(&heading.unit).or_else(of_file)
}

/// Gives dates without an offset that of their zone, where it matters. Otherwise all are taken to be on one clock.
pub fn align_zones(columns: &mut TimeColumns, context: &mut Context) {
    let zones = INTERVALS.map(|(start, end)| own_zone(&columns[start]).or_else(|| own_zone(&columns[end])));
    let named: Vec<&Zone> = zones.iter().flatten().collect();
    if named.is_empty() && context.settings.zone.is_none() {
        return;
    }
    let has = |index: usize, is: fn(Form) -> bool| columns[index].written().any(|(_, form)| is(form));
    let is_local = INTERVALS
        .map(|(start, end)| [start, end].into_iter().any(|index| has(index, |form| matches!(form, Form::Date { .. }))));
    let has_instants = POINTS.into_iter().any(|index| has(index, |form| matches!(form, Form::Instant(_))));
    let shared = named.iter().copied().find(|zone| matches!(zone, Zone::Changing(_)));
    let meets_change = shared.is_some_and(|zone| {
        let span = extremes(&columns[RELEASES..=DEADLINES]).or_else(|| extremes(&columns[STARTS..]));
        span.is_some_and(|(first, last)| zone.changes_between(on_own_clock(first) as i64, on_own_clock(last) as i64))
    });
    let matters =
        context.settings.zone.is_some() || has_instants || meets_change || named.iter().any(|zone| *zone != named[0]);
    for (((start, end), own), _) in INTERVALS.into_iter().zip(&zones).zip(is_local).filter(|&(_, is_local)| is_local) {
        let source =
            columns[start].values.column.or(columns[end].values.column).map_or("", |column| &column.table.source);
        let option = Setting::UTC_OFFSET.mention();
        match own.as_ref().or(context.settings.zone.as_ref()) {
            Some(Zone::Fixed(0))
                if !matters && is_local.iter().zip(&zones).any(|(&is_local, zone)| is_local && zone.is_none()) =>
            {
                context.report.warn(format!(
                    "{source}: its times are in UTC, and the others were taken to be so too; if not, use {option}"
                ));
            }
            _ if !matters => {}
            Some(zone) => localise(columns, start, end, zone),
            None => {
                let Some(zone) = shared else { continue };
                context.report.warn(format!(
                    "{source}: its times were taken to be in the zone of the other file; if not, use {option}"
                ));
                localise(columns, start, end, zone);
            }
        }
    }
}

/// In a series, the hour that comes twice is told apart by the order of the rows.
fn localise(columns: &mut TimeColumns, start: usize, end: usize, zone: &Zone) {
    let [starts, ends] = columns.get_disjoint_mut([start, end]).expect("a start and its end are two columns");
    let (starts, mut ends) = if starts.values.column.is_some() { (starts, Some(ends)) } else { (ends, None) };
    let local = |times: &Times, row| times.get(row).filter(|moment| matches!(moment.form, Form::Date { .. }));
    let whole = |value: Decimal| approximate(value) as i64;
    let last_row = starts.forms.len().saturating_sub(1);
    let is_newest_first = start != RELEASES
        && starts.values.cells.first().copied().flatten().map(whole)
            > starts.values.cells.last().copied().flatten().map(whole);
    let mut seen = FxHashSet::default();
    for row in (0..starts.forms.len()).map(|row| if is_newest_first { last_row - row } else { row }) {
        let begun = local(starts, row).map(|moment| {
            let [first, second] = zone.offsets(whole(moment.value));
            let is_again = first != second && start != RELEASES && !seen.insert(whole(moment.value));
            let offset = if is_again { second } else { first };
            starts.set(row, moment.at_offset(Some(offset)));
            (whole(moment.value), (first != second && start != RELEASES).then_some(offset))
        });
        if let Some((ends, moment)) = ends.as_deref_mut().and_then(|ends| local(ends, row).map(|moment| (ends, moment)))
        {
            let [first, second] = zone.offsets(whole(moment.value));
            let offset = match begun {
                Some((begin, _)) if whole(moment.value) <= begin => second,
                // A step that begins in that hour lasts as long as it says.
                Some((_, Some(offset))) => offset,
                _ => first,
            };
            ends.set(row, moment.at_offset(Some(offset)));
        }
    }
}

/// Beside tasks with dates or clock times, a series of hours from 0 to 24 is one of clock times.
pub fn read_hours_of_the_day(columns: &mut TimeColumns) {
    let [releases, deadlines, _, series @ ..] = columns;
    if matches!(releases.first_form().or(deadlines.first_form()), None | Some(Form::Number(_))) {
        return;
    }
    let is_hour = |moment: Moment| {
        moment.form == Form::Number(Some(TimeUnit::Hour)) && (0.0..=24.0).contains(&approximate(moment.value))
    };
    for times in series.iter_mut().filter(|times| (0..times.forms.len()).all(|row| times.get(row).is_some_and(is_hour)))
    {
        times.change(|_, hour| as_clock(hour));
    }
}

fn as_clock(hour: Moment) -> Moment {
    Moment { value: hour.value.times(3600.into()), form: Form::Clock { names_day: false } }
}

/// Asks about bare hours that run over midnight, as from 18 to 6. Under `--day-starts` they are clock times.
pub fn read_bare_hours(columns: &mut TimeColumns, context: &mut Context) {
    let hour = |times: &Times, row: usize| match times.get(row)? {
        Moment { value, form: Form::Number(None | Some(TimeUnit::Hour)) } => {
            Some(approximate(value)).filter(|hour| (0.0..=24.0).contains(hour))
        }
        _ => None,
    };
    let (releases, deadlines) = (&columns[RELEASES], &columns[DEADLINES]);
    let Some(column) = deadlines.values.column else { return };
    let windows = (0..releases.forms.len()).map(|row| hour(releases, row).zip(hour(deadlines, row)));
    let is_overnight =
        |(release, deadline): (f64, f64)| release >= 12.0 && deadline <= 12.0 && release - deadline >= 6.0;
    let overnight =
        windows.clone().all(|window| window.is_some()).then(|| windows.flatten().position(is_overnight)).flatten();
    let Some(row) = overnight.filter(|_| column.table.dialect != Dialect::Json) else { return };
    if context.settings.day_starts.is_none() {
        let message = format!(
            "{} is before the release. Are these hours of the day, which run over midnight?",
            column.subject(row)
        );
        return context.report.offer(message, Setting::DAY_STARTS, vec!["12:00".into()]);
    }
    for (index, times) in columns.iter_mut().enumerate() {
        times.change(|_, moment| match moment.form {
            Form::Number(None) if index == LENGTHS => Moment { form: Form::Number(Some(TimeUnit::Hour)), ..moment },
            Form::Number(None | Some(TimeUnit::Hour)) if index != LENGTHS => as_clock(moment),
            _ => moment,
        });
    }
}
