//! Asks where a table can be read, but the result would be about something else than its author meant.

use super::claims::choices;
use super::filters::{answers, frequent_values};
use super::plan::{DeadlineFrom, DemandFrom, LengthFrom, Plan};
use super::series::is_price;
use crate::formats::Setting;
use crate::formats::report::{Report, quote};
use crate::formats::settings::Settings;
use crate::formats::table::{Column, Content, Header, Heading, Holds, Meaning, Role, Table, Word};
use crate::formats::values::{Dimension, Unit};

/// A session's energy in kWh, or its power in kW, is seldom more than this; in Wh or W it is seldom less.
const MOST_KILOWATTS: f64 = 400.0;

/// `series` are the capacity and the price, as far as they are there.
pub fn about_tasks(table: &mut Table, series: &[&Table], settings: &Settings, report: &mut Report) {
    if table.rows.is_empty() {
        return;
    }
    let plan = Plan::of(table, settings);
    if plan.demand == DemandFrom::Default {
        about_default_demand(table, series, report);
    }
    about_unused_times(table, &plan, report);
    if plan.length == LengthFrom::Energy || plan.demand == DemandFrom::Energy {
        assume_kilowatts(table, Role::Energy, ["kWh", "Wh"], report);
        assume_kilowatts(table, Role::Demand, ["kW", "W"], report);
    }
    if plan.demand == DemandFrom::Energy && settings.demand.is_some() {
        report.warn(format!(
            "{}: the energies and lengths give each task a demand, so --demand was not used",
            table.source
        ));
    }
}

/// The unused columns about which nobody has said anything.
fn unexplained(table: &Table, is_likely: impl Fn(&Heading) -> bool) -> Vec<Column<'_>> {
    let is_open = |heading: &Heading| heading.role == Role::Unused && !heading.is_settled && is_likely(heading);
    table.columns().filter(|column| is_open(column.heading())).collect()
}

fn names(columns: &[Column]) -> String {
    columns.iter().take(4).map(|column| column.name()).collect::<Vec<_>>().join(", ")
}

fn about_default_demand(table: &Table, series: &[&Table], report: &mut Report) {
    let source = &table.source;
    if let Some(energy) = table.column(Role::Energy) {
        let message = format!(
            "{source}: {} is an energy, which alone gives neither a demand nor a length. At what power do the tasks run",
            energy.name()
        );
        return report.offer(message + "?", Setting::DEMAND, vec!["11 kW".into()]);
    }
    let is_energy = |heading: &Heading| {
        heading.dimension() == Some(Dimension::Energy) || heading.header.has_any(&[Word::Energy, Word::Usage])
    };
    let is_load = |heading: &Heading| {
        let is_electric = matches!(heading.dimension(), Some(Dimension::Power | Dimension::Current));
        let is_worded = heading.header.has_any(&[Word::Power, Word::Count, Word::Demand])
            && !heading.header.has_any(&[Word::Time, Word::Aside]);
        heading.content.is_numeric() && !is_price(heading) && (is_electric || is_energy(heading) || is_worded)
    };
    let mut values = series.iter().filter_map(|series| series.column(series.holds?.value_role()));
    let electric = values.find(|column| {
        use Dimension::{Current, Intensity, Power, PricePerEnergy};
        matches!(column.heading().dimension(), Some(Power | Current | PricePerEnergy | Intensity))
    });
    let mut likely = unexplained(table, is_load);
    let cause = match electric {
        _ if !likely.is_empty() => format!("{} would not be used", names(&likely)),
        Some(column) => {
            likely = unexplained(table, |heading| heading.content == Content::Number && heading.unit.is_empty());
            format!("the {} is in units of electricity", column.heading().role.name())
        }
        None => return,
    };
    let message = format!("{source}: no column is named as the demand, so each would be 1, while {cause}");
    if likely.is_empty() {
        return report.offer(message, Setting::DEMAND, vec!["11 kW".into()]);
    }
    let answers = likely
        .iter()
        .map(|column| column.choice(if is_energy(column.heading()) { Role::Energy } else { Role::Demand }, ""));
    report.offer(
        format!("{message}. For one demand for all, use {}", Setting::DEMAND.with("1")),
        Setting::COLUMNS,
        answers.collect(),
    );
}

fn about_unused_times(table: &Table, plan: &Plan, report: &mut Report) {
    let has_no_windows = plan.release.is_none() && plan.deadline == DeadlineFrom::Default;
    let dates = unexplained(table, |heading| match heading.content {
        Content::Clock => {
            !heading.header.has_any(&[Word::Duration, Word::Aside, Word::Count, Word::Total])
                && !heading.has_time_unit()
        }
        Content::Serial => heading.header.has_any(&[Word::Time, Word::Date]),
        Content::Number => {
            has_no_windows && heading.header.has(Word::Time) && !heading.header.has_any(&[Word::Aside, Word::Count])
        }
        content => content.is_dated(),
    });
    let defaults = [(Role::Release, plan.release.is_none()), (Role::Deadline, plan.deadline == DeadlineFrom::Default)];
    for (role, _) in defaults.into_iter().filter(|&(_, is_default)| is_default && !dates.is_empty()) {
        let mut answers: Vec<String> = dates.iter().map(|column| column.choice(role, "")).collect();
        if role == Role::Deadline {
            answers.reverse();
        }
        answers.extend(dates.first().filter(|_| dates.len() == 1).map(|column| column.choice(Role::Unused, "")));
        let message = format!(
            "{}: no column is named as the {}, while the times in {} would not be used",
            table.source,
            role.name(),
            names(&dates)
        );
        report.offer(message, Setting::COLUMNS, answers);
    }
    let clocks: Vec<Column> =
        dates.iter().copied().filter(|column| column.heading().content == Content::Clock).collect();
    for role in [Role::Release, Role::Deadline].into_iter().filter(|_| !clocks.is_empty()) {
        let lacks_clock = |days: &Column| {
            days.heading().content == Content::Date && !days.heading().has_own_name() && !days.heading().is_settled
        };
        if let Some(days) = table.column(role).filter(lacks_clock) {
            let answers = clocks.iter().map(|column| column.choice(role, "")).chain([days.choice(role, "")]);
            let message = format!(
                "{}: {} names only days, while the clock times in {} would not be used",
                table.source,
                days.name(),
                names(&clocks)
            );
            report.offer(message, Setting::COLUMNS, answers.collect());
        }
    }
    let durations = unexplained(table, |heading| {
        let is_timed = heading.content == Content::Duration
            || heading.has_time_unit()
            || heading.content == Content::Clock && dates.is_empty();
        is_timed && !heading.header.has_any(&[Word::Aside, Word::Count, Word::Plug, Word::Begin, Word::End])
    });
    if plan.length == LengthFrom::Window && !durations.is_empty() {
        let answers =
            durations.iter().flat_map(|column| [Role::Length, Role::Unused].map(|role| column.choice(role, "")));
        let message = format!(
            "{}: no column is named as the length, so each task would fill its window, while {} would not be used",
            table.source,
            names(&durations)
        );
        report.offer(message, Setting::COLUMNS, answers.collect());
    }
}

/// An energy or a power without a unit is in the first of `units` where its values are of that size.
fn assume_kilowatts(table: &mut Table, role: Role, units: [&str; 2], report: &mut Report) {
    let Some(column) = table.column(role).filter(|column| column.heading().dimension().is_none()) else { return };
    let subject = format!("{}: {} names no unit", table.source, column.name());
    let (large, all) = column
        .sampled_numbers()
        .fold((0, 0), |(large, all), value| (large + usize::from(value > MOST_KILOWATTS), all + 1));
    if 4 * large > all {
        return report.offer(
            subject,
            Setting::COLUMNS,
            units.iter().rev().map(|unit| column.choice(role, unit)).collect(),
        );
    }
    report.warn(format!(
        "{subject} and was taken to be in {}; if not, use {}",
        units[0],
        Setting::COLUMNS.with(&column.choice(role, units[1]))
    ));
    let index = column.index;
    table.headings[index].unit = units[0].into();
}

pub fn about_series(table: &Table, settings: &Settings, report: &mut Report) {
    let Some(values) = table.holds.and_then(|holds| table.column(holds.value_role())) else { return };
    let is_label = |column: &Column| {
        let heading = column.heading();
        let names_series = heading.header.has_any(&[Word::Entity, Word::Unit, Word::Currency]);
        let is_name = heading.content == Content::Text || heading.content.is_numeric() && heading.header.has(Word::Id);
        heading.role == Role::Unused && !heading.is_settled && names_series && is_name
    };
    let mut is_priced = is_price(values.heading());
    for column in table.columns().filter(is_label) {
        match frequent_values(column, &table.rows).as_deref() {
            Some([only]) => {
                is_priced |= values.heading().header.meaning.is_none()
                    && values.heading().unit.is_empty()
                    && Header::parse(only).has_any(&[Word::Price, Word::Carbon])
            }
            Some([_, _, ..]) => return ask_which_series(column, report),
            _ => {}
        }
    }
    about_dimension(values, is_priced, settings, report);
}

pub fn ask_which_series(column: Column, report: &mut Report) {
    let message = format!("{}: it holds several series, which {} tells apart", column.table.source, column.name());
    report.offer(message, Setting::FILTERS, answers(column));
}

/// Asks about values that measure something else than their series needs.
fn about_dimension(values: Column, is_priced: bool, settings: &Settings, report: &mut Report) {
    use Dimension::{Current, Energy, Money, Other, Percent, Power};
    let (heading, holds) = (values.heading(), values.table.holds);
    let is_chosen = choices(values, settings).any(|choice| choice.role.is_some() || choice.unit.is_some());
    let is_named = heading.header.meaning == Some(Meaning::Sure(heading.role));
    let dimension = heading.dimension();
    let what = match (holds, dimension) {
        (Some(Holds::Capacity), Some(rate @ (Dimension::PricePerEnergy | Dimension::Intensity))) => rate.name(),
        (Some(Holds::Capacity), _) if is_chosen || is_named => return,
        (Some(Holds::Capacity), _) if is_priced => "a price or a carbon intensity",
        (Some(Holds::Capacity), None) if heading.header.has(Word::Irradiance) => "an irradiance",
        (Some(Holds::Capacity), Some(other @ (Money | Other))) => other.name(),
        (Some(Holds::Price), Some(other @ (Power | Energy | Current | Percent | Other))) if !is_chosen => other.name(),
        _ => return,
    };
    let unit =
        if Unit::parse(&heading.unit).is_some() { format!(", in {}", quote(&heading.unit)) } else { String::new() };
    let is_rate = holds == Some(Holds::Capacity) && (is_priced || dimension == Some(Money));
    let hint = if is_rate { ". To pay it, give the file as --price" } else { "" };
    let message =
        format!("{}: {} holds {what}{unit}, and no {}{hint}", values.table.source, values.name(), heading.role.name());
    let likely_unit = if holds == Some(Holds::Price) {
        "ct/kWh"
    } else if is_rate {
        "kW"
    } else {
        "W"
    };
    report.offer(
        format!("{message}. If it is one after all, name its unit"),
        Setting::COLUMNS,
        vec![values.choice(heading.role, likely_unit)],
    );
}
