//! OpenDocument spreadsheets, in which one element may stand for a million rows.

use rustc_hash::FxHashSet;

use super::archive::{Element, Node, walk};
use super::cells::{DAY_MILLISECONDS, ShownUnit, iso_milliseconds, number, time};
use super::merged::Merged;
use super::{Budget, Sheet, add_sheet};
use crate::formats::table::{Kind, MOST_COLUMNS};
use crate::formats::values::{Mark, Spelling, quantity};

pub const CONTENT: &str = "content.xml";

/// Equal cells side by side.
struct Run {
    column: usize,
    copies: usize,
    text: String,
    kind: Kind,
}

/// The cell that is being read.
struct OpenCell {
    column: usize,
    copies: usize,
    value_type: String,
    /// The value in its attributes.
    stored: Option<String>,
    formula: Option<String>,
    /// The text of its paragraphs, which is what the spreadsheet showed.
    shown: String,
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
    cell: Option<OpenCell>,
    in_paragraph: bool,
    /// How deep inside a comment or a drawing the reader is. Their text is not the cell's.
    aside: usize,
}

pub fn sheets(xml: &str, budget: &mut Budget) -> Result<Vec<Sheet>, String> {
    let mut reader = Reader::default();
    walk(xml, &mut |node| reader.visit(node, budget))?;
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
            Node::Open("annotation" | "note" | "frame", _) => self.aside = 1,
            Node::Open("p" | "h", _) if self.cell.is_some() => {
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
                self.row_copies = row.count("number-rows-repeated").unwrap_or(1).max(1);
                self.next_column = 0;
                self.is_row_hidden = row.get("visibility").is_some_and(|visibility| visibility != "visible");
            }
            Node::Open("table-cell", cell) => self.open_cell(&cell),
            Node::Open("covered-table-cell", cell) => {
                self.pass_columns(&cell);
                self.aside = 1;
            }
            Node::Close("p" | "h") => self.in_paragraph = false,
            Node::Close("table-cell") => self.close_cell(budget)?,
            Node::Close("table-row") => self.end_row()?,
            _ => {}
        }
        Ok(())
    }

    fn type_in(&mut self, text: &str) {
        if let Some(cell) = &mut self.cell {
            cell.shown.push_str(text);
        }
    }

    /// Moves past a cell and its copies, and gives their number.
    fn pass_columns(&mut self, cell: &Element) -> usize {
        let copies = cell.count("number-columns-repeated").unwrap_or(1).max(1);
        self.next_column = self.next_column.saturating_add(copies);
        copies
    }

    fn open_cell(&mut self, cell: &Element) {
        let (column, copies) = (self.next_column, self.pass_columns(cell));
        // LibreOffice marks an error in a second attribute of the same name.
        let value_type = cell.all("value-type").find(|kind| kind == "error").or_else(|| cell.get("value-type"));
        let attribute = match value_type.as_deref() {
            Some("float" | "percentage" | "currency") => "value".into(),
            other => format!("{}-value", other.unwrap_or_default()),
        };
        if let (Some(rows @ 2..), Some(sheet)) = (cell.count("number-rows-spanned"), self.sheets.last_mut()) {
            let rows = self.rows.saturating_add(1)..=self.rows.saturating_add(rows);
            sheet.merged.push(Merged { rows, columns: column..=column });
        }
        self.cell = Some(OpenCell {
            column,
            copies,
            value_type: value_type.unwrap_or_default().into(),
            stored: cell.get(&attribute).map(String::from),
            formula: cell.get("formula").map(String::from),
            shown: String::new(),
        });
    }

    fn close_cell(&mut self, budget: &mut Budget) -> Result<(), String> {
        let (Some(cell), Some(sheet)) = (self.cell.take(), self.sheets.last()) else { return Ok(()) };
        let (text, kind) = cell.content(sheet);
        if !text.trim().is_empty() {
            budget.spend(&text, cell.copies.saturating_mul(self.row_copies.max(1)))?;
            // One run too many is enough for the grid to refuse the row.
            let run = Run { column: cell.column, copies: cell.copies, text, kind };
            self.runs.extend((self.runs.len() <= MOST_COLUMNS).then_some(run));
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), String> {
        let (runs, first) = (std::mem::take(&mut self.runs), self.rows);
        self.rows = first.saturating_add(std::mem::take(&mut self.row_copies));
        let Some(sheet) = self.sheets.last_mut().filter(|_| !runs.is_empty()) else { return Ok(()) };
        sheet.has_hidden_rows |= self.is_row_hidden;
        for row in first..self.rows {
            for run in &runs {
                (0..run.copies)
                    .try_for_each(|copy| sheet.push(run.column.saturating_add(copy), &run.text, run.kind))?;
            }
            sheet.grid.end_filled_row(row + 1, 0)?;
        }
        Ok(())
    }
}

impl OpenCell {
    fn content(&self, sheet: &Sheet) -> (String, Kind) {
        let shown = self.shown.trim();
        // Most programs save an error as the value 0, and tell it only by the text that they show.
        let shows_error = shown.starts_with("Err:") || shown.strip_prefix('#').is_some_and(is_error_name);
        let is_unsaved = shown.is_empty() && (self.value_type.is_empty() || self.stored.as_deref() == Some("0"));
        match (&*self.value_type, &self.stored, &self.formula) {
            ("error", ..) => (shown.into(), Kind::Other),
            (kind, _, formula) if shows_error && (formula.is_some() || kind == "float") => (shown.into(), Kind::Other),
            (_, _, Some(formula)) if is_unsaved => (formula.clone(), Kind::Other),
            ("percentage", Some(stored), _) => number(stored, Some(&ShownUnit::percent())),
            ("float" | "currency", Some(stored), _) => {
                number(stored, sheet.unit_for(self.column, shown_unit(stored, shown).as_ref()))
            }
            ("date" | "time", Some(stored), _) => (time_text(stored).unwrap_or_else(|| stored.clone()), Kind::Text),
            ("string" | "boolean", Some(stored), _) => (stored.clone(), Kind::Text),
            _ => (shown.into(), Kind::Text),
        }
    }
}

/// Whether text is like `DIV/0!`, `NAME?` or `N/A`, in any language.
fn is_error_name(text: &str) -> bool {
    text.ends_with(['!', '?']) || matches!(text, "N/A" | "NV" | "N/D" | "N/B")
}

/// The unit beside the number that a cell shows, which may be its value in thousands or millions.
fn shown_unit(stored: &str, shown: &str) -> Option<ShownUnit> {
    if shown == stored {
        return None;
    }
    let readings =
        [Mark::Point, Mark::Comma].map(|mark| quantity(shown, Spelling { mark: Some(mark), ..Spelling::default() }));
    let label = match readings[0] {
        Ok((_, label)) => label,
        Err(_) => shown.rsplit(|c: char| c.is_ascii_digit()).next()?,
    };
    let value: f64 = stored.parse().ok()?;
    let is_shown_at = |&power: &i32| {
        readings.iter().flatten().any(|(number, _)| {
            let rounding = 0.51 * 10_f64.powi(-(number.places() as i32));
            number.text().parse().is_ok_and(|number: f64| (number - value * 10_f64.powi(power)).abs() <= rounding)
        })
    };
    ShownUnit::of(label, [0, -3, -6].into_iter().find(is_shown_at).unwrap_or(0))
}

/// `2026-05-04T09:49:59.999999997` as `2026-05-04 09:50`, and `PT09H50M00S` as `09:50`.
fn time_text(stored: &str) -> Option<String> {
    let (milliseconds, has_time) = iso_milliseconds(stored)?;
    // A date and time that is formatted as a time is saved as hundreds of thousands of hours.
    let is_date = !stored.starts_with('P') || milliseconds > 20_000 * DAY_MILLISECONDS;
    Some(time(milliseconds, is_date, has_time))
}
