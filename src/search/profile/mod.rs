//! The residual profile: the capacity less the load, in two forms behind one interface.
//!
//! A short horizon gets one number a slot, scanned with SIMD. A long one gets breakpoints.

mod breakpoints;
mod dense;
pub mod kernels;
mod lanes;

pub use breakpoints::Breakpoints;
use dense::Dense;

use crate::model::{Instance, Task};

/// Above this mean window, in slots, walking breakpoints beats scanning slots.
const WIDEST_DENSE_WINDOW: i64 = 4096;
/// Keeps the dense form's memory in proportion to the instance.
const MOST_SLOTS_PER_TASK: i64 = 256;
const MOST_SLOTS: i64 = 1 << 25;

/// What is left of the capacity.
#[derive(Clone)]
pub enum Residual {
    Dense(Dense),
    Breakpoints(Breakpoints),
}

/// Whether a presolved instance is short enough to be handled slot by slot.
pub fn is_short(instance: &Instance) -> bool {
    let count = instance.tasks.len() as i64;
    let horizon = instance.capacity.span().map_or(0, |(_, end)| end);
    horizon <= (count * MOST_SLOTS_PER_TASK).clamp(WIDEST_DENSE_WINDOW, MOST_SLOTS)
        && instance.tasks.iter().map(|task| task.deadline - task.release).sum::<i64>() <= count * WIDEST_DENSE_WINDOW
}

impl Residual {
    /// The whole capacity of a presolved instance, in the form that suits it.
    pub fn new(instance: &Instance) -> Self {
        if is_short(instance) && instance.capacity.peak() <= i64::from(i32::MAX) {
            Self::Dense(Dense::new(&instance.capacity))
        } else {
            Self::Breakpoints(Breakpoints::new(&instance.capacity))
        }
    }

    /// Adds `change` during `[start, end)`.
    #[inline(always)]
    pub fn add(&mut self, start: i64, end: i64, change: i64) {
        match self {
            Self::Dense(residual) => residual.add(start, end, change),
            Self::Breakpoints(residual) => residual.add(start, end, change),
        }
    }

    /// The first start in `first..=last` at which `task` fits. The range lies in its window.
    #[inline(always)]
    pub fn earliest_fit(&self, task: &Task, first: i64, last: i64) -> Option<i64> {
        match self {
            _ if first > last => None,
            Self::Dense(residual) => residual.earliest_fit(task, first, last),
            Self::Breakpoints(residual) => residual.earliest_fit(task, first, last),
        }
    }

    /// The last start in `first..=last` at which `task` fits. The range lies in its window.
    #[inline(always)]
    pub fn latest_fit(&self, task: &Task, first: i64, last: i64) -> Option<i64> {
        match self {
            _ if first > last => None,
            Self::Dense(residual) => residual.latest_fit(task, first, last),
            Self::Breakpoints(residual) => residual.latest_fit(task, first, last),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::model::Profile;

    #[test]
    fn both_forms_agree_with_a_plain_array() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let (mut fits, mut misses) = (0, 0);
        for horizon in [1, 31, 33, 100, 1500] {
            let mut plain: Vec<i64> = (0..horizon).map(|_| random.random_range(40..44)).collect();
            let capacity = Profile::from_slots(&plain);
            let mut rooms =
                [Residual::Dense(Dense::new(&capacity)), Residual::Breakpoints(Breakpoints::new(&capacity))];
            let mut placed = Vec::new();
            for _ in 0..3000 {
                let longest = horizon.min([3, 40, 150][random.random_range(0..3)]);
                let length = random.random_range(1..=longest);
                let first = random.random_range(0..=horizon - length);
                let last = random.random_range(first..=horizon - length);
                let demand = random.random_range(1..42);
                let task = Task { release: 0, deadline: horizon, length, demand, profit: 1 };
                let can_fit = |&start: &i64| (start..start + length).all(|slot| plain[slot as usize] >= demand);
                let expected = ((first..=last).find(can_fit), (first..=last).rfind(can_fit));
                for residual in &rooms {
                    assert_eq!(
                        (residual.earliest_fit(&task, first, last), residual.latest_fit(&task, first, last)),
                        expected
                    );
                }
                let (start, end, change) = if let Some(start) = expected.0 {
                    fits += 1;
                    placed.push((start, start + length, demand));
                    (start, start + length, -demand)
                } else {
                    misses += 1;
                    let Some(undone) = (!placed.is_empty()).then(|| random.random_range(0..placed.len())) else {
                        continue;
                    };
                    placed.swap_remove(undone)
                };
                plain[start as usize..end as usize].iter_mut().for_each(|slot| *slot += change);
                rooms.iter_mut().for_each(|residual| residual.add(start, end, change));
            }
        }
        assert!(fits > 3000 && misses > 3000);
    }
}
