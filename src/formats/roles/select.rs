//! Decides which of the tables found holds the tasks, which the capacity, and which the price.

use super::claims::is_named;
use super::kinds::{evident, is_named_for, meanings, resembles_series};
use super::series::picked_column;
use super::{assign, filters, questions};
use crate::formats::Setting;
use crate::formats::report::{Report, quote};
use crate::formats::settings::Settings;
use crate::formats::table::{Dialect, Grid, Holds, Kind, Role, Table};
use crate::model::{MOST_STEPS, MOST_TASKS};

/// The tables of an instance, with their columns' roles assigned.
pub struct Tables {
    /// Empty and nameless where a series is inspected alone.
    pub tasks: Table,
    pub capacity: Option<Table>,
    pub price: Option<Table>,
}

impl Tables {
    pub fn iter(&self) -> impl Iterator<Item = &Table> {
        [&self.tasks].into_iter().chain(&self.capacity).chain(&self.price)
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Table> {
        [&mut self.tasks].into_iter().chain(&mut self.capacity).chain(&mut self.price)
    }
}

/// The tables, unless none holds tasks. The report may have questions about them.
pub fn select(mut tables: Vec<Table>, settings: &Settings, report: &mut Report) -> Option<Tables> {
    tables.iter_mut().for_each(Table::study);
    refuse_unknown_headers(&tables, settings, report);
    tables.iter_mut().for_each(|table| table.holds = table.holds.or_else(|| evident(table, settings)));
    let named_capacity = take_sheet(&mut tables, settings.capacity_sheet, Holds::Capacity, report);
    let named_tasks = take_sheet(&mut tables, settings.sheet, Holds::Tasks, report);
    let named_capacity = named_capacity.or_else(|| from_chosen_file(&tables, Holds::Capacity, settings, report));
    let named_price = from_chosen_file(&tables, Holds::Price, settings, report);
    let named_tasks = named_tasks.or_else(|| from_chosen_file(&tables, Holds::Tasks, settings, report));
    let named = [&named_tasks, &named_capacity, &named_price];
    tables.retain(|table| !named.into_iter().flatten().any(|taken| is_same(table, taken)));
    let is_for_series = |table: &mut Table| {
        let mut choices = settings.files.iter().filter(|choice| choice.name == table.file).peekable();
        choices.peek().is_some() && choices.all(|choice| choice.holds != Holds::Tasks)
    };
    let mut unused: Vec<Table> = tables.extract_if(.., is_for_series).collect();
    report.ensure_clean()?;

    if let [only] = &mut tables[..]
        && settings.is_inspection
        && named_capacity.is_none()
        && settings.capacity.is_none()
    {
        only.holds = only.holds.or(resembles_series(only).then_some(Holds::Capacity));
    }
    let mut tasks = match named_tasks.or_else(|| take(&mut tables, Holds::Tasks, settings, report)) {
        Some(tasks) => tasks,
        None if settings.is_inspection => Table::new("", Dialect::Json, &[], Grid::default()),
        None => {
            report.fail(match tables.iter().chain(&named_capacity).chain(&named_price).next() {
                Some(Table { source, holds: Some(Holds::Price), .. }) => format!(
                    "{source} holds a price, but no file holds tasks. If its rows are tasks that earn that price, \
                     name the column with --column HEADER=profit"
                ),
                Some(Table { source, holds: Some(holds), .. }) => {
                    format!("{source} holds a {}, but no file holds tasks", holds.name())
                }
                _ => "no file holds any tasks".into(),
            });
            return None;
        }
    };
    prepare(&mut tasks, Holds::Tasks, settings, report);
    let mut series = |holds: Holds, constant: Option<&str>, named: Option<Table>, report: &mut Report| {
        // A series given apart from the tasks replaces one that came with them.
        if named.is_some() || tables.iter().any(|table| table.source != tasks.source && table.holds == Some(holds)) {
            let own = tables.extract_if(.., |table| table.source == tasks.source && table.holds == Some(holds));
            own.for_each(|table| report.warn(format!("{}: its own {} was not used", table.source, holds.name())));
        }
        let table = match constant {
            Some(text) => Table::constant("the options", text, Kind::Text).map_err(|why| report.fail(why)).ok(),
            None => named.or_else(|| take(&mut tables, holds, settings, report)),
        };
        table.map(|table| if holds == Holds::Price { table.into_price() } else { table })
    };
    let mut capacity = series(Holds::Capacity, settings.capacity, named_capacity, report);
    let mut price = series(Holds::Price, settings.price, named_price, report);
    // One table may hold both, if the user names the column of prices.
    if let (None, Some(name)) = (&price, settings.price_column) {
        price = capacity.clone().filter(|table| table.columns().any(|column| is_named(column, name)));
    }
    for (table, holds) in [(&mut capacity, Holds::Capacity), (&mut price, Holds::Price)] {
        match (table, picked_column(holds, settings)) {
            (Some(table), _) => {
                prepare(table, holds, settings, report);
                questions::about_series(table, settings, report);
            }
            (None, (Some(name), setting)) => {
                report.ask(format!("no {} has a column {}", holds.name(), quote(name)), setting)
            }
            (None, _) => {}
        }
    }
    unused.append(&mut tables);
    for table in unused {
        let what = table.holds.filter(|&holds| holds != Holds::Tasks).map(|holds| format!(": its {}", holds.name()));
        report.warn(format!("{}{} was not used", table.source, what.unwrap_or_default()));
    }
    if report.ensure_clean().is_some() {
        questions::about_tasks(&mut tasks, &capacity.iter().chain(&price).collect::<Vec<_>>(), settings, report);
    }
    Some(Tables { tasks, capacity, price })
}

fn is_same(table: &Table, other: &Table) -> bool {
    std::rc::Rc::ptr_eq(&table.grid, &other.grid) && table.rows.first() == other.rows.first()
}

fn refuse_unknown_headers(tables: &[Table], settings: &Settings, report: &mut Report) {
    let chosen = settings.columns.iter().filter(|choice| choice.source.is_none() && !choice.header.starts_with('#'));
    let chosen = chosen.map(|choice| (choice.header.as_str(), Setting::COLUMNS));
    for (header, setting) in chosen.chain(settings.filters.iter().map(|&(header, _)| (header, Setting::FILTERS))) {
        if !tables.iter().flat_map(Table::columns).any(|column| is_named(column, header)) {
            report.ask(format!("no column is called {}", quote(header)), setting);
        }
    }
}

/// The table that holds this in the file that the user named for it, whatever the table seems to hold.
fn from_chosen_file(tables: &[Table], holds: Holds, settings: &Settings, report: &mut Report) -> Option<Table> {
    let name = &settings.files.iter().rfind(|choice| choice.holds == holds)?.name;
    let mut own: Vec<Table> = tables.iter().filter(|table| table.file == *name).cloned().collect();
    if let (Some(header), _) = picked_column(holds, settings)
        && holds != Holds::Tasks
        && let Some(index) = own.iter().position(|table| table.columns().any(|column| is_named(column, header)))
    {
        return Some(own.swap_remove(index));
    }
    let likeliest =
        |own: &[Table]| own.iter().min_by_key(|table| (table.holds == Some(Holds::Tasks), table.is_hidden)).cloned();
    take(&mut own, holds, settings, report).or_else(|| likeliest(&own))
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
    // Only a table that says so is a price.
    let may_hold = |table: &Table| table.holds.is_none() && holds != Holds::Price;
    let is_likely = |table: &Table| may_hold(table) && !table.is_hidden && !meanings(table, settings).is_empty();
    let preferences: [Vec<usize>; 6] = [
        those(&|table| table.holds == Some(holds) && table.sheet.is_some() && is_named_for(table, holds)),
        those(&|table| table.holds == Some(holds) && !table.is_hidden),
        those(&|table| table.holds == Some(holds)),
        those(&|table| is_likely(table) && resembles_series(table) != (holds == Holds::Tasks)),
        those(&is_likely),
        // A sheet of notes is no capacity, but a file that was given must be meant as something.
        those(&|table| may_hold(table) && (table.sheet.is_none() || holds == Holds::Tasks)),
    ];
    let candidates = preferences.iter().find(|candidates| !candidates.is_empty())?;
    if let [first, second, ..] = candidates[..]
        && tables[first].holds.is_some()
    {
        let (first, second) = (&tables[first], &tables[second]);
        let what = if holds == Holds::Tasks { "tasks".into() } else { format!("a {}", holds.name()) };
        let message = match () {
            () if first.source == second.source => format!("{}: two tables hold {what}", first.source),
            () => format!("{what} can come from one table only, but both {} and {} fit", first.source, second.source),
        };
        report.add(message, first.sheet.as_ref().filter(|_| holds != Holds::Price).map(|_| sheet_setting(holds)));
    }
    Some(tables.remove(candidates[0]))
}

fn sheet_setting(holds: Holds) -> Setting {
    if holds == Holds::Tasks { Setting::SHEET } else { Setting::CAPACITY_SHEET }
}

/// Filters the rows, assigns the roles, and refuses a table that is too long or lacks what it needs.
fn prepare(table: &mut Table, holds: Holds, settings: &Settings, report: &mut Report) {
    filters::keep_matching(table, settings, report);
    assign(table, holds, settings, report);
    let has_any = |roles: &[Role]| roles.iter().any(|&role| table.has(role));
    let (most, noun) = if holds == Holds::Tasks {
        (MOST_TASKS, "tasks".into())
    } else {
        (MOST_STEPS, format!("{} steps", holds.name()))
    };
    let task_roles =
        [Role::Release, Role::Deadline, Role::Started, Role::Length, Role::Demand, Role::Energy, Role::Profit];
    let lack = match holds {
        _ if table.rows.len() > most => {
            return report.fail(format!("{}: it has more than 1,000,000 {noun}, which is the limit", table.source));
        }
        _ if table.dialect == Dialect::Json && (table.rows.is_empty() || holds == Holds::Tasks) => return,
        Holds::Tasks if has_any(&task_roles) => return,
        Holds::Tasks => "no header was found that names a release, deadline, length, demand or profit".into(),
        _ if has_any(&[Role::Start, Role::End]) || table.headings.len() < 2 || table.rows.len() < 2 => return,
        _ => format!("no column is named as the {}'s start or time", holds.name()),
    };
    report.ask(format!("{}: {lack}", table.source), Setting::COLUMNS);
}
