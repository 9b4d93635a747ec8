//! What can happen in a step, and the order in which it is told.

use serde::Serialize;

use crate::paper::recursion::trace::Interval;

/// In the order of the story, within one interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Topic {
    Problem,
    Rounding,
    Padding,
    Halves,
    Mirror,
    Choice,
    /// All of a level at once, before its intervals one by one.
    LevelDown,
    Enter,
    /// The guide's tasks across the midpoint.
    Cross,
    Boxes,
    /// The guide's lengths, rounded up.
    Group,
    Artificial,
    Split,
    Match,
    LevelUp,
    Fill,
    Replace,
    Total,
    Result,
    /// Lemma 9.
    FewBoxes,
    /// Lemma 8.
    FewGuesses,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    SetUp,
    Down,
    Up,
    End,
}

/// A topic at an interval of one demand range. A whole level has its first interval; other topics have the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    pub topic: Topic,
    pub part: usize,
    pub interval: Interval,
}

/// Compares as the story goes.
pub type Rank = (Phase, i64, usize, i64, Topic);

impl Topic {
    pub fn phase(self) -> Phase {
        match self {
            _ if self >= Self::Result => Phase::End,
            _ if self >= Self::LevelUp => Phase::Up,
            _ if self >= Self::LevelDown => Phase::Down,
            _ => Phase::SetUp,
        }
    }

    pub fn is_level(self) -> bool {
        matches!(self, Self::LevelDown | Self::LevelUp)
    }

    /// Whether it is about one subproblem.
    pub fn has_focus(self) -> bool {
        matches!(self.phase(), Phase::Down | Phase::Up) && !self.is_level()
    }
}

impl Event {
    /// The step that shows the whole of the level of `interval`.
    pub fn level(phase: Phase, interval: Interval) -> Self {
        let topic = if phase == Phase::Up { Topic::LevelUp } else { Topic::LevelDown };
        Self { topic, part: 0, interval: Interval { start: 0, end: interval.slots() } }
    }

    pub fn rank(self) -> Rank {
        let (phase, slots) = (self.topic.phase(), self.interval.slots());
        (phase, if phase == Phase::Up { slots } else { -slots }, self.part, self.interval.start, self.topic)
    }

    /// The last of what has happened when this step shows. A level shows all of itself as done.
    pub fn progress(self) -> Rank {
        if self.topic.is_level() { Self { part: usize::MAX, ..self }.rank() } else { self.rank() }
    }
}
