//! Calendar dates: `2026-05-04`, `4.5.2026`, `5/4/26`, `Mon, 4 May 2026`. All texts here are in lower case.

use jiff::SignedDuration;
use jiff::civil::Date;

use super::{DAY, Fault, Setting, small_number};

const EPOCH: Date = Date::constant(1970, 1, 1);
/// The names of each month in English, German, French, Spanish, Dutch and the Nordic languages, without accents.
const MONTHS: &str = "january/januari/janvier/enero february/februari/fevrier/febrero march/marz/mrz/mars/marzo/maart/mrt/marts \
                      april/avril/abril may/mai/mayo/mei/maj june/juni/juin/junio july/juli/juillet/julio \
                      augusti/augustus/aout/agosto september/septembre/septiembre october/oktober/octobre/octubre \
                      november/novembre/noviembre december/dezember/decembre/diciembre/desember";
const FILLERS: &str = "monday tuesday wednesday thursday friday saturday sunday";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    DayMonthYear,
    MonthDayYear,
    YearMonthDay,
}

impl DateOrder {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "dmy" => Some(Self::DayMonthYear),
            "mdy" => Some(Self::MonthDayYear),
            "ymd" => Some(Self::YearMonthDay),
            _ => None,
        }
    }
}

/// The three fields of a date, in the order written.
pub struct WrittenDate {
    fields: [i64; 3],
    /// The order, where the way of writing fixes it.
    fixed: Option<DateOrder>,
    has_dots: bool,
    has_short_year: bool,
}

impl WrittenDate {
    pub fn of(text: &str) -> Option<Self> {
        let named = |names: &str, word: &str| {
            let is_name = word.len() > 2 && word.as_bytes()[0].is_ascii_alphabetic();
            is_name.then(|| names.split(' ').position(|names| names.split('/').any(|name| name.starts_with(word))))?
        };
        let is_field = |word: &&str| {
            !matches!(*word, "" | "t" | "at" | "of" | "de" | "um" | "kl") && named(FILLERS, word).is_none()
        };
        let mut words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(is_field);
        let (words, None) = ([words.next()?, words.next()?, words.next()?], words.next()) else { return None };
        let (mut fields, mut month_at) = ([0; 3], None);
        for (index, word) in words.iter().enumerate() {
            let ordinal = || ["st", "nd", "rd", "th", "t"].iter().find_map(|end| small_number(word.strip_suffix(end)?));
            fields[index] = match small_number(word).or_else(ordinal) {
                Some(value) => value,
                None if month_at.replace(index).is_none() => named(MONTHS, word)? as i64 + 1,
                None => return None,
            };
        }
        let is_year = |word: &str| word.bytes().filter(u8::is_ascii_digit).count() == 4;
        let fixed = match month_at {
            Some(2) => return None,
            Some(0) => Some(DateOrder::MonthDayYear),
            _ if is_year(words[0]) => Some(DateOrder::YearMonthDay),
            Some(_) => Some(DateOrder::DayMonthYear),
            None => None,
        };
        let has_short_year = !is_year(words[0]) && !is_year(words[2]);
        let is_plausible = !has_short_year || words[2].trim_end_matches('t').len() == 2;
        is_plausible.then(|| Self { fields, fixed, has_dots: text.contains('.'), has_short_year })
    }

    /// The order that the numbers show, as 13/04/2026 does.
    pub fn shown_order(&self) -> Option<DateOrder> {
        match self.fields {
            _ if self.fixed.is_some() => None,
            [13..=31, ..=12, _] => Some(DateOrder::DayMonthYear),
            [..=12, 13..=31, _] => Some(DateOrder::MonthDayYear),
            _ => None,
        }
    }

    /// The seconds from 1970 to the day's start. `habit` is the order of the table's other dates.
    pub fn seconds(&self, habit: Option<DateOrder>) -> Result<i64, Fault> {
        let [first, second, third] = self.fields;
        let habit = habit.filter(|&order| order != DateOrder::YearMonthDay || self.has_short_year);
        let is_plain = self.has_dots || first == second || first.min(second) > 12;
        let order = self.fixed.or(habit).or(self.shown_order()).or(is_plain.then_some(DateOrder::DayMonthYear));
        let (year, month, day) = match order {
            Some(DateOrder::DayMonthYear) => (third, second, first),
            Some(DateOrder::MonthDayYear) => (third, first, second),
            Some(DateOrder::YearMonthDay) => (first, second, third),
            None => {
                return Err(Fault {
                    cause: "could have the day or the month first",
                    setting: Some(Setting::DATE_ORDER),
                });
            }
        };
        let century = if !self.has_short_year {
            0
        } else if year < 69 {
            2000
        } else {
            1900
        };
        let date = || Date::new((year + century).try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok();
        Ok(date().ok_or("is not a day of the calendar")?.duration_since(EPOCH).as_secs())
    }
}

/// The date that is `days` after 1 January 1970.
pub fn date_text(days: i128) -> String {
    let seconds = i64::try_from(days).ok().and_then(|days| days.checked_mul(DAY));
    match seconds.and_then(|seconds| EPOCH.checked_add(SignedDuration::from_secs(seconds)).ok()) {
        Some(date) => format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day()),
        None => format!("1970-01-01 {days:+}d"),
    }
}
