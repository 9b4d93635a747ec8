//! CSV, TSV, and tables pasted from a spreadsheet, a Markdown page or a terminal.

use std::io::Read;

use super::Refusal;
use crate::formats::settings::Settings;
use crate::formats::table::{Dialect, Grid, Kind, MOST_COLUMNS, Table, header_score, tables_in};

/// From the least to the most preferred, where they fit equally well.
const DELIMITERS: [u8; 5] = [b' ', b'|', b',', b';', b'\t'];
/// The delimiter is told from this many bytes.
const SAMPLE: usize = 1 << 15;
/// The reader holds a whole row, at eight bytes a cell, before the grid can refuse it.
const LONGEST_ROW: u64 = 8 << 20;

pub fn tables(file: &str, text: &str, settings: &Settings) -> Result<Vec<Table>, Refusal> {
    // Excel understands a first line such as "sep=;".
    let (declared, text) = match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, b'\n', ..] => (Some(*delimiter), &text[5..]),
        _ => (None, text),
    };
    let delimiter = settings.delimiter.or(declared).unwrap_or_else(|| likeliest_delimiter(text, settings));
    let mut grid = Grid::default();
    split(text, delimiter, &mut grid)?;
    Ok(tables_in(Table::new(file, Dialect::Delimited(delimiter), &[], grid), settings.columns))
}

/// The delimiter that yields the most known headers, and then the most rows as wide as the one before.
fn likeliest_delimiter(text: &str, settings: &Settings) -> u8 {
    let sample = &text[..(0..=SAMPLE.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)];
    let fit = |&delimiter: &u8| {
        let mut grid = Grid::default();
        // A sample may end inside quotation marks; the rows before that still count.
        let _ = split(sample, delimiter, &mut grid);
        let rows = 0..grid.height().min(100);
        let is_even = |row: usize| row + 1 < grid.height() && grid.width(row) == grid.width(row + 1);
        // Words in a title are no header, unless the next row has as many.
        let headers = rows.clone().filter(|&row| delimiter != b' ' || is_even(row));
        let known = headers.map(|row| header_score(&grid, row, settings.columns)).max().unwrap_or(0);
        let is_one_column = known == 1 && rows.clone().all(|row| grid.width(row) == 1);
        let even = rows.filter(|&row| is_even(row) && (grid.width(row) > 1 || is_one_column)).count();
        (if known > 1 { known } else { 0 }, even, delimiter != b' ' && grid.height() > 0 && grid.width(0) > 1)
    };
    // A delimiter that is not there yields one column, and the tab stands for all of those.
    let candidates =
        DELIMITERS.into_iter().filter(|delimiter| *delimiter == b'\t' || sample.as_bytes().contains(delimiter));
    candidates.max_by_key(fit).unwrap_or(b',')
}

fn split(text: &str, delimiter: u8, grid: &mut Grid) -> Result<(), String> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes().take(LONGEST_ROW));
    let (mut record, mut start, mut number) = (csv::ByteRecord::new(), 0, 0);
    while reader.read_byte_record(&mut record).unwrap_or(false) {
        if reader.get_ref().limit() == 0 {
            let cause = if record.len() > MOST_COLUMNS {
                "has more than 16,384 columns, which is the limit"
            } else {
                "is longer than 8 MB, which is the limit; perhaps a quotation mark is never closed"
            };
            return Err(format!("the row after row {number} {cause}"));
        }
        reader.get_mut().set_limit(LONGEST_ROW);
        let end = reader.position().byte() as usize;
        let raw = text[start..end].trim_start_matches('\n');
        number += end - start - raw.len() + 1;
        start = end;
        if raw.contains('"') && has_open_quote(raw, delimiter) {
            return Err(format!("a quotation mark in row {number} is never closed"));
        }
        if delimiter == b'|' && raw.bytes().all(|byte| b"|-: \n".contains(&byte)) {
            continue;
        }
        let fields = record.iter().filter(|field| delimiter != b' ' || !field.is_empty());
        let mut width = 0;
        for field in fields {
            grid.push(width, unwrapped(str::from_utf8(field).unwrap_or_default()), Kind::Text)?;
            width += 1;
        }
        grid.end_filled_row(number, width)?;
    }
    if reader.get_ref().limit() == 0 {
        return Err(format!("more than 8 MB of empty lines follow row {number}, which is the limit"));
    }
    Ok(())
}

/// Whether a quoted cell lacks its end. The reader would take the rows that follow into it, without a word.
fn has_open_quote(row: &str, delimiter: u8) -> bool {
    let (mut bytes, mut at_start) = (row.bytes().peekable(), true);
    while let Some(byte) = bytes.next() {
        if at_start && byte == b'"' {
            let mut spans_lines = false;
            loop {
                match bytes.next() {
                    None => return true,
                    Some(b'"') if bytes.next_if_eq(&b'"').is_none() => break,
                    Some(byte) => spans_lines |= byte == b'\n',
                }
            }
            // A mark that text follows opens a cell of a later row; it does not close this one.
            if spans_lines && bytes.peek().is_some_and(|&next| next != delimiter && !next.is_ascii_whitespace()) {
                return true;
            }
        }
        at_start = byte == delimiter;
    }
    false
}

/// A cell without quotation marks that came after a space, or that guard it from Excel as in `="007"`.
fn unwrapped(field: &str) -> &str {
    let inner = field.strip_prefix(['=', ' ']).and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
    inner.unwrap_or(field)
}
