//! From tables with roles to a document: reads the cells, agrees on units, and scales all to integers.

mod amounts;
mod bags;
mod capacity;
mod costs;
mod ids;
mod midnight;
mod normal_form;
mod notes;
mod scale;
mod time_forms;
mod time_units;
mod times;
mod windows;

use std::sync::Arc;

pub use ids::unescape;
pub use times::read_moment;

use super::report::Report;
use super::settings::Settings;
use super::table::{Column, Dialect, Kind, Role, Table};
use super::values::{Decimal, Evidence, Mark, Spelling};
use super::{Document, Setting, Units};
use crate::model::{Instance, Task};

/// The exact values of a column, one a row. None where JSON leaves one out, and all None if there is no column.
pub struct Values<'a> {
    pub column: Option<Column<'a>>,
    pub cells: Vec<Option<Decimal>>,
}

impl<'a> Values<'a> {
    fn none(table: Option<&'a Table>, role: Role) -> Self {
        let (column, rows) = (table.and_then(|table| table.column(role)), table.map_or(0, |table| table.rows.len()));
        Self { column, cells: vec![None; rows] }
    }
}

/// What every stage of assembling needs.
pub struct Context<'a> {
    pub settings: &'a Settings<'a>,
    pub report: &'a mut Report,
}

pub fn document(
    tasks: &Table,
    steps: Option<&Table>,
    prices: Option<&Table>,
    settings: &Settings,
    report: &mut Report,
) -> Option<Document> {
    let context = &mut Context { settings, report };
    let zero = Table::constant("the options", "0", Kind::Number).ok().map(|mut zero| {
        zero.headings[0].role = Role::Capacity;
        zero
    });
    let steps =
        steps.or(zero.as_ref().filter(|_| settings.capacity_is_optional && tasks.column(Role::Capacity).is_none()));
    let [own, other] = spellings(tasks, steps, context);
    let spellings = [own, other, prices.map_or(own, |prices| spelling(prices, true, context))];
    if let (Some(_), Some(column)) = (steps, tasks.column(Role::Capacity)) {
        context.report.warn(format!("{}: {} was not used", tasks.source, column.name()));
    }
    let holder = steps.or(tasks.column(Role::Capacity).map(|_| tasks));
    let ids = ids::read(tasks, context.report);
    let times = times::read(tasks, steps, prices, spellings, context);
    let mut demands = amounts::read(Some(tasks), Role::Demand, spellings[0], context.report);
    let mut profits = amounts::read(Some(tasks), Role::Profit, spellings[0], context.report);
    let mut capacities = amounts::read(holder, Role::Capacity, spellings[usize::from(steps.is_some())], context.report);
    let mut price_values = amounts::read(prices, Role::Price, spellings[2], context.report);
    let (bags, bag_names) = bags::read(tasks, context.report);
    let mut required = bags::read_required(tasks, context.report);
    if prices.is_some() && tasks.column(Role::Profit).or(tasks.column(Role::Required)).is_none() {
        required = vec![true; tasks.rows.len()];
        profits.values.cells.fill(Some(0.into()));
    }
    if holder.is_none() {
        context.report.capacity_missing = true;
        let message =
            format!("{}: the capacity is missing: give a number, or a table of time and capacity", tasks.source);
        context.report.ask(message, Setting::CAPACITY);
    }
    context.report.ensure_clean()?;

    let is_unit_assumed = demands.unit.is_empty() != capacities.unit.is_empty();
    let demand = amounts::scale_loads(&mut demands, &mut capacities, context.report);
    let profit = amounts::scale_profits(&mut profits, context.report);
    let (demand, profit) = (demand?, profit?);
    let mut timeline = time_forms::timeline(times, &capacities.scaled, context)?;
    let mut capacity = capacity::steps(holder?, &mut timeline, &capacities, context)?;
    let windows = windows::complete(tasks, &mut timeline, &mut capacity, context)?;
    let amounts = demands.scaled.iter().zip(&profits.scaled);
    let task_list = windows.into_iter().zip(amounts).map(|(task, (&demand, &profit))| Task { demand, profit, ..task });
    let mut instance = Instance::new(capacity.profile, task_list.collect());
    let mut units = Units { time: timeline.units.clone(), demand, profit, price: None };
    (instance.bags, instance.required) = (bags, required);
    let mut price_steps = Vec::new();
    if let Some(table) = prices {
        price_values.scaled = (0..table.rows.len() as i64).collect();
        std::mem::swap(&mut timeline.starts, &mut timeline.price_starts);
        std::mem::swap(&mut timeline.ends, &mut timeline.price_ends);
        let series = capacity::steps(table, &mut timeline, &price_values, context)?;
        let windows = instance.tasks.iter().map(|task| (task.release, task.deadline));
        let span =
            windows.reduce(|all, one| (all.0.min(one.0), all.1.max(one.1))).filter(|_| series.constant.is_some());
        price_steps = span.map_or(series.steps, |(start, end)| vec![crate::model::Step { start, end, value: 0 }]);
    }
    normal_form::normalise(&mut instance, &mut price_steps, &mut units);
    if prices.is_some() {
        costs::set_price(&mut instance, &mut units, &price_steps, &price_values, context.report)?;
    }

    let (instance, name) = (Arc::new(instance), tasks.title.clone());
    let document = Document {
        instance,
        name,
        ids,
        bag_names,
        units,
        warnings: Vec::new(),
        reading: Vec::new(),
        columns: Vec::new(),
    };
    notes::add(&document, tasks, is_unit_assumed, context.report);
    Some(document)
}

/// The spelling of each table. A typed capacity is not the file's, so it cannot lean on the file's habits.
fn spellings(tasks: &Table, steps: Option<&Table>, context: &mut Context) -> [Spelling; 2] {
    let own = spelling(tasks, true, context);
    let is_typed = steps.is_some_and(|steps| steps.dialect == Dialect::Single);
    [own, steps.map_or(own, |steps| spelling(steps, !is_typed || own.mark != Some(Mark::Comma), context))]
}

pub fn spelling(table: &Table, trusts_point: bool, context: &mut Context) -> Spelling {
    let mut evidence = Evidence::default();
    for cell in table.rows.iter().flat_map(|&row| table.grid.cells(row as usize)) {
        let is_value = |role: Role| role != Role::Id && role != Role::Unused;
        if cell.kind != Kind::Number && table.headings.get(cell.column).is_some_and(|heading| is_value(heading.role)) {
            evidence.observe(cell.text);
        }
    }
    // Semicolons come with decimal commas, and there a point may well mark thousands.
    let found = evidence.spelling(trusts_point && table.dialect != Dialect::Delimited(b';'));
    let (mark, date_order) =
        (context.settings.decimal.or(found.mark), context.settings.date_order.or(found.date_order));
    let is_local = matches!(table.dialect, Dialect::Workbook | Dialect::Delimited(b'\t'));
    if mark.is_none() && found.trusts_point && evidence.has_doubtful_point && is_local {
        let (source, option) = (&table.source, Setting::DECIMAL.mention());
        context.report.warn(format!("{source}: numbers like 1.234 were read as decimals; if not, use {option}"));
    }
    Spelling { mark, date_order, ..found }
}
