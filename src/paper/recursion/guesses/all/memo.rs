//! Remembers what subproblems earn, by a key that leaves out whatever cannot change the profit.

use rustc_hash::FxHashMap;

use super::choices::Choices;
use super::ways::{by_kind, reach};
use crate::paper::recursion::source::Outlook;
use crate::paper::recursion::subproblem::Subproblem;

/// What the allocator adds to each key.
const ALLOCATION_BYTES: usize = 24;

#[derive(Default)]
pub struct Memo {
    outlooks: FxHashMap<Box<[u8]>, Outlook>,
    key_bytes: usize,
}

impl Memo {
    pub fn get(&self, key: &[u8]) -> Option<Outlook> {
        self.outlooks.get(key).copied()
    }

    pub fn insert(&mut self, key: Vec<u8>, outlook: Outlook) {
        let bytes = key.len() + ALLOCATION_BYTES;
        if self.outlooks.insert(key.as_slice().into(), outlook).is_none() {
            self.key_bytes += bytes;
        }
    }

    /// Counts the table three times: while it grows, it is held beside one of twice its size.
    pub fn bytes(&self) -> usize {
        self.key_bytes + 3 * self.outlooks.capacity() * size_of::<(Box<[u8]>, Outlook)>()
    }
}

/// Leaves out tasks that the inherited boxes are sure to take, where those boxes lie, deadlines beyond the interval,
/// and capacity that the tasks cannot use up.
pub fn key(subproblem: &Subproblem, choices: &Choices) -> Vec<u8> {
    let interval = subproblem.interval;
    let mut key = Vec::with_capacity(128);
    let mut write = |mut number: i64| {
        while number >= 0x80 {
            key.push(number as u8 | 0x80);
            number >>= 7;
        }
        key.push(number as u8);
    };
    write(interval.start + interval.end);

    let mut usable = vec![0; choices.capacity.len()];
    for (kind, ways) in choices.kinds.iter().zip(by_kind(&choices.ways)) {
        let task = &kind.task;
        write(task.class as i64 + 1);
        write(task.length);
        write(task.release - interval.start);
        write(task.deadline.min(interval.end) - interval.start);
        write(2 * kind.copies as i64 + i64::from(task.artificial));
        let boxes = &choices.classes[kind.class].inherited;
        write(boxes.len() as i64);
        boxes.iter().for_each(|shape| write(2 * shape.count as i64 + i64::from(shape.fits(task))));

        usable[reach(ways)].iter_mut().for_each(|usable| *usable += kind.demand * kind.copies as i64);
    }
    write(0);
    // A shared box further down may hold capacity outside its tasks' own ways.
    let may_share = choices.classes.iter().any(|class| class.is_large);
    for (&capacity, usable) in choices.capacity.iter().zip(usable) {
        write(if may_share { capacity } else { capacity.min(usable) });
    }
    key
}
