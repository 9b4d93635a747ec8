//! One stable sort for many kinds of item: each use of a standard sort adds its own copy to the WebAssembly module.

/// Sorts by rising key, and keeps the order of equals.
pub fn sort_by_number<T: Copy>(items: &mut [T], key: impl Fn(&T) -> i64) {
    if items.is_sorted_by_key(&key) {
        return;
    }
    let mut order: Vec<(i64, i64)> = items.iter().map(key).zip(0..).collect();
    order.sort_unstable();
    let unsorted = items.to_vec();
    for (item, (_, position)) in items.iter_mut().zip(order) {
        *item = unsorted[position as usize];
    }
}
