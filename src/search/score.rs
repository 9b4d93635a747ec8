//! How two schedules of one instance compare.

use std::cmp::Ordering;

/// The greater score is the better schedule: it misses fewer required tasks and bags, or as many and earns more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    pub missing: usize,
    pub profit: i64,
}

impl Ord for Score {
    fn cmp(&self, other: &Self) -> Ordering {
        other.missing.cmp(&self.missing).then(self.profit.cmp(&other.profit))
    }
}

impl PartialOrd for Score {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// What is known about an instance or a component.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Standing {
    /// The score of the best schedule.
    pub score: Score,
    /// Every schedule misses at least this many required tasks and bags.
    pub least_missing: usize,
    /// No schedule that runs everything required earns more.
    pub bound: i64,
}

impl Standing {
    /// Keeps a sum of standings in step when one of its terms changes.
    pub fn replace(&mut self, before: Self, after: Self) {
        self.score.missing = self.score.missing + after.score.missing - before.score.missing;
        self.score.profit += after.score.profit - before.score.profit;
        self.least_missing = self.least_missing + after.least_missing - before.least_missing;
        self.bound += after.bound - before.bound;
    }
}
