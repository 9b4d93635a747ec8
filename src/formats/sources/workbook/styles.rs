//! Number formats. In xlsx, only a cell's format says that its number is a time, a percentage, or in some unit.

use rustc_hash::FxHashMap;

use super::archive::{Archive, Node};
use super::cells::ShownUnit;

/// Excel itself allows 65,490.
const MOST_FORMATS: usize = 1 << 20;

/// What a number format shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Format {
    pub date: bool,
    pub time: bool,
    /// Hours past 24, as in `[h]:mm`.
    pub elapsed: bool,
    pub fractions_of_seconds: bool,
    pub unit: Option<ShownUnit>,
}

impl Format {
    fn built_in(id: usize) -> Self {
        Self::of(match id {
            9 | 10 | 67 | 68 => "0%",
            14..=17 | 27..=31 | 34..=36 | 50..=58 | 71..=74 | 81 => "d",
            18..=21 | 32 | 33 | 45 | 75 | 76 | 78 => "h",
            22 | 77 => "d h",
            46 | 79 => "[h]",
            47 | 80 => "s.0",
            _ => "",
        })
    }

    fn of(code: &str) -> Self {
        let Section { pattern, label, elapsed } = Section::first_of(code);
        let lower = pattern.to_ascii_lowercase();
        let fractions_of_seconds = lower.contains("s.0");
        // Some programs write a unit into a number's format without quotation marks, as in 0.0 h.
        let without_fractions = lower.replace("s.000", "").replace("s.00", "").replace("s.0", "");
        let is_number = !elapsed && (lower.contains("general") || without_fractions.contains(['0', '#', '?']));
        let time = !is_number && lower.contains(['h', 's']);
        let date = !is_number && (lower.contains(['d', 'y']) || !time && lower.contains('m'));
        let unit = is_number.then(|| unit(&pattern, &label)).flatten();
        Self { date, time, elapsed, fractions_of_seconds, unit }
    }
}

/// The part of a format code that is for positive numbers.
#[derive(Default)]
struct Section {
    /// What is not quoted or escaped. `[h]`, `[m]` and `[s]` stand in it as `s`.
    pattern: String,
    /// The text that is shown as it stands, with the currency of `[$€-407]`.
    label: String,
    elapsed: bool,
}

impl Section {
    fn first_of(code: &str) -> Self {
        let (mut section, mut characters) = (Self::default(), code.chars());
        while let Some(character) = characters.next() {
            match character {
                ';' => break,
                '"' => section.label.extend(characters.by_ref().take_while(|&character| character != '"')),
                '\\' => section.label.extend(characters.next()),
                '_' | '*' => drop(characters.next()),
                '[' => {
                    let inner: String = characters.by_ref().take_while(|&character| character != ']').collect();
                    if let Some(currency) = inner.strip_prefix('$') {
                        section.label.extend(currency.split('-').next());
                    } else if matches!(&*inner.to_ascii_lowercase(), "h" | "hh" | "m" | "mm" | "s" | "ss") {
                        section.elapsed = true;
                        section.pattern.push('s');
                    }
                }
                _ => section.pattern.push(character),
            }
        }
        section
    }
}

/// The unit that a number is shown in. Each comma after the last digit divides the number by 1000.
fn unit(pattern: &str, label: &str) -> Option<ShownUnit> {
    if pattern.contains('%') {
        return Some(ShownUnit::percent());
    }
    let pattern = pattern.replace("General", "0");
    let (first, last) = (pattern.find(['0', '#', '?'])?, pattern.rfind(['0', '#', '?'])?);
    let after = pattern[last + 1..].trim_start_matches(',');
    let thousands = pattern.len() - (last + 1) - after.len();
    ShownUnit::of(&[&pattern[..first], label, after].concat(), -3 * thousands.min(6) as i32)
}

/// The format of each cell style.
pub fn formats(archive: &mut Archive, part: &str) -> Result<Vec<Format>, String> {
    let (mut custom, mut formats, mut section) = (FxHashMap::default(), Vec::new(), "");
    archive.walk(part, &mut |node| {
        match (node, section) {
            (Node::Open("numFmts", _), _) => section = "numFmts",
            (Node::Open("cellXfs", _), _) => section = "cellXfs",
            (Node::Close("numFmts" | "cellXfs"), _) => section = "",
            (Node::Open("numFmt", format), "numFmts") if custom.len() < MOST_FORMATS => {
                custom.extend(format.count("numFmtId").zip(format.get("formatCode").map(|code| Format::of(&code))));
            }
            (Node::Open("xf", style), "cellXfs") if formats.len() < MOST_FORMATS => {
                let id = style.count("numFmtId").unwrap_or(0);
                formats.push(custom.get(&id).cloned().unwrap_or_else(|| Format::built_in(id)));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(formats)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_in_labels_and_colours_make_no_date() {
        for code in ["General", "0.00", r#"0 "min""#, r"0\ \h", "[Red]#,##0", "0.0 h", "0.00E+00", "[$$-409]0", "@"] {
            assert_eq!(Format { unit: None, ..Format::of(code) }, Format::default(), "{code}");
        }
        let shows = |code| (Format::of(code).date, Format::of(code).time);
        assert_eq!(shows("[$-409]h:mm AM/PM;@"), (false, true));
        assert_eq!(shows("mm:ss.000"), (false, true));
        assert_eq!(shows("[h]:mm"), (false, true));
        assert_eq!(shows("DD.MM.YYYY"), (true, false));
        assert_eq!(shows(r"yyyy\-mm\-dd\ hh:mm"), (true, true));
    }

    #[test]
    fn a_format_may_show_a_unit() {
        let unit = |code| Format::of(code).unit.map(|unit| (unit.text, unit.power));
        for (code, text, power) in [
            ("0.0%", "%", 2),
            (r#"0"%""#, "%", 0),
            (r#"0" W""#, "W", 0),
            (r"0.0\ \k\W", "kW", 0),
            (r#"General\ "min""#, "min", 0),
            ("0.0 h", "h", 0),
            (r#"#,##0.0," kW""#, "kW", -3),
            (r"#,##0.00\ [$€-407];[Red]\-#,##0.00", "€", 0),
            (r#"_("$"* #,##0.00_);_("$"* \(#,##0.00\)"#, "$", 0),
        ] {
            assert_eq!(unit(code), Some((text.into(), power)), "{code}");
        }
        assert_eq!(["0.00", r#""No. "0"#, "0.00E+00", "#,##0,", r#"h:mm" h""#].map(unit), [const { None }; 5]);
    }
}
