//! Strikes out the ways that no completion of a partial guess can use.

use std::ops::Range;

use super::Rules;
use super::choices::{Choice, Choices, Debt, Way};
use super::partial::{Partial, by_task, is_decided};
use crate::recursion::matching::Matching;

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
            let (first, last) =
                ways.iter().fold((0, u32::MAX), |(first, last), way| (way.first.max(first), way.last.min(last)));
            let is_certain = first < last && (foresight || ways.iter().all(counts));
            let span = if is_certain { first as usize..last as usize } else { 0..0 };
            room[span.clone()].iter_mut().for_each(|room| *room -= choices.tasks[ways[0].task as usize].demand);
            certain.push(span);
        }
        if certain.len() < choices.tasks.len() || room.iter().any(|&room| room < 0) {
            return false;
        }
        self.ways.retain(|way| {
            let (demand, own) = (choices.tasks[way.task as usize].demand, &certain[way.task as usize]);
            way.span().all(|start| room[start] >= demand || own.contains(&start)) || !counts(way)
        });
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
            self.ways.retain(|way| !undecided.contains(&way.task) || is_spare(way) != is_paid);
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
        for second in (1..choices.tasks.len()).filter(|&task| choices.tasks[task].is_twin) {
            let (earlier, later) = (self.ways_of(&(second - 1..second)), self.ways_of(&(second..second + 1)));
            let (Some(&lowest), Some(&highest)) = (earlier.first(), later.last()) else { return };
            let is_in_order = |way: &Way| (lowest.choice..=highest.choice).contains(&way.choice);
            if !earlier.iter().chain(later).all(is_in_order) {
                self.ways.retain(|way| !(lowest.task..=highest.task).contains(&way.task) || is_in_order(way));
            }
        }
    }

    fn ways_of(&self, tasks: &Range<usize>) -> &[Way] {
        let before = |task| self.ways.partition_point(|way| (way.task as usize) < task);
        &self.ways[before(tasks.start)..before(tasks.end)]
    }
}
