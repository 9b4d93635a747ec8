//! The interface through which the recursion asks for its guesses.

use serde::{Deserialize, Serialize};

use super::guess::Guess;
use super::subproblem::Subproblem;

/// A source of guesses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Guesses {
    /// One guess for each subproblem, read off a known schedule.
    #[default]
    Guided,
    /// Every guess.
    All,
}

impl Guesses {
    pub fn name(self) -> &'static str {
        match self {
            Self::Guided => "guided",
            Self::All => "all",
        }
    }
}

/// What became of the guesses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counts {
    /// Whole guesses that the recursion followed.
    pub tried: u64,
    /// Partial guesses that were cut off, each with all its completions.
    pub pruned: u64,
    /// Guesses tried that led to a subproblem met before.
    pub reused: u64,
}

/// What a source knows of a subproblem's profit without guessing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlook {
    /// There is no box to fill and nothing to schedule, so the descent ends.
    Idle,
    Exactly(i64),
    /// Negative if the boxes cannot be filled.
    AtMost(i64),
}

impl Outlook {
    pub fn at_most(self) -> i64 {
        match self {
            Self::Idle => 0,
            Self::Exactly(profit) | Self::AtMost(profit) => profit,
        }
    }
}

/// A source's first look at a subproblem.
pub struct Opened<G> {
    pub outlook: Outlook,
    /// Whether the outlook comes from an earlier meeting.
    pub reused: bool,
    pub guesses: G,
}

/// Where guesses come from.
pub trait Source {
    /// What a guess tells the source about each half.
    type Hint: Default;
    /// The guesses of one subproblem that are still to come.
    type Guesses;

    fn open(&mut self, subproblem: &Subproblem, hint: Self::Hint) -> Opened<Self::Guesses>;

    /// The next guess. Those that cannot earn more than `floor` may be skipped, and counted in `pruned`.
    fn next(
        &mut self,
        subproblem: &Subproblem,
        guesses: &mut Self::Guesses,
        floor: i64,
        pruned: &mut u64,
    ) -> Option<(Guess, [Self::Hint; 2])>;

    /// Tells the source what came of the guesses.
    fn close(&mut self, _guesses: Self::Guesses, _outcome: Outlook) {}

    /// Tells the source that a guess led to a subproblem that it had met before.
    fn note_reuse(&mut self) {}

    /// Announces that a subproblem of the winning branch is solved again for its guesses, which no limit may cut short.
    fn begin_recall(&mut self) {}

    /// Announces a search for losing guesses, which the source may cut short. False if it has none to offer.
    fn begin_losers(&mut self) -> bool {
        false
    }

    /// Whether a limit has ended the guesses early.
    fn is_cut_short(&self) -> bool {
        false
    }
}
