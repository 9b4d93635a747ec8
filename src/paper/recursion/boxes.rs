//! Lemma 5: at most K² boxes for equal tasks that cross one midpoint, under the load of those tasks.
//!
//! Sort the tasks by start into K sets, and each set by falling end into K groups. A group's box reaches from its
//! set's first start to its own last end. That is more than the group used, and it is paid for by dropping the
//! first set and the first group of every other: each box takes the capacity of the tasks just before it.

use super::grouping::equal_parts;
use super::guess::GuidePlacement;

/// A box's path, and the tasks S_b that fit into it.
#[derive(Debug)]
pub struct Packed {
    pub start: i64,
    pub end: i64,
    pub tasks: Vec<GuidePlacement>,
}

/// Lemma 5, for ε = 1 / `groups`: the boxes, and the tasks that get none. Those are fewer than 3ε of all.
pub fn pack_into_boxes(mut tasks: Vec<GuidePlacement>, groups: i64) -> (Vec<Packed>, Vec<GuidePlacement>) {
    if tasks.len() as i64 <= groups.saturating_mul(groups) {
        let own_box = |task: GuidePlacement| Packed { start: task.start, end: task.end(), tasks: vec![task] };
        return (tasks.into_iter().map(own_box).collect(), Vec::new());
    }
    tasks.sort_by_key(|task| task.start);
    let mut sets = equal_parts(&tasks, groups as usize);
    let mut dropped = sets.next().unwrap_or_default().to_vec();
    let mut boxes = Vec::new();
    for set in sets {
        let start = set[0].start;
        let mut set = set.to_vec();
        set.sort_by_key(|task| -task.end());
        let mut parts = equal_parts(&set, groups as usize);
        dropped.extend(parts.next().unwrap_or_default());
        boxes.extend(parts.map(|part| Packed { start, end: part[0].end(), tasks: part.to_vec() }));
    }
    (boxes, dropped)
}
