//! What holds for a whole story: its steps, its chapters, the size of its pictures, and what its result promises.

use serde::Serialize;

use super::events::{Event, Phase, Topic};
use super::fact::Fact;
use super::scene::Scene;
use super::voice::{factor, percent};
use super::words::grouped;
use crate::model::Ratio;
use crate::paper::recursion::trace::{Counts, Guesses, Interval};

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
    pub windows_height: f64,
    /// The top of the capacity's axis.
    pub peak: f64,
    pub promise: Vec<Fact>,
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
            ("Result", story.events.len() - 1),
        ];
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
            promise: vec![
                Fact::one("Guesses", self.source_of_guesses()),
                Fact::one("In advance", self.guarantee()),
                Fact::one("Afterwards", self.certificate()),
                Fact::one("Capacity", self.load_in_words()),
            ],
        }
    }

    fn source_of_guesses(&self) -> String {
        let Counts { tried, pruned, reused } = self.trace.counts;
        let counts = format!("{} tried, {} pruned and {} reused", grouped(tried), grouped(pruned), grouped(reused));
        let fell_back = self.parts().any(|part| part.is_guided());
        let branch =
            if fell_back { " None beat the guided guesses, so those are shown." } else { " The best are shown." };
        match (self.outcome.guesses, self.outcome.complete) {
            (Guesses::Guided, _) => {
                "Guided: one for each subproblem, read off a schedule of the search as in Lemma 11. \
                That schedule is never copied: the leaves choose the tasks."
                    .to_owned()
            }
            (Guesses::All, true) => format!("All of them: {counts}.{branch}"),
            (Guesses::All, false) => format!("All of them, until a limit ended the run: {counts}.{branch}"),
        }
    }

    fn guarantee(&self) -> String {
        let theorem = if self.trace.path.doubled { "Theorem 3, as all windows are identical" } else { "Theorem 2" };
        match (self.outcome.guarantee, self.outcome.guesses, self.outcome.complete) {
            (Some(ratio), ..) => format!(
                "The profit is at least the optimum ÷ {}, which is {} of it ({theorem}).",
                factor(ratio),
                percent(ratio.denominator, ratio.numerator)
            ),
            (None, Guesses::Guided, _) => {
                "Nothing: the theorems need every guess to be tried, which suits two or three dozen tasks at most."
                    .to_owned()
            }
            (None, _, false) => "Nothing, since not every guess was tried. Guided guesses suit this size.".to_owned(),
            (None, _, true) => {
                format!("Nothing: with only {} groups, the lemmas’ losses can add up to everything.", self.trace.groups)
            }
        }
    }

    pub(super) fn certificate(&self) -> String {
        let (profit, bound) = (self.outcome.profit, self.outcome.bound);
        let proven = format!("No schedule within the capacity earns more than {}", self.profit(bound));
        match profit.cmp(&bound) {
            std::cmp::Ordering::Less => {
                format!("{proven}, so this is at least {} of the optimum.", percent(profit, bound))
            }
            std::cmp::Ordering::Equal => format!("{proven}, so this is as good as the optimum."),
            std::cmp::Ordering::Greater => format!("{proven}. This earns more by using extra capacity."),
        }
    }

    pub(super) fn load_in_words(&self) -> String {
        match self.outcome.augmentation {
            augmentation if augmentation == Ratio::ONE => "The load fits the true capacity.".to_owned(),
            augmentation => format!(
                "The load reaches {} × the capacity: the paper allows itself a little extra (resource augmentation).",
                factor(augmentation)
            ),
        }
    }
}
