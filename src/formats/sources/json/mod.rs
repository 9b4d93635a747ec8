//! JSON: our own instances, and the tables that other programs wrap in it.

mod export;
mod instance;
mod parts;
mod rows;
mod shapes;

use std::borrow::Cow;

pub use instance::list_table;
pub use parts::members;
use parts::{all_members, first_member};
use serde_json::value::RawValue;
use shapes::{Fields, Part, Shape};

use super::Refusal;
use crate::formats::report::{Report, quote};
use crate::formats::settings::Settings;
use crate::formats::table::Table;

/// A row with one of these keys was written for this program, and nothing nested in it is read.
const OWN_KEYS: [&str; 6] = ["release", "deadline", "length", "demand", "profit", "capacity"];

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

pub fn tables(file: &str, text: &str, settings: &Settings, report: &mut Report) -> Result<Vec<Table>, Refusal> {
    let root = root(text)?;
    if root.starts_with('[') {
        let is_own = first_member(&root).is_none_or(|(_, first)| is_own_row(first));
        let parts = if is_own { Vec::new() } else { shapes::find(&root) };
        let table =
            if parts.is_empty() { list_table(file, &root, None)? } else { export::table(file, parts, settings)? };
        return Ok(vec![table]);
    }
    let fields = all_members(&root);
    let parts = if has_own_lists(&fields) { None } else { Some(shapes::find(&root)) };
    // A capacity or a price may come as an instance without tasks.
    let is_own_price = |part: &Part| part.path == "price" && matches!(part.shape, Shape::Objects(_));
    match parts.filter(|parts| !has_series(&fields) || !parts.iter().all(is_own_price)) {
        Some(parts) => Ok(vec![export::table(file, parts, settings)?]),
        None => Ok(instance::tables(file, &fields, report)?),
    }
}

fn field<'a>(fields: &Fields<'a>, name: &str) -> Option<&'a str> {
    fields.iter().find(|(key, _)| key.trim().eq_ignore_ascii_case(name)).map(|&(_, value)| value)
}

fn has_series(fields: &Fields) -> bool {
    field(fields, "capacity").or(field(fields, "price")).is_some()
}

/// Whether an object has the tasks of an instance, or the steps of its capacity.
fn has_own_lists(fields: &Fields) -> bool {
    let first_of = |name: &str| Some(first_member(field(fields, name).filter(|list| list.starts_with('['))?)?.1);
    // Slurm calls its list "jobs" too, and nests the times inside each.
    let is_flat = |job: &str| is_own_row(job) || all_members(job).iter().all(|(_, value)| !value.starts_with('{'));
    let has_jobs = field(fields, "jobs").is_some() && (has_series(fields) || first_of("jobs").is_none_or(is_flat));
    field(fields, "tasks").is_some() || has_jobs || first_of("capacity").is_some_and(|step| step.starts_with('{'))
}

fn is_own_row(json: &str) -> bool {
    match json.as_bytes()[0] {
        b'{' => json == "{}" || all_members(json).iter().any(|(key, _)| OWN_KEYS.contains(&key.as_str())),
        first => first != b'[',
    }
}
