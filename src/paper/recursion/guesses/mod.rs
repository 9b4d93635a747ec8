//! What the recursion guesses, and the interface through which it asks.
//!
//! `guided` has one guess for each subproblem, read off a known schedule. `all` has every guess.

pub mod all;
pub mod guided;

use serde::{Deserialize, Serialize};

use super::subproblem::{BoxKind, Class, Subproblem, TaskBox};

/// Everything that is guessed in one subproblem.
#[derive(Clone, Debug, Default)]
pub struct Guess {
    /// B̄, and B̃ with its artificial tasks T̃. In a leaf, the counts n_{w,d}.
    pub boxes: Vec<GuessedBox>,
    /// n_b^L for each inherited box, in order. A leaf ignores them.
    pub left_counts: Vec<usize>,
    /// The guide's tasks that Lemmas 5 and 7 gave up. Only the trace reads them.
    pub dropped: Vec<Dropped>,
}

#[derive(Clone, Debug)]
pub struct GuessedBox {
    pub shape: TaskBox,
    /// The guide's tasks from which the box was made. Only the trace reads them.
    pub stands_for: Vec<GuidePlacement>,
}

impl Guess {
    pub fn shapes(&self) -> impl Iterator<Item = TaskBox> + '_ {
        self.boxes.iter().map(|guessed| guessed.shape)
    }

    /// What the boxes earn once they are filled. Artificial tasks earn theirs in the right subproblem.
    pub fn profit(&self, classes: &[Class]) -> i64 {
        let earning = self.shapes().filter(|shape| shape.kind != BoxKind::Replacement);
        earning.map(|shape| classes[shape.class].profit * shape.count as i64).sum()
    }
}

/// Where the guide runs a task, or an artificial task that descends from it, in the tree's time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GuidePlacement {
    /// The position in the instance.
    pub task: usize,
    pub class: usize,
    pub release: i64,
    pub start: i64,
    pub length: i64,
    pub artificial: bool,
}

impl GuidePlacement {
    pub fn end(&self) -> i64 {
        self.start + self.length
    }
}

/// A task of the guide that got no box of the kind that it needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dropped {
    pub placement: GuidePlacement,
    /// `Crossing` for Lemma 5, `Replacement` for Lemma 7.
    pub kind: BoxKind,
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
