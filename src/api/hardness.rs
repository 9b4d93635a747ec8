//! Theorem 1: the reduction from three-dimensional matching.

use std::time::Duration;

use web_time::Instant;

use super::{Error, ErrorKind, Instance, invalid, schedule_of, starts_of};
use crate::formats::Document;
use crate::paper::hardness;

/// Three sets of `q` nodes, numbered from 1, and triples of them. A matching is a list of positions of triples.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatchingProblem(hardness::MatchingProblem);

impl MatchingProblem {
    /// The problem with these triples.
    ///
    /// # Errors
    /// A node outside 1 to `q`, a repeated triple, or fewer than `q` triples: the conditions of Lemmas 14 and 15.
    pub fn new(q: usize, triples: Vec<[usize; 3]>) -> Result<Self, Error> {
        hardness::MatchingProblem::new(q, triples).map(Self).map_err(invalid)
    }

    /// A seeded problem in which every node occurs in at least 1 and at most `occurrences` triples.
    pub fn generate(q: usize, occurrences: usize, seed: u64) -> Result<Self, Error> {
        hardness::MatchingProblem::generate(q, occurrences, seed).map(Self).map_err(invalid)
    }

    /// The number of nodes in each set.
    pub fn q(&self) -> usize {
        self.0.q()
    }

    /// The triples.
    pub fn triples(&self) -> &[[usize; 3]] {
        self.0.triples()
    }

    /// A largest matching, or `None` if the time runs out. The time needed is exponential in `q`.
    pub fn largest_matching(&self, time_limit: Duration) -> Option<Vec<usize>> {
        let began = Instant::now();
        self.0.largest_matching(&|| began.elapsed() > time_limit)
    }

    /// The scheduling instance whose optimum is `7q` more than the size of a largest matching.
    ///
    /// # Errors
    /// If that instance would exceed the limits.
    pub fn reduce(&self) -> Result<Reduction, Error> {
        let reduction = hardness::Reduction::new(self.0.clone()).map_err(invalid)?;
        let document = Document::new(format!("reduction-q{}", self.q()), reduction.instance().clone());
        Ok(Reduction { instance: Instance::of(document.with_ids(reduction.task_ids())), reduction })
    }
}

/// A matching problem as a scheduling instance, with both directions of Lemma 15.
#[derive(Clone, Debug)]
pub struct Reduction {
    reduction: hardness::Reduction,
    instance: Instance,
}

impl Reduction {
    /// The instance. All its windows are identical, and every profit is 1.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// For a matching of `p` triples, a checked schedule of `p + 7q` tasks.
    ///
    /// # Errors
    /// If it is not a matching.
    pub fn schedule_of(&self, matching: &[usize]) -> Result<Vec<Option<i64>>, Error> {
        Ok(starts_of(&self.reduction.schedule_of(matching).map_err(invalid)?, self.instance.tasks().len()))
    }

    /// For a schedule of `p + 7q` tasks, a matching of at least `p` triples.
    ///
    /// # Errors
    /// If the schedule is not feasible.
    pub fn matching_of(&self, starts: &[Option<i64>]) -> Result<Vec<usize>, Error> {
        self.reduction.matching_of(&schedule_of(starts)).map_err(|cause| ErrorKind::InvalidSchedule.because(cause))
    }
}
