mod experiments;
mod gallery;
mod invariants;
mod legibility;
mod sentences;

use std::time::Duration;

use super::events::Topic;
use super::voice::NAME_MARKS;
use super::{Narration, Picture, Place, Scene, Story, Viewport};
use crate::formats::{Document, InputFile, ReadOptions, read};
use crate::model::Ratio;
use crate::run::recurse::{Accuracy, Guesses, Outcome, ReadyGuide, RecurseOptions, recurse};
use crate::testing::brute_force;

const DEFAULT_ACCURACY: Accuracy = Accuracy::Epsilon(Ratio::new(1, 2));

/// An instance with its recursion and story.
struct Told {
    document: Document,
    outcome: Outcome,
    story: Story,
}

impl Told {
    fn new(document: Document, guesses: Guesses, accuracy: Accuracy, guide: Option<ReadyGuide>) -> Self {
        let search = if guide.is_some() { (Duration::ZERO, None) } else { (Duration::MAX, Some(3000)) };
        let (search_time, search_iterations) = search;
        let options = RecurseOptions {
            guesses,
            accuracy,
            time_limit: None,
            search_time,
            search_iterations,
            ..Default::default()
        };
        let outcome = recurse(&document.recursion_instance(), &options, guide, &|| false, &mut |_| ()).unwrap();
        Self { story: Story::new(&document, &outcome.trace), document, outcome }
    }

    /// Guided by an optimal schedule, with no search.
    fn small(document: Document, guesses: Guesses, accuracy: Accuracy) -> Self {
        let schedule = brute_force(&document.instance);
        let bound = schedule.profit(&document.instance);
        Self::new(document, guesses, accuracy, Some(ReadyGuide { schedule, bound }))
    }

    fn at(&self, place: &Place) -> Scene<'_> {
        self.story.scene(&self.document, &self.outcome, place)
    }

    fn scenes(&self) -> impl Iterator<Item = Scene<'_>> {
        let outline = self.at(&Place::default()).outline();
        (outline.first..=outline.last).map(|step| self.at(&Place::at(step)))
    }

    fn first(&self, topic: Topic) -> Scene<'_> {
        self.scenes().find(|scene| scene.topic() == topic).unwrap_or_else(|| panic!("no step is about {topic:?}"))
    }

    fn sentence(&self, topic: Topic) -> String {
        plain(&self.first(topic).narration())
    }
}

fn plain(narration: &Narration) -> String {
    narration.sentence.replace(NAME_MARKS, "")
}

/// With the whole path in sight.
fn whole_picture(scene: &Scene) -> Picture {
    let path = scene.trace.path;
    scene.picture(&Viewport {
        from: path.origin as f64,
        to: (path.origin + path.size) as f64,
        pixels: 1400.0,
        height: 280.0,
        task: None,
    })
}

fn document(json: &str) -> Document {
    read(&[InputFile { name: "example.json", bytes: json.as_bytes() }], &ReadOptions::default()).unwrap()
}
