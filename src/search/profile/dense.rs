//! The residual profile as one number a slot.

use super::kernels::{self, BLOCK};
use crate::model::{Profile, Task};

/// The slots from time 0, with a block of padding at either end.
#[derive(Clone)]
pub struct Dense {
    slots: Vec<i32>,
}

fn index(time: i64) -> usize {
    time as usize + BLOCK
}

impl Dense {
    pub fn new(capacity: &Profile) -> Self {
        let mut slots = vec![0; index(capacity.span().map_or(0, |(_, end)| end)) + 2 * BLOCK];
        for step in capacity.steps() {
            slots[index(step.start)..index(step.end)].fill(step.value as i32);
        }
        Self { slots }
    }

    #[inline(always)]
    pub fn add(&mut self, start: i64, end: i64, change: i64) {
        kernels::add(&mut self.slots[index(start)..], (end - start) as usize, change as i32);
    }

    /// The first time in `[from, to)` with less than `demand`, or else `to`.
    pub fn first_below(&self, demand: i64, from: i64, to: i64) -> i64 {
        from + kernels::count_holding(&self.slots, index(from), (to - from) as usize, demand as i32) as i64
    }

    pub fn earliest_fit(&self, task: &Task, first: i64, last: i64) -> Option<i64> {
        let span = (last - first + task.length) as usize;
        kernels::scan_forwards(&self.slots, index(first), span, task.length as usize, task.demand as i32)
            .map(|skipped| first + skipped as i64)
    }

    pub fn latest_fit(&self, task: &Task, first: i64, last: i64) -> Option<i64> {
        let span = (last - first + task.length) as usize;
        kernels::scan_backwards(&self.slots, index(last + task.length), span, task.length as usize, task.demand as i32)
            .map(|skipped| last - skipped as i64)
    }
}
