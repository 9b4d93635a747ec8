//! Figures for the ideas that have no place on the time axis.

mod boxes;
mod figure;
mod set_up;

pub use self::figure::Inset;
use crate::paper::story::events::Topic;
use crate::paper::story::scene::Scene;

impl Scene<'_> {
    pub(in crate::paper::story) fn inset(&self) -> Option<Inset> {
        match (self.topic(), self.focus()) {
            (Topic::Rounding, _) if !self.trace.offsets.is_empty() => Some(self.offsets_inset()),
            (Topic::Rounding, _) => Some(self.classes_inset()),
            (Topic::Halves | Topic::Mirror | Topic::Choice, _) if !self.trace.path.doubled => Some(self.runs_inset()),
            (Topic::Boxes | Topic::Fill, Some((part, interval))) => self.box_inset(part, interval),
            (Topic::Group | Topic::Artificial, Some((part, interval))) => self.lengths_inset(part, interval),
            (Topic::Match, Some((part, interval))) => self.matching_inset(part, interval),
            _ => None,
        }
    }
}
