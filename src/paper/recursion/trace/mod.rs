//! What the algorithm did, complete enough to step through and near-linear in size.
//!
//! A [`Trace`] holds the preprocessing, a [`DemandRange`] its classes, and a [`Run`] the winning branch of the
//! recursion in one orientation. What follows from these, such as a subproblem's capacity, tasks and inherited
//! counts, is not stored: `Run::subproblem` works it out.
//!
//! Times within a run are the tree's; [`Path::to_user`] turns them back. They can pass 2⁵³.

mod ledger;
mod run;
#[cfg(any(test, target_arch = "wasm32"))]
mod view;

pub use ledger::Ledger;
pub use run::{Loser, Node, Origin, Run, TracedBox, TracedTask};
use serde::{Deserialize, Deserializer, Serialize};
#[cfg(any(test, target_arch = "wasm32"))]
pub use view::{Inherited, SubproblemView};

pub use super::guesses::{Counts, Dropped, GuidePlacement};
use super::order::sort_by_number;
pub use super::path::{Orientation, Path};
pub use super::subproblem::{BoxKind, Class, TaskBox, TreeTask};
pub use super::tree::Interval;
use crate::model::{Placement, Ratio, Schedule};

/// The version that this release writes.
pub const VERSION: u32 = 1;

/// A source of guesses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Guesses {
    /// One guess for each subproblem, read off a known schedule.
    #[default]
    Guided,
    /// Every guess.
    All,
}

impl Guesses {
    pub fn name(self) -> &'static str {
        match self {
            Self::Guided => "guided",
            Self::All => "all",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    #[serde(deserialize_with = "known_version")]
    pub version: u32,
    /// K, the inverse of the lemmas' ε.
    pub groups: i64,
    pub path: Path,
    /// Tasks that take no room, at their releases. They are part of the result.
    pub free: Vec<Placement>,
    pub set_aside: Vec<SetAside>,
    /// Lemma 20's offsets, each with the profit of its ranges. Empty if the demands stay in one range.
    pub offsets: Vec<Offset>,
    /// The ranges of the best offset, by rising demand. Usually one; none if no task is left.
    pub ranges: Vec<DemandRange>,
    /// The schedule of the whole instance that was given or found as a guide, in the user's time.
    pub guide: Option<Schedule>,
    /// From the guide's profit to the result's, if every chosen run has guided guesses.
    pub ledger: Option<Ledger>,
    /// Over all subproblems of all runs.
    pub counts: Counts,
}

/// A task, by its position in the instance, that the recursion never sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SetAside {
    pub task: usize,
    pub reason: Aside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Aside {
    /// Even alone, it breaks its window or the capacity.
    NeverFits,
    NoProfit,
    /// Lemma 19: its profit is below w* / (nK).
    SmallProfit,
    /// Lemma 20: its demand lies between two ranges.
    BetweenRanges,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Offset {
    pub offset: u32,
    pub profit: i64,
    pub chosen: bool,
}

/// Tasks of similar demand, solved with the whole capacity to themselves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DemandRange {
    /// By rising demand, then profit.
    pub classes: Vec<Class>,
    /// The largest factor by which rounding grew a demand. The capacity grows by it too.
    pub growth: Ratio,
    /// Forward and mirrored; only forward on a doubled path.
    pub runs: Vec<Run>,
    /// The position of the run that earns most.
    pub chosen: usize,
}

impl DemandRange {
    pub fn chosen_run(&self) -> &Run {
        &self.runs[self.chosen]
    }
}

impl Trace {
    /// The result, in the user's time and in order of start: the free tasks and each range's chosen run.
    pub fn schedule(&self) -> Schedule {
        let placed = self.ranges.iter().flat_map(|range| range.chosen_run().placements(&self.path));
        let mut schedule: Schedule = placed.chain(self.free.iter().copied()).collect();
        sort_by_number(&mut schedule.placements, |placement| placement.task as i64);
        sort_by_number(&mut schedule.placements, |placement| placement.start);
        schedule
    }
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        version @ 1..=VERSION => Ok(version),
        version => Err(serde::de::Error::custom(format!(
            "the trace has version {version}; this release reads up to {VERSION}"
        ))),
    }
}
