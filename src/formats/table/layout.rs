//! Finds the tables in a sheet: titles above, a header, data, and perhaps another table below.

mod remarks;

pub use remarks::warn_skipped;
use remarks::{follows_gap, note_rows_above, skip_notes_below, skip_remarks, take_units};

use super::header::is_known;
use super::{Cell, Grid, Heading, Table};
use crate::formats::ColumnChoice;
use crate::formats::values::Unit;

/// The header is looked for in this many filled rows.
const HEADER_DEPTH: usize = 100;
/// A sheet is split this often at most; only three tables can be used.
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

fn first_header(grid: &Grid, choices: &[ColumnChoice]) -> Option<usize> {
    let rows = 0..grid.height().min(HEADER_DEPTH);
    let has_values = |row: usize| row < grid.height() && grid.cells(row).any(|cell| cell.is_value());
    let heads_values =
        |&row: &usize| !has_values(row) && has_values(row + 1) && 2 * grid.cells(row).len() > grid.cells(row + 1).len();
    // Of two rows that look like headers, with no values between them, the upper one is a remark.
    let is_known = |row: usize| row < grid.height() && header_score(grid, row, choices) > 1;
    let is_outdone = |row: usize| is_known(row + 1) && grid.cells(row + 1).len() > grid.cells(row).len();
    // Facts about the file may stand above the table, as a header with one row, or as names with a value each.
    let run = |row: usize| (row + 1..row + HEADER_DEPTH).take_while(|&row| has_values(row)).count();
    let is_facts = |row: usize| {
        let is_table =
            |later: usize| run(later) > run(row) && (run(row) == 1 || grid.cells(later).len() > grid.cells(row).len());
        (row + 2..rows.end).filter(heads_values).any(is_table)
    };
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
