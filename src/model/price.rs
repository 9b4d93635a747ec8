//! What a running task pays over time.

use serde::{Deserialize, Serialize};

use super::Step;

/// A price, in units of profit for one unit of demand during one unit of time. It may be negative.
///
/// Unlike a [`Profile`](super::Profile) it may have gaps. There is no price in them, and nothing may run.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Step>", into = "Vec<Step>")]
pub struct Price {
    steps: Vec<Step>,
    /// For each step, the integral of the price up to its start.
    integrals: Vec<i128>,
    /// The longest intervals without a gap, in order.
    spans: Vec<(i64, i64)>,
}

impl Price {
    /// The price of `steps`, which are in order and do not overlap.
    pub fn new(steps: impl IntoIterator<Item = Step>) -> Self {
        let mut price = Self::default();
        let mut integral = 0;
        for step in steps.into_iter().filter(|step| step.start < step.end) {
            match price.spans.last_mut() {
                Some((_, end)) if *end == step.start => *end = step.end,
                _ => price.spans.push((step.start, step.end)),
            }
            match price.steps.last_mut() {
                Some(last) if last.end == step.start && last.value == step.value => last.end = step.end,
                _ => {
                    price.steps.push(step);
                    price.integrals.push(integral);
                }
            }
            integral += i128::from(step.value) * i128::from(step.end - step.start);
        }
        price
    }

    /// The steps, in order. Neighbours differ, or have a gap between them.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The longest intervals `[start, end)` that have a price throughout, in order.
    pub fn spans(&self) -> &[(i64, i64)] {
        &self.spans
    }

    /// The first moment of `[start, end)` that has no price.
    pub fn first_gap(&self, start: i64, end: i64) -> Option<i64> {
        let span = self.spans.get(self.spans.partition_point(|span| span.1 <= start));
        let priced_until = span.filter(|span| span.0 <= start).map_or(start, |span| span.1);
        (priced_until < end).then_some(priced_until)
    }

    /// What `demand` pays during `[start, end)`. Gaps count as 0.
    pub fn cost(&self, start: i64, end: i64, demand: i64) -> i64 {
        let cost = (self.integral_until(end) - self.integral_until(start)) * i128::from(demand);
        i64::try_from(cost).expect("whoever builds an instance keeps its costs within the limit")
    }

    fn integral_until(&self, time: i64) -> i128 {
        let Some(index) = self.steps.partition_point(|step| step.start < time).checked_sub(1) else { return 0 };
        let step = self.steps[index];
        self.integrals[index] + i128::from(step.value) * i128::from(time.min(step.end) - step.start)
    }
}

impl From<Vec<Step>> for Price {
    fn from(steps: Vec<Step>) -> Self {
        Self::new(steps)
    }
}

impl From<Price> for Vec<Step> {
    fn from(price: Price) -> Self {
        price.steps
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn costs_and_gaps_agree_with_a_walk_over_the_slots() {
        let slots = [None, Some(3), Some(3), Some(-5), None, None, Some(-5), Some(0), Some(2), None];
        let steps = (0..).zip(slots).filter_map(|(start, value)| Some(Step { start, end: start + 1, value: value? }));
        let price = Price::new(steps);
        assert_eq!((price.steps().len(), price.spans()), (5, &[(1, 4), (6, 9)][..]));
        for start in 0..10 {
            for end in start..=10 {
                let run = &slots[start as usize..end as usize];
                assert_eq!(price.cost(start, end, 7), 7 * run.iter().flatten().sum::<i64>());
                assert_eq!(price.first_gap(start, end), (start..end).find(|&time| slots[time as usize].is_none()));
            }
        }
    }
}
