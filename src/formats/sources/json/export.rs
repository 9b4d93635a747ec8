//! JSON that another program wrote: the one table in it that is meant.

use rustc_hash::FxHashMap;

use super::parts::{all_members, string};
use super::rows::{Rows, cell, flatten};
use super::shapes::{Part, is_time_key};
use crate::formats::Setting;
use crate::formats::report::{and_others, quote};
use crate::formats::settings::Settings;
use crate::formats::sources::Refusal;
use crate::formats::table::{Kind, Table};

/// Lists with more different headers than this are details of one another's rows.
const MOST_TABLES: usize = 100;

/// A list whose key has one of these words sums up another.
const SUMMARIES: [&str; 6] = ["aggregate", "average", "summary", "daily", "monthly", "_day"];

/// How likely a table is the one that is meant. Each field counts more than all after it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// Whether an option names one of its columns.
    is_named: bool,
    has_times: bool,
    is_detailed: bool,
    rows: usize,
}

/// The table of the highest [`Rank`].
pub fn table(file: &str, parts: Vec<Part>, settings: &Settings) -> Result<Table, Refusal> {
    let mut tables = Vec::new();
    for parts in alike(parts).iter().take(MOST_TABLES) {
        let table = joined(file, parts)?;
        tables.push((rank(&table, &parts[0].path, settings), quote(&parts[0].path), table));
    }
    tables.sort_by_key(|&(rank, ..)| std::cmp::Reverse(rank));
    // Beside a table with times, one without is only the file's own description.
    let has_times = tables.first().is_some_and(|(rank, ..)| rank.has_times);
    tables.retain(|(rank, ..)| rank.has_times || !has_times);
    let mut tables = tables.into_iter();
    let (rank, path, mut table) = tables.next().ok_or("it has no field “tasks”, and nothing else that holds rows")?;
    if let Some((other_rank, other_path, _)) = tables.next() {
        if other_rank == rank {
            let message = format!("both {path} and {other_path} hold rows; name a column of the one that is meant");
            return Err(Refusal { message, setting: Some(Setting::COLUMNS) });
        }
        let others = and_others(tables.len() + 1);
        table.warnings.push(format!("{file}: the rows in {path} were read, and not those in {other_path}{others}"));
    }
    Ok(table)
}

/// Parts with the same headers are one table: today and tomorrow, or the pages of a long answer.
fn alike(parts: Vec<Part>) -> Vec<Vec<Part>> {
    let (mut groups, mut positions) = (Vec::<Vec<Part>>::new(), FxHashMap::default());
    for part in parts {
        let mut headers = part.shape.headers();
        // Two sensors are alike, whatever attributes each has.
        headers.retain(|header| !header.starts_with("attributes"));
        headers.sort_unstable();
        let position = *positions.entry(headers).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(part);
    }
    groups
}

/// The rows of all parts. Where there are several, the column `list` says which each came from.
fn joined(file: &str, parts: &[Part]) -> Result<Table, String> {
    let mut rows = Rows::default();
    for part in parts {
        // The first key stands for all: a million keys need not each be tried as a time.
        let mut key_header = None;
        part.shape.each_row(&mut |key, fields| {
            if let Some(key) = key.filter(|key| *key_header.get_or_insert_with(|| is_time_key(key))) {
                rows.push_default("time", key, Kind::Verbatim)?;
            }
            for &(header, value) in fields {
                if header.is_empty() && !value.starts_with('{') {
                    return Err(format!("entry {} must be an object, not {}", rows.number(), quote(value)));
                }
                flatten(header, value, &mut |header, value| rows.push("entry", header, value))?;
            }
            if let Some(name) = key.filter(|key| key_header == Some(false) && key.parse::<u64>().is_err()) {
                rows.push_default("id", name, Kind::Verbatim)?;
            }
            for (header, value) in &part.surroundings.inherited {
                rows.push_default(header, &cell(value).0, Kind::Verbatim)?;
            }
            if parts.len() > 1 {
                rows.push_default("list", &part.path, Kind::Verbatim)?;
            }
            rows.end_row()
        })?;
    }
    let surroundings = &parts[0].surroundings;
    let mut table = Table { utc_offset: surroundings.utc_offset, ..rows.into_table(file) };
    let units: FxHashMap<_, _> = surroundings.units.into_iter().flat_map(all_members).collect();
    for heading in &mut table.headings {
        // Open-Meteo gives the form of its stamps as their unit.
        let unit = units.get(&heading.text).and_then(|unit| string(unit));
        heading.unit = unit.filter(|unit| !["iso8601", "unixtime"].contains(&&**unit)).unwrap_or_default().into();
    }
    Ok(table)
}

fn rank(table: &Table, path: &str, settings: &Settings) -> Rank {
    let is_detailed = !SUMMARIES.iter().any(|word| path.to_ascii_lowercase().contains(word));
    let is_named = |name: &str| {
        let spells = |header: &str| header.eq_ignore_ascii_case(name.trim());
        table.headings.iter().any(|heading| spells(&heading.text) || heading.text.rsplit('.').take(1).any(spells))
    };
    let has_times = table.grid.height() > 0 && table.grid.cells(0).any(|cell| is_time_key(cell.text));
    let chosen = settings.columns.iter().map(|choice| &*choice.header);
    let mut names = chosen.chain(settings.capacity_column).chain(settings.price_column);
    Rank { is_named: names.any(is_named), has_times, is_detailed, rows: table.rows.len() }
}
