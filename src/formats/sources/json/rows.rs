//! Turns JSON objects into the rows of a table, with a column for each key.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::parts::{members, string};
use crate::formats::report::{excerpt, quote};
use crate::formats::table::{Dialect, Grid, Kind, Table};

/// Objects inside a row are opened this deep.
const DEEPEST: usize = 4;

/// A table that is being filled.
#[derive(Default)]
pub struct Rows {
    grid: Grid,
    /// The keys met so far, each with the last row that had it.
    keys: Vec<(String, usize)>,
    columns: FxHashMap<String, usize>,
    last_column: usize,
}

impl Rows {
    /// The number of the open row, counted from 1.
    pub fn number(&self) -> usize {
        self.grid.height() + 1
    }

    /// Adds a value to the open row. Messages call a row `noun`.
    pub fn push(&mut self, noun: &str, key: &str, json: &str) -> Result<(), String> {
        let number = self.number();
        let column = self.claim(key).ok_or_else(|| format!("{noun} {number} has field {} twice", quote(key)))?;
        let (text, kind) = cell(json);
        self.grid.push(column, &text, kind)
    }

    /// Adds a value, unless the open row has one under this key.
    pub fn push_default(&mut self, key: &str, text: &str, kind: Kind) -> Result<(), String> {
        self.claim(key).map_or(Ok(()), |column| self.grid.push(column, text, kind))
    }

    pub fn end_row(&mut self) -> Result<(), String> {
        self.grid.end_row(self.number(), 0)
    }

    pub fn into_table(self, file: &str) -> Table {
        let headers: Vec<&str> = self.keys.iter().map(|(key, _)| key.as_str()).collect();
        Table::new(file, Dialect::Json, &headers, self.grid)
    }

    /// The column of a key. None if the open row had this key already.
    fn claim(&mut self, key: &str) -> Option<usize> {
        // Objects mostly have their keys in the same order.
        let next = if self.last_column + 1 < self.keys.len() { self.last_column + 1 } else { 0 };
        let expected = self.keys.get(next).filter(|(own, _)| own == key).map(|_| next);
        let column = expected.or_else(|| self.columns.get(key).copied()).unwrap_or_else(|| {
            self.columns.insert(key.into(), self.keys.len());
            self.keys.push((key.into(), 0));
            self.keys.len() - 1
        });
        self.last_column = column;
        let row = self.number();
        (std::mem::replace(&mut self.keys[column].1, row) != row).then_some(column)
    }
}

/// Hands `visit` a value under its key. An object is opened, and its members get keys such as `price.total`.
pub fn flatten<'a>(
    key: &str,
    json: &'a str,
    visit: &mut dyn FnMut(&str, &'a str) -> Result<(), String>,
) -> Result<(), String> {
    if !json.starts_with('{') || key.matches('.').count() >= DEEPEST {
        return visit(key, json);
    }
    members(json, &mut |inner, value| match key {
        "" if inner.is_empty() => visit(inner, value),
        "" => flatten(inner, value, visit),
        _ => flatten(&format!("{key}.{inner}"), value, visit),
    })
}

pub fn cell(json: &str) -> (Cow<'_, str>, Kind) {
    match string(json) {
        Some(text) => (text, Kind::Verbatim),
        None if json.starts_with(|c: char| c == '-' || c.is_ascii_digit()) => (json.into(), Kind::Number),
        None => (excerpt(json).into(), Kind::Other),
    }
}
