//! The inner loops, which the compiler widens natively, and which are written with simd128 for wasm.
//!
//! Each is written once, over the operations of [`Lanes`].

use std::ops::Add;

pub use super::lanes::BLOCK;
#[cfg(target_arch = "wasm32")]
use super::lanes::Scalar;
use super::lanes::{Lanes, Target, take_better};

/// How many of the `span` slots from `from` on come before the first `length` in a row that hold `demand`.
pub fn scan_forwards(slots: &[i32], from: usize, span: usize, length: usize, demand: i32) -> Option<usize> {
    scan::<Target, false>(slots, from, span, length, demand)
}

/// The mirror image of [`scan_forwards`], over the `span` slots before `to`.
pub fn scan_backwards(slots: &[i32], to: usize, span: usize, length: usize, demand: i32) -> Option<usize> {
    scan::<Target, true>(slots, to, span, length, demand)
}

/// How many of the `span` slots from `from` on hold `demand`, before the first that does not.
pub fn count_holding(slots: &[i32], from: usize, span: usize, demand: i32) -> usize {
    for offset in (0..span).step_by(BLOCK) {
        let blocked = Target::below(slots[from + offset..].first_chunk().expect("the slots are padded"), demand);
        if blocked != 0 {
            return span.min(offset + blocked.trailing_zeros() as usize);
        }
    }
    span
}

/// Adds `change` to the first `count` slots, which padding must follow.
#[inline(always)]
pub fn add(slots: &mut [i32], count: usize, change: i32) {
    Target::add(slots, count, change);
}

/// Subtracts `factor` times each of the `entries` from the number in its place, if there is one.
pub fn subtract(from: &mut [f64], factor: f64, entries: &[f64]) {
    let count = from.len().min(entries.len());
    Target::subtract(&mut from[..count], factor, &entries[..count]);
}

/// The scalar product of two vectors of one length.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    Target::dot(a, b)
}

/// The least `ends[k] - starts[k]`, and the first `k` that has it.
pub fn least_difference(starts: &[f64], ends: &[f64]) -> (f64, usize) {
    Target::least_difference(starts, ends)
}

/// [`knapsack_row`] for the multipliers while they are still floats.
pub fn float_knapsack_row(before: &[f32], base: &[f32], after: &mut [f32], size: usize, value: f32) {
    after[..size].copy_from_slice(&before[..size]);
    Target::take_better(&mut after[size..], &before[size..], base, value);
}

/// Offers one more item to a knapsack table, which holds the best value for each capacity.
///
/// The item is added to the row `base`. That is `before`, unless the item excludes some that came just before it.
pub fn knapsack_row<T: Copy + PartialOrd + Add<Output = T>>(
    before: &[T],
    base: &[T],
    after: &mut [T],
    size: usize,
    value: T,
) {
    after[..size].copy_from_slice(&before[..size]);
    take_better(&mut after[size..], &before[size..], base, value);
}

#[inline(always)]
fn scan<L: Lanes, const BACKWARDS: bool>(
    slots: &[i32],
    origin: usize,
    span: usize,
    length: usize,
    demand: i32,
) -> Option<usize> {
    if length > BLOCK {
        return leap::<L, BACKWARDS>(slots, origin, span, length, demand);
    }
    let (mut run, mut offset) = (0, 0);
    while run + length <= span {
        let at = if BACKWARDS { origin - offset - BLOCK } else { origin + offset };
        let blocked = L::below(slots[at..].first_chunk().expect("the slots are padded"), demand);
        let (leading, trailing) = (blocked.leading_zeros() as usize, blocked.trailing_zeros() as usize);
        let (before, after) = if BACKWARDS { (leading, trailing) } else { (trailing, leading) };
        if offset + before >= run + length {
            return Some(run);
        }
        if blocked != 0 {
            let inner = if length < BLOCK { runs(!blocked, length) } else { 0 };
            if inner != 0 {
                let skipped = if BACKWARDS { (inner << (length - 1)).leading_zeros() } else { inner.trailing_zeros() };
                return Some(offset + skipped as usize).filter(|run| run + length <= span);
            }
            run = offset + BLOCK - after;
        }
        offset += BLOCK;
    }
    None
}

/// [`scan`] for a long task. It tries each start from the task's far end, and leaps past the first slot that fails.
#[inline(always)]
fn leap<L: Lanes, const BACKWARDS: bool>(
    slots: &[i32],
    origin: usize,
    span: usize,
    length: usize,
    demand: i32,
) -> Option<usize> {
    // The slots in `run..clear` and in `end..run + length` are known to hold the demand.
    let (mut run, mut clear, mut end) = (0, 0, length);
    while run + length <= span {
        let at = if BACKWARDS { origin - end } else { origin + end - BLOCK };
        let blocked = L::below(slots[at..].first_chunk().expect("the slots are padded"), demand);
        let free = if BACKWARDS { blocked.trailing_zeros() } else { blocked.leading_zeros() } as usize;
        if end <= clear + free {
            return Some(run);
        }
        end -= free;
        if blocked != 0 {
            (run, clear, end) = (end, run + length, end + length);
        }
    }
    None
}

/// The bits at which `length` set bits in a row begin. A fixed five rounds, so that no branch is mispredicted.
#[inline(always)]
fn runs(mut free: u32, length: usize) -> u32 {
    let mut covered = 1;
    for _ in 0..5 {
        let shift = covered.min(length - covered);
        free &= free >> shift;
        covered += shift;
    }
    free
}

/// How many of `cases` seeded runs of the kernels differ between this build's SIMD and the scalar form.
/// A function rather than a test, so that it can run inside the wasm.
#[cfg(target_arch = "wasm32")]
pub fn disagreements(cases: u64) -> usize {
    use rand::prelude::*;
    let differs = |&seed: &u64| {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
        let (span, demand) = (random.random_range(1..150), random.random_range(1..i32::MAX));
        let (length, blocked) = (random.random_range(1..=span.min(50)), random.random_range(0.0..0.3));
        let slots: Vec<i32> = (0..span + 2 * BLOCK).map(|_| demand - i32::from(random.random_bool(blocked))).collect();
        let to = BLOCK + span;
        let (mut added, before) =
            (slots.clone(), slots.iter().map(|_| random.random_range(0..99_u8).into()).collect::<Vec<f32>>());
        let (mut wide, mut plain) = (before.clone(), before.clone());
        add(&mut added, span, -7);
        float_knapsack_row(&before, &before, &mut wide, length, 17.0);
        knapsack_row(&before, &before, &mut plain, length, 17.0);
        let sums: Vec<f64> = before.iter().map(|&sum| sum.into()).collect();
        let (starts, ends) = (&sums[..span], &sums[BLOCK..to]);
        let mut differences = starts.to_vec();
        subtract(&mut differences, 3.0, ends);
        wide != plain
            || (0..span).any(|k| differences[k] != starts[k] - 3.0 * ends[k])
            || dot(starts, ends) != Scalar::dot(starts, ends)
            || least_difference(starts, ends) != Scalar::least_difference(starts, ends)
            || (0..slots.len()).any(|k| added[k] != slots[k] - if k < span { 7 } else { 0 })
            || scan_forwards(&slots, BLOCK, span, length, demand)
                != scan::<Scalar, false>(&slots, BLOCK, span, length, demand)
            || scan_backwards(&slots, to, span, length, demand)
                != scan::<Scalar, true>(&slots, to, span, length, demand)
    };
    (0..cases).filter(differs).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_difference_is_found_at_every_position() {
        for count in 1..30 {
            for position in 0..count {
                let starts: Vec<f64> = (0..count).map(|k| k as f64).collect();
                let ends: Vec<f64> = (0..count).map(|k| k as f64 + if k == position { 1.0 } else { 2.0 }).collect();
                assert_eq!(least_difference(&starts, &ends), (1.0, position));
            }
        }
    }

    #[test]
    fn a_float_knapsack_row_agrees_with_an_integer_one() {
        let before: Vec<i64> = (0..70).map(|capacity| capacity * capacity / 50).collect();
        let floats = |row: &[i64]| row.iter().map(|&value| value as f32).collect::<Vec<_>>();
        for size in 0..70 {
            let (mut exact, mut wide) = (vec![0; 70], vec![0.0; 70]);
            knapsack_row(&before, &before, &mut exact, size, 17);
            float_knapsack_row(&floats(&before), &floats(&before), &mut wide, size, 17.0);
            assert_eq!(wide, floats(&exact));
        }
    }
}
