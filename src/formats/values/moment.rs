//! A point in time, however it is written.

use super::clock::{clock, offset};
use super::date::WrittenDate;
use super::respelling::in_usual_form;
use super::{DateOrder, Decimal, Fault, Rounding, Spelling, TimeUnit, duration, half_width, small_number};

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
    let lower = in_usual_form(half_width(text).trim_start_matches('\'').to_ascii_lowercase());
    let (date, time) = split_time(&lower);
    let (date, time) = if time.is_empty() || is_only_offset(date, time) { split_offset(&lower) } else { (date, time) };
    if let Some(date) = WrittenDate::of(date) {
        let midnight = Decimal::from(date.seconds(spelling.date_order)?);
        if time.is_empty() {
            return Ok(Moment { value: midnight, form: Form::Date { has_time: false } });
        }
        if let Some(offset) = offset(time) {
            return Ok(Moment { value: midnight, form: Form::Date { has_time: false } }.at_offset(Some(offset)));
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

/// How a time is written, whichever order its day and month have.
pub fn form(text: &str) -> Option<Form> {
    let read = |date_order| moment(text, Spelling { date_order, ..Spelling::default() }).ok();
    read(None).or_else(|| read(Some(DateOrder::DayMonthYear))).map(|moment| moment.form)
}

/// Whether text is a date or a clock time.
pub fn is_time(text: &str) -> bool {
    text.len() < 100 && !matches!(form(text), None | Some(Form::Number(_)))
}

/// The instant that a count of seconds, or of their thousandths, millionths or billionths, since 1970 stands for.
/// None unless it is in the years 2000 to 2099, which tells the unit.
pub fn epoch(count: Decimal) -> Option<Moment> {
    const SECONDS: std::ops::Range<i128> = 946_684_800..4_102_444_800;
    let mut candidates = [0, -3, -6, -9].into_iter().map(|power| count.shifted(power));
    let value = candidates.find(|seconds| SECONDS.contains(&seconds.scaled(0, Rounding::Down).0))?;
    Some(Moment { value, form: Form::Instant(0) })
}

/// The date that `20260504`, `202605040930` or `20260504093000` stands for, in the years 1990 to 2099.
pub fn compact_date(digits: &str) -> Option<Moment> {
    let is_compact = matches!(digits.len(), 8 | 12 | 14) && digits.bytes().all(|byte| byte.is_ascii_digit());
    if !is_compact || !("1990".."2100").contains(&&digits[..4]) {
        return None;
    }
    let text = match digits.split_at(8) {
        (date, "") => format!("{}-{}-{}", &date[..4], &date[4..6], &date[6..]),
        (date, time) => format!("{date}t{time}"),
    };
    moment(&text, Spelling::default()).ok()
}

/// The order of day and month, if `text` is a date that can be read in only one.
pub fn shown_order(text: &str) -> Option<DateOrder> {
    let may_show = text.bytes().take(4).any(|byte| !byte.is_ascii_digit()) && text.len() >= 6;
    may_show.then(|| WrittenDate::of(split_time(&text.to_ascii_lowercase()).0)?.shown_order())?
}

/// What stands before the time of day, and the rest.
pub fn split_time(text: &str) -> (&str, &str) {
    let half = || ["am", "pm", "a.m.", "p.m."].iter().find_map(|half| text.strip_suffix(half)).map(str::trim_end);
    let Some(through_hour) = text.split_once(':').map(|(before, _)| before).or_else(half) else { return (text, "") };
    text.split_at(through_hour.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// Whether what looks like a time of day is an offset, as in XML's `2026-05-04+02:00` and `2026-05-04-05:00`.
fn is_only_offset(date: &str, time: &str) -> bool {
    let is_iso = || date.as_bytes().get(4) == Some(&b'-') && time.len() == 5;
    date.ends_with('+') || date.ends_with(" -") || date.ends_with('-') && is_iso()
}

/// A date without a time of day, and the offset after it if there is one.
fn split_offset(text: &str) -> (&str, &str) {
    let sign = text.find('+').or_else(|| text.rfind('-').filter(|_| text.contains(':')));
    let zone = sign.or_else(|| text.strip_suffix('z').map(str::len));
    text.split_at(zone.unwrap_or(text.len()))
}

/// Text without a last remark in brackets, such as `(CET/CEST)`.
pub fn without_remark(text: &str) -> &str {
    text.strip_suffix(')').and_then(|text| text.rsplit_once('(')).map_or(text, |(before, _)| before.trim_end())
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
            "2026/5/14 下午 09:30",
            "2026/5/14 下午9:30:00",
            "2026. 5. 14. 오후 9:30:00",
            "Thu May 14 21:30:00 UTC 2026",
            "14. Mai 2026 um 21:30",
            "14 de mayo de 2026 21:30",
            "14.5.2026 21.30.00",
            "14/05/2026 21h30",
            "20260514:2130",
            "20260514 21:30:00",
            "14.05.2026 21:30 (CET/CEST)",
            "14.05.2026 23:30 (CEST)",
            "2026-05-14 14:30 PDT",
            "Thu May 14 2026 23:30:00 GMT+0200 (Central European Summer Time)",
        ] {
            assert_eq!(seconds(text, None).as_deref(), Ok("1778794200"), "{text}");
        }
        for (text, plain) in
            [("3. März 2026", "2026-03-03"), ("3 déc. 2026", "2026-12-03"), ("3 juil. 2026", "2026-07-03")]
        {
            assert_eq!(seconds(text, None), seconds(plain, None), "{text}");
        }
        for (text, value) in [("12:00 AM", "0"), ("12pm", "43200"), ("04:00 +1d", "100800"), ("0:00:01,5", "1.5")] {
            assert_eq!(seconds(text, None).as_deref(), Ok(value), "{text}");
        }
    }

    #[test]
    fn a_half_of_the_day_may_stand_before_the_time() {
        for (text, plain) in
            [("오전 12:30", "00:30"), ("下午 12:30", "12:30"), ("午後0:30", "12:30"), ("上午 9:00", "09:00")]
        {
            assert_eq!(seconds(text, None), seconds(plain, None), "{text}");
        }
    }

    #[test]
    fn an_offset_after_a_date_is_no_time_of_day() {
        for (text, plain) in [
            ("2026-05-04+02:00", "2026-05-04T00:00+02:00"),
            ("2026-05-04 +02:00", "2026-05-04T00:00+02:00"),
            ("2026-05-04-05:00", "2026-05-04T00:00-05:00"),
            ("2026-05-04 -05:00", "2026-05-04T00:00-05:00"),
            ("2026-05-04Z", "2026-05-04T00:00Z"),
            ("2026-05-04 - 05:00", "2026-05-04 05:00"),
        ] {
            assert_eq!(moment(text, Spelling::default()), moment(plain, Spelling::default()), "{text}");
        }
    }

    #[test]
    fn stamps_of_digits_alone_are_told_by_their_size() {
        let expected = moment("2026-05-14T21:30Z", Spelling::default()).ok();
        for count in ["1778794200", "1778794200000", "1778794200000000000"] {
            assert_eq!(epoch(Decimal::parse(count).unwrap()), expected);
        }
        assert_eq!(epoch(86_400.into()), None);
        assert_eq!(compact_date("202605142130"), moment("2026-05-14 21:30", Spelling::default()).ok());
        assert_eq!(["20261301", "12345678", "2026051"].map(compact_date), [None; 3]);
    }

    #[test]
    fn doubtful_and_impossible_times_are_refused() {
        assert_eq!(seconds("03/04/2026", None).unwrap_err().setting, Some(Setting::DATE_ORDER));
        assert_eq!(seconds("03/04/2026", Some(DateOrder::DayMonthYear)), seconds("2026-04-03", None));
        assert_eq!(seconds("03/04/2026", Some(DateOrder::MonthDayYear)), seconds("2026-03-04", None));
        assert_eq!(seconds("26/04/03", Some(DateOrder::YearMonthDay)), seconds("2026-04-03", None));
        for text in ["2026-02-29", "2026-05-04 25:00", "2026-05-04 09:00 IST", "13:00 pm", "09:60", "09.30", "4 May"] {
            assert_eq!(seconds(text, None).map_err(|fault| fault.setting), Err(None), "{text}");
        }
    }
}
