//! Traces in the Standard Workload Format: 18 numbers a job, with -1 for what is not known.
//!
//! A job is released when it was submitted, runs as long as it did, and demands the processors that it
//! had. A trace has neither deadlines nor profits, so options supply them.

use crate::formats::Setting;
use crate::formats::report::{and_others, quote};
use crate::formats::settings::{Settings, Slack};
use crate::formats::table::{Dialect, Grid, Holds, Kind, Table};
use crate::formats::values::Decimal;

const FIELDS: usize = 18;
const HEADERS: [&str; 6] = ["id", "release (s)", "deadline (s)", "length (s)", "demand", "profit"];

fn jobs(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with(';'))
}

fn fields(line: &str) -> Option<Vec<Decimal>> {
    let fields: Vec<Decimal> = line.split_whitespace().take(FIELDS + 1).map(Decimal::parse).collect::<Option<_>>()?;
    (fields.len() == FIELDS).then_some(fields)
}

pub fn is_trace(file: &str, text: &str) -> bool {
    file.to_ascii_lowercase().ends_with(".swf") || jobs(text).next().is_some_and(|(_, line)| fields(line).is_some())
}

pub fn tables(file: &str, text: &str, settings: &Settings) -> Result<Vec<Table>, String> {
    let (slack, profit) =
        (settings.swf_slack.unwrap_or(Slack::RunTimes(2.into())), settings.swf_profit.unwrap_or("area"));
    let (mut grid, mut skipped) = (Grid::default(), Vec::new());
    for (number, line) in jobs(text) {
        if Some(grid.height()) == settings.swf_jobs {
            break;
        }
        let fields =
            fields(line).ok_or_else(|| format!("row {number} should be a job's 18 numbers, but is {}", quote(line)))?;
        let Some(task) = task(&fields, slack, profit) else {
            skipped.push(number);
            continue;
        };
        for (column, value) in task.into_iter().enumerate() {
            grid.push(column, &value.text(), Kind::Number)?;
        }
        grid.end_row(number, HEADERS.len())?;
    }
    let mut tasks = Table::new(file, Dialect::Delimited(b' '), &HEADERS, grid).holding(Holds::Tasks);
    if let Some(first) = skipped.first() {
        let what = "the job never ran, is a part of another, or lacks a time or its processors";
        tasks.warnings.push(format!("{file}, row {first}: {what}, and was not used{}", and_others(skipped.len())));
    }
    if settings.swf_slack.is_none() {
        let option = Setting::SWF_SLACK.mention();
        tasks
            .warnings
            .push(format!("{file}: a trace has no deadlines, so each job may wait twice its run time; see {option}"));
    }
    if settings.swf_profit.is_none() {
        let option = Setting::SWF_PROFIT.mention();
        tasks
            .warnings
            .push(format!("{file}: a trace has no profits, so each job earns its processor-seconds; see {option}"));
    }
    let known = |key| header_value(text, key).filter(|value| !value.starts_with('-'));
    let capacity = known("MaxProcs:").or_else(|| known("MaxNodes:"));
    let capacity = capacity.map(|capacity| Table::constant(file, capacity, Kind::Text)).transpose()?;
    Ok([tasks].into_iter().chain(capacity).collect())
}

/// The values under [`HEADERS`].
fn task(fields: &[Decimal], slack: Slack, profit: &str) -> Option<[Decimal; 6]> {
    let known = |index: usize| Some(fields[index]).filter(|value| !value.is_negative());
    let positive = |index: usize| known(index).filter(|value| !value.is_zero());
    let (release, length, demand) = (known(1)?, positive(3)?, positive(4).or(positive(7))?);
    // The statuses 2 to 4 mark the pieces of a job that was suspended, which also has a row as a whole.
    (2..=4).all(|status| fields[10] != status.into()).then_some(())?;
    let wait = match slack {
        Slack::RunTimes(factor) => length.times(factor),
        Slack::Logged => known(2)?,
    };
    let profit = match profit {
        "length" => length,
        "demand" => demand,
        "one" => 1.into(),
        _ => length.times(demand),
    };
    Some([fields[0], release, release.plus(wait).plus(length), length, demand, profit])
}

fn header_value<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let mut comments = text.lines().filter_map(|line| line.trim_start().strip_prefix(';'));
    comments.find_map(|comment| comment.trim_start().strip_prefix(key)?.split_whitespace().next())
}
