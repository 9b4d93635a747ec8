//! Known exports: what their headers and cells do not say for themselves. This file is data but for its last lines.
//!
//! Each has a sample in tests/exports/known, and a test.

use crate::formats::table::Role::*;
use crate::formats::table::{Column, Holds, Role, Table, folded};
use crate::formats::values::DateOrder;

pub struct Export {
    pub name: &'static str,
    pub holds: Holds,
    /// Headers that must all be there. Here and below, `|` parts alternatives, and `*` stands for any ending.
    pub signs: &'static [&'static str],
    /// Headers with their role, and their unit if they name none. Of two for one role, the earlier is taken.
    /// A unit such as `/MWh` completes a currency.
    pub columns: &'static [(&'static str, Role, &'static str)],
    /// The values that are for the period before their stamp.
    pub looking_back: &'static str,
    pub is_utc: bool,
    pub date_order: Option<DateOrder>,
    /// Whether a row whose id has a point in it is a step of another row's job.
    pub has_job_steps: bool,
}

const PLAIN: Export = Export {
    name: "",
    holds: Holds::Tasks,
    signs: &[],
    columns: &[],
    looking_back: "",
    is_utc: false,
    date_order: None,
    has_job_steps: false,
};

const EXPORTS: [Export; 17] = [
    Export {
        name: "ChargePoint",
        signs: &["Total Duration", "Charging Time", "Energy", "Plug In Event Id|Start Time Zone|GHG Savings"],
        columns: &[("Plug In Event Id", Id, ""), ("Total Duration", Stay, ""), ("Transaction Date", Unused, "")],
        date_order: Some(DateOrder::MonthDayYear),
        ..PLAIN
    },
    Export {
        name: "ACN-Data",
        signs: &["connectionTime", "disconnectTime", "kWhDelivered"],
        columns: &[("sessionID", Id, ""), ("doneChargingTime", Finished, ""), ("kWhDelivered", Energy, "kWh")],
        ..PLAIN
    },
    Export {
        name: "ElaadNL",
        signs: &["UTCTransactionStart", "UTCTransactionStop"],
        columns: &[
            ("ConnectedTime", Stay, "h"),
            ("ChargeTime", Length, "h"),
            ("TotalEnergy", Energy, "kWh"),
            ("MaxPower", Demand, "kW"),
        ],
        is_utc: true,
        ..PLAIN
    },
    Export {
        name: "evcc",
        signs: &["Loadpoint|Charging point|Ladepunkt", "Created|Startzeit", "Finished|Endzeit"],
        columns: &[
            ("Created|Startzeit", Release, ""),
            ("Finished|Endzeit", Deadline, ""),
            ("chargedEnergy|Energy|Energie", Energy, "kWh"),
            // Its JSON counts nanoseconds, and its CSV writes 3h30m0s.
            ("chargeDuration|Duration|Ladedauer", Length, "ns"),
        ],
        ..PLAIN
    },
    Export {
        name: "Slurm",
        signs: &[
            "JobID|JobIDRaw|JobName|Partition",
            "Elapsed|ElapsedRaw|NCPUS|AllocCPUS|ReqCPUS|NNodes|AllocTRES|Timelimit|CPUTime",
        ],
        columns: &[
            ("JobID", Id, ""),
            ("JobIDRaw", Id, ""),
            ("Elapsed", Length, "mm:ss"),
            ("ElapsedRaw", Length, "s"),
            ("AllocCPUS", Demand, ""),
            ("NCPUS", Demand, ""),
            ("ReqCPUS", Demand, ""),
            ("AllocTRES|ReqTRES", Demand, ""),
            ("NNodes", Demand, ""),
            ("AllocNodes", Demand, ""),
            (
                "Eligible|Reserved|Planned|Suspended|ConsumedEnergy*|TotalCPU|UserCPU|SystemCPU|Ave*|Max*|Min*",
                Unused,
                "",
            ),
        ],
        has_job_steps: true,
        ..PLAIN
    },
    Export {
        name: "Solcast",
        holds: Holds::Capacity,
        signs: &["period_end|period_start", "pv_estimate|pv_power_rooftop|pv_power_advanced"],
        columns: &[
            ("pv_estimate|pv_power_rooftop", Capacity, "kW"),
            ("pv_power_advanced", Capacity, "MW"),
            ("pv_estimate*|pv_power_rooftop*", Unused, "kW"),
        ],
        ..PLAIN
    },
    Export {
        name: "Forecast.Solar",
        holds: Holds::Capacity,
        signs: &["time", "watts|watt_hours_period", "watt_hours*"],
        columns: &[("watts", Capacity, "W"), ("watt_hours_period", Capacity, "Wh"), ("watt_hours*", Unused, "Wh")],
        looking_back: "watt_hours_period",
        ..PLAIN
    },
    Export {
        name: "PVGIS",
        holds: Holds::Capacity,
        signs: &["time", "G(i)|Gb(i)", "T2m|H_sun"],
        columns: &[("P", Capacity, "W"), ("G(i)|Gb(i)|Gd(i)|Gr(i)", Unused, "W/m2")],
        is_utc: true,
        ..PLAIN
    },
    Export {
        name: "Open-Meteo",
        holds: Holds::Capacity,
        signs: &["time", "shortwave_radiation*|global_tilted_irradiance*|direct_radiation*"],
        columns: &[("global_tilted_irradiance*", Capacity, "W/m2"), ("shortwave_radiation*", Capacity, "W/m2")],
        looking_back: "global_tilted_irradiance|shortwave_radiation|direct_radiation|diffuse_radiation",
        ..PLAIN
    },
    Export {
        name: "Home Assistant",
        holds: Holds::Capacity,
        signs: &["entity_id", "state", "last_changed"],
        columns: &[("last_changed", Start, ""), ("state", Capacity, ""), ("state", Price, "")],
        ..PLAIN
    },
    Export {
        name: "ENTSO-E",
        holds: Holds::Price,
        signs: &["MTU", "Day-ahead Price"],
        columns: &[("Day-ahead Price", Price, "/MWh")],
        date_order: Some(DateOrder::DayMonthYear),
        ..PLAIN
    },
    Export {
        name: "ENTSO-E",
        holds: Holds::Capacity,
        signs: &["MTU"],
        date_order: Some(DateOrder::DayMonthYear),
        ..PLAIN
    },
    Export {
        name: "Nord Pool",
        holds: Holds::Price,
        signs: &["Delivery Start", "Delivery End"],
        columns: &[("*", Unused, "/MWh")],
        ..PLAIN
    },
    Export {
        name: "Octopus Energy",
        holds: Holds::Price,
        signs: &["valid_from", "value_inc_vat|value_exc_vat"],
        columns: &[("value_inc_vat", Price, "p/kWh"), ("value_exc_vat", Price, "p/kWh")],
        ..PLAIN
    },
    Export {
        name: "aWATTar",
        holds: Holds::Price,
        signs: &["start_timestamp", "marketprice"],
        columns: &[("marketprice", Price, "EUR/MWh")],
        ..PLAIN
    },
    Export {
        name: "Tibber",
        holds: Holds::Price,
        signs: &["startsAt", "total"],
        columns: &[("total", Price, "/kWh"), ("energy|tax", Unused, "/kWh")],
        ..PLAIN
    },
    Export {
        name: "Electricity Maps",
        holds: Holds::Price,
        signs: &["Datetime", "carbonIntensity*"],
        columns: &[
            (
                "carbonIntensity|Carbon intensity gCO₂eq/kWh (Life cycle)|Carbon intensity gCO₂eq/kWh (LCA)",
                Price,
                "gCO2eq/kWh",
            ),
            ("updatedAt|createdAt", Unused, ""),
        ],
        ..PLAIN
    },
];

impl Export {
    pub fn of(table: &Table) -> Option<&'static Self> {
        // Tables of plain names are the most common by far, and need no search.
        if table.headings.iter().all(|heading| heading.header.meaning.is_some()) {
            return None;
        }
        let has = |sign: &&str| table.columns().any(|column| is_among(column, sign));
        EXPORTS.iter().find(|export| export.signs.iter().all(has))
    }

    /// The entries for a column, each with its place in the list.
    pub fn entries(&self, column: Column) -> impl Iterator<Item = (usize, Role, &'static str)> {
        let entries = self.columns.iter().enumerate().filter(move |(_, entry)| is_among(column, entry.0));
        entries.map(|(place, &(_, role, unit))| (place, role, unit))
    }
}

/// Whether a column has one of the `headers`, as [`Export::signs`] writes them.
pub fn is_among(column: Column, headers: &str) -> bool {
    let keys = &column.heading().header.keys;
    headers.split('|').any(|header| match header.strip_suffix('*') {
        Some(start) => keys[0].starts_with(&folded(start)),
        None => keys.contains(&folded(header)),
    })
}
