//! Repeats a finished run, except that one subproblem takes a guess that lost there.
//!
//! A subproblem's guess changes nothing outside its interval, so all guesses there stay as they were. Below the losing
//! guess the subproblems are new, and get all guesses.

use super::all::{All, Pending};
use crate::paper::recursion::guess::Guess;
use crate::paper::recursion::source::{Opened, Outlook, Source};
use crate::paper::recursion::subproblem::Subproblem;
use crate::paper::recursion::task_box::Class;
use crate::paper::recursion::trace::{Loser, Run};
use crate::paper::recursion::tree::Interval;

/// One of the `losers` of a run's node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LosingGuess {
    pub interval: Interval,
    pub position: usize,
}

pub struct Detour<'a, 'w> {
    pub run: &'a Run,
    pub classes: &'a [Class],
    /// Where `loser` lost.
    pub interval: Interval,
    pub loser: &'a Loser,
    pub all: All<'a, 'w>,
}

pub enum Remaining {
    Repeated(Option<Guess>),
    Enumerated(Box<Pending>),
}

impl Source for Detour<'_, '_> {
    type Hint = Vec<i64>;
    type Guesses = Remaining;

    fn open(&mut self, subproblem: &Subproblem, hint: Vec<i64>) -> Opened<Remaining> {
        let interval = subproblem.interval;
        if self.interval.contains(interval) && interval != self.interval {
            let Opened { outlook, reused, guesses } = self.all.open(subproblem, hint);
            return Opened { outlook, reused, guesses: Remaining::Enumerated(Box::new(guesses)) };
        }
        let before = self.run.subproblem(self.classes, interval);
        let guess = if interval == self.interval {
            Guess::new(self.loser.boxes.iter().copied(), self.loser.left_counts.clone())
        } else {
            let boxes = &self.run.boxes[self.run.node(interval).map_or(0..0, |node| node.boxes.clone())];
            let left_counts = before.inherited.iter().map(|inherited| inherited.left).collect();
            Guess::new(boxes.iter().map(|traced| traced.shape), left_counts)
        };
        let is_idle = self.run.nodes_within(interval).is_empty();
        let outlook = if is_idle { Outlook::Idle } else { Outlook::AtMost(before.profit) };
        Opened { outlook, reused: false, guesses: Remaining::Repeated(Some(guess)) }
    }

    fn next(
        &mut self,
        subproblem: &Subproblem,
        remaining: &mut Remaining,
        floor: i64,
        pruned: &mut u64,
    ) -> Option<(Guess, [Vec<i64>; 2])> {
        match remaining {
            Remaining::Repeated(guess) => guess.take().map(|guess| (guess, Default::default())),
            Remaining::Enumerated(pending) => self.all.next(subproblem, pending, floor, pruned),
        }
    }

    fn close(&mut self, remaining: Remaining, outcome: Outlook) {
        if let Remaining::Enumerated(pending) = remaining {
            self.all.close(*pending, outcome);
        }
    }

    fn begin_recall(&mut self) {
        self.all.begin_recall();
    }
}
