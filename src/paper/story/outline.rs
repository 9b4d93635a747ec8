//! What holds for a whole story: its steps, its chapters, the size of its pictures, and the cards beside them.

use serde::Serialize;

use super::detour::Detour;
use super::effort::Effort;
use super::events::{Event, Phase, Topic};
use super::fact::Fact;
use super::palette::Palette;
use super::scene::Scene;
use super::stacking::area;
use crate::paper::recursion::trace::{BoxKind, Class, Interval, Orientation};

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    pub first: i32,
    pub last: i32,
    pub chapters: Vec<Chapter>,
    /// The first step of each topic that occurs.
    pub landmarks: Vec<(Topic, i32)>,
    /// In pixels.
    pub tree_height: f64,
    /// With every row at full height.
    pub windows_height: f64,
    /// The top of the capacity's axis.
    pub peak: f64,
    /// What the colours mean, with a line for each.
    pub colours: Fact,
    pub guarantee: Vec<Fact>,
    pub effort: Option<Effort>,
    /// Says what the instance has beyond the paper's problem.
    pub ignored: Option<String>,
    /// The step that shows a box with several tasks.
    pub shared_box: Option<i32>,
    pub has_other_run: bool,
    pub departure: Option<Departure>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Departure {
    pub sentence: String,
    pub step: i32,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Chapter {
    pub name: &'static str,
    pub step: i32,
}

impl Scene<'_> {
    pub fn outline(&self) -> Outline {
        let story = self.story;
        let level = |phase, slots| story.find(Event::level(phase, Interval { start: 0, end: slots }));
        let mut chapters = vec![
            ("Set-up", 0),
            ("Down", story.position_of(0)),
            ("Leaves", level(Phase::Down, 1)),
            ("Up", level(Phase::Up, 2)),
            ("Result", story.result()),
        ];
        chapters.extend((story.result() + 1 < story.events.len()).then_some(("Running time", story.result() + 1)));
        // A short tree has chapters that begin at one step. The later name is the true one.
        chapters.reverse();
        chapters.dedup_by_key(|&mut (_, position)| position);
        chapters.reverse();
        let mut landmarks: Vec<(Topic, i32)> = Vec::new();
        for (position, event) in story.events.iter().enumerate() {
            if landmarks.iter().all(|&(topic, _)| topic != event.topic) {
                landmarks.push((event.topic, story.step_at(position)));
            }
        }
        Outline {
            first: story.step_at(0),
            last: story.step_at(story.events.len() - 1),
            chapters: chapters.into_iter().map(|(name, at)| Chapter { name, step: story.step_at(at) }).collect(),
            landmarks,
            tree_height: self.tree_height(),
            windows_height: self.windows_height(),
            peak: self.peak() as f64,
            colours: self.colour_key(),
            guarantee: self.guarantees(),
            effort: self.effort(),
            ignored: self.ignored(),
            shared_box: self.shared_box(),
            has_other_run: self.trace.ranges.iter().any(|range| range.runs.len() > 1),
            departure: self.departure(),
        }
    }

    /// What sets a detour apart, and the step at which it leaves the winner.
    fn departure(&self) -> Option<Departure> {
        let (detour, winning) = self.story.detour?;
        let (subject, event) = match detour {
            Detour::Orientation => {
                let is_mirrored = self.parts().any(|part| part.run.orientation == Orientation::Mirrored);
                let run = if is_mirrored { "mirrored" } else { "first" };
                (
                    format!("This is the {run} run, which was not kept."),
                    Event::level(Phase::Down, self.trace.path.root()),
                )
            }
            Detour::Guess { part, interval, .. } => {
                let during = self.interval(self.part(part), interval);
                let subject = format!("This run takes a guess that lost in the interval from {during}.");
                (subject, Event { topic: Topic::Cross, part, interval })
            }
        };
        let cost = match winning - self.outcome.profit {
            0 => "as much as the winner".to_owned(),
            cost if cost > 0 => format!("which is {} less than the winner", self.profit(cost)),
            cost => format!("{} more than the winner, which was chosen by rounded profits", self.profit(-cost)),
        };
        // A guess without boxes has only the step that opens its subproblem.
        let position = self.story.find(event);
        let is_own = self.story.events[position].interval == event.interval;
        Some(Departure {
            sentence: format!("{subject} It earns {}, {cost}.", self.profit(self.outcome.profit)),
            step: self.story.step_at(if is_own { position } else { position - 1 }),
        })
    }

    /// The step at which a box with several tasks is guessed. One across a midpoint shows best, since it takes capacity.
    fn shared_box(&self) -> Option<i32> {
        let boxes = self.parts().flat_map(|part| {
            let shared = part.run.boxes.iter().enumerate().filter(|(_, traced)| traced.shape.count > 1);
            shared
                .filter(|(_, traced)| traced.shape.kind == BoxKind::Crossing)
                .map(move |(number, traced)| (traced.shape.load(&part.range.classes).map(area), (part.number, number)))
        });
        let (part, number) = boxes.max().map(|(_, largest)| largest).or_else(|| self.trace.fullest_box())?;
        let shape = self.part(part).run.boxes[number].shape;
        let topic = if shape.kind == BoxKind::Crossing { Topic::Boxes } else { Topic::Artificial };
        Some(self.story.step_at(self.story.find(Event { topic, part, interval: shape.owner })))
    }

    fn colour_key(&self) -> Fact {
        match &self.story.palette {
            Palette::Classes(classes) => {
                let entry = |class: &Class| format!("{}, {}", self.demand(class.demand), self.profit(class.profit));
                Fact::new("Colour: the class (demand, profit)", classes.iter().map(entry).collect())
            }
            Palette::Demands(bands) => {
                let entry = |&(least, largest): &(i64, i64)| self.demands(least, largest);
                Fact::new("Colour: the demand", bands.iter().map(entry).collect())
            }
        }
    }
}
