//! What a caller asks of the recursion, and why that may be refused.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::model::{Ratio, Schedule, Violation};
use crate::paper::recursion::trace::Guesses;
use crate::paper::recursion::{Accuracy, AccuracyError};

/// Which schedule guides the recursion.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum GuideKind {
    /// The search's best, and those that it finds for the left-constrained windows.
    #[default]
    Search,
    /// The most profitable tasks first, each as early as it fits.
    Greedy,
    /// The ready schedule, and nothing else.
    Given,
    /// No guide, which only all guesses can do without.
    None,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RecurseOptions {
    pub guesses: Guesses,
    pub guide: GuideKind,
    pub accuracy: Accuracy,
    /// Ends the search for a guide, the guided guesses and the enumeration.
    pub time_limit: Option<Duration>,
    /// The bytes that the enumeration may spend on remembering subproblems.
    pub memory_limit: usize,
    /// The most time for finding guides, and never more than half the time limit. With a ready guide and zero here,
    /// nothing is searched.
    pub search_time: Duration,
    /// Limits each search for a guide by work instead, so that the same seed gives the same result.
    pub search_iterations: Option<u64>,
    pub threads: usize,
    pub seed: u64,
}

impl Default for RecurseOptions {
    fn default() -> Self {
        Self {
            guesses: Guesses::Guided,
            guide: GuideKind::Search,
            accuracy: Accuracy::Epsilon(Ratio::new(1, 2)),
            time_limit: Some(Duration::from_secs(10)),
            memory_limit: if cfg!(target_arch = "wasm32") { 256 << 20 } else { 1 << 30 },
            search_time: Duration::from_secs(1),
            search_iterations: None,
            threads: 1,
            seed: 0,
        }
    }
}

/// A schedule within the true capacity and a proven bound, from an earlier search.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadyGuide {
    pub schedule: Schedule,
    pub bound: i64,
}

#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum RecurseError {
    #[error(transparent)]
    Accuracy(#[from] AccuracyError),
    #[error("the guide is not a feasible schedule: {0}")]
    Guide(Violation),
    #[error("guided guesses need a guide; without one, try all guesses")]
    NoGuide,
    /// A bug.
    #[error("the result failed its check: {0}")]
    Check(#[from] Violation),
}
