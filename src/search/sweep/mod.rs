//! Dynamic programming along time, with one state for each set of running tasks.
//!
//! Two partial schedules that leave the same room, and the same tasks to choose from, have the same
//! future, so only the more profitable is kept. While the states fit the sweep's width it is exact.
//! Beyond that the prices choose which stay, and it becomes a beam search.

mod agenda;
mod index;
pub mod rigid;
pub mod slack;
mod states;
mod trail;

/// What a sweep found.
pub struct Outcome {
    /// The profit and starts of the best schedule that reached the end, if any did.
    pub best: Option<(i64, Vec<i64>)>,
    /// No schedule earns more. `i64::MAX` if the sweep proved nothing.
    pub bound: i64,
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

/// Gives each interval a seat that no interval meeting it has. They come in order of start.
/// Returns the seats, and how many there are.
fn assign_seats(intervals: impl Iterator<Item = (i64, i64)>) -> (Vec<u32>, usize) {
    use std::cmp::Reverse;
    let mut taken = std::collections::BinaryHeap::<Reverse<(i64, u32)>>::new();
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
fn new_lows(capacity: &crate::model::Profile, time: i64, end: i64) -> impl Iterator<Item = (i64, i64)> + '_ {
    let mut low = capacity.at(time);
    let is_low = move |step: &crate::model::Step| {
        let is_low = step.value < low;
        low = low.min(step.value);
        is_low
    };
    capacity.within(time, end).filter(is_low).map(|step| (step.start, step.value))
}

/// Spreads the bits of a number, for hashing.
fn mix(number: u64) -> u64 {
    let product = (number ^ number >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}
