//! JSON instances. A list of objects is a table whose headers are the keys.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use serde_json::value::RawValue;

use super::json_parts::{members, string};
use crate::formats::report::{Report, excerpt, quote};
use crate::formats::table::{Dialect, Grid, Holds, Kind, Role, Table};
use crate::model::{MOST_STEPS, MOST_TASKS};

/// More unknown fields than this are not listed.
const MOST_LISTED: usize = 20;

pub fn is_json(file: &str, text: &str) -> bool {
    let text = text.trim_start();
    let is_list = text.strip_prefix('[').is_some_and(|rest| !rest.trim_start().starts_with(char::is_alphabetic));
    text.starts_with('{') || is_list || file.ends_with(".json") && text.starts_with(['/', '[', '"'])
}

/// The file's one object or list, checked to be valid. Objects on lines of their own become a list.
pub fn root(text: &str) -> Result<Cow<'_, str>, String> {
    let text = text.trim_end();
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let mut next = || values.next().transpose().map_err(|error| invalid(text, &error));
    let first = next()?.map(RawValue::get).filter(|first| first.starts_with(['{', '[']));
    let first = first.ok_or("it must hold a JSON object, with “capacity” and “tasks”")?;
    let mut list = String::new();
    while let Some(value) = next()? {
        list.extend([",", value.get()]);
    }
    Ok(if list.is_empty() { first.into() } else { format!("[{first}{list}]").into() })
}

fn invalid(text: &str, error: &serde_json::Error) -> String {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let from = (0..=error.column().saturating_sub(30).min(line.len())).rfind(|&at| line.is_char_boundary(at));
    let near = line[from.unwrap_or(0)..].trim();
    let advice = "it allows no comments, no NaN, no single quotation marks and no comma before } or ]";
    format!(
        "it is not valid JSON: {error}, near {}{}",
        quote(near),
        if error.is_eof() { String::new() } else { format!("; {advice}") }
    )
}

pub fn tables(file: &str, text: &str, report: &mut Report) -> Result<Vec<Table>, String> {
    let root = root(text)?;
    if root.starts_with('[') {
        return Ok(vec![list_table(file, &root, None)?]);
    }
    let (mut fields, mut unknown) = ([None; 5], 0);
    members(&root, &mut |key, value| {
        let index = match key.trim().to_ascii_lowercase().as_str() {
            "tasks" | "jobs" => 0,
            "capacity" => 1,
            "name" => 2,
            "units" => 3,
            "price" => 4,
            "$schema" => return Ok(()),
            _ => {
                unknown += 1;
                let warning = (unknown <= MOST_LISTED).then(|| format!("{file}: field {} was not used", quote(key)));
                report.warnings.extend(warning);
                return Ok(());
            }
        };
        fields[index].replace(value).map_or(Ok(()), |_| Err(format!("field {} is given twice", quote(key))))
    })?;
    let [tasks, capacity, name, units, price] = fields.map(|field| field.filter(|&value| value != "null"));
    let mut tables = Vec::new();
    tables.extend(tasks.map(|tasks| list_table(file, tasks, Some(Holds::Tasks))).transpose()?);
    tables.extend(capacity.map(|capacity| series_table(file, "capacity", capacity)).transpose()?);
    tables.extend(price.map(|price| series_table(file, "price", price).map(Table::into_price)).transpose()?);
    let first = tables.first_mut().ok_or("it has no field “tasks”")?;
    if let Some(name) = name {
        first.title = string(name).unwrap_or_else(|| excerpt(name).into()).into();
    }
    if let Some(units) = units {
        label(&mut tables, units)?;
    }
    Ok(tables)
}

fn series_table(file: &str, field: &str, json: &str) -> Result<Table, String> {
    match cell(json) {
        (text, Kind::Other) if !text.starts_with('[') => {
            Err(format!("field “{field}” must be a number or a list, not {}", quote(json)))
        }
        (_, Kind::Other) => list_table(file, json, Some(Holds::Capacity)),
        (text, kind) => Table::constant(file, &text, kind),
    }
}

/// A list of objects, or for a capacity also one of numbers.
pub fn list_table(file: &str, json: &str, mut holds: Option<Holds>) -> Result<Table, String> {
    let (field, noun, most) = match holds {
        Some(Holds::Capacity) => ("capacity", "capacity step", MOST_STEPS),
        Some(Holds::Schedule) => ("schedule", "placement", MOST_TASKS),
        _ => ("tasks", "task", MOST_TASKS),
    };
    if !json.starts_with('[') {
        return Err(format!("field “{field}” must be a list, not {}", quote(json)));
    }
    let (mut grid, mut keys, mut has_numbers) = (Grid::default(), Keys::default(), false);
    members(json, &mut |_, element| {
        let number = grid.height() + 1;
        if number > most {
            return Err(format!("it has more than 1,000,000 {noun}s, which is the limit"));
        }
        let is_object = element.starts_with('{');
        has_numbers |=
            number == 1 && !is_object && !element.starts_with('[') && matches!(holds, None | Some(Holds::Capacity));
        let mut push = |key: &str, value: &str| {
            let column =
                keys.column(key, number).ok_or_else(|| format!("{noun} {number} has field {} twice", quote(key)))?;
            let (text, kind) = cell(value);
            grid.push(column, &text, kind)
        };
        match (is_object, has_numbers) {
            (true, false) => members(element, &mut push)?,
            (false, true) => push("capacity", element)?,
            (true, true) => return Err(format!("{noun} {number} is an object, but those before it are numbers")),
            (false, false) => return Err(format!("{noun} {number} must be an object, not {}", quote(element))),
        }
        grid.end_row(number, 0)
    })?;
    holds = if has_numbers { Some(Holds::Capacity) } else { holds };
    let headers: Vec<&str> = keys.list.iter().map(|(key, _)| key.as_str()).collect();
    Ok(Table { holds, ..Table::new(file, Dialect::Json, &headers, grid) })
}

fn cell(json: &str) -> (Cow<'_, str>, Kind) {
    match string(json) {
        Some(text) => (text, Kind::Verbatim),
        None if json.starts_with(|c: char| c == '-' || c.is_ascii_digit()) => (json.into(), Kind::Number),
        None => (excerpt(json).into(), Kind::Other),
    }
}

/// The keys met so far, each with the last row that had it.
#[derive(Default)]
struct Keys {
    list: Vec<(String, usize)>,
    columns: FxHashMap<String, usize>,
    last: usize,
}

impl Keys {
    /// None if the row had this key already.
    fn column(&mut self, key: &str, row: usize) -> Option<usize> {
        // Objects mostly have their keys in the same order.
        let next = if self.last + 1 < self.list.len() { self.last + 1 } else { 0 };
        let expected = self.list.get(next).filter(|(own, _)| own == key).map(|_| next);
        let column = expected.or_else(|| self.columns.get(key).copied()).unwrap_or_else(|| {
            self.columns.insert(key.into(), self.list.len());
            self.list.push((key.into(), 0));
            self.list.len() - 1
        });
        self.last = column;
        (std::mem::replace(&mut self.list[column].1, row) != row).then_some(column)
    }
}

/// Applies `"units": {"time": "min", "demand": "kW", "profit": "€"}`, as if the headers named them.
fn label(tables: &mut [Table], units: &str) -> Result<(), String> {
    let form = "field “units” must be an object that gives “time”, “demand” and “profit” as text";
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
