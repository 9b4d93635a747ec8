//! Reading with options that are given by name, as both libraries give them.

use serde_json::Value;

use super::{Error, ErrorKind};
use crate::formats::{self, Document, FileChoice, Holds, InputFile, ReadOptions};

/// Reads `files` with the command line's flags for reading, spelled as `date-order` or as `dateOrder`.
///
/// As on the command line, `capacity` and `price` are a constant or the name of a file. Unless the capacity
/// `is_optional`, as it is for `size`, files without one are refused.
pub fn read(files: &[InputFile], given: &[(&str, &str)], capacity_is_optional: bool) -> Result<Document, Error> {
    let mut fields = serde_json::to_value(ReadOptions::default()).expect("options are plain data");
    let (mut columns, mut choices) = (Vec::new(), Vec::new());
    for &(name, value) in given {
        let is_file = files.iter().any(|file| file.name == value);
        match name {
            "capacity" if is_file => choices.push(FileChoice { name: value.into(), holds: Holds::Capacity }),
            "price" if is_file => choices.push(FileChoice { name: value.into(), holds: Holds::Price }),
            "column" => columns.push(value.parse().map_err(|cause| ErrorKind::InvalidOption.because(cause))?),
            _ => set(&mut fields, name, value).map_err(|cause| ErrorKind::InvalidOption.because(cause))?,
        }
    }
    let options = serde_json::from_value(fields).expect("every field has kept its type");
    Ok(formats::read(files, &ReadOptions { columns, files: choices, capacity_is_optional, ..options })?)
}

/// Goes by the options' serialised names, so that a new flag needs no line here.
fn set(fields: &mut Value, name: &str, value: &str) -> Result<(), String> {
    let is_flag = |field: &str| !matches!(field, "columns" | "files" | "capacityIsOptional");
    let is_named = |field: &str| is_flag(field) && field.eq_ignore_ascii_case(&name.replace('-', ""));
    match fields.as_object_mut().into_iter().flatten().find(|(field, _)| is_named(field)) {
        None => return Err(format!("there is no option {name:?} for reading")),
        Some((_, Value::Array(list))) => list.push(value.into()),
        Some((_, Value::Bool(switch))) => {
            let parsed = if value.is_empty() { Ok(true) } else { value.parse() };
            *switch = parsed.map_err(|_| format!("the option {name:?} is true or false, not {value:?}"))?;
        }
        Some((_, text)) => *text = value.into(),
    }
    Ok(())
}
