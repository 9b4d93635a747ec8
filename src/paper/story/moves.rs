//! Getting about: to the next level, and to an interval's parent, child and siblings.

use serde::Serialize;

use super::events::{Event, Phase, Topic};
use super::place::Place;
use super::scene::Scene;
use crate::paper::recursion::trace::{Interval, Orientation};

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Moves {
    pub previous_level: Option<Place>,
    pub next_level: Option<Place>,
    pub parent: Option<Place>,
    pub child: Option<Place>,
    /// The neighbours on the same level, in the user's time.
    pub earlier: Option<Place>,
    pub later: Option<Place>,
}

impl Scene<'_> {
    /// Where an interval is told, in the direction in which the story is going.
    pub(super) fn place_of(&self, part: usize, interval: Interval) -> Place {
        let is_up = self.phase() >= Phase::Up && !interval.is_leaf();
        let (phase, topic) = if is_up { (Phase::Up, Topic::Fill) } else { (Phase::Down, Topic::Enter) };
        let position = self.story.find(Event { topic, part, interval });
        let found = self.story.events[position];
        if (found.part, found.interval, found.topic.phase()) == (part, interval, phase) && found.topic.has_focus() {
            return Place::at(self.story.step_at(position));
        }
        let level = self.level_step(phase, interval);
        Place { step: self.story.step_at(level), interval: Some(format!("{part}:{}", interval.start)) }
    }

    /// The position of the step that shows the level of `interval`. On the way up, the result shows the root's.
    fn level_step(&self, phase: Phase, interval: Interval) -> usize {
        if phase == Phase::Up && interval == self.trace.path.root() {
            return self.story.result();
        }
        self.story.find(Event::level(phase, interval))
    }

    pub(super) fn moves(&self) -> Moves {
        // The walk is level 0, …, the leaves, …, level 1, and the result.
        let height = i64::from(self.trace.path.root().height());
        let last = (2 * height).max(1);
        let stop = |stop: i64| {
            let (phase, slots) =
                (if stop > height { Phase::Up } else { Phase::Down }, 1 << (height - stop).abs().min(height));
            Some(Place::at(self.story.step_at(self.level_step(phase, Interval { start: 0, end: slots }))))
        };
        let level = i64::from(self.level());
        let (previous, next) = match self.phase() {
            Phase::SetUp => (-1, 0),
            Phase::Down => (level - 1, level + 1),
            Phase::Up => (last - level - 1, (last - level + 1).min(last)),
            Phase::End => (last - 1, last + 1),
        };
        let [parent, child, earlier, later] = self.relatives();
        Moves {
            previous_level: if previous >= 0 { stop(previous) } else { None },
            next_level: if next <= last { stop(next) } else { None },
            parent,
            child,
            earlier,
            later,
        }
    }

    fn relatives(&self) -> [Option<Place>; 4] {
        let root = self.trace.path.root();
        let Some((part, interval)) = self.focus() else {
            // From a whole level, every way leads to its first interval with work.
            let first = self.nodes().first().map(|(part, node)| (part.number, node.interval));
            let first = first.or((!self.trace.ranges.is_empty()).then_some((0, self.event.interval)));
            let first = first.map(|(part, interval)| self.place_of(part, interval));
            return [None, first.clone(), None, first];
        };
        let slots = interval.slots();
        let parent =
            Interval { start: interval.start & -(2 * slots), end: (interval.start & -(2 * slots)) + 2 * slots };
        let [near, far] = interval.halves();
        let is_idle = |half| part.run.nodes_within(half).is_empty();
        let child = (!interval.is_leaf()).then(|| if is_idle(near) && !is_idle(far) { far } else { near });
        let shift = if part.run.orientation == Orientation::Forward { slots } else { -slots };
        let beside = |shift| Some(Interval { start: interval.start + shift, end: interval.end + shift });
        [Some(parent), child, beside(-shift), beside(shift)]
            .map(|other| other.filter(|&other| root.contains(other)).map(|other| self.place_of(part.number, other)))
    }
}
