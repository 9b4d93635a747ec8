//! Gives each column of a table its role, and says so.

use super::layout::warn_skipped;
use super::names::{Meaning, understand};
use super::{Column, Dialect, Heading, Holds, Role, Table};
use crate::formats::report::{Report, excerpt, quote};
use crate::formats::settings::Settings;
use crate::formats::{ColumnChoice, ColumnReading, Setting};

/// More unused columns than this are counted, not listed.
const MOST_LISTED: usize = 40;

/// How strong a column's claim to a role is, from the strongest down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Chosen,
    OwnName,
    Synonym,
    Loose,
}

/// The user's last word on a column.
pub fn choices<'a>(column: Column, settings: &Settings<'a>) -> impl Iterator<Item = &'a ColumnChoice> {
    let names = move |choice: &&ColumnChoice| choice.names(&column.table.source, &column.heading().text, column.index);
    settings.columns.iter().rev().filter(names)
}

/// What a column means to the user who chose its role, or else by its header.
pub fn meaning(column: Column, settings: &Settings) -> Option<Meaning> {
    let chosen = choices(column, settings).find_map(|choice| choice.role);
    chosen.map(Meaning::Sure).or_else(|| understand(&column.heading().text).0)
}

/// Sets the role and the unit of every heading, and drops the rows that have nothing in a used column.
pub fn assign(table: &mut Table, holds: Holds, settings: &Settings, report: &mut Report) {
    table.holds = Some(holds);
    let samples = samples(table, report);
    table.headings.resize(samples.len(), Heading::default());
    let is_filled = |index: usize| samples[index].is_some() || table.rows.is_empty();
    let columns: Vec<Column> = (0..samples.len()).map(|index| Column { table, index }).collect();
    let units: Vec<String> = columns.iter().map(|&column| unit(column, settings)).collect();
    let claims: Vec<(Claim, usize, Role)> =
        columns.iter().filter(|column| is_filled(column.index)).filter_map(|&column| claim(column, settings)).collect();
    let of_strength = |strength| claims.iter().copied().filter(move |claim| claim.0 == strength);
    let claims: Vec<_> =
        [Claim::Chosen, Claim::OwnName, Claim::Synonym, Claim::Loose].into_iter().flat_map(of_strength).collect();
    let mut roles = vec![Role::Unused; columns.len()];
    for (rank, &(claim, index, role)) in claims.iter().enumerate().filter(|(_, claim)| claim.2 != Role::Unused) {
        match claims[..rank].iter().find(|rival| rival.2 == role) {
            None => roles[index] = role,
            Some(rival) if rival.0 == claim && (role != Role::Id || claim <= Claim::OwnName) => {
                let (source, first, second) = (&table.source, columns[rival.1].name(), columns[index].name());
                report
                    .ask(format!("{source}: both {first} and {second} could be the {}", role.name()), Setting::COLUMNS);
            }
            Some(_) => {}
        }
    }
    let is_open = |column: &&Column| is_filled(column.index) && claims.iter().all(|claim| claim.1 != column.index);
    fill_vacancy(&columns.iter().filter(is_open).copied().collect::<Vec<_>>(), &mut roles, settings, report);
    for ((heading, role), unit) in table.headings.iter_mut().zip(roles).zip(units) {
        (heading.role, heading.unit) = (role, unit);
    }
    drop_idle_rows(table);
    report.warnings.append(&mut table.warnings);
    describe(table, &samples, settings, report);
}

/// The first cell of each column. Refuses rows of text that are longer than their header.
fn samples(table: &Table, report: &mut Report) -> Vec<Option<String>> {
    let mut samples = vec![None; table.headings.len()];
    let is_bounded = matches!(table.dialect, Dialect::Delimited(_)) && !table.headings.is_empty();
    for (position, &row) in table.rows.iter().enumerate() {
        for cell in table.grid.cells(row as usize) {
            if is_bounded && cell.column >= table.headings.len() {
                let (place, text, width) = (table.place(position), quote(cell.text), table.headings.len());
                let advice = "a cell that holds the delimiter, as 3,7 may, needs quotation marks";
                report.fail(format!("{place}: {text} lies beyond the header's {width} columns; {advice}"));
                break;
            }
            samples.resize(samples.len().max(cell.column + 1), None);
            samples[cell.column].get_or_insert_with(|| excerpt(cell.text));
        }
    }
    samples
}

fn unit(column: Column, settings: &Settings) -> String {
    let chosen = choices(column, settings).find_map(|choice| choice.unit.as_deref()).map(str::trim);
    let given = Some(column.heading().unit.as_str()).filter(|unit| !unit.is_empty());
    chosen.or(given).unwrap_or_else(|| understand(&column.heading().text).1).into()
}

fn claim(column: Column, settings: &Settings) -> Option<(Claim, usize, Role)> {
    let holds = column.table.holds?;
    let (claim, role) = match (meaning(column, settings)?, holds) {
        (Meaning::Sure(Role::Start), Holds::Tasks) => (Claim::Loose, Role::Release),
        (Meaning::Sure(Role::End), Holds::Tasks) => (Claim::Loose, Role::Deadline),
        (Meaning::Load, Holds::Tasks) => (Claim::Synonym, Role::Demand),
        (Meaning::Value, Holds::Tasks) => (Claim::Synonym, Role::Profit),
        (Meaning::Time | Meaning::Sure(Role::Release), Holds::Capacity | Holds::Price) => (Claim::Loose, Role::Start),
        (Meaning::Sure(Role::Deadline), Holds::Capacity | Holds::Price) => (Claim::Loose, Role::End),
        (Meaning::Name, _) => (Claim::Loose, Role::Id),
        (Meaning::Sure(role), _) => (Claim::Synonym, role),
        _ => return None,
    };
    let name = column.heading().text.split(['(', '[']).next().unwrap_or_default().trim();
    let claim = match () {
        () if choices(column, settings).any(|choice| choice.role.is_some()) => Claim::Chosen,
        () if name.eq_ignore_ascii_case(role.name()) => Claim::OwnName,
        () => claim,
    };
    Role::of(holds).contains(&role).then_some((claim, column.index, role))
}

/// Gives a role that no header names to the one column that can have it.
fn fill_vacancy(open: &[Column], roles: &mut [Role], settings: &Settings, report: &mut Report) {
    let lacks = |role| !roles.contains(&role);
    let means = |wanted: &[Meaning]| -> Vec<Column> {
        open.iter()
            .copied()
            .filter(|&column| meaning(column, settings).is_some_and(|own| wanted.contains(&own)))
            .collect()
    };
    let (candidates, role) = match open.first().and_then(|column| column.table.holds) {
        Some(Holds::Capacity) if lacks(Role::Capacity) => {
            let likely = means(&[Meaning::Load, Meaning::Value, Meaning::Sure(Role::Demand)]);
            (if likely.is_empty() { open.to_vec() } else { likely }, Role::Capacity)
        }
        Some(Holds::Tasks) if lacks(Role::Demand) => (means(&[Meaning::Weight]), Role::Demand),
        Some(Holds::Tasks) if lacks(Role::Profit) => (means(&[Meaning::Weight]), Role::Profit),
        _ => return,
    };
    let [column] = candidates[..] else { return };
    let subject = format!("{}: {}", column.table.source, column.name());
    if role == Role::Demand && lacks(Role::Profit) {
        return report.ask(format!("{subject} could be the demand or the profit"), Setting::COLUMNS);
    }
    roles[column.index] = role;
    report.warn(format!("{subject} was read as the {}", role.name()));
}

fn drop_idle_rows(table: &mut Table) {
    let is_used = |index: usize| table.headings.get(index).is_some_and(|heading| heading.role != Role::Unused);
    if table.dialect != Dialect::Json && (0..table.headings.len()).any(is_used) {
        let is_idle = |row: &mut u32| !table.grid.cells(*row as usize).any(|cell| is_used(cell.column));
        let idle: Vec<u32> = table.rows.extract_if(.., is_idle).collect();
        warn_skipped(table, &idle, "stands alone, outside the columns that are read,");
    }
}

fn describe(table: &Table, samples: &[Option<String>], settings: &Settings, report: &mut Report) {
    let mut unused = 0;
    for (index, (heading, sample)) in table.headings.iter().zip(samples).enumerate() {
        let column = Column { table, index };
        if heading.text.is_empty() && sample.is_none() || table.dialect == Dialect::Single {
            continue;
        }
        unused += usize::from(heading.role == Role::Unused);
        if heading.role == Role::Unused && unused > MOST_LISTED {
            continue;
        }
        if heading.role == Role::Unused && !choices(column, settings).any(|choice| choice.role == Some(Role::Unused)) {
            let why = if sample.is_none() && !table.rows.is_empty() { "is empty and " } else { "" };
            report.warn(format!("{}: {} {why}was not used", table.source, column.name()));
        }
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
    if unused > MOST_LISTED {
        report.warn(format!("{}: {} more columns were not used", table.source, unused - MOST_LISTED));
    }
}
