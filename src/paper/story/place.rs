//! Where the reader is in a story.

use serde::{Deserialize, Serialize};

use super::events::{Event, Phase, Topic};
use crate::paper::recursion::trace::{Interval, Trace};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Place {
    pub step: i32,
    /// An interval that is looked at from the step of its level, since nothing is guessed there to earn it a step.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub interval: Option<String>,
}

impl Place {
    pub(super) fn at(step: i32) -> Self {
        Self { step, interval: None }
    }

    /// The look at this place's interval, if that is one of the level that `told` shows.
    pub(super) fn visit(&self, trace: &Trace, told: Event) -> Option<Event> {
        let (part, start) = self.interval.as_ref()?.split_once(':')?;
        let (part, start, slots): (usize, i64, _) = (part.parse().ok()?, start.parse().ok()?, told.interval.slots());
        let exists = part < trace.ranges.len() && trace.path.root().holds(start) && start % slots == 0;
        let interval = (exists && (told.topic.is_level() || told.topic.phase() == Phase::End))
            .then(|| Interval { start, end: start + slots })?;
        let topic = match told.topic {
            _ if interval.is_leaf() => Topic::Match,
            Topic::LevelDown => Topic::Enter,
            _ => Topic::Total,
        };
        Some(Event { topic, part, interval })
    }
}
