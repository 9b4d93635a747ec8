//! Whether a table holds tasks, a capacity or a price, as far as it shows that itself.

use super::claims::meaning;
use super::exports::Export;
use super::series::is_price;
use crate::formats::settings::Settings;
use crate::formats::table::{
    Column, Content, Heading, Holds, Meaning, ORDERS, Role, Table, Word, any_moment, approximate,
};
use crate::formats::values::Dimension;

/// A rhythm is looked for in this many rows.
const RHYTHM_ROWS: usize = 6;

/// What a table holds, if its headers, its content or its name say so. `start,end,power` could be either.
pub fn evident(table: &Table, settings: &Settings) -> Option<Holds> {
    if let Some(export) = Export::of(table) {
        return Some(export.holds);
    }
    let meanings = meanings(table, settings);
    let has = |roles: &[Role]| roles.iter().any(|&role| meanings.contains(&Meaning::Sure(role)));
    let any = |is: &dyn Fn(&Heading) -> bool| table.headings.iter().any(is);
    let has_windows =
        any(&|heading| heading.content.is_time() && heading.header.has_any(&[Word::Arrive, Word::Depart, Word::Plug]));
    let has_subjects = any(&|heading| heading.header.has(Word::Subject));
    let has_names = has(&[Role::Id]) || meanings.contains(&Meaning::Name);
    let has_loads = has(&[Role::Capacity, Role::Demand]) || any(&|heading| !is_price(heading) && is_load(heading));
    let is_stamped = meanings.contains(&Meaning::Time) && !has(&[Role::Start, Role::End]);
    // A meter's rows have a duration and a consumption too.
    let is_meter = || {
        has_rhythm(table)
            && !has_names
            && !any(&|heading| matches!(heading.header.own_role, Some(Role::Length | Role::Demand)))
    };
    match () {
        () if has(&[Role::Release, Role::Deadline, Role::Profit, Role::Bag, Role::Required]) || has_windows => {
            Some(Holds::Tasks)
        }
        () if has(&[Role::Length]) => (!is_meter()).then_some(Holds::Tasks),
        () if has_subjects && !has(&[Role::Capacity]) && !has_rhythm(table) => Some(Holds::Tasks),
        () if (has(&[Role::Price]) || any(&is_price)) && !has_loads && (is_stamped || !has(&[Role::Id])) => {
            Some(Holds::Price)
        }
        () if is_stamped => Some(Holds::Capacity),
        () if has(&[Role::Demand]) || meanings.contains(&Meaning::Weight) => (!is_meter()).then_some(Holds::Tasks),
        () if has(&[Role::Capacity]) => Some(Holds::Capacity),
        () if has_names => Some(Holds::Tasks),
        () => [Holds::Capacity, Holds::Price, Holds::Tasks].into_iter().find(|&holds| is_named_for(table, holds)),
    }
}

fn is_load(heading: &Heading) -> bool {
    matches!(heading.dimension(), Some(Dimension::Power | Dimension::Energy))
        || heading.header.meaning == Some(Meaning::Load)
}

pub fn meanings(table: &Table, settings: &Settings) -> Vec<Meaning> {
    table.columns().filter_map(|column| meaning(column, settings)).collect()
}

pub fn is_named_for(table: &Table, holds: Holds) -> bool {
    let name = table.sheet.as_ref().unwrap_or(&table.title).to_lowercase();
    match holds {
        Holds::Capacity => name.contains("capacit"),
        Holds::Price => table.sheet.is_some() && (name.contains("price") || name.contains("tarif")),
        _ => table.sheet.is_some() && ["task", "tasks", "job", "jobs"].contains(&name.trim()),
    }
}

/// Whether a table that does not say what it holds looks more like a series than like tasks.
pub fn resembles_series(table: &Table) -> bool {
    let times =
        table.headings.iter().filter(|heading| heading.content.is_time() || heading.content == Content::Duration);
    times.count() == 1 || has_rhythm(table)
}

/// Whether the first rows follow each other at even steps of time.
fn has_rhythm(table: &Table) -> bool {
    let is_even = |column: Column| {
        let is_even_in = |order| {
            let cells = (0..table.rows.len().min(RHYTHM_ROWS)).filter_map(|position| column.cell(position));
            let times: Vec<f64> =
                cells.filter_map(|cell| any_moment(cell.text, order)).map(|moment| approximate(moment.value)).collect();
            times.len() > 2
                && times[0] != times[1]
                && times.windows(2).all(|pair| pair[1] - pair[0] == times[1] - times[0])
        };
        ORDERS.into_iter().any(is_even_in)
    };
    table.columns().filter(|column| column.heading().content.is_time()).any(is_even)
}
