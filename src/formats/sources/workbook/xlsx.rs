//! Excel's workbooks: SpreadsheetML of ECMA-376, transitional and strict.

use rustc_hash::FxHashMap;

use super::archive::{Archive, Element, Node};
use super::cells::{DAY_MILLISECONDS, iso_milliseconds, number, time};
use super::merged::Merged;
use super::package::relationships;
use super::styles::{Format, formats};
use super::{Budget, Sheet, add_sheet};
use crate::formats::table::Kind;
use crate::formats::values::{DAY, Decimal, Rounding};

/// The milliseconds from 1900's day 0 to that of workbooks which count from 1904.
const START_OF_1904: i128 = 1462 * DAY_MILLISECONDS;

/// What the sheets of a workbook share.
#[derive(Default)]
struct Shared {
    strings: String,
    string_ends: Vec<u32>,
    formats: Vec<Format>,
    counts_from_1904: bool,
    /// Whether the writer left the formulas to the spreadsheet. It then saves 0 in place of their values.
    awaits_computing: bool,
}

/// The cell that is being read.
#[derive(Default)]
struct OpenCell {
    column: usize,
    kind: String,
    style: usize,
    value: Option<String>,
    /// A string in the cell itself. It counts, and not a value beside it.
    inline: Option<String>,
    formula: Option<String>,
}

/// The element of a cell whose text is being read.
#[derive(Clone, Copy)]
enum Field {
    Value,
    Inline,
    Formula,
}

pub fn sheets(archive: &mut Archive, workbook: &str, budget: &mut Budget) -> Result<Vec<Sheet>, String> {
    let (mut shared, mut sheets, mut ids) = (Shared::default(), Vec::new(), Vec::new());
    archive.walk(workbook, &mut |node| {
        match node {
            Node::Open("workbookPr", properties) => shared.counts_from_1904 |= properties.is_set("date1904"),
            Node::Open("calcPr", properties) => shared.awaits_computing = properties.is_set("fullCalcOnLoad"),
            Node::Open("sheet", sheet) => {
                let is_hidden = sheet.get("state").is_some_and(|state| state != "visible");
                let name = unescaped(&sheet.get("name").unwrap_or_default());
                ids.push(sheet.get("id").unwrap_or_default().into_owned());
                add_sheet(&mut sheets, Sheet { name, is_hidden, ..Sheet::default() })?;
            }
            Node::Open("document" | "presentation", _) => {
                return Err("it is a document or slides, not a workbook".into());
            }
            _ => {}
        }
        Ok(())
    })?;
    let links = relationships(archive, workbook)?;
    let part_of = |kind: &str| links.iter().find(|link| link.kind == kind).map(|link| &*link.part);
    if let Some(part) = part_of("sharedStrings").filter(|part| archive.has(part)) {
        read_strings(archive, part, &mut shared)?;
    }
    shared.formats = part_of("styles").map(|part| formats(archive, part)).transpose()?.unwrap_or_default();
    let by_id: FxHashMap<&str, _> = links.iter().map(|link| (&*link.id, link)).collect();
    // A module of macros is listed as a sheet without a part.
    for (sheet, id) in sheets.iter_mut().zip(ids).filter(|(_, id)| !id.is_empty()) {
        let link = by_id.get(&*id).ok_or("the workbook is damaged: it names a sheet that it lacks")?;
        if link.kind == "worksheet" {
            read_sheet(archive, &link.part, &shared, sheet, budget)?;
        }
    }
    Ok(sheets)
}

fn read_strings(archive: &mut Archive, part: &str, shared: &mut Shared) -> Result<(), String> {
    let mut in_text = false;
    archive.walk(part, &mut |node| {
        match node {
            Node::Open("t", _) => in_text = true,
            Node::Close("t") => in_text = false,
            Node::Close("si") => shared.string_ends.push(shared.strings.len() as u32),
            Node::Text(text) if in_text => shared.strings.push_str(text),
            _ => {}
        }
        Ok(())
    })
}

fn read_sheet(
    archive: &mut Archive,
    part: &str,
    shared: &Shared,
    sheet: &mut Sheet,
    budget: &mut Budget,
) -> Result<(), String> {
    let (mut cell, mut row, mut next_column) = (OpenCell::default(), 0_usize, 0);
    let (mut field, mut is_hidden) = (None, false);
    archive.walk(part, &mut |node| {
        match node {
            Node::Open("row", element) => {
                row = element.count("r").unwrap_or(row.saturating_add(1));
                next_column = 0;
                is_hidden = element.is_set("hidden");
            }
            Node::Open("c", element) => cell.open(&element, next_column),
            Node::Open(name @ ("v" | "t" | "f"), _) => {
                let opened = match name {
                    "v" => Field::Value,
                    "t" => Field::Inline,
                    _ => Field::Formula,
                };
                cell.append(opened, "");
                field = Some(opened);
            }
            Node::Text(text) => field.into_iter().for_each(|field| cell.append(field, text)),
            Node::Close("v" | "t" | "f") => field = None,
            Node::Close("c") => {
                let (text, kind) = cell
                    .content(shared, sheet)
                    .ok_or("the workbook is damaged: a cell names a string that it lacks")?;
                budget.spend(&text, usize::from(!text.is_empty()))?;
                sheet.has_hidden_rows |= is_hidden && !text.is_empty();
                sheet.push(cell.column, &text, kind)?;
                next_column = cell.column.saturating_add(1);
            }
            Node::Close("row") => sheet.grid.end_filled_row(row, 0)?,
            Node::Open("mergeCell", element) => sheet.merged.extend(merged(&element.get("ref").unwrap_or_default())),
            _ => {}
        }
        Ok(())
    })
}

/// The column of a reference such as `B7`, counted from 0.
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_alphabetic).take(5);
    letters.fold(0, |column, letter| column * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1).checked_sub(1)
}

/// The range `B2:C3`.
fn merged(reference: &str) -> Option<Merged> {
    let reference = reference.replace('$', "");
    let (first, last) = reference.split_once(':')?;
    let row = |cell: &str| cell.trim_start_matches(char::is_alphabetic).parse().ok();
    Some(Merged { rows: row(first)?..=row(last)?, columns: column_of(first)?..=column_of(last)? })
}

impl OpenCell {
    fn open(&mut self, element: &Element, next_column: usize) {
        *self = Self {
            column: column_of(&element.get("r").unwrap_or_default()).unwrap_or(next_column),
            kind: element.get("t").unwrap_or_default().into(),
            style: element.count("s").unwrap_or(0),
            ..Self::default()
        };
    }

    fn append(&mut self, field: Field, text: &str) {
        let field = match field {
            Field::Value => &mut self.value,
            Field::Inline => &mut self.inline,
            Field::Formula => &mut self.formula,
        };
        field.get_or_insert_default().push_str(text);
    }

    /// None if it names a shared string that is not there.
    fn content(&self, shared: &Shared, sheet: &Sheet) -> Option<(String, Kind)> {
        let plain = Format::default();
        let format = shared.formats.get(self.style).unwrap_or(&plain);
        let value = self.value.as_deref().unwrap_or_default();
        let is_computed = match self.kind.as_str() {
            "str" | "inlineStr" => self.value.is_some() || self.inline.is_some(),
            "" | "n" if shared.awaits_computing => !matches!(value, "" | "0"),
            _ => !value.is_empty(),
        };
        if let Some(formula) = self.formula.as_ref().filter(|_| !is_computed) {
            return Some((format!("={formula}"), Kind::Other));
        }
        Some(match (self.kind.as_str(), &self.inline) {
            (kind, Some(inline)) if kind == "inlineStr" || value.is_empty() => (unescaped(inline), Kind::Text),
            ("str" | "inlineStr", _) => (unescaped(value), Kind::Text),
            _ if value.is_empty() => (String::new(), Kind::Text),
            ("s", _) => {
                let index: usize = value.trim().parse().ok()?;
                let end = *shared.string_ends.get(index)? as usize;
                let start = index.checked_sub(1).map_or(0, |before| shared.string_ends[before] as usize);
                (unescaped(&shared.strings[start..end]), Kind::Text)
            }
            ("b", _) => (if matches!(value.trim(), "0" | "false") { "FALSE" } else { "TRUE" }.into(), Kind::Text),
            ("e", _) => (value.into(), Kind::Other),
            ("d", _) => (iso_time(value, format, shared).unwrap_or(value.into()), Kind::Text),
            _ if format.date || format.time => (serial_time(value, format, shared).unwrap_or(value.into()), Kind::Text),
            _ => number(value, sheet.unit_for(self.column, format.unit.as_ref())),
        })
    }
}

/// A time that is stored as a number of days. 09:50 is 0.40972222222222, a little before it.
fn serial_time(stored: &str, format: &Format, shared: &Shared) -> Option<String> {
    let seconds = Decimal::parse(stored.trim())?.times(DAY.into());
    let places = if format.fractions_of_seconds { 3 } else { 0 };
    let rounded = seconds.scaled(places, Rounding::Nearest).0.clamp(-1 << 60, 1 << 60) * 10_i128.pow(3 - places);
    let is_date = !format.elapsed && rounded >= 366 * DAY_MILLISECONDS;
    let shift = if is_date && shared.counts_from_1904 { START_OF_1904 } else { 0 };
    Some(time(rounded + shift, is_date, format.time))
}

/// A time that is stored in ISO 8601, as the strict format does. A time of day or a length may carry the date of day 0.
fn iso_time(stored: &str, format: &Format, shared: &Shared) -> Option<String> {
    let (exact, has_time) = iso_milliseconds(stored)?;
    let rounded = if format.fractions_of_seconds { exact } else { (exact + 500).div_euclid(1000) * 1000 };
    let is_from_1904 = shared.counts_from_1904 && rounded >= START_OF_1904;
    let from_day_0 = rounded - if is_from_1904 { START_OF_1904 } else { 0 };
    Some(match () {
        () if format.elapsed => time(from_day_0, false, true),
        () if from_day_0 >= 366 * DAY_MILLISECONDS => time(rounded, true, format.time || has_time && !format.date),
        // Writers disagree on whether day 0 is 30 or 31 December 1899.
        () if stored.starts_with("1899-") => time(from_day_0.rem_euclid(DAY_MILLISECONDS), false, true),
        () => time(from_day_0, false, true),
    })
}

/// Excel writes the characters that XML cannot hold as `_x000D_`.
fn unescaped(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some((before, rest)) = text.split_once("_x") {
        let code = rest.get(..5).and_then(|code| u32::from_str_radix(code.strip_suffix('_')?, 16).ok());
        plain.push_str(before);
        match code.and_then(char::from_u32) {
            Some(character) => plain.push(character),
            None => plain.push_str("_x"),
        }
        text = if code.and_then(char::from_u32).is_some() { &rest[5..] } else { rest };
    }
    plain + text
}
