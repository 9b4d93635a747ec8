//! One sort for the whole story: each use of the library's adds kilobytes to the wasm that the page loads.

/// Sorts by a pair of numbers. Equal items keep their order.
pub fn sort_by<T: Copy>(items: &mut Vec<T>, key: impl Fn(&T) -> (i64, i64)) {
    let keys = items.iter().map(key).zip(0..).collect();
    *items = sorted(keys).into_iter().map(|(_, position)| items[position]).collect();
}

/// The different values, rising.
pub fn distinct(values: impl Iterator<Item = i64>) -> Vec<i64> {
    let mut values: Vec<i64> = values.collect();
    sort_by(&mut values, |&value| (value, 0));
    values.dedup();
    values
}

#[inline(never)]
fn sorted(mut keys: Vec<((i64, i64), usize)>) -> Vec<((i64, i64), usize)> {
    keys.sort_unstable();
    keys
}
