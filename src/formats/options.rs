//! What a user can say about a file where the file itself does not.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Holds, Role};

/// How to read files. Each value is the text that a user typed; none or an empty one means "tell from the file".
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::Args), command(about = None, long_about = None))]
#[serde(default, rename_all = "camelCase")]
pub struct ReadOptions {
    /// A constant capacity, such as `11.1` or `22 kW`, in place of any that the files hold
    #[cfg_attr(not(target_arch = "wasm32"), arg(skip))]
    pub capacity: Option<String>,
    /// A constant price, such as `30 ct/kWh`, in place of any that the files hold
    #[cfg_attr(not(target_arch = "wasm32"), arg(skip))]
    pub price: Option<String>,
    /// What files hold, where their content should not decide
    #[cfg_attr(not(target_arch = "wasm32"), arg(skip))]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub files: Vec<FileChoice>,
    /// Whether a capacity that is not given is 0. Otherwise it is asked for.
    #[cfg_attr(not(target_arch = "wasm32"), arg(skip))]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub capacity_is_optional: bool,
    /// The demand of tasks that have none, such as "11 kW"
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "N"))]
    pub demand: Option<String>,
    /// Leave out the rows that cannot be read, and say how many and why
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub skip_bad_rows: bool,
    /// Keep only the matching rows of each table that has this column; may be repeated
    #[cfg_attr(not(target_arch = "wasm32"), arg(long = "where", value_name = "HEADER=VALUE"))]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    #[serde(rename = "where")]
    pub filters: Vec<String>,
    /// Keep only the tasks released at this time or later
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TIME", allow_negative_numbers = true))]
    pub from: Option<String>,
    /// Keep only the tasks released before this time
    #[cfg_attr(not(target_arch = "wasm32"), arg(skip))]
    pub to: Option<String>,
    /// The column that holds the capacity's values
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "HEADER"))]
    pub capacity_column: Option<String>,
    /// The column that holds the prices
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "HEADER"))]
    pub price_column: Option<String>,
    /// The code page of text that is not Unicode, such as windows-1251 or shift_jis
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
    /// What separates cells: comma, semicolon, tab, pipe or space
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "NAME"))]
    pub delimiter: Option<String>,
    /// The decimal mark, which settles 1,234 and 1.234: point or comma
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "MARK"))]
    pub decimal: Option<String>,
    /// The order of day, month and year, which settles 03/04/2026: dmy, mdy or ymd
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "ORDER"))]
    pub date_order: Option<String>,
    /// The unit of lengths that name none: ms, s, min, h, d or weeks
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "UNIT"))]
    pub length_unit: Option<String>,
    /// The unit of times that are bare numbers: ms, s, min, h, d or weeks
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "UNIT"))]
    pub time_unit: Option<String>,
    /// The offset of dates that name none, such as +01:00, or their zone, such as CET
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "OFFSET", allow_hyphen_values = true))]
    pub utc_offset: Option<String>,
    /// Clock times before this one, such as 12:00, are on the next day
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TIME"))]
    pub day_starts: Option<String>,
    /// The sheet that holds the tasks
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "NAME"))]
    pub sheet: Option<String>,
    /// The sheet that holds the capacity
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "NAME"))]
    pub capacity_sheet: Option<String>,
    /// How to read a column, named by its header or as #3: "Hours=length:h", "Load=:kW", "Size=unused"
    #[cfg_attr(not(target_arch = "wasm32"), arg(long = "column", value_name = "HEADER=ROLE[:UNIT]"))]
    pub columns: Vec<ColumnChoice>,
    /// How many run times a job without a deadline may wait; in traces 2, or "logged" for as long as it did
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "FACTOR"))]
    pub swf_slack: Option<String>,
    /// Workload traces: what a job earns: area, length, demand or one [default: area]
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "RULE"))]
    pub swf_profit: Option<String>,
    /// Workload traces: read only the first N jobs
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "N"))]
    pub swf_jobs: Option<String>,
}

/// A user's word that the tasks, the capacity or the price come from a file. A file may be named for several.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FileChoice {
    /// As in [`InputFile::name`](super::InputFile::name).
    pub name: String,
    /// What is taken from it.
    pub holds: Holds,
}

/// A user's correction of how one column is read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ColumnChoice {
    /// The table, as in [`ColumnReading::source`](super::ColumnReading::source). None means any.
    #[serde(default)]
    pub source: Option<String>,
    /// The column's header, or its position as in `#3`.
    pub header: String,
    /// What the column holds.
    #[serde(default)]
    pub role: Option<Role>,
    /// The unit of its cells.
    #[serde(default)]
    pub unit: Option<String>,
}

impl FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (header, reading) = text.rsplit_once('=').ok_or("write HEADER=ROLE or HEADER=ROLE:UNIT")?;
        let (role, unit) = reading.split_once(':').map_or((reading, None), |(role, unit)| (role, Some(unit.into())));
        let role = if role.is_empty() && unit.is_some() { None } else { Some(role.parse()?) };
        Ok(Self { source: None, header: header.into(), role, unit })
    }
}
