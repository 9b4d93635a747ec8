//! Demands, capacities and profits, each column in one unit.

use super::scale::{Limit, decimals, integers};
use super::{Context, Values};
use crate::formats::report::{Report, and_others, quote};
use crate::formats::table::{Cell, Dialect, Holds, Kind, Role, Table};
use crate::formats::units::labelled;
use crate::formats::values::{
    Decimal, Dimension, Fault, Rounding, Spelling, Unit, conversion, is_missing, is_unit, quantity,
};
use crate::formats::{AmountUnits, Setting};

/// A value with more decimal places than this is noise.
const MOST_PLACES: u32 = 18;
/// Each decimal place of the demands is one more of every cost.
const MOST_PLACES_WITH_PRICE: u32 = 6;

pub struct Amounts<'a> {
    pub values: Values<'a>,
    pub unit: &'a str,
    /// The values as integers, once they are scaled.
    pub scaled: Vec<i64>,
}

/// The values of a role, each 1 where there is none. In a series, a row without a value has None, and is a gap.
pub fn read<'a>(table: Option<&'a Table>, role: Role, spelling: Spelling, context: &mut Context) -> Amounts<'a> {
    let column = table.and_then(|table| table.column(role));
    let is_series = table.is_some_and(|table| table.holds != Some(Holds::Tasks) && table.dialect != Dialect::Single);
    let has_default = !is_series && (role != Role::Demand || context.settings.demand.is_none());
    let mut values =
        Values { column, cells: vec![has_default.then_some(1.into()); table.map_or(0, |table| table.rows.len())] };
    let Some(column) = column else { return Amounts { values, unit: "", scaled: Vec::new() } };
    let (stated, report) = (column.heading().unit.as_str(), &mut *context.report);
    let (mut unit, mut has_bare, mut has_converted, mut negatives) = (stated, false, false, Vec::new());
    let mut read = |position: usize, cell: Cell<'a>| {
        let exact = (cell.kind == Kind::Number).then(|| Decimal::parse(cell.text)).flatten();
        let (value, own) = exact.map_or_else(|| quantity(amount_in(cell.text), spelling), |value| Ok((value, "")))?;
        if !own.is_empty() && own != unit && !is_unit(own) {
            return Err("is not a number".into());
        }
        unit = if unit.is_empty() { own } else { unit };
        // A price per MWh may be formatted as money.
        let as_money = || conversion(own, unit.split_once('/').filter(|_| role == Role::Price)?.0.trim());
        let power = if own.is_empty() || own == unit { Some(0) } else { conversion(own, unit).or_else(as_money) };
        let power = power.ok_or("is in another kind of unit than the rest of its column")?;
        has_bare |= own.is_empty() && !value.is_zero();
        has_converted |= power != 0;
        if has_bare && has_converted && stated.is_empty() {
            let cause = "is in a column that mixes units, where some cells name none";
            return Err(Fault { cause, setting: Some(Setting::COLUMNS) });
        }
        values.cells[position] = Some(match role {
            Role::Capacity if value.is_negative() => {
                negatives.push(position);
                0.into()
            }
            _ if value.is_negative() && role != Role::Price => return Err("is negative".into()),
            _ => value.shifted(power),
        });
        Ok(())
    };
    if is_series {
        // In a column that bears its role's name, a person has left a blank by mistake.
        let may_be_blank =
            !column.heading().has_own_name() || role == Role::Price && column.table.dialect != Dialect::Json;
        // Without its row, the value before would hold in its place.
        let skips = context.settings.skip_bad_rows;
        let mut skipped = 0;
        column.for_each_row(report, &mut |position| {
            let outcome = match column.filled_cell(position) {
                Some(cell) if is_missing(cell.text.trim()) => Ok(()),
                Some(cell) => read(position, cell),
                None if may_be_blank => Ok(()),
                None => Err("is missing".into()),
            };
            let is_skipped = skips && outcome.is_err_and(|fault| fault.setting.is_none());
            skipped += usize::from(is_skipped);
            if is_skipped { Ok(()) } else { outcome }
        });
        let gaps: Vec<usize> = (0..values.cells.len()).filter(|&position| values.cells[position].is_none()).collect();
        if let Some(&first) = gaps.first().filter(|_| report.ensure_clean().is_some()) {
            let effect = if role == Role::Price { "nothing runs then" } else { "the capacity is 0 then" };
            let skipped = if skipped > 0 {
                format!("; {skipped} of them could not be read and were skipped")
            } else {
                String::new()
            };
            report.warn(format!("{} is a gap, so {effect}{}{skipped}", column.subject(first), and_others(gaps.len())));
        }
        column.table.holds.into_iter().for_each(|holds| report.tally(holds).gaps = skipped);
    } else if has_default {
        column.read(matches!(role, Role::Capacity | Role::Price | Role::Energy), report, &mut read);
    } else {
        column.read_filled(report, &mut read);
    }
    if let Some(&first) = negatives.first() {
        report.warn(format!("{} is negative and counts as 0{}", column.subject(first), and_others(negatives.len())));
    }
    let first = (0..values.cells.len()).find(|&position| column.cell(position).is_some());
    if let Some(first) = first.and_then(|first| values.cells[first]).filter(|_| report.ensure_clean().is_some()) {
        column.explain(labelled(first.text(), unit), report);
    }
    Amounts { values, unit, scaled: Vec::new() }
}

/// A cell's text, or the processors in a list of resources such as `billing=4,cpu=4,mem=8G`.
fn amount_in(text: &str) -> &str {
    let is_list = text.starts_with(char::is_alphabetic);
    is_list.then(|| text.split(',').find_map(|part| part.strip_prefix("cpu="))).flatten().unwrap_or(text.trim())
}

/// The demands, with `--demand` for the tasks that have none.
pub fn read_demands<'a>(table: &'a Table, spelling: Spelling, context: &mut Context<'a, '_>) -> Amounts<'a> {
    let mut demands = read(Some(table), Role::Demand, spelling, context);
    let Some(text) = context.settings.demand else { return demands };
    let typed = quantity(text, Spelling { mark: context.settings.decimal, trusts_point: true, ..Spelling::default() });
    let is_demand = |&(value, unit): &(Decimal, &str)| {
        let is_energy =
            Unit::parse(unit).is_some_and(|unit| unit.dimension == Dimension::Energy) && table.has(Role::Energy);
        !value.is_negative() && (unit.is_empty() || is_unit(unit) && !is_energy)
    };
    let in_column_unit = typed.ok().filter(is_demand).and_then(|(value, unit)| {
        demands.unit = if demands.unit.is_empty() { unit } else { demands.unit };
        Some(value.shifted(if unit.is_empty() { 0 } else { conversion(unit, demands.unit)? }))
    });
    match in_column_unit {
        Some(value) => demands.values.cells.iter_mut().for_each(|cell| *cell = cell.or(Some(value))),
        None => context.report.offer(
            format!("{} is not a demand that fits these tasks", quote(text)),
            Setting::DEMAND,
            vec!["11 kW".into()],
        ),
    }
    demands
}

/// Brings the capacities to the demands' unit, and scales both alike.
pub fn scale_loads(
    demands: &mut Amounts,
    capacities: &mut Amounts,
    has_price: bool,
    report: &mut Report,
) -> Option<AmountUnits> {
    let (own, other) = (demands.unit, capacities.unit);
    if !own.is_empty() && !other.is_empty() && own != other {
        let source = &capacities.values.column?.table.source;
        let clash = format!("{source}: the capacity is in {} and the demands are in {}", quote(other), quote(own));
        match conversion(other, own) {
            Some(0) => {}
            Some(power) => {
                capacities.values.cells.iter_mut().flatten().for_each(|value| *value = value.shifted(power));
                report.warn(format!("{clash}, so the capacity was converted"));
            }
            None => report.ask(format!("{clash}, which cannot be converted"), Setting::COLUMNS),
        }
    }
    let columns = [(&demands.values, Limit::Total), (&capacities.values, Limit::Each)];
    let decimals = decimals(&columns, if has_price { MOST_PLACES_WITH_PRICE } else { MOST_PLACES }, report)?;
    demands.scaled = integers(&mut demands.values, decimals, &|_| Rounding::Up, report);
    capacities.scaled = integers(&mut capacities.values, decimals, &|_| Rounding::Down, report);
    Some(AmountUnits { decimals, label: if own.is_empty() { other } else { own }.into() })
}

pub fn scale_profits(profits: &mut Amounts, report: &mut Report) -> Option<AmountUnits> {
    let decimals = decimals(&[(&profits.values, Limit::Total)], MOST_PLACES, report)?;
    profits.scaled = integers(&mut profits.values, decimals, &|_| Rounding::Nearest, report);
    Some(AmountUnits { decimals, label: profits.unit.into() })
}
