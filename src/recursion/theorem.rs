//! Theorems 2 and 3: the best over Lemma 20's offsets of the union over demand ranges of the better orientation.

use super::guesses::Counts;
use super::path::Orientation;
use super::preprocessing::{Prepared, Rounded};
use super::root::Root;
use super::trace::{Aside, DemandRange, Ledger, Offset, Run, SetAside, Trace, VERSION};
use crate::model::Schedule;

/// Feasible schedules from which guided guesses are read.
#[derive(Clone, Debug, Default)]
pub struct Guide {
    /// Its left-constrained parts in the two orientations earn at least its own profit together.
    pub whole: Schedule,
    /// Schedules of [`Prepared::left_constrained`]. Each is used if it beats that part.
    pub left_constrained: Vec<(Orientation, Schedule)>,
}

/// Runs the algorithm with guided guesses.
pub fn approximate(prepared: &Prepared, guide: &Guide) -> Trace {
    best_offset(prepared, Some(guide), |rounded, orientation| Root { prepared, rounded, orientation }.guided(guide))
}

/// Lemma 20 around `run`, which solves one range in one orientation.
fn best_offset(prepared: &Prepared, guide: Option<&Guide>, mut run: impl FnMut(&Rounded, Orientation) -> Run) -> Trace {
    let (mut offsets, mut counts) = (Vec::new(), Counts::default());
    let (mut most, mut best) = (-1, Default::default());
    for partition in prepared.partitions() {
        let solve = |range: &Vec<usize>| {
            let rounded = prepared.round(range);
            let runs: Vec<Run> =
                prepared.orientations().iter().map(|&orientation| run(&rounded, orientation)).collect();
            counts.tried += runs.iter().map(|run| run.nodes.len() as u64).sum::<u64>();
            let chosen = usize::from(runs.last().is_some_and(|last| last.profit > runs[0].profit));
            DemandRange { classes: rounded.classes, growth: rounded.growth, runs, chosen }
        };
        let ranges: Vec<DemandRange> = partition.ranges.iter().map(solve).collect();
        let profit = ranges.iter().map(|range| range.chosen_run().profit).sum();
        offsets.extend(partition.offset.map(|offset| Offset { offset, profit, chosen: false }));
        if profit > most {
            (most, best) = (profit, (ranges, partition.deleted));
        }
    }
    if let Some(offset) = offsets.iter_mut().find(|offset| offset.profit == most) {
        offset.chosen = true;
    }
    let (ranges, deleted): (_, Vec<usize>) = best;
    let deleted = deleted.into_iter().map(|task| SetAside { task, reason: Aside::BetweenRanges });
    let trace = Trace {
        version: VERSION,
        groups: prepared.groups,
        path: prepared.path,
        free: prepared.free.clone(),
        set_aside: prepared.set_aside.iter().copied().chain(deleted).collect(),
        offsets,
        ranges,
        guide: guide.map(|guide| guide.whole.clone()),
        ledger: None,
        counts,
    };
    Trace { ledger: Ledger::of(&trace, prepared.instance), ..trace }
}
