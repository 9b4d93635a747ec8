//! Which day a clock time is on.
//!
//! An end that is not after its start is on the next day. So is a window in the small hours, if the
//! capacity or another window runs into them from the evening: 01:00–05:00 beside 23:00–06:00 is the
//! same night. Times that name their day, such as `04:00 +1d`, stay where they are.

use super::Context;
use super::scale::ABSENT;
use super::time_forms::{Ticks, Windows};
use crate::formats::report::{Report, and_others};
use crate::formats::table::Column;
use crate::formats::values::{DAY, Form, Rounding, power_of_ten};
use crate::formats::{Setting, TimeUnits};

impl Ticks<'_> {
    fn is_movable(&self, row: usize) -> bool {
        self.forms[row] == Form::Clock { names_day: false }
    }

    /// Moves a time on by whole days until it is at least `earliest`, and says whether it moved.
    fn catch_up(&mut self, row: usize, earliest: i64, day: i64) -> bool {
        let moves = self.is_movable(row) && self.values[row] < earliest;
        if moves {
            self.values[row] += (earliest - self.values[row] + day - 1) / day * day;
        }
        moves
    }
}

/// The length of a day, before times are brought to their normal form.
pub fn day(units: &TimeUnits) -> i64 {
    DAY.saturating_mul(power_of_ten(units.decimals) as i64)
}

fn day_start(day: i64, context: &Context) -> Option<i64> {
    context.settings.day_starts.map(|seconds| seconds.times((day / DAY).into()).scaled(0, Rounding::Up).0 as i64)
}

/// A capacity's rows follow one another, through as many midnights as it takes, unless they are listed newest first.
pub fn unfold_steps(starts: &mut Ticks, ends: &mut Ticks, day: i64, context: &mut Context) {
    let first = day_start(day, context).unwrap_or(0);
    let is_newest_first = starts.values.len() > 2 && starts.values.is_sorted_by(|before, after| before > after);
    let last_row = starts.values.len().saturating_sub(1);
    let (mut earliest, mut late_starts, mut late_ends) = (first, Vec::new(), Vec::new());
    for row in (0..starts.values.len()).map(|row| if is_newest_first { last_row - row } else { row }) {
        late_starts.extend(starts.catch_up(row, earliest, day).then_some(row));
        let start = starts.values[row].min(crate::model::LARGEST_NUMBER);
        if ends.column.is_some() {
            late_ends.extend((ends.catch_up(row, start + 1, day) && ends.values[row] != day).then_some(row));
            earliest = first.max(ends.values[row] / day * day);
        } else {
            earliest = start;
        }
    }
    warn_next_day(ends.column, &late_ends, context.report);
    warn_next_day(starts.column.filter(|_| late_ends.is_empty()), &late_starts, context.report);
}

/// Moves the windows' times to their days. `span` is that of the capacity, unless it is constant.
pub fn unfold_windows(windows: &mut Windows, span: Option<(i64, i64)>, day: i64, context: &mut Context) {
    let chosen = day_start(day, context);
    let Windows { releases, deadlines, lengths } = windows;
    let rows = 0..releases.values.len();
    let names_days = releases.forms.iter().chain(&deadlines.forms).any(|&form| form == Form::Clock { names_day: true });
    let mut overnight = Vec::new();
    for row in rows.clone() {
        releases.catch_up(row, chosen.unwrap_or(0), day);
        let release = if releases.values[row] == ABSENT { span.map_or(0, |span| span.0) } else { releases.values[row] };
        let moved = deadlines.catch_up(row, release + i64::from(lengths.values[row] != 0), day);
        overnight.extend((moved && deadlines.values[row] != day).then_some(row));
    }
    warn_next_day(deadlines.column, &overnight, context.report);
    if chosen.is_some() || names_days {
        return;
    }
    let window = |row: usize| (releases.values[row], deadlines.values[row]);
    let is_in_the_small_hours: Box<dyn Fn((i64, i64)) -> bool> = match span {
        Some((first, last)) => {
            Box::new(move |(release, deadline)| release < first && deadline <= first && release + day < last)
        }
        None => {
            let Some(morning) = end_of_night(rows.clone().map(window).collect(), day, context.report) else { return };
            Box::new(move |(release, _)| release < morning)
        }
    };
    let moved: Vec<usize> =
        rows.filter(|&row| releases.is_movable(row) && is_in_the_small_hours(window(row))).collect();
    for &row in &moved {
        releases.values[row] += day;
        deadlines.values[row] += if deadlines.values[row] == ABSENT { 0 } else { day };
    }
    if let (Some(&first), Some(column)) = (moved.first(), releases.column) {
        let (subject, others, option) = (column.subject(first), and_others(moved.len()), Setting::DAY_STARTS.mention());
        context
            .report
            .warn(format!("{subject} was read as the next morning, in the same night{others}; if not, use {option}"));
    }
}

/// The first time of day at which no window is open, counting on from those that run over midnight.
fn end_of_night(mut windows: Vec<(i64, i64)>, day: i64, report: &mut Report) -> Option<i64> {
    windows.retain(|&(release, _)| release != ABSENT);
    windows.sort_unstable();
    let evening = windows.iter().find(|&&(_, deadline)| deadline > day)?.0;
    let mut morning = windows.iter().map(|&(_, deadline)| deadline).max()? - day;
    for &(release, deadline) in windows.iter().filter(|&&(release, _)| release < evening) {
        morning = if release < morning { morning.max(deadline) } else { morning };
    }
    if morning > evening && windows[0].0 < evening {
        let option = Setting::DAY_STARTS.mention();
        report.warn(format!(
            "the windows go round the clock, so all were taken to open on the first day; if not, use {option}"
        ));
    }
    (morning <= evening).then_some(morning)
}

pub fn warn_next_day(column: Option<Column>, rows: &[usize], report: &mut Report) {
    if let (Some(&first), Some(column)) = (rows.first(), column) {
        report.warn(format!(
            "{} was read as the next day, after midnight{}",
            column.subject(first),
            and_others(rows.len())
        ));
    }
}
