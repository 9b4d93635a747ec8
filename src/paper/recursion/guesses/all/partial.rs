//! A guess in the making: limits on its counts, and the ways that those leave. It is whole once every count is known.

use std::ops::Range;

use super::choices::{Choices, ClassChoices};
use super::ways::{Choice, Way, by_kind};
use crate::paper::recursion::guess::Guess;
use crate::paper::recursion::subproblem::Subproblem;
use crate::paper::recursion::task_box::{BoxKind, TaskBox};

/// A relaxed count this close to a whole number is taken for it.
pub const TOLERANCE: f64 = 1e-3;

/// From `least` to `most` tasks of one class make one of some neighbouring choices.
#[derive(Clone, Debug)]
pub struct Count {
    pub choices: Range<u32>,
    pub least: usize,
    pub most: usize,
    /// Its Lagrange multiplier: positive where `most` binds, and negative where `least` does.
    pub multiplier: i64,
}

impl Count {
    pub fn new(choices: Range<u32>, least: usize, most: usize) -> Self {
        Self { choices, least, most, multiplier: 0 }
    }

    pub fn span(&self) -> Range<usize> {
        self.choices.start as usize..self.choices.end as usize
    }

    /// Whether one of a kind's `ways` is counted.
    pub fn takes_some(&self, ways: &[Way]) -> bool {
        ways.get(ways.partition_point(|way| way.choice < self.choices.start))
            .is_some_and(|way| way.choice < self.choices.end)
    }

    /// Whether all of a kind's `ways` are counted.
    pub fn takes_all(&self, ways: &[Way]) -> bool {
        self.choices.start <= ways[0].choice && ways[ways.len() - 1].choice < self.choices.end
    }
}

#[derive(Clone, Debug)]
pub struct Partial {
    /// By kind, then choice.
    pub ways: Vec<Way>,
    /// The limits that the ways alone do not keep. Any two are nested or apart, and an inner one comes first.
    pub counts: Vec<Count>,
    /// The Lagrange multiplier of the capacity at each start.
    pub multipliers: Vec<i64>,
    /// For each choice, how many tasks made it in the relaxation behind the last bound. Empty where that is not known.
    pub relaxed: Vec<f64>,
    /// The floor that `relaxed` was found to beat, if it is the optimum of the linear program.
    pub beaten_floor: Option<i64>,
}

impl Partial {
    /// The guess of which nothing is known, except that the inherited boxes are filled.
    pub fn new(choices: &Choices, mut multipliers: Vec<i64>) -> Self {
        multipliers.resize(choices.capacity.len(), 0);
        let fills = choices.classes.iter().flat_map(ClassChoices::fills);
        let counts = fills.map(|(left, shape)| Count::new(left..left + 2, shape.count, shape.count)).collect();
        Self { ways: choices.ways.clone(), counts, multipliers, relaxed: Vec::new(), beaten_floor: None }
    }

    /// Adds a count, or replaces the limits of the one for the same choices.
    pub fn limit(&mut self, count: Count) {
        match self.counts.iter_mut().find(|known| known.choices == count.choices) {
            Some(known) => *known = Count { multiplier: known.multiplier, ..count },
            None => {
                let position = self.counts.partition_point(|known| known.choices.len() <= count.choices.len());
                self.counts.insert(position, count);
            }
        }
    }

    pub fn ways_of(&self, class: &ClassChoices) -> &[Way] {
        let before = |kind| self.ways.partition_point(|way| (way.kind as usize) < kind);
        &self.ways[before(class.kinds.start)..before(class.kinds.end)]
    }

    /// How many tasks are sure to be counted, going by their ways alone, and how many may be.
    pub fn sure_and_possible(&self, count: &Count, choices: &Choices) -> (usize, usize) {
        let class = choices.class_of(count.choices.start);
        let (mut sure, mut possible) = (0, 0);
        for ways in by_kind(self.ways_of(class)).filter(|ways| count.takes_some(ways)) {
            possible += choices.kind(ways).copies;
            sure += if count.takes_all(ways) { choices.kind(ways).copies } else { 0 };
        }
        (sure, possible)
    }

    /// The limits of each count of a class that is part of the guess: of its boxes, lengths and left shares.
    pub fn guessed_counts(&self, class: &ClassChoices, choices: &Choices) -> Vec<Count> {
        let mut counts: Vec<Count> = class.choices.clone().map(|choice| Count::new(choice..choice + 1, 0, 0)).collect();
        let position = |choice: u32| (choice - class.choices.start) as usize;
        for ways in by_kind(self.ways_of(class)) {
            for equal in ways.chunk_by(|a, b| a.choice == b.choice) {
                let count = &mut counts[position(equal[0].choice)];
                count.most += choices.kind(ways).copies;
                count.least += if equal.len() == ways.len() { choices.kind(ways).copies } else { 0 };
            }
        }
        let singles = self.counts.iter().take_while(|known| known.choices.len() == 1);
        for known in singles.filter(|known| class.choices.contains(&known.choices.start)) {
            let count = &mut counts[position(known.choices.start)];
            count.least = count.least.max(known.least);
            count.most = count.most.min(known.most);
        }
        for (left, shape) in class.fills() {
            let Count { least, most, .. } = counts[position(left + 1)];
            let left = &mut counts[position(left)];
            left.least = left.least.max(shape.count.saturating_sub(most));
            left.most = left.most.min(shape.count.saturating_sub(least));
        }
        counts.retain(|count| {
            !matches!(
                choices.choice(count.choices.start),
                Choice::Idle | Choice::Stay | Choice::Fill { is_right: true, .. }
            )
        });
        counts
    }

    /// The limits on how many of the class's tasks run.
    pub fn running(&self, class: &ClassChoices, choices: &Choices) -> Count {
        let known = self.counts.iter().find(|count| count.choices == class.running());
        let count = known.cloned().unwrap_or(Count::new(class.running(), 0, class.tasks));
        let (sure, possible) = self.sure_and_possible(&count, choices);
        Count { least: count.least.max(sure), most: count.most.min(possible), ..count }
    }

    /// How many tasks the relaxation behind the last bound gave the count.
    pub fn relaxed_count(&self, count: &Count) -> f64 {
        self.relaxed.get(count.span()).map_or(0.0, |counts| counts.iter().sum())
    }

    /// The choices that the kinds have left, all together.
    pub fn choices_left(&self) -> u64 {
        self.ways.chunk_by(|a, b| (a.kind, a.choice) == (b.kind, b.choice)).count() as u64
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.ways[..])
            + size_of_val(&self.counts[..])
            + size_of_val(&self.multipliers[..])
            + size_of_val(&self.relaxed[..])
    }

    /// The boxes and shares of a whole guess.
    pub fn guess(&self, subproblem: &Subproblem, choices: &Choices) -> Guess {
        let owner = subproblem.interval;
        let mut left_counts = choices.settled_left_counts.clone();
        let mut boxes = Vec::new();
        for class in &choices.classes {
            for count in self.guessed_counts(class, choices).into_iter().filter(|count| count.least > 0) {
                let (kind, start, end) = match choices.choice(count.choices.start) {
                    Choice::Fill { position, .. } => {
                        left_counts[position] = count.least;
                        continue;
                    }
                    Choice::Idle | Choice::Stay => continue,
                    Choice::Cross { start, end } if owner.is_leaf() => (BoxKind::Slot, start, end),
                    Choice::Cross { start, end } => (BoxKind::Crossing, start, end),
                    Choice::GoRight { length } => (BoxKind::Replacement, owner.end - length, owner.end),
                };
                let class = choices.kinds[class.kinds.start].task.class;
                boxes.push(TaskBox { kind, owner, class, start, end, count: count.least });
            }
        }
        boxes.sort_unstable_by_key(|shape| (shape.kind, shape.class, shape.start, shape.end));
        Guess::new(boxes, left_counts)
    }
}
