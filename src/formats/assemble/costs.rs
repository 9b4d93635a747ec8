//! Makes costs and profits whole numbers of one common unit.
//!
//! One unit of the model's demand, during one of its ticks, at a price of one in the last decimal place, costs some
//! fraction of the user's money: 0.1 kW for a minute at 0.01 EUR/MWh is 1/60,000,000 EUR. The model's unit of profit is
//! the largest that divides both this fraction and the profits' last decimal place.

use num_integer::Integer;

use super::amounts::Amounts;
use crate::formats::report::{Report, quote};
use crate::formats::table::{Column, Role};
use crate::formats::values::{Decimal, Rounding, TimeUnit, conversion, cost_unit, has_prefixes, is_unit};
use crate::formats::{PriceUnits, Setting, TimeKind, Units};
use crate::model::{Instance, LARGEST_NUMBER, Price, Step};

/// A price with more decimal places than this is noise.
const MOST_PLACES: u32 = 18;
/// Rounding leaves the largest price at least this many units in its last place.
const COARSEST_PRICE: i128 = 100;

/// A positive fraction in lowest terms.
#[derive(Clone, Copy)]
struct Fraction {
    numerator: i128,
    denominator: i128,
}

impl Fraction {
    fn new(numerator: i128, denominator: i128) -> Self {
        let common = numerator.gcd(&denominator);
        Self { numerator: numerator / common, denominator: denominator / common }
    }

    /// The value times `10^power`, unless that overflows.
    fn shifted(self, power: i32) -> Option<Self> {
        let ten_to = |power: i32| 10_i128.checked_pow(power.max(0) as u32);
        Some(Self::new(self.numerator.checked_mul(ten_to(power)?)?, self.denominator.checked_mul(ten_to(-power)?)?))
    }
}

/// What a price is quoted in.
struct Quotation {
    /// The time for which it is paid. None is one unit of the instance's times.
    period: Option<TimeUnit>,
    /// Demand × periods × price × `10^power` is the cost.
    power: i32,
    /// The unit of that cost.
    label: String,
}

/// Gives the instance its price, and scales its profits to match. The value of each of `steps` is a row of `prices`.
pub fn set_price(
    instance: &mut Instance,
    units: &mut Units,
    steps: &[Step],
    prices: &Amounts,
    report: &mut Report,
) -> Option<()> {
    let source = &prices.values.column?.table.source;
    let Quotation { period, power, label } = quotation(prices.values.column?, prices.unit, units, report)?;
    let Some(periods) = periods_in_a_tick(period, units) else {
        let message = format!("{source}: the price is in {}, but the times name no unit", quote(prices.unit));
        report.ask(message, Setting::TIME_UNIT);
        return None;
    };
    let values: Vec<Decimal> =
        steps.iter().map(|step| prices.values.cells[step.value as usize]).collect::<Option<_>>()?;
    let needed = values.iter().map(|value| value.places()).max().unwrap_or(0);
    let scale_at = |places: u32| {
        let highest = values.iter().map(|value| value.scaled(places, Rounding::Nearest).0.abs()).max().unwrap_or(0);
        let unit_cost = periods.shifted(power - (places + units.demand.decimals + units.time.decimals) as i32)?;
        let scale = Scale::new(unit_cost, units.profit.decimals)?;
        ((places == needed || highest >= COARSEST_PRICE) && scale.holds(instance, highest)).then_some((places, scale))
    };
    let Some((places, scale)) = (0..=needed.min(MOST_PLACES)).rev().find_map(scale_at) else {
        report.fail(format!(
            "{source}: the costs and profits together are beyond the limit of 2^53−1 (9,007,199,254,740,991), once \
             the decimal places of prices, demands and times are counted"
        ));
        return None;
    };
    if places < needed {
        report.warn(format!(
            "{source}: the prices have more digits than the limits hold and were rounded to {places} places"
        ));
    }
    let scaled = |(step, value): (&Step, &Decimal)| Step {
        value: value.scaled(places, Rounding::Nearest).0 as i64 * scale.price_factor,
        ..*step
    };
    instance.price = Some(Price::new(steps.iter().zip(&values).map(scaled)));
    instance.tasks.iter_mut().for_each(|task| task.profit *= scale.profit_factor);
    let mut profit_divisor = scale.profit_factor;
    while profit_divisor % 10 == 0 {
        profit_divisor /= 10;
        units.profit.decimals += 1;
    }
    units.profit.label = label;
    units.price =
        Some(PriceUnits { decimals: places, factor: scale.price_factor, label: prices.unit.into(), profit_divisor });
    Some(())
}

/// What the prices and the profits, each counted in its last decimal place, are multiplied by.
struct Scale {
    price_factor: i64,
    profit_factor: i64,
}

impl Scale {
    fn new(unit_cost: Fraction, profit_decimals: u32) -> Option<Self> {
        let Fraction { numerator, denominator } = unit_cost.shifted(profit_decimals as i32)?;
        let within_limit = |factor: i128| i64::try_from(factor).ok().filter(|&factor| factor <= LARGEST_NUMBER);
        Some(Self { price_factor: within_limit(numerator)?, profit_factor: within_limit(denominator)? })
    }

    /// Whether the total stays within the limit even if every task earns its profit and pays the `highest` price.
    fn holds(&self, instance: &Instance, highest: i128) -> bool {
        let price = highest.saturating_mul(self.price_factor.into());
        let total = instance.tasks.iter().fold(0_i128, |total, task| {
            let cost = (i128::from(task.demand) * i128::from(task.length)).saturating_mul(price);
            total.saturating_add(cost).saturating_add(i128::from(task.profit) * i128::from(self.profit_factor))
        });
        price.max(total) <= LARGEST_NUMBER.into()
    }
}

fn quotation(column: Column, unit: &str, units: &Units, report: &mut Report) -> Option<Quotation> {
    let source = &column.table.source;
    let (demand, profit) = (&units.demand.label, &units.profit.label);
    let subject = format!("{source}: the price is in {}", quote(unit));
    let (money, per) = unit.split_once('/').map_or((unit, ""), |(money, per)| (money.trim(), per.trim()));
    let last_word = per.rsplit(['/', '-', ' ', '·']).next().unwrap_or(per);
    let own = match (cost_unit(unit, demand), TimeUnit::named(last_word)) {
        (Some((power, label)), _) => Quotation { period: Some(TimeUnit::Hour), power, label: label.into() },
        (None, period)
            if per.is_empty() || period.is_some() && !has_prefixes(per.split(['/', '-', ' ', '·']).next()?) =>
        {
            Quotation { period, power: 0, label: money.into() }
        }
        (None, _) => {
            let demands = if is_unit(demand) { format!("are in {}", quote(demand)) } else { "name no unit".into() };
            report.ask(format!("{subject}, which cannot be applied to demands that {demands}"), Setting::COLUMNS);
            return None;
        }
    };
    if per.is_empty() && is_unit(unit) && has_prefixes(demand) && units.time.kind != TimeKind::Number {
        let choice = Setting::COLUMNS.with(&column.choice(Role::Price, &format!("{unit}/MWh")));
        report
            .warn(format!("{subject}, which was taken to be per {demand} and hour; if not, use {choice} or the like"));
    }
    if profit.is_empty() || *profit == own.label {
        return Some(own);
    }
    let power = if own.label.is_empty() { Some(0) } else { conversion(&own.label, profit) };
    if power.is_none() {
        report.ask(
            format!("{subject} and the profits are in {}, which cannot be converted", quote(profit)),
            Setting::COLUMNS,
        );
    }
    Some(Quotation { period: own.period, power: own.power + power?, label: profit.clone() })
}

/// How many of the price's periods a tick lasts, times `10^decimals` of the times.
fn periods_in_a_tick(period: Option<TimeUnit>, units: &Units) -> Option<Fraction> {
    let milliseconds =
        |unit: TimeUnit| Some(unit.convert(1.into(), TimeUnit::Millisecond)?.scaled(0, Rounding::Down).0);
    let (own, period) = match (units.time.kind, period) {
        (TimeKind::Number, None) => return Some(Fraction::new(1, 1)),
        (TimeKind::Number, Some(period)) => (TimeUnit::named(&units.time.label)?, period),
        (_, period) => (TimeUnit::Second, period.unwrap_or(TimeUnit::Hour)),
    };
    Some(Fraction::new(i128::from(units.time.tick) * milliseconds(own)?, milliseconds(period)?))
}
