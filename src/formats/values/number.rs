//! Numbers as people write them: `3,7`, `1 234.5`, `€1.200,50`, `11 kW`.

use std::borrow::Cow;

use super::unit::is_currency;
use super::{Decimal, Fault, Setting, Spelling, half_width};

const NOT_A_NUMBER: &str = "is not a number";
const GROUP_SEPARATORS: [char; 7] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'];

/// The character before the decimal places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "point" | "dot" | "." => Some(Self::Point),
            "comma" | "," => Some(Self::Comma),
            _ => None,
        }
    }

    fn character(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// A number, and whatever stands before or after it as its unit.
pub fn quantity(text: &str, spelling: Spelling) -> Result<(Decimal, &str), Fault> {
    let (digits, unit) = text
        .split_once(' ')
        .filter(|(_, unit)| unit.bytes().all(|byte| byte.is_ascii_alphabetic()))
        .unwrap_or((text, ""));
    if is_plain(digits)
        && let Some(value) = Decimal::parse(digits)
    {
        return Ok((value, unit));
    }
    if let Cow::Owned(narrow) = half_width(text) {
        let (value, unit) = quantity(&narrow, spelling)?;
        return Ok((value, text.rfind(unit).map(|at| &text[at..][..unit.len()]).ok_or(NOT_A_NUMBER)?));
    }
    let Some(parts) = Parts::of(text) else { return accounting(text, spelling) };
    let mark = match (parts.mark(), spelling.mark) {
        (Ok(shown), _) => shown.unwrap_or(Mark::Point),
        (Err(_), Some(mark)) => mark,
        (Err(Mark::Point), None) if spelling.trusts_point => Mark::Point,
        (Err(_), None) => {
            return Err(Fault { cause: "could be a decimal or thousands", setting: Some(Setting::DECIMAL) });
        }
    };
    Ok((parts.value(mark).ok_or(NOT_A_NUMBER)?, parts.unit))
}

/// Accounting formats show a negative number in brackets, as in `($3.50)`, and 0 as a dash.
fn accounting(text: &str, spelling: Spelling) -> Result<(Decimal, &str), Fault> {
    let inner = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    match inner.filter(|inner| !inner.contains(['(', '-', '−'])) {
        Some(inner) => quantity(inner, spelling).map(|(value, unit)| (value.times((-1).into()), unit)),
        None => accounting_dash(text).ok_or(NOT_A_NUMBER.into()),
    }
}

/// The 0 of a dash beside the currency: `$-`, `- €`, `$ -??`.
fn accounting_dash(text: &str) -> Option<(Decimal, &str)> {
    let (before, after) = text.split_once(['-', '–', '—'])?;
    match (before.trim(), after.trim_start_matches('?').trim()) {
        ("", currency) | (currency, "") if is_currency(currency) => Some((0.into(), currency)),
        _ => None,
    }
}

/// Whether text is digits, with a point that cannot mark thousands or with none.
fn is_plain(text: &str) -> bool {
    let points = text.bytes().try_fold(0, |points, byte| match byte {
        b'0'..=b'9' => Some(points),
        b'.' => Some(points + 1),
        _ => None,
    });
    points == Some(0) || points == Some(1) && text.bytes().nth_back(3) != Some(b'.')
}

/// The decimal mark that `text` shows. The error is the mark in a text that reads both ways.
pub fn shown_mark(text: &str) -> Result<Option<Mark>, Mark> {
    if is_plain(text) {
        return Ok(text.contains('.').then_some(Mark::Point));
    }
    let is_one_number = |parts: &Parts| !parts.unit.contains(|c: char| c.is_ascii_digit());
    let Some(parts) = Parts::of(text).filter(is_one_number) else { return Ok(None) };
    Ok(parts.mark()?.filter(|&mark| parts.value(mark).is_some()))
}

struct Parts<'a> {
    negative: bool,
    /// Digits, marks and separators.
    body: &'a str,
    exponent: &'a str,
    unit: &'a str,
}

impl<'a> Parts<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let text = text.strip_prefix('\'').unwrap_or(text);
        let (before, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit() || c == '.' || c == ',')?);
        let currency = before.trim_matches(|c: char| matches!(c, '-' | '−' | '+') || c.is_whitespace());
        let in_body = |c: char| c.is_ascii_digit() || c == '.' || c == ',' || GROUP_SEPARATORS.contains(&c);
        let (body, rest) = rest.split_at(rest.find(|c| !in_body(c)).unwrap_or(rest.len()));
        let power = rest.strip_prefix(['e', 'E']).map(|power| power.strip_prefix(['+', '-']).unwrap_or(power));
        let power = power.filter(|power| power.starts_with(|c: char| c.is_ascii_digit()));
        let after = power.map_or(rest, |power| power.trim_start_matches(|c: char| c.is_ascii_digit()));
        let unit = match (currency, after.trim()) {
            ("", unit) => unit,
            (currency, "") if is_currency(currency) => currency,
            _ => return None,
        };
        let signs = before.matches(['-', '−', '+']).count();
        let (negative, exponent) = (before.contains(['-', '−']), &rest[..rest.len() - after.len()]);
        (signs < 2 && !unit.starts_with([':', '-', '/'])).then_some(Self {
            negative,
            body: body.trim(),
            exponent,
            unit,
        })
    }

    fn mark(&self) -> Result<Option<Mark>, Mark> {
        let Some(last) = self.body.rfind(['.', ',']) else { return Ok(None) };
        let (whole, fraction) = (&self.body[..last], &self.body[last + 1..]);
        let mark = if self.body.as_bytes()[last] == b'.' { Mark::Point } else { Mark::Comma };
        let is_group = (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3;
        match () {
            () if whole.contains(mark.character()) => Ok(Some(mark.other())),
            () if is_group && self.exponent.is_empty() => Err(mark),
            () => Ok(Some(mark)),
        }
    }

    fn value(&self, mark: Mark) -> Option<Decimal> {
        let (whole, fraction) = self.body.split_once(mark.character()).unwrap_or((self.body, ""));
        let mut plain = String::with_capacity(self.body.len() + 8);
        plain.extend(self.negative.then_some('-'));
        let mut groups = whole.split(|c| c == mark.other().character() || GROUP_SEPARATORS.contains(&c)).peekable();
        let first = groups.next()?;
        if groups.peek().is_some() && (!(1..=3).contains(&first.len()) || first.starts_with('0')) {
            return None;
        }
        plain.push_str(first);
        while let Some(group) = groups.next() {
            // India writes 12,34,567.
            (group.len() == 3 || group.len() == 2 && groups.peek().is_some()).then(|| plain.push_str(group))?;
        }
        plain.extend([".", fraction, self.exponent]);
        Decimal::parse(&plain)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, mark: Option<Mark>) -> Result<String, Fault> {
        quantity(text, Spelling { mark, ..Spelling::default() }).map(|(value, unit)| value.text() + unit)
    }

    #[test]
    fn numbers_that_read_one_way_need_no_help() {
        for (text, value) in [
            ("3,7", "3.7"),
            ("0,125", "0.125"),
            ("1234,567", "1234.567"),
            ("1.234.567", "1234567"),
            ("1.234,5", "1234.5"),
            ("12,34,567.5", "1234567.5"),
            ("1\u{202f}234,500", "1234.5"),
            ("1'234", "1234"),
            ("−2", "-2"),
            ("1,5E+03", "1500"),
            ("-$1,200.50", "-1200.5$"),
            ("5 EUR", "5EUR"),
            ("$-", "0$"),
            ("($3.50)", "-3.5$"),
            ("-   €", "0€"),
            ("$ 3.50", "3.5$"),
            ("3.7kW", "3.7kW"),
            ("３．７ kW", "3.7kW"),
        ] {
            assert_eq!(read(text, None).as_deref(), Ok(value), "{text}");
        }
        for text in ["1 2", "1,23,4", "03.04.2026", "--1", "a1", "1,2.3", ".", "1:30", "1/2", "5-", "0,123,456"] {
            assert_eq!(read(text, None), Err(NOT_A_NUMBER.into()), "{text}");
        }
    }

    #[test]
    fn three_places_need_the_mark() {
        assert_eq!(read("1,234", None).unwrap_err().setting, Some(Setting::DECIMAL));
        assert_eq!(read("1,234", Some(Mark::Comma)).unwrap(), "1.234");
        assert_eq!(read("1,234", Some(Mark::Point)).unwrap(), "1234");
        assert_eq!(read("1.234", Some(Mark::Comma)).unwrap(), "1234");
    }
}
