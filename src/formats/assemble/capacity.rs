//! The capacity as a profile: from steps, from a meter's readings, from a list of slots, or from one number.

use super::amounts::Amounts;
use super::time_forms::Timeline;
use super::{Context, midnight};
use crate::formats::report::{Report, and_others};
use crate::formats::table::{Dialect, Holds, Table};
use crate::formats::values::power_of_ten;
use crate::formats::{Setting, TimeKind};
use crate::model::{LARGEST_NUMBER, Profile, Step};

pub struct Capacity {
    pub steps: Vec<Step>,
    pub profile: Profile,
    /// A capacity that holds over all windows. Its profile is made once those are known.
    pub constant: Option<i64>,
}

pub fn steps(table: &Table, timeline: &mut Timeline, amounts: &Amounts, context: &mut Context) -> Option<Capacity> {
    let values = &amounts.scaled[..];
    let is_single = values.len() == 1
        && table.dialect != Dialect::Json
        && timeline.starts.column.or(timeline.ends.column).is_none();
    if is_single || table.holds == Some(Holds::Tasks) {
        if let Some(position) = values.iter().position(|&value| value != values[0]) {
            let advice = "a capacity that changes needs a table of its own";
            context
                .report
                .fail(format!("{} differs from the first row's; {advice}", amounts.values.column?.subject(position)));
            return None;
        }
        return Some(Capacity {
            steps: Vec::new(),
            profile: Profile::default(),
            constant: Some(values.first().copied().unwrap_or(0)),
        });
    }
    if timeline.units.kind == TimeKind::Clock && timeline.starts.column.is_some() {
        midnight::unfold_steps(timeline, context);
    }
    let steps = match (timeline.starts.column, timeline.ends.column) {
        _ if values.is_empty() => Vec::new(),
        (Some(_), Some(_)) => ranges(table, timeline, values, context.report)?,
        (Some(_), None) => readings(table, timeline, values, context.report)?,
        (None, None) if timeline.units.kind == TimeKind::Number => {
            let slot = power_of_ten(timeline.units.decimals) as i64;
            let step = |(index, &value): (i64, &i64)| Step {
                start: index.saturating_mul(slot),
                end: (index + 1).saturating_mul(slot),
                value,
            };
            (0..).zip(values).map(step).collect()
        }
        (None, _) => {
            context.report.ask(format!("{}: the capacity's steps need a start", table.source), Setting::COLUMNS);
            return None;
        }
    };
    if steps.last().is_some_and(|step| step.end > LARGEST_NUMBER) {
        context.report.fail(format!("{}: the capacity ends beyond the limit of 2^53−1", table.source));
    }
    context.report.ensure_clean().map(|()| Capacity { profile: Profile::sum_of(steps.clone()), steps, constant: None })
}

/// The rows, each with its start, in order of time.
fn in_order(timeline: &Timeline) -> Vec<(i64, i64)> {
    let mut rows: Vec<(i64, i64)> = timeline.starts.values.iter().copied().zip(0..).collect();
    rows.sort_unstable();
    rows
}

/// `start,end,capacity`.
fn ranges(table: &Table, timeline: &Timeline, values: &[i64], report: &mut Report) -> Option<Vec<Step>> {
    let (mut steps, mut latest, mut gaps) = (Vec::new(), None, Vec::new());
    for (start, row) in in_order(timeline).into_iter().map(|(start, row)| (start, row as usize)) {
        let end = timeline.ends.values[row];
        if end < start {
            report.fail(format!("{} is before the step's start", timeline.ends.column?.subject(row)));
        }
        match latest {
            _ if end <= start => continue,
            Some((before, other)) if start < before => {
                let (subject, other) = (timeline.starts.column?.subject(row), table.row_name(other));
                report.fail(format!("{subject} overlaps {other}; each moment can have one capacity only"));
            }
            Some((before, _)) if start > before => gaps.push(row),
            _ => {}
        }
        latest = latest.max(Some((end, row)));
        steps.push(Step { start, end, value: values[row] });
    }
    if let Some(&first) = gaps.first().filter(|_| table.dialect != Dialect::Json) {
        let subject = timeline.starts.column?.subject(first);
        report.warn(format!("{subject} follows a gap, in which the capacity is 0{}", and_others(gaps.len())));
    }
    Some(steps)
}

/// `time,capacity`: each value holds until the next, and the last for as long as the one before it.
fn readings(table: &Table, timeline: &Timeline, values: &[i64], report: &mut Report) -> Option<Vec<Step>> {
    let (rows, column) = (in_order(timeline), timeline.starts.column?);
    let [.., (before, _), (last, _)] = rows[..] else {
        report.fail(format!("{} is the only time, so nothing says how long its capacity holds", column.subject(0)));
        return None;
    };
    let ends = rows[1..].iter().map(|&(time, _)| time).chain([last + (last - before)]);
    let steps: Vec<Step> =
        rows.iter().zip(ends).map(|(&(start, row), end)| Step { start, end, value: values[row as usize] }).collect();
    let is_local = timeline.units.kind == TimeKind::Date && timeline.units.offsets.is_empty();
    let advice = if is_local { "; if the clocks changed, write the times with offsets, as in 02:00+01:00" } else { "" };
    for pair in rows.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        let (subject, other) = (column.subject(pair[1].1 as usize), table.row_name(pair[0].1 as usize));
        report.fail(format!("{subject} repeats the time of {other}{advice}"));
    }
    // In a meter's even rhythm, a longer step is a lost reading or a clock change.
    let rhythm = steps[0].end - steps[0].start;
    let longer: Vec<usize> =
        (0..steps.len()).filter(|&index| steps[index].end - steps[index].start != rhythm).collect();
    if let Some(&first) = longer.first().filter(|_| is_local && longer.len() * 5 < steps.len()) {
        let (subject, others) = (column.subject(rows[first].1 as usize), and_others(longer.len()));
        report.warn(format!("{subject} breaks the rhythm of the rows, and holds until the next one{others}{advice}"));
    }
    Some(steps)
}
