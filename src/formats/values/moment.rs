//! A point in time, however it is written.

use super::clock::clock;
use super::date::WrittenDate;
use super::{DateOrder, Decimal, Fault, Spelling, TimeUnit, duration, half_width, small_number};

const NOT_A_TIME: &str = "is not a time, such as 12, 09:30 or 2026-05-04 09:30";

/// How a time is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A number, in its own unit if it names one.
    Number(Option<TimeUnit>),
    /// Seconds after midnight.
    Clock { names_day: bool },
    /// Seconds since 1970 on the user's clock.
    Date { has_time: bool },
    /// Seconds since 1970 in UTC, written this many minutes ahead of it.
    Instant(i16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    pub value: Decimal,
    pub form: Form,
}

impl Moment {
    /// A date on a clock that is `offset` seconds ahead of UTC. Anything else stays as it is.
    pub fn at_offset(self, offset: Option<i32>) -> Self {
        let (Form::Date { .. }, Some(offset)) = (self.form, offset) else { return self };
        Self { value: self.value.plus((-i64::from(offset)).into()), form: Form::Instant((offset / 60) as i16) }
    }
}

pub fn moment(text: &str, spelling: Spelling) -> Result<Moment, Fault> {
    if let Some(value) = small_number(text) {
        return Ok(Moment { value: value.into(), form: Form::Number(None) });
    }
    let lower = with_separators(half_width(text).trim_start_matches('\'').to_ascii_lowercase());
    let (date, time) = split(&lower);
    if let Some(date) = WrittenDate::of(date) {
        let midnight = Decimal::from(date.seconds(spelling.date_order)?);
        if time.is_empty() {
            return Ok(Moment { value: midnight, form: Form::Date { has_time: false } });
        }
        let cause = "has a time of day or a zone that cannot be read; write it as in 09:30 or 09:30+01:00";
        let clock = clock(time).filter(|clock| !clock.names_day).ok_or(cause)?;
        let local = Moment { value: midnight.plus(clock.seconds), form: Form::Date { has_time: true } };
        return Ok(local.at_offset(clock.offset));
    }
    if let Some(clock) = clock(&lower).filter(|clock| clock.offset.is_none()) {
        return Ok(Moment { value: clock.seconds, form: Form::Clock { names_day: clock.names_day } });
    }
    if let [b'0', b'0'..=b'9', b'.', b'0'..=b'5', b'0'..=b'9'] = text.as_bytes() {
        return Err("could be a decimal or a clock time; write it as in 9.5 or 09:30".into());
    }
    let (value, unit) = duration(text, spelling).map_err(|fault| fault.setting.map_or(NOT_A_TIME.into(), |_| fault))?;
    Ok(Moment { value, form: Form::Number(unit) })
}

/// The order of day and month, if `text` is a date that can be read in only one.
pub fn shown_order(text: &str) -> Option<DateOrder> {
    let may_show = text.bytes().take(4).any(|byte| !byte.is_ascii_digit()) && text.len() >= 6;
    may_show.then(|| WrittenDate::of(split(&text.to_ascii_lowercase()).0)?.shown_order())?
}

/// What stands before the time of day, and the rest.
fn split(text: &str) -> (&str, &str) {
    let half = || ["am", "pm", "a.m.", "p.m."].iter().find_map(|half| text.strip_suffix(half)).map(str::trim_end);
    let Some(through_hour) = text.split_once(':').map(|(before, _)| before).or_else(half) else { return (text, "") };
    text.split_at(through_hour.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// ISO 8601's basic form `20260504t0930`, as calendars export it, in the extended form.
fn with_separators(mut text: String) -> String {
    let digits = |from: usize, to: usize| text.get(from..to).and_then(small_number).is_some();
    if digits(0, 8) && text.get(8..9) == Some("t") && digits(9, 13) {
        let separators = [(13, ':'), (11, ':'), (6, '-'), (4, '-')];
        let skipped = usize::from(!digits(13, 15));
        separators[skipped..].iter().for_each(|&(index, separator)| text.insert(index, separator));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::Setting;

    fn seconds(text: &str, date_order: Option<DateOrder>) -> Result<String, Fault> {
        moment(text, Spelling { date_order, ..Spelling::default() }).map(|moment| moment.value.text())
    }

    #[test]
    fn one_moment_has_many_spellings() {
        for text in [
            "2026-05-14 21:30",
            "2026-05-14T21:30:00.000",
            "2026/5/14 9:30 PM",
            "14.05.2026, 21:30 Uhr",
            "14/05/26 21:30",
            "5/14/2026 9:30:00\u{202f}p.m.",
            "Thu, 14 May 2026 21:30:00 GMT",
            "May 14th, 2026 at 9:30pm",
            "14-May-26 21:30",
            "20260514T213000Z",
            "2026-05-14T23:30+02:00[Europe/Berlin]",
            "2026-05-14 16:00 -0530",
            "2026年5月14日 21:30",
        ] {
            assert_eq!(seconds(text, None).as_deref(), Ok("1778794200"), "{text}");
        }
        for (text, value) in [("12:00 AM", "0"), ("12pm", "43200"), ("04:00 +1d", "100800"), ("0:00:01,5", "1.5")] {
            assert_eq!(seconds(text, None).as_deref(), Ok(value), "{text}");
        }
    }

    #[test]
    fn doubtful_and_impossible_times_are_refused() {
        assert_eq!(seconds("03/04/2026", None).unwrap_err().setting, Some(Setting::DATE_ORDER));
        assert_eq!(seconds("03/04/2026", Some(DateOrder::DayMonthYear)), seconds("2026-04-03", None));
        assert_eq!(seconds("03/04/2026", Some(DateOrder::MonthDayYear)), seconds("2026-03-04", None));
        assert_eq!(seconds("26/04/03", Some(DateOrder::YearMonthDay)), seconds("2026-04-03", None));
        for text in ["2026-02-29", "2026-05-04 25:00", "2026-05-04 09:00 CEST", "13:00 pm", "09:60", "09.30", "4 May"] {
            assert_eq!(seconds(text, None).map_err(|fault| fault.setting), Err(None), "{text}");
        }
    }
}
