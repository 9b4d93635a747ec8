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
