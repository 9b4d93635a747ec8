//! Lemma 12: from the winning guesses to a schedule.
//!
//! The leaves match tasks to boxes. On the way up, each subproblem starts the tasks in its own boxes, and gives the
//! place of each scheduled artificial task to a task from its box. That one may be artificial too, but then it is
//! older, and is replaced further up. Everything is written into the run's trace as it happens.

use super::guess::Guess;
use super::matching::fill_boxes;
use super::recurse::{Guessed, Plan, Recursion};
use super::source::Source;
use super::subproblem::{Numbering, Subproblem};
use super::task_box::BoxKind;
use super::trace::{Node, Origin, Run, TracedBox, TracedTask};
use crate::model::Instance;

pub struct Combination<'a, S> {
    pub recursion: Recursion<'a, S>,
    pub instance: &'a Instance,
    pub run: &'a mut Run,
}

impl<S: Source> Combination<'_, S> {
    /// Carries out the plan for a subproblem: afterwards its tasks have their boxes, and its own boxes' tasks a start.
    pub fn combine(&mut self, subproblem: Subproblem, plan: Plan) {
        let Guessed { interval, guess, halves, profit, counts } = match plan {
            Plan::Idle => return,
            Plan::Remembered(profit) => self.recursion.recall(&subproblem, profit),
            Plan::Guessed(guessed) => *guessed,
        };
        let subproblem = subproblem.narrowed(interval);
        let (losers, losers_complete) = self.recursion.losers(&subproblem, &guess);
        let numbering = Numbering { first_box: self.run.boxes.len(), first_task: self.run.tasks.len() };
        let boxes = numbering.first_box..numbering.first_box + guess.boxes.len();
        let dropped = guess.dropped.clone();
        self.run.nodes.push(Node { interval, profit, boxes: boxes.clone(), dropped, counts, losers, losers_complete });
        self.record_boxes(&guess);

        if interval.is_leaf() {
            self.match_leaf(subproblem, &guess, numbering);
        } else {
            let subproblems =
                subproblem.split(&guess, self.recursion.classes, numbering).expect("the winner was split");
            drop((subproblem, guess));
            for (half, plan) in subproblems.into_iter().zip(halves) {
                self.combine(half, plan);
            }
        }
        for number in boxes {
            match self.run.boxes[number].shape.kind {
                BoxKind::Crossing | BoxKind::Slot => self.start_tasks_in(number),
                BoxKind::Replacement => self.replace_artificial_tasks(number),
            }
        }
    }

    fn record_boxes(&mut self, guess: &Guess) {
        for guessed in &guess.boxes {
            let (first, origin) = (self.run.tasks.len(), Origin::Artificial(self.run.boxes.len()));
            self.run.tasks.extend(guessed.shape.artificial_tasks().map(|task| TracedTask::new(task, origin)));
            self.run.boxes.push(TracedBox {
                shape: guessed.shape,
                stands_for: guessed.stands_for.clone(),
                artificial: first..self.run.tasks.len(),
                fillers: Vec::new(),
            });
        }
    }

    /// Lemma 6. Any matching earns the same rounded profit, so the higher true profits are offered first.
    fn match_leaf(&mut self, mut leaf: Subproblem, guess: &Guess, numbering: Numbering) {
        leaf.tasks.sort_by_key(|task| self.preference(task.number));
        let pairs = fill_boxes(&leaf.tasks, &leaf.boxes_with(guess, numbering)).expect("the winner was matched");
        for (task, number) in pairs {
            self.run.tasks[task].fills = Some(number);
            self.run.boxes[number].fillers.push(task);
        }
    }

    /// Each task starts as early as the box and its window allow.
    fn start_tasks_in(&mut self, number: usize) {
        let TracedBox { shape, fillers, .. } = &self.run.boxes[number];
        for &filler in fillers {
            let filler = &mut self.run.tasks[filler];
            filler.start = Some(shape.start.max(filler.task.release));
        }
    }

    /// The map f of Lemma 7 (5). A task that fits the box can start wherever an artificial task of the box's length
    /// does: it is released left of the midpoint, and no such start is later than the box's.
    fn replace_artificial_tasks(&mut self, number: usize) {
        let mut fillers = self.run.boxes[number].fillers.clone();
        fillers.sort_by_key(|&filler| self.preference(filler));
        let artificial = self.run.boxes[number].artificial.clone();
        let scheduled: Vec<usize> = artificial.filter(|&task| self.run.tasks[task].start.is_some()).collect();
        for (artificial, filler) in scheduled.into_iter().zip(fillers) {
            self.run.tasks[artificial].replaced_by = Some(filler);
            self.run.tasks[filler].start = self.run.tasks[artificial].start;
        }
    }

    /// Lowest for the best task. Artificial tasks come first, since a task is already kept spare for each.
    fn preference(&self, task: usize) -> i64 {
        self.run.tasks[task].real().map_or(i64::MIN, |task| -self.instance.tasks[task].profit)
    }
}
