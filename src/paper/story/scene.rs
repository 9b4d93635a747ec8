//! One step of the story, and how far everything has come by then.

use super::events::{Event, Phase, Rank, Topic};
use super::part::Part;
use super::place::Place;
use super::sequence::Story;
use crate::formats::Document;
use crate::model::Instance;
use crate::paper::recursion::trace::{BoxKind, Interval, Node, Origin, Run, TaskBox, Trace};
use crate::run::recurse::Outcome;

pub struct Scene<'a> {
    pub(super) story: &'a Story,
    pub(super) document: &'a Document,
    /// What the recursion was given, which may differ from the document's in its profits.
    pub(super) instance: &'a Instance,
    pub(super) outcome: &'a Outcome,
    pub(super) trace: &'a Trace,
    pub(super) place: Place,
    pub(super) event: Event,
    progress: Rank,
}

/// What has become of a task, real or artificial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Unborn,
    Waiting,
    /// Matched to this box.
    Held(usize),
    Placed(i64),
    LeftOut,
}

impl Story {
    /// The scene at the nearest place that exists. `outcome` must be the one whose trace this story was made from.
    pub fn scene<'a>(&'a self, document: &'a Document, outcome: &'a Outcome, place: &Place) -> Scene<'a> {
        let (position, trace) = (self.position_of(place.step), &outcome.trace);
        let told = self.events[position];
        let visit = place.visit(trace, told);
        let place =
            Place { step: self.step_at(position), interval: place.interval.clone().filter(|_| visit.is_some()) };
        Scene {
            story: self,
            document,
            instance: &self.instance,
            outcome,
            trace,
            place,
            event: visit.unwrap_or(told),
            progress: told.progress(),
        }
    }
}

impl<'a> Scene<'a> {
    pub(super) fn topic(&self) -> Topic {
        self.event.topic
    }

    pub(super) fn phase(&self) -> Phase {
        self.topic().phase()
    }

    pub(super) fn level(&self) -> u32 {
        self.level_of(self.event.interval)
    }

    pub(super) fn level_of(&self, interval: Interval) -> u32 {
        self.trace.path.root().height() - interval.height()
    }

    pub(super) fn part(&self, number: usize) -> Part<'a> {
        let range = &self.trace.ranges[number];
        let (index, palette) = (&self.story.parts[number], &self.story.palette);
        Part { number, range, run: range.chosen_run(), path: &self.trace.path, index, palette }
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = Part<'a>> + '_ {
        (0..self.trace.ranges.len()).map(|number| self.part(number))
    }

    /// The subproblem that this step is about.
    pub(super) fn focus(&self) -> Option<(Part<'a>, Interval)> {
        self.topic().has_focus().then(|| (self.part(self.event.part), self.event.interval))
    }

    /// What some tasks earn in the paper's problem, which has no prices.
    pub(super) fn worth(&self, tasks: impl Iterator<Item = usize>) -> i64 {
        tasks.map(|task| self.instance.tasks[task].profit).sum()
    }

    /// The nodes that this step is about: one, or those of a level.
    pub(super) fn nodes(&self) -> Vec<(Part<'a>, &'a Node)> {
        if let Some((part, interval)) = self.focus() {
            return part.run.node(interval).map(|node| (part, node)).into_iter().collect();
        }
        let nodes = self.parts().flat_map(|part| part.run.nodes.iter().map(move |node| (part, node)));
        nodes
            .filter(|(_, node)| self.topic().is_level() && node.interval.slots() == self.event.interval.slots())
            .collect()
    }

    /// The run that the set-up shows: each orientation in turn, then the chosen one.
    pub(super) fn shown_run(&self, part: Part<'a>) -> &'a Run {
        match self.topic() {
            Topic::Padding | Topic::Halves => &part.range.runs[0],
            Topic::Mirror => &part.range.runs[1],
            _ => part.run,
        }
    }

    pub(super) fn has_reached(&self, topic: Topic, part: Part, interval: Interval) -> bool {
        Event { topic, part: part.number, interval }.rank() <= self.progress
    }

    pub(super) fn is_guessed(&self, part: Part, shape: &TaskBox) -> bool {
        let topic = match shape.kind {
            BoxKind::Crossing => Topic::Boxes,
            BoxKind::Replacement => Topic::Artificial,
            BoxKind::Slot => Topic::Match,
        };
        self.has_reached(topic, part, shape.owner)
    }

    /// Whether the box's tasks have their starts.
    pub(super) fn is_settled(&self, part: Part, shape: &TaskBox) -> bool {
        let topic = match shape.kind {
            BoxKind::Crossing => Topic::Fill,
            BoxKind::Replacement => Topic::Replace,
            BoxKind::Slot => Topic::Match,
        };
        self.has_reached(topic, part, shape.owner)
    }

    pub(super) fn fate(&self, part: Part, task: usize) -> Fate {
        let traced = &part.run.tasks[task];
        let leaf = Interval { start: traced.task.release, end: traced.task.release + 1 };
        match (traced.origin, traced.fills) {
            (Origin::Artificial(origin), _) if !self.is_guessed(part, &part.run.boxes[origin].shape) => Fate::Unborn,
            _ if !self.has_reached(Topic::Match, part, leaf) => Fate::Waiting,
            (_, Some(number)) if !self.is_settled(part, &part.run.boxes[number].shape) => Fate::Held(number),
            _ => traced.start.map_or(Fate::LeftOut, Fate::Placed),
        }
    }

    /// The task that has taken this one's place by now.
    pub(super) fn successor(&self, part: Part, task: usize) -> Option<usize> {
        part.run.tasks[task].replaced_by.filter(|&next| matches!(self.fate(part, next), Fate::Placed(_)))
    }

    /// A task's part and class, once there are classes.
    pub(super) fn class_of(&self, task: usize) -> Option<(Part<'a>, usize)> {
        let (part, position) = self.story.homes[task].filter(|_| self.topic() > Topic::Problem)?;
        Some((self.part(part), self.part(part).run.tasks[position].task.class))
    }
}
