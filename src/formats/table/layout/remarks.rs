//! The rows of a table that hold no data: titles, units, notes, comments and totals.

use crate::formats::report::{and_others, quote};
use crate::formats::table::{Cell, Grid, Kind, Table};
use crate::formats::values::{TimeUnit, Unit, is_time};

pub fn follows_gap(grid: &Grid, row: usize) -> bool {
    row == 0 || grid.number(row) > grid.number(row - 1).saturating_add(1)
}

/// A lone first cell is the title. Anything else above the header is not used, and the user should know.
pub fn note_rows_above(table: &mut Table, header: usize) {
    let title = (header > 0 && table.grid.cells(0).len() == 1).then(|| table.grid.cells(0).next()).flatten();
    let skipped: Vec<u32> = (u32::from(title.is_some())..header as u32).collect();
    if let Some(title) = title {
        table.title = title.text.trim_start_matches(['#', ' ']).into();
    }
    warn_skipped(table, &skipped, "is above the header");
    let value_below = |row: usize| {
        let name = table.grid.cells(row).find(|cell| cell.text == "utc_offset_seconds")?;
        table.grid.cell(row + 1, name.column)?.text.parse().ok().filter(|seconds: &i32| seconds.abs() < 86_400)
    };
    table.utc_offset = (0..header).find_map(value_below);
}

/// Takes a row of units that stands right under the header, if that is what it is.
pub fn take_units(table: &mut Table, row: usize) -> bool {
    let bare = |cell: Cell<'_>| cell.text.trim_matches(['(', ')', '[', ']', '-']).to_owned();
    let is_known = |unit: &str| Unit::parse(unit).is_some() || TimeUnit::named(unit).is_some();
    let (grid, headings) = (table.grid.clone(), &mut table.headings);
    // A header that is merged over both rows is in this one too.
    let repeats_header = |cell: &Cell| headings.get(cell.column).is_some_and(|heading| heading.text == cell.text);
    let cells: Vec<Cell> = grid.cells(row).filter(|cell| !repeats_header(cell)).collect();
    // Beside units, brackets may hold the form of a date.
    let has_unit = cells.iter().any(|&cell| cell.text.starts_with(['(', '[']) && is_known(&bare(cell)));
    let is_unit = |&cell: &Cell| {
        let fits = bare(cell).is_empty() || is_known(&bare(cell)) || has_unit && cell.text.starts_with(['(', '[']);
        fits && cell.column < headings.len()
    };
    // A lone "a" in the first column is a task without values, not amperes.
    let is_task = matches!(cells[..], [Cell { column: 0, text, .. }] if text.len() == 1);
    let are_units = !is_task && cells.iter().all(is_unit);
    for cell in cells.into_iter().filter(|&cell| are_units && is_known(&bare(cell))) {
        headings[cell.column].unit = bare(cell);
    }
    are_units
}

/// Drops the sentences under a table. One such as `P: PV system power (W)` gives its column a unit.
pub fn skip_notes_below(table: &mut Table) {
    let grid = &*table.grid.clone();
    let first = |row: u32| grid.cells(row as usize).next().filter(|cell| cell.kind == Kind::Text);
    let is_sentence = |row: u32| {
        let has_words =
            |text: &str| text.contains(": ") || text.ends_with([':', ')', ']']) || text.split(' ').count() > 2;
        first(row).is_some_and(|cell| !cell.is_value() && has_words(cell.text))
    };
    let Some(&top) = table.rows.first() else { return };
    let width = grid.cells(top as usize).len();
    let starts_with_time = grid.cells(top as usize).take(1).any(|cell| is_time(cell.text));
    let is_short = |row: u32| {
        let cells = grid.cells(row as usize).len();
        cells <= 2 && (starts_with_time || cells < width)
    };
    let count = table.rows.iter().rev().take_while(|&&row| is_short(row) && is_sentence(row)).count();
    // Among tasks with names, a row that follows at once is a task whose values are missing.
    let is_apart = |&row: &u32| {
        starts_with_time
            || follows_gap(grid, row as usize)
            || first(row).is_some_and(|cell| cell.text.starts_with(['(', '[']))
    };
    let start = table.rows.len() - count;
    let Some(offset) = table.rows[start..].iter().position(is_apart).filter(|_| start > 0) else { return };
    let notes = table.rows.split_off(start + offset);
    for note in notes.iter().filter_map(|&row| first(row)) {
        let explained = || Some((note.text.split_once(": ")?.0, note.text.strip_suffix(')')?.rsplit_once('(')?.1));
        let Some((name, unit)) = explained().filter(|(_, unit)| Unit::parse(unit).is_some()) else { continue };
        let headings = table.headings.iter_mut().filter(|heading| heading.text == name && heading.unit.is_empty());
        headings.for_each(|heading| heading.unit = unit.into());
    }
    warn_skipped(table, &notes, "is a note below the table");
}

/// Drops comments, and a last row that sums the others up.
pub fn skip_remarks(table: &mut Table) {
    let grid = &*table.grid.clone();
    let first = |row: u32| grid.cells(row as usize).next().map_or("", |cell| cell.text);
    let is_comment = |&row: &u32| {
        first(row).starts_with('#') && grid.cells(row as usize).all(|cell| cell.kind == Kind::Text && !cell.is_value())
    };
    let comments: Vec<u32> = table.rows.iter().copied().filter(is_comment).collect();
    table.rows.retain(|row| !is_comment(row));
    warn_skipped(table, &comments, "is a comment");
    let [.., before, last] = table.rows[..] else { return };
    let word = first(last).trim_end_matches(':').to_lowercase();
    if !["total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "totalt"].contains(&word.as_str()) {
        return;
    }
    let is_shorter = grid.cells(last as usize).len() < grid.cells(before as usize).len();
    if is_shorter || is_time(first(before)) || holds_sums(grid, &table.rows) {
        table.rows.pop();
        warn_skipped(table, &[last], "sums up the others");
    } else {
        let place = format!("{}, row {}", table.source, grid.number(last as usize));
        table.warnings.push(format!("{place}: {} was read as data; delete the row if it is a sum", quote(first(last))));
    }
}

/// Whether each cell of the last row, but for its name, is the sum of two or more above it.
fn holds_sums(grid: &Grid, rows: &[u32]) -> bool {
    let [above @ .., last] = rows else { return false };
    let value = |row: &u32, column: usize| grid.cell(*row as usize, column)?.text.parse::<f64>().ok();
    let is_sum = |cell: Cell| {
        let sum: Option<f64> = above.iter().map(|row| value(row, cell.column)).sum();
        sum.zip(value(last, cell.column)).is_some_and(|(sum, total)| (sum - total).abs() <= 1e-9 * total.abs())
    };
    above.len() > 1 && grid.cells(*last as usize).skip(1).all(is_sum)
}

pub fn warn_skipped(table: &mut Table, rows: &[u32], why: &str) {
    let Some(&row) = rows.first() else { return };
    let texts: Vec<&str> = table.grid.cells(row as usize).map(|cell| cell.text).collect();
    let (number, text, others) = (table.grid.number(row as usize), quote(&texts.join(" ")), and_others(rows.len()));
    table.warnings.push(format!("{}, row {number}: {text} {why} and was not used{others}", table.source));
}
