//! Fills in the releases, deadlines and lengths that were left out.

use super::scale::ABSENT;
use super::series::Series;
use super::time_forms::{Ticks, Windows};
use super::{Context, midnight};
use crate::formats::roles::{DeadlineFrom, Plan};
use crate::formats::settings::Slack;
use crate::formats::table::{Role, Table};
use crate::formats::values::{Decimal, Rounding, power_of_ten};
use crate::formats::{Setting, TimeKind, TimeUnits};
use crate::model::{LARGEST_NUMBER, Task};

/// What the defaults of the windows are taken from.
pub struct Frame<'a> {
    pub units: &'a TimeUnits,
    /// None if none is given.
    pub capacity: Option<&'a Series>,
    pub price: Option<&'a Series>,
}

fn given<'a>(ticks: &'a Ticks) -> impl Iterator<Item = i64> + 'a {
    ticks.values.iter().copied().filter(|&value| value != ABSENT)
}

impl Windows<'_> {
    /// The first release and the last deadline that are given. Without tasks, an empty time.
    pub fn span(&self) -> Option<(i64, i64)> {
        let span = given(&self.releases).min().zip(given(&self.deadlines).max());
        span.or(self.releases.values.is_empty().then_some((0, 0)))
    }
}

/// The tasks, still without demands and profits, and the time from the first release to the last deadline.
pub fn complete(
    table: &Table,
    plan: &Plan,
    mut windows: Windows,
    frame: &Frame,
    context: &mut Context,
) -> Option<(Vec<Task>, (i64, i64))> {
    let span = frame.capacity.and_then(Series::span);
    if frame.units.kind == TimeKind::Clock {
        midnight::unfold_windows(&mut windows, span, midnight::day(frame.units), context);
    }
    add_lengths_to_deadlines(table, plan, &mut windows, context)?;
    let (first, last) = span.or_else(|| span_of_windows(table, &windows, frame, context))?;
    let or = |value: i64, default: i64| if value == ABSENT { default } else { value };
    let task = |row: usize| {
        let (release, deadline) = (or(windows.releases.values[row], first), or(windows.deadlines.values[row], last));
        Task {
            release,
            deadline,
            length: or(windows.lengths.values[row], (deadline - release).max(0)),
            demand: 0,
            profit: 0,
        }
    };
    let tasks: Vec<Task> = (0..table.rows.len()).map(task).collect();
    if let Some(row) = tasks.iter().position(|task| task.release.max(task.deadline).max(task.length) > LARGEST_NUMBER) {
        context.report.fail(format!("{}: the window is beyond the limit of 2^53−1", table.place(row)));
    }
    let start = tasks.iter().map(|task| task.release).min().unwrap_or(first);
    let end = tasks.iter().map(|task| task.deadline).max().unwrap_or(last);
    // Without any window a constant still needs a step, or it would be lost.
    let end = if start < end { end } else { (start + power_of_ten(frame.units.decimals) as i64).min(LARGEST_NUMBER) };
    context.report.ensure_clean().map(|()| (tasks, (start, end)))
}

/// A deadline is the latest start plus the length. With a slack, the latest start is that many lengths after the release.
fn add_lengths_to_deadlines(table: &Table, plan: &Plan, windows: &mut Windows, context: &mut Context) -> Option<()> {
    let slack = match (plan.deadline, context.settings.swf_slack) {
        (DeadlineFrom::Column(Role::LatestStart), _) => None,
        (DeadlineFrom::Slack, Some(Slack::RunTimes(factor))) => Some(factor),
        (DeadlineFrom::Slack, _) => {
            context.report.offer(
                format!("{}: no column says how long each job waited", table.source),
                Setting::SWF_SLACK,
                vec!["2".into()],
            );
            return None;
        }
        _ => return Some(()),
    };
    if windows.lengths.values.contains(&ABSENT) {
        context.report.ask(format!("{}: without a deadline, each task needs a length", table.source), Setting::COLUMNS);
        return None;
    }
    for ((deadline, &release), &length) in
        windows.deadlines.values.iter_mut().zip(&windows.releases.values).zip(&windows.lengths.values)
    {
        let wait =
            |factor: Decimal| factor.times(length.into()).scaled(0, Rounding::Down).0.min(LARGEST_NUMBER.into()) as i64;
        let latest_start = slack.filter(|_| release != ABSENT).map_or(*deadline, |factor| release + wait(factor));
        *deadline = if latest_start == ABSENT { ABSENT } else { latest_start + length };
    }
    Some(())
}

/// The default release and deadline under a capacity that has no ends of its own.
fn span_of_windows(table: &Table, windows: &Windows, frame: &Frame, context: &mut Context) -> Option<(i64, i64)> {
    let (earliest, latest) = (given(&windows.releases).min(), given(&windows.deadlines).max());
    let priced = match frame.price {
        Some(Series::Daily(periods)) if frame.units.kind == TimeKind::Clock => {
            let listed_first = periods.iter().min_by_key(|period| period.row).map(|period| period.start);
            let start = earliest.or(listed_first.filter(|_| latest.is_none())).unwrap_or(0);
            Some((start, start + midnight::day(frame.units)))
        }
        price => price.and_then(Series::span),
    };
    let first = match (frame.units.kind, earliest.or(priced.map(|span| span.0))) {
        (TimeKind::Number, first) if earliest.is_some() || priced.is_none() => Some(first.unwrap_or(0).min(0)),
        (TimeKind::Clock, None) => Some(0),
        (_, first) => first,
    };
    // Tasks with no times at all are a plain knapsack, for which any one slot will do.
    let is_timeless = earliest.is_none() && given(&windows.lengths).next().is_none();
    let last = latest.or(priced.map(|span| span.1)).or(is_timeless.then(|| power_of_ten(frame.units.decimals) as i64));
    let source = &table.source;
    match (first, last) {
        (Some(first), Some(last)) => return Some((first, last)),
        _ if table.rows.is_empty() => return Some((0, 1)),
        (_, None) if earliest.is_some() && given(&windows.lengths).next().is_some() => {
            let message =
                format!("{source}: no task has a deadline. How long may a job wait, as a multiple of its length?");
            context.report.offer(message, Setting::SWF_SLACK, vec!["2".into(), "0.5".into()]);
        }
        _ if context.settings.is_inspection && frame.capacity.is_none() => {
            super::ask_for_capacity(table, context.report)
        }
        _ => {
            let field = if first.is_none() { "release" } else { "deadline" };
            let message =
                format!("{source}: no task has a {field}, and the capacity has no start and end to stand in for it");
            context.report.ask(message, Setting::COLUMNS);
        }
    }
    None
}
