//! Demands, capacities and profits, each column in one unit.

use super::Values;
use super::scale::{Limit, decimals, integers};
use crate::formats::report::{Report, and_others, quote};
use crate::formats::table::{Kind, Role, Table};
use crate::formats::units::labelled;
use crate::formats::values::{Decimal, Fault, Rounding, Spelling, conversion, is_unit, quantity};
use crate::formats::{AmountUnits, Setting};

/// A value with more decimal places than this is noise.
const MOST_PLACES: u32 = 18;

pub struct Amounts<'a> {
    pub values: Values<'a>,
    pub unit: &'a str,
    /// The values as integers, once they are scaled.
    pub scaled: Vec<i64>,
}

pub fn read<'a>(table: Option<&'a Table>, role: Role, spelling: Spelling, report: &mut Report) -> Amounts<'a> {
    let mut values = Values::none(table, role);
    values.cells.fill(Some(1.into()));
    let Some(column) = values.column else { return Amounts { values, unit: "", scaled: Vec::new() } };
    let stated = column.heading().unit.as_str();
    let (mut unit, mut has_bare, mut has_converted, mut negatives) = (stated, false, false, Vec::new());
    column.read(matches!(role, Role::Capacity | Role::Price), report, &mut |position, cell| {
        let exact = (cell.kind == Kind::Number).then(|| Decimal::parse(cell.text)).flatten();
        let (value, own) = exact.map_or_else(|| quantity(cell.text.trim(), spelling), |value| Ok((value, "")))?;
        if !own.is_empty() && own != unit && !is_unit(own) {
            return Err("is not a number".into());
        }
        unit = if unit.is_empty() { own } else { unit };
        let power = if own.is_empty() || own == unit { Some(0) } else { conversion(own, unit) };
        let power = power.ok_or("is in another kind of unit than the rest of its column")?;
        (has_bare, has_converted) = (has_bare || own.is_empty() && !value.is_zero(), has_converted || power != 0);
        if has_bare && has_converted && stated.is_empty() {
            let cause = "is in a column that mixes units, where some cells name none";
            return Err(Fault { cause, setting: Some(Setting::COLUMNS) });
        }
        values.cells[position] =
            Some(if value.is_negative() && role != Role::Price { 0.into() } else { value.shifted(power) });
        match role {
            _ if !value.is_negative() => {}
            Role::Price => {}
            Role::Capacity => negatives.push(position),
            _ => return Err("is negative".into()),
        }
        Ok(())
    });
    if let Some(&first) = negatives.first() {
        report.warn(format!("{} is negative and counts as 0{}", column.subject(first), and_others(negatives.len())));
    }
    let first = (0..values.cells.len()).find(|&position| column.cell(position).is_some());
    if let Some(first) = first.and_then(|first| values.cells[first]).filter(|_| report.ensure_clean().is_some()) {
        column.explain(labelled(first.text(), unit), report);
    }
    Amounts { values, unit, scaled: Vec::new() }
}

/// Brings the capacities to the demands' unit, and scales both alike.
pub fn scale_loads(demands: &mut Amounts, capacities: &mut Amounts, report: &mut Report) -> Option<AmountUnits> {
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
    let decimals = decimals(&columns, MOST_PLACES, report)?;
    demands.scaled = integers(&mut demands.values, decimals, &|_| Rounding::Up, report);
    capacities.scaled = integers(&mut capacities.values, decimals, &|_| Rounding::Down, report);
    Some(AmountUnits { decimals, label: if own.is_empty() { other } else { own }.into() })
}

pub fn scale_profits(profits: &mut Amounts, report: &mut Report) -> Option<AmountUnits> {
    let decimals = decimals(&[(&profits.values, Limit::Total)], MOST_PLACES, report)?;
    profits.scaled = integers(&mut profits.values, decimals, &|_| Rounding::Nearest, report);
    Some(AmountUnits { decimals, label: profits.unit.into() })
}
