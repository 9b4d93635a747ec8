//! Lemma 11: the guess that a known left-constrained schedule implies.
//!
//! The guide only shapes the guesses. Which task ends up where is still decided by the leaves' matchings.

use crate::model::Stop;
use crate::paper::recursion::boxes::{Packed, pack_into_boxes};
use crate::paper::recursion::grouping::{Group, group_lengths};
use crate::paper::recursion::guess::{Dropped, Guess, GuessedBox, GuidePlacement};
use crate::paper::recursion::source::{Opened, Outlook, Source};
use crate::paper::recursion::subproblem::Subproblem;
use crate::paper::recursion::task_box::{BoxKind, Class, TaskBox};
use crate::paper::recursion::tree::Interval;

/// How often the stop condition is asked.
const SUBPROBLEMS_BETWEEN_LOOKS: u64 = 256;

pub struct Guided<'a> {
    pub classes: &'a [Class],
    pub groups: i64,
    /// How many have had their one guess.
    pub subproblems: u64,
    /// After it, the guide's remaining tasks are given up. The boxes guessed so far are still filled.
    pub stop: &'a dyn Stop,
    pub is_stopped: bool,
}

/// The guide's solution of one subproblem.
#[derive(Debug, Default)]
pub struct Share {
    /// OPT_I: what it schedules within the interval.
    pub scheduled: Vec<GuidePlacement>,
    /// OPT_b: the releases of the tasks with which it fills the inherited boxes, box after box.
    pub boxed: Vec<i64>,
}

impl Source for Guided<'_> {
    type Hint = Share;
    type Guesses = Option<Share>;

    fn open(&mut self, subproblem: &Subproblem, share: Share) -> Opened<Option<Share>> {
        let profit = share.scheduled.iter().map(|task| self.classes[task.class].profit).sum();
        let is_idle = share.scheduled.is_empty() && subproblem.boxes.is_empty();
        let outlook = if is_idle { Outlook::Idle } else { Outlook::AtMost(profit) };
        Opened { outlook, reused: false, guesses: Some(share) }
    }

    fn next(
        &mut self,
        subproblem: &Subproblem,
        share: &mut Option<Share>,
        _: i64,
        _: &mut u64,
    ) -> Option<(Guess, [Share; 2])> {
        let mut share = share.take()?;
        self.is_stopped |= self.subproblems.is_multiple_of(SUBPROBLEMS_BETWEEN_LOOKS) && self.stop.should_stop();
        if self.is_stopped {
            share.scheduled.clear();
        }
        self.subproblems += 1;
        Some(if subproblem.interval.is_leaf() {
            leaf_counts(subproblem.interval, share)
        } else {
            self.imply(subproblem, share)
        })
    }
}

impl Guided<'_> {
    /// Lemma 11: the guess, and a solution of each half that loses only what Lemmas 5 and 7 drop.
    fn imply(&self, subproblem: &Subproblem, share: Share) -> (Guess, [Share; 2]) {
        let (interval, middle) = (subproblem.interval, subproblem.interval.middle());
        let (mut guess, mut left, mut right) = (Guess::default(), Share::default(), Share::default());

        let mut releases = share.boxed.into_iter();
        for inherited in &subproblem.boxes {
            let before = left.boxed.len();
            for release in releases.by_ref().take(inherited.item.count) {
                if release < middle { &mut left } else { &mut right }.boxed.push(release);
            }
            guess.left_counts.push(left.boxed.len() - before);
        }

        let (mut crossing, mut sent_right) = (Vec::new(), Vec::new());
        for task in share.scheduled {
            match (task.end() <= middle, task.start < middle, task.release < middle) {
                (true, ..) => left.scheduled.push(task),
                (false, true, _) => crossing.push(task),
                (false, false, true) => sent_right.push(task),
                (false, false, false) => right.scheduled.push(task),
            }
        }
        for tasks in by_class(crossing) {
            let (boxes, dropped) = pack_into_boxes(tasks, self.groups);
            for Packed { start, end, tasks } in boxes {
                guess.boxes.push(box_for(tasks, BoxKind::Crossing, interval, start, end));
            }
            guess.dropped.extend(dropped.into_iter().map(|placement| Dropped { placement, kind: BoxKind::Crossing }));
        }
        for tasks in by_class(sent_right) {
            let (groups, dropped) = group_lengths(tasks, self.groups);
            for Group { length, tasks, starts } in groups {
                let artificial =
                    |(&task, start)| GuidePlacement { release: middle, start, length, artificial: true, ..task };
                right.scheduled.extend(tasks.iter().zip(starts).map(artificial));
                guess.boxes.push(box_for(tasks, BoxKind::Replacement, interval, interval.end - length, interval.end));
            }
            guess
                .dropped
                .extend(dropped.into_iter().map(|placement| Dropped { placement, kind: BoxKind::Replacement }));
        }
        left.boxed.extend(guess.boxes.iter().flat_map(|guessed| &guessed.stands_for).map(|task| task.release));
        (guess, [left, right])
    }
}

/// Lemma 6's guess: how many tasks of each class run in the slot.
fn leaf_counts(leaf: Interval, share: Share) -> (Guess, [Share; 2]) {
    let boxes = by_class(share.scheduled).map(|tasks| box_for(tasks, BoxKind::Slot, leaf, leaf.start, leaf.end));
    (Guess { boxes: boxes.collect(), ..Guess::default() }, Default::default())
}

fn box_for(tasks: Vec<GuidePlacement>, kind: BoxKind, owner: Interval, start: i64, end: i64) -> GuessedBox {
    GuessedBox {
        shape: TaskBox { kind, owner, class: tasks[0].class, start, end, count: tasks.len() },
        stands_for: tasks,
    }
}

fn by_class(mut tasks: Vec<GuidePlacement>) -> impl Iterator<Item = Vec<GuidePlacement>> {
    tasks.sort_by_key(|task| task.class);
    tasks.chunk_by(|a, b| a.class == b.class).map(<[_]>::to_vec).collect::<Vec<_>>().into_iter()
}
