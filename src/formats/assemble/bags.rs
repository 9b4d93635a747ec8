//! Which tasks share a bag, and which must run.

use rustc_hash::FxHashMap;

use super::unescape;
use crate::formats::report::{Report, quote};
use crate::formats::table::{Kind, Role, Table};
use crate::formats::values::truth;

/// Each task's bag, or nothing if no task has one, and the bags' names.
pub fn read(table: &Table, report: &mut Report) -> (Vec<Option<u32>>, Vec<String>) {
    let Some(column) = table.column(Role::Bag) else { return Default::default() };
    let (mut bags, mut names, mut numbers) = (vec![None; table.rows.len()], Vec::new(), FxHashMap::default());
    column.read_filled(report, &mut |position, cell| {
        let name = match cell.kind {
            Kind::Other => return Err("is not the name of a bag".into()),
            Kind::Text => unescape(cell.text),
            _ => cell.text,
        };
        bags[position] = Some(*numbers.entry(name).or_insert_with(|| {
            names.push(name.to_owned());
            names.len() as u32 - 1
        }));
        Ok(())
    });
    let mut alike = FxHashMap::default();
    let key = |name: &str| name.trim_matches([' ', '.']).to_lowercase();
    if let Some((first, second)) = names.iter().find_map(|name| Some((alike.insert(key(name), name)?, name))) {
        report.warn(format!(
            "{}: {} and {} are two bags; if they are one, spell them alike",
            table.source,
            quote(first),
            quote(second)
        ));
    }
    if names.is_empty() { Default::default() } else { (bags, names) }
}

/// Whether each task must run, or nothing if none must.
pub fn read_required(table: &Table, report: &mut Report) -> Vec<bool> {
    let Some(column) = table.column(Role::Required) else { return Vec::new() };
    let mut required = vec![false; table.rows.len()];
    column.read_filled(report, &mut |position, cell| {
        required[position] = truth(cell.text).ok_or("is neither yes nor no")?;
        Ok(())
    });
    if required.contains(&true) { required } else { Vec::new() }
}
