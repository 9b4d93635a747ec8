//! Results for people: tables in the input's own units.

use std::io::{self, IsTerminal};
use std::time::Duration;

use console::measure_text_width;

use super::terminal::{self, one_line};
use crate::formats::Document;
use crate::model::{LeftOut, Placement, Schedule};

/// More would scroll a terminal past reading. A pipe gets every row.
const ROWS_ON_A_TERMINAL: usize = 30;
/// One long id must not pad every row.
const WIDEST_PADDING: usize = 40;

/// Tells on stderr how the files were read, before a long run. JSON holds the warnings itself.
pub fn tell_reading(document: &Document, is_json: bool) {
    document.reading.iter().for_each(|line| terminal::tell(&one_line(line)));
    if !is_json {
        terminal::warn(&document.warnings);
    }
}

/// The tasks that the recursion scheduled, with their profits.
pub fn schedule(document: &Document, schedule: &Schedule) -> String {
    let instance = document.recursion_instance();
    schedule_with(document, schedule, &[("Profit", &|placed| instance.tasks[placed.task].profit)])
}

/// A heading, and an amount of money for each scheduled task.
pub type Amounts<'a> = (&'a str, &'a dyn Fn(Placement) -> i64);

pub fn schedule_with(document: &Document, schedule: &Schedule, columns: &[Amounts]) -> String {
    let units = &document.units;
    let rows = schedule.placements.iter().map(|&placed| {
        let (id, task) = (document.ids[placed.task].to_string(), &document.instance.tasks[placed.task]);
        let times = [placed.start, placed.start + task.length].map(|time| units.time(time));
        let amounts = columns.iter().map(|(_, amount)| document.shown_profit(amount(placed)));
        [id].into_iter().chain(times).chain([units.demand(task.demand)]).chain(amounts).collect()
    });
    let header = ["Scheduled", "Start", "End", "Demand"].into_iter().chain(columns.iter().map(|&(heading, _)| heading));
    table(&header.collect::<Vec<_>>(), 1, rows)
}

pub fn left_out(document: &Document, left_out: &[LeftOut]) -> String {
    let rows = left_out.iter().map(|entry| vec![document.ids[entry.task].to_string(), document.reason(entry)]);
    table(&["Left out", "Reason"], 2, rows)
}

/// The first `texts` columns keep left, and the others right. No rows, no table.
pub fn table(header: &[&str], texts: usize, rows: impl ExactSizeIterator<Item = Vec<String>>) -> String {
    let total = rows.len();
    if total == 0 {
        return String::new();
    }
    let shown = if io::stdout().is_terminal() { total.min(ROWS_ON_A_TERMINAL) } else { total };
    let rows = rows.take(shown).map(|row| row.iter().map(|cell| one_line(cell).into_owned()).collect());
    let rows: Vec<Vec<_>> = std::iter::once(header.iter().map(ToString::to_string).collect()).chain(rows).collect();
    let width = |column: usize| rows.iter().map(|row| measure_text_width(&row[column])).max().unwrap_or(0);
    let widths: Vec<_> = (0..header.len()).map(|column| width(column).min(WIDEST_PADDING)).collect();
    let mut text = String::new();
    for row in &rows {
        for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
            let padding = " ".repeat(width.saturating_sub(measure_text_width(cell)));
            text.extend(if column < texts { [cell, &padding, "  "] } else { [&padding, cell.as_str(), "  "] });
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    if shown < total {
        text += &format!("… and {} more: --output FILE.csv saves them all\n", total - shown);
    }
    text + "\n"
}

/// An amount of profit, with its unit if it has one.
pub fn profit(document: &Document, amount: &str) -> String {
    format!("{amount} {}", one_line(&document.units.profit.label)).trim_end().to_owned()
}

/// `1310, at most 1322 (gap 0.91 %)`, or `at least` where less is better.
pub fn against_bound(value: i64, bound: i64, phrase: impl Fn(i64) -> String) -> String {
    if value == bound {
        return format!("{}, proven optimal", phrase(value));
    }
    // Rounded up, so that only an optimum shows no gap.
    let larger = u128::from(value.unsigned_abs().max(bound.unsigned_abs()));
    let hundredths = (10_000 * u128::from(value.abs_diff(bound))).div_ceil(larger);
    let side = if value < bound { "at most" } else { "at least" };
    format!("{}, {side} {} (gap {}.{:02} %)", phrase(value), phrase(bound), hundredths / 100, hundredths % 100)
}

/// `Scheduled 2 of 5 tasks in 0.01 s.`
pub fn scheduled(document: &Document, schedule: &Schedule, taken: Duration) -> String {
    let tasks = counted(document.ids.len(), "task");
    format!("Scheduled {} of {tasks} in {:.2} s.", schedule.placements.len(), taken.as_secs_f64())
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
