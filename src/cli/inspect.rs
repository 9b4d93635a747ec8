//! `twufp inspect`: how a file is read.

use clap::ValueEnum;
use serde_json::{Value, json};

use super::input::Source;
use super::{Failure, terminal};
use crate::formats::{Holds, Inspection, Role, TableReading};

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Tasks,
    Capacity,
    Price,
}

#[derive(clap::Args)]
pub struct Inspect {
    /// What the file holds [default: what its content shows]
    #[arg(long = "as", value_name = "KIND")]
    kind: Option<Kind>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
}

impl Inspect {
    pub fn run(self) -> Result<(), Failure> {
        let mut inspection = self.source.inspect(self.kind.map(|kind| match kind {
            Kind::Tasks => Holds::Tasks,
            Kind::Capacity => Holds::Capacity,
            Kind::Price => Holds::Price,
        }))?;
        if let Some(error) = inspection.error.take() {
            // The reading so far helps to answer the question.
            if !self.json && !inspection.tables.is_empty() {
                terminal::print(&text(&inspection))?;
            }
            return Err(Failure::input(error));
        }
        if self.json {
            return terminal::print(&format!("{:#}", object(&inspection)));
        }
        terminal::warn(&inspection.warnings);
        terminal::print(&text(&inspection))
    }
}

/// The first table's reading, with those of the others under their kinds.
fn object(inspection: &Inspection) -> Value {
    let of_table = |table: &TableReading| {
        let roles: Value = table.roles.iter().map(|(role, headers)| (role.name(), json!(headers))).collect();
        json!({"kind": table.kind, "export": table.export, "rows": table.rows, "skipped": table.skipped, "roles": roles, "derived": table.derived})
    };
    let constant = || json!({"kind": Holds::Capacity, "rows": 1, "skipped": 0, "roles": {}});
    let mut object = inspection.tables.first().map_or_else(constant, of_table);
    for table in inspection.tables.iter().skip(1) {
        object[table.kind.name()] = of_table(table);
    }
    object["warnings"] = json!(inspection.warnings);
    object
}

fn text(inspection: &Inspection) -> String {
    let mut paragraphs: Vec<String> = inspection.tables.iter().map(paragraph).collect();
    if let Some(load) = &inspection.load {
        let peak = format!("{} {}", load.units.demand(load.peak), terminal::one_line(&load.units.demand.label));
        let (start, end) = (load.units.time(load.start), load.units.time(load.end));
        paragraphs.push(format!(
            "With no task delayed, the load runs from {start} to {end} and peaks at {}.",
            peak.trim_end()
        ));
    }
    paragraphs.join("\n\n")
}

fn paragraph(table: &TableReading) -> String {
    let export = table.export.map(|name| format!(" from {name}")).unwrap_or_default();
    let skipped = if table.skipped > 0 { format!(", {} skipped", table.skipped) } else { String::new() };
    let mut lines = vec![format!("{}: {}{export}, rows: {}{skipped}", table.source, table.kind.name(), table.rows)];
    let width = table.columns.iter().map(|column| console::measure_text_width(&column.header)).max().unwrap_or(0);
    for column in &table.columns {
        let header = console::pad_str(&column.header, width, console::Alignment::Left, None);
        let is_as_written = column.role == Role::Unused || column.read_as.is_empty() || column.read_as == column.sample;
        let read_as = if is_as_written { String::new() } else { format!(" → {}", column.read_as) };
        lines.push(format!("  {header}  {:<11}  {}{read_as}", column.role.name(), column.sample));
    }
    lines.extend(table.derived.iter().map(|sentence| format!("  {sentence}")));
    let is_default = |(role, headers): &&(Role, Vec<String>)| {
        headers.is_empty() && !table.derived.iter().any(|sentence| sentence.starts_with(role.name()))
    };
    let defaults: Vec<&str> = table.roles.iter().filter(is_default).map(|(role, _)| role.name()).collect();
    lines.extend((!defaults.is_empty()).then(|| format!("  by default: {}", defaults.join(", "))));
    lines.iter().map(|line| terminal::one_line(line.trim_end())).collect::<Vec<_>>().join("\n")
}
