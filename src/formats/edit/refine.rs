//! Counts a document in finer units, so that it can hold a value that was typed with more digits.

use std::sync::Arc;

use num_integer::Integer;

use crate::formats::values::power_of_ten;
use crate::formats::{Document, TimeKind, Units};
use crate::model::{Price, Profile, Step, Task};

/// A `task` that is counted in `its` units, in those of `document`. None if a number overflows.
pub fn adopt(document: &mut Document, task: Task, its: &Units) -> Option<Task> {
    let own = &document.units;
    let decimals = own.time.decimals.max(its.time.decimals);
    let own_shift = power_of_ten(decimals - own.time.decimals);
    let its_shift = power_of_ten(decimals - its.time.decimals);
    let origin = i128::from(own.time.origin) * own_shift;
    let old_tick = i128::from(own.time.tick) * own_shift;
    let [release, deadline] = [task.release, task.deadline].map(|time| its.time.value(time) * its_shift - origin);
    let length = i128::from(task.length) * i128::from(its.time.tick) * its_shift;
    let tick = if own.time.kind == TimeKind::Number { 1 } else { old_tick.gcd(&release).gcd(&deadline).gcd(&length) };
    let whole = |value: i128| i64::try_from(value).ok();

    let demand_places = its.demand.decimals.saturating_sub(own.demand.decimals);
    let profit_places = its.profit.decimals.saturating_sub(own.profit.decimals);
    refine(document, whole(old_tick / tick)?, demand_places, profit_places)?;
    let units = &mut document.units;
    units.time.decimals = decimals;
    units.time.origin = whole(origin)?;
    units.time.tick = whole(tick)?;
    let profit = whole(i128::from(task.profit) * i128::from(units.profit_divisor()))?;
    Some(Task {
        release: whole(release / tick)?,
        deadline: whole(deadline / tick)?,
        length: whole(length / tick)?,
        demand: task.demand.checked_mul(10_i64.checked_pow(units.demand.decimals - its.demand.decimals)?)?,
        profit: profit.checked_mul(10_i64.checked_pow(units.profit.decimals - its.profit.decimals)?)?,
    })
}

/// Cuts every tick into `ticks`, and gives demands and profits more decimal places. None if a number overflows.
fn refine(
    Document { instance, units, .. }: &mut Document,
    ticks: i64,
    demand_places: u32,
    profit_places: u32,
) -> Option<()> {
    let demand_factor = 10_i64.checked_pow(demand_places)?;
    let price_factor = 10_i64.checked_pow(profit_places)?;
    // A cost is demand × time × price, and profits are counted in the same unit.
    let cost_factor = if units.price.is_some() { ticks.checked_mul(demand_factor)? } else { 1 };
    let profit_factor = cost_factor.checked_mul(price_factor)?;
    let scaled = |steps: &[Step], factor: i64| -> Option<Vec<Step>> {
        let scale = |&Step { start, end, value }: &Step| {
            Some(Step {
                start: start.checked_mul(ticks)?,
                end: end.checked_mul(ticks)?,
                value: value.checked_mul(factor)?,
            })
        };
        steps.iter().map(scale).collect()
    };

    let instance = Arc::make_mut(instance);
    instance.capacity = Profile::sum_of(scaled(instance.capacity.steps(), demand_factor)?);
    for task in &mut instance.tasks {
        *task = Task {
            release: task.release.checked_mul(ticks)?,
            deadline: task.deadline.checked_mul(ticks)?,
            length: task.length.checked_mul(ticks)?,
            demand: task.demand.checked_mul(demand_factor)?,
            profit: task.profit.checked_mul(profit_factor)?,
        };
    }
    if let (Some(price), Some(price_units)) = (&mut instance.price, &mut units.price) {
        *price = Price::new(scaled(price.steps(), price_factor)?);
        price_units.factor = price_units.factor.checked_mul(price_factor)?;
        price_units.profit_divisor = price_units.profit_divisor.checked_mul(cost_factor)?;
    }
    for offset in &mut units.time.offsets {
        offset.from = offset.from.saturating_mul(ticks);
    }
    units.demand.decimals += demand_places;
    units.profit.decimals += profit_places;
    Some(())
}
