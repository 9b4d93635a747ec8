//! Where things lie under the capacity line.
//!
//! A box is easiest to understand as a rectangle, but a feasible load cannot always be drawn as whole rectangles.
//! So a few orders of lowest fit are tried. If none stays under the line, each item is draped over the larger ones,
//! and the top of the pile is the true load.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{Profile, Ratio, Step};
use crate::paper::recursion::trace::Trace;
use crate::paper::story::order::sort_by;
use crate::paper::story::part::PartIndex;

/// Looking for rectangles takes cubic time, and among more than this it seldom succeeds.
const MOST_RECTANGLES: usize = 80;
/// So few are also tried in random orders.
const MOST_SHUFFLED: usize = 20;
const SHUFFLES: usize = 200;

/// The height of an item's underside from each time on.
pub type Floor = Vec<(i64, i64)>;

/// Gives every box a height that it keeps through the story, if all can be rectangles under the true capacity.
pub fn resting_floors(trace: &Trace, parts: &mut [PartIndex]) {
    let ([range], [index]) = (&trace.ranges[..], parts) else { return };
    if range.growth > Ratio::ONE {
        return;
    }
    let run = range.chosen_run();
    let mut loads: Vec<(usize, Step)> = (run.boxes.iter().enumerate())
        .filter_map(|(number, traced)| Some((number, traced.shape.load(&range.classes)?)))
        .collect();
    sort_by(&mut loads, |&(number, load)| (-run.boxes[number].shape.owner.slots(), load.start - load.end));
    let items: Vec<_> = loads.iter().map(|&(_, load)| (load, None)).collect();
    index.floors = rectangles(&items, &run.capacity).map(|found| {
        let mut floors = vec![0; run.boxes.len()];
        loads.iter().zip(found).for_each(|(&(number, _), floor)| floors[number] = floor);
        floors
    });
}

/// A floor for each item. One that comes with a height keeps it, unless everything has to be draped.
pub fn stack(items: &[(Step, Option<i64>)], ceiling: Option<&Profile>) -> Vec<Floor> {
    let loose: Vec<_> = items.iter().map(|&(item, _)| (item, None)).collect();
    match ceiling.and_then(|ceiling| rectangles(items, ceiling).or_else(|| rectangles(&loose, ceiling))) {
        Some(floors) => items.iter().zip(floors).map(|((item, _), floor)| vec![(item.start, floor)]).collect(),
        None => draped(&items.iter().map(|&(item, _)| item).collect::<Vec<_>>()),
    }
}

fn rectangles(items: &[(Step, Option<i64>)], ceiling: &Profile) -> Option<Vec<i64>> {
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
            Some(key) => sort_by(&mut order, |&index| key(items[index].0)),
            None => order.shuffle(&mut random),
        }
        sort_by(&mut order, |&index| (items[index].1.is_none().into(), 0));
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

/// The largest go lowest, where the floor is flattest.
fn draped(items: &[Step]) -> Vec<Floor> {
    let mut order: Vec<usize> = (0..items.len()).collect();
    sort_by(&mut order, |&index| (-area(items[index]), 0));
    let (mut pile, mut floors): (Floor, _) = (vec![(i64::MIN, 0)], vec![Floor::new(); items.len()]);
    for index in order {
        let [first, last] = [items[index].start, items[index].end].map(|time| {
            let position = pile.partition_point(|&(corner, _)| corner < time);
            if pile.get(position).is_none_or(|&(corner, _)| corner != time) {
                pile.insert(position, (time, pile[position - 1].1));
            }
            position
        });
        floors[index] = pile[first..last].to_vec();
        pile[first..last].iter_mut().for_each(|(_, height)| *height += items[index].value);
    }
    floors
}
