//! Time zones: fixed offsets, and the few zones with summer time in which prices and meters are published.

use jiff::tz::{AmbiguousOffset, TimeZone};

use super::values::offset;

/// Each zone's rule in the POSIX form, as it has stood since 2007, and its names.
const RULES: [(&str, &str); 7] = [
    ("CET-1CEST,M3.5.0,M10.5.0/3", "cet cet/cest cest mez mez/mesz"),
    ("GMT0BST,M3.5.0/1,M10.5.0", "wet wet/west gmt/bst uk"),
    ("EET-2EEST,M3.5.0/3,M10.5.0/4", "eet eet/eest"),
    ("EST5EDT,M3.2.0,M11.1.0", "et est/edt eastern"),
    ("CST6CDT,M3.2.0,M11.1.0", "ct cst/cdt central"),
    ("MST7MDT,M3.2.0,M11.1.0", "mt mst/mdt mountain"),
    ("PST8PDT,M3.2.0,M11.1.0", "pt pst/pdt pacific"),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Zone {
    /// Seconds ahead of UTC.
    Fixed(i32),
    Changing(TimeZone),
}

impl Zone {
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let rule = RULES.iter().find(|(_, names)| names.split(' ').any(|own| own == name));
        rule.and_then(|(rule, _)| TimeZone::posix(rule).ok())
            .map(Self::Changing)
            .or_else(|| offset(&name).map(Self::Fixed))
    }

    /// The seconds ahead of UTC when its clocks first show `local`, and when they last do. The two differ in the hour
    /// that comes twice. `local` counts seconds since 1970 on those clocks.
    pub fn offsets(&self, local: i64) -> [i32; 2] {
        let zone = match self {
            Self::Fixed(seconds) => return [*seconds; 2],
            Self::Changing(zone) => zone,
        };
        let shown = TimeZone::UTC.to_datetime(jiff::Timestamp::from_second(local).unwrap_or_default());
        match zone.to_ambiguous_timestamp(shown).offset() {
            AmbiguousOffset::Unambiguous { offset } | AmbiguousOffset::Gap { before: offset, .. } => {
                [offset.seconds(); 2]
            }
            AmbiguousOffset::Fold { before, after } => [before.seconds(), after.seconds()],
        }
    }

    /// Whether its clocks change between two times that they show.
    pub fn changes_between(&self, first: i64, last: i64) -> bool {
        const SHORTEST_SEASON: i64 = 120 * 86_400;
        last - first > SHORTEST_SEASON || self.offsets(first)[0] != self.offsets(last)[1]
    }

    /// The name of a known zone whose clocks show `local` twice.
    pub fn repeating(local: i64) -> Option<&'static str> {
        let mut names = RULES.iter().filter_map(|(_, names)| names.split(' ').next());
        names.find(|name| Self::named(name).map(|zone| zone.offsets(local)).is_some_and(|[first, last]| first != last))
    }
}
