//! Fills in the releases, deadlines and lengths that were left out.

use super::capacity::Capacity;
use super::scale::ABSENT;
use super::time_forms::{Ticks, Timeline};
use super::{Context, midnight};
use crate::formats::table::Table;
use crate::formats::values::power_of_ten;
use crate::formats::{Setting, TimeKind};
use crate::model::{LARGEST_NUMBER, Profile, Task};

/// The tasks, still without demands and profits. Lays a constant capacity over their windows.
pub fn complete(
    table: &Table,
    timeline: &mut Timeline,
    capacity: &mut Capacity,
    context: &mut Context,
) -> Option<Vec<Task>> {
    if timeline.units.kind == TimeKind::Clock {
        midnight::unfold_windows(timeline, capacity.profile.span(), context);
    }
    let (first, last) = match capacity.profile.span() {
        Some(span) => span,
        None => span_of_windows(table, timeline, context)?,
    };
    let or = |value: i64, default: i64| if value == ABSENT { default } else { value };
    let task = |row: usize| {
        let (release, deadline) = (or(timeline.releases.values[row], first), or(timeline.deadlines.values[row], last));
        Task {
            release,
            deadline,
            length: or(timeline.lengths.values[row], (deadline - release).max(0)),
            demand: 0,
            profit: 0,
        }
    };
    let tasks: Vec<Task> = (0..table.rows.len()).map(task).collect();
    if let Some(value) = capacity.constant {
        let start = tasks.iter().map(|task| task.release).min().unwrap_or(first);
        let end = tasks.iter().map(|task| task.deadline).max().unwrap_or(last);
        // Without any window the number still needs a step, or it would be lost.
        let unit = power_of_ten(timeline.units.decimals) as i64;
        let end = if start < end { end } else { (start + unit).min(LARGEST_NUMBER) };
        capacity.profile = Profile::constant(start, end, value);
    }
    if let Some(row) = tasks.iter().position(|task| task.release.max(task.deadline).max(task.length) > LARGEST_NUMBER) {
        context.report.fail(format!("{}: the window is beyond the limit of 2^53−1", table.place(row)));
    }
    context.report.ensure_clean().map(|()| tasks)
}

/// The default release and deadline under a capacity that has no ends of its own.
fn span_of_windows(table: &Table, timeline: &Timeline, context: &mut Context) -> Option<(i64, i64)> {
    fn given<'a>(ticks: &'a Ticks) -> impl Iterator<Item = i64> + 'a {
        ticks.values.iter().copied().filter(|&value| value != ABSENT)
    }
    let first = match (timeline.units.kind, given(&timeline.releases).min()) {
        (TimeKind::Number, earliest) => Some(earliest.unwrap_or(0).min(0)),
        (TimeKind::Clock, None) => Some(0),
        (_, earliest) => earliest,
    };
    // Tasks with no times at all are a plain knapsack, for which any one slot will do.
    let is_timeless = given(&timeline.releases).chain(given(&timeline.lengths)).next().is_none();
    let last = given(&timeline.deadlines).max().or(is_timeless.then(|| power_of_ten(timeline.units.decimals) as i64));
    if first.is_none() || last.is_none() {
        let (source, field) = (&table.source, if first.is_none() { "release" } else { "deadline" });
        let message =
            format!("{source}: no task has a {field}, and the capacity has no start and end to stand in for it");
        context.report.ask(message, Setting::COLUMNS);
    }
    first.zip(last)
}
