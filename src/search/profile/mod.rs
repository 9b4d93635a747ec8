//! The residual profile: the capacity less the load, in two forms behind one interface.
//!
//! A short horizon gets one number a slot, scanned with SIMD. A long one gets breakpoints.

mod breakpoints;
mod dense;
pub mod kernels;
mod lanes;

pub use breakpoints::Breakpoints;
use dense::Dense;

use super::problem::{Problem, costs};
use crate::model::{Price, Profile, Task};

/// What is left of the capacity.
#[derive(Clone)]
pub enum Residual {
    Dense(Dense),
    Breakpoints(Breakpoints),
}

impl Residual {
    /// The whole capacity of a problem, in the form that suits it.
    pub fn new(problem: &Problem) -> Self {
        if problem.is_short && problem.capacity.peak() <= i64::from(i32::MAX) {
            Self::Dense(Dense::new(&problem.capacity))
        } else {
            Self::sparse(&problem.capacity)
        }
    }

    /// Any profile, as breakpoints.
    pub fn sparse(profile: &Profile) -> Self {
        Self::Breakpoints(Breakpoints::new(profile))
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

    /// The first time in `[from, to)` with less than `demand` left, or else `to`.
    pub fn first_below(&self, demand: i64, from: i64, to: i64) -> i64 {
        match self {
            Self::Dense(residual) => residual.first_below(demand, from, to),
            Self::Breakpoints(residual) => residual.first_below(demand, from, to),
        }
    }

    /// The starts in `first..=last` at which `task` fits, as the first and the last of each unbroken range, in order.
    pub fn fit_ranges(&self, task: &Task, mut first: i64, last: i64) -> impl Iterator<Item = (i64, i64)> {
        std::iter::from_fn(move || {
            let start = self.earliest_fit(task, first, last)?;
            let blocked = self.first_below(task.demand, start + task.length, last + task.length);
            first = blocked + 1;
            Some((start, blocked - task.length))
        })
    }

    /// The earliest of the cheapest starts in `first..=last` at which `task` fits, and its cost.
    pub fn cheapest_fit(&self, task: &Task, price: Option<&Price>, first: i64, last: i64) -> Option<(i64, i64)> {
        let Some(price) = price else { return self.earliest_fit(task, first, last).map(|start| (start, 0)) };
        let costs = self.fit_ranges(task, first, last).flat_map(|(first, last)| costs::costs(price, task, first, last));
        costs.min().map(|(cost, start)| (start, cost))
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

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
                    let fits = residual.fit_ranges(&task, first, last).flat_map(|(first, last)| first..=last);
                    assert!(fits.eq((first..=last).filter(can_fit)));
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
