//! The instruction sets that the kernels are compiled for.

use std::ops::Add;

/// The slots compared at once. A scan may read this far beyond either end of its range.
pub const BLOCK: usize = 32;

/// An instruction set. The default bodies are plain loops, which the compiler widens natively.
pub trait Lanes {
    /// Bit `k` says whether `block[k] < demand`.
    #[inline(always)]
    fn below(block: &[i32; BLOCK], demand: i32) -> u32 {
        block.iter().enumerate().fold(0, |mask, (bit, &slot)| mask | u32::from(slot < demand) << bit)
    }

    #[inline(always)]
    fn add(slots: &mut [i32], count: usize, change: i32) {
        slots[..count].iter_mut().for_each(|slot| *slot += change);
    }

    #[inline(always)]
    fn subtract(from: &mut [f64], factor: f64, entries: &[f64]) {
        from.iter_mut().zip(entries).for_each(|(from, entry)| *from -= factor * entry);
    }

    /// Eight sums side by side, which the compiler can keep in vector registers.
    #[inline(always)]
    fn dot(a: &[f64], b: &[f64]) -> f64 {
        let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
        let mut sums = [0.0; 8];
        for (a, b) in a_chunks.iter().zip(b_chunks) {
            (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]);
        }
        sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
    }

    #[inline(always)]
    fn take_better(best: &mut [f32], without: &[f32], rest: &[f32], value: f32) {
        take_better(best, without, rest, value);
    }

    #[inline(always)]
    fn least_difference(starts: &[f64], ends: &[f64]) -> (f64, usize) {
        let lesser = |a: f64, b: f64| if a < b { a } else { b };
        let (start_parts, end_parts) = (starts.as_chunks::<8>(), ends.as_chunks::<8>());
        let mut least = [f64::INFINITY; 8];
        for (starts, ends) in start_parts.0.iter().zip(end_parts.0) {
            for lane in 0..8 {
                least[lane] = lesser(least[lane], ends[lane] - starts[lane]);
            }
        }
        let rest = start_parts.1.iter().zip(end_parts.1).map(|(start, end)| end - start);
        let least = least.into_iter().chain(rest).fold(f64::INFINITY, lesser);
        let holds =
            |(starts, ends): (&[f64; 8], &[f64; 8])| (0..8).fold(false, |any, k| any | (ends[k] - starts[k] == least));
        let skipped = 8 * start_parts.0.iter().zip(end_parts.0).position(holds).unwrap_or(start_parts.0.len());
        (least, (skipped..starts.len()).find(|&k| ends[k] - starts[k] == least).unwrap_or(0))
    }
}

/// Sets each `best` to the larger of `without` and `rest + value`.
#[inline(always)]
pub fn take_better<T: Copy + PartialOrd + Add<Output = T>>(best: &mut [T], without: &[T], rest: &[T], value: T) {
    for ((best, &without), &rest) in best.iter_mut().zip(without).zip(rest) {
        *best = if rest + value > without { rest + value } else { without };
    }
}

pub struct Scalar;

impl Lanes for Scalar {}

/// The set that this build uses.
#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128", not(twufp_scalar))))]
pub type Target = Scalar;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(twufp_scalar)))]
pub use simd128::Simd128 as Target;

/// The wasm is built for size, so nothing is widened or unrolled unless it is written that way.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(twufp_scalar)))]
mod simd128 {
    use std::arch::wasm32::*;

    use super::{BLOCK, Lanes, Scalar};

    pub struct Simd128;

    #[inline(always)]
    fn load<T, const N: usize>(lanes: &[T; N]) -> v128 {
        const { assert!(size_of::<[T; N]>() == 16) };
        // SAFETY: `lanes` is 16 bytes, and the load needs no alignment.
        unsafe { v128_load(lanes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store<T: Copy, const N: usize>(lanes: &mut [T; N], value: v128) {
        const { assert!(size_of::<[T; N]>() == 16) };
        // SAFETY: `lanes` is 16 bytes of plain numbers, and the store needs no alignment.
        unsafe { v128_store(lanes.as_mut_ptr().cast(), value) }
    }

    #[inline(always)]
    fn add_to_each([a, b, c, d]: &mut [[i32; 4]; 4], changes: [v128; 4]) {
        store(a, i32x4_add(load(a), changes[0]));
        store(b, i32x4_add(load(b), changes[1]));
        store(c, i32x4_add(load(c), changes[2]));
        store(d, i32x4_add(load(d), changes[3]));
    }

    #[inline(always)]
    fn sixteen_below(fours: &[[i32; 4]], demand: v128) -> u32 {
        let low = i16x8_narrow_i32x4(i32x4_lt(load(&fours[0]), demand), i32x4_lt(load(&fours[1]), demand));
        let high = i16x8_narrow_i32x4(i32x4_lt(load(&fours[2]), demand), i32x4_lt(load(&fours[3]), demand));
        i8x16_bitmask(i8x16_narrow_i16x8(low, high)).into()
    }

    #[inline(always)]
    fn least_of_eight(starts: &[f64; 8], ends: &[f64; 8]) -> v128 {
        let (starts, ends) = (starts.as_chunks::<2>().0, ends.as_chunks::<2>().0);
        let pair = |k: usize| f64x2_sub(load(&ends[k]), load(&starts[k]));
        f64x2_pmin(f64x2_pmin(pair(0), pair(1)), f64x2_pmin(pair(2), pair(3)))
    }

    impl Lanes for Simd128 {
        #[inline(always)]
        fn below(block: &[i32; BLOCK], demand: i32) -> u32 {
            let (fours, demand) = (block.as_chunks().0, i32x4_splat(demand));
            sixteen_below(fours, demand) | sixteen_below(&fours[4..], demand) << 16
        }

        /// Masks the last lanes, since the length of a scalar tail would be mispredicted.
        #[inline(always)]
        fn add(slots: &mut [i32], count: usize, change: i32) {
            let (sixteens, change) = (slots.as_chunks_mut::<4>().0.as_chunks_mut::<4>().0, i32x4_splat(change));
            for sixteen in &mut sixteens[..count / 16] {
                add_to_each(sixteen, [change; 4]);
            }
            let (left, lanes) = ((count % 16) as i32, i32x4(0, 1, 2, 3));
            let masked = |first: i32| v128_and(change, i32x4_gt(i32x4_splat(left - first), lanes));
            add_to_each(&mut sixteens[count / 16], [masked(0), masked(4), masked(8), masked(12)]);
        }

        #[inline(always)]
        fn subtract(from: &mut [f64], factor: f64, entries: &[f64]) {
            let ((fours, last), (entries, last_entries)) = (from.as_chunks_mut::<4>(), entries.as_chunks::<4>());
            let factors = f64x2_splat(factor);
            for (four, entries) in fours.iter_mut().zip(entries) {
                let ([low, high], entries) = (four.as_chunks_mut::<2>().0, entries.as_chunks::<2>().0) else {
                    unreachable!()
                };
                store(low, f64x2_sub(load(low), f64x2_mul(factors, load(&entries[0]))));
                store(high, f64x2_sub(load(high), f64x2_mul(factors, load(&entries[1]))));
            }
            Scalar::subtract(last, factor, last_entries);
        }

        #[inline(always)]
        fn dot(a: &[f64], b: &[f64]) -> f64 {
            let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
            let (mut low, mut high) = (f64x2_splat(0.0), f64x2_splat(0.0));
            for (a, b) in a.iter().zip(b) {
                let (a, b) = (a.as_chunks::<2>().0, b.as_chunks::<2>().0);
                low = f64x2_add(low, f64x2_mul(load(&a[0]), load(&b[0])));
                high = f64x2_add(high, f64x2_mul(load(&a[1]), load(&b[1])));
            }
            let sums = f64x2_add(low, high);
            let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
            f64x2_extract_lane::<0>(sums) + f64x2_extract_lane::<1>(sums) + rest
        }

        #[inline(always)]
        fn take_better(best: &mut [f32], without: &[f32], rest: &[f32], value: f32) {
            let (fours, last) = best.as_chunks_mut::<4>();
            let done = 4 * fours.len();
            for ((best, without), rest) in fours.iter_mut().zip(without.as_chunks::<4>().0).zip(rest.as_chunks::<4>().0)
            {
                store(best, f32x4_pmax(load(without), f32x4_add(load(rest), f32x4_splat(value))));
            }
            Scalar::take_better(last, &without[done..], &rest[done..], value);
        }

        #[inline(always)]
        fn least_difference(starts: &[f64], ends: &[f64]) -> (f64, usize) {
            let eights = || starts.as_chunks::<8>().0.iter().zip(ends.as_chunks::<8>().0);
            let mut lanes = f64x2_splat(f64::INFINITY);
            for (starts, ends) in eights() {
                lanes = f64x2_pmin(lanes, least_of_eight(starts, ends));
            }
            let mut least = f64x2_extract_lane::<0>(f64x2_pmin(lanes, i64x2_shuffle::<1, 0>(lanes, lanes)));
            for k in starts.len() / 8 * 8..starts.len() {
                least = if ends[k] - starts[k] < least { ends[k] - starts[k] } else { least };
            }
            let mut skipped = 0;
            for (starts, ends) in eights() {
                if v128_any_true(f64x2_eq(least_of_eight(starts, ends), f64x2_splat(least))) {
                    break;
                }
                skipped += 8;
            }
            (least, (skipped..starts.len()).find(|&k| ends[k] - starts[k] == least).unwrap_or(0))
        }
    }
}
