//! What a column can hold.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// What a table is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Holds {
    /// One task a row.
    Tasks,
    /// A series of capacities.
    Capacity,
    /// A series of prices.
    Price,
    /// The starts that a result claims.
    #[serde(skip)]
    Schedule,
}

impl Holds {
    /// Its name in messages and results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tasks => "tasks",
            Self::Capacity => "capacity",
            Self::Price => "price",
            Self::Schedule => "schedule",
        }
    }

    /// The role of a series' values.
    pub(in crate::formats) fn value_role(self) -> Role {
        if self == Self::Price { Price } else { Capacity }
    }
}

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
    /// The last day of a task's window, which is included.
    LastDay,
    /// The last moment at which a task may start.
    LatestStart,
    /// How long a task's window lasts.
    Stay,
    /// How long a task runs, or a step of a series lasts.
    Length,
    /// When a task began to run.
    Started,
    /// When a task ceased to run.
    Finished,
    /// How much of the capacity a task takes.
    Demand,
    /// A task's demand times its length.
    Energy,
    /// What a task earns.
    Profit,
    /// The name shared by tasks of which at most one runs.
    Bag,
    /// Whether a task must run.
    Required,
    /// When a step of a series begins. Without it, a step holds from the one before.
    Start,
    /// When a step of a series ends. Without it, a step holds until the next.
    End,
    /// The capacity.
    Capacity,
    /// What a unit of demand pays for a unit of time.
    Price,
    /// The day of the row's clock times.
    Date,
    /// Nothing that is read.
    #[default]
    Unused,
}

use Role::*;

/// In the order of the variants.
const NAMES: [(Role, &str); 20] = [
    (Id, "id"),
    (Release, "release"),
    (Deadline, "deadline"),
    (LastDay, "lastDay"),
    (LatestStart, "latestStart"),
    (Stay, "stay"),
    (Length, "length"),
    (Started, "started"),
    (Finished, "finished"),
    (Demand, "demand"),
    (Energy, "energy"),
    (Profit, "profit"),
    (Bag, "bag"),
    (Required, "required"),
    (Start, "start"),
    (End, "end"),
    (Capacity, "capacity"),
    (Price, "price"),
    (Date, "date"),
    (Unused, "unused"),
];

impl Role {
    /// The roles that a column of such a table can have.
    pub(in crate::formats) fn of(holds: Holds) -> &'static [Self] {
        match holds {
            Holds::Tasks => &[
                Id,
                Release,
                Deadline,
                Length,
                Demand,
                Profit,
                Energy,
                Bag,
                Required,
                Date,
                LastDay,
                LatestStart,
                Stay,
                Started,
                Finished,
                Capacity,
                Unused,
            ],
            Holds::Capacity => &[Start, End, Length, Capacity, Date, Unused],
            Holds::Price => &[Start, End, Length, Price, Date, Unused],
            Holds::Schedule => &[Id, Start, End, Unused],
        }
    }

    /// Its name in files and options.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }

    /// Whether its cells are points in time.
    pub(in crate::formats) fn is_point(self) -> bool {
        matches!(self, Release | Deadline | LastDay | LatestStart | Started | Finished | Start | End)
    }
}

impl FromStr for Role {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim().replace(['-', ' '], "");
        let named = NAMES.into_iter().chain([(Start, "time")]).find(|(_, name)| name.eq_ignore_ascii_case(&text));
        let names = || NAMES.map(|(_, name)| name).join(", ");
        named.map(|(role, _)| role).ok_or_else(|| format!("the role must be one of {}", names()))
    }
}
