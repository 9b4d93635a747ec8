//! The capacity u′ of a subproblem: steps in order, without gaps, over exactly its interval.

use super::tree::Interval;
use crate::model::Step;

/// The steps that meet `interval`, cut to it.
pub fn cut(capacity: &[Step], interval: Interval) -> Vec<Step> {
    let first = capacity.partition_point(|step| step.end <= interval.start);
    let inside = capacity[first..].iter().take_while(|step| step.start < interval.end);
    inside
        .map(|step| Step { start: step.start.max(interval.start), end: step.end.min(interval.end), ..*step })
        .collect()
}

/// What is left of `capacity` under `loads`, which lie within it. None if they do not fit.
pub fn less(capacity: &[Step], loads: impl Iterator<Item = Step>) -> Option<Vec<Step>> {
    let mut changes: Vec<(i64, i64)> =
        loads.flat_map(|load| [(load.start, load.value), (load.end, -load.value)]).collect();
    changes.sort_unstable();
    let mut left: Vec<Step> = Vec::with_capacity(capacity.len() + changes.len());
    let (mut changes, mut load) = (changes.into_iter().peekable(), 0);
    for step in capacity {
        let mut start = step.start;
        while start < step.end {
            while let Some((_, change)) = changes.next_if(|&(time, _)| time <= start) {
                load += change;
            }
            let end = changes.peek().map_or(step.end, |&(time, _)| time.min(step.end));
            let value = step.value - load;
            match left.last_mut() {
                _ if value < 0 => return None,
                Some(last) if last.value == value => last.end = end,
                _ => left.push(Step { start, end, value }),
            }
            start = end;
        }
    }
    Some(left)
}
