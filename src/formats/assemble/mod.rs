//! From tables with roles to a document: reads the cells, agrees on units, and scales all to integers.

mod amounts;
mod bags;
mod calendar;
mod costs;
mod daily;
mod derived;
mod ids;
mod midnight;
mod normal_form;
mod notes;
mod rows;
mod scale;
mod series;
mod summary;
mod time_forms;
mod time_units;
mod times;
mod windows;

use std::sync::Arc;

pub use ids::unescape;
pub use times::read_moment;

use super::report::Report;
use super::roles::{DemandFrom, LengthFrom, Plan, Tables, refuse_long_rows};
use super::settings::Settings;
use super::table::{Column, Dialect, Kind, Role, Table};
use super::values::{Decimal, Evidence, Mark, Spelling};
use super::{Document, Setting, Units};
use crate::model::{Instance, Profile, Step, Task};
use amounts::Amounts;
use series::Rows;
use time_forms::Timeline;
use times::TimeColumns;

/// The exact values of a column, one a row. None where JSON leaves one out, and all None if there is no column.
pub struct Values<'a> {
    pub column: Option<Column<'a>>,
    pub cells: Vec<Option<Decimal>>,
}

/// What every stage of assembling needs.
pub struct Context<'a, 'r> {
    pub settings: &'a Settings<'a>,
    pub report: &'r mut Report,
}

/// Reads the tables. Under `--skip-bad-rows` it begins again without the rows that it could not read.
pub fn document(tables: &mut Tables, settings: &Settings, report: &mut Report) -> Option<Document> {
    let mut document = None;
    if report.ensure_clean().and_then(|()| rows::keep_period(&mut tables.tasks, settings, report)).is_some() {
        *report = loop {
            let mut attempt = report.clone();
            document = assemble(tables, &mut Context { settings, report: &mut attempt });
            if !settings.skip_bad_rows || !rows::skip_bad(tables, &mut attempt, report) {
                break attempt;
            }
        };
        rows::tell_of_bad(tables, settings, report);
    }
    summary::note_derived(&tables.tasks, document.as_ref(), settings, report);
    let reading = tables.iter().filter_map(|table| summary::line(table, settings, report)).collect();
    document.map(|document| Document { reading, ..document })
}

/// The exact values of all cells that are used, and those derived from them.
struct Cells<'a> {
    times: TimeColumns<'a>,
    demands: Amounts<'a>,
    profits: Amounts<'a>,
    capacities: Amounts<'a>,
    prices: Amounts<'a>,
}

fn assemble<'a>(tables: &'a Tables, context: &mut Context<'a, '_>) -> Option<Document> {
    let table = &tables.tasks;
    let plan = Plan::of(table, context.settings);
    tables.iter().for_each(|table| refuse_long_rows(table, context.report));
    let ids = ids::read(table, context.report);
    let (bags, bag_names) = bags::read(table, context.report);
    let mut required = bags::read_required(table, context.report);
    let Cells { times, mut demands, mut profits, mut capacities, prices } = read_cells(tables, &plan, context)?;
    let (has_capacity, has_price) = (capacities.values.column.is_some(), tables.price.is_some());
    if has_price && !table.has(Role::Profit) && !table.has(Role::Required) {
        required = vec![true; table.rows.len()];
        profits.values.cells.fill(Some(0.into()));
    }

    let Timeline { units: time, windows, capacity, price } =
        time_forms::timeline(times, &capacities.values.cells, context)?;
    let span = windows.span();
    let rows = |values, [starts, ends]: [_; 2]| Rows { values, starts, ends, units: &time, windows: span };
    let capacity = series::periods(rows(&capacities, capacity), context)?;
    let price = series::periods(rows(&prices, price), context)?;
    series::energies_to_powers(&capacity, &mut capacities, demands.unit, &time, context.report)?;
    let is_unit_assumed = has_capacity && demands.unit.is_empty() != capacities.unit.is_empty();
    let demand = amounts::scale_loads(&mut demands, &mut capacities, has_price, context.report);
    let profit = amounts::scale_profits(&mut profits, context.report);
    let (demand, profit) = (demand?, profit?);

    let constants = super::write::Constants {
        capacity: matches!(capacity, series::Series::Constant),
        price: has_price && matches!(price, series::Series::Constant),
    };
    let frame = windows::Frame {
        units: &time,
        capacity: has_capacity.then_some(&capacity),
        price: has_price.then_some(&price),
    };
    let (windows, horizon) = windows::complete(table, &plan, windows, &frame, context)?;
    let amounts = demands.scaled.iter().zip(&profits.scaled);
    let tasks = windows.into_iter().zip(amounts).map(|(task, (&demand, &profit))| Task { demand, profit, ..task });
    let level = |row: usize| capacities.scaled.get(row).map_or(0, |&value| value.max(0));
    let steps = capacity.over(horizon, &time, context.report)?.into_iter().map(|period| period.step(level(period.row)));
    let mut instance = Instance { bags, required, ..Instance::new(Profile::sum_of(steps), tasks.collect()) };
    let priced = price
        .over(horizon, &time, context.report)?
        .into_iter()
        .filter(|period| has_price && prices.values.cells[period.row].is_some());
    let mut price_steps: Vec<Step> = priced.map(|period| period.step(period.row as i64)).collect();
    let mut units = Units { time, demand, profit, price: None };
    normal_form::normalise(&mut instance, &mut price_steps, &mut units);
    if has_price && !table.file.is_empty() {
        costs::set_price(&mut instance, &mut units, &price_steps, &prices, context.report)?;
    }

    let (instance, name) = (Arc::new(instance), table.title.clone());
    let document = Document {
        instance,
        name,
        ids,
        bag_names,
        constants,
        units,
        warnings: Vec::new(),
        reading: Vec::new(),
        columns: Vec::new(),
    };
    notes::add(&document, table, context.report);
    if is_unit_assumed {
        notes::doubt_units(&document, capacities.values.column?, context.report);
    }
    Some(document)
}

fn read_cells<'a>(tables: &'a Tables, plan: &Plan, context: &mut Context<'a, '_>) -> Option<Cells<'a>> {
    let (tasks, steps, price_steps) = (&tables.tasks, tables.capacity.as_ref(), tables.price.as_ref());
    let own = spelling(tasks, true, context);
    // A typed value is not the file's, so it cannot lean on the file's habits.
    let [of_steps, of_prices] = [steps, price_steps].map(|table| {
        table.map_or(own, |table| {
            spelling(table, table.dialect != Dialect::Single || own.mark != Some(Mark::Comma), context)
        })
    });
    if let (Some(_), Some(column)) = (steps, tasks.column(Role::Capacity)) {
        context.report.warn(format!("{}: {} was not used", tasks.source, column.name()));
    }
    let [releases, deadlines, lengths] = derived::read_times(tasks, plan, own, context);
    let [starts, ends] = series::read_times(steps, of_steps, context);
    let [price_starts, price_ends] = series::read_times(price_steps, of_prices, context);
    let mut times = [releases, deadlines, lengths, starts, ends, price_starts, price_ends];
    let mut demands = amounts::read_demands(tasks, own, context);
    let energies = amounts::read(tasks.has(Role::Energy).then_some(tasks), Role::Energy, own, context);
    let profits = amounts::read(Some(tasks), Role::Profit, own, context);
    let holder = steps.or(tasks.has(Role::Capacity).then_some(tasks));
    let capacities = amounts::read(holder, Role::Capacity, of_steps, context);
    let prices = amounts::read(price_steps, Role::Price, of_prices, context);
    if holder.is_none() && !context.settings.capacity_is_optional {
        ask_for_capacity(tasks, context.report);
    }
    context.report.ensure_clean()?;

    calendar::read_serials(&mut times, matches!(plan.length, LengthFrom::Energy | LengthFrom::Stamps(..)));
    calendar::read_bare_hours(&mut times, context);
    calendar::read_hours_of_the_day(&mut times);
    calendar::place_clock_times(&mut times, context);
    calendar::align_zones(&mut times, context);
    derived::vet_lengths(&times, plan, context);
    if plan.length == LengthFrom::Energy {
        derived::lengths_from_energy(&mut times, &energies, &mut demands, context)?;
    } else if plan.demand == DemandFrom::Energy {
        demands = derived::demands_from_energy(&mut times, energies, context)?;
    }
    context.report.ensure_clean().map(|()| Cells { times, demands, profits, capacities, prices })
}

fn ask_for_capacity(tasks: &Table, report: &mut Report) {
    report.capacity_missing = true;
    let message = format!("{}: the capacity is missing: give a number, or a table of time and capacity", tasks.source);
    report.ask(message, Setting::CAPACITY);
}

/// The habits that a table's cells show. The rows that were left out count too, so that a filter changes no reading.
pub fn spelling(table: &Table, trusts_point: bool, context: &mut Context) -> Spelling {
    let mut evidence = Evidence::default();
    for cell in table.rows.iter().chain(&table.left_out).flat_map(|&row| table.grid.cells(row as usize)) {
        let is_value = |role: Role| !matches!(role, Role::Id | Role::Bag | Role::Unused);
        if cell.kind != Kind::Number && table.headings.get(cell.column).is_some_and(|heading| is_value(heading.role)) {
            evidence.observe(cell.text);
        }
    }
    // Semicolons come with decimal commas, and there a point may well mark thousands.
    let found = evidence.spelling(trusts_point && table.dialect != Dialect::Delimited(b';'));
    let (mark, date_order) = (
        context.settings.decimal.or(found.mark),
        context.settings.date_order.or(found.date_order).or(table.date_order),
    );
    let is_local = matches!(table.dialect, Dialect::Workbook | Dialect::Delimited(b'\t'));
    if mark.is_none() && found.trusts_point && evidence.has_doubtful_point && is_local {
        let (source, option) = (&table.source, Setting::DECIMAL.mention());
        context.report.warn(format!("{source}: numbers like 1.234 were read as decimals; if not, use {option}"));
    }
    Spelling { mark, date_order, ..found }
}
