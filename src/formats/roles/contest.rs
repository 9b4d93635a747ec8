//! Awards each role to the column with the strongest claim.

use super::claims::{Claim, Strength, meaning};
use super::plan::Plan;
use super::stays;
use crate::formats::Setting;
use crate::formats::report::Report;
use crate::formats::settings::Settings;
use crate::formats::table::{Column, Content, Meaning, Role, Table, Word};
use crate::formats::values::Dimension;

pub struct Contest {
    /// The claims that are still open, the strongest first.
    pub claims: Vec<Claim>,
    /// The claims that were as strong as a winner's, each with the winner's column.
    ties: Vec<(usize, Claim)>,
}

impl Contest {
    pub fn new(mut claims: Vec<Claim>) -> Self {
        claims.retain(|claim| claim.role != Role::Unused);
        claims.sort_by_key(Claim::rank);
        Self { claims, ties: Vec::new() }
    }

    /// Gives one column one of `roles`, which exclude each other. Returns its claim.
    pub fn award(&mut self, table: &mut Table, roles: &[Role]) -> Option<Claim> {
        self.claims.sort_by_key(Claim::rank);
        let first = self.claims.iter().position(|claim| roles.contains(&claim.role))?;
        let winner = self.claims.remove(first);
        table.headings[winner.index].role = winner.role;
        if winner.role.is_point() && winner.strength != Strength::OwnName {
            self.pair_day_and_clock(table, winner);
        }
        // Any of several names will do as the id.
        if winner.role != Role::Id || winner.strength <= Strength::OwnName {
            let rivals =
                self.claims.iter().filter(|claim| roles.contains(&claim.role) && claim.rank() == winner.rank());
            self.ties.extend(rivals.map(|&rival| (winner.index, rival)));
        }
        Some(winner)
    }

    /// Lets "Start Date" and "Start Time" share a role.
    fn pair_day_and_clock(&mut self, table: &mut Table, winner: Claim) {
        let is_day = |index: usize| {
            let heading = &table.headings[index];
            heading.content == Content::Date || heading.content == Content::Serial && heading.header.has(Word::Date)
        };
        let is_clock = |index: usize| table.headings[index].content == Content::Clock;
        let completes = |claim: &Claim| {
            claim.role == winner.role
                && (is_day(winner.index) && is_clock(claim.index) || is_clock(winner.index) && is_day(claim.index))
        };
        let Some(found) = self.claims.iter().position(completes) else { return };
        let partner = self.claims.remove(found).index;
        let day = if is_day(partner) { partner } else { winner.index };
        table.headings[partner].role = winner.role;
        table.headings[day].is_day = true;
    }

    /// Awards every role that is claimed and still free.
    pub fn award_all(&mut self, table: &mut Table) {
        let is_free = |table: &Table, role| {
            if DEADLINES.contains(&role) { !DEADLINES.iter().any(|&own| table.has(own)) } else { !table.has(role) }
        };
        while let Some(role) = self.claims.iter().map(|claim| claim.role).find(|&role| is_free(table, role)) {
            self.award(table, &[role]);
        }
    }

    pub fn among_tasks(&mut self, table: &mut Table, settings: &Settings, report: &mut Report) {
        let release = self.award(table, &[Role::Release]);
        let deadline = self.award(table, &DEADLINES);
        self.award_run_times(table, release, deadline);
        self.award(table, &[Role::Date]);
        stays::tell_from_lengths(table, &mut self.claims);
        // A name that several rows share is no id, if another column can be one.
        for claim in self.claims.iter_mut().filter(|claim| claim.role == Role::Id && claim.strength > Strength::OwnName)
        {
            if has_repeats(Column { table, index: claim.index }) {
                (claim.strength, claim.doubt) = (Strength::Weak, usize::MAX);
            }
        }
        self.award_all(table);
        give_weight_a_role(table, settings, report);
        self.release_unneeded(table, settings);
    }

    /// Beside "Submit", a plain "Start" says when the task ran. Beside "Due", so does a plain "End".
    fn award_run_times(&mut self, table: &mut Table, release: Option<Claim>, deadline: Option<Claim>) {
        let is_plain =
            |claim: &Claim| claim.strength == Strength::Loose && table.headings[claim.index].content.is_time();
        for (winner, role, run_role) in
            [(release, Role::Release, Role::Started), (deadline, Role::Deadline, Role::Finished)]
        {
            if winner.is_some_and(|winner| winner.strength < Strength::Loose) {
                self.claims
                    .iter_mut()
                    .filter(|claim| claim.role == role && is_plain(claim))
                    .for_each(|claim| claim.role = run_role);
            }
        }
        let has_plain_end = deadline.is_some_and(|deadline| deadline.strength >= Strength::Loose);
        let started = self.award(table, &[Role::Started]);
        let finished = self.award(table, &[Role::Finished]);
        // One such time alone does not say how long the task ran.
        match (started, finished) {
            (Some(claim), None) if claim.strength > Strength::Chosen && release.is_some() && !has_plain_end => {
                set_unused(table, Role::Started);
            }
            (None, Some(claim)) if claim.strength == Strength::Loose => set_unused(table, Role::Finished),
            _ => {}
        }
    }

    /// Takes back the roles that nothing is computed from, so that faults in their columns do no harm.
    fn release_unneeded(&self, table: &mut Table, settings: &Settings) {
        let counts_things = table.column(Role::Demand).is_some_and(|column| {
            let heading = column.heading();
            let is_electric = matches!(heading.dimension(), None | Some(Dimension::Power | Dimension::Current));
            !is_electric || heading.header.has(Word::Count)
        });
        if counts_things {
            set_unused(table, Role::Energy);
        }
        let plan = Plan::of(table, settings);
        for role in [Role::Energy, Role::Stay, Role::Started, Role::Finished] {
            if !plan.needs(role) {
                set_unused(table, role);
            }
        }
        let takes_day = |column: Column| {
            column.heading().content != Content::Number
                && table.day_column(column.heading().role).is_some_and(|day| day.heading().role == Role::Date)
        };
        if !table.columns().any(takes_day) {
            table
                .headings
                .iter_mut()
                .filter(|heading| heading.role == Role::Date)
                .for_each(|heading| heading.role = Role::Unused);
        }
    }

    pub fn ask_about_ties(&self, table: &Table, report: &mut Report) {
        for winner in table.columns().filter(|column| column.heading().role != Role::Unused) {
            let rivals =
                self.ties.iter().filter(|tie| tie.0 == winner.index).map(|tie| Column { table, index: tie.1.index });
            let rivals: Vec<Column> = rivals.filter(|rival| rival.heading().role == Role::Unused).collect();
            let Some(rival) = rivals.first() else { continue };
            let role = winner.heading().role;
            let message =
                format!("{}: both {} and {} could be the {}", table.source, winner.name(), rival.name(), role.name());
            let answers = [winner].into_iter().chain(rivals).map(|column| column.choice(role, ""));
            report.offer(message, Setting::COLUMNS, answers.collect());
        }
    }
}

/// The roles that end a window.
pub const DEADLINES: [Role; 3] = [Role::Deadline, Role::LastDay, Role::LatestStart];

/// Takes a role back from columns whose meaning is known, so that no question is asked about them.
fn set_unused(table: &mut Table, role: Role) {
    for heading in table.headings.iter_mut().filter(|heading| heading.role == role) {
        heading.role = Role::Unused;
        heading.is_day = false;
        heading.is_settled = true;
    }
}

fn has_repeats(column: Column) -> bool {
    let mut texts: Vec<_> = column.table.sample().map(|position| column.cell(position).map(|cell| cell.text)).collect();
    texts.sort_unstable();
    texts.windows(2).any(|pair| pair[0] == pair[1])
}

/// A weight is whichever of the demand and the profit has no other column.
fn give_weight_a_role(table: &mut Table, settings: &Settings, report: &mut Report) {
    let is_weight = |column: &Column| {
        meaning(*column, settings) == Some(Meaning::Weight) && column.heading().content != Content::Empty
    };
    let [column] = table.columns().filter(is_weight).collect::<Vec<_>>()[..] else { return };
    let subject = format!("{}: {}", table.source, column.name());
    let role = match (table.has(Role::Demand), table.has(Role::Profit)) {
        (true, true) => return,
        (true, false) => Role::Profit,
        (false, true) => Role::Demand,
        (false, false) => {
            let answers = [Role::Demand, Role::Profit].map(|role| column.choice(role, ""));
            return report.offer(
                format!("{subject} could be the demand or the profit"),
                Setting::COLUMNS,
                answers.into(),
            );
        }
    };
    let index = column.index;
    table.headings[index].role = role;
    report.warn(format!("{subject} was read as the {}", role.name()));
}
