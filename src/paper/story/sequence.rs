//! The steps of a trace, in order.

use std::sync::Arc;

use super::detour::Detour;
use super::events::{Event, Phase, Topic};
use super::palette::Palette;
use super::part::PartIndex;
use crate::formats::Document;
use crate::model::Instance;
use crate::paper::recursion::trace::{BoxKind, Guesses, Interval, Node, Run, Trace};

/// What is worked out once for a trace. Steps are numbered so that 0 shows level 0, after the set-up.
///
/// Links and saved work hold these numbers. So a new step goes at either end, or the stored numbers are migrated.
#[derive(Debug)]
pub struct Story {
    pub(super) instance: Arc<Instance>,
    pub(super) events: Vec<Event>,
    pub(super) parts: Vec<PartIndex>,
    pub(super) palette: Palette,
    /// For each task of the instance that the recursion sees, its demand range and its position in that run.
    pub(super) homes: Vec<Option<(usize, usize)>>,
    /// If this story is a detour: which, and what the winner earns.
    pub(super) detour: Option<(Detour, i64)>,
    /// How many steps the set-up has.
    set_up: usize,
}

impl Story {
    pub fn new(document: &Document, trace: &Trace) -> Self {
        let root = trace.path.root();
        let mut topics = vec![Topic::Problem];
        if !trace.ranges.is_empty() {
            topics.extend([Topic::Rounding, Topic::Padding, Topic::Halves]);
            topics.extend([Topic::Mirror, Topic::Choice].into_iter().filter(|_| !trace.path.doubled));
        }
        let set_up = topics.len();
        topics.push(Topic::Result);
        if !trace.ranges.is_empty() {
            topics.extend([Topic::FewBoxes, Topic::FewGuesses]);
        }
        let mut events: Vec<Event> = topics.into_iter().map(|topic| Event { topic, part: 0, interval: root }).collect();
        for height in 0..=root.height() {
            let interval = Interval { start: 0, end: 1 << height };
            events.push(Event::level(Phase::Down, interval));
            // The leaves turn the walk round, and the result ends it.
            events.extend((height > 0 && interval != root).then(|| Event::level(Phase::Up, interval)));
        }

        let mut homes = vec![None; document.instance.tasks.len()];
        for (part, range) in trace.ranges.iter().enumerate() {
            let run = range.chosen_run();
            for node in &run.nodes {
                events.extend(topics_of(run, node).map(|topic| Event { topic, part, interval: node.interval }));
            }
            for (position, task) in run.tasks.iter().enumerate().filter_map(|(at, task)| Some((at, task.real()?))) {
                homes[task] = Some((part, position));
            }
        }
        events.sort_by_key(|event| event.rank());
        Self {
            instance: document.recursion_instance(),
            events,
            parts: PartIndex::of(trace),
            palette: Palette::of(trace),
            homes,
            detour: None,
            set_up,
        }
    }

    /// The story of a detour's trace, from a result that earns `winning`.
    pub fn of_detour(document: &Document, trace: &Trace, detour: Detour, winning: i64) -> Self {
        Self { detour: Some((detour, winning)), ..Self::new(document, trace) }
    }

    pub fn detour(&self) -> Option<Detour> {
        self.detour.map(|(detour, _)| detour)
    }

    /// The number of the event at `position`.
    pub(super) fn step_at(&self, position: usize) -> i32 {
        position as i32 - self.set_up as i32
    }

    /// The position of the step nearest to `step`.
    pub(super) fn position_of(&self, step: i32) -> usize {
        self.set_up.saturating_add_signed(step as isize).min(self.events.len() - 1)
    }

    /// The position of the result.
    pub(super) fn result(&self) -> usize {
        self.events.partition_point(|event| event.topic.phase() < Phase::End)
    }

    /// The first step that is not before `event`.
    pub(super) fn find(&self, event: Event) -> usize {
        self.events.partition_point(|other| other.rank() < event.rank())
    }
}

/// Only what does something gets a step.
fn topics_of(run: &Run, node: &Node) -> impl Iterator<Item = Topic> + use<> {
    let has = |kind| run.boxes[node.boxes.clone()].iter().any(|traced| traced.shape.kind == kind);
    let (crosses, sends, is_inner) = (has(BoxKind::Crossing), has(BoxKind::Replacement), !node.interval.is_leaf());
    let is_guided = run.guesses == Guesses::Guided;
    let topics = [
        (Topic::Enter, is_inner),
        (Topic::Cross, crosses && is_guided),
        (Topic::Boxes, crosses),
        (Topic::Group, sends && is_guided),
        (Topic::Artificial, sends),
        (Topic::Split, crosses || sends),
        (Topic::Match, !is_inner),
        (Topic::Fill, crosses),
        (Topic::Replace, sends),
        (Topic::Total, is_inner && node.profit > 0),
    ];
    topics.into_iter().filter_map(|(topic, happens)| happens.then_some(topic))
}
