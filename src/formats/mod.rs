//! All reading and writing: bytes in, text out. Units and decimals become integers here, and turn back here.
//!
//! Every kind of file is first taken apart into tables of text cells (`sources`). Their columns are
//! studied (`table`) and given roles (`roles`), their cells are read as exact values (`values`), and the values are scaled
//! to the model's integers (`assemble`). So a date or a decimal means the same in every format.

mod assemble;
mod check;
mod document;
#[cfg(any(target_arch = "wasm32", test))]
pub mod edit;
mod inspection;
mod options;
mod report;
mod roles;
mod settings;
mod sources;
mod table;
#[cfg(test)]
mod tests;
mod units;
mod values;
mod write;
mod zone;

pub use document::{Document, Id};
#[cfg(not(target_arch = "wasm32"))]
pub use inspection::TableReading;
pub use inspection::{Inspection, inspect};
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
    let document = Settings::new(options, &mut report).and_then(|settings| {
        let mut tables = find_tables(files, &settings, &mut report)?;
        assemble::document(&mut tables, &settings, &mut report)
    });
    let mut document = report.verdict(document)?;
    (document.warnings, document.columns) = (report.warnings, report.columns);
    Ok(document)
}

fn find_tables(files: &[InputFile], settings: &Settings, report: &mut Report) -> Option<roles::Tables> {
    let mut tables = Vec::new();
    for &file in files {
        let found = sources::tables(file, settings, report);
        tables.extend(found.into_iter().map(|table| table::Table { file: file.name.into(), ..table }));
    }
    report.ensure_clean()?;
    roles::select(tables, settings, report)
}
