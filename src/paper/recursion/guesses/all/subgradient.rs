//! Finds Lagrange multipliers by a few subgradient steps: raise the charge on what the tasks' best ways overuse, and
//! lower it on the rest. It is rough, but cheap, and starts from the multipliers that the parent left.

use super::choices::Choices;
use super::lagrangian::Lagrangian;
use super::partial::{Count, Partial};

/// The share of its last direction that a step keeps, and of its pace after a step that did not help.
const MOMENTUM: f64 = 0.5;
const BRAKE: f64 = 0.8;
/// A step aims this far below the bound that would prune, and no further below the present one.
const AIM_BELOW_NEEDED: f64 = 0.95;
const AIM_BELOW_PRESENT: f64 = 0.9;
/// One task too many in a count weighs as much as its demand at this many starts.
const COUNT_WEIGHT: f64 = 2.0;

/// The lowest bound within `steps` steps, or the first below `needed`. Leaves its multipliers in `partial`, and the
/// mean of the steps' choices as the relaxed counts.
pub fn descend(lagrangian: &mut Lagrangian, choices: &Choices, partial: &mut Partial, needed: i64, steps: u32) -> i64 {
    let (starts, counts) = (partial.multipliers.len(), partial.counts.len());
    let weight = |count: &Count| {
        let ways = partial.ways_of(choices.class_of(count.choices.start));
        COUNT_WEIGHT * lagrangian.class(choices, ways).demand.max(1) as f64
    };
    let weights: Vec<f64> = partial.counts.iter().map(weight).collect();
    let mut direction = vec![0.0_f64; starts + counts];
    let mut best = Vec::with_capacity(starts + counts);
    let mut lowest = i64::MAX;
    let mut pace = 1.0;
    partial.relaxed.clear();
    partial.relaxed.resize(if choices.largest_class() > 1 { choices.choices.len() } else { 0 }, 0.0);
    for done in 0..steps {
        let bound = lagrangian.evaluate(choices, partial);
        for (mean, &chosen) in partial.relaxed.iter_mut().zip(&lagrangian.chosen) {
            *mean += (chosen as f64 - *mean) / f64::from(done + 1);
        }
        if bound < lowest {
            lowest = bound;
            best.clear();
            best.extend(partial.multipliers.iter().chain(partial.counts.iter().map(|count| &count.multiplier)));
        } else {
            pace *= BRAKE;
        }
        if lowest < needed {
            break;
        }

        let (of_starts, of_counts) = direction.split_at_mut(starts);
        for ((direction, &excess), &multiplier) in
            of_starts.iter_mut().zip(&lagrangian.excess).zip(&partial.multipliers)
        {
            *direction = excess as f64 + MOMENTUM * *direction;
            if multiplier == 0 {
                *direction = direction.max(0.0);
            }
        }
        for ((direction, count), weight) in of_counts.iter_mut().zip(&partial.counts).zip(&weights) {
            *direction = weight * excess(count, &lagrangian.chosen) as f64 + MOMENTUM * *direction;
        }
        let norm: f64 = direction.iter().map(|direction| direction * direction).sum();
        if norm == 0.0 {
            break;
        }
        let target = (needed as f64 * AIM_BELOW_NEEDED).max(lowest as f64 * AIM_BELOW_PRESENT).min(lowest as f64);
        let step = pace * (bound as f64 - target) / norm;
        for (multiplier, direction) in partial.multipliers.iter_mut().zip(&direction) {
            *multiplier = ((*multiplier as f64 + step * direction) as i64).clamp(0, lagrangian.largest_multiplier);
        }
        for ((count, direction), weight) in partial.counts.iter_mut().zip(&direction[starts..]).zip(&weights) {
            count.multiplier = lagrangian.count_multiplier(count.multiplier as f64 + step * weight * direction, counts);
        }
    }
    let of_counts = partial.counts.iter_mut().map(|count| &mut count.multiplier);
    partial.multipliers.iter_mut().chain(of_counts).zip(best).for_each(|(multiplier, best)| *multiplier = best);
    lowest
}

/// By how many tasks the count passes the limit that its multiplier stands for.
fn excess(count: &Count, chosen: &[i64]) -> i64 {
    let counted: i64 = chosen[count.span()].iter().sum();
    let (least, most) = (count.least as i64, count.most as i64);
    match count.multiplier {
        1.. => counted - most,
        0 => counted - counted.clamp(least, most),
        ..0 => counted - least,
    }
}
