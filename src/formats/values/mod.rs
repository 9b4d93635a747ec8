//! The text of one cell as an exact value: a number, a length of time, a clock time or a date.

mod clock;
mod date;
mod decimal;
mod duration;
mod moment;
mod number;
mod range;
mod respelling;
mod unit;
mod words;

use std::borrow::Cow;

pub use clock::{DAY, offset, time_of_day};
pub use date::{DateOrder, date_text};
pub use decimal::{Decimal, Rounding, decimal_text, power_of_ten};
pub use duration::{TimeUnit, duration};
pub use moment::{Form, Moment, compact_date, epoch, is_time, moment};
pub use number::{Mark, quantity};
pub use range::range;
pub use unit::{Dimension, Unit, conversion, cost_unit, has_prefixes, is_unit};
pub use words::{is_missing, truth};

use super::Setting;

/// Why a cell could not be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What follows the cell's text in a sentence.
    pub cause: &'static str,
    pub setting: Option<Setting>,
}

impl From<&'static str> for Fault {
    fn from(cause: &'static str) -> Self {
        Self { cause, setting: None }
    }
}

/// The habits of a table's author, which settle the cells that could be read in two ways.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spelling {
    pub mark: Option<Mark>,
    /// Whether 1.234 is a decimal when the mark is unknown.
    pub trusts_point: bool,
    pub date_order: Option<DateOrder>,
}

/// What the cells that can be read in only one way show of their author's habits.
#[derive(Default)]
pub struct Evidence {
    marks: Vec<Mark>,
    orders: Vec<DateOrder>,
    /// Whether some cell is like 1.234.
    pub has_doubtful_point: bool,
}

impl Evidence {
    pub fn observe(&mut self, text: &str) {
        // Neither habit shows without one of these, or with a year in front.
        let is_iso = text.as_bytes().get(4) == Some(&b'-') && text.get(..4).and_then(small_number).is_some();
        if is_iso || !text.bytes().any(|byte| matches!(byte, b'.' | b',' | b'/' | b'-')) {
            return;
        }
        match number::shown_mark(text) {
            Ok(Some(mark)) if !self.marks.contains(&mark) => self.marks.push(mark),
            Err(Mark::Point) => self.has_doubtful_point = true,
            _ => {}
        }
        self.orders.extend(moment::shown_order(text).filter(|order| !self.orders.contains(order)));
    }

    /// The habits, where the cells agree on them.
    pub fn spelling(&self, trusts_point: bool) -> Spelling {
        Spelling {
            mark: self.marks.first().copied().filter(|_| self.marks.len() == 1),
            trusts_point: trusts_point && self.marks.len() < 2,
            date_order: self.orders.first().copied().filter(|_| self.orders.len() == 1),
        }
    }
}

/// Text with the full-width letters and digits of East Asian keyboards as ASCII.
fn half_width(text: &str) -> Cow<'_, str> {
    let is_wide = |character: char| ('！'..='～').contains(&character);
    let narrow =
        |character| if is_wide(character) { char::from((u32::from(character) - 0xfee0) as u8) } else { character };
    if text.is_ascii() || !text.contains(is_wide) { text.into() } else { text.chars().map(narrow).collect() }
}

/// The value of at most nine ASCII digits and nothing else.
fn small_number(text: &str) -> Option<i64> {
    let fits = (1..=9).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    fits.then(|| text.bytes().fold(0, |value, digit| value * 10 + i64::from(digit - b'0')))
}
