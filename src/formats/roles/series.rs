//! The roles in a series of capacities or prices: its times, its one column of values, and their unit.

use super::claims::{Claim, Strength, is_named, meaning};
use super::contest::Contest;
use super::exports::{Export, is_among};
use super::filters::frequent_values;
use crate::formats::Setting;
use crate::formats::report::{Report, quote};
use crate::formats::settings::Settings;
use crate::formats::table::{
    Column, Content, Dialect, Heading, Holds, Meaning, ORDERS, Role, Table, Word, any_moment, on_own_clock,
};
use crate::formats::values::{DAY, Dimension, Unit};

pub fn assign(
    table: &mut Table,
    contest: &mut Contest,
    export: Option<&Export>,
    settings: &Settings,
    report: &mut Report,
) {
    let holds = table.holds.unwrap_or(Holds::Capacity);
    let role = holds.value_role();
    let (picked, setting) = picked_column(holds, settings);
    if let Some(name) = picked.filter(|_| table.dialect != Dialect::Single) {
        let Some(index) = table.columns().position(|column| is_named(column, name)) else {
            let answers = table.columns().filter(|column| column.heading().content.is_numeric()).map(Column::flag_name);
            return report.offer(
                format!("{}: no column is called {}", table.source, quote(name)),
                setting,
                answers.collect(),
            );
        };
        contest.claims.retain(|claim| claim.role != role && claim.index != index);
        contest.claims.push(Claim { index, role, strength: Strength::Chosen, doubt: 0 });
        table.headings[index].is_settled = true;
    }
    // A stamp that is nothing but a last resort is not the start of a period whose end is named.
    if contest.claims.iter().any(|claim| claim.role == Role::End) {
        contest.claims.retain(|claim| claim.role != Role::Start || claim.strength != Strength::Weak);
    }
    // Of several columns of lengths none is needed, as the stamps show the periods too.
    if contest.claims.iter().filter(|claim| claim.role == Role::Length).count() > 1 {
        contest.claims.retain(|claim| claim.role != Role::Length || claim.strength == Strength::Chosen);
    }
    contest.award_all(table);
    settle_times(table);
    if !table.has(role) {
        choose_values(table, contest, holds, settings, report);
    }
    let Some(values) = table.column(role) else { return };
    let (index, unit) = (values.index, unit_of(values, export));
    let looks_back = export.map_or_else(|| fills_days_by_ends(values), |export| is_among(values, export.looking_back));
    if looks_back && !table.has(Role::End) {
        let is_open = |heading: &&mut Heading| heading.role == Role::Start && !heading.is_settled;
        table.headings.iter_mut().filter(is_open).for_each(|heading| heading.role = Role::End);
    }
    table.headings[index].unit = unit;
}

/// Whether the stamps run from 00:15 to midnight, or the like. They fill whole days only if they end their periods.
fn fills_days_by_ends(values: Column) -> bool {
    const FEWEST_ROWS: usize = 24;
    let (table, day) = (values.table, DAY as f64);
    let Some(stamps) = table.column(Role::Start).filter(|column| column.heading().content.is_time()) else {
        return false;
    };
    let clock = |position: usize| {
        let moment = ORDERS.into_iter().find_map(|order| any_moment(stamps.cell(position)?.text, order))?;
        Some(on_own_clock(moment).rem_euclid(day))
    };
    let is_open = !stamps.heading().header.has(Word::Begin)
        && values.heading().header.meaning != Some(Meaning::Sure(Role::Capacity));
    if !is_open || values.heading().has_own_name() || table.rows.len() < FEWEST_ROWS {
        return false;
    }
    let [first, second, last] = [0, 1, table.rows.len() - 1].map(clock);
    last == Some(0.0) && first.zip(second).is_some_and(|(first, second)| first > 0.0 && second == 2.0 * first)
}

/// The header that the user gave for the values, and the option that gives it.
pub fn picked_column<'a>(holds: Holds, settings: &Settings<'a>) -> (Option<&'a str>, Setting) {
    match holds {
        Holds::Price => (settings.price_column, Setting::PRICE_COLUMN),
        _ => (settings.capacity_column, Setting::CAPACITY_COLUMN),
    }
}

/// Decides what a column of days and a column of hours mean, now that the other times are known.
fn settle_times(table: &mut Table) {
    let has_times = table.has(Role::Start) || table.has(Role::End);
    let takes_day = |role| table.day_column(role).is_some_and(|day| day.heading().role == Role::Date);
    let role_of_days = match () {
        () if takes_day(Role::Start) || takes_day(Role::End) => Role::Date,
        () if has_times => Role::Unused,
        () => Role::Start,
    };
    let has_both_ends = table.has(Role::Start) && table.has(Role::End);
    let is_ranged = table.column(Role::Start).is_some_and(|column| column.heading().content == Content::Range);
    // Hours that are numbered from 1 to 24 are named by their ends.
    let counts_from_one = table.column(Role::Start).is_some_and(|column| {
        let has = |hour: &str| {
            (0..table.rows.len()).any(|position| column.cell(position).is_some_and(|cell| cell.text == hour))
        };
        let heading = column.heading();
        heading.header.has(Word::Hour) && heading.content == Content::Number && !has_both_ends && has("24") && !has("0")
    });
    for heading in &mut table.headings {
        match heading.role {
            Role::Date => heading.role = role_of_days,
            Role::Length if has_both_ends || is_ranged => heading.role = Role::Unused,
            Role::Start if counts_from_one && !heading.is_settled => heading.role = Role::End,
            _ => {}
        }
        if heading.role.is_point()
            && heading.header.has(Word::Hour)
            && heading.unit.is_empty()
            && heading.content == Content::Number
        {
            heading.unit = "h".into();
        }
    }
}

/// Whether a column says that it holds prices or carbon intensities.
pub fn is_price(heading: &Heading) -> bool {
    match heading.dimension() {
        Some(Dimension::PricePerEnergy | Dimension::Intensity) => true,
        None | Some(Dimension::Money) => heading.header.has_any(&[Word::Price, Word::Carbon]),
        Some(Dimension::Energy) => heading.header.has(Word::Price),
        _ => false,
    }
}

/// How likely a column is to hold the values; the lower, the likelier.
fn likelihood(column: Column, holds: Holds, settings: &Settings) -> u8 {
    let (heading, meaning) = (column.heading(), meaning(column, settings));
    let (header, dimension) = (&heading.header, heading.dimension());
    let is_power = dimension == Some(Dimension::Power) || dimension.is_none() && header.has(Word::Power);
    let is_energy =
        dimension == Some(Dimension::Energy) || dimension.is_none() && header.has_any(&[Word::Energy, Word::Usage]);
    match holds {
        _ if !heading.content.is_numeric() => 7,
        Holds::Price if is_price(heading) => 0,
        Holds::Price
            if meaning == Some(Meaning::Value) || header.has(Word::Cost) || dimension == Some(Dimension::Money) =>
        {
            1
        }
        Holds::Price => 5 + u8::from(header.has_any(&[Word::Id, Word::Aside, Word::Entity]) || header.has(Word::Time)),
        _ if is_price(heading) || header.has_any(&[Word::Id, Word::Aside, Word::Duration, Word::Cost]) => 6,
        _ if header.has(Word::Capacity) && header.unknown_words == 0 && !header.has(Word::Supply) => 0,
        _ if is_power => 1,
        _ if is_energy => 3,
        _ if matches!(meaning, Some(Meaning::Load | Meaning::Sure(Role::Demand))) => 1,
        _ if meaning == Some(Meaning::Value) => 2,
        _ => 5,
    }
}

/// Gives the values' role to the one column that is likelier than all others, or asks.
fn choose_values(table: &mut Table, contest: &Contest, holds: Holds, settings: &Settings, report: &mut Report) {
    let is_open = |column: &Column| {
        let heading = column.heading();
        let is_dropped = meaning(*column, settings) == Some(Meaning::Sure(Role::Unused));
        let is_claimed = contest.claims.iter().any(|claim| claim.index == column.index);
        heading.role == Role::Unused && heading.content != Content::Empty && !is_claimed && !is_dropped
    };
    let mut open: Vec<(u8, Column)> =
        table.columns().filter(is_open).map(|column| (likelihood(column, holds, settings), column)).collect();
    open.sort_by_key(|&(likelihood, _)| likelihood);
    match open[..] {
        [(first, column), ..] if open.get(1).is_none_or(|second| second.0 > first) => {
            let index = column.index;
            if first > 0 && table.export.is_none() {
                report.warn(format!("{}: {} was read as the {}", table.source, column.name(), holds.name()));
            }
            table.headings[index].role = holds.value_role();
        }
        _ if table.dialect == Dialect::Json && table.rows.is_empty() => {}
        _ => {
            let answers = open
                .iter()
                .filter(|(_, column)| column.heading().content.is_numeric())
                .map(|(_, column)| column.flag_name());
            let message = format!("{}: no column is named as the {}", table.source, holds.name());
            report.offer(message, picked_column(holds, settings).1, answers.collect());
        }
    }
}

/// The unit of the values: their own, completed by columns such as `unit` and `currency`, and by their export.
fn unit_of(values: Column, export: Option<&Export>) -> String {
    let table = values.table;
    let constant = |word: Word| {
        let mut named = table
            .columns()
            .filter(|column| column.heading().header.has(word) && column.heading().content == Content::Text);
        named.find_map(|column| match frequent_values(column, &table.rows)?[..] {
            [only] if Unit::parse(only.trim()).is_some() => Some(only.trim()),
            _ => None,
        })
    };
    let heading = values.heading();
    let own = Some(heading.unit.as_str())
        .filter(|unit| Unit::parse(unit).is_some() || heading.is_settled && !unit.is_empty());
    let unit = own
        .or_else(|| constant(Word::Unit))
        .or_else(|| constant(Word::Currency).filter(|_| heading.role == Role::Price));
    let per = export.and_then(|export| export.entries(values).map(|entry| entry.2).find(|unit| unit.starts_with('/')));
    let dimension = unit.and_then(Unit::parse).map(|unit| unit.dimension);
    match (dimension, per) {
        _ if heading.role != Role::Price => unit.unwrap_or(&heading.unit).into(),
        (Some(Dimension::Money), Some(per)) => format!("{}{per}", unit.unwrap_or_default()),
        (None, Some(per)) if unit.is_none() => per.into(),
        // "Price per kWh" names no currency.
        (Some(Dimension::Energy), _) if heading.header.has_any(&[Word::Price, Word::Cost]) => {
            format!("{}/{}", constant(Word::Currency).unwrap_or_default(), unit.unwrap_or_default())
        }
        _ => unit.unwrap_or(&heading.unit).into(),
    }
}
