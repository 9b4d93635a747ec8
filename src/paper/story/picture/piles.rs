//! What is loud under the capacity line, and what is quiet.
//!
//! In a small picture every box is a rectangle that keeps its place through the story. Otherwise only what the step
//! is about is drawn piece by piece, on the flat ground. The boxes of earlier levels become one area that hangs from
//! the capacity line, since all that a subproblem knows of them is the residual capacity. The rest becomes one area
//! that stands behind.

use super::items::{Item, What, user_load};
use super::viewport::Viewport;
use crate::model::{Profile, Ratio, Step};
use crate::paper::recursion::trace::BoxKind;
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::scene::Scene;
use crate::paper::story::stacking::{Floor, area, stack};

/// More cannot be told apart, nor drawn within a frame.
const MOST_ITEMS: usize = 240;

pub struct Piles<'a> {
    /// What is drawn piece by piece.
    pub items: Vec<(Item<'a>, Floor)>,
    /// The load of all that stands on the ground, if some of it is not among the items.
    pub standing: Option<Profile>,
    pub reserved: Option<Reserved>,
    /// Where Lemma 5 groups tasks: the load with those tasks in the place of their boxes.
    pub real_load: Option<Profile>,
}

/// The boxes of earlier levels take what lies between these two.
pub struct Reserved {
    pub capacity: Profile,
    pub residual: Profile,
}

impl<'a> Scene<'a> {
    pub(super) fn piles(&self, mut items: Vec<Item<'a>>, viewport: &Viewport) -> Piles<'a> {
        items.retain(|item| viewport.shows((item.load.start, item.load.end)));
        if self.phase() != Phase::SetUp && self.are_boxes_at_rest() {
            return self.resting_piles(items);
        }
        let (earlier, standing): (Vec<Item>, Vec<Item>) = items.into_iter().partition(|item| self.is_earlier(item));
        let (load, real_load) = (load_of(&standing), self.real_load(&standing));
        let (mut loud, mut quiet): (Vec<Item>, Vec<Item>) = standing.into_iter().partition(|item| item.is_lit);
        if loud.len() > MOST_ITEMS {
            loud.sort_by_cached_key(|item| (!item.holds(viewport.task), -area(item.load)));
            quiet.extend(loud.drain(MOST_ITEMS..));
        }

        // Rectangles leave holes, so they keep under the true capacity: only real load may cross that line.
        let ceiling = real_load.clone().unwrap_or_else(|| less(&self.instance.capacity, &earlier));
        let behind = load_of(&quiet);
        let mut items = Vec::new();
        for pile in overlapping(loud) {
            let is_alone = |item: &Item| behind.within(item.load.start, item.load.end).all(|step| step.value == 0);
            let loads: Vec<_> = pile.iter().map(|item| (item.load, None)).collect();
            let floors = stack(&loads, pile.iter().all(is_alone).then_some(&ceiling));
            items.extend(pile.into_iter().zip(floors));
        }
        let reserved = (!earlier.is_empty()).then(|| {
            let capacity = self.augmented_capacity().unwrap_or_else(|| self.instance.capacity.clone());
            Reserved { residual: less(&capacity, &earlier), capacity }
        });
        Piles { items, standing: (!quiet.is_empty()).then_some(load), reserved, real_load }
    }

    fn resting_piles(&self, items: Vec<Item<'a>>) -> Piles<'a> {
        let resting = |item: &Item| match item.what {
            What::Box(part, number) => part.index.floors.as_ref().map(|floors| floors[number]),
            _ => None,
        };
        let loads: Vec<_> = items.iter().map(|item| (item.load, resting(item))).collect();
        let real_load = self.real_load(&items);
        let floors = stack(&loads, Some(real_load.as_ref().unwrap_or(&self.instance.capacity)));
        Piles { items: items.into_iter().zip(floors).collect(), standing: None, reserved: None, real_load }
    }

    /// The capacity that the recursion works with, if rounding has grown it.
    pub(super) fn augmented_capacity(&self) -> Option<Profile> {
        let part = self.parts().filter(|part| part.range.growth > Ratio::ONE).max_by_key(|part| part.range.growth)?;
        Some(Profile::sum_of(part.run.capacity.steps().iter().filter_map(|&step| user_load(part, Some(step)))))
    }

    /// Whether the item is a box of an earlier level, which the step is not about.
    fn is_earlier(&self, item: &Item) -> bool {
        let What::Box(part, number) = item.what else { return false };
        !item.is_lit && part.run.boxes[number].shape.owner.slots() > self.event.interval.slots()
    }

    fn real_load(&self, items: &[Item]) -> Option<Profile> {
        let (part, interval) = self.focus().filter(|_| self.topic() == Topic::Boxes)?;
        part.dropped(interval, BoxKind::Crossing).next()?;
        let crossing = part.guide_tasks(interval, BoxKind::Crossing).into_iter();
        let crossing = crossing.map(|placed| self.guide_item(part, part.run.orientation, placed).load);
        Some(Profile::sum_of(items.iter().filter(|item| !item.is_lit).map(|item| item.load).chain(crossing)))
    }
}

fn load_of(items: &[Item]) -> Profile {
    Profile::sum_of(items.iter().map(|item| item.load))
}

/// What the items leave of a capacity. Several demand ranges together can take a little more than all of it.
fn less(capacity: &Profile, items: &[Item]) -> Profile {
    let left = capacity.less(items.iter().map(|item| item.load));
    Profile::sum_of(left.steps().iter().map(|&step| Step { value: step.value.max(0), ..step }))
}

/// Parts the items into piles that share no moment. Each is stacked alone, so that more can be whole rectangles.
fn overlapping(mut items: Vec<Item>) -> Vec<Vec<Item>> {
    items.sort_by_key(|item| item.load.start);
    let mut piles: Vec<Vec<Item>> = Vec::new();
    let mut end = i64::MIN;
    for item in items {
        match piles.last_mut() {
            Some(pile) if item.load.start < end => pile.push(item),
            _ => piles.push(vec![item]),
        }
        end = end.max(item.load.end);
    }
    piles
}
