//! What takes capacity at a step: the guide's tasks, the boxes guessed so far, or the result's tasks.

use super::viewport::Viewport;
use crate::model::{Placement, Schedule, Step};
use crate::paper::recursion::trace::{BoxKind, GuidePlacement, Orientation};
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::part::Part;
use crate::paper::story::scene::Scene;
use crate::paper::story::stacking::area;

/// More cannot be told apart, nor drawn within a frame. The load stands for the rest.
pub const MOST_ITEMS: usize = 160;

/// Something that takes capacity, with its load in the user's time.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub load: Step,
    pub what: What<'a>,
    pub is_lit: bool,
}

#[derive(Clone, Copy)]
pub enum What<'a> {
    Box(Part<'a>, usize),
    Guide { task: usize, colour: Option<usize>, artificial: bool },
    Scheduled { task: usize, colour: Option<usize> },
}

impl<'a> Scene<'a> {
    /// Everything that takes capacity at this step.
    pub(super) fn items(&self) -> Vec<Item<'a>> {
        // Boxes rest only where no demand was rounded, and then the result can stay where they lay.
        let is_as_boxed = self.parts().all(|part| part.index.floors.is_some());
        match self.phase() {
            Phase::SetUp => self.guide_items(),
            Phase::End if !is_as_boxed => self.items_of(&self.outcome.schedule),
            _ => self.box_items(),
        }
    }

    /// The tasks of the guide, rounded once there are classes, or those of the result.
    fn items_of(&self, schedule: &Schedule) -> Vec<Item<'a>> {
        let items = schedule.placements.iter().map(|&Placement { task, start }| {
            let (details, class) = (self.document.instance.tasks[task], self.class_of(task));
            let colour = class.map(|(part, class)| part.colour(class));
            let (what, value) = if self.phase() == Phase::End {
                (What::Scheduled { task, colour }, details.demand)
            } else {
                let demand = class.map_or(details.demand, |(part, class)| part.class(class).demand);
                (What::Guide { task, colour, artificial: false }, demand)
            };
            Item { load: Step { start, end: start + details.length, value }, what, is_lit: true }
        });
        items.filter(|item| area(item.load) > 0).collect()
    }

    fn guide_items(&self) -> Vec<Item<'a>> {
        let mut items: Vec<Item> = if self.topic() >= Topic::Halves {
            let runs = self.parts().map(|part| (part, self.shown_run(part)));
            runs.flat_map(|(part, run)| {
                run.guide.iter().map(move |&placed| self.guide_item(part, run.orientation, placed))
            })
            .collect()
        } else {
            self.trace.guide.iter().flat_map(|guide| self.items_of(guide)).collect()
        };
        items.sort_by_key(|item| (item.load.start, -item.load.end));
        items
    }

    pub(super) fn guide_item(&self, part: Part, orientation: Orientation, placed: GuidePlacement) -> Item<'a> {
        let (start, end) = part.path.to_user(orientation, placed.start, placed.end());
        let what =
            What::Guide { task: placed.task, colour: Some(part.colour(placed.class)), artificial: placed.artificial };
        Item { load: Step { start, end, value: part.class(placed.class).demand }, what, is_lit: true }
    }

    /// Older boxes first, so that they lie lowest.
    fn box_items(&self) -> Vec<Item<'a>> {
        let mut items = Vec::new();
        for part in self.parts() {
            for (number, traced) in
                part.run.boxes.iter().enumerate().filter(|(_, traced)| self.is_guessed(part, &traced.shape))
            {
                let load = user_load(part, traced.shape.load(&part.range.classes));
                let item = load.map(|load| Item {
                    load,
                    what: What::Box(part, number),
                    is_lit: self.is_box_lit(part, number),
                });
                items.extend(item.map(|item| (traced.shape.owner.slots(), item)));
            }
        }
        items.sort_by_key(|&(slots, item)| (-slots, item.load.start - item.load.end));
        let mut items: Vec<Item> = items.into_iter().map(|(_, item)| item).collect();
        if let Some((part, interval)) = self.focus() {
            let mut guide = match self.topic() {
                Topic::Cross => part.guide_tasks(interval, BoxKind::Crossing),
                Topic::Group | Topic::Artificial => part.guide_tasks(interval, BoxKind::Replacement),
                _ => Vec::new(),
            };
            guide.sort_by_key(|placed| -placed.length);
            let is_lit = self.topic() != Topic::Artificial;
            items.extend(
                guide.into_iter().map(|placed| Item { is_lit, ..self.guide_item(part, part.run.orientation, placed) }),
            );
        }
        items
    }
}

pub fn user_load(part: Part, load: Option<Step>) -> Option<Step> {
    let (start, end) = part.to_user(load?.start, load?.end);
    Some(Step { start, end, ..load? })
}

/// Keeps the selected, the lit and the large.
pub fn keep_most_visible(items: &mut Vec<Item>, viewport: &Viewport) {
    items.sort_by_key(|item| {
        let is_selected = match item.what {
            What::Box(part, number) => {
                let mut fillers = part.run.boxes[number].fillers.iter();
                viewport.task.is_some() && fillers.any(|&task| part.run.tasks[task].real() == viewport.task)
            }
            What::Guide { task, .. } | What::Scheduled { task, .. } => viewport.task == Some(task),
        };
        (if is_selected { -1 } else { i64::from(!item.is_lit) }, -area(item.load))
    });
    items.truncate(MOST_ITEMS);
}
