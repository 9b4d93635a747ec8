//! Decides which of the tables found holds the tasks, and which the capacity.

use super::names::Meaning;
use super::roles::{assign, meaning};
use super::{Column, Dialect, Holds, Kind, Role, Table};
use crate::formats::Setting;
use crate::formats::report::{Report, quote};
use crate::formats::settings::Settings;
use crate::model::{MOST_STEPS, MOST_TASKS};

/// The task table and the capacity table, with their columns' roles assigned.
pub fn select(
    mut tables: Vec<Table>,
    settings: &Settings,
    report: &mut Report,
) -> Option<(Table, Option<Table>, Option<Table>)> {
    for choice in settings.columns.iter().filter(|choice| choice.source.is_none() && !choice.header.starts_with('#')) {
        if !tables.iter().any(|table| table.headings.iter().any(|heading| choice.names("", &heading.text, 0))) {
            report.ask(format!("no column is called {}", quote(&choice.header)), Setting::COLUMNS);
        }
    }
    tables.iter_mut().for_each(|table| table.holds = table.holds.or(evident(table, settings)));
    let named_capacity = take_sheet(&mut tables, settings.capacity_sheet, Holds::Capacity, report);
    let named_tasks = take_sheet(&mut tables, settings.sheet, Holds::Tasks, report);
    report.ensure_clean()?;
    let Some(mut tasks) = named_tasks.or_else(|| take(&mut tables, Holds::Tasks, settings, report)) else {
        let files = tables.first().map_or("no file".into(), |table| format!("{} holds a capacity, but", table.source));
        report.fail(format!("{files} {}", if tables.is_empty() { "holds any tasks" } else { "no file holds tasks" }));
        return None;
    };
    prepare(&mut tasks, Holds::Tasks, settings, report);
    // A capacity given apart from the tasks replaces one that came with them.
    if tables.iter().any(|table| table.source != tasks.source && table.holds == Some(Holds::Capacity)) {
        let own = tables.extract_if(.., |table| table.source == tasks.source);
        own.for_each(|table| report.warn(format!("{}: its own capacity was not used", table.source)));
    }
    let mut capacity = match settings.capacity {
        Some(text) => Table::constant("the options", text, Kind::Text).map_err(|why| report.fail(why)).ok(),
        None => named_capacity.or_else(|| take(&mut tables, Holds::Capacity, settings, report)),
    };
    if let Some(capacity) = &mut capacity {
        prepare(capacity, Holds::Capacity, settings, report);
    }
    let mut price = match settings.price {
        Some(text) => Table::constant("the options", text, Kind::Text).map(Table::into_price).ok(),
        None => tables.iter().position(|table| table.holds == Some(Holds::Price)).map(|index| tables.remove(index)),
    };
    if let Some(price) = &mut price {
        prepare(price, Holds::Price, settings, report);
    }
    for table in &tables {
        let what = if table.holds == Some(Holds::Capacity) { ": its capacity" } else { "" };
        report.warn(format!("{}{what} was not used", table.source));
    }
    report.ensure_clean().map(|()| (tasks, capacity, price))
}

/// What a table holds, if its headers or its name say so. `start,end,power` could be either.
fn evident(table: &Table, settings: &Settings) -> Option<Holds> {
    let meanings = meanings(table, settings);
    let has = |roles: &[Role]| roles.iter().any(|&role| meanings.contains(&Meaning::Sure(role)));
    let is_series = meanings.contains(&Meaning::Time) && !has(&[Role::Start, Role::End]);
    match () {
        () if has(&[Role::Release, Role::Deadline, Role::Length, Role::Profit]) => Some(Holds::Tasks),
        () if has(&[Role::Price]) && !has(&[Role::Capacity, Role::Demand, Role::Id]) => Some(Holds::Price),
        () if is_series => Some(Holds::Capacity),
        () if has(&[Role::Demand]) || meanings.contains(&Meaning::Weight) => Some(Holds::Tasks),
        () if has(&[Role::Capacity]) => Some(Holds::Capacity),
        () if has(&[Role::Id]) || meanings.contains(&Meaning::Name) => Some(Holds::Tasks),
        () => [Holds::Capacity, Holds::Tasks].into_iter().find(|&holds| is_named_for(table, holds)),
    }
}

fn meanings(table: &Table, settings: &Settings) -> Vec<Meaning> {
    let first_row = table.rows.first().map_or(0, |&row| table.grid.cells(row as usize).len());
    let mut table = Table { rows: Vec::new(), warnings: Vec::new(), ..table.clone() };
    table.headings.resize(table.headings.len().max(first_row), Default::default());
    (0..table.headings.len()).filter_map(|index| meaning(Column { table: &table, index }, settings)).collect()
}

fn is_named_for(table: &Table, holds: Holds) -> bool {
    let name = table.sheet.as_ref().unwrap_or(&table.title).to_lowercase();
    match holds {
        Holds::Capacity => name.contains("capacit"),
        _ => table.sheet.is_some() && ["task", "tasks", "job", "jobs"].contains(&name.trim()),
    }
}

/// Takes the table of the sheet that the user named.
fn take_sheet(tables: &mut Vec<Table>, name: Option<&str>, holds: Holds, report: &mut Report) -> Option<Table> {
    let name = name?;
    let is_it =
        |table: &Table| table.sheet.as_ref().is_some_and(|own| own.trim().to_lowercase() == name.to_lowercase());
    let fitting = tables.iter().position(|table| is_it(table) && table.holds == Some(holds));
    let index = fitting.or_else(|| tables.iter().position(is_it));
    if index.is_none() {
        let sheets: Vec<String> = tables.iter().filter_map(|table| table.sheet.as_deref().map(quote)).collect();
        let others = if sheets.is_empty() { String::new() } else { format!(", only {}", sheets.join(", ")) };
        report.ask(format!("there is no sheet {} with a table{others}", quote(name)), sheet_setting(holds));
    }
    index.map(|index| tables.remove(index))
}

/// Takes the table that evidently holds this, or else the first that might.
fn take(tables: &mut Vec<Table>, holds: Holds, settings: &Settings, report: &mut Report) -> Option<Table> {
    let those = |keep: &dyn Fn(&Table) -> bool| (0..tables.len()).filter(|&index| keep(&tables[index])).collect();
    let preferences: [Vec<usize>; 5] = [
        those(&|table| table.holds == Some(holds) && table.sheet.is_some() && is_named_for(table, holds)),
        those(&|table| table.holds == Some(holds) && !table.is_hidden),
        those(&|table| table.holds == Some(holds)),
        those(&|table| table.holds.is_none() && !table.is_hidden && !meanings(table, settings).is_empty()),
        // A sheet of notes is no capacity, but a file that was given must be meant as something.
        those(&|table| table.holds.is_none() && (table.sheet.is_none() || holds == Holds::Tasks)),
    ];
    let candidates = preferences.iter().find(|candidates| !candidates.is_empty())?;
    if let [first, second, ..] = candidates[..]
        && tables[first].holds.is_some()
    {
        let (first, second) = (&tables[first], &tables[second]);
        let what = if holds == Holds::Tasks { "tasks" } else { "a capacity" };
        let message = match () {
            () if first.source == second.source => format!("{}: two tables hold {what}", first.source),
            () => format!("{what} can come from one table only, but both {} and {} fit", first.source, second.source),
        };
        report.add(message, first.sheet.as_ref().map(|_| sheet_setting(holds)));
    }
    Some(tables.remove(candidates[0]))
}

fn sheet_setting(holds: Holds) -> Setting {
    if holds == Holds::Tasks { Setting::SHEET } else { Setting::CAPACITY_SHEET }
}

/// Assigns the roles, and refuses a table that is too long or lacks what it needs.
fn prepare(table: &mut Table, holds: Holds, settings: &Settings, report: &mut Report) {
    assign(table, holds, settings, report);
    let has = |role| table.column(role).is_some();
    let (most, noun) = if holds == Holds::Tasks { (MOST_TASKS, "tasks") } else { (MOST_STEPS, "capacity steps") };
    let lack = match holds {
        _ if table.rows.len() > most => {
            return report.fail(format!("{}: it has more than 1,000,000 {noun}, which is the limit", table.source));
        }
        _ if table.dialect == Dialect::Json && (table.rows.is_empty() || holds == Holds::Tasks) => return,
        Holds::Tasks
            if ![Role::Release, Role::Deadline, Role::Length, Role::Demand, Role::Profit].into_iter().any(has) =>
        {
            "no header was found that names a release, deadline, length, demand or profit"
        }
        Holds::Capacity if !has(Role::Capacity) => "no column is named as the capacity",
        Holds::Capacity
            if !has(Role::Start) && !has(Role::Date) && table.headings.len() > 1 && table.rows.len() > 1 =>
        {
            "no column is named as the capacity's start or time"
        }
        _ => return,
    };
    report.ask(format!("{}: {lack}", table.source), Setting::COLUMNS);
}
