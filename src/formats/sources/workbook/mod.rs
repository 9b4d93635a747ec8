//! xlsx and ods workbooks: zip archives of XML.
//!
//! Sheets are streamed into sparse grids under one budget, so neither a far-off cell, nor a repeated
//! row, nor a long string that many cells share can take more memory than the limit of a file.

mod archive;
mod cells;
mod merged;
mod ods;
mod package;
mod styles;
mod xlsx;

use archive::Archive;
use cells::ShownUnit;
use merged::{Merged, unmerged};
use rustc_hash::FxHashSet;

use super::packed::TOO_LARGE;
use crate::formats::report::quote;
use crate::formats::settings::Settings;
use crate::formats::table::{Dialect, Grid, Kind, Table, tables_in};
use crate::formats::{InputFile, MOST_BYTES};

const MOST_SHEETS: usize = 1000;
/// What a cell is charged beside its text: less than it takes in XML.
const CELL_BYTES: usize = 16;

#[derive(Default)]
struct Sheet {
    name: String,
    is_hidden: bool,
    has_hidden_rows: bool,
    grid: Grid,
    merged: Vec<Merged>,
    /// The columns in which some cell so far names a unit in brackets, as a header may.
    labelled_columns: FxHashSet<usize>,
}

impl Sheet {
    fn push(&mut self, column: usize, text: &str, kind: Kind) -> Result<(), String> {
        if text.ends_with([')', ']']) {
            self.labelled_columns.insert(column);
        }
        self.grid.push(column, text, kind)
    }

    /// The unit that a cell shows, if it counts. Under `price (EUR/MWh)` or `profit (k€)`, a currency is only ornament.
    fn unit_for<'a>(&self, column: usize, shown: Option<&'a ShownUnit>) -> Option<&'a ShownUnit> {
        shown.filter(|unit| !(self.labelled_columns.contains(&column) && unit.power == 0 && unit.is_currency()))
    }
}

/// The bytes that cells may still take.
struct Budget(usize);

impl Budget {
    fn spend(&mut self, text: &str, copies: usize) -> Result<(), String> {
        self.0 = self.0.checked_sub((text.len() + CELL_BYTES).saturating_mul(copies)).ok_or(TOO_LARGE)?;
        Ok(())
    }
}

pub fn tables(file: InputFile, settings: &Settings) -> Result<Vec<Table>, String> {
    let (mut archive, mut budget) = (Archive::open(file.bytes)?, Budget(MOST_BYTES));
    let sheets = match package::workbook(&mut archive)? {
        Some(part) if part.ends_with(".bin") => {
            return Err("it is an .xlsb workbook; save it as .xlsx, .ods or CSV".into());
        }
        Some(part) => xlsx::sheets(&mut archive, &part, &mut budget)?,
        None if archive.has(ods::CONTENT) => ods::sheets(&archive.unpack(ods::CONTENT)?, &mut budget)?,
        None => return Err("it is a zip archive, but no .xlsx or .ods workbook; unpack it, or save it as one".into()),
    };
    tables_of(file.name, sheets, settings, budget)
}

/// Whether XML is an OpenDocument spreadsheet that is not packed, as in an .fods file.
pub fn is_flat(xml: &str) -> bool {
    xml.contains("<office:spreadsheet")
}

pub fn flat_tables(file: &str, xml: &str, settings: &Settings) -> Result<Vec<Table>, String> {
    let mut budget = Budget(MOST_BYTES);
    tables_of(file, ods::sheets(xml, &mut budget)?, settings, budget)
}

fn tables_of(file: &str, sheets: Vec<Sheet>, settings: &Settings, mut budget: Budget) -> Result<Vec<Table>, String> {
    let mut tables = Vec::new();
    for Sheet { name, is_hidden, has_hidden_rows, grid, merged, .. } in sheets {
        let source = format!("{file}, sheet {}", quote(&name));
        let warnings =
            has_hidden_rows.then(|| format!("{source}: its hidden rows were read too")).into_iter().collect();
        let sheet = Table::new(file, Dialect::Workbook, &[], unmerged(grid, merged, &mut budget)?);
        for table in tables_in(Table { source, sheet: Some(name), is_hidden, warnings, ..sheet }, settings.columns) {
            // Headers are not sparse: each blank one up to the last costs as much as four cells.
            budget.spend("", 4 * table.headings.len())?;
            tables.push(table);
        }
    }
    Ok(tables)
}

fn add_sheet(sheets: &mut Vec<Sheet>, sheet: Sheet) -> Result<(), String> {
    sheets.push(sheet);
    if sheets.len() > MOST_SHEETS { Err("it has more than 1,000 sheets, which is the limit".into()) } else { Ok(()) }
}
