//! Excel's workbooks.

use rustc_hash::FxHashMap;

use super::archive::{Archive, Element, Node};
use super::styles::{Format, formats};
use super::{Budget, Sheet, add_sheet, number, time};
use crate::formats::table::Kind;
use crate::formats::values::{DAY, Decimal, Rounding};

pub const WORKBOOK: &str = "xl/workbook.xml";
/// The days from 1900's day 0 to that of workbooks which count from 1904.
const DAYS_TO_1904: i128 = 1462;

/// What the sheets of a workbook share.
#[derive(Default)]
struct Shared {
    strings: String,
    string_ends: Vec<u32>,
    formats: Vec<Format>,
    counts_from_1904: bool,
}

/// The cell that is being read.
#[derive(Default)]
struct OpenCell {
    column: usize,
    kind: String,
    style: usize,
    value: String,
    formula: Option<String>,
}

pub fn sheets(archive: &mut Archive, budget: &mut Budget) -> Result<Vec<Sheet>, String> {
    let (mut shared, mut sheets, mut ids) = (Shared::default(), Vec::new(), Vec::new());
    archive.walk(WORKBOOK, &mut |node| {
        match node {
            Node::Open("workbookPr", properties) => shared.counts_from_1904 |= properties.is_set("date1904"),
            Node::Open("sheet", sheet) => {
                let is_hidden = sheet.get("state").is_some_and(|state| state != "visible");
                let name = sheet.get("name").unwrap_or_default().into();
                ids.push(sheet.get("id").unwrap_or_default().into_owned());
                add_sheet(&mut sheets, Sheet { name, is_hidden, ..Sheet::default() })?;
            }
            _ => {}
        }
        Ok(())
    })?;
    let (mut parts, mut strings, mut styles) = (FxHashMap::<String, usize>::default(), None, None);
    let mut paths = vec![String::new(); ids.len()];
    parts.extend(ids.into_iter().zip(0..));
    archive.walk("xl/_rels/workbook.xml.rels", &mut |node| {
        let Node::Open("Relationship", link) = node else { return Ok(()) };
        let target = link.get("Target").unwrap_or_default();
        let path =
            target.strip_prefix('/').map_or_else(|| format!("xl/{}", target.trim_start_matches("./")), String::from);
        match (link.get("Type").unwrap_or_default().rsplit('/').next(), parts.get(&*link.get("Id").unwrap_or_default()))
        {
            (Some("sharedStrings"), _) => strings = Some(path),
            (Some("styles"), _) => styles = Some(path),
            (_, Some(&sheet)) => paths[sheet] = path,
            _ => {}
        }
        Ok(())
    })?;
    if let Some(part) = strings.filter(|part| archive.has(part)) {
        read_strings(archive, &part, &mut shared)?;
    }
    shared.formats = styles.map(|part| formats(archive, &part)).transpose()?.unwrap_or_default();
    for (sheet, path) in sheets.iter_mut().zip(paths) {
        read_sheet(archive, &path, &shared, sheet, budget)?;
    }
    Ok(sheets)
}

fn read_strings(archive: &mut Archive, part: &str, shared: &mut Shared) -> Result<(), String> {
    // Japanese text carries its pronunciation along, in rPh.
    let (mut in_text, mut is_phonetic) = (false, false);
    archive.walk(part, &mut |node| {
        match node {
            Node::Open("t", _) => in_text = !is_phonetic,
            Node::Open("rPh", _) => is_phonetic = true,
            Node::Close("t") => in_text = false,
            Node::Close("rPh") => is_phonetic = false,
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
    let (mut in_value, mut in_formula, mut is_phonetic, mut is_hidden) = (false, false, false, false);
    archive.walk(part, &mut |node| {
        match node {
            Node::Open("row", element) => {
                (row, next_column) = (element.count("r").unwrap_or(row.saturating_add(1)), 0);
                is_hidden = element.is_set("hidden");
            }
            Node::Open("c", element) => cell.open(&element, next_column),
            Node::Open("v" | "t", _) => in_value = !is_phonetic,
            Node::Open("f", _) => (in_formula, cell.formula) = (true, Some("=".into())),
            Node::Open("rPh", _) => is_phonetic = true,
            Node::Text(text) if in_value => cell.value.push_str(text),
            Node::Text(text) if in_formula => cell.formula.get_or_insert_default().push_str(text),
            Node::Close("v" | "t" | "f") => (in_value, in_formula) = (false, false),
            Node::Close("rPh") => is_phonetic = false,
            Node::Close("c") => {
                let (text, kind) =
                    cell.content(shared).ok_or("the workbook is damaged: a cell names a string that it lacks")?;
                budget.spend(&text, usize::from(!text.is_empty()))?;
                sheet.has_hidden_rows |= is_hidden && !text.is_empty();
                sheet.grid.push(cell.column, &text, kind)?;
                next_column = cell.column.saturating_add(1);
            }
            Node::Close("row") => sheet.grid.end_filled_row(row, 0)?,
            _ => {}
        }
        Ok(())
    })
}

impl OpenCell {
    fn open(&mut self, element: &Element, next_column: usize) {
        let reference = element.get("r").unwrap_or_default();
        let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(5);
        let column = letters.fold(0_usize, |column, letter| column * 26 + usize::from(letter - b'A') + 1);
        (self.column, self.style) = (column.checked_sub(1).unwrap_or(next_column), element.count("s").unwrap_or(0));
        self.kind.clear();
        self.kind.push_str(&element.get("t").unwrap_or_default());
        self.value.clear();
        self.formula = None;
    }

    fn content(&self, shared: &Shared) -> Option<(String, Kind)> {
        let format = shared.formats.get(self.style).copied().unwrap_or_default();
        Some(match (self.kind.as_str(), &self.formula) {
            ("str" | "inlineStr" | "d", _) => (unescaped(&self.value), Kind::Text),
            (_, Some(formula)) if self.value.is_empty() => (formula.clone(), Kind::Other),
            _ if self.value.is_empty() => (String::new(), Kind::Text),
            ("s", _) => {
                let index: usize = self.value.trim().parse().ok()?;
                let end = *shared.string_ends.get(index)? as usize;
                let start = index.checked_sub(1).map_or(0, |before| shared.string_ends[before] as usize);
                (unescaped(&shared.strings[start..end]), Kind::Text)
            }
            ("b", _) => (if self.value == "0" { "FALSE" } else { "TRUE" }.into(), Kind::Text),
            ("e", _) => (self.value.clone(), Kind::Other),
            _ if format.date || format.time => {
                // 09:50 is stored as 0.40972222222222, a little before it.
                let seconds = Decimal::parse(self.value.trim())?.times(DAY.into());
                let places = if format.fractions_of_seconds { 3 } else { 0 };
                let rounded =
                    seconds.scaled(places, Rounding::Nearest).0.clamp(-1 << 60, 1 << 60) * 10_i128.pow(3 - places);
                let day = i128::from(DAY) * 1000;
                let is_date = !format.elapsed && rounded >= 366 * day;
                let shift = if is_date && shared.counts_from_1904 { DAYS_TO_1904 * day } else { 0 };
                (time(rounded + shift, is_date, format.time), Kind::Text)
            }
            _ => number(&self.value),
        })
    }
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
