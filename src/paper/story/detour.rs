//! A story of what did not win. Links hold a detour as text.

use std::fmt::{self, Display, Formatter};

use crate::model::{Instance, Stop};
use crate::paper::recursion::LosingGuess;
use crate::paper::recursion::trace::{Interval, Orientation};
use crate::run::recurse::{Outcome, RecurseError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detour {
    /// The orientation that lost: "lost".
    Orientation,
    /// A guess that lost, by its demand range, its interval and its rank there: "0:4:8:1".
    Guess { part: usize, interval: Interval, rank: usize },
}

impl Detour {
    pub fn parse(text: &str) -> Option<Self> {
        match text.split(':').collect::<Vec<_>>()[..] {
            ["lost"] => Some(Self::Orientation),
            [part, start, end, rank] => {
                let slot = |text: &str| text.parse().ok().filter(|&slot: &i64| slot >= 0);
                let interval = Interval { start: slot(start)?, end: slot(end)? };
                Some(Self::Guess { part: part.parse().ok()?, interval, rank: rank.parse().ok()? })
            }
            _ => None,
        }
    }

    /// What `winner` would have been. None if it has no such detour, or if `stop` came first.
    pub fn outcome(
        self,
        instance: &Instance,
        winner: &Outcome,
        stop: &dyn Stop,
    ) -> Result<Option<Outcome>, RecurseError> {
        match self {
            Self::Orientation => {
                // Several demand ranges may each keep another orientation. The largest demands then decide.
                let Some(range) = winner.trace.ranges.last() else { return Ok(None) };
                let lost: Option<Orientation> = range.runs.get(1 - range.chosen).map(|run| run.orientation);
                lost.map(|lost| winner.in_orientation(instance, lost)).transpose()
            }
            Self::Guess { part, interval, rank } => {
                winner.with_losing_guess(instance, part, LosingGuess { interval, position: rank }, stop)
            }
        }
    }
}

impl Display for Detour {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match *self {
            Self::Orientation => write!(formatter, "lost"),
            Self::Guess { part, interval, rank } => {
                write!(formatter, "{part}:{}:{}:{rank}", interval.start, interval.end)
            }
        }
    }
}
