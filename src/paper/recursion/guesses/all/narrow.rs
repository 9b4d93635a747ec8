//! Strikes out the ways that no completion of a partial guess can use.

use std::ops::Range;

use super::Rules;
use super::choices::{Choice, Choices, Debt, Way};
use super::partial::{Partial, by_task, certain_span, is_decided, reach, running_totals};
use crate::paper::recursion::matching::Matching;

impl Partial {
    /// Applies every rule until none strikes out more. False if the guess cannot be completed.
    pub(super) fn narrow(&mut self, choices: &Choices, rules: &Rules) -> bool {
        loop {
            let before = self.ways.len();
            let holds = self.fit_room(choices, rules.prunes)
                && choices.debts.iter().all(|debt| debt.is_forced || self.pay(debt, choices))
                && choices.large_classes.iter().all(|class| self.has_few_boxes(class, choices, rules.groups));
            if !holds {
                return false;
            }
            self.order_twins(choices);
            if self.ways.len() == before {
                return true;
            }
        }
    }

    /// A way must fit beside the room that other tasks take whichever way they go. Without `foresight` only boxes count.
    fn fit_room(&mut self, choices: &Choices, foresight: bool) -> bool {
        let counts = |way: &Way| foresight || matches!(choices.choice(way), Choice::Cross { .. });
        let mut room = choices.room.clone();
        let mut certain: Vec<Range<usize>> = Vec::with_capacity(choices.tasks.len());
        for ways in by_task(&self.ways) {
            let span = if foresight || ways.iter().all(counts) { certain_span(ways) } else { 0..0 };
            room[span.clone()].iter_mut().for_each(|room| *room -= choices.tasks[ways[0].task as usize].demand);
            certain.push(span);
        }
        if certain.len() < choices.tasks.len() || room.iter().any(|&room| room < 0) {
            return false;
        }
        let (mut fitting, mut blocked) = (Vec::with_capacity(self.ways.len()), Vec::with_capacity(room.len() + 1));
        for ((ways, own), chooser) in by_task(&self.ways).zip(certain).zip(&choices.tasks) {
            let reach = reach(ways);
            running_totals(
                &mut blocked,
                reach.clone().map(|start| (room[start] < chooser.demand && !own.contains(&start)).into()),
            );
            let fits = |way: &Way| blocked[way.span().start - reach.start] == blocked[way.span().end - reach.start];
            fitting.extend(ways.iter().filter(|way| !way.runs() || fits(way) || !counts(way)));
        }
        self.ways = fitting;
        true
    }

    /// The spare tasks of a class must fill its inherited boxes exactly.
    fn pay(&mut self, debt: &Debt, choices: &Choices) -> bool {
        let is_spare = |way: &Way| choices.choice(way) == Choice::Spare;
        let willing = || by_task(self.ways_of(&debt.tasks)).filter(|ways| is_spare(&ways[0]));
        let mut matching = Matching::new(debt.boxes.clone());
        if !willing()
            .filter(|ways| is_decided(ways))
            .all(|ways| Debt::offer(&mut matching, choices, ways[0].task as usize))
        {
            return false;
        }
        let is_paid = matching.missing() == 0;
        let undecided: Vec<u32> = willing().filter(|ways| !is_decided(ways)).map(|ways| ways[0].task).collect();
        for &task in &undecided {
            Debt::offer(&mut matching, choices, task as usize);
        }
        if is_paid || willing().count() == debt.count {
            self.ways.retain(|way| undecided.binary_search(&way.task).is_err() || is_spare(way) != is_paid);
        }
        matching.missing() == 0
    }

    /// Lemmas 5 and 7 allow a class K² boxes and K artificial lengths.
    fn has_few_boxes(&self, class: &Range<usize>, choices: &Choices, groups: i64) -> bool {
        let decided = by_task(self.ways_of(class)).filter(|ways| is_decided(ways));
        let mut chosen: Vec<Choice> = decided.map(|ways| choices.choice(&ways[0])).collect();
        chosen.sort_unstable();
        chosen.dedup();
        let boxes = chosen.iter().filter(|choice| matches!(choice, Choice::Cross { .. })).count();
        let lengths = chosen.iter().filter(|choice| matches!(choice, Choice::GoRight { .. })).count();
        boxes as i64 <= groups * groups && lengths as i64 <= groups
    }

    /// Equal tasks make their choices in order, so that no two guesses differ only in which of them they name.
    fn order_twins(&mut self, choices: &Choices) {
        if !choices.tasks.iter().any(|task| task.is_twin) {
            return;
        }
        let mut allowed = vec![(0, u32::MAX); choices.tasks.len()];
        for ways in by_task(&self.ways) {
            allowed[ways[0].task as usize] = (ways[0].choice, ways[ways.len() - 1].choice);
        }
        let twins = || (1..choices.tasks.len()).filter(|&task| choices.tasks[task].is_twin);
        twins().for_each(|task| allowed[task].0 = allowed[task].0.max(allowed[task - 1].0));
        twins().rev().for_each(|task| allowed[task - 1].1 = allowed[task - 1].1.min(allowed[task].1));
        self.ways.retain(|way| (allowed[way.task as usize].0..=allowed[way.task as usize].1).contains(&way.choice));
    }

    fn ways_of(&self, tasks: &Range<usize>) -> &[Way] {
        let before = |task| self.ways.partition_point(|way| (way.task as usize) < task);
        &self.ways[before(tasks.start)..before(tasks.end)]
    }
}

/// Lowers the room at each start to the largest sum of demands that can meet there, where the sums fit the bits of
/// one word.
pub fn shrink_room(room: &mut [i64], partial: &Partial, demand_of: impl Fn(usize) -> i64) {
    let mut sums = vec![1_u128; room.len()];
    for ways in by_task(&partial.ways) {
        let (demand, certain) = (demand_of(ways[0].task as usize), certain_span(ways));
        for start in reach(ways) {
            let with_task = sums[start].unbounded_shl(demand as u32);
            sums[start] = if certain.contains(&start) { with_task } else { with_task | sums[start] };
        }
    }
    for (room, sums) in room.iter_mut().zip(sums).filter(|(room, _)| **room < 128) {
        *room = (sums & (u128::MAX >> (127 - *room))).checked_ilog2().map_or(0, i64::from);
    }
}
