//! Finds the intervals that meet a span of time, in memory linear in their number.
//!
//! The intervals are sorted by start. At every few of them a checkpoint lists the earlier ones that
//! are still open, so a query is one list and one range.

use std::ops::Range;

/// A checkpoint comes once the intervals since the last number this share of the open ones.
const OPEN_PER_CHECKPOINT_GAP: usize = 8;

pub struct Nearby {
    starts: Vec<i64>,
    /// The start of each checkpoint's interval.
    times: Vec<i64>,
    /// Each checkpoint's interval, and its list in `lists`.
    checkpoints: Vec<(usize, Range<usize>)>,
    lists: Vec<u32>,
}

impl Nearby {
    /// Indexes `[start, end)` pairs that come in order of start.
    pub fn new(intervals: impl Iterator<Item = (i64, i64)>) -> Self {
        let mut index =
            Self { starts: Vec::new(), times: vec![i64::MIN], checkpoints: vec![(0, 0..0)], lists: Vec::new() };
        let (mut open, mut since) = (Vec::<(u32, i64)>::new(), 0);
        for (position, (start, end)) in intervals.enumerate() {
            if since >= (open.len() / OPEN_PER_CHECKPOINT_GAP).max(8) {
                open.retain(|&(_, end)| end > start);
                index.times.push(start);
                index.checkpoints.push((position, index.lists.len()..index.lists.len() + open.len()));
                index.lists.extend(open.iter().map(|&(position, _)| position));
                since = 0;
            }
            index.starts.push(start);
            open.push((position as u32, end));
            since += 1;
        }
        index
    }

    /// Every interval that meets `[from, to)`, along with a few that ended before it.
    pub fn around(&self, from: i64, to: i64) -> (&[u32], Range<usize>) {
        let (position, list) = &self.checkpoints[self.times.partition_point(|&time| time <= from) - 1];
        let later = &self.starts[*position..];
        let mut reach = 32;
        while later.get(reach).is_some_and(|&start| start < to) {
            reach *= 4;
        }
        let count = later[..reach.min(later.len())].partition_point(|&start| start < to);
        (&self.lists[list.clone()], *position..position + count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_query_misses_nothing_and_repeats_nothing() {
        let intervals: Vec<(i64, i64)> = (0..400).map(|k| (k / 3, k / 3 + 1 + k * k % 41)).collect();
        let nearby = Nearby::new(intervals.iter().copied());
        for (from, to) in (-2..180).flat_map(|from| [(from, from + 1), (from, from + 50)]) {
            let (earlier, later) = nearby.around(from, to);
            let found = earlier.iter().map(|&k| k as usize).chain(later).filter(|&k| intervals[k].1 > from);
            assert!(found.eq((0..400).filter(|&k| intervals[k].0 < to && intervals[k].1 > from)));
        }
    }
}
