//! Leaves out the tasks outside `--from` and `--to`, and the rows that cannot be read.

use super::times::{self, is_dated};
use super::{Context, spelling};
use crate::formats::Setting;
use crate::formats::report::{Report, counted, quote};
use crate::formats::roles::{Plan, Tables};
use crate::formats::settings::Settings;
use crate::formats::table::{Holds, Table, approximate, on_own_clock};
use crate::formats::values::{self, Form, Moment, TimeUnit};

/// A warning quotes this many of the faults of skipped rows.
const MOST_QUOTED: usize = 3;

/// Keeps the tasks released in `[from, to)`, and those whose release cannot be read.
pub fn keep_period(table: &mut Table, settings: &Settings, report: &mut Report) -> Option<()> {
    if settings.from.or(settings.to).is_none() || table.rows.is_empty() {
        return Some(());
    }
    // The faults of the rows that are kept are told later.
    let quiet = &mut Context { settings, report: &mut Report::default() };
    let spelling = spelling(table, true, quiet);
    let [mut releases, _] = times::read_intervals(table, [Plan::of(table, settings).release, None], spelling, quiet);
    let bounds = [(settings.from, Setting::FROM), (settings.to, Setting::TO)].map(|(text, setting)| {
        let bound = values::moment(text?, spelling)
            .map_err(|fault| report.ask(format!("{} {}", quote(text.unwrap_or_default()), fault.cause), setting));
        bound.ok().map(|bound| (bound, setting))
    });
    let has_dated_bound = bounds.iter().flatten().any(|(bound, _)| is_dated(bound.form));
    if has_dated_bound {
        releases.read_serials();
    }
    match releases.first_form() {
        // Here `--from` says on which day the clock times are.
        None | Some(Form::Clock { .. }) if has_dated_bound && settings.to.is_none() => return report.ensure_clean(),
        None if releases.values.column.is_none() => {
            report.ask(format!("{}: no column holds the releases to choose by", table.source), Setting::COLUMNS)
        }
        _ => {}
    }
    let mut outside = Vec::new();
    for (row, release) in (0..table.rows.len()).filter_map(|row| Some((row, releases.get(row)?))) {
        for (index, &(bound, setting)) in
            bounds.iter().enumerate().filter_map(|(index, bound)| Some((index, bound.as_ref()?)))
        {
            match is_before(release, bound) {
                Some(is_before) if is_before == (index == 0) => outside.push(row),
                None if row == 0 => report.ask(
                    format!("{} is not written like {}", releases.subject(row), quote(&times::text(bound))),
                    setting,
                ),
                _ => {}
            }
        }
    }
    outside.dedup();
    if outside.len() == table.rows.len() {
        let example = releases.get(0).map(times::text).unwrap_or_default();
        report.ask(
            format!("{}: no task is released in that time; the first row's release is {example}", table.source),
            Setting::FROM,
        );
    }
    table.leave_out(&outside);
    report.ensure_clean()
}

/// None if the two cannot be compared. A date without an offset is on the clock of the other.
fn is_before(time: Moment, bound: Moment) -> Option<bool> {
    match (time.form, bound.form) {
        (Form::Number(Some(own)), Form::Number(Some(other))) => {
            let milliseconds = |unit: TimeUnit, value| unit.convert(value, TimeUnit::Millisecond).map(approximate);
            Some(milliseconds(own, time.value)? < milliseconds(other, bound.value)?)
        }
        (Form::Number(_), Form::Number(_))
        | (Form::Clock { .. }, Form::Clock { .. })
        | (Form::Instant(_), Form::Instant(_)) => Some(time.value.plus(times::negated(bound.value)).is_negative()),
        (own, other) => (is_dated(own) && is_dated(other)).then(|| on_own_clock(time) < on_own_clock(bound)),
    }
}

/// Leaves out the rows that `attempt` could not read, and says whether there were any. A table must keep some.
pub fn skip_bad(tables: &mut Tables, attempt: &mut Report, report: &mut Report) -> bool {
    let mut has_skipped = false;
    for table in tables.iter_mut() {
        let found = attempt.tally(table.holds.unwrap_or(Holds::Tasks));
        let bad = found.distinct_bad_rows();
        if !bad.is_empty() && bad.len() < table.rows.len() {
            table.leave_out(&bad);
            let tally = report.tally(table.holds.unwrap_or(Holds::Tasks));
            tally.skipped += bad.len();
            tally.faults.clone_from(&found.faults);
            has_skipped = true;
        }
    }
    has_skipped
}

/// Says how many rows were skipped and why, or that they could be.
pub fn tell_of_bad(tables: &Tables, settings: &Settings, report: &mut Report) {
    for table in tables.iter() {
        let tally = report.tally(table.holds.unwrap_or(Holds::Tasks)).clone();
        let bad = tally.distinct_bad_rows().len();
        if tally.skipped > 0 {
            let faults = tally
                .faults
                .iter()
                .take(MOST_QUOTED)
                .map(|fault| fault.strip_prefix(&table.source).unwrap_or(fault).trim_start_matches([',', ' ']));
            let more = if tally.skipped > MOST_QUOTED { "; and more" } else { "" };
            report.warn(format!(
                "{}: skipped {} that cannot be read: {}{more}",
                table.source,
                counted(tally.skipped, "row"),
                faults.collect::<Vec<_>>().join("; ")
            ));
        }
        if !settings.skip_bad_rows && (1..table.rows.len()).contains(&bad) {
            report.advise(
                format!(
                    "{}: {bad} of {} cannot be read, and can be left out",
                    table.source,
                    counted(table.rows.len(), "row")
                ),
                Setting::SKIP_BAD_ROWS,
            );
        }
    }
}
