//! Leaves out the rows that the user does not want, and those that are parts of others.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::claims::is_named;
use crate::formats::Setting;
use crate::formats::report::{Report, counted, quote};
use crate::formats::settings::Settings;
use crate::formats::table::{Column, Role, Table};

/// A column with more values than this offers no choice.
const MOST_VALUES: usize = 60;

/// Keeps the rows that match `--where`. Several values for one column are alternatives.
pub fn keep_matching(table: &mut Table, settings: &Settings, report: &mut Report) {
    for index in 0..table.headings.len() {
        let column = Column { table, index };
        let wanted: Vec<&str> =
            settings.filters.iter().filter(|(header, _)| is_named(column, header)).map(|filter| filter.1).collect();
        if wanted.is_empty() || table.rows.is_empty() {
            continue;
        }
        let matches = |&position: &usize| {
            let text = column.cell(position).map_or("", |cell| cell.text.trim());
            wanted.iter().any(|value| value.eq_ignore_ascii_case(text))
        };
        let others: Vec<usize> = (0..table.rows.len()).filter(|position| !matches(position)).collect();
        if others.len() == table.rows.len() {
            let message = format!("{}: no row has {} in {}", table.source, quote(wanted[0]), column.name());
            return report.offer(message, Setting::FILTERS, answers(column));
        }
        table.leave_out(&others);
    }
}

/// The values of `--where` for a column.
pub fn answers(column: Column) -> Vec<String> {
    let values = frequent_values(column, &column.table.rows).unwrap_or_default();
    values
        .iter()
        .filter(|value| !value.contains(char::is_control))
        .map(|value| format!("{}={value}", column.flag_name()))
        .collect()
}

/// The values of a column in some rows of the grid, the most frequent first. None if there are many.
pub fn frequent_values<'a>(column: Column<'a>, rows: &[u32]) -> Option<Vec<&'a str>> {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for cell in rows.iter().filter_map(|&row| column.table.grid.cell(row as usize, column.index)) {
        *counts.entry(cell.text).or_default() += 1;
        if counts.len() > MOST_VALUES {
            return None;
        }
    }
    let mut values: Vec<&str> = counts.keys().copied().collect();
    values.sort_unstable_by_key(|&value| (Reverse(counts[value]), value));
    Some(values)
}

/// Slurm lists the steps of job `701` as `701.batch` and `701.0`, with the processors of the job once more.
pub fn drop_job_steps(table: &mut Table) {
    let Some(ids) = table.columns().find(|column| column.heading().role == Role::Id && column.heading().is_settled)
    else {
        return;
    };
    let is_step = |&position: &usize| ids.cell(position).is_some_and(|cell| cell.text.contains('.'));
    let steps: Vec<usize> = (0..table.rows.len()).filter(is_step).collect();
    if !steps.is_empty() {
        table.leave_out(&steps);
        table.warnings.push(format!(
            "{}: left out {}, which are parts of jobs",
            table.source,
            counted(steps.len(), "job step")
        ));
    }
}
