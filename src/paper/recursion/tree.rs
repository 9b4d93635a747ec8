//! The laminar family of intervals: the root is `[0, 2^L)`, and every other interval is half of its parent.

use serde::{Deserialize, Serialize};

/// The slots `[start, end)` of one node of the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Interval {
    pub start: i64,
    pub end: i64,
}

impl Interval {
    /// The smallest interval of the tree that holds the non-empty `[start, end)`. A window's level is this one's.
    pub fn around(start: i64, end: i64) -> Self {
        let slots = 1_i64 << (i64::BITS - (start ^ (end - 1)).leading_zeros());
        let start = start & !(slots - 1);
        Self { start, end: start + slots }
    }

    pub fn slots(self) -> i64 {
        self.end - self.start
    }

    pub fn is_leaf(self) -> bool {
        self.slots() == 1
    }

    /// The paper's mid(I): the first slot of the right half.
    pub fn middle(self) -> i64 {
        self.start + self.slots() / 2
    }

    /// I^L and I^R.
    pub fn halves(self) -> [Self; 2] {
        [Self { start: self.start, end: self.middle() }, Self { start: self.middle(), end: self.end }]
    }

    /// The number of levels below this interval.
    pub fn height(self) -> u32 {
        self.slots().ilog2()
    }

    pub fn holds(self, time: i64) -> bool {
        (self.start..self.end).contains(&time)
    }

    pub fn contains(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }
}
