//! Where things lie under the capacity line.
//!
//! An item is easiest to understand as a rectangle, but a feasible load cannot always be drawn as whole rectangles.
//! So a few orders of lowest fit are tried first. If none stays under the line, the items become ribbons: each keeps
//! its thickness, and steps down only when another one, or a drop in the line, needs its place.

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

/// A floor for each item. One that comes with a height keeps it, if all can be rectangles that way.
///
/// Only a load above the `ceiling` crosses it. Without one, the top of the pile is the load.
pub fn stack(items: &[(Step, Option<i64>)], ceiling: Option<&Profile>) -> Vec<Floor> {
    let loose: Vec<_> = items.iter().map(|&(item, _)| (item, None)).collect();
    let retry = |ceiling| if loose == items { None } else { rectangles(&loose, ceiling) };
    match ceiling.and_then(|ceiling| rectangles(items, ceiling).or_else(|| retry(ceiling))) {
        Some(floors) => items.iter().zip(floors).map(|((item, _), floor)| vec![(item.start, floor)]).collect(),
        None => {
            ribbons(&items.iter().map(|&(item, _)| item).collect::<Vec<_>>(), ceiling.unwrap_or(&Profile::default()))
        }
    }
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

/// Sweeps over time, and moves as few of the running items as it can.
fn ribbons(items: &[Step], ceiling: &Profile) -> Vec<Floor> {
    let mut order: Vec<usize> = (0..items.len()).collect();
    order.sort_by_key(|&index| (items[index].start, -items[index].end));
    let mut waiting = order.into_iter().peekable();
    let edges = items.iter().flat_map(|item| [item.start, item.end]);
    let mut times: Vec<i64> = edges.chain(ceiling.steps().iter().map(|step| step.end)).collect();
    times.sort_unstable();
    times.dedup();

    let mut pile = Pile { items, floors: vec![Floor::new(); items.len()], running: Vec::new() };
    for time in times {
        pile.running.retain(|&index| items[index].end > time);
        let starting: Vec<usize> =
            std::iter::from_fn(|| waiting.next_if(|&index| items[index].start == time)).collect();
        let load: i64 = pile.running.iter().chain(&starting).map(|&index| items[index].value).sum();
        let limit = load.max(ceiling.at(time));
        pile.press_under(limit, time);
        for index in starting {
            pile.insert(index, limit, time);
        }
    }
    pile.floors
}

struct Pile<'a> {
    items: &'a [Step],
    floors: Vec<Floor>,
    /// The items that run now, from the bottom up. Gap `k` is the free height below the `k`-th.
    running: Vec<usize>,
}

impl Pile<'_> {
    fn bottom(&self, rank: usize) -> Option<i64> {
        self.floors[*self.running.get(rank)?].last().map(|&(_, height)| height)
    }

    /// The height at which gap `rank` begins.
    fn top_below(&self, rank: usize) -> i64 {
        let top = |below: usize| Some(self.bottom(below)? + self.items[self.running[below]].value);
        rank.checked_sub(1).and_then(top).unwrap_or(0)
    }

    fn shift(&mut self, rank: usize, time: i64, height: i64) {
        let floor = &mut self.floors[self.running[rank]];
        floor.pop_if(|&mut (since, _)| since == time);
        if floor.last().is_none_or(|&(_, before)| before != height) {
            floor.push((time, height));
        }
    }

    fn press_under(&mut self, mut limit: i64, time: i64) {
        for rank in (0..self.running.len()).rev() {
            if self.top_below(rank + 1) <= limit {
                break;
            }
            limit -= self.items[self.running[rank]].value;
            self.shift(rank, time, limit);
        }
    }

    /// Finds the lowest of the shortest runs of gaps that together hold the item, and closes them up beneath it.
    fn insert(&mut self, index: usize, limit: i64, time: i64) {
        let thickness = self.items[index].value;
        let gap = |rank: usize| self.bottom(rank).unwrap_or(limit) - self.top_below(rank);
        let mut best = 0..=self.running.len();
        let mut first = 0;
        let mut free = 0;
        for last in 0..=self.running.len() {
            free += gap(last);
            while first < last && free - gap(first) >= thickness {
                free -= gap(first);
                first += 1;
            }
            if free >= thickness && last - first < best.end() - best.start() {
                best = first..=last;
            }
        }
        self.running.insert(*best.end(), index);
        for rank in best {
            self.shift(rank, time, self.top_below(rank));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SLOTS: i64 = 16;

    #[test]
    fn items_never_overlap_and_only_a_load_above_the_ceiling_crosses_it() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut flat_cases = 0;
        for case in 0..100 {
            let item = |_| {
                let start = random.random_range(0..SLOTS);
                (Step { start, end: random.random_range(start + 1..=SLOTS), value: random.random_range(1..=5) }, None)
            };
            let items: Vec<_> = (0..8).map(item).collect();
            let heights: Vec<i64> =
                (0..SLOTS).map(|_| if case % 4 == 0 { 0 } else { random.random_range(14..26) }).collect();
            let ceiling =
                Profile::sum_of((0..).zip(&heights).map(|(start, &value)| Step { start, end: start + 1, value }));
            let floors = stack(&items, Some(&ceiling).filter(|_| heights[0] > 0));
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
    fn an_item_stays_where_it_is_when_the_one_below_ends_and_the_next_takes_the_gap() {
        let items = [(0, 2), (1, 6), (3, 5)].map(|(start, end)| (Step { start, end, value: 1 }, None));
        let ceiling = Profile::sum_of([Step { start: 0, end: 6, value: 2 }]);
        let level = [[(0, 0)], [(1, 1)], [(3, 0)]];
        assert_eq!(stack(&items, Some(&ceiling)), level);
        assert_eq!(ribbons(&items.map(|(item, _)| item), &ceiling), level);
    }
}
