//! A guess in the making: the ways that each task has left. It is whole once every task is down to one choice.

use std::ops::Range;

use super::choices::{Choice, Choices, Debt, Way};
use crate::paper::recursion::guess::{Guess, GuessedBox};
use crate::paper::recursion::matching::Matching;
use crate::paper::recursion::subproblem::{Numbered, Subproblem};
use crate::paper::recursion::task_box::{BoxKind, TaskBox};

#[derive(Clone, Debug)]
pub struct Partial {
    /// By task, then choice.
    pub ways: Vec<Way>,
    /// For each start.
    pub prices: Vec<i64>,
}

pub fn by_task(ways: &[Way]) -> impl Iterator<Item = &[Way]> {
    ways.chunk_by(|a, b| a.task == b.task)
}

pub fn is_decided(ways: &[Way]) -> bool {
    ways[0].choice == ways[ways.len() - 1].choice
}

/// The starts that a task covers whichever of its ways it goes. Often none.
pub fn certain_span(ways: &[Way]) -> Range<usize> {
    let (first, last) =
        ways.iter().fold((0, u32::MAX), |(first, last), way| (way.first.max(first), way.last.min(last)));
    first.min(last) as usize..last as usize
}

/// From the first start that one of a task's ways covers to the last.
pub fn reach(ways: &[Way]) -> Range<usize> {
    let running = ways.iter().filter(|way| way.runs());
    let (first, last) = running.fold((u32::MAX, 0), |(first, last), way| (way.first.min(first), way.last.max(last)));
    first.min(last) as usize..last as usize
}

/// Fills `totals` with the sums of the first 0, 1, 2, … values, so that the sum over a span is one subtraction.
pub fn running_totals(totals: &mut Vec<i64>, values: impl Iterator<Item = i64>) {
    let mut total = 0;
    totals.clear();
    totals.push(0);
    totals.extend(values.map(|value| {
        total += value;
        total
    }));
}

impl Partial {
    /// The choices that the tasks have left, all together.
    pub fn choices_left(&self) -> u64 {
        self.ways.chunk_by(|a, b| (a.task, a.choice) == (b.task, b.choice)).count() as u64
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.ways[..]) + size_of_val(&self.prices[..])
    }

    /// The boxes and counts that the tasks' choices ask for.
    pub fn guess(&self, subproblem: &Subproblem, choices: &Choices) -> Guess {
        let owner = subproblem.interval;
        let chosen: Vec<Choice> = by_task(&self.ways).map(|ways| choices.choice(&ways[0])).collect();
        let mut asked: Vec<(BoxKind, usize, i64, i64)> = Vec::new();
        for (chooser, choice) in choices.tasks.iter().zip(&chosen) {
            let class = chooser.task.class;
            match *choice {
                Choice::Spare | Choice::Stay => {}
                Choice::Cross { start, end } if owner.is_leaf() => asked.push((BoxKind::Slot, class, start, end)),
                Choice::Cross { start, end } => asked.push((BoxKind::Crossing, class, start, end)),
                Choice::GoRight { length } => asked.push((BoxKind::Replacement, class, owner.end - length, owner.end)),
            }
        }
        asked.sort_unstable();
        let boxes = asked.chunk_by(|a, b| a == b).map(|equal| {
            let (kind, class, start, end) = equal[0];
            GuessedBox { shape: TaskBox { kind, owner, class, start, end, count: equal.len() }, stands_for: Vec::new() }
        });

        // Which spare task fills which box makes no difference to the tasks that are left, so one split is enough.
        let mut left_counts = vec![0; subproblem.boxes.len()];
        for debt in &choices.debts {
            let mut matching = Matching::new(debt.boxes.clone());
            for task in debt.tasks.clone().filter(|&task| chosen[task] == Choice::Spare) {
                Debt::offer(&mut matching, choices, task);
            }
            for (&position, held) in debt.positions.iter().zip(&matching.held) {
                left_counts[position] = held.iter().filter(|task| task.item.release < owner.middle()).count();
            }
        }
        Guess { boxes: boxes.collect(), left_counts, dropped: Vec::new() }
    }
}

impl Debt {
    pub fn offer(matching: &mut Matching, choices: &Choices, task: usize) -> bool {
        matching.offer(Numbered { number: task, item: choices.tasks[task].task })
    }
}
