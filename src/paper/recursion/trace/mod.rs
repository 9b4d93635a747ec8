//! What the algorithm did, complete enough to step through and near-linear in size.
//!
//! A [`Trace`] holds the preprocessing, a [`DemandRange`] its classes, and a [`Run`] the winning branch of the
//! recursion in one orientation. What follows from these, such as a subproblem's capacity, tasks and inherited
//! counts, is not stored: `Run::subproblem` works it out.
//!
//! Times within a run are the tree's; [`Path::to_user`] turns them back. They can pass 2⁵³.

mod ledger;
mod run;
mod view;

use std::cmp::Reverse;

pub use ledger::Ledger;
pub use run::{Loser, Node, Origin, Run, TracedBox, TracedTask};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Deserializer, Serialize};
pub use view::{Inherited, SubproblemView};

pub use super::guess::GuidePlacement;
pub use super::path::{Orientation, Path};
pub use super::preprocessing::{Aside, SetAside};
pub use super::source::{Counts, Guesses};
pub use super::task_box::{BoxKind, Class, TaskBox, TreeTask};
pub use super::tree::Interval;
use crate::model::{Instance, Placement, Ratio, Schedule};

/// The version that this release writes.
pub const VERSION: u32 = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    #[serde(deserialize_with = "known_version")]
    pub version: u32,
    /// K, the inverse of the lemmas' ε.
    pub groups: i64,
    pub path: Path,
    /// Tasks that take no capacity, at their releases. They are part of the result.
    pub free: Vec<Placement>,
    pub set_aside: Vec<SetAside>,
    /// Lemma 20's offsets, each with the profit of its ranges. Empty if the demands stay in one range.
    pub offsets: Vec<Offset>,
    /// The ranges of the best offset, by rising demand. Usually one; none if no task is left.
    pub ranges: Vec<DemandRange>,
    /// The schedule of the whole instance that was given or found as a guide, in the user's time.
    pub guide: Option<Schedule>,
    /// From the guide's profit to the result's, if every chosen run followed its guide to the end.
    pub ledger: Option<Ledger>,
    /// Over all subproblems of all runs.
    pub counts: Counts,
    /// The distinct subproblems for which guesses were tried. Version 1 did not count them, and opens with 0.
    #[serde(default)]
    pub subproblems: u64,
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

    /// The chosen run, if it followed a guide to its end.
    fn guided_run(&self) -> Option<&Run> {
        Some(self.chosen_run()).filter(|run| run.guesses == Guesses::Guided && !run.is_cut_short)
    }
}

impl Trace {
    /// The result, in the user's time and in order of start: the free tasks and each range's chosen run.
    pub fn schedule(&self) -> Schedule {
        let placed = self.ranges.iter().flat_map(|range| range.chosen_run().placements(&self.path));
        let mut schedule: Schedule = placed.chain(self.free.iter().copied()).collect();
        schedule.placements.sort_unstable_by_key(|placement| (placement.start, placement.task));
        schedule
    }

    /// The trace as it would be if `orientation` had won in every range.
    pub fn in_orientation(mut self, orientation: Orientation, instance: &Instance) -> Self {
        for range in &mut self.ranges {
            range.chosen = range.runs.iter().position(|run| run.orientation == orientation).unwrap_or(range.chosen);
        }
        self.with_ledger(instance)
    }

    /// How many tasks of the chosen runs start where their guide starts them, and how many run. None unless all those
    /// runs have guided guesses.
    pub fn placements_like_guide(&self) -> Option<(usize, usize)> {
        let (mut equal, mut all) = (0, 0);
        for range in &self.ranges {
            let run = range.guided_run()?;
            let guide: FxHashSet<_> = run.guide.iter().map(|placed| (placed.task, placed.start)).collect();
            for placement in run.tasks.iter().filter_map(|traced| traced.real().zip(traced.start)) {
                equal += usize::from(guide.contains(&placement));
                all += 1;
            }
        }
        Some((equal, all))
    }

    /// The box of Lemma 5 or 7 that holds most tasks, if one holds several: its range, and its position in that
    /// range's chosen run.
    pub fn fullest_box(&self) -> Option<(usize, usize)> {
        let boxes = self.ranges.iter().enumerate().flat_map(|(position, range)| {
            range.chosen_run().boxes.iter().enumerate().map(move |(number, traced)| ((position, number), traced.shape))
        });
        let shared = boxes.filter(|(_, shape)| shape.kind != BoxKind::Slot && shape.count > 1);
        shared.min_by_key(|(_, shape)| Reverse(shape.count)).map(|(place, _)| place)
    }

    pub(super) fn with_ledger(mut self, instance: &Instance) -> Self {
        let runs: Option<Vec<_>> =
            self.ranges.iter().map(|range| Some((range.guided_run()?, &range.classes[..]))).collect();
        let known = self.guide.as_ref().zip(runs);
        self.ledger = known.map(|(guide, runs)| Ledger::new(instance, guide, &self.free, &self.set_aside, &runs));
        self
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
