//! Quickselect. The standard library's takes quadratic time on ties when it is built for size, as it is for the wasm.

use std::cmp::Ordering::Less;

/// Moves the item with the `rank`-th highest key, counted from 0, to that position, and those above it before it.
pub fn select_highest<T, K: PartialOrd + Copy>(mut items: &mut [T], mut rank: usize, key: impl Fn(&T) -> K) -> K {
    let mut scatter = 1_u32;
    loop {
        scatter = scatter.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let pivot = key(&items[((u64::from(scatter) * items.len() as u64) >> 32) as usize]);
        let higher = bring_forward(items, |item| key(item) > pivot);
        if rank < higher {
            items = &mut items[..higher];
            continue;
        }
        let settled = higher + bring_forward(&mut items[higher..], |item| key(item).partial_cmp(&pivot) != Some(Less));
        if rank < settled {
            return pivot;
        }
        (items, rank) = (&mut items[settled..], rank - settled);
    }
}

/// Returns how many were `wanted`. No branch depends on the items.
fn bring_forward<T>(items: &mut [T], wanted: impl Fn(&T) -> bool) -> usize {
    let mut count = 0;
    for position in 0..items.len() {
        let is_wanted = wanted(&items[position]);
        items.swap(count, position);
        count += usize::from(is_wanted);
    }
    count
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn selecting_agrees_with_sorting_and_is_linear_however_many_tie() {
        for (count, values) in [(1, 1), (7, 3), (5000, 1), (5000, 4), (5000, 5003)] {
            let mut items: Vec<usize> = (0..count).map(|k| k * k % values).collect();
            let mut sorted = items.clone();
            sorted.sort_by(|a, b| b.cmp(a));
            for rank in [0, count / 3, count - 1] {
                let looks = Cell::new(0);
                let found = select_highest(&mut items, rank, |&item| {
                    looks.set(looks.get() + 1);
                    item
                });
                assert_eq!([found, items[rank]], [sorted[rank]; 2]);
                assert_eq!(items[..rank].iter().sum::<usize>(), sorted[..rank].iter().sum::<usize>());
                assert!(looks.get() <= 20 * count);
            }
        }
    }
}
