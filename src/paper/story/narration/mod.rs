//! The words of a step: what happens, with this instance's numbers; why; and where it stands in the paper.

mod down;
mod ideas;
mod ledger;
mod levels;
mod set_up;
mod subproblem;
mod up;

use serde::Serialize;

use self::ideas::{lesson, pseudocode};
use self::ledger::LedgerLine;
use self::subproblem::SubproblemFacts;
use super::events::{Phase, Topic};
use super::moves::Moves;
use super::picture::Inset;
use super::place::Place;
use super::scene::Scene;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Narration {
    pub place: Place,
    pub topic: Topic,
    pub level: u32,
    /// "Level 2 · going down · 4 to 8".
    pub heading: String,
    pub title: &'static str,
    pub sentence: String,
    /// Why the algorithm does this, on any instance.
    pub idea: String,
    pub lemma: &'static str,
    /// Each line, and whether it is lit.
    pub pseudocode: Vec<(String, bool)>,
    pub inset: Option<Inset>,
    pub subproblem: Option<SubproblemFacts>,
    pub ledger: Vec<LedgerLine>,
    pub moves: Moves,
    /// The span of time to show, if the whole horizon will not do.
    pub look: Option<[f64; 2]>,
}

impl Scene<'_> {
    pub fn narration(&self) -> Narration {
        let lesson = lesson(self);
        let lines = pseudocode(self.sides()).into_iter().enumerate();
        Narration {
            place: self.place.clone(),
            topic: self.topic(),
            level: self.level(),
            heading: self.heading(),
            title: lesson.title,
            sentence: self.sentence(),
            idea: lesson.idea,
            lemma: lesson.lemma,
            pseudocode: lines.map(|(index, line)| (line, lesson.lines.contains(&index))).collect(),
            inset: self.inset(),
            subproblem: self.focus().map(|(part, interval)| self.subproblem_facts(part, interval)),
            ledger: self.ledger(),
            moves: self.moves(),
            look: self.look().map(|(from, to)| [from as f64, to as f64]),
        }
    }

    fn heading(&self) -> String {
        let direction = match self.phase() {
            Phase::SetUp => return "Set-up, before level 0".to_owned(),
            Phase::End if self.topic() > Topic::Result => return "Why it is fast".to_owned(),
            Phase::End => "back at the root",
            _ if self.event.interval.is_leaf() => "the leaves",
            Phase::Down => "going down",
            Phase::Up => "coming up",
        };
        let mut heading = format!("Level {} · {direction}", self.level());
        if let Some((part, interval)) = self.focus() {
            heading += &format!(" · {}", self.interval(part, interval));
            if self.trace.ranges.len() > 1 {
                heading += &format!(" · demand range {}", part.number + 1);
            }
        }
        heading
    }

    fn sentence(&self) -> String {
        let Some((part, interval)) = self.focus() else {
            return match self.topic() {
                Topic::Problem => self.tell_problem(),
                Topic::Rounding => self.tell_rounding(),
                Topic::Padding => self.tell_padding(),
                Topic::Halves | Topic::Mirror => self.tell_halves(),
                Topic::Choice => self.tell_choice(),
                Topic::LevelDown if self.event.interval.is_leaf() => self.tell_leaves(),
                Topic::LevelDown => self.tell_level_down(),
                Topic::LevelUp => self.tell_level_up(),
                Topic::FewBoxes => self.tell_few_boxes(),
                Topic::FewGuesses => self.tell_few_guesses(),
                _ => self.tell_result(),
            };
        };
        match self.topic() {
            Topic::Enter => self.tell_enter(part, interval),
            Topic::Cross => self.tell_cross(part, interval),
            Topic::Boxes => self.tell_boxes(part, interval),
            Topic::Group => self.tell_group(part, interval),
            Topic::Artificial => self.tell_artificial(part, interval),
            Topic::Split => self.tell_split(part, interval),
            Topic::Match => self.tell_match(part, interval),
            Topic::Fill => self.tell_fill(part, interval),
            Topic::Replace => self.tell_replace(part, interval),
            _ => self.tell_total(part, interval),
        }
    }
}
