//! In xlsx a time is a number of days, and only its cell's format says so.

use rustc_hash::FxHashMap;

use super::archive::{Archive, Node};

/// Excel itself allows 65,490.
const MOST_FORMATS: usize = 1 << 20;

/// What a number format shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Format {
    pub date: bool,
    pub time: bool,
    /// Hours past 24, as in `[h]:mm`.
    pub elapsed: bool,
    pub fractions_of_seconds: bool,
}

impl Format {
    fn built_in(id: usize) -> Self {
        Self::of(match id {
            14..=17 | 27..=31 | 34..=36 | 50..=58 => "d",
            18..=21 | 32 | 33 | 45 => "h",
            22 => "d h",
            46 => "[h]",
            47 => "s.0",
            _ => "",
        })
    }

    fn of(code: &str) -> Self {
        let (mut shown, mut elapsed) = (String::new(), false);
        let mut characters = code.chars().map(|character| character.to_ascii_lowercase());
        while let Some(character) = characters.next() {
            match character {
                ';' => break,
                '"' => drop(characters.find(|&character| character == '"')),
                '\\' | '_' | '*' => drop(characters.next()),
                '[' => {
                    let inner: String = characters.by_ref().take_while(|&character| character != ']').collect();
                    elapsed |= matches!(&*inner, "h" | "hh" | "m" | "mm" | "s" | "ss");
                }
                _ => shown.push(character),
            }
        }
        // Some programs write a unit into a number's format without quotation marks, as in 0.0 h.
        let is_number = shown.contains("general")
            || shown.replace("s.000", "").replace("s.00", "").replace("s.0", "").contains(['0', '#']);
        let time = elapsed || !is_number && shown.contains(['h', 's']);
        let date = !is_number && (shown.contains(['d', 'y']) || !time && shown.contains('m'));
        Self { date, time, elapsed, fractions_of_seconds: shown.contains("s.0") }
    }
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
                formats.push(custom.get(&id).copied().unwrap_or_else(|| Format::built_in(id)));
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
            assert_eq!(Format::of(code), Format::default(), "{code}");
        }
        let shows = |code| (Format::of(code).date, Format::of(code).time);
        assert_eq!(shows("[$-409]h:mm AM/PM;@"), (false, true));
        assert_eq!(shows("mm:ss.000"), (false, true));
        assert_eq!(shows("[h]:mm"), (false, true));
        assert_eq!(shows("DD.MM.YYYY"), (true, false));
        assert_eq!(shows(r"yyyy\-mm\-dd\ hh:mm"), (true, true));
    }
}
