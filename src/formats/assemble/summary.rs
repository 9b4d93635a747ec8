//! Says in words which columns were used, and how.

use crate::formats::Document;
use crate::formats::report::{Report, counted};
use crate::formats::roles::headers;
use crate::formats::settings::Settings;
use crate::formats::table::{Dialect, Holds, Role, Table};
use crate::formats::units::labelled;
use crate::model::Task;

/// Records the roles that were computed from other columns, with the range of the results where that is known.
pub fn note_derived(table: &Table, document: Option<&Document>, settings: &Settings, report: &mut Report) {
    for (role, _, formula) in
        headers(table, settings).into_iter().filter(|(_, keys, formula)| *formula != keys.concat())
    {
        let range = document.and_then(|document| range(document, role)).map(|range| format!(", {range}"));
        let sentence = format!("{} = {formula}{}", role.name(), range.unwrap_or_default());
        report.tally(table.holds.unwrap_or(Holds::Tasks)).derived.push(sentence);
    }
}

fn range(document: &Document, role: Role) -> Option<String> {
    let units = &document.units;
    let extremes = |field: fn(&Task) -> i64| {
        let values = document.instance.tasks.iter().map(field);
        values.clone().min().zip(values.max()).filter(|(least, most)| least != most).map(<[i64; 2]>::from)
    };
    match role {
        Role::Length => Some(labelled(
            extremes(|task| task.length)?.map(|value| units.length(value)).join(" to "),
            &units.time.label,
        )),
        Role::Demand => Some(labelled(
            extremes(|task| task.demand)?.map(|value| units.demand(value)).join(" to "),
            &units.demand.label,
        )),
        _ => None,
    }
}

/// One line on a table. None if there is nothing to tell, as every column that is used bears the name of its role.
pub fn line(table: &Table, settings: &Settings, report: &mut Report) -> Option<String> {
    let holds = table.holds?;
    let is_plain = table.headings.iter().all(|heading| heading.role == Role::Unused || heading.has_own_name());
    let derived = &report.tally(holds).derived;
    if table.dialect == Dialect::Single || is_plain && derived.is_empty() && table.left_out.is_empty() {
        return None;
    }
    let part = |(role, keys, _): (Role, Vec<String>, String)| {
        let computed = derived.iter().find(|sentence| sentence.starts_with(&format!("{} =", role.name())));
        match (computed, &keys[..], role) {
            (Some(sentence), ..) => Some(sentence.clone()),
            (_, [key, ..], _) => Some(format!("{} = {key}", role.name())),
            (_, [], Role::Demand) => Some("demand = 1".into()),
            (_, [], Role::Length) => Some("length = the whole window".into()),
            _ => None,
        }
    };
    let parts: Vec<String> = headers(table, settings).into_iter().filter_map(part).collect();
    let count = counted(table.rows.len(), if holds == Holds::Tasks { "task" } else { "row" });
    let of_all = if table.left_out.is_empty() {
        String::new()
    } else {
        format!(" of {} rows", table.rows.len() + table.left_out.len())
    };
    let export = table.export.map(|name| format!(" from {name}")).unwrap_or_default();
    Some(format!("{}: {count}{of_all}{export}; {}", table.source, parts.join("; ")))
}
