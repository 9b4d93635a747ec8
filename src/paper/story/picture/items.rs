//! What takes capacity at a step: the guide's tasks, the boxes guessed so far, or the result's tasks.

use crate::model::{Placement, Schedule, Step};
use crate::paper::recursion::trace::{BoxKind, GuidePlacement, Orientation};
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::part::Part;
use crate::paper::story::scene::Scene;
use crate::paper::story::stacking::area;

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

impl Item<'_> {
    /// Whether this is the task of the instance, or a box that it fills.
    pub fn holds(&self, task: Option<usize>) -> bool {
        match self.what {
            What::Box(part, number) => {
                let mut fillers = part.run.boxes[number].fillers.iter();
                task.is_some() && fillers.any(|&filler| part.run.tasks[filler].real() == task)
            }
            What::Guide { task: own, .. } | What::Scheduled { task: own, .. } => task == Some(own),
        }
    }
}

impl<'a> Scene<'a> {
    /// Whether every box is a rectangle that keeps its place through the story.
    pub(super) fn are_boxes_at_rest(&self) -> bool {
        self.parts().all(|part| part.index.floors.is_some())
    }

    /// Everything that takes capacity at this step.
    pub(super) fn items(&self) -> Vec<Item<'a>> {
        match self.phase() {
            Phase::SetUp => self.guide_items(),
            // Boxes rest only where no demand was rounded, and then the result can stay where they lay.
            Phase::End if !self.are_boxes_at_rest() => self.items_of(&self.outcome.schedule),
            _ => self.box_items(),
        }
    }

    /// The tasks of the guide, rounded once there are classes, or those of the result.
    fn items_of(&self, schedule: &Schedule) -> Vec<Item<'a>> {
        let items = schedule.placements.iter().map(|&Placement { task, start }| {
            let (details, class) = (self.instance.tasks[task], self.class_of(task));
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
            // Pale tasks in front of a pale area could not be made out.
            let is_lit = self.topic() != Topic::Artificial || !self.are_boxes_at_rest();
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
