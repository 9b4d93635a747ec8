//! One column of a table: its cells, and messages about them.

use super::{Cell, Dialect, Heading, Holds, Kind, ORDERS, Role, Table, any_moment, approximate, folded};
use crate::formats::report::{Report, and_others, quote};
use crate::formats::values::Fault;

/// More faults in one column than this are counted, so that the other columns get their turn.
const MOST_FAULTS: usize = 5;

type Read<'r, 'a> = &'r mut dyn FnMut(usize, Cell<'a>) -> Result<(), Fault>;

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

    /// Whether `name` is its header or its position, as in `#3`. Case does not matter.
    pub fn is_called(self, name: &str) -> bool {
        let position = name.trim().strip_prefix('#').and_then(|digits| digits.parse::<usize>().ok());
        position == Some(self.index + 1) || name.trim().to_lowercase() == self.heading().text.to_lowercase()
    }

    /// Whether `name` is its header without the unit, or without the objects around it as in `prices.total`.
    pub fn is_loosely_called(self, name: &str) -> bool {
        let name = folded(name);
        !name.is_empty() && self.heading().header.keys.contains(&name)
    }

    /// The value of `--column` that gives it a role, and a unit unless that is empty.
    pub fn choice(self, role: Role, unit: &str) -> String {
        format!("{}={}{}{unit}", self.flag_name(), role.name(), if unit.is_empty() { "" } else { ":" })
    }

    /// What names it in a flag: its key, unless that is hard to type.
    pub fn flag_name(self) -> String {
        let key = self.key();
        if key.len() > 80 || key.contains(char::is_control) { format!("#{}", self.index + 1) } else { key }
    }

    /// The numbers in the table's sample of rows, roughly.
    pub fn sampled_numbers(self) -> impl Iterator<Item = f64> {
        let cells = self.table.sample().filter_map(move |position| self.cell(position));
        cells.filter_map(|cell| any_moment(cell.text, ORDERS[0])).map(|moment| approximate(moment.value))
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
            Dialect::Single => format!("{}: the {} {text}", self.table.source, self.heading().text),
            _ => format!("{}, {}: {text}", self.table.place(position), self.name()),
        }
    }

    /// Hands `read` each cell and reports the faults. Only JSON may leave a cell out, and only if it is not `required`.
    pub fn read(self, required: bool, report: &mut Report, read: Read<'_, 'a>) {
        let is_json = self.table.dialect == Dialect::Json;
        // In another program's JSON, a value that is left out is unknown, and does not ask for the default.
        let required = required || self.heading().header.meaning.is_none() || self.table.export.is_some();
        let null_is_default = is_json && !required && self.heading().has_own_name();
        let mut nulls = Vec::new();
        self.for_each_row(report, &mut |position| match self.cell(position) {
            None if is_json && !required => Ok(()),
            None if is_json => Err("is missing".into()),
            None => Err("is blank, while other rows have one".into()),
            Some(Cell { kind: Kind::Other, text: "null", .. }) if null_is_default => {
                nulls.push(position);
                Ok(())
            }
            Some(Cell { kind: Kind::Other, .. }) if is_json => Err("is neither a number nor text".into()),
            Some(Cell { kind: Kind::Other, .. }) => Err("is an error or a formula without a saved value".into()),
            Some(cell) => read(position, cell),
        });
        if let Some(&first) = nulls.first() {
            report.warn(format!("{} was replaced by the default{}", self.subject(first), and_others(nulls.len())));
        }
    }

    /// The cell of a row, unless it is blank or JSON's `null`.
    pub fn filled_cell(self, position: usize) -> Option<Cell<'a>> {
        self.cell(position).filter(|cell| !cell.text.is_empty() && (cell.kind, cell.text) != (Kind::Other, "null"))
    }

    /// Hands `read` each cell that holds something, and reports the faults.
    pub fn read_filled(self, report: &mut Report, read: Read<'_, 'a>) {
        self.for_each_row(report, &mut |position| {
            self.filled_cell(position).map_or(Ok(()), |cell| read(position, cell))
        });
    }

    /// Calls `visit` with each position, and reports its faults as those of this column's cell.
    pub fn for_each_row(self, report: &mut Report, visit: &mut impl FnMut(usize) -> Result<(), Fault>) {
        let (mut faults, mut asked) = (0, None);
        let holds = self.table.holds.filter(|&holds| holds != Holds::Schedule && self.table.dialect != Dialect::Single);
        for position in 0..self.table.rows.len() {
            let Err(Fault { cause, setting }) = visit(position) else { continue };
            // One answer settles all cells that are ambiguous in the same way.
            if setting.is_some() && std::mem::replace(&mut asked, setting) == setting {
                continue;
            }
            faults += 1;
            let message = (faults <= MOST_FAULTS).then(|| format!("{} {cause}", self.subject(position)));
            if let (Some(holds), None) = (holds, setting) {
                report.tally(holds).add_bad_row(position, message.as_deref());
            }
            message.into_iter().for_each(|message| report.add(message, setting));
        }
        report.unlisted += faults.saturating_sub(MOST_FAULTS);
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
