//! Which intervals get a knapsack, when time or memory do not allow all.

use crate::search::multipliers::DualBound;
use crate::search::multipliers::intervals::{Interval, ItemFinder};
use crate::search::problem::Problem;

/// The number of items is estimated from this many intervals.
const SAMPLE: usize = 200;
/// Where windows are wide, many tasks are looked at in vain. This many of them count as an item.
const LOOKS_PER_ITEM: usize = 32;

/// Intervals with about `most_items` in all, in order. First come those that a task meets at every start, for the tasks
/// with the most surplus under the `area` multipliers. Single slots at the `finest` points fill up the rest.
pub fn choose_intervals(
    problem: &Problem,
    area: &DualBound,
    finest: &[i64],
    finder: &mut ItemFinder,
    most_items: usize,
) -> Vec<Interval> {
    let mut tasks: Vec<usize> = (0..problem.tasks.len()).collect();
    tasks.sort_unstable_by_key(|&task| -area.surpluses[task]);
    let mut intervals: Vec<_> =
        tasks.iter().filter_map(|&task| Interval::always_met_by(&problem.tasks[task])).collect();
    let Some(mut items) = estimate(finder, intervals.iter().copied()) else { return Vec::new() };
    let most_items = most_items as f64;
    let slots = finest.windows(2).map(|ends| Interval { first: ends[0], last: ends[0] });
    if items < most_items
        && let Some(of_slots) = estimate(finder, slots.clone())
    {
        intervals.extend(slots.step_by((of_slots / (most_items - items)).ceil() as usize));
    }
    while items > most_items {
        intervals.truncate((intervals.len() as f64 * most_items / items) as usize);
        let Some(fewer) = estimate(finder, intervals.iter().copied()) else { return Vec::new() };
        items = fewer;
    }
    intervals.sort_unstable();
    intervals.dedup();
    intervals
}

/// About how many items the `intervals` have. None if they seem to have none.
fn estimate(finder: &mut ItemFinder, intervals: impl ExactSizeIterator<Item = Interval>) -> Option<f64> {
    let count = intervals.len();
    let sample: Vec<_> =
        intervals.step_by(count.div_ceil(SAMPLE).max(1)).map(|interval| finder.count(interval)).collect();
    let total: usize = sample.iter().map(|&(items, looked_at)| items.max(looked_at / LOOKS_PER_ITEM)).sum();
    sample.iter().any(|&(items, _)| items > 0).then(|| total as f64 * count as f64 / sample.len() as f64)
}
