//! Times of day and offsets from UTC. All texts here are in lower case.

use super::{Decimal, small_number};

/// The seconds of a day.
pub const DAY: i64 = 86_400;

/// The abbreviations that stand for one offset only, with its hours. CST and IST, for example, stand for several.
const ZONES: [(i32, &[&str]); 13] = [
    (0, &["wet"]),
    (1, &["cet", "mez", "west", "bst"]),
    (2, &["cest", "mesz", "eet"]),
    (3, &["eest"]),
    (9, &["jst", "kst"]),
    (10, &["aest"]),
    (11, &["aedt"]),
    (-4, &["edt"]),
    (-5, &["est", "cdt"]),
    (-6, &["mdt"]),
    (-7, &["mst", "pdt"]),
    (-8, &["pst"]),
    (-10, &["hst"]),
];

/// A time of day, with what may follow it.
pub struct Clock {
    pub seconds: Decimal,
    /// Whether it says itself which day it is on, as `04:00 +1d` and `28:00` do.
    pub names_day: bool,
    pub offset: Option<i32>,
}

/// The seconds in `h:mm` or `h:mm:ss.fff`, with any number of hours.
pub fn colon_form(text: &str) -> Option<Decimal> {
    let sixtieths = |text: &str| small_number(text).filter(|&value| text.len() == 2 && value < 60);
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let (seconds, fraction) = seconds.split_once(['.', ',']).unwrap_or((seconds, ""));
    let whole = Decimal::from(small_number(hours)? * 3600 + sixtieths(minutes)? * 60 + sixtieths(seconds)?);
    if fraction.is_empty() {
        return Some(whole);
    }
    fraction.bytes().all(|byte| byte.is_ascii_digit()).then_some(())?;
    Some(whole.plus(Decimal::parse(&format!(".{fraction}"))?))
}

pub fn clock(text: &str) -> Option<Clock> {
    if text.len() == 5
        && text < "24"
        && let Some(seconds) = colon_form(text)
    {
        return Some(Clock { seconds, names_day: false, offset: None });
    }
    let in_digits = |c: char| c.is_ascii_digit() || matches!(c, ':' | '.' | ',');
    let (digits, rest) = text.split_at(text.find(|c| !in_digits(c)).unwrap_or(text.len()));
    let rest = rest.trim_start();
    let hours = small_number(digits.split(':').next()?)?;
    let halves = [("am", 0), ("a.m.", 0), ("pm", 12), ("p.m.", 12)];
    let (seconds, rest) = match halves.iter().find_map(|&(name, add)| Some((rest.strip_prefix(name)?, add))) {
        Some((rest, add)) if (1..=12).contains(&hours) => {
            let seconds = if small_number(digits).is_some() { (hours * 3600).into() } else { colon_form(digits)? };
            (seconds.plus(((hours % 12 + add - hours) * 3600).into()), rest)
        }
        Some(_) => return None,
        None => (colon_form(digits)?, rest.strip_prefix("uhr").or(rest.strip_prefix('h')).unwrap_or(rest)),
    };
    let rest = without_zone_remark(rest.trim());
    let days = rest.strip_prefix('+').and_then(|days| small_number(days.strip_suffix('d')?));
    Some(Clock {
        seconds: seconds.plus((days.unwrap_or(0) * DAY).into()),
        names_day: days.is_some() || hours >= 24 && seconds != DAY.into(),
        offset: if rest.is_empty() || days.is_some() { None } else { Some(zone(rest)?) },
    })
}

/// What follows a time, without brackets. `(CEST)` is a zone; `(CET/CEST)` only says that the clock is local, and
/// after an offset, a remark adds nothing.
fn without_zone_remark(text: &str) -> &str {
    match text.strip_suffix(')').and_then(|text| text.split_once('(')) {
        Some(("", remark)) if remark.contains('/') && remark.split('/').all(|name| zone(name).is_some()) => "",
        Some(("", remark)) => remark,
        Some((before, _)) => before.trim_end(),
        None => text,
    }
}

/// The seconds after midnight of a plain time of day.
pub fn time_of_day(text: &str) -> Option<Decimal> {
    clock(text).filter(|clock| !clock.names_day && clock.offset.is_none()).map(|clock| clock.seconds)
}

/// The seconds ahead of UTC of an [`offset`], or of an abbreviation such as `cest`.
fn zone(text: &str) -> Option<i32> {
    let named = ZONES.iter().find(|(_, names)| names.contains(&text));
    offset(text).or(named.map(|&(hours, _)| hours * 3600))
}

/// The seconds ahead of UTC in `z`, `utc`, `+01:00`, `-0530` or `utc+2`.
pub fn offset(text: &str) -> Option<i32> {
    // A zone's name after the offset, as in +02:00[Europe/Berlin], adds nothing.
    let text = text.split('[').next()?.trim();
    if matches!(text, "z" | "utc" | "gmt") {
        return Some(0);
    }
    // Go and some databases write a zone's name after its offset.
    let is_name = |word: &str| word.bytes().all(|byte| byte.is_ascii_alphabetic());
    let text = text.split_once(' ').filter(|(_, name)| is_name(name)).map_or(text, |(offset, _)| offset);
    let signed = text.strip_prefix("utc").or(text.strip_prefix("gmt")).unwrap_or(text);
    let digits = signed.strip_prefix(['+', '-', '−'])?;
    let compact = digits.split_at_checked(2).filter(|_| digits.len() == 4);
    let (hours, minutes) = digits.split_once(':').or(compact).unwrap_or((digits, "00"));
    let (hours, minutes) = (small_number(hours)?, small_number(minutes)?);
    let seconds = (hours < 24 && minutes < 60).then(|| (hours * 3600 + minutes * 60) as i32)?;
    Some(if signed.starts_with('+') { seconds } else { -seconds })
}
