//! What K buys and what it costs.
//!
//! A small K rounds many tasks into one class and packs them into few boxes, so there is less to guess. It also drops
//! more profit and needs more capacity. At the theorem's K, an instance of human size is hardly changed at all.

use std::collections::BTreeMap;

use serde::Serialize;

use super::counting::Sizes;
use super::guarantee::{Accuracy, AccuracyError};
use super::preprocessing::Prepared;
use super::trace::{BoxKind, DemandRange, Trace};
use crate::model::{Instance, Ratio, augmentation};

/// K = 2, 3, 4, 6, 8, 12, 16, …, and last the K that `epsilon` takes on this instance.
pub fn groups_to_try(instance: &Instance, epsilon: Ratio) -> Result<Vec<u32>, AccuracyError> {
    let last = u32::try_from(Prepared::new(instance, Accuracy::Epsilon(epsilon))?.groups).unwrap_or(u32::MAX);
    let rising = (0..31).flat_map(|doublings| [2 << doublings, 3 << doublings]);
    Ok(rising.take_while(|&groups| groups < last).chain([last]).collect())
}

/// One result in figures, over the chosen runs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Figures {
    pub groups: i64,
    pub classes: usize,
    /// The most tasks in one class.
    pub largest_class: usize,
    /// The boxes of Lemmas 5 and 7.
    pub boxes: usize,
    /// The most tasks in one of them.
    pub largest_box: usize,
    /// Lemma 5's boxes across a midpoint that hold several tasks.
    pub shared_boxes: usize,
    /// Lemma 7's lengths that stand for several tasks, which share that length's box.
    pub grouped_lengths: usize,
    /// The most tasks of one class that were to cross one midpoint, dropped ones included.
    pub most_crossing: usize,
    /// The most tasks of one class that were to go right of one midpoint, dropped ones included.
    pub most_sent_right: usize,
    /// Those tried, in all runs.
    pub guesses: u64,
    /// Lemma 8's bound on the guesses of one run, as a logarithm to base 10.
    pub log_guess_bound: f64,
    pub profit: i64,
    /// The largest factor by which rounding grew a capacity.
    pub growth: Ratio,
    pub augmentation: Ratio,
}

impl Figures {
    /// The figures of a trace whose schedule has passed the checker.
    pub fn of(trace: &Trace, instance: &Instance) -> Self {
        let boxes = || trace.ranges.iter().flat_map(|range| &range.chosen_run().boxes).map(|traced| traced.shape);
        let counts = || boxes().filter(|shape| shape.kind != BoxKind::Slot).map(|shape| shape.count);
        let shared = |kind| boxes().filter(|shape| shape.kind == kind && shape.count > 1).count();
        let most = |kind| trace.ranges.iter().map(|range| most_at_a_midpoint(range, kind)).max().unwrap_or(0);
        let schedule = trace.schedule();
        Self {
            groups: trace.groups,
            classes: trace.ranges.iter().map(|range| range.classes.len()).sum(),
            largest_class: trace.ranges.iter().map(largest_class).max().unwrap_or(0),
            boxes: counts().count(),
            largest_box: counts().max().unwrap_or(0),
            shared_boxes: shared(BoxKind::Crossing),
            grouped_lengths: shared(BoxKind::Replacement),
            most_crossing: most(BoxKind::Crossing),
            most_sent_right: most(BoxKind::Replacement),
            guesses: trace.counts.tried,
            log_guess_bound: Sizes::of(trace).log_calls(),
            profit: schedule.placements.iter().map(|placement| instance.tasks[placement.task].profit).sum(),
            growth: trace.ranges.iter().map(|range| range.growth).max().unwrap_or(Ratio::ONE),
            augmentation: augmentation(instance, &schedule).expect("the schedule was checked"),
        }
    }
}

/// Why no box holds several tasks, in the figures of the smallest K tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct NoSharing {
    pub groups: i64,
    pub largest_class: usize,
    pub most_crossing: usize,
    /// From this many tasks of a class across one midpoint, Lemma 5 keeps a box of several.
    pub crossing_needed: i64,
    pub most_sent_right: usize,
    /// From this many tasks of a class sent right of one midpoint, Lemma 7 keeps a group of several.
    pub sent_right_needed: i64,
}

/// The result with the largest K at which both lemmas put several tasks into a box, or else at which one does.
pub fn finest_sharing(results: &[Figures]) -> Result<&Figures, NoSharing> {
    let lemmas = |figures: &Figures| usize::from(figures.shared_boxes > 0) + usize::from(figures.grouped_lengths > 0);
    let sharing = results.iter().filter(|figures| lemmas(figures) > 0);
    sharing.max_by_key(|figures| (lemmas(figures), figures.groups)).ok_or_else(|| {
        let coarsest = results.iter().min_by_key(|figures| figures.groups);
        coarsest.map_or_else(NoSharing::default, |figures| NoSharing {
            groups: figures.groups,
            largest_class: figures.largest_class,
            most_crossing: figures.most_crossing,
            crossing_needed: crossing_needed(figures.groups),
            most_sent_right: figures.most_sent_right,
            sent_right_needed: sent_right_needed(figures.groups),
        })
    })
}

/// Lemma 7 drops the first of K nearly equal groups, so the second must have two tasks too.
pub(super) fn sent_right_needed(groups: i64) -> i64 {
    groups + 2
}

/// Lemma 5 drops the first of K sets, and cuts the second as Lemma 7 does.
pub(super) fn crossing_needed(groups: i64) -> i64 {
    groups.saturating_mul(sent_right_needed(groups) - 1).saturating_add(2)
}

fn largest_class(range: &DemandRange) -> usize {
    let real = range.chosen_run().tasks.iter().filter(|traced| traced.real().is_some());
    largest_total(real.map(|traced| (traced.task.class, 1)))
}

fn most_at_a_midpoint(range: &DemandRange, kind: BoxKind) -> usize {
    let run = range.chosen_run();
    let at_nodes = run.nodes.iter().map(|node| {
        let boxes = run.boxes[node.boxes.clone()].iter().filter(|traced| traced.shape.kind == kind);
        let dropped = node.dropped.iter().filter(|dropped| dropped.kind == kind);
        let boxed = boxes.map(|traced| (traced.shape.class, traced.shape.count));
        largest_total(boxed.chain(dropped.map(|dropped| (dropped.placement.class, 1))))
    });
    at_nodes.max().unwrap_or(0)
}

/// The largest sum of the counts of one class.
fn largest_total(counts: impl Iterator<Item = (usize, usize)>) -> usize {
    let mut totals = BTreeMap::new();
    for (class, count) in counts {
        *totals.entry(class).or_insert(0) += count;
    }
    totals.into_values().max().unwrap_or(0)
}
