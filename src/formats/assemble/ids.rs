//! The tasks' ids.

use rustc_hash::FxHashMap;

use crate::formats::Id;
use crate::formats::report::{Report, quote};
use crate::formats::table::{Cell, Holds, Kind, Role, Table};
use crate::formats::write::{is_whole_number, needs_apostrophe};

/// The ids. A task without one is numbered by its place in the file, and so are all if the names are not unique.
pub fn read(table: &Table, report: &mut Report) -> Vec<Id> {
    let number = |position| Id::of_position(table.first_position(position));
    let numbers = || (0..table.rows.len()).map(number).collect();
    let Some(column) = table.column(Role::Id) else { return numbers() };
    // Only a column that is called "id" promises to name each row once.
    let is_strict = column.heading().has_own_name();
    let mut ids = Vec::with_capacity(table.rows.len());
    let mut read = |position: usize, cell: Cell| {
        ids.extend((ids.len()..position).map(number));
        ids.push(id(cell));
        if cell.text.is_empty() { Err("is empty, which an id cannot be".into()) } else { Ok(()) }
    };
    if is_strict {
        column.read(false, report, &mut read)
    } else {
        column.read_filled(report, &mut read)
    }
    ids.extend((ids.len()..table.rows.len()).map(number));
    column.explain(ids.first().map(Id::to_string).unwrap_or_default(), report);
    let mut first_with = FxHashMap::with_capacity_and_hasher(ids.len(), Default::default());
    for (position, id) in ids.iter().enumerate() {
        let first = *first_with.entry(id.as_str()).or_insert(position);
        if first == position {
            continue;
        }
        let (first, second, id) = (table.row_name(first), table.row_name(position), quote(id.as_str()));
        let message = format!("{}: {first} and {second} have the same id, {id}", table.source);
        if !is_strict {
            report.warn(format!("{message}, so the tasks are numbered instead"));
            return numbers();
        }
        report.fail_row(Holds::Tasks, position, message);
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
