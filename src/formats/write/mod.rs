//! Instances and results as text, in the user's own units. Users' text stays text in every format.

mod csv;
mod json;
mod lp;
mod result;

pub use csv::{is_whole_number, needs_apostrophe};
pub use json::Constants;
pub use json::{list, string};
pub use result::RecurseFacts;

use super::values::{Decimal, Rounding, decimal_text, power_of_ten};
use crate::model::Ratio;

/// A task table and a capacity table in one file, for the page to offer as a start.
#[cfg(any(target_arch = "wasm32", test, feature = "unstable-internals"))]
pub const TEMPLATE_CSV: &str = include_str!("template.csv");

/// The exact value of a decimal such as `0.5`, or of a fraction such as `4/3`. None if it is negative.
pub fn parse_ratio(text: &str) -> Option<Ratio> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let (above, below) = (Decimal::parse(above.trim())?, Decimal::parse(below.trim())?);
    let places = above.places().max(below.places());
    let whole = |value: Decimal| i64::try_from(value.scaled(places, Rounding::Down).0).ok();
    let (numerator, denominator) = (whole(above)?, whole(below)?);
    (numerator >= 0 && denominator > 0).then(|| Ratio::new(numerator, denominator))
}

/// A ratio as a decimal, rounded up to six places.
pub fn ratio_text(ratio: Ratio) -> String {
    let scaled = -(-i128::from(ratio.numerator) * power_of_ten(6)).div_euclid(ratio.denominator.into());
    decimal_text(scaled, 6)
}
