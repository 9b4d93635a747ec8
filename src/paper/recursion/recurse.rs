//! The recursion of Section 2.2, written once for every source of guesses.
//!
//! By Lemma 12 a guess earns the profit of its boxes plus that of its two halves, whichever tasks fill the boxes.
//! So the way down only has to find the best guesses, and `combine` builds one schedule, from the winners.

use super::guess::Guess;
use super::matching::fill_boxes;
use super::source::{Counts, Opened, Outlook, Source};
use super::subproblem::{Numbering, Subproblem};
use super::task_box::Class;
use super::trace::Loser;
use super::tree::Interval;

const LOSERS_KEPT: usize = 3;

/// The best guesses for a subproblem and all below it.
#[derive(Debug)]
pub enum Plan {
    Idle,
    /// The source knew the profit. The guesses are worked out again if this branch wins.
    Remembered(i64),
    Guessed(Box<Guessed>),
}

#[derive(Debug)]
pub struct Guessed {
    /// Lies below the subproblem's own interval if nothing happens on the way there.
    pub interval: Interval,
    pub guess: Guess,
    pub halves: [Plan; 2],
    pub profit: i64,
    pub counts: Counts,
}

impl Plan {
    pub fn profit(&self) -> i64 {
        match self {
            Self::Idle => 0,
            Self::Remembered(profit) => *profit,
            Self::Guessed(guessed) => guessed.profit,
        }
    }
}

pub struct Recursion<'a, S> {
    pub source: &'a mut S,
    pub classes: &'a [Class],
}

impl<S: Source> Recursion<'_, S> {
    /// The best plan for the subproblem, if it earns more than `floor`.
    pub fn solve(&mut self, subproblem: &Subproblem, opened: Opened<S::Guesses>, floor: i64) -> Option<Plan> {
        let floor = floor.max(-1);
        match opened.outlook {
            outlook if outlook.at_most() <= floor => None,
            Outlook::Idle => Some(Plan::Idle),
            Outlook::Exactly(profit) => Some(Plan::Remembered(profit)),
            Outlook::AtMost(_) => self.try_guesses(subproblem, opened, floor).map(Guessed::shortened),
        }
    }

    fn try_guesses(&mut self, subproblem: &Subproblem, opened: Opened<S::Guesses>, mut floor: i64) -> Option<Guessed> {
        let Opened { outlook, mut guesses, .. } = opened;
        let (mut best, mut counts) = (None, Counts::default());
        while floor < outlook.at_most()
            && let Some((guess, hints)) = self.source.next(subproblem, &mut guesses, floor, &mut counts.pruned)
        {
            if let Some((profit, halves)) = self.follow(subproblem, &guess, hints, floor, &mut counts) {
                floor = profit;
                best = Some((guess, halves));
            }
        }
        self.source.close(guesses, if best.is_some() { Outlook::Exactly(floor) } else { Outlook::AtMost(floor) });
        best.map(|(guess, halves)| Guessed { interval: subproblem.interval, guess, halves, profit: floor, counts })
    }

    /// The profit of one guess and the plans for its halves, if it is feasible and earns more than `floor`.
    fn follow(
        &mut self,
        subproblem: &Subproblem,
        guess: &Guess,
        [left_hint, right_hint]: [S::Hint; 2],
        floor: i64,
        counts: &mut Counts,
    ) -> Option<(i64, [Plan; 2])> {
        counts.tried += 1;
        let own = guess.profit(self.classes);
        if subproblem.interval.is_leaf() {
            // Lemma 6.
            let wins = own > floor
                && subproblem.capacity_under(guess, self.classes).is_some()
                && fill_boxes(&subproblem.tasks, &subproblem.boxes_with(guess, Numbering::default())).is_some();
            return wins.then_some((own, [Plan::Idle, Plan::Idle]));
        }
        let [left, right] = subproblem.split(guess, self.classes, Numbering::default())?;
        let (left_opened, right_opened) = (self.source.open(&left, left_hint), self.source.open(&right, right_hint));
        if left_opened.reused || right_opened.reused {
            counts.reused += 1;
            self.source.note_reuse();
        }
        // The right half goes first: it has fewer tasks, and its profit raises the floor of the left.
        let right = self.solve(&right, right_opened, floor - own - left_opened.outlook.at_most())?;
        let left = self.solve(&left, left_opened, floor - own - right.profit())?;
        Some((own + left.profit() + right.profit(), [left, right]))
    }

    /// The guesses behind a remembered profit.
    pub fn recall(&mut self, subproblem: &Subproblem, profit: i64) -> Guessed {
        self.source.begin_recall();
        let opened = Opened { outlook: Outlook::AtMost(profit), ..self.source.open(subproblem, S::Hint::default()) };
        self.try_guesses(subproblem, opened, profit - 1).expect("a remembered profit was reached before")
    }

    /// The best few guesses whose boxes differ from the winner's, and whether the search for them ran to its end.
    pub fn losers(&mut self, subproblem: &Subproblem, winner: &Guess) -> (Vec<Loser>, bool) {
        let mut losers: Vec<Loser> = Vec::new();
        if !self.source.begin_losers() {
            return (losers, false);
        }
        let mut guesses = self.source.open(subproblem, S::Hint::default()).guesses;
        let floor = |losers: &[Loser]| losers.get(LOSERS_KEPT - 1).map_or(-1, |last| last.profit);
        while let Some((guess, hints)) = self.source.next(subproblem, &mut guesses, floor(&losers), &mut 0) {
            if !guess.shapes().eq(winner.shapes())
                && let Some((profit, _)) =
                    self.follow(subproblem, &guess, hints, floor(&losers), &mut Counts::default())
                && !self.source.is_cut_short()
            {
                let boxes: Vec<_> = guess.shapes().collect();
                let twin = losers.extract_if(.., |loser| loser.boxes == boxes).next();
                let found = Loser { boxes, left_counts: guess.left_counts, profit };
                let better = twin.filter(|twin| twin.profit >= profit).unwrap_or(found);
                losers.insert(losers.partition_point(|loser| loser.profit >= better.profit), better);
                losers.truncate(LOSERS_KEPT);
            }
        }
        (losers, !self.source.is_cut_short())
    }
}

impl Guessed {
    /// Leaves out a level at which nothing happens. A tree of height 53 is mostly such levels.
    fn shortened(self) -> Plan {
        let had_a_choice = self.counts.tried + self.counts.pruned > 1;
        let is_eventful = had_a_choice || !self.guess.boxes.is_empty() || !self.guess.dropped.is_empty();
        match self.halves {
            [below @ Plan::Guessed(_), Plan::Idle] | [Plan::Idle, below @ Plan::Guessed(_)] if !is_eventful => below,
            _ => Plan::Guessed(Box::new(self)),
        }
    }
}
