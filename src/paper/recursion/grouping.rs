//! Lemma 7: linear grouping turns equal tasks that run in a right half into artificial tasks of at most K lengths.
//!
//! Sort the tasks by falling length into K groups, drop the first, and round every other up to its longest. The
//! j-th artificial task is then no longer than the j-th task, so it can run in that task's place.

use super::guess::GuidePlacement;

/// Artificial tasks of one length. Their box is the last `length` slots of the right half.
#[derive(Debug)]
pub struct Group {
    pub length: i64,
    /// Q′_b: the tasks that are rounded up. They fit into the box.
    pub tasks: Vec<GuidePlacement>,
    /// P̃: a start for each artificial task.
    pub starts: Vec<i64>,
}

/// Lemma 7, for ε = 1 / `groups`: the groups, and the tasks that are in none. Those are fewer than 2ε of all.
pub fn group_lengths(mut tasks: Vec<GuidePlacement>, groups: i64) -> (Vec<Group>, Vec<GuidePlacement>) {
    if tasks.len() as i64 <= groups {
        let copy = |task: GuidePlacement| Group { length: task.length, tasks: vec![task], starts: vec![task.start] };
        return (tasks.into_iter().map(copy).collect(), Vec::new());
    }
    tasks.sort_by_key(|task| -task.length);
    let mut parts = equal_parts(&tasks, groups as usize);
    let dropped = parts.next().unwrap_or_default().to_vec();
    let mut hosts = tasks.iter();
    let rounded = parts.map(|part| {
        let length = part[0].length;
        let starts = hosts.by_ref().take(part.len()).map(|host| host.end() - length).collect();
        Group { length, tasks: part.to_vec(), starts }
    });
    (rounded.collect(), dropped)
}

/// `items` in `parts` pieces whose sizes differ by at most one, the larger first.
pub fn equal_parts<T>(mut items: &[T], parts: usize) -> impl Iterator<Item = &[T]> {
    (1..=parts).rev().map(move |parts_left| {
        let part;
        (part, items) = items.split_at(items.len().div_ceil(parts_left));
        part
    })
}
