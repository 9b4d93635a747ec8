//! All reading and writing: bytes in, text out. Units and decimals become integers here, and turn back here.
//!
//! Every kind of file is first taken apart into tables of text cells (`sources`). Their columns are
//! given roles (`table`), their cells are read as exact values (`values`), and the values are scaled
//! to the model's integers (`assemble`). So a date or a decimal means the same in every format.

mod assemble;
mod check;
mod document;
#[cfg(any(target_arch = "wasm32", test))]
pub mod edit;
mod inspection;
mod options;
mod report;
mod settings;
mod sources;
mod table;
#[cfg(test)]
mod tests;
mod units;
mod values;
mod write;

pub use document::{Document, Id};
pub use inspection::{Filter, Inspection, Load, TableReading, inspect};
pub use options::{ColumnChoice, FileChoice, ReadOptions};
pub use report::ErrorKind;
#[cfg(any(target_arch = "wasm32", feature = "unstable-internals"))]
pub use report::Problem;
pub use report::{ColumnReading, ReadError};
pub use settings::Setting;
pub use table::{Holds, Role};
pub use units::{AmountUnits, Offset, PriceUnits, TimeKind, TimeUnits, Units};
#[cfg(any(target_arch = "wasm32", test, feature = "unstable-internals"))]
pub use write::TEMPLATE_CSV;
pub use write::{RecurseFacts, parse_ratio, ratio_text};

use report::Report;
use settings::Settings;

/// The most bytes in a file, packed or unpacked.
pub const MOST_BYTES: usize = 256 << 20;

/// The content of a file, and the name by which messages call it.
#[derive(Clone, Copy, Debug)]
pub struct InputFile<'a> {
    /// Any name: the format is told by the content.
    pub name: &'a str,
    /// The whole content.
    pub bytes: &'a [u8],
}

/// Reads one instance. Which file or sheet holds the tasks and which the capacity is told by their columns.
pub fn read(files: &[InputFile], options: &ReadOptions) -> Result<Document, ReadError> {
    let mut report = Report::default();
    let document = read_reporting(files, options, &mut report);
    let mut document = report.verdict(document)?;
    (document.warnings, document.columns) = (report.warnings, report.columns);
    Ok(document)
}

fn read_reporting(files: &[InputFile], options: &ReadOptions, report: &mut Report) -> Option<Document> {
    let settings = Settings::new(options, report)?;
    let tables = files.iter().flat_map(|&file| sources::tables(file, &settings, report)).collect();
    report.ensure_clean()?;
    let (tasks, capacity, price) = table::select(tables, &settings, report)?;
    assemble::document(&tasks, capacity.as_ref(), price.as_ref(), &settings, report)
}
