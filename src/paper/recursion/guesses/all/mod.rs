//! Every guess, with memoisation and pruning that never changes the best profit.
//!
//! A guess is anonymous. For each class it says how many tasks cross the midpoint in each box, how many go right with
//! each length, and how many of each inherited box the left half owes. The enumeration is a branch and bound on these
//! *counts*: a partial guess has a least and a most for each, and is split at a value between them. It never asks
//! which task does what, so its tree has only as many leaves as there are vectors of counts (Lemma 8).
//!
//! The tasks at hand serve only to rule counts out. `rules` has the times at which a box can start, `ways` what one
//! task could do, and `choices` that for a whole subproblem. `partial` is a guess in the making and `branch` splits
//! it. `narrow` strikes out what cannot be completed, and `bound` what cannot beat the best so far. `memo` remembers
//! profits, and `limits` says when to end.

mod bound;
mod branch;
mod choices;
mod lagrangian;
mod limits;
mod linear_program;
mod memo;
mod narrow;
mod partial;
mod rules;
mod simplex;
mod subgradient;
mod ways;

use bound::Bound;
use choices::Choices;
pub use limits::{Enumeration, Limit, Watch};
use memo::Memo;
use partial::Partial;
use rules::{Rules, possible_starts};

use crate::paper::recursion::guess::Guess;
use crate::paper::recursion::source::{Opened, Outlook, Source};
use crate::paper::recursion::subproblem::Subproblem;
use crate::paper::recursion::task_box::Class;

pub struct All<'a, 'w> {
    rules: Rules<'a>,
    bound: Bound,
    memo: Option<Memo>,
    watch: &'a mut Watch<'w>,
}

/// The guesses of one subproblem that are still to come.
#[derive(Default)]
pub struct Pending {
    choices: Choices,
    key: Vec<u8>,
    stack: Vec<Partial>,
}

impl<'a, 'w> All<'a, 'w> {
    /// None if the limits do not even allow listing the root's choices.
    pub fn new(root: &Subproblem, classes: &'a [Class], groups: i64, watch: &'a mut Watch<'w>) -> Option<Self> {
        let Enumeration { prunes, memoises, .. } = watch.enumeration;
        let rules = Rules { classes, groups, starts: possible_starts(root, groups, watch)?, prunes };
        let bound = Bound::new(root, &rules);
        Some(Self { rules, bound, memo: memoises.then(Memo::default), watch })
    }

    /// Announces a search that cannot raise the profit, and so is cut short early and without harm.
    pub fn begin_tie(&mut self) {
        self.watch.begin_tie();
    }

    /// Strikes out what cannot be part of a guess that earns more than `floor`. False if nothing is left.
    fn tighten(&mut self, choices: &Choices, partial: &mut Partial, floor: i64) -> bool {
        if !partial.narrow(choices, &self.rules) {
            return false;
        }
        if !self.rules.prunes {
            return true;
        }
        let ways = partial.ways.len();
        self.bound.prune(choices, partial, floor)
            && (partial.ways.len() == ways || partial.narrow(choices, &self.rules))
    }
}

impl Source for All<'_, '_> {
    /// The Lagrange multipliers at which the parent's bound was lowest.
    type Hint = Vec<i64>;
    type Guesses = Pending;

    fn open(&mut self, subproblem: &Subproblem, multipliers: Vec<i64>) -> Opened<Pending> {
        let without_guesses = |outlook| Opened { outlook, reused: false, guesses: Pending::default() };
        let Some(choices) = Choices::of(subproblem, &self.rules, self.watch) else {
            return without_guesses(Outlook::AtMost(-1));
        };
        if choices.kinds.is_empty() && subproblem.boxes.is_empty() {
            return without_guesses(Outlook::Idle);
        }
        let key = if self.memo.is_some() { memo::key(subproblem, &choices) } else { Vec::new() };
        let remembered = self.memo.as_ref().and_then(|memo| memo.get(&key));
        let mut partial = Partial::new(&choices, multipliers);
        let outlook = remembered.unwrap_or_else(|| {
            Outlook::AtMost(if self.rules.prunes { self.bound.first(&choices, &mut partial) } else { i64::MAX / 4 })
        });
        Opened { outlook, reused: remembered.is_some(), guesses: Pending { choices, key, stack: vec![partial] } }
    }

    fn next(
        &mut self,
        subproblem: &Subproblem,
        pending: &mut Pending,
        floor: i64,
        pruned: &mut u64,
    ) -> Option<(Guess, [Vec<i64>; 2])> {
        let Pending { choices, stack, .. } = pending;
        while let Some(mut partial) = stack.pop() {
            let bytes = self.memo.as_ref().map_or(0, Memo::bytes) + stack.len() * partial.bytes();
            if !self.watch.allows(partial.ways.len() + partial.multipliers.len() + self.bound.take_work(), bytes) {
                return None;
            }
            let before = partial.choices_left();
            let survives = self.tighten(choices, &mut partial, floor);
            let cut_off = if survives { before - partial.choices_left() } else { 1 };
            *pruned += cut_off;
            self.watch.count(|counts| counts.pruned += cut_off);
            if !survives {
                continue;
            }
            // In a leaf, how many tasks run is the guess itself.
            match partial.branch(choices, self.rules.prunes && !subproblem.interval.is_leaf()) {
                Ok(halves) => stack.extend(halves),
                Err(mut whole) => {
                    self.watch.count(|counts| counts.tried += 1);
                    let right = whole.multipliers.split_off(choices.left_starts);
                    return Some((whole.guess(subproblem, choices), [whole.multipliers, right]));
                }
            }
        }
        None
    }

    fn close(&mut self, pending: Pending, outcome: Outlook) {
        if self.memo.as_ref().is_none_or(|memo| memo.get(&pending.key).is_none()) {
            self.watch.count_subproblem();
        }
        if let Some(memo) = &mut self.memo
            && !self.watch.is_cut_short()
        {
            memo.insert(pending.key, outcome);
        }
    }

    fn note_reuse(&mut self) {
        self.watch.count(|counts| counts.reused += 1);
    }

    fn begin_recall(&mut self) {
        self.watch.begin_recall();
    }

    fn begin_losers(&mut self) -> bool {
        self.watch.begin_losers()
    }

    fn is_cut_short(&self) -> bool {
        self.watch.is_cut_short()
    }
}
