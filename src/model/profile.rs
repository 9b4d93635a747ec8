//! Step functions of time: capacities and loads.

use serde::{Deserialize, Serialize};

/// A value that holds during `[start, end)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Step {
    pub start: i64,
    pub end: i64,
    pub value: i64,
}

/// A step function that is 0 outside its steps.
///
/// The steps are in order, leave no gap, and differ from their neighbours. Steps of value 0 at
/// either end are kept, because the ends of a capacity are the default window.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Profile {
    steps: Vec<Step>,
}

impl Profile {
    /// The sum of `steps`, which may come in any order, overlap, or leave gaps.
    pub fn sum_of(steps: impl IntoIterator<Item = Step>) -> Self {
        let mut changes: Vec<(i64, i64)> = steps
            .into_iter()
            .filter(|step| step.start < step.end)
            .flat_map(|step| [(step.start, step.value), (step.end, -step.value)])
            .collect();
        changes.sort_unstable_by_key(|&(time, _)| time);
        let mut steps: Vec<Step> = Vec::new();
        let mut value = 0_i64;
        for pair in changes.windows(2) {
            let ((start, change), (end, _)) = (pair[0], pair[1]);
            value += change;
            match steps.last_mut() {
                _ if start == end => {}
                Some(last) if last.value == value => last.end = end,
                _ => steps.push(Step { start, end, value }),
            }
        }
        Self { steps }
    }

    /// `value` during `[start, end)`.
    pub fn constant(start: i64, end: i64, value: i64) -> Self {
        Self::sum_of([Step { start, end, value }])
    }

    /// One value a slot, from time 0.
    #[cfg(any(test, feature = "unstable-internals"))]
    pub fn from_slots(values: &[i64]) -> Self {
        Self::sum_of((0..).zip(values).map(|(start, &value)| Step { start, end: start + 1, value }))
    }

    /// This profile with `steps` taken off.
    pub fn less(&self, steps: impl IntoIterator<Item = Step>) -> Self {
        let taken = steps.into_iter().map(|step| Step { value: -step.value, ..step });
        Self::sum_of(self.steps.iter().copied().chain(taken))
    }

    /// The steps, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The start of the first step and the end of the last.
    pub fn span(&self) -> Option<(i64, i64)> {
        Some((self.steps.first()?.start, self.steps.last()?.end))
    }

    /// The value during `[time, time + 1)`.
    pub fn at(&self, time: i64) -> i64 {
        self.within(time, time + 1).next().map_or(0, |step| step.value)
    }

    /// The steps that meet `[start, end)`, cut to it.
    pub fn within(&self, start: i64, end: i64) -> impl DoubleEndedIterator<Item = Step> + '_ {
        let first = self.steps.partition_point(|step| step.end <= start);
        let count = self.steps[first..].partition_point(|step| start < end && step.start < end);
        self.steps[first..first + count].iter().map(move |step| Step {
            start: step.start.max(start),
            end: step.end.min(end),
            value: step.value,
        })
    }

    /// The largest value, or 0.
    pub fn peak(&self) -> i64 {
        self.steps.iter().map(|step| step.value).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_adds_overlaps_fills_gaps_and_merges_equal_neighbours() {
        let step = |start, end, value| Step { start, end, value };
        let profile = Profile::sum_of([step(6, 8, 1), step(0, 2, 3), step(2, 4, 3), step(3, 4, 2)]);
        assert_eq!(profile.steps(), [step(0, 3, 3), step(3, 4, 5), step(4, 6, 0), step(6, 8, 1)]);
        assert_eq!([-1, 0, 3, 5, 7, 8].map(|time| profile.at(time)), [0, 3, 5, 0, 1, 0]);
        assert_eq!(profile.within(2, 4).collect::<Vec<_>>(), [step(2, 3, 3), step(3, 4, 5)]);
        assert_eq!(profile.within(2, 2).count(), 0);
    }
}
