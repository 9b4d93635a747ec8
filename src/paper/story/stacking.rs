//! Where things lie under the capacity line.
//!
//! A box is easiest to understand as a rectangle, but a feasible load cannot always be drawn as whole rectangles.
//! So a few orders of lowest fit are tried. If none stays under the line, each item is draped over the larger ones,
//! and the top of the pile is the true load.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{Profile, Step};

/// Looking for rectangles takes cubic time, and among more than this it seldom succeeds.
const MOST_RECTANGLES: usize = 80;
/// So few are also tried in random orders.
const MOST_SHUFFLED: usize = 20;
const SHUFFLES: usize = 200;

/// The height of an item's underside from each time on.
pub type Floor = Vec<(i64, i64)>;

/// A floor for each item. One that comes with a height keeps it, unless everything has to be draped.
pub fn stack(items: &[(Step, Option<i64>)], ceiling: Option<&Profile>) -> Vec<Floor> {
    let loose: Vec<_> = items.iter().map(|&(item, _)| (item, None)).collect();
    match ceiling.and_then(|ceiling| rectangles(items, ceiling).or_else(|| rectangles(&loose, ceiling))) {
        Some(floors) => items.iter().zip(floors).map(|((item, _), floor)| vec![(item.start, floor)]).collect(),
        None => draped_largest_first(items),
    }
}

/// The largest go lowest, where the floor is flattest.
fn draped_largest_first(items: &[(Step, Option<i64>)]) -> Vec<Floor> {
    let mut order: Vec<usize> = (0..items.len()).collect();
    order.sort_by_key(|&index| -area(items[index].0));
    let ordered: Vec<Step> = order.iter().map(|&index| items[index].0).collect();
    let mut floors = vec![Floor::new(); items.len()];
    for (index, floor) in order.into_iter().zip(draped(&ordered)) {
        floors[index] = floor;
    }
    floors
}

/// A height for each item at which it is a whole rectangle under `ceiling`, if some order of lowest fit finds one.
pub fn rectangles(items: &[(Step, Option<i64>)], ceiling: &Profile) -> Option<Vec<i64>> {
    if items.len() > MOST_RECTANGLES {
        return None;
    }
    let keys: [fn(Step) -> (i64, i64); 5] = [
        |_| (0, 0),
        |item| (item.start - item.end, -item.value),
        |item| (item.start, -item.end),
        |item| (-item.end, item.start),
        |item| (-item.value, item.start - item.end),
    ];
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    (0..keys.len() + if items.len() <= MOST_SHUFFLED { SHUFFLES } else { 0 }).find_map(|attempt| {
        let mut order: Vec<usize> = (0..items.len()).collect();
        match keys.get(attempt) {
            Some(key) => order.sort_by_key(|&index| key(items[index].0)),
            None => order.shuffle(&mut random),
        }
        order.sort_by_key(|&index| items[index].1.is_none());
        let (mut floors, mut laid) = (vec![0; items.len()], Vec::<(Step, i64)>::new());
        for index in order {
            let (item, fixed) = items[index];
            let beside = || laid.iter().filter(|(other, _)| other.start < item.end && item.start < other.end);
            let is_free =
                |&floor: &i64| beside().all(|&(other, at)| at + other.value <= floor || floor + item.value <= at);
            let floor =
                fixed.or_else(|| beside().map(|&(other, at)| at + other.value).chain([0]).filter(is_free).min())?;
            if ceiling.within(item.start, item.end).any(|step| floor + item.value > step.value) {
                return None;
            }
            floors[index] = floor;
            laid.push((item, floor));
        }
        Some(floors)
    })
}

pub fn area(item: Step) -> i64 {
    (item.end - item.start).saturating_mul(item.value)
}

/// Lays each item on top of those before it.
pub fn draped(items: &[Step]) -> Vec<Floor> {
    let mut pile: Floor = vec![(i64::MIN, 0)];
    let drape = |item: &Step| {
        let [first, last] = [item.start, item.end].map(|time| {
            let position = pile.partition_point(|&(corner, _)| corner < time);
            if pile.get(position).is_none_or(|&(corner, _)| corner != time) {
                pile.insert(position, (time, pile[position - 1].1));
            }
            position
        });
        let mut floor = pile[first..last].to_vec();
        floor.dedup_by_key(|&mut (_, height)| height);
        pile[first..last].iter_mut().for_each(|(_, height)| *height += item.value);
        floor
    };
    items.iter().map(drape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const SLOTS: i64 = 16;

    #[test]
    fn items_never_overlap_and_only_a_load_above_the_ceiling_crosses_it() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut flat_cases = 0;
        for _ in 0..100 {
            let item = |_| {
                let start = random.random_range(0..SLOTS);
                (Step { start, end: random.random_range(start + 1..=SLOTS), value: random.random_range(1..=5) }, None)
            };
            let items: Vec<_> = (0..8).map(item).collect();
            let heights: Vec<i64> = (0..SLOTS).map(|_| random.random_range(14..26)).collect();
            let ceiling =
                Profile::sum_of((0..).zip(&heights).map(|(start, &value)| Step { start, end: start + 1, value }));
            let floors = stack(&items, Some(&ceiling));
            flat_cases += usize::from(floors.iter().all(|floor| floor.len() == 1));
            for slot in 0..SLOTS {
                let running = items.iter().zip(&floors).filter(|((item, _), _)| item.start <= slot && slot < item.end);
                let bottom = |floor: &Floor| floor.iter().rfind(|&&(time, _)| time <= slot).unwrap().1;
                let mut bands: Vec<_> = running.map(|((item, _), floor)| (bottom(floor), item.value)).collect();
                bands.sort_unstable();
                let load: i64 = bands.iter().map(|&(_, thickness)| thickness).sum();
                let top = bands.iter().fold(0, |top, &(bottom, thickness)| {
                    assert!(bottom >= top, "{items:?} overlap at {slot}");
                    bottom + thickness
                });
                assert!(top <= load.max(heights[slot as usize]), "{items:?} cross the ceiling at {slot}");
            }
        }
        assert!((10..90).contains(&flat_cases), "both ways are tried: {flat_cases} of 100 are rectangles");
    }

    #[test]
    fn a_rectangle_stays_where_it_is_when_the_one_below_ends_and_the_next_takes_the_gap() {
        let items = [(0, 2), (1, 6), (3, 5)].map(|(start, end)| (Step { start, end, value: 1 }, None));
        let ceiling = Profile::sum_of([Step { start: 0, end: 6, value: 2 }]);
        assert_eq!(stack(&items, Some(&ceiling)), [[(0, 0)], [(1, 1)], [(3, 0)]]);
    }
}
