//! Theorems 2 and 3: the best over Lemma 20's offsets of the union over demand ranges of the better orientation.

use super::guesses::all::{Enumeration, Limit, Watch};
use super::guesses::detour::LosingGuess;
use super::preprocessing::Prepared;
use super::root::{Guidance, Guide, Root};
use super::source::Counts;
use super::trace::{Aside, DemandRange, Guesses, Offset, Run, SetAside, Trace, VERSION};
use crate::model::Stop;

/// Runs the algorithm with guided guesses.
pub fn with_guided_guesses<'a>(prepared: &Prepared, guidance: impl Into<Guidance<'a>>) -> Trace {
    let guidance = guidance.into();
    let mut counts = Counts::default();
    let trace = best_offset(prepared, Some(guidance.guide), |root| {
        let (run, subproblems) = root.guided(guidance);
        counts.tried += subproblems;
        run
    });
    Trace { counts, subproblems: counts.tried, ..trace }
}

/// Runs the algorithm with all guesses, and says which limit ended it early, if any.
///
/// It needs no `guidance`. With it, the guided guesses are tried first: they prune, and stand if a limit is hit.
/// `observe` is told a profit that is already reached, and the counts so far.
pub fn with_all_guesses(
    prepared: &Prepared,
    guidance: Option<Guidance>,
    enumeration: Enumeration,
    stop: &dyn Stop,
    observe: &mut dyn FnMut(i64, Counts),
) -> (Trace, Option<Limit>) {
    let mut watch = Watch::new(enumeration, stop, observe);
    let trace = best_offset(prepared, guidance.map(|guidance| guidance.guide), |root| {
        let guided = guidance.map(|guidance| root.guided(guidance).0);
        watch.note_profit(guided.as_ref().map_or(0, |guided| guided.profit));
        let enumerated = root.enumerated(&mut watch, guided.as_ref().map_or(-1, |guided| guided.rounded_profit));
        let best = guided.into_iter().chain(enumerated).max_by_key(|run| run.profit);
        watch.note_profit(best.as_ref().map_or(0, |best| best.profit));
        best.unwrap_or_else(|| root.empty_run(Guesses::All))
    });
    (Trace { counts: watch.counts, subproblems: watch.subproblems, ..trace }, watch.limit)
}

/// The trace as it would be if a losing guess of the chosen run of `range` had won. None if there is no such guess, or
/// a limit is hit.
pub fn with_losing_guess(
    prepared: &Prepared,
    trace: &Trace,
    range: usize,
    losing: LosingGuess,
    enumeration: Enumeration,
    stop: &dyn Stop,
) -> Option<Trace> {
    let offset = trace.offsets.iter().position(|offset| offset.chosen).unwrap_or(0);
    let rounded = prepared.round(prepared.partitions().get(offset)?.ranges.get(range)?);
    let run = trace.ranges.get(range)?.chosen_run();
    let root = Root { prepared, rounded: &rounded, orientation: run.orientation };
    let enumeration = Enumeration { finds_losers: false, ..enumeration };
    let detour = root.detour(run, losing, &mut Watch::new(enumeration, stop, &mut |_, _| ()))?;
    let mut trace = trace.clone();
    let range = &mut trace.ranges[range];
    range.runs[range.chosen] = detour;
    Some(trace)
}

/// Lemma 20 around `run`, which solves one range in one orientation.
fn best_offset(prepared: &Prepared, guide: Option<&Guide>, mut run: impl FnMut(Root) -> Run) -> Trace {
    let mut offsets = Vec::new();
    let mut most = -1;
    let mut best = Default::default();
    for partition in prepared.partitions() {
        let solve = |range: &Vec<usize>| {
            let rounded = prepared.round(range);
            let runs: Vec<Run> = prepared
                .orientations()
                .iter()
                .map(|&orientation| run(Root { prepared, rounded: &rounded, orientation }))
                .collect();
            let chosen = usize::from(runs.last().is_some_and(|last| last.profit > runs[0].profit));
            DemandRange { classes: rounded.classes, growth: rounded.growth, runs, chosen }
        };
        let ranges: Vec<DemandRange> = partition.ranges.iter().map(solve).collect();
        let profit = ranges.iter().map(|range| range.chosen_run().profit).sum();
        offsets.extend(partition.offset.map(|offset| Offset { offset, profit, chosen: false }));
        if profit > most {
            most = profit;
            best = (ranges, partition.deleted);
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
        counts: Counts::default(),
        subproblems: 0,
    };
    trace.with_ledger(prepared.instance)
}
