//! Which intervals get a knapsack, when time or memory do not allow all.

use crate::search::multipliers::DualBound;
use crate::search::multipliers::intervals::{Interval, ItemFinder};
use crate::search::problem::Problem;

/// The number of items is estimated from this many intervals.
const SAMPLE: usize = 200;

/// Intervals with about `most_items` in all, in order. First come those that a task meets at every start, for the tasks
/// with the most surplus under the `area` multipliers. Single slots at the `finest` points fill up the rest.
pub fn choose_intervals(
    problem: &Problem,
    area: &DualBound,
    finest: &[i64],
    finder: &mut ItemFinder,
    most_items: usize,
) -> Vec<Interval> {
    let mut items_of = |intervals: &[Interval]| {
        let sample = intervals.iter().step_by(intervals.len().div_ceil(SAMPLE).max(1));
        let count = sample.len().max(1) as f64;
        sample.map(|&interval| finder.count(interval)).sum::<usize>() as f64 / count * intervals.len() as f64
    };
    let mut tasks: Vec<usize> = (0..problem.tasks.len()).collect();
    tasks.sort_unstable_by_key(|&task| -area.surpluses[task]);
    let mut intervals: Vec<Interval> =
        tasks.iter().filter_map(|&task| Interval::always_met_by(&problem.tasks[task])).collect();
    let mut items = items_of(&intervals);
    if items == 0.0 {
        return Vec::new();
    }
    let most_items = most_items as f64;
    if items < most_items {
        let slots: Vec<Interval> = finest.windows(2).map(|ends| Interval { first: ends[0], last: ends[0] }).collect();
        let stride = (items_of(&slots) / (most_items - items)).ceil().max(1.0);
        intervals.extend(slots.into_iter().step_by(stride as usize));
    }
    while items > most_items {
        intervals.truncate((intervals.len() as f64 * most_items / items) as usize);
        items = items_of(&intervals);
    }
    intervals.sort_unstable();
    intervals.dedup();
    intervals
}
