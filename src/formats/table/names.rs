//! The names that people give their columns, and the units that they put beside them.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Holds;
use crate::formats::values::{TimeUnit, is_unit};

/// What a column holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Role {
    /// A task's name.
    Id,
    /// The start of a task's window.
    Release,
    /// The end of a task's window.
    Deadline,
    /// How long a task runs.
    Length,
    /// How much of the capacity a task takes.
    Demand,
    /// What a task earns.
    Profit,
    /// When a capacity step begins.
    Start,
    /// When a capacity step ends. Without it, a step holds until the next.
    End,
    /// The capacity.
    Capacity,
    /// What a unit of demand pays for a unit of time.
    Price,
    /// The name shared by tasks of which at most one runs.
    Bag,
    /// Whether a task must run.
    Required,
    /// The day of the row's clock times.
    Date,
    /// Nothing that is read.
    #[default]
    Unused,
}

use Role::*;

impl Role {
    /// The roles that a column of such a table can have.
    pub(super) fn of(holds: Holds) -> &'static [Self] {
        match holds {
            Holds::Tasks => &[Id, Release, Deadline, Length, Demand, Profit, Bag, Required, Date, Capacity, Unused],
            Holds::Price => &[Start, End, Price, Date, Unused],
            Holds::Capacity => &[Start, End, Capacity, Date, Unused],
            Holds::Schedule => &[Id, Start, End, Unused],
        }
    }

    /// Its name in files and options.
    pub fn name(self) -> &'static str {
        [
            "id", "release", "deadline", "length", "demand", "profit", "start", "end", "capacity", "price", "bag",
            "required", "date", "unused",
        ][self as usize]
    }
}

impl FromStr for Role {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let all =
            [Id, Release, Deadline, Length, Demand, Profit, Start, End, Capacity, Price, Bag, Required, Date, Unused];
        let text = text.trim().to_ascii_lowercase();
        let role = all.into_iter().find(|role| role.name() == text).or((text == "time").then_some(Start));
        role.ok_or_else(|| format!("the role must be one of {}", all.map(Self::name).join(", ")))
    }
}

/// What a header says by itself. Some names mean one thing among tasks and another in a capacity table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Sure(Role),
    /// An id, unless another column is one.
    Name,
    /// When a meter was read.
    Time,
    /// A demand or a capacity.
    Load,
    /// A profit or a capacity.
    Value,
    /// A demand in knapsack problems, a profit in scheduling.
    Weight,
}

const NAMES: [(Meaning, &str); 18] = [
    (Meaning::Sure(Price), "price"),
    (Meaning::Sure(Bag), "bag"),
    (Meaning::Sure(Required), "required mandatory"),
    (Meaning::Sure(Id), "id identifier key orderid vehicleid sessionid"),
    (
        Meaning::Name,
        "name task job label title item order activity vehicle car device appliance aufgabe auftrag nom nombre",
    ),
    (
        Meaning::Sure(Release),
        "release released earliest earlieststart est ready arrival arrive arrives arrived availablefrom notbefore \
         windowstart startwindow submit submitted plugin pluggedin connection ankunft frühesterstart freigabe",
    ),
    (
        Meaning::Sure(Deadline),
        "deadline due dueby latest latestend latestfinish lft finishby doneby departure depart departs leave leaves \
         availableuntil notafter windowend endwindow plugout disconnect abfahrt frist fällig spätestesende échéance",
    ),
    (Meaning::Sure(Length), "length duration dur len run running processing wall dauer laufzeit durée duración"),
    (Meaning::Sure(Demand), "demand requirement consumption usage size bedarf demande demanda"),
    (Meaning::Sure(Profit), "profit reward revenue benefit gain utility payoff score worth gewinn erlös beneficio"),
    (Meaning::Sure(Start), "start starts begin from von beginn début inicio"),
    (Meaning::Sure(End), "end ends finish stop to until bis ende fin"),
    (
        Meaning::Sure(Capacity),
        "capacity cap limit available availability supply headroom availablepower availablecapacity powerlimit \
         gridlimit maxcapacity kapazität capacité capacidad",
    ),
    (Meaning::Sure(Date), "date day datum fecha"),
    (Meaning::Time, "time timestamp datetime slot period zeit uhrzeit zeitstempel"),
    (
        Meaning::Load,
        "power maxpower load resource resources bandwidth cores cpu cpus gpus nodes processors workers leistung \
         puissance potencia",
    ),
    (Meaning::Value, "value wert valeur valor"),
    (Meaning::Weight, "weight"),
];

/// What a header means, if it is known, and the unit in it.
pub fn understand(header: &str) -> (Option<Meaning>, &str) {
    if header.len() > 200 {
        return (None, "");
    }
    if let Some((name, rest)) = header.split_once(['(', '[', '（', '【']) {
        let unit = rest.rfind([')', ']', '）', '】']).map_or(rest, |end| &rest[..end]).trim();
        let unit = unit.strip_prefix("in ").unwrap_or(unit);
        return (meaning(name), unit);
    }
    if let Some(meaning) = meaning(header) {
        return (Some(meaning), "");
    }
    // The unit may be the last word, as in "power_kw", "Duration in minutes" or "lengthMin", or the only one.
    let is_separator = |c: char| c.is_whitespace() || matches!(c, '_' | '/' | ',' | '-' | '.');
    let header = header.trim_end_matches(is_separator);
    let capital = || header.rfind(|c: char| c.is_ascii_uppercase()).filter(|&at| header.len() - at > 2);
    let (name, unit) = header.split_at(header.rfind(is_separator).or_else(capital).unwrap_or(0));
    let unit = unit.trim_start_matches(is_separator);
    let is_time = TimeUnit::named(unit).is_some() || unit.eq_ignore_ascii_case("utc");
    let meaning = match name {
        _ if !is_time && !is_unit(unit) => return (None, ""),
        "" if is_time => (unit.len() > 3 && unit.ends_with('s')).then_some(Meaning::Sure(Length)),
        "" => (unit.len() > 1 && crate::formats::values::has_prefixes(unit)).then_some(Meaning::Load),
        _ => meaning(name).or_else(|| meaning(name.strip_suffix("in")?)),
    };
    (meaning, unit)
}

fn meaning(name: &str) -> Option<Meaning> {
    let key: String = name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
    let known = |key: &str| {
        NAMES
            .iter()
            .find(|(_, names)| names.contains(key) && names.split(' ').any(|name| name == key))
            .map(|entry| entry.0)
    };
    let bare = ["task", "job"].iter().find_map(|prefix| key.strip_prefix(prefix)).unwrap_or(&key);
    let stem = || ["datetime", "time", "date", "at"].iter().find_map(|suffix| known(bare.strip_suffix(suffix)?));
    let is_numbering = matches!(bare, "no" | "nr" | "number");
    known(&key).or_else(|| known(bare)).or_else(stem).or(is_numbering.then_some(Meaning::Sure(Id)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everyday_headers_give_their_meaning_and_unit() {
        for (header, role, unit) in [
            ("Earliest start", Release, ""),
            ("ARRIVAL_TIME", Release, ""),
            ("Due date [UTC]", Deadline, "UTC"),
            ("Job ID", Id, ""),
            ("Duration in minutes", Length, "minutes"),
            ("lengthMin", Length, "Min"),
            ("length（min）", Length, "min"),
            ("runtime_s", Length, "s"),
            ("Hours", Length, "Hours"),
            ("demand / kW", Demand, "kW"),
            ("Profit (in €)", Profit, "€"),
        ] {
            assert_eq!(understand(header), (Some(Meaning::Sure(role)), unit), "{header}");
        }
        assert_eq!(understand("kW"), (Some(Meaning::Load), "kW"));
        for header in ["latest start", "priority", "cost", "energy (kWh)", "a", ""] {
            assert_eq!(understand(header).0, None, "{header}");
        }
    }
}
