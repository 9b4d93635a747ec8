//! The role that each column claims, by its header and its content together.

use super::exports::Export;
use crate::formats::ColumnChoice;
use crate::formats::settings::Settings;
use crate::formats::table::{Column, Content, Heading, Holds, Meaning, Role, Table, Word};
use crate::formats::values::{Dimension, Spelling, Unit, quantity, truth};

/// How a column came by its claim, from the strongest way down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    Chosen,
    Export,
    OwnName,
    /// A known name, such as `due`.
    Synonym,
    /// Words that leave no doubt, such as `Plug In Time`.
    Words,
    /// A name or words that fit other roles too, such as `start`.
    Loose,
    /// Better than nothing.
    Weak,
}

#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub index: usize,
    pub role: Role,
    pub strength: Strength,
    /// Decides between claims of one strength: the lower wins.
    pub doubt: usize,
}

impl Claim {
    pub fn rank(&self) -> (Strength, usize) {
        (self.strength, self.doubt)
    }
}

use Strength::{Loose, Synonym, Weak, Words};

/// The user's words on a column, the last first.
pub fn choices<'a>(column: Column, settings: &Settings<'a>) -> impl Iterator<Item = &'a ColumnChoice> {
    settings.columns.iter().rev().filter(move |choice| {
        choice.source.as_ref().is_none_or(|source| *source == column.table.source) && is_named(column, &choice.header)
    })
}

/// Whether the user means this column by `name`. Part of a header will do, unless it is the whole of another.
pub fn is_named(column: Column, name: &str) -> bool {
    column.is_called(name)
        || column.is_loosely_called(name) && !column.table.columns().any(|other| other.is_called(name))
}

/// What a column means to the user who chose its role, or else by its name.
pub fn meaning(column: Column, settings: &Settings) -> Option<Meaning> {
    choices(column, settings).find_map(|choice| choice.role).map(Meaning::Sure).or(column.heading().header.meaning)
}

/// What the rest of a table, and the options, add to the meaning of a column.
pub struct Surroundings<'a> {
    holds: Holds,
    export: Option<&'static Export>,
    settings: &'a Settings<'a>,
    /// How many columns hold dates with a time of day.
    stamps: usize,
    has_days: bool,
    /// Whether a column says at what time of day the windows open.
    has_start: bool,
    /// Whether the rows seem to be charging sessions, or otherwise name a power beside what they use.
    is_electric: bool,
}

impl<'a> Surroundings<'a> {
    pub fn of(table: &Table, holds: Holds, export: Option<&'static Export>, settings: &'a Settings) -> Self {
        let count = |content| table.headings.iter().filter(|heading| heading.content == content).count();
        let is_start = |Heading { header, content, .. }: &Heading| match content {
            Content::Stamp => header.has_any(&[Word::Begin, Word::Arrive, Word::Plug, Word::Created]),
            Content::Clock => {
                header.has_any(&[Word::Begin, Word::Arrive, Word::In]) && !header.has_any(&[Word::Run, Word::Charge])
            }
            _ => false,
        };
        let is_electric = |heading: &Heading| {
            heading.header.has_any(&[Word::Charge, Word::Power])
                || heading.header.has(Word::Plug) && heading.header.meaning.is_none()
        };
        Self {
            holds,
            export,
            settings,
            stamps: count(Content::Stamp),
            has_start: table.headings.iter().any(is_start),
            has_days: count(Content::Date) > 0,
            is_electric: settings.demand.is_some() || table.headings.iter().any(is_electric),
        }
    }

    pub fn claim(&self, column: Column) -> Option<Claim> {
        let heading = column.heading();
        let claim = |role, strength, doubt| Claim { index: column.index, role, strength, doubt };
        let fits = |role: &Role| Role::of(self.holds).contains(role);
        if let Some(role) = choices(column, self.settings).find_map(|choice| choice.role) {
            return Some(self.in_this_table(role)).filter(fits).map(|role| claim(role, Strength::Chosen, 0));
        }
        let mut entries = self.export.into_iter().flat_map(|export| export.entries(column));
        if let Some((place, role, _)) =
            entries.find(|(_, role, unit)| fits(role) && (*role != Role::Unused || unit.is_empty()))
        {
            return Some(claim(role, Strength::Export, place));
        }
        let (role, strength) = match self.holds {
            Holds::Tasks => self.among_tasks(column)?,
            Holds::Schedule => match heading.header.meaning? {
                Meaning::Name => (Role::Id, Loose),
                Meaning::Sure(role) => (role, Synonym),
                _ => return None,
            },
            Holds::Capacity | Holds::Price => self.in_series(heading)?,
        };
        let is_own_name = heading.header.own_role == Some(role) && strength <= Synonym;
        let strength = if is_own_name { Strength::OwnName } else { strength };
        fits(&role).then(|| claim(role, strength, doubt(heading, role)))
    }

    /// A start is a task's release, and a release is a step's start.
    fn in_this_table(&self, role: Role) -> Role {
        match (self.holds, role) {
            (Holds::Tasks, Role::Start) => Role::Release,
            (Holds::Tasks, Role::End) => Role::Deadline,
            (Holds::Capacity | Holds::Price, Role::Release) => Role::Start,
            (Holds::Capacity | Holds::Price, Role::Deadline) => Role::End,
            _ => role,
        }
    }

    fn among_tasks(&self, column: Column) -> Option<(Role, Strength)> {
        let heading = column.heading();
        let by_words = self.point(heading).or_else(|| duration(heading)).or_else(|| self.amount(heading));
        let by_words = by_words.filter(|_| !heading.header.has(Word::Aside));
        let named = match heading.header.meaning {
            None | Some(Meaning::Time) => return by_words.or_else(|| label(heading)),
            Some(Meaning::Weight) => return None,
            Some(Meaning::Name) => (Role::Id, Loose),
            Some(Meaning::Load) => (Role::Demand, Synonym),
            Some(Meaning::Value) => (Role::Profit, Synonym),
            Some(Meaning::Sure(Role::Required)) if holds_amounts(column) => (Role::Demand, Synonym),
            Some(Meaning::Sure(role @ (Role::Start | Role::End))) => (self.in_this_table(role), Loose),
            Some(Meaning::Sure(role)) => (role, Synonym),
        };
        let is_own_name = heading.header.own_role == Some(named.0);
        let is_more_exact = matches!(by_words, Some((Role::Stay | Role::LastDay, _)));
        match (named.0, heading.content) {
            (Role::Demand | Role::Profit | Role::Length, _) if self.is_energy(heading, is_own_name) => {
                Some((Role::Energy, Words))
            }
            (Role::Id | Role::Bag | Role::Required, _) => Some(named),
            (Role::Date, Content::Text | Content::Number) => Some((Role::Date, Weak)),
            _ if is_own_name => Some(named),
            (Role::Demand, _)
                if heading.header.has(Word::Time) || heading.header.has(Word::Count) && heading.has_time_unit() =>
            {
                None
            }
            (Role::Demand | Role::Profit, Content::Clock | Content::Duration) => None,
            (Role::Demand | Role::Profit | Role::Length, Content::Date | Content::Stamp) => by_words,
            (Role::Release | Role::Deadline, _) if is_more_exact => by_words,
            // Beside full dates, a number under "start" is the hour of the day.
            (Role::Release | Role::Deadline, Content::Number) if self.stamps > 1 => Some((named.0, Weak)),
            (_, Content::Text) => Some((named.0, Weak)),
            _ => Some(named),
        }
    }

    /// Whether a column that is named like a demand holds energies. Under a capacity in kWh they are demands.
    fn is_energy(&self, heading: &Heading, is_own_name: bool) -> bool {
        let typed = self.settings.capacity.and_then(|text| quantity(text, Spelling::default()).ok());
        let capacity = typed.and_then(|(_, unit)| Unit::parse(unit)).map(|unit| unit.dimension);
        match heading.dimension() {
            _ if capacity == Some(Dimension::Energy) => false,
            Some(Dimension::Energy) => !is_own_name || self.is_electric || capacity == Some(Dimension::Power),
            None => heading.header.has(Word::Usage) && self.is_electric,
            _ => false,
        }
    }

    /// The claim of a column of points in time.
    fn point(&self, heading: &Heading) -> Option<(Role, Strength)> {
        let (header, content) = (&heading.header, heading.content);
        let is_plain_number = content == Content::Number && header.unknown_words == 0 && self.stamps == 0;
        let is_amount =
            heading.dimension().is_some() || header.has_any(&[Word::Meter, Word::Energy, Word::Power, Word::Id]);
        let is_length = header.has(Word::Duration) && !content.is_dated();
        if !content.is_time() && !is_plain_number || is_amount || is_length {
            return None;
        }
        let (begins, ends) = (header.has(Word::Begin), header.has(Word::End));
        let (runs, plugs) = (header.has_any(&[Word::Run, Word::Charge]), header.has(Word::Plug));
        let is_moment = content.is_dated() || content == Content::Serial;
        Some(match () {
            () if header.has(Word::Latest) && begins => (Role::LatestStart, Words),
            () if header.has(Word::Earliest) && ends => return None,
            () if header.has_any(&[Word::Depart, Word::Latest]) => (Role::Deadline, Words),
            () if plugs && (ends || header.has(Word::Out)) => (Role::Deadline, Words),
            () if header.has_any(&[Word::Arrive, Word::Earliest]) => (Role::Release, Words),
            // "Connection time" is when, unless another column says that; then it is for how long.
            () if plugs && !begins && content == Content::Clock => {
                let is_told = if header.has(Word::In) { self.stamps > 0 } else { self.has_start };
                let is_stay = is_told || header.has(Word::Total) || heading.has_time_unit();
                (if is_stay { Role::Stay } else { Role::Release }, Words)
            }
            () if plugs
                && (begins || header.has(Word::In) && !header.has(Word::Total) && !is_plain_number || is_moment) =>
            {
                (Role::Release, Words)
            }
            () if header.has(Word::Last)
                && (header.has(Word::Date) && content != Content::Stamp || ends && content == Content::Date) =>
            {
                (Role::LastDay, Words)
            }
            () if runs && begins => (Role::Started, Words),
            () if runs && ends => (Role::Finished, Words),
            () if begins || header.has(Word::First) || content == Content::Range => (Role::Release, Loose),
            () if ends => (Role::Deadline, Loose),
            () if is_plain_number => return None,
            () if header.has(Word::In) && header.unknown_words == 0 && !runs => (Role::Release, Loose),
            () if header.has(Word::Out) && header.unknown_words == 0 => (Role::Deadline, Loose),
            () if header.has(Word::Created) => (Role::Release, Weak),
            () if content == Content::Date && header.has(Word::Date) => (Role::Date, Loose),
            () => return None,
        })
    }

    /// The claim of a column of energies, demands or profits.
    fn amount(&self, heading: &Heading) -> Option<(Role, Strength)> {
        let header = &heading.header;
        let is_other = header.has_any(&[Word::Meter, Word::Begin, Word::End, Word::Capacity, Word::Cost, Word::Carbon]);
        if !heading.content.is_numeric()
            || is_other
            || header.has_any(&[Word::Time, Word::Id])
            || heading.has_time_unit()
        {
            return None;
        }
        let is_plain = header.unknown_words == 0;
        let strength = if header.has(Word::Supply) { Weak } else { Words };
        match heading.dimension() {
            Some(Dimension::Power) if !header.has(Word::Supply) => Some((Role::Demand, Words)),
            Some(Dimension::Current) => Some((Role::Demand, Loose)),
            None | Some(Dimension::Money) if header.has(Word::Profit) => is_plain.then_some((Role::Profit, Loose)),
            _ if header.has(Word::Price) => None,
            Some(Dimension::Energy) => Some((Role::Energy, strength)),
            None if header.has(Word::Power) => Some((Role::Demand, strength)),
            None if header.has(Word::Energy) || header.has(Word::Usage) && self.is_electric => {
                Some((Role::Energy, strength))
            }
            None | Some(Dimension::Count) if header.has(Word::Count) && is_plain => Some((Role::Demand, Loose)),
            _ => None,
        }
    }

    /// The claims of a series' times. Its values are chosen later, among the columns that are left.
    fn in_series(&self, heading: &Heading) -> Option<(Role, Strength)> {
        let (header, content) = (&heading.header, heading.content);
        let is_hour = content == Content::Number && header.has(Word::Hour) && heading.dimension().is_none();
        let side = if header.has_any(&[Word::End, Word::Depart]) { Role::End } else { Role::Start };
        let is_sided = header.has_any(&[Word::Begin, Word::Arrive, Word::End, Word::Depart]);
        Some(match header.meaning {
            Some(Meaning::Sure(role)) if role == self.holds.value_role() => (role, Synonym),
            _ if content == Content::Duration && !is_sided && self.stamps > 0 => (Role::Length, Loose),
            Some(Meaning::Sure(Role::Length)) if heading.has_time_unit() || content == Content::Clock => {
                (Role::Length, Synonym)
            }
            Some(Meaning::Sure(Role::Date)) if content == Content::Stamp => (Role::Start, Loose),
            Some(Meaning::Sure(Role::Date)) if content.is_time() => (Role::Date, Synonym),
            _ if is_hour && self.stamps == 0 => (side, if self.has_days { Loose } else { Weak }),
            Some(Meaning::Time) if content == Content::Date => (Role::Date, Loose),
            Some(Meaning::Time | Meaning::Sure(Role::Start | Role::End)) if !content.is_time() && self.stamps > 0 => {
                return None;
            }
            Some(Meaning::Sure(Role::Start | Role::End)) => (side, Synonym),
            Some(Meaning::Time | Meaning::Sure(Role::Release)) => (Role::Start, Loose),
            Some(Meaning::Sure(Role::Deadline)) => (Role::End, Loose),
            _ if !content.is_time() || header.has(Word::Duration) || heading.dimension().is_some() => return None,
            _ if header.has_any(&[Word::Aside, Word::Created]) => (Role::Start, Weak),
            _ if is_sided => (side, Words),
            _ if content == Content::Date => (Role::Date, Loose),
            _ if content == Content::Serial && !header.has_any(&[Word::Time, Word::Date]) => (Role::Start, Weak),
            _ => (Role::Start, Loose),
        })
    }
}

/// The claim of a column of lengths of time.
fn duration(heading: &Heading) -> Option<(Role, Strength)> {
    let header = &heading.header;
    let is_timed = header.has_any(&[Word::Duration, Word::Time])
        || heading.has_time_unit()
        || heading.content == Content::Duration;
    let fits = matches!(heading.content, Content::Number | Content::Clock | Content::Duration)
        && heading.dimension().is_none();
    // Processor time is a length times a demand.
    if !is_timed || !fits || header.has_any(&[Word::Count, Word::Cost, Word::Price, Word::Begin, Word::End, Word::Id]) {
        return None;
    }
    let is_surely_length =
        header.has(Word::Duration) || heading.has_time_unit() || heading.content == Content::Duration;
    Some(match () {
        () if header.has_any(&[Word::Capacity, Word::Most]) => (Role::Length, Weak),
        () if header.has(Word::Plug) && (is_surely_length || header.meaning.is_none()) => (Role::Stay, Words),
        () if header.has_any(&[Word::Run, Word::Charge]) => (Role::Length, Synonym),
        () if header.has(Word::Duration) || header.has_any(&[Word::Total, Word::Subject]) => (Role::Length, Loose),
        () if is_surely_length && header.has_any(&[Word::Time, Word::Demand]) && header.unknown_words == 0 => {
            (Role::Length, Weak)
        }
        () => return None,
    })
}

/// The claim of a column that names the rows.
fn label(heading: &Heading) -> Option<(Role, Strength)> {
    let header = &heading.header;
    let is_other = header.has_any(&[Word::Entity, Word::Aside, Word::Cost, Word::Time, Word::Energy, Word::Count]);
    let fits = matches!(heading.content, Content::Text | Content::Number | Content::Serial) && heading.unit.is_empty();
    match (header.has(Word::Subject), header.has(Word::Id)) {
        _ if is_other || !fits || header.unknown_words > 0 => None,
        (true, true) => Some((Role::Id, Words)),
        (true, false) | (false, true) => Some((Role::Id, Weak)),
        (false, false) => None,
    }
}

/// Whether a column called "required" says how much, and not whether.
fn holds_amounts(column: Column) -> bool {
    let mut cells = (0..column.table.rows.len()).filter_map(|position| column.filled_cell(position));
    let has_demand = column.table.headings.iter().any(|heading| heading.header.own_role == Some(Role::Demand));
    let is_amount = column.heading().content.is_numeric() && column.heading().header.has(Word::Demand) && !has_demand;
    is_amount && (!column.heading().unit.is_empty() || cells.any(|cell| truth(cell.text).is_none()))
}

/// What speaks against a claim: unknown words, and for each role the lesser of two kinds of column.
fn doubt(heading: &Heading, role: Role) -> usize {
    let header = &heading.header;
    let lesser = match role {
        Role::Length => {
            usize::from(!header.has_any(&[Word::Run, Word::Charge])) + usize::from(header.has(Word::Demand))
        }
        Role::Demand if header.has(Word::Number) => 0,
        Role::Demand if header.has(Word::Mean) => 3,
        Role::Demand if header.has(Word::Most) && !header.has(Word::Demand) => 1,
        Role::Demand => 2,
        Role::Energy if header.has_any(&[Word::Demand, Word::Most, Word::Mean]) => 2,
        Role::Energy => usize::from(!header.has_any(&[Word::Delivered, Word::Total])),
        _ if role.is_point() => 2 * usize::from(heading.content != Content::Stamp) + usize::from(header.has(Word::Utc)),
        _ => 0,
    };
    lesser + if header.meaning.is_some() { 0 } else { 4 * header.unknown_words }
}
