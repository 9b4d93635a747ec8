//! Every guess, with memoisation and pruning that never changes the best profit.
//!
//! Most of the m²n boxes are useless. Take a best solution of a subproblem and shrink each box to the tasks that
//! ended up in it: that frees capacity and loses nothing. So it is enough to let every task make a *choice* (cross
//! the midpoint here, go right, fill an inherited box, stay) and to guess the boxes that those choices need. The
//! boxes stay anonymous: the leaves may well fill them with other tasks.
//!
//! `starts` lists the times at which a box can start and `choices` what each task can do. `partial` is a guess in
//! the making, `branch` splits it, `narrow` strikes out what cannot be completed, and `prices` what cannot beat the best so far. `memo`
//! remembers profits, and `limits` says when to end.

mod branch;
mod choices;
mod limits;
mod memo;
mod narrow;
mod partial;
mod prices;
mod starts;
mod ways;

use choices::Choices;
pub use limits::{Enumeration, Limit, Watch};
use memo::Memo;
use partial::Partial;
use prices::Pricing;

use crate::paper::recursion::guess::Guess;
use crate::paper::recursion::source::{Opened, Outlook, Source};
use crate::paper::recursion::subproblem::Subproblem;
use crate::paper::recursion::task_box::Class;

pub struct All<'a, 'w> {
    rules: Rules<'a>,
    pricing: Pricing,
    memo: Option<Memo>,
    watch: &'a mut Watch<'w>,
}

/// What all subproblems of a run share.
struct Rules<'a> {
    classes: &'a [Class],
    groups: i64,
    /// The times at which a box can start, in order.
    starts: Vec<i64>,
    prunes: bool,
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
        let rules = Rules { classes, groups, starts: starts::possible_starts(root, groups, watch)?, prunes };
        let pricing = Pricing::new(root, &rules);
        Some(Self { rules, pricing, memo: memoises.then(Memo::default), watch })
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
        self.pricing.prune(choices, partial, floor)
            && (partial.ways.len() == ways || partial.narrow(choices, &self.rules))
    }
}

impl Source for All<'_, '_> {
    /// The prices at which the parent's bound was lowest.
    type Hint = Vec<i64>;
    type Guesses = Pending;

    fn open(&mut self, subproblem: &Subproblem, mut prices: Vec<i64>) -> Opened<Pending> {
        let without_guesses = |outlook| Opened { outlook, reused: false, guesses: Pending::default() };
        let Some(choices) = Choices::of(subproblem, &self.rules, self.watch) else {
            return without_guesses(Outlook::AtMost(-1));
        };
        if choices.tasks.is_empty() {
            return without_guesses(Outlook::Idle);
        }
        let key = if self.memo.is_some() { memo::key(subproblem, &choices) } else { Vec::new() };
        let remembered = self.memo.as_ref().and_then(|memo| memo.get(&key));
        prices.resize(choices.room.len(), 0);
        let mut partial = Partial { ways: choices.ways.clone(), prices };
        let outlook = remembered.unwrap_or_else(|| {
            Outlook::AtMost(if self.rules.prunes { self.pricing.bound(&choices, &mut partial) } else { i64::MAX / 4 })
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
            if !self.watch.allows(partial.ways.len() + partial.prices.len(), bytes) {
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
            match partial.branch(choices, self.rules.prunes) {
                Ok(halves) => stack.extend(halves),
                Err(mut whole) => {
                    self.watch.count(|counts| counts.tried += 1);
                    let right_prices = whole.prices.split_off(choices.left_starts);
                    return Some((whole.guess(subproblem, choices), [whole.prices, right_prices]));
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
