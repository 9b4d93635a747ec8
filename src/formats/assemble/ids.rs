//! The tasks' ids.

use rustc_hash::FxHashMap;

use crate::formats::Id;
use crate::formats::report::{Report, quote};
use crate::formats::table::{Cell, Kind, Role, Table};
use crate::formats::write::{is_whole_number, needs_apostrophe};

pub fn read(table: &Table, report: &mut Report) -> Vec<Id> {
    let mut ids = Vec::with_capacity(table.rows.len());
    let column = table.column(Role::Id);
    if let Some(column) = column {
        column.read(false, report, &mut |position, cell| {
            ids.extend((ids.len()..position).map(Id::of_position));
            ids.push(id(cell));
            if cell.text.is_empty() { Err("is empty, which an id cannot be".into()) } else { Ok(()) }
        });
    }
    ids.extend((ids.len()..table.rows.len()).map(Id::of_position));
    if let Some(column) = column {
        column.explain(ids.first().map(Id::to_string).unwrap_or_default(), report);
        refuse_repeats(table, &ids, report);
    }
    ids
}

fn id(cell: Cell) -> Id {
    match cell.kind {
        Kind::Verbatim => Id::Text(cell.text.into()),
        Kind::Number => Id::Number(cell.text.into()),
        _ if is_whole_number(cell.text) => Id::Number(cell.text.into()),
        _ => Id::Text(unescape(cell.text).into()),
    }
}

/// Text without the apostrophe that kept a spreadsheet from taking it for a formula or a number.
pub fn unescape(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_apostrophe(rest)).unwrap_or(text)
}

fn refuse_repeats(table: &Table, ids: &[Id], report: &mut Report) {
    let mut first_with = FxHashMap::with_capacity_and_hasher(ids.len(), Default::default());
    for (position, id) in ids.iter().enumerate() {
        let first = *first_with.entry(id.as_str()).or_insert(position);
        if first != position {
            let (first, second, id) = (table.row_name(first), table.row_name(position), quote(id.as_str()));
            report.fail(format!("{}: {first} and {second} have the same id, {id}", table.source));
        }
    }
}
