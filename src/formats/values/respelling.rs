//! The rarer spellings of a date and time, rewritten as the usual ones. All texts here are in lower case.

use super::date::WrittenDate;
use super::small_number;

pub fn in_usual_form(text: String) -> String {
    let text = if text.is_ascii() {
        text
    } else {
        with_half_last(text).replace('ä', "a").replace('é', "e").replace('û', "u")
    };
    if text.contains(':') { with_separators(with_year_before_time(text)) } else { with_separators(with_colons(text)) }
}

/// Unix writes the year last: `thu may 14 21:30:00 2026`.
fn with_year_before_time(text: String) -> String {
    let is_year = |word: &str| word.len() == 4 && small_number(word).is_some();
    let moved = || {
        text.starts_with(|first: char| first.is_ascii_alphabetic()).then_some(())?;
        let (rest, year) = text.rsplit_once(' ').filter(|(_, year)| is_year(year))?;
        let (date, time) = rest.split_at(rest[..rest.find(':')?].rfind(' ')?);
        Some(format!("{date} {year}{time}"))
    };
    moved().unwrap_or(text)
}

/// After a date, `21.30` and `21h30` can only be clock times.
fn with_colons(text: String) -> String {
    let is_clock =
        |word: &str| word.contains(['.', 'h']) && word.split(['.', 'h']).all(|part| small_number(part).is_some());
    match text.rsplit_once(' ') {
        Some((date, time)) if is_clock(time) && WrittenDate::of(date).is_some() => {
            format!("{date} {}", time.replace(['.', 'h'], ":"))
        }
        _ => text,
    }
}

/// Compact stamps in the extended form: `20260504t0930` of calendars, `20260504:0930` of PVGIS, `20260504 09:30`.
fn with_separators(mut text: String) -> String {
    let digits = |text: &str, from: usize, to: usize| text.get(from..to).and_then(small_number).is_some();
    if digits(&text, 0, 8) && matches!(text.get(8..9), Some("t" | ":" | " " | "_" | "-")) && digits(&text, 9, 11) {
        if digits(&text, 11, 15) {
            text.insert(13, ':');
        }
        if digits(&text, 11, 13) {
            text.insert(11, ':');
        }
        text = format!("{}-{}-{} {}", &text[..4], &text[4..6], &text[6..8], &text[9..]);
    }
    text
}

/// Text in which a half of the day is `am` or `pm` after the time. Chinese, Japanese and Korean put it before.
fn with_half_last(text: String) -> String {
    const HALVES: [(&str, &str); 2] = [("am", "上午 早上 凌晨 午前 오전 π.μ. ص"), ("pm", "下午 晚上 午後 오후 μ.μ. م")];
    let mut words = HALVES.iter().flat_map(|&(half, words)| words.split(' ').map(move |word| (half, word)));
    match words.find(|(_, word)| text.contains(word)) {
        // Japanese counts the hours of each half from 0.
        Some((half, word)) => format!("{} {half}", text.replace(word, " ").replace(" 0:", " 12:").trim()),
        None => text,
    }
}
