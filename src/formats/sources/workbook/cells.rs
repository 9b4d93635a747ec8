//! A workbook's stored numbers and times, as the text that a user would have typed.

use crate::formats::table::Kind;
use crate::formats::units::clock_text;
use crate::formats::values::{
    DAY, Decimal, Dimension, Form, Rounding, Spelling, TimeUnit, Unit, date_text, duration, is_unit, moment,
};

pub const DAY_MILLISECONDS: i128 = DAY as i128 * 1000;
/// The days from a spreadsheet's day 0 to 1 January 1970.
const DAYS_TO_1970: i128 = 25_569;

/// The unit that a number's format shows beside it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ShownUnit {
    pub text: String,
    /// The number is shown times this power of ten: 2 for a percentage, −3 for watts that are shown as kW.
    pub power: i32,
}

impl ShownUnit {
    pub fn percent() -> Self {
        Self { text: "%".into(), power: 2 }
    }

    /// None if `text` is no unit, but some other label.
    pub fn of(text: &str, power: i32) -> Option<Self> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '(' | ')' | '-' | '+'));
        (is_unit(text) || TimeUnit::named(text).is_some()).then(|| Self { text: text.into(), power })
    }

    pub fn is_currency(&self) -> bool {
        Unit::parse(&self.text).is_some_and(|unit| unit.dimension == Dimension::Money)
    }
}

/// A stored number as the spreadsheet shows it at most: to 15 digits, so that 3 × 3.7 is 11.1.
pub fn number(stored: &str, unit: Option<&ShownUnit>) -> (String, Kind) {
    let Some(value) = Decimal::parse(stored.trim()).map(|value| value.to_significant(15)) else {
        return (stored.into(), Kind::Text);
    };
    let Some(unit) = unit else { return (value.text(), Kind::Number) };
    let value = value.shifted(unit.power);
    // As text, 1.234 could be thousands.
    let fourth_place = if value.places() == 3 { "0" } else { "" };
    (format!("{}{fourth_place} {}", value.text(), unit.text), Kind::Text)
}

/// A time cell as text. It is given in milliseconds from the spreadsheet's day 0; within that year it is no date.
pub fn time(milliseconds: i128, shows_date: bool, shows_time: bool) -> String {
    let (days, rest) = (milliseconds.div_euclid(DAY_MILLISECONDS), milliseconds.rem_euclid(DAY_MILLISECONDS));
    match () {
        () if milliseconds < 0 => format!("-{}", clock_text(-milliseconds, 3)),
        () if !shows_date || days < 366 => clock_text(milliseconds, 3),
        () if !shows_time && rest == 0 => date_text(days - DAYS_TO_1970),
        () => format!("{} {}", date_text(days - DAYS_TO_1970), clock_text(rest, 3)),
    }
}

/// The milliseconds from day 0 of a date, a time of day or a duration in ISO 8601, and whether it has a time.
/// Spreadsheets know no zones, so a `Z` says nothing.
pub fn iso_milliseconds(stored: &str) -> Option<(i128, bool)> {
    let stored = stored.trim().trim_start_matches('T').trim_end_matches('Z');
    let spelling = Spelling { trusts_point: true, ..Spelling::default() };
    if stored.starts_with('P') {
        let (value, unit) = duration(stored, spelling).ok()?;
        return Some((unit?.convert(value, TimeUnit::Millisecond)?.scaled(0, Rounding::Nearest).0, true));
    }
    let moment = moment(stored, spelling).ok()?;
    let milliseconds = moment.value.scaled(3, Rounding::Nearest).0;
    match moment.form {
        Form::Date { has_time } => Some((milliseconds + DAYS_TO_1970 * DAY_MILLISECONDS, has_time)),
        Form::Clock { .. } => Some((milliseconds, true)),
        _ => None,
    }
}
