//! Takes a file apart into tables of text cells. Its format is told by its content, not by its name.

mod aligned;
mod delimited;
mod json;
mod knapsack;
mod packed;
mod text;
mod trace;
mod workbook;

pub use json::{is_json, list_table, members, root};
pub use packed::unpacked;
pub use text::decode;

use super::InputFile;
use super::report::Report;
use super::settings::Settings;
use super::table::Table;

/// The tables in a file. If there are none, the report says why.
pub fn tables(file: InputFile, settings: &Settings, report: &mut Report) -> Vec<Table> {
    let found = take_apart(file, settings, report);
    let found = found.and_then(|tables| if tables.is_empty() { Err("it is empty".into()) } else { Ok(tables) });
    found.unwrap_or_else(|cause| {
        report.add(format!("{}: {}", file.name, cause.message), cause.setting);
        Vec::new()
    })
}

/// Why a whole file cannot be read.
pub struct Refusal {
    pub message: String,
    pub setting: Option<super::Setting>,
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Self { message, setting: None }
    }
}

impl From<&str> for Refusal {
    fn from(message: &str) -> Self {
        String::from(message).into()
    }
}

/// Text without the fence that it had in a chat or a Markdown page. Its lines keep their numbers.
fn unfenced(text: &str) -> &str {
    let inner = || text.trim().strip_prefix("```")?.strip_suffix("```");
    inner().and_then(|inner| Some(&inner[inner.find('\n')?..])).unwrap_or(text)
}

fn take_apart(file: InputFile, settings: &Settings, report: &mut Report) -> Result<Vec<Table>, Refusal> {
    let bytes = unpacked(file.bytes)?;
    let file = InputFile { bytes: &bytes, ..file };
    match file.bytes {
        [b'P', b'K', 3 | 5, 4 | 6, ..] => return Ok(workbook::tables(file, settings)?),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err("it is an old .xls workbook or has a password; save it as .xlsx, .ods or CSV".into());
        }
        [0x1f, 0x8b, ..] => return Err("it is packed twice; unpack it first".into()),
        [b'%', b'P', b'D', b'F', b'-', ..] => return Err("it is a PDF, not a table".into()),
        _ => {}
    }
    let text = decode(file, settings, report)?;
    let text = unfenced(&text);
    Ok(match () {
        () if json::is_json(file.name, text) => json::tables(file.name, text, settings, report)?,
        () if text.starts_with('<') && workbook::is_flat(text) => workbook::flat_tables(file.name, text, settings)?,
        () if text.trim_start().starts_with('<') => {
            return Err("it is XML or HTML; save it as .xlsx, .ods or CSV".into());
        }
        () if trace::is_trace(file.name, text) => trace::tables(file.name, text, settings)?,
        () if knapsack::is_knapsack(text) => knapsack::tables(file.name, text)?,
        () => delimited::tables(file.name, text, settings)?,
    })
}
