//! xlsx and ods workbooks: zip archives of XML.
//!
//! Sheets are streamed into sparse grids under one budget, so neither a far-off cell, nor a repeated
//! row, nor a long string that many cells share can take more memory than the limit of a file.

mod archive;
mod ods;
mod styles;
mod xlsx;

use archive::Archive;

use crate::formats::report::quote;
use crate::formats::settings::Settings;
use crate::formats::table::{Dialect, Grid, Kind, Table, tables_in};
use crate::formats::units::clock_text;
use crate::formats::values::{DAY, Decimal, date_text};
use crate::formats::{InputFile, MOST_BYTES};

const TOO_LARGE: &str = "it unpacks to more than 256 MB, which is the limit";
const MOST_SHEETS: usize = 1000;
/// What a cell is charged beside its text: less than it takes in XML.
const CELL_BYTES: usize = 16;
/// The days from a spreadsheet's day 0 to 1 January 1970.
const DAYS_TO_1970: i128 = 25_569;

#[derive(Default)]
struct Sheet {
    name: String,
    is_hidden: bool,
    has_hidden_rows: bool,
    grid: Grid,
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
    let sheets = match () {
        () if archive.has(xlsx::WORKBOOK) => xlsx::sheets(&mut archive, &mut budget)?,
        () if archive.has(ods::CONTENT) => ods::sheets(&mut archive, &mut budget)?,
        () => return Err("it is a zip archive, but no .xlsx or .ods workbook; unpack it, or save it as one".into()),
    };
    let mut tables = Vec::new();
    for Sheet { name, is_hidden, has_hidden_rows, grid } in sheets {
        let source = format!("{}, sheet {}", file.name, quote(&name));
        let warnings =
            has_hidden_rows.then(|| format!("{source}: its hidden rows were read too")).into_iter().collect();
        let sheet = Table::new(file.name, Dialect::Workbook, &[], grid);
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

/// A stored number as the spreadsheet shows it at most: to 15 digits, so that 3 × 3.7 is 11.1.
fn number(stored: &str) -> (String, Kind) {
    match Decimal::parse(stored.trim()) {
        Some(value) => (value.to_significant(15).text(), Kind::Number),
        None => (stored.into(), Kind::Text),
    }
}

/// A time cell as text. It is given in milliseconds from the spreadsheet's day 0; within that year it is no date.
fn time(milliseconds: i128, shows_date: bool, shows_time: bool) -> String {
    let day = i128::from(DAY) * 1000;
    let (days, rest) = (milliseconds.div_euclid(day), milliseconds.rem_euclid(day));
    match () {
        () if milliseconds < 0 => format!("-{}", clock_text(-milliseconds, 3)),
        () if !shows_date || days < 366 => clock_text(milliseconds, 3),
        () if !shows_time && rest == 0 => date_text(days - DAYS_TO_1970),
        () => format!("{} {}", date_text(days - DAYS_TO_1970), clock_text(rest, 3)),
    }
}
