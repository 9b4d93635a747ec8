//! A guess in the making: the ways that each task has left. It is whole once every task is down to one choice.

use super::choices::{Choice, Choices, Debt, Way};
use crate::recursion::guesses::{Guess, GuessedBox};
use crate::recursion::matching::Matching;
use crate::recursion::subproblem::{BoxKind, Numbered, Subproblem, TaskBox};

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

impl Partial {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.ways[..]) + size_of_val(&self.prices[..])
    }

    /// The task to decide next and the choice to try first: the inherited boxes, then the bulkiest task, at its
    /// cheapest way.
    pub fn open_choice(&self, choices: &Choices) -> Option<(u32, u32)> {
        let may_spare = |ways: &[Way]| choices.choice(&ways[0]) == Choice::Spare;
        let bulk = |ways: &[Way]| {
            let chooser = &choices.tasks[ways[0].task as usize];
            i128::from(chooser.demand) * i128::from(chooser.task.length)
        };
        let ways =
            by_task(&self.ways).filter(|ways| !is_decided(ways)).max_by_key(|ways| (may_spare(ways), bulk(ways)))?;
        let cheapest = ways
            .iter()
            .filter(|way| way.first < way.last)
            .min_by_key(|way| self.prices[way.span()].iter().sum::<i64>());
        let way = cheapest.filter(|_| !may_spare(ways)).unwrap_or(&ways[0]);
        Some((way.task, way.choice))
    }

    /// The two guesses in the making in which the task does not, and does, make that choice.
    pub fn without_and_with(mut self, task: u32, choice: u32) -> [Self; 2] {
        let mut with = self.clone();
        with.ways.retain(|way| way.task != task || way.choice == choice);
        self.ways.retain(|way| way.task != task || way.choice != choice);
        [self, with]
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
