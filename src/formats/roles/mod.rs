//! Decides what each table holds, and gives each of its columns a role.
//!
//! A column claims a role by the user's choice, by a known export, by its name, or by its words and content together
//! (`claims`). The strongest claim wins, and equal claims become a question. So does a reading whose result would be
//! meaningless (`questions`).

mod claims;
mod contest;
mod exports;
mod filters;
mod kinds;
mod plan;
mod questions;
mod select;
mod series;
mod stays;

pub use filters::frequent_values;
pub use plan::{DeadlineFrom, DemandFrom, LengthFrom, Plan, headers};
pub use questions::ask_which_series;
pub use select::{Tables, select};

use super::ColumnReading;
use super::report::{Report, excerpt, quote};
use super::settings::Settings;
use super::table::{Column, Content, Dialect, Heading, Holds, Role, Table, warn_skipped};
use claims::{Claim, Strength, Surroundings, choices};
use contest::Contest;
use exports::Export;

/// More unused columns than this are counted, not listed.
const MOST_LISTED: usize = 40;
/// More unused columns than this share one warning.
const MOST_WARNED: usize = 4;

/// Sets the role and the unit of every heading, and drops the rows that have nothing in a used column.
pub fn assign(table: &mut Table, holds: Holds, settings: &Settings, report: &mut Report) {
    table.holds = Some(holds);
    let samples = first_cells(table);
    table.headings.resize(samples.len(), Heading::default());
    table.study();
    let export = Export::of(table).filter(|export| (export.holds == Holds::Tasks) == (holds == Holds::Tasks));
    if let Some(export) = export {
        table.export = Some(export.name);
        table.date_order = export.date_order;
        table.utc_offset = table.utc_offset.or(export.is_utc.then_some(0));
    }
    set_units(table, export, settings);
    let surroundings = Surroundings::of(table, holds, export, settings);
    let filled = table.columns().filter(|column| samples[column.index].is_some() || table.rows.is_empty());
    let claims: Vec<Claim> = filled.filter_map(|column| surroundings.claim(column)).collect();
    for claim in claims.iter().filter(|claim| claim.strength <= Strength::Export) {
        table.headings[claim.index].is_settled = true;
    }
    let mut contest = Contest::new(claims);
    match holds {
        Holds::Tasks => contest.among_tasks(table, settings, report),
        Holds::Capacity | Holds::Price => series::assign(table, &mut contest, export, settings, report),
        Holds::Schedule => contest.award_all(table),
    }
    contest.ask_about_ties(table, report);
    if export.is_some_and(|export| export.has_job_steps) {
        filters::drop_job_steps(table);
    }
    drop_idle_rows(table);
    report.warnings.append(&mut table.warnings);
    describe(table, &samples, settings, report);
}

/// The first cell of each column.
fn first_cells(table: &Table) -> Vec<Option<String>> {
    let mut samples = vec![None; table.headings.len()];
    let is_bounded = table.is_bounded();
    let mut missing = if is_bounded || table.dialect == Dialect::Json { samples.len() } else { usize::MAX };
    for cell in table.rows.iter().flat_map(|&row| table.grid.cells(row as usize)) {
        if !is_bounded {
            samples.resize(samples.len().max(cell.column + 1), None);
        }
        if let Some(sample @ None) = samples.get_mut(cell.column) {
            *sample = Some(excerpt(cell.text));
            missing -= 1;
        }
        if missing == 0 {
            break;
        }
    }
    samples
}

/// Gives each column the unit that the user chose, or else its own, or else the one that its export is known to use.
fn set_units(table: &mut Table, export: Option<&Export>, settings: &Settings) {
    for index in 0..table.headings.len() {
        let column = Column { table, index };
        let chosen = choices(column, settings).find_map(|choice| choice.unit.as_deref()).map(str::trim);
        let known = export.and_then(|export| export.entries(column).map(|entry| entry.2).find(|unit| !unit.is_empty()));
        let heading = &mut table.headings[index];
        let is_bare = matches!(heading.content, Content::Number | Content::Serial | Content::Clock | Content::Duration);
        let lacks_unit = heading.dimension().is_none() && !heading.has_time_unit();
        if let Some(unit) = chosen.or(known.filter(|unit| is_bare && lacks_unit && !unit.starts_with('/'))) {
            heading.unit = unit.into();
        }
        heading.is_settled = chosen.is_some();
    }
}

fn drop_idle_rows(table: &mut Table) {
    let is_used = |index: usize| table.headings.get(index).is_some_and(|heading| heading.role != Role::Unused);
    if table.dialect != Dialect::Json && (0..table.headings.len()).any(is_used) {
        let is_idle = |row: &mut u32| !table.grid.cells(*row as usize).any(|cell| is_used(cell.column));
        let idle: Vec<u32> = table.rows.extract_if(.., is_idle).collect();
        warn_skipped(table, &idle, "stands alone, outside the columns that are read,");
    }
}

/// Reports each column, and warns of those that were not used.
fn describe(table: &Table, samples: &[Option<String>], settings: &Settings, report: &mut Report) {
    let (mut unused, mut unlisted) = (Vec::new(), 0);
    for (column, sample) in table.columns().zip(samples) {
        let heading = column.heading();
        if heading.text.is_empty() && sample.is_none() || table.dialect == Dialect::Single {
            continue;
        }
        if heading.role == Role::Unused && unused.len() == MOST_LISTED {
            unlisted += 1;
            continue;
        }
        let is_dropped = choices(column, settings).any(|choice| choice.role == Some(Role::Unused));
        let is_filter = settings.filters.iter().any(|(header, _)| claims::is_named(column, header));
        if heading.role == Role::Unused && !is_dropped && !is_filter {
            unused.push(column);
        }
        let place = report.columns.len();
        report.tally(table.holds.unwrap_or(Holds::Tasks)).columns.push((column.index, place));
        report.columns.push(ColumnReading {
            source: table.source.clone(),
            header: column.key(),
            role: heading.role,
            roles: table.holds.map_or(Vec::new(), |holds| Role::of(holds).to_vec()),
            unit: heading.unit.clone(),
            read_as: String::new(),
            sample: sample.clone().unwrap_or_default(),
        });
    }
    if unused.len() > MOST_WARNED {
        let names: Vec<String> = unused.iter().map(|column| quote(&column.key())).collect();
        let more = if unlisted > 0 { format!(" and {unlisted} more") } else { String::new() };
        return report.warn(format!("{}: columns {}{more} were not used", table.source, names.join(", ")));
    }
    for column in unused {
        let why = if samples[column.index].is_none() && !table.rows.is_empty() { "is empty and " } else { "" };
        report.warn(format!("{}: {} {why}was not used", table.source, column.name()));
    }
}

/// Refuses the rows of text that are longer than their header.
pub fn refuse_long_rows(table: &Table, report: &mut Report) {
    let (Some(holds), true) = (table.holds, table.is_bounded()) else { return };
    let width = table.headings.len();
    for (position, &row) in table.rows.iter().enumerate().filter(|&(_, &row)| table.grid.width(row as usize) > width) {
        if let Some(cell) = table.grid.cells(row as usize).find(|cell| cell.column >= width) {
            let (place, text) = (table.place(position), quote(cell.text));
            let advice = "a cell that holds the delimiter, as 3,7 may, needs quotation marks";
            report.fail_row(
                holds,
                position,
                format!("{place}: {text} lies beyond the header's {width} columns; {advice}"),
            );
        }
    }
}
