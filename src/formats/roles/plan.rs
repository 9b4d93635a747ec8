//! Where a task's window, length and demand come from, given the columns that there are.

use super::contest::DEADLINES;
use crate::formats::settings::Settings;
use crate::formats::table::{Column, Content, Holds, Role, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeadlineFrom {
    Column(Role),
    /// The second half of the release's cell.
    Range,
    /// The release plus the stay.
    Stay,
    /// The release plus a multiple of the length.
    Slack,
    Default,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LengthFrom {
    Column,
    /// The time between two columns.
    Stamps(Role, Role),
    /// The energy divided by the demand.
    Energy,
    Window,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DemandFrom {
    Column,
    /// The energy divided by the length.
    Energy,
    Option,
    Default,
}

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The role of the column that holds the releases, if there is one.
    pub release: Option<Role>,
    pub deadline: DeadlineFrom,
    pub length: LengthFrom,
    pub demand: DemandFrom,
}

impl Plan {
    pub fn of(table: &Table, settings: &Settings) -> Self {
        let first_of = |roles: &[Role]| roles.iter().copied().find(|&role| table.has(role));
        let release = first_of(&[Role::Release, Role::Started]);
        let deadline = match first_of(&DEADLINES) {
            Some(role) => DeadlineFrom::Column(role),
            None if release.is_some_and(|role| holds_ranges(table, role)) => DeadlineFrom::Range,
            None if release.is_some() && table.has(Role::Stay) => DeadlineFrom::Stay,
            None if release.is_some() && settings.swf_slack.is_some() => DeadlineFrom::Slack,
            None => first_of(&[Role::Finished]).map_or(DeadlineFrom::Default, DeadlineFrom::Column),
        };
        let stamps = first_of(&[Role::Started, Role::Release]).zip(first_of(&[Role::Finished, Role::Deadline]));
        let is_window =
            stamps.is_none_or(|(start, end)| release == Some(start) && deadline == DeadlineFrom::Column(end));
        let has_energy = table.has(Role::Energy);
        let has_demand = table.has(Role::Demand) || settings.demand.is_some();
        let length = match stamps {
            _ if table.has(Role::Length) => LengthFrom::Column,
            _ if has_energy && has_demand && is_window => LengthFrom::Energy,
            Some((start, end)) if !is_window || has_energy && end == Role::Finished => LengthFrom::Stamps(start, end),
            _ => LengthFrom::Window,
        };
        let demand = match length {
            _ if table.has(Role::Demand) => DemandFrom::Column,
            LengthFrom::Column | LengthFrom::Stamps(..) if has_energy => DemandFrom::Energy,
            _ if has_demand => DemandFrom::Option,
            _ => DemandFrom::Default,
        };
        Self { release, deadline, length, demand }
    }

    /// Whether anything is computed from a column of this role, or would be if the demand were known.
    pub fn needs(&self, role: Role) -> bool {
        match role {
            Role::Energy => self.length == LengthFrom::Energy || self.demand != DemandFrom::Column,
            Role::Stay => self.deadline == DeadlineFrom::Stay,
            _ => {
                let is_stamp = matches!(self.length, LengthFrom::Stamps(start, end) if role == start || role == end);
                is_stamp || self.release == Some(role) || self.deadline == DeadlineFrom::Column(role)
            }
        }
    }
}

fn holds_ranges(table: &Table, role: Role) -> bool {
    table.column(role).is_some_and(|column| column.heading().content == Content::Range)
}

/// Each role of a result, the headers that it is computed from, and those headers as a formula.
pub fn headers(table: &Table, settings: &Settings) -> Vec<(Role, Vec<String>, String)> {
    let of = |role: Role| {
        let keys: Vec<String> = table.day_column(role).into_iter().chain(table.column(role)).map(Column::key).collect();
        let formula = keys.join(" + ");
        (keys, formula)
    };
    let combine = |left: (Vec<String>, String), sign: &str, right: (Vec<String>, String)| {
        let right_text = if right.0.len() > 1 && sign != "+" { format!("({})", right.1) } else { right.1 };
        let new_keys: Vec<String> = right.0.into_iter().filter(|key| !left.0.contains(key)).collect();
        ([left.0, new_keys].concat(), format!("{} {sign} {right_text}", left.1))
    };
    let sources = match table.holds {
        Some(Holds::Tasks) => {
            let plan = Plan::of(table, settings);
            let release = || plan.release.map(of).unwrap_or_default();
            let deadline = match plan.deadline {
                DeadlineFrom::Column(Role::LatestStart) => {
                    combine(of(Role::LatestStart), "+", (Vec::new(), "length".into()))
                }
                DeadlineFrom::Column(Role::LastDay) => combine(of(Role::LastDay), "+", (Vec::new(), "1 day".into())),
                DeadlineFrom::Column(role) => of(role),
                DeadlineFrom::Range => release(),
                DeadlineFrom::Stay => combine(release(), "+", of(Role::Stay)),
                DeadlineFrom::Slack => (Vec::new(), "release + slack + length".into()),
                DeadlineFrom::Default => Default::default(),
            };
            let given_demand = || match plan.demand {
                DemandFrom::Option => (Vec::new(), settings.demand.unwrap_or_default().into()),
                _ => of(Role::Demand),
            };
            let length = match plan.length {
                LengthFrom::Column | LengthFrom::Window => of(Role::Length),
                LengthFrom::Stamps(start, end) => combine(of(end), "−", of(start)),
                LengthFrom::Energy => combine(of(Role::Energy), "÷", given_demand()),
            };
            let is_derived = plan.demand == DemandFrom::Energy;
            let demand = if is_derived { combine(of(Role::Energy), "÷", length.clone()) } else { given_demand() };
            let mut sources = vec![
                (Role::Id, of(Role::Id)),
                (Role::Release, release()),
                (Role::Deadline, deadline),
                (Role::Length, length),
                (Role::Demand, demand),
                (Role::Profit, of(Role::Profit)),
            ];
            sources.extend(
                [Role::Bag, Role::Required].into_iter().filter(|&role| table.has(role)).map(|role| (role, of(role))),
            );
            sources
        }
        holds => {
            let value = holds.unwrap_or(Holds::Capacity).value_role();
            let or_length = |role: Role| of(if table.has(role) { role } else { Role::Length });
            let end = if holds_ranges(table, Role::Start) { of(Role::Start) } else { or_length(Role::End) };
            vec![(Role::Start, or_length(Role::Start)), (Role::End, end), (value, of(value))]
        }
    };
    sources.into_iter().map(|(role, (keys, formula))| (role, keys, formula)).collect()
}
