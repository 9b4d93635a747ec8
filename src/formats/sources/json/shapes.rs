//! The shapes in which programs put a table into JSON, and the search for them at any depth.

use std::rc::Rc;

use super::parts::{all_members, first_member, members, string};
use super::rows::{cell, flatten};
use crate::formats::report::quote;
use crate::formats::table::{Grid, Kind, header_score};
use crate::formats::values::{Decimal, epoch, is_time, offset};

/// Tables are looked for this deep.
const DEEPEST: usize = 12;
/// The fields that hold for all rows below them: what the values are of, their unit, and their day.
const INHERITED: [&str; 6] = ["unit", "units", "unit_of_measurement", "currency", "entity_id", "date"];

/// Keys, each with its value as JSON.
pub type Fields<'a> = Vec<(String, &'a str)>;

pub enum Shape<'a> {
    /// `[{"time": …, "price": …}, …]`
    Objects(&'a str),
    /// `[[time, price], …]`. If `is_headed`, the first list holds the headers and is no row.
    Lists { json: &'a str, headers: Vec<String>, is_headed: bool },
    /// `"time": […], "price": […]`
    Parallel(Fields<'a>),
    /// `"watts": {time: …}, "watt_hours": {time: …}`: columns whose keys are the same.
    Columns(Fields<'a>),
    /// `{time: {"price": …}, …}`
    Keyed(&'a str),
}

/// What the objects around a table say about it.
#[derive(Clone, Default)]
pub struct Surroundings<'a> {
    pub inherited: Fields<'a>,
    /// The units of its columns, as in Open-Meteo's `hourly_units`.
    pub units: Option<&'a str>,
    pub utc_offset: Option<i32>,
}

/// Rows that were found, and where.
pub struct Part<'a> {
    /// The keys that lead to it, joined by dots.
    pub path: String,
    pub shape: Shape<'a>,
    pub surroundings: Rc<Surroundings<'a>>,
}

/// All that has the shape of a table in `json`, which is valid.
pub fn find(json: &str) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    search(json, &Place::default(), &mut parts);
    parts
}

#[derive(Clone, Default)]
struct Place<'a> {
    path: String,
    depth: usize,
    /// The list of names that stands beside this value, as pandas' `columns` does.
    headers: Vec<String>,
    surroundings: Rc<Surroundings<'a>>,
}

impl<'a> Place<'a> {
    fn inside(&self, key: &str) -> Self {
        let path = if self.path.is_empty() { key.into() } else { format!("{}.{key}", self.path) };
        Self { path, depth: self.depth + 1, headers: Vec::new(), surroundings: self.surroundings.clone() }
    }

    fn key(&self) -> &str {
        self.path.rsplit('.').find(|key| key.parse::<usize>().is_err() && !key.is_empty()).unwrap_or("value")
    }

    fn part(&self, shape: Shape<'a>) -> Part<'a> {
        Part { path: self.path.clone(), shape, surroundings: self.surroundings.clone() }
    }

    /// Takes note of a field that holds for all that is inside. An inner one overrules an outer one.
    fn inherit(&mut self, key: &str, json: &'a str) {
        let name = key.rsplit('.').next().unwrap_or(key);
        if INHERITED.iter().any(|own| own.eq_ignore_ascii_case(name)) && json.starts_with('"') {
            Rc::make_mut(&mut self.surroundings).inherited.insert(0, (key.into(), json));
        } else if key == "utc_offset_seconds" {
            Rc::make_mut(&mut self.surroundings).utc_offset =
                json.parse().ok().filter(|seconds: &i32| seconds.abs() < 86_400);
        } else if key == "timezone" && self.surroundings.utc_offset.is_none() {
            Rc::make_mut(&mut self.surroundings).utc_offset = offset(&json.trim_matches('"').to_ascii_lowercase());
        }
    }
}

fn search<'a>(json: &'a str, place: &Place<'a>, parts: &mut Vec<Part<'a>>) {
    match json.as_bytes()[0] {
        _ if place.depth > DEEPEST => {}
        b'[' => search_list(json, place, parts),
        b'{' => search_object(json, place, parts),
        _ => {}
    }
}

fn search_list<'a>(json: &'a str, place: &Place<'a>, parts: &mut Vec<Part<'a>>) {
    let Some((_, first)) = first_member(json) else { return };
    if first.starts_with('{') {
        let (fields, mut own) = (fields_of(first), place.clone());
        // Home Assistant names the sensor and its unit in the first row only.
        let names_sensor = |key: &str| key == "entity_id" || key.ends_with(".unit_of_measurement");
        fields.iter().filter(|(key, _)| names_sensor(key)).for_each(|(key, value)| own.inherit(key, value));
        parts.push(own.part(Shape::Objects(json)));
        if is_whole_row(&fields) || !fields.iter().any(|(_, value)| value.starts_with('[')) {
            return;
        }
    } else if is_list_of_values(first) {
        return parts.extend(lists(json, first, place).map(|shape| place.part(shape)));
    } else if !first.starts_with('[') {
        return;
    }
    for (number, (_, element)) in (1..).zip(all_members(json)) {
        search(element, &place.inside(&number.to_string()), parts);
    }
}

fn search_object<'a>(json: &'a str, outer: &Place<'a>, parts: &mut Vec<Part<'a>>) {
    let fields = all_members(json);
    if is_keyed_by_rows(&fields) {
        let is_nested = fields[0].1.starts_with('{');
        let shape = if is_nested { Shape::Keyed(json) } else { Shape::Columns(vec![(outer.key().into(), json)]) };
        return parts.push(outer.part(shape));
    }
    let mut place = outer.clone();
    fields.iter().for_each(|(key, value)| place.inherit(key, value));
    let (mut lists, mut columns, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for (key, value) in fields.iter().cloned() {
        match () {
            () if is_list_of_values(value) => lists.push((key, value)),
            () if is_column(&key, value) => columns.push((key, value)),
            () => others.push((key, value)),
        }
    }
    let is_names = |key: &str| ["columns", "fields", "header", "headers"].contains(&key);
    let names = lists.extract_if(.., |(key, _)| is_names(key)).next().map(|(_, names)| texts(names));
    let parallel = grouped(lists, |list| all_members(list).len()).into_iter().filter(|lists| lists.len() > 1);
    parts.extend(parallel.map(|lists| place.part(Shape::Parallel(lists))));
    let keys = |column| all_members(column).into_iter().map(|(key, _)| key).collect::<Vec<_>>();
    for columns in grouped(columns, keys) {
        parts.push(place.inside(&columns[0].0).part(Shape::Columns(columns)));
    }
    let units: Vec<_> = others.iter().filter_map(|(key, units)| Some((key.strip_suffix("_units")?, *units))).collect();
    for (key, value) in &others {
        let mut inner = place.inside(key);
        inner.headers = names.clone().unwrap_or_default();
        if let Some(&(_, units)) = units.iter().find(|(owner, units)| owner == key && units.starts_with('{')) {
            Rc::make_mut(&mut inner.surroundings).units = Some(units);
        }
        search(value, &inner, parts);
    }
}

/// The fields with the same `likeness`, in the order of their first.
fn grouped<'a, T: Ord>(fields: Fields<'a>, likeness: impl Fn(&'a str) -> T) -> Vec<Fields<'a>> {
    let (mut groups, mut positions) = (Vec::<Fields>::new(), std::collections::BTreeMap::new());
    for field in fields {
        let position = *positions.entry(likeness(field.1)).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(field);
    }
    groups
}

/// A list of lists is a table if something names its columns, or if it pairs times with values.
fn lists<'a>(json: &'a str, first: &str, place: &Place) -> Option<Shape<'a>> {
    let cells = all_members(first);
    let is_headed = place.headers.is_empty() && cells.iter().all(|(_, cell)| is_word(cell));
    let headers = match &cells[..] {
        _ if is_headed => texts(first),
        _ if !place.headers.is_empty() => place.headers.clone(),
        [(_, time), _] if is_stamp(time) => vec!["time".into(), place.key().into()],
        _ => return None,
    };
    Some(Shape::Lists { json, headers, is_headed })
}

fn texts(list: &str) -> Vec<String> {
    all_members(list).into_iter().map(|(_, name)| cell(name).0.into()).collect()
}

/// The fields of an object, with those of the objects inside it.
pub fn fields_of(object: &str) -> Fields<'_> {
    let mut fields = Vec::new();
    let _ = flatten("", object, &mut |key, value| {
        fields.push((key.into(), value));
        Ok(())
    });
    fields
}

/// Whether an object has a start, an end and an amount. Then any list in it is a detail of that row.
fn is_whole_row(fields: &Fields) -> bool {
    let stamps = fields.iter().filter(|(_, value)| is_stamp(value)).count();
    stamps > 1 && fields.iter().any(|(_, value)| cell(value).1 == Kind::Number && !is_stamp(value))
}

/// Whether each member is a row: under a time, under a number as pandas writes, or an object under a task's name.
fn is_keyed_by_rows(fields: &Fields) -> bool {
    let Some((key, first)) = fields.first() else { return false };
    if !first.starts_with('{') {
        return !first.starts_with('[') && is_time_key(key) && fields.iter().all(|(key, _)| is_time_key(key));
    }
    let inner = all_members(first);
    let is_index = |key: &str| key.parse::<u64>().is_ok() || is_time_key(key);
    let is_row = inner.iter().all(|(key, value)| !is_index(key) && !value.starts_with('[') && !is_column(key, value));
    is_row
        && fields.iter().all(|(_, value)| value.starts_with('{'))
        && (fields.iter().all(|(key, _)| is_index(key)) || known_headers(&inner) > known_headers(fields).max(1))
}

/// Whether an object holds one value for each row: under times, under numbers, or under names if its key is a header.
fn is_column(key: &str, json: &str) -> bool {
    let Some((row, _)) = first_member(json).filter(|_| json.starts_with('{')) else { return false };
    let is_named = || is_header(key) && !is_header(&row) && !INHERITED.contains(&row.as_str());
    let is_flat = || all_members(json).iter().all(|(_, value)| !value.starts_with(['{', '[']));
    (row.parse::<u64>().is_ok() || is_time_key(&row) || is_named()) && is_flat()
}

fn known_headers(fields: &Fields) -> usize {
    fields.iter().take(100).filter(|(key, _)| is_header(key)).count()
}

fn is_header(key: &str) -> bool {
    let mut grid = Grid::default();
    grid.push(0, key, Kind::Text).and_then(|()| grid.end_row(1, 1)).is_ok() && header_score(&grid, 0, &[]) > 0
}

fn is_list_of_values(json: &str) -> bool {
    json.starts_with('[') && first_member(json).is_some_and(|(_, first)| !first.starts_with(['{', '[']))
}

fn is_word(json: &str) -> bool {
    string(json).is_some_and(|text| !text.starts_with(|first: char| first.is_ascii_digit()))
}

pub fn is_stamp(json: &str) -> bool {
    is_time_key(&cell(json).0)
}

pub fn is_time_key(text: &str) -> bool {
    Decimal::parse(text).map_or_else(|| is_time(text), |count| epoch(count).is_some())
}

/// Takes the key of a keyed row, and a row's fields as pairs of a name and JSON text.
type RowVisitor<'v, 'a> = dyn FnMut(Option<&str>, &[(&str, &'a str)]) -> Result<(), String> + 'v;

impl<'a> Shape<'a> {
    /// Hands `visit` each row.
    pub fn each_row(&self, visit: &mut RowVisitor<'_, 'a>) -> Result<(), String> {
        match self {
            Self::Objects(json) => members(json, &mut |_, object| visit(None, &[("", object)])),
            Self::Keyed(json) => members(json, &mut |key, object| visit(Some(key), &[("", object)])),
            Self::Lists { json, headers, is_headed } => {
                all_members(json).into_iter().skip(usize::from(*is_headed)).try_for_each(|(_, list)| {
                    let cells = if list.starts_with('[') { all_members(list) } else { Vec::new() };
                    if cells.len() != headers.len() {
                        return Err(format!("a row must be a list of {} values, not {}", headers.len(), quote(list)));
                    }
                    visit(None, &headers.iter().zip(cells).map(|(key, (_, cell))| (&**key, cell)).collect::<Vec<_>>())
                })
            }
            Self::Parallel(columns) | Self::Columns(columns) => {
                let cells: Vec<Fields> = columns.iter().map(|(_, column)| all_members(column)).collect();
                (0..cells[0].len()).try_for_each(|row| {
                    let fields = columns.iter().zip(&cells).map(|((key, _), cells)| (&**key, cells[row].1));
                    let key = matches!(self, Self::Columns(_)).then_some(&*cells[0][row].0);
                    visit(key, &fields.collect::<Vec<_>>())
                })
            }
        }
    }

    /// The headers of the first row, which tell whether two parts belong to one table.
    pub fn headers(&self) -> Vec<String> {
        let keys = |fields: &Fields| fields.iter().map(|(key, _)| key.clone()).collect();
        match self {
            Self::Objects(json) | Self::Keyed(json) => {
                first_member(json).map_or(Vec::new(), |(_, row)| keys(&fields_of(row)))
            }
            Self::Lists { headers, .. } => headers.clone(),
            Self::Parallel(columns) | Self::Columns(columns) => keys(columns),
        }
    }
}
