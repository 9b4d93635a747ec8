//! One column of a table: its cells, and messages about them.

use super::{Cell, Dialect, Heading, Kind, Table};
use crate::formats::report::{Report, and_others, quote};
use crate::formats::values::Fault;

/// More faults in one column than this are counted, so that the other columns get their turn.
const MOST_FAULTS: usize = 5;

#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub table: &'a Table,
    pub index: usize,
}

impl<'a> Column<'a> {
    pub fn heading(self) -> &'a Heading {
        &self.table.headings[self.index]
    }

    pub fn cell(self, position: usize) -> Option<Cell<'a>> {
        self.table.grid.cell(self.table.rows[position] as usize, self.index)
    }

    /// What names the column in a [`ColumnChoice`](crate::formats::ColumnChoice).
    pub fn key(self) -> String {
        let text = &self.heading().text;
        let namesakes = self.table.headings.iter().filter(|other| other.text.eq_ignore_ascii_case(text)).take(2);
        if text.is_empty() || namesakes.count() > 1 { format!("#{}", self.index + 1) } else { text.clone() }
    }

    /// `column “Due”`, or `field “due”` in JSON.
    pub fn name(self) -> String {
        let noun = if self.table.dialect == Dialect::Json { "field" } else { "column" };
        match (self.key(), &self.heading().text) {
            (key, text) if &key == text => format!("{noun} {}", quote(text)),
            (key, text) if text.is_empty() => format!("{noun} {key}"),
            (key, text) => format!("{noun} {key} {}", quote(text)),
        }
    }

    /// The start of a sentence about a cell: its file, row, task, column and text.
    pub fn subject(self, position: usize) -> String {
        let text = self.cell(position).map_or("the value".into(), |cell| quote(cell.text));
        match self.table.dialect {
            Dialect::Single => format!("{}: the capacity {text}", self.table.source),
            _ => format!("{}, {}: {text}", self.table.place(position), self.name()),
        }
    }

    /// Hands `read` each cell and reports the faults. Only JSON may leave a cell out, and only if it is not `required`.
    pub fn read(self, required: bool, report: &mut Report, read: &mut dyn FnMut(usize, Cell<'a>) -> Result<(), Fault>) {
        let is_json = self.table.dialect == Dialect::Json;
        let (mut faults, mut asked, mut nulls) = (0, None, Vec::new());
        for position in 0..self.table.rows.len() {
            let outcome = match self.cell(position) {
                None if is_json => {
                    if required {
                        Err("is missing".into())
                    } else {
                        Ok(())
                    }
                }
                None => Err("is blank, while other rows have one".into()),
                Some(Cell { kind: Kind::Other, text: "null", .. }) if is_json && !required => {
                    nulls.push(position);
                    Ok(())
                }
                Some(Cell { kind: Kind::Other, .. }) if is_json => Err("is neither a number nor text".into()),
                Some(Cell { kind: Kind::Other, .. }) => Err("is an error or a formula without a saved value".into()),
                Some(cell) => read(position, cell),
            };
            let Err(Fault { cause, setting }) = outcome else { continue };
            // One answer settles all cells that are ambiguous in the same way.
            if setting.is_none() || std::mem::replace(&mut asked, setting) != setting {
                faults += 1;
                if faults <= MOST_FAULTS {
                    report.add(format!("{} {cause}", self.subject(position)), setting);
                }
            }
        }
        report.unlisted += faults.saturating_sub(MOST_FAULTS);
        if let Some(&first) = nulls.first() {
            report.warn(format!("{} was replaced by the default{}", self.subject(first), and_others(nulls.len())));
        }
    }

    /// Hands `read` each cell that holds something, and reports the faults.
    pub fn read_filled(self, report: &mut Report, read: &mut dyn FnMut(usize, Cell<'a>) -> Result<(), Fault>) {
        for position in 0..self.table.rows.len() {
            let cell = self
                .cell(position)
                .filter(|cell| !cell.text.is_empty() && (cell.kind, cell.text) != (Kind::Other, "null"));
            if let Some(Err(fault)) = cell.map(|cell| read(position, cell)) {
                report.fail(format!("{} {}", self.subject(position), fault.cause));
            }
        }
    }

    /// Records what the first cell turned out to be, for the report on the columns.
    pub fn explain(self, read_as: String, report: &mut Report) {
        let (key, role) = (self.key(), self.heading().role);
        let mut own = report.columns.iter_mut().filter(|reading| reading.source == self.table.source);
        if let Some(reading) = own.find(|reading| reading.header == key && reading.role == role) {
            reading.read_as = read_as;
        }
    }
}
