//! Finds the tables in a sheet: titles above, a header, data, and perhaps another table below.

use super::header::is_known;
use super::{Cell, Grid, Heading, Kind, Table};
use crate::formats::ColumnChoice;
use crate::formats::report::{and_others, quote};
use crate::formats::values::{TimeUnit, Unit, is_time};

/// The header is looked for in this many filled rows.
const HEADER_DEPTH: usize = 100;
/// A sheet is split this often at most; only two tables can be used.
const MOST_TABLES: usize = 8;

/// How many cells of a row are known as headers. 0 if the row is mostly values.
pub fn header_score(grid: &Grid, row: usize, choices: &[ColumnChoice]) -> usize {
    let is_chosen = |text: &str| choices.iter().any(|choice| choice.header.trim().eq_ignore_ascii_case(text));
    let is_known = |cell: &Cell| !cell.is_value() && is_known(cell.text) || is_chosen(cell.text);
    let (known, values) = (grid.cells(row).filter(is_known).count(), grid.cells(row).filter(Cell::is_value).count());
    if values < known { known } else { 0 }
}

/// Splits a whole sheet, which has no headings yet, into its tables.
pub fn tables_in(mut sheet: Table, choices: &[ColumnChoice]) -> Vec<Table> {
    sheet.rows = Vec::new();
    let grid = &*sheet.grid;
    let mut header = first_header(grid, choices);
    let mut table = headed(&sheet, header);
    note_rows_above(&mut table, header.unwrap_or(0));
    let mut tables = Vec::new();
    for row in header.map_or(0, |header| header + 1)..grid.height() {
        let is_text = !grid.cells(row).any(|cell| cell.is_value());
        if is_text && header.is_some_and(|header| grid.cells(header).eq(grid.cells(row))) {
            // Files that were joined, and printed pages, repeat their header.
        } else if is_text && table.rows.is_empty() && take_units(&mut table, row) {
        } else if is_text && tables.len() < MOST_TABLES && grid.cells(row).len() > 1 && is_header(grid, row, choices) {
            let title = table.rows.pop_if(|last| is_title(grid, *last as usize));
            header = Some(row);
            tables.push(std::mem::replace(&mut table, headed(&sheet, header)));
            warn_skipped(&mut table, title.as_slice(), "is above a header");
        } else {
            table.rows.push(row as u32);
        }
    }
    tables.push(table);
    tables.iter_mut().for_each(skip_notes_below);
    tables.iter_mut().for_each(skip_remarks);
    tables.retain(|table| !table.rows.is_empty() || !table.headings.is_empty());
    tables
}

/// Whether a row below the first header starts another table. Values must follow, or else it is a row of bad data.
fn is_header(grid: &Grid, row: usize, choices: &[ColumnChoice]) -> bool {
    let is_followed = row + 1 == grid.height() || grid.cells(row + 1).any(|cell| cell.is_value());
    is_followed && header_score(grid, row, choices) > 1
}

/// Whether a row is the title of the table below it. Without a gap above, it is a task whose values are missing.
fn is_title(grid: &Grid, row: usize) -> bool {
    follows_gap(grid, row) && grid.cells(row).map(|cell| cell.is_value()).eq([false])
}

fn follows_gap(grid: &Grid, row: usize) -> bool {
    row == 0 || grid.number(row) > grid.number(row - 1).saturating_add(1)
}

fn first_header(grid: &Grid, choices: &[ColumnChoice]) -> Option<usize> {
    let rows = 0..grid.height().min(HEADER_DEPTH);
    let has_values = |row: usize| row < grid.height() && grid.cells(row).any(|cell| cell.is_value());
    let heads_values =
        |&row: &usize| !has_values(row) && has_values(row + 1) && 2 * grid.cells(row).len() > grid.cells(row + 1).len();
    // Of two rows that look like headers, with no values between them, the upper one is a remark.
    let is_known = |row: usize| row < grid.height() && header_score(grid, row, choices) > 1;
    let is_outdone = |row: usize| is_known(row + 1) && grid.cells(row + 1).len() > grid.cells(row).len();
    // Facts about the file may stand above the table, as a header and one row of their own.
    let run = |row: usize| (row + 1..row + HEADER_DEPTH).take_while(|&row| has_values(row)).count();
    let is_facts =
        |row: usize| run(row) == 1 && (row + 2..rows.end).any(|later| heads_values(&later) && run(later) > 1);
    let known = rows.clone().find(|&row| is_known(row) && !is_outdone(row));
    let header = known.or_else(|| rows.clone().filter(heads_values).find(|&row| !is_facts(row)))?;
    let is_under_names =
        header > 0 && !has_values(header - 1) && grid.cells(header - 1).len() >= grid.cells(header).len().max(2);
    let are_units =
        || grid.cells(header).all(|cell| cell.text.starts_with(['(', '[']) || Unit::parse(cell.text).is_some());
    Some(header - usize::from(is_under_names && are_units()))
}

fn headed(sheet: &Table, header: Option<usize>) -> Table {
    let mut table = sheet.clone();
    let Some(row) = header else { return table };
    let width = sheet.grid.cells(row).map(|cell| cell.column + 1).max().unwrap_or(0);
    table.headings = vec![Heading::default(); width.max(sheet.grid.width(row))];
    sheet.grid.cells(row).for_each(|cell| table.headings[cell.column].text = cell.text.into());
    table
}

/// A lone first cell is the title. Anything else above the header is not used, and the user should know.
fn note_rows_above(table: &mut Table, header: usize) {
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
fn take_units(table: &mut Table, row: usize) -> bool {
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
fn skip_notes_below(table: &mut Table) {
    let grid = &*table.grid.clone();
    let first = |row: u32| grid.cells(row as usize).next().filter(|cell| cell.kind == Kind::Text);
    let is_sentence = |row: u32| {
        let has_words =
            |text: &str| text.contains(": ") || text.ends_with([':', ')', ']']) || text.split(' ').count() > 2;
        first(row).is_some_and(|cell| !cell.is_value() && has_words(cell.text))
    };
    let Some(&top) = table.rows.first() else { return };
    let (width, starts_with_value) =
        (grid.cells(top as usize).len(), grid.cells(top as usize).take(1).any(|cell| cell.is_value()));
    let is_short =
        |row: u32| grid.cells(row as usize).len() <= 2 && (starts_with_value || grid.cells(row as usize).len() < width);
    let count = table.rows.iter().rev().take_while(|&&row| is_short(row) && is_sentence(row)).count();
    // Among tasks with names, a row that follows at once is a task whose values are missing.
    let is_apart = |&row: &u32| {
        starts_with_value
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
fn skip_remarks(table: &mut Table) {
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
