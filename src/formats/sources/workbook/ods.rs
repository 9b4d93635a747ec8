//! OpenDocument spreadsheets, in which one element may stand for a million rows.

use rustc_hash::FxHashSet;

use super::archive::{Archive, Element, Node};
use super::{Budget, DAYS_TO_1970, Sheet, add_sheet, number, time};
use crate::formats::table::{Kind, MOST_COLUMNS};
use crate::formats::values::{DAY, Form, Rounding, Spelling, TimeUnit, duration, moment};

pub const CONTENT: &str = "content.xml";

/// Equal cells side by side.
struct Run {
    column: usize,
    copies: usize,
    text: String,
    kind: Kind,
    /// Whether the text is in the paragraphs that follow, and not in an attribute.
    is_typed: bool,
}

#[derive(Default)]
struct Reader {
    sheets: Vec<Sheet>,
    hidden_styles: FxHashSet<String>,
    style: String,
    /// The rows above the open one.
    rows: usize,
    row_copies: usize,
    is_row_hidden: bool,
    runs: Vec<Run>,
    next_column: usize,
    cell: Option<Run>,
    in_paragraph: bool,
    /// How deep inside a comment or a drawing the reader is. Their text is not the cell's.
    aside: usize,
}

pub fn sheets(archive: &mut Archive, budget: &mut Budget) -> Result<Vec<Sheet>, String> {
    let mut reader = Reader::default();
    archive.walk(CONTENT, &mut |node| reader.visit(node, budget))?;
    Ok(reader.sheets)
}

impl Reader {
    fn visit(&mut self, node: Node, budget: &mut Budget) -> Result<(), String> {
        match node {
            Node::Open(..) if self.aside > 0 => self.aside += 1,
            Node::Close(_) if self.aside > 0 => self.aside -= 1,
            Node::Text(text) if self.aside == 0 && self.in_paragraph => self.type_in(text),
            Node::Open("style", style) => self.style = style.get("name").unwrap_or_default().into(),
            Node::Open("table-properties", properties) if properties.get("display").as_deref() == Some("false") => {
                self.hidden_styles.insert(std::mem::take(&mut self.style));
            }
            Node::Open("p", _) if self.cell.is_some() => {
                self.type_in("\n");
                self.in_paragraph = true;
            }
            Node::Open("s", spaces) => self.type_in(&" ".repeat(spaces.count("c").unwrap_or(1).min(8))),
            Node::Open("tab", _) => self.type_in("\t"),
            Node::Open("line-break", _) => self.type_in("\n"),
            Node::Open(..) if self.cell.is_some() && !self.in_paragraph => self.aside = 1,
            Node::Open("shapes" | "tracked-changes" | "dde-links", _) => self.aside = 1,
            Node::Open("table", table) => {
                let is_hidden = table.get("style-name").is_some_and(|style| self.hidden_styles.contains(&*style));
                let name = table.get("name").unwrap_or_default().into();
                self.rows = 0;
                add_sheet(&mut self.sheets, Sheet { name, is_hidden, ..Sheet::default() })?;
            }
            Node::Open("table-row", row) => {
                (self.row_copies, self.next_column) = (row.count("number-rows-repeated").unwrap_or(1).max(1), 0);
                self.is_row_hidden = row.get("visibility").is_some_and(|visibility| visibility != "visible");
            }
            Node::Open("table-cell" | "covered-table-cell", cell) => self.open_cell(&cell),
            Node::Close("p") => self.in_paragraph = false,
            Node::Close("table-cell" | "covered-table-cell") => {
                if let Some(run) = self.cell.take().filter(|run| !run.text.trim().is_empty()) {
                    budget.spend(&run.text, run.copies.saturating_mul(self.row_copies.max(1)))?;
                    // One run too many is enough for the grid to refuse the row.
                    self.runs.extend((self.runs.len() <= MOST_COLUMNS).then_some(run));
                }
            }
            Node::Close("table-row") => self.end_row()?,
            _ => {}
        }
        Ok(())
    }

    fn type_in(&mut self, text: &str) {
        if let Some(cell) = self.cell.as_mut().filter(|cell| cell.is_typed) {
            cell.text.push_str(text);
        }
    }

    fn open_cell(&mut self, cell: &Element) {
        let is_error = cell.all("value-type").any(|kind| kind == "error");
        let stored = match cell.get("value-type").as_deref() {
            _ if is_error => None,
            Some("float" | "percentage" | "currency") => cell.get("value").map(|value| number(&value)),
            Some("date") => cell.get("date-value").map(|value| (date(&value).unwrap_or(value.into()), Kind::Text)),
            Some("time") => cell.get("time-value").map(|value| (length(&value).unwrap_or(value.into()), Kind::Text)),
            Some("string") => cell.get("string-value").map(|value| (value.into(), Kind::Text)),
            None => cell.get("formula").map(|formula| (formula.into(), Kind::Other)),
            _ => None,
        };
        let (is_typed, column) = (stored.is_none(), self.next_column);
        let (text, kind) = stored.unwrap_or((String::new(), if is_error { Kind::Other } else { Kind::Text }));
        let copies = cell.count("number-columns-repeated").unwrap_or(1).max(1);
        self.next_column = column.saturating_add(copies);
        self.cell = Some(Run { column, copies, text, kind, is_typed });
    }

    fn end_row(&mut self) -> Result<(), String> {
        let (runs, first) = (std::mem::take(&mut self.runs), self.rows);
        self.rows = first.saturating_add(std::mem::take(&mut self.row_copies));
        let Some(sheet) = self.sheets.last_mut().filter(|_| !runs.is_empty()) else { return Ok(()) };
        sheet.has_hidden_rows |= self.is_row_hidden;
        for row in first..self.rows {
            for run in &runs {
                (0..run.copies)
                    .try_for_each(|copy| sheet.grid.push(run.column.saturating_add(copy), &run.text, run.kind))?;
            }
            sheet.grid.end_filled_row(row + 1, 0)?;
        }
        Ok(())
    }
}

/// `2026-05-04T09:49:59.999999997` as `2026-05-04 09:50`.
fn date(stored: &str) -> Option<String> {
    let moment = moment(stored, Spelling::default()).ok()?;
    let Form::Date { has_time } = moment.form else { return None };
    Some(time(moment.value.scaled(3, Rounding::Nearest).0 + DAYS_TO_1970 * i128::from(DAY) * 1000, true, has_time))
}

/// `PT09H50M00S` as `09:50`.
fn length(stored: &str) -> Option<String> {
    let (value, unit) = duration(stored, Spelling { trusts_point: true, ..Spelling::default() }).ok()?;
    let milliseconds = unit?.convert(value, TimeUnit::Millisecond)?.scaled(0, Rounding::Nearest).0;
    // A date and time that is formatted as a time is saved as hundreds of thousands of hours.
    Some(time(milliseconds, milliseconds > 20_000 * i128::from(DAY) * 1000, true))
}
