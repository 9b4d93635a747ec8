//! Results for people: tables in the input's own units.

use std::io::{self, IsTerminal};

use console::measure_text_width;

use super::terminal::one_line;
use crate::formats::Document;
use crate::model::{LeftOut, Placement, Schedule};

/// More would scroll a terminal past reading. A pipe gets every row.
const ROWS_ON_A_TERMINAL: usize = 30;
/// One long id must not pad every row.
const WIDEST_PADDING: usize = 40;

pub fn schedule(document: &Document, schedule: &Schedule) -> String {
    let units = &document.units;
    let rows = schedule.placements.iter().map(|&Placement { task, start }| {
        let (id, task) = (document.ids[task].to_string(), &document.instance.tasks[task]);
        [id, units.time(start), units.time(start + task.length), units.demand(task.demand), units.profit(task.profit)]
    });
    table(["Scheduled", "Start", "End", "Demand", "Profit"], 1, rows)
}

pub fn left_out(document: &Document, left_out: &[LeftOut]) -> String {
    let rows = left_out.iter().map(|entry| [document.ids[entry.task].to_string(), document.reason(entry)]);
    table(["Left out", "Reason"], 2, rows)
}

/// The first `texts` columns keep left, and the others right. No rows, no table.
fn table<const N: usize>(header: [&str; N], texts: usize, rows: impl ExactSizeIterator<Item = [String; N]>) -> String {
    let total = rows.len();
    if total == 0 {
        return String::new();
    }
    let shown = if io::stdout().is_terminal() { total.min(ROWS_ON_A_TERMINAL) } else { total };
    let rows = rows.take(shown).map(|row| row.map(|cell| one_line(&cell).into_owned()));
    let rows: Vec<_> = std::iter::once(header.map(String::from)).chain(rows).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| measure_text_width(&row[column]).min(WIDEST_PADDING)).max().unwrap_or(0)
    });
    let mut text = String::new();
    for row in &rows {
        for (column, (cell, width)) in row.iter().zip(widths).enumerate() {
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

/// `1310, at most 1322 (gap 0.91 %)`. The gap is rounded up, so that only an optimum shows none.
pub fn profit_and_bound(document: &Document, earned: i64, bound: i64) -> String {
    let amount = |amount| profit(document, &document.units.profit(amount));
    if earned >= bound {
        return format!("{}, proven optimal", amount(earned));
    }
    let hundredths = (10_000 * (bound - earned) as u128).div_ceil(bound as u128);
    format!("{}, at most {} (gap {}.{:02} %)", amount(earned), amount(bound), hundredths / 100, hundredths % 100)
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
