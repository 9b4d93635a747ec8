//! What both sweeps are to their callers, and the helpers that they share.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{Profile, Step};
use crate::search::method::Context;

/// What a sweep found.
pub struct Outcome {
    /// The profit and starts of the best schedule that reached the end, if any did.
    pub best: Option<(i64, Vec<i64>)>,
    /// No schedule earns more. `i64::MAX` if the sweep proved nothing.
    pub bound: i64,
}

impl Outcome {
    /// Hands the schedule and the bound to the incumbent.
    pub fn report(self, context: &mut Context) {
        if let Some((_, starts)) = &self.best {
            context.offer(starts);
        }
        context.prove(self.bound);
    }
}

/// A sweep under way.
pub trait Sweep {
    /// Advances a little. Returns the work done.
    fn step(&mut self) -> u64;
    /// The share of the way that it has come.
    fn progress(&self) -> f64;
    fn set_width(&mut self, width: usize);
    /// None until the sweep has ended.
    fn outcome(&self) -> Option<Outcome>;
}

/// Gives each interval a *seat*, a position in a set of bits, that no interval meeting it has. They come in order of start.
/// Returns the seats, and how many there are.
pub fn assign_seats(intervals: impl Iterator<Item = (i64, i64)>) -> (Vec<u32>, usize) {
    let mut taken = BinaryHeap::<Reverse<(i64, u32)>>::new();
    let seat = |(start, end)| {
        let seat = match taken.peek() {
            Some(&Reverse((free_from, seat))) if free_from <= start => {
                taken.pop();
                seat
            }
            _ => taken.len() as u32,
        };
        taken.push(Reverse((end, seat)));
        seat
    };
    (intervals.map(seat).collect(), taken.len())
}

/// The times after `time` and before `end` at which the capacity falls to a new low, with that low.
pub fn new_lows(capacity: &Profile, time: i64, end: i64) -> impl Iterator<Item = (i64, i64)> + '_ {
    let mut low = capacity.at(time);
    let is_low = move |step: &Step| {
        let is_low = step.value < low;
        low = low.min(step.value);
        is_low
    };
    capacity.within(time, end).filter(is_low).map(|step| (step.start, step.value))
}

/// Spreads the bits of a number, for hashing.
pub fn mix(number: u64) -> u64 {
    let product = (number ^ number >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}
