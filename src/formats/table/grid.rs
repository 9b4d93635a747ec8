//! The filled cells of a sheet, row by row. Empty cells cost nothing, however far off the next one is.

use crate::formats::MOST_BYTES;
use crate::model::{MOST_STEPS, MOST_TASKS};

/// As many as a spreadsheet has.
pub const MOST_COLUMNS: usize = 16_384;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// As a person may have typed it.
    Text,
    /// A number as programs write it.
    Number,
    /// A JSON string, of which every character counts in an id.
    Verbatim,
    /// Neither text nor a number, such as a spreadsheet's `#REF!`.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell<'a> {
    pub column: usize,
    pub text: &'a str,
    pub kind: Kind,
}

impl Cell<'_> {
    /// Whether it looks more like data than like a header.
    pub fn is_value(&self) -> bool {
        let digits = self.text.trim_start_matches(['-', '+', '.', ',', '$', '€', '£']);
        self.kind == Kind::Number || digits.starts_with(|c: char| c.is_ascii_digit())
    }
}

#[derive(Default)]
pub struct Grid {
    text: String,
    cells: Vec<StoredCell>,
    rows: Vec<Row>,
}

struct StoredCell {
    text_end: u32,
    column: u16,
    kind: Kind,
}

struct Row {
    cells_end: u32,
    number: u32,
    width: u16,
}

impl Grid {
    /// One sheet may hold the tasks, the capacity and the price, with titles and headers.
    pub const MOST_ROWS: usize = MOST_TASKS + 2 * MOST_STEPS + 1000;

    /// Adds a cell to the open row, unless it is blank.
    pub fn push(&mut self, column: usize, text: &str, kind: Kind) -> Result<(), String> {
        let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}');
        let text = if matches!(kind, Kind::Verbatim | Kind::Number) { text } else { text.trim_matches(is_blank) };
        if text.is_empty() && kind != Kind::Verbatim {
            return Ok(());
        }
        if column >= MOST_COLUMNS {
            return Err("it has more than 16,384 columns, which is the limit".into());
        }
        if self.text.len() + text.len() > MOST_BYTES {
            return Err("its cells hold more than 256 MB, which is the limit".into());
        }
        self.text.push_str(text);
        self.cells.push(StoredCell { text_end: self.text.len() as u32, column: column as u16, kind });
        Ok(())
    }

    /// Closes the open row. Messages call it `number`; it was written with `width` cells, blank ones included.
    pub fn end_row(&mut self, number: usize, width: usize) -> Result<(), String> {
        if self.rows.len() == Self::MOST_ROWS {
            return Err("it has more rows than the limits of 1,000,000 tasks and 1,000,000 capacity steps allow".into());
        }
        let (cells_end, width) = (self.cells.len() as u32, width.min(MOST_COLUMNS) as u16);
        self.rows.push(Row { cells_end, number: number as u32, width });
        Ok(())
    }

    /// Closes the open row if it has a cell.
    pub fn end_filled_row(&mut self, number: usize, width: usize) -> Result<(), String> {
        if self.cells.len() > self.first_cell(self.rows.len()) { self.end_row(number, width) } else { Ok(()) }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn number(&self, row: usize) -> usize {
        self.rows[row].number as usize
    }

    pub fn width(&self, row: usize) -> usize {
        self.rows[row].width.into()
    }

    pub fn cells(&self, row: usize) -> impl ExactSizeIterator<Item = Cell<'_>> + Clone {
        (self.first_cell(row)..self.rows[row].cells_end as usize).map(|index| self.stored(index))
    }

    pub fn cell(&self, row: usize, column: usize) -> Option<Cell<'_>> {
        let first = self.first_cell(row);
        let cells = &self.cells[first..self.rows[row].cells_end as usize];
        cells.iter().position(|cell| usize::from(cell.column) == column).map(|index| self.stored(first + index))
    }

    fn first_cell(&self, row: usize) -> usize {
        row.checked_sub(1).map_or(0, |before| self.rows[before].cells_end as usize)
    }

    fn stored(&self, index: usize) -> Cell<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.cells[before].text_end as usize);
        let cell = &self.cells[index];
        Cell { column: cell.column.into(), text: &self.text[start..cell.text_end as usize], kind: cell.kind }
    }
}
