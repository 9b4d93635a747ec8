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
    let field = |name: &str| fields.iter().find(|(key, _)| key.trim().eq_ignore_ascii_case(name)).map(|field| field.1);
    let first_of = |name: &str| field(name).filter(|list| list.starts_with('[')).and_then(first_member);
    let has_series = field("capacity").or(field("price")).is_some();
    // Slurm calls its list "jobs" too, and nests the times inside each.
    let is_flat = |job: &str| is_own_row(job) || all_members(job).iter().all(|(_, value)| !value.starts_with('{'));
    let has_jobs = field("jobs").is_some() && (has_series || first_of("jobs").is_none_or(|(_, job)| is_flat(job)));
    let has_steps = first_of("capacity").is_some_and(|(_, step)| step.starts_with('{'));
    if field("tasks").is_none() && !has_jobs && !has_steps {
        let parts = shapes::find(&root);
        if !has_series
            || parts.iter().any(|part| part.path != "price" || !matches!(part.shape, shapes::Shape::Objects(_)))
        {
            return Ok(vec![export::table(file, parts, settings)?]);
        }
    }
    Ok(instance::tables(file, &fields, report)?)
}

fn is_own_row(json: &str) -> bool {
    match json.as_bytes()[0] {
        b'{' => json == "{}" || all_members(json).iter().any(|(key, _)| OWN_KEYS.contains(&key.as_str())),
        first => first != b'[',
    }
}
