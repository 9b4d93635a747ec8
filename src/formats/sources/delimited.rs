//! CSV, TSV, and tables pasted from a spreadsheet, a Markdown page or a terminal.

use std::io::Read;

use super::{Refusal, aligned};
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
    let given = settings.delimiter.or(declared);
    let (delimiter, grid) = match aligned::ruled_columns(text).filter(|_| matches!(given, None | Some(b' '))) {
        Some(starts) => (b' ', aligned::split_ruled(text, &starts)?),
        None => {
            let (delimiter, mut grid) = (given.unwrap_or_else(|| likeliest_delimiter(text, settings)), Grid::default());
            split(text, delimiter, &mut grid)?;
            (delimiter, grid)
        }
    };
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
        // Notes such as "Latitude: 48.0" may have a delimiter of their own.
        let is_note = |row: usize| grid.cell(row, 0).is_some_and(|cell| cell.text.ends_with(':'));
        let even = rows.filter(|&row| is_even(row) && !is_note(row) && (grid.width(row) > 1 || is_one_column)).count();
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
    let mut has_row_names = has_row_names(text, delimiter);
    let mut header_width = 0;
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
        if delimiter == b'|' && raw.bytes().all(|byte| b"|-+: \n".contains(&byte)) {
            continue;
        }
        // The header over row names is left out, so the others belong one column further right.
        let mut width = usize::from(std::mem::take(&mut has_row_names));
        let mut push = |field: &str| {
            width += 1;
            grid.push(width - 1, unwrapped(field), Kind::Text)
        };
        let mut fields = record.iter().map(|field| str::from_utf8(field).unwrap_or_default());
        if delimiter == b' ' {
            // A date and its time are two words, but one cell unless the header has a word for each.
            let words: Vec<&str> = fields.filter(|field| !field.is_empty()).collect();
            if words.len() > header_width && raw.contains(':') {
                aligned::with_whole_stamps(&words).iter().try_for_each(|cell| push(cell))?;
            } else {
                words.iter().try_for_each(|word| push(word))?;
            }
            if !words.iter().any(|word| word.starts_with(|first: char| first.is_ascii_digit())) {
                header_width = width;
            }
        } else {
            fields.try_for_each(push)?;
        }
        grid.end_filled_row(number, width)?;
    }
    if reader.get_ref().limit() == 0 {
        return Err(format!("more than 8 MB of empty lines follow row {number}, which is the limit"));
    }
    Ok(())
}

/// Whether each row starts with a name that has no header, as R's `write.table` saves and R and pandas print them.
fn has_row_names(text: &str, delimiter: u8) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty() && line.len() < SAMPLE);
    let (Some(header), Some(row)) = (lines.next(), lines.next()) else { return false };
    let cells = |line: &str| -> Vec<String> {
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder.has_headers(false).delimiter(delimiter).from_reader(line.as_bytes());
        let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
        let words: Vec<&str> = record.iter().filter(|field| delimiter != b' ' || !field.is_empty()).collect();
        if delimiter == b' ' {
            aligned::with_whole_stamps(&words)
        } else {
            words.into_iter().map(String::from).collect()
        }
    };
    let (headers, values) = (cells(header), cells(row));
    let [name, .., last] = &values[..] else { return false };
    let is_saved = header.starts_with('"') && row.starts_with('"') && (delimiter != b',' || name == "1");
    let name_end = row.find(name.as_str()).unwrap_or(0) + name.len();
    let is_printed = delimiter == b' ' && header.bytes().take(name_end).all(|byte| byte == b' ');
    values.len() == headers.len() + 1 && !last.is_empty() && (is_saved || is_printed)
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
