//! Two times in one cell: `22:00-06:00`, `04.05.2026 08:00 - 09:00 (CET/CEST)`, `2026-05-04T08:00Z/2026-05-04T09:00Z`.

use super::moment::{Form, form, split_time, without_remark};
use super::small_number;

/// A longer text is no range, and is not searched for one.
const LONGEST: usize = 120;
const SEPARATORS: [&str; 9] = [" - ", "–", "—", " to ", " bis ", " à ", "~", "/", "-"];

/// The start and the end of a range, each as a text that [`moment`](super::moment()) reads.
///
/// An end without a date takes that of the start, so it may come out before the start, as in `2026-05-04 23:00 - 00:00`.
pub fn range(text: &str) -> Option<[String; 2]> {
    // Otherwise `08:00 -05:00` after a date would be a range, and not a time with its offset.
    let is_one_time = !text.contains(" - ") && matches!(form(text), Some(Form::Date { .. } | Form::Instant(_)));
    if text.len() > LONGEST || is_one_time {
        return None;
    }
    let mut splits = SEPARATORS.iter().flat_map(|separator| text.match_indices(separator));
    splits.find_map(|(at, separator)| ends(text[..at].trim(), text[at + separator.len()..].trim()))
}

fn ends(start: &str, end: &str) -> Option<[String; 2]> {
    if let (Some(from), Some(to)) = (small_number(start), small_number(end)) {
        // Markets name an hour as in 08 - 09.
        let is_hour = start.len() == 2 && end.len() == 2 && from < 24 && (from + 1) % 24 == to % 24;
        return is_hour.then(|| [start, end].map(|hour| format!("{hour}:00")));
    }
    // A zone after the end holds for the start too.
    let zone = if start.ends_with(')') { "" } else { &end[without_remark(end).len()..] };
    let start = format!("{start}{zone}");
    let end = match (form(&start)?, form(without_remark(end))?) {
        (Form::Number(_), _) | (_, Form::Number(_)) => return None,
        (Form::Clock { .. }, Form::Clock { .. }) => end.into(),
        (Form::Clock { .. }, _) | (Form::Date { has_time: false }, Form::Clock { .. }) => return None,
        (_, Form::Clock { .. }) => format!("{}{end}", split_time(&start).0),
        _ => end.into(),
    };
    Some([start, end])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_split_into_two_times() {
        for (text, start, end) in [
            ("22:00-06:00", "22:00", "06:00"),
            ("23\u{a0}-\u{a0}00", "23:00", "00:00"),
            ("9 am to 5 pm", "9 am", "5 pm"),
            ("04.05.2026 08:00 - 04.05.2026 09:00 (UTC)", "04.05.2026 08:00 (UTC)", "04.05.2026 09:00 (UTC)"),
            ("03/04/2026 08:00:00 - 03/04/2026 09:00:00", "03/04/2026 08:00:00", "03/04/2026 09:00:00"),
            ("2026-05-04 08:00 - 09:00", "2026-05-04 08:00", "2026-05-04 09:00"),
            ("2026-05-04T08:00-05:00/2026-05-04T09:00-05:00", "2026-05-04T08:00-05:00", "2026-05-04T09:00-05:00"),
            ("2026-05-04 – 2026-05-06", "2026-05-04", "2026-05-06"),
        ] {
            assert_eq!(range(text), Some([start.into(), end.into()]), "{text}");
        }
        for text in
            ["2026-05-04", "2026-05-04T08:00-05:00", "2026-05-04 - 08:00", "1-02:00:00", "3-4", "a - b", "5/4/26"]
        {
            assert_eq!(range(text), None, "{text}");
        }
    }
}
