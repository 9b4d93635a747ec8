//! What the model's integers stand for, and their text in the user's terms.

use serde::{Deserialize, Serialize};

use super::values::{DAY, date_text, decimal_text, power_of_ten};

/// As many significant digits as every binary float holds.
const PRINTED_DIGITS: u32 = 15;

/// The units of a document. The texts that its methods give carry no label, and read back exactly.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Units {
    /// Of times and lengths.
    pub time: TimeUnits,
    /// Of demands and capacities.
    pub demand: AmountUnits,
    /// Of profits, costs and bounds, together with [`profit_divisor`](Self::profit_divisor).
    pub profit: AmountUnits,
    /// None without a price.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price: Option<PriceUnits>,
}

/// The model's price `p` stands for `p / (factor × 10^decimals)`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PriceUnits {
    /// The decimal places.
    pub decimals: u32,
    /// What makes a price count in the model's units of profit, demand and time. It divides every price.
    pub factor: i64,
    /// Such as `EUR/MWh`; empty if none was given.
    pub label: String,
    /// See [`Units::profit_divisor`].
    pub profit_divisor: i64,
}

/// The model's `n` stands for `n / 10^decimals`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct AmountUnits {
    /// The decimal places.
    pub decimals: u32,
    /// Such as `kW`; empty if none was given.
    pub label: String,
}

/// The model's time `t` stands for `(origin + t × tick) / 10^decimals`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TimeUnits {
    /// What that value counts.
    pub kind: TimeKind,
    /// 0 for numbers.
    pub origin: i64,
    /// 1 for numbers.
    pub tick: i64,
    /// The decimal places.
    pub decimals: u32,
    /// In order of time; the first also holds before its start. Empty if the dates had no offsets.
    pub offsets: Vec<Offset>,
    /// The unit of numbers, such as `min`; empty if none was given.
    pub label: String,
}

/// How times were written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum TimeKind {
    /// Plain numbers.
    Number,
    /// Seconds since the first day's midnight.
    Clock,
    /// Seconds since 1970 began: in UTC if there are offsets, otherwise on the user's own clock.
    Date,
}

/// The offset from UTC in which times are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Offset {
    /// The model's time from which it holds.
    pub from: i64,
    /// Seconds ahead of UTC.
    pub seconds: i32,
}

impl Default for TimeUnits {
    fn default() -> Self {
        Self { kind: TimeKind::Number, origin: 0, tick: 1, decimals: 0, offsets: Vec::new(), label: String::new() }
    }
}

impl Units {
    /// `1.5`, `04:00 +1d`, `2026-05-04 09:00` or `2026-03-29T06:00+02:00`.
    pub fn time(&self, time: i64) -> String {
        self.time.text(self.time.value(time), 0)
    }

    /// `1.5` where times are numbers, otherwise with a unit as in `90 min`.
    pub fn length(&self, length: i64) -> String {
        let (value, decimals) = (i128::from(length) * i128::from(self.time.tick), self.time.decimals);
        if self.time.kind == TimeKind::Number {
            return decimal_text(value, decimals);
        }
        let whole = |&(seconds, _): &(i64, &str)| value % (i128::from(seconds) * power_of_ten(decimals)) == 0;
        let larger = [(DAY, "d"), (3600, "h"), (60, "min")].into_iter().find(whole).filter(|_| value != 0);
        let (seconds, symbol) = larger.unwrap_or((1, "s"));
        format!("{} {symbol}", decimal_text(value / i128::from(seconds), decimals))
    }

    /// A demand, load or capacity.
    pub fn demand(&self, demand: i64) -> String {
        decimal_text(demand.into(), self.demand.decimals)
    }

    /// A profit, cost or bound: exact, or to 15 digits where a price makes it a longer fraction.
    pub fn profit(&self, profit: i64) -> String {
        fraction_text(profit, self.profit_divisor(), self.profit.decimals)
    }

    /// The model's profit `n` stands for `n / (profit_divisor × 10^profit.decimals)`. It is 1 without a price.
    /// With one, a minute costs a sixtieth of an hour, which no power of ten can hold.
    pub fn profit_divisor(&self) -> i64 {
        self.price.as_ref().map_or(1, |price| price.profit_divisor)
    }

    /// A price, in the unit that [`price_label`](Self::price_label) names.
    pub fn price(&self, price: i64) -> String {
        self.price.as_ref().map_or_else(|| price.to_string(), |own| fraction_text(price, own.factor, own.decimals))
    }

    /// Such as `EUR/MWh`; empty if none was given.
    pub fn price_label(&self) -> &str {
        self.price.as_ref().map_or("", |price| &price.label)
    }
}

/// `value / (divisor × 10^decimals)`, by long division. A decimal that does not end soon is rounded to 15 digits.
fn fraction_text(value: i64, divisor: i64, mut decimals: u32) -> String {
    let (magnitude, divisor) = (i128::from(value).abs(), i128::from(divisor));
    let (mut digits, mut rest) = (magnitude / divisor, magnitude % divisor);
    while rest != 0 && digits < power_of_ten(PRINTED_DIGITS - 1) {
        digits = digits * 10 + rest * 10 / divisor;
        rest = rest * 10 % divisor;
        decimals += 1;
    }
    digits += i128::from(2 * rest >= divisor);
    decimal_text(digits * i128::from(value.signum()), decimals)
}

impl TimeUnits {
    /// The user's value of `time`, times `10^decimals`.
    pub(super) fn value(&self, time: i64) -> i128 {
        i128::from(self.origin) + i128::from(time) * i128::from(self.tick)
    }

    /// The text of a [`value`](Self::value) that has `finer` more decimal places.
    pub(super) fn text(&self, value: i128, finer: u32) -> String {
        let decimals = self.decimals + finer;
        if self.kind == TimeKind::Number {
            return decimal_text(value, decimals);
        }
        let second = power_of_ten(decimals);
        let day = i128::from(DAY) * second;
        let passed = self.offsets.partition_point(|offset| self.value(offset.from) * power_of_ten(finer) <= value);
        let offset = self.offsets.get(passed.saturating_sub(1)).map(|offset| offset.seconds);
        let local = value + i128::from(offset.unwrap_or(0)) * second;
        let (days, clock) = (local.div_euclid(day), || clock_text(local.rem_euclid(day), decimals));
        match (self.kind, offset) {
            (TimeKind::Clock, _) if local == day => "24:00".into(),
            (TimeKind::Clock, _) if days == 0 => clock(),
            (TimeKind::Clock, _) => format!("{} {days:+}d", clock()),
            (_, None) if self.tick == DAY && self.decimals == 0 && local % day == 0 => date_text(days),
            (_, None) => format!("{} {}", date_text(days), clock()),
            (_, Some(0)) => format!("{}T{}Z", date_text(days), clock()),
            (_, Some(seconds)) => {
                let sign = if seconds < 0 { '-' } else { '+' };
                format!("{}T{}{sign}{}", date_text(days), clock(), clock_text(seconds.abs().into(), 0))
            }
        }
    }
}

/// `09:50`, with seconds only if there are any.
pub(super) fn clock_text(value: i128, decimals: u32) -> String {
    let second = power_of_ten(decimals);
    let (minutes, rest) = (value / (60 * second), value % (60 * second));
    let text = format!("{:02}:{:02}", minutes / 60, minutes % 60);
    let padding = if rest < 10 * second { "0" } else { "" };
    if rest == 0 { text } else { format!("{text}:{padding}{}", decimal_text(rest, decimals)) }
}

/// `text`, followed by its unit if there is one.
pub(super) fn labelled(text: String, label: &str) -> String {
    if label.is_empty() { text } else { format!("{text} {}", super::report::excerpt(label)) }
}
