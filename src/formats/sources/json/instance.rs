//! JSON instances. A list of objects is a table whose headers are the keys.

use super::parts::{members, string};
use super::rows::{Rows, cell};
use crate::formats::report::{Report, excerpt, quote};
use crate::formats::table::{Holds, Kind, Role, Table};
use crate::model::{MOST_STEPS, MOST_TASKS};

/// More unknown fields than this are not listed.
const MOST_LISTED: usize = 20;

const FIELDS: [&str; 5] = ["tasks", "capacity", "price", "name", "units"];

/// The tables of an instance with these fields.
pub fn tables(file: &str, given: &[(String, &str)], report: &mut Report) -> Result<Vec<Table>, String> {
    let (mut fields, mut unknown) = ([None; FIELDS.len()], Vec::new());
    for (key, value) in given.iter().filter(|(key, _)| key != "$schema") {
        let name = if key.trim().eq_ignore_ascii_case("jobs") { "tasks" } else { key.trim() };
        match FIELDS.iter().position(|field| field.eq_ignore_ascii_case(name)) {
            Some(index) if fields[index].is_some() => return Err(format!("field {} is given twice", quote(key))),
            Some(index) => fields[index] = Some(*value),
            None => unknown.push(key),
        }
    }
    for key in unknown.into_iter().take(MOST_LISTED) {
        report.warn(format!("{file}: field {} was not used", quote(key)));
    }
    let [tasks, capacity, price, name, units] = fields.map(|field| field.filter(|&value| value != "null"));
    let mut tables = Vec::new();
    tables.extend(tasks.map(|tasks| list_table(file, tasks, Some(Holds::Tasks))).transpose()?);
    tables.extend(capacity.map(|capacity| series_table(file, "capacity", capacity)).transpose()?);
    tables.extend(price.map(|price| series_table(file, "price", price)).transpose()?);
    let first = tables.first_mut().ok_or("it has no field “tasks”")?;
    if let Some(name) = name {
        first.title = string(name).unwrap_or_else(|| excerpt(name).into()).into();
    }
    if let Some(units) = units {
        label(&mut tables, units)?;
    }
    Ok(tables)
}

/// The field `capacity` or `price`.
fn series_table(file: &str, field: &str, json: &str) -> Result<Table, String> {
    let is_price = field == "price";
    match cell(json) {
        (text, Kind::Other) if !text.starts_with('[') => {
            Err(format!("field “{field}” must be a number or a list, not {}", quote(json)))
        }
        (_, Kind::Other) => list_table(file, json, Some(if is_price { Holds::Price } else { Holds::Capacity })),
        (text, kind) => {
            Table::constant(file, &text, kind).map(|table| if is_price { table.into_price() } else { table })
        }
    }
}

/// A list of objects, or for a series also one of numbers.
pub fn list_table(file: &str, json: &str, holds: Option<Holds>) -> Result<Table, String> {
    let (field, noun, most) = match holds {
        Some(Holds::Capacity) => ("capacity", "capacity step", MOST_STEPS),
        Some(Holds::Price) => ("price", "price step", MOST_STEPS),
        Some(Holds::Schedule) => ("schedule", "placement", MOST_TASKS),
        _ => ("tasks", "task", MOST_TASKS),
    };
    if !json.starts_with('[') {
        return Err(format!("field “{field}” must be a list, not {}", quote(json)));
    }
    let may_be_series = matches!(holds, None | Some(Holds::Capacity | Holds::Price));
    let (mut rows, mut has_numbers) = (Rows::default(), false);
    members(json, &mut |_, element| {
        let number = rows.number();
        if number > most {
            return Err(format!("it has more than 1,000,000 {noun}s, which is the limit"));
        }
        let is_object = element.starts_with('{');
        has_numbers |= number == 1 && may_be_series && !element.starts_with(['{', '[']);
        match (is_object, has_numbers) {
            (true, false) => members(element, &mut |key, value| rows.push(noun, key, value))?,
            (false, true) => rows.push(noun, if holds.is_some() { field } else { "capacity" }, element)?,
            (true, true) => return Err(format!("{noun} {number} is an object, but those before it are numbers")),
            (false, false) => return Err(format!("{noun} {number} must be an object, not {}", quote(element))),
        }
        rows.end_row()
    })?;
    Ok(Table { holds: holds.or(has_numbers.then_some(Holds::Capacity)), ..rows.into_table(file) })
}

/// Applies `"units": {"time": "min", "demand": "kW", "profit": "€"}`, as if the headers named them.
fn label(tables: &mut [Table], units: &str) -> Result<(), String> {
    let form = "field “units” must be an object that gives “time”, “demand”, “profit” and “price” as text";
    if !units.starts_with('{') {
        return Err(form.into());
    }
    members(units, &mut |key, value| {
        let roles: &[Role] = match key {
            "time" => &[Role::Release, Role::Deadline, Role::Length, Role::Start, Role::End],
            "demand" => &[Role::Demand, Role::Capacity],
            "profit" => &[Role::Profit],
            "price" => &[Role::Price],
            _ => return Err(format!("{form}, not {}", quote(key))),
        };
        let unit = string(value).ok_or(form)?;
        for heading in tables.iter_mut().flat_map(|table| &mut table.headings) {
            if heading.text.parse().is_ok_and(|role| roles.contains(&role)) {
                heading.unit = unit.trim().into();
            }
        }
        Ok(())
    })
}
