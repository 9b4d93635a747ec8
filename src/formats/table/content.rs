//! What kind of values a column holds, judged by a sample of its cells.

use super::{Cell, Kind};
use crate::formats::values::{
    self, DAY, DateOrder, Decimal, Dimension, Form, Mark, Moment, Rounding, Spelling, TimeUnit, Unit, is_missing,
};

/// The kind of most of a column's cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Content {
    /// Nothing, or only words such as `null`.
    #[default]
    Empty,
    Text,
    Number,
    /// Numbers with a unit.
    Amount(Dimension),
    /// Numbers that may stand for dates: seconds since 1970, or `202605040930`.
    Serial,
    Duration,
    /// `01:30`, which may also be a duration.
    Clock,
    /// Dates without a time of day, or all at midnight.
    Date,
    /// Dates with a time of day.
    Stamp,
    /// Two times in one cell.
    Range,
}

impl Content {
    pub fn of(cells: &[Cell]) -> Self {
        let mut counts: Vec<(Self, usize)> = Vec::new();
        for kind in cells.iter().map(|&cell| Self::of_cell(cell)).filter(|&kind| kind != Self::Empty) {
            match counts.iter_mut().find(|(own, _)| *own == kind) {
                Some((_, count)) => *count += 1,
                None => counts.push((kind, 1)),
            }
        }
        let has = |kind: Self| counts.iter().any(|&(own, _)| own == kind);
        match counts.iter().max_by_key(|&&(kind, count)| (count, kind != Self::Text)) {
            Some((Self::Date, _)) if has(Self::Stamp) => Self::Stamp,
            Some((Self::Clock, _)) if has(Self::Duration) => Self::Duration,
            Some((Self::Serial, most)) if has(Self::Number) && 10 * most < 9 * cells.len() => Self::Number,
            Some(&(kind, _)) => kind,
            None => Self::Empty,
        }
    }

    fn of_cell(cell: Cell) -> Self {
        let text = cell.text.trim();
        if is_missing(text) {
            return Self::Empty;
        }
        if cell.kind == Kind::Other || !text.contains(char::is_numeric) {
            return Self::Text;
        }
        match values::quantity(text, lenient(DateOrder::DayMonthYear)) {
            Ok((value, "")) if serial(value).is_some() => return Self::Serial,
            Ok((_, "")) => return Self::Number,
            Ok((_, unit)) if TimeUnit::named(unit).is_none() => {
                if let Some(unit) = Unit::parse(unit) {
                    return Self::Amount(unit.dimension);
                }
            }
            _ => {}
        }
        if values::range(text).is_some() {
            return Self::Range;
        }
        let Some(Moment { value, form }) = ORDERS.into_iter().find_map(|order| any_moment(text, order)) else {
            return Self::Text;
        };
        let is_midnight = |ahead: i64| (approximate(value) + ahead as f64) % DAY as f64 == 0.0;
        match form {
            Form::Number(_) => Self::Duration,
            Form::Clock { .. } => Self::Clock,
            Form::Date { .. } if is_midnight(0) => Self::Date,
            Form::Instant(minutes) if is_midnight(i64::from(minutes) * 60) => Self::Date,
            Form::Date { .. } | Form::Instant(_) => Self::Stamp,
        }
    }

    pub fn is_dated(self) -> bool {
        matches!(self, Self::Date | Self::Stamp | Self::Range)
    }

    /// Whether the cells can be points in time other than plain numbers.
    pub fn is_time(self) -> bool {
        self.is_dated() || matches!(self, Self::Clock | Self::Serial)
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Amount(_) | Self::Serial)
    }
}

/// The orders in which a date is tried, while the table's own is not known.
pub const ORDERS: [DateOrder; 2] = [DateOrder::DayMonthYear, DateOrder::MonthDayYear];

/// A spelling under which no cell is ambiguous. It serves for judging a column, never for reading it.
fn lenient(order: DateOrder) -> Spelling {
    Spelling { mark: Some(Mark::Point), trusts_point: true, date_order: Some(order) }
}

/// A cell as a time or a length, if it can be one with dates in this order.
pub fn any_moment(text: &str, order: DateOrder) -> Option<Moment> {
    values::moment(text.trim(), lenient(order)).ok()
}

/// The date that a number stands for, if it can be one.
pub fn serial(number: Decimal) -> Option<Moment> {
    values::epoch(number).or_else(|| values::compact_date(&number.text()))
}

/// A value to six decimal places, for judging and comparing.
pub fn approximate(value: Decimal) -> f64 {
    value.scaled(6, Rounding::Nearest).0 as f64 / 1e6
}

/// Seconds since 1970 on the clock on which a time was written.
pub fn on_own_clock(moment: Moment) -> f64 {
    approximate(moment.value) + if let Form::Instant(minutes) = moment.form { f64::from(minutes) * 60.0 } else { 0.0 }
}
