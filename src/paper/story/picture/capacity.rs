//! The capacity panel: the guide during the set-up, then the boxes as they are guessed and filled.

use super::items::{Item, MOST_ITEMS, What, keep_most_visible, user_load};
use super::shape::{Role, Shape, coarsened};
use super::viewport::Viewport;
use crate::model::{Profile, Ratio, Step};
use crate::paper::recursion::trace::BoxKind;
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::scene::{Fate, Scene};
use crate::paper::story::stacking::{Floor, stack};
use crate::paper::story::words::{capital, count};

/// A box for more tasks shows only the first.
const MOST_LANES: usize = 24;

impl Scene<'_> {
    pub(in crate::paper::story) fn peak(&self) -> i64 {
        let augmented = self.parts().map(|part| part.run.capacity.peak()).max().unwrap_or(0);
        let boxes = self.parts().flat_map(|part| {
            part.run.boxes.iter().filter_map(move |traced| user_load(part, traced.shape.load(&part.range.classes)))
        });
        augmented.max(Profile::sum_of(boxes).peak())
    }

    pub(super) fn draw_capacity(&self, viewport: &Viewport) -> (&'static str, Vec<Shape>) {
        let mut items = self.items();
        let title = match self.phase() {
            Phase::SetUp if items.is_empty() => "Capacity",
            Phase::SetUp => "Capacity, with the guide from the search",
            Phase::Down => "Capacity, with the recursion’s boxes",
            Phase::Up | Phase::End => "Capacity, with the recursion’s schedule",
        };
        let real_load = self.real_load(&items);
        items.retain(|item| viewport.shows((item.load.start, item.load.end)));
        let mut shapes = Vec::new();
        let is_crowded = items.len() > MOST_ITEMS;
        if is_crowded {
            let load = Profile::sum_of(items.iter().map(|item| item.load));
            shapes.extend(Shape::curve(Role::Load, load.steps().iter().copied(), viewport));
            keep_most_visible(&mut items, viewport);
        }

        let resting = |item: &Item| match item.what {
            What::Box(part, number) => part.index.floors.as_ref().map(|floors| floors[number]),
            What::Guide { .. } | What::Scheduled { .. } => None,
        };
        let loads: Vec<_> = items.iter().map(|item| (item.load, resting(item))).collect();
        // Boxes that are draped later are draped from the start, so that they do not jump about.
        let is_flat = !is_crowded
            && (matches!(self.phase(), Phase::SetUp | Phase::End)
                || self.parts().all(|part| part.index.floors.is_some()));
        // Rectangles leave holes, so they keep under the true capacity: only real load may cross that line.
        let ceiling = is_flat.then(|| real_load.as_ref().unwrap_or(&self.document.instance.capacity));
        for (item, floor) in items.iter().zip(stack(&loads, ceiling)) {
            self.draw_item(item, &floor, viewport, &mut shapes);
        }

        let grown = self.parts().filter(|part| part.range.growth > Ratio::ONE).max_by_key(|part| part.range.growth);
        if let Some(part) = grown.filter(|_| self.topic() >= Topic::Rounding) {
            let steps = part.run.capacity.steps().iter().filter_map(|&step| user_load(part, Some(step)));
            shapes.extend(Shape::curve(Role::Augmented, steps, viewport));
        }
        shapes.extend(real_load.and_then(|load| Shape::curve(Role::RealLoad, load.steps().iter().copied(), viewport)));
        if let Some((part, interval)) = self.focus().filter(|_| self.topic() == Topic::Enter && self.level() > 0) {
            let room = part.subproblem(interval).capacity;
            shapes.extend(Shape::curve(
                Role::Room,
                room.steps().iter().filter_map(|&step| user_load(part, Some(step))),
                viewport,
            ));
        }
        (title, shapes)
    }

    /// Where Lemma 5 groups tasks: the load with those tasks in the place of their boxes.
    fn real_load(&self, items: &[Item]) -> Option<Profile> {
        let (part, interval) = self.focus().filter(|_| self.topic() == Topic::Boxes)?;
        part.dropped(interval, BoxKind::Crossing).next()?;
        let crossing = part.guide_tasks(interval, BoxKind::Crossing).into_iter();
        let crossing = crossing.map(|placed| self.guide_item(part, part.run.orientation, placed).load);
        Some(Profile::sum_of(items.iter().filter(|item| !item.is_lit).map(|item| item.load).chain(crossing)))
    }

    fn draw_item(&self, item: &Item, floor: &Floor, viewport: &Viewport, shapes: &mut Vec<Shape>) {
        // A stretch of the item, raised by `rise`.
        let band = |key, role, (start, end): (i64, i64), rise: i64, height: i64| {
            let first = floor.partition_point(|&(time, _)| time <= start) - 1;
            let corners = floor[first..].iter().take_while(|&&(time, _)| time < end);
            let floor = coarsened(corners.map(|&(time, level)| (time.max(start), level + rise)), viewport);
            Shape { floor, faded: !item.is_lit, ..Shape::band(key, role, (start, end), 0.0, height as f64) }
        };
        let Step { start, end, value } = item.load;
        let (part, number) = match item.what {
            What::Box(part, number) => (part, number),
            What::Scheduled { task, colour } => {
                let shape = band(format!("task {task}"), Role::Task, (start, end), 0, value);
                return shapes.push(Shape {
                    label: self.id(task),
                    tip: self.task_tip(task),
                    class: colour,
                    task: Some(task),
                    ..shape
                });
            }
            What::Guide { task, colour, artificial } => {
                let label = if artificial { format!("stand-in for {}\nã", self.id(task)) } else { self.id(task) };
                let tip = format!("{}\nThe guide runs it from {}", self.task_tip(task), self.during((start, end)));
                let shape = band(format!("guide {task}"), Role::Guide, (start, end), 0, value);
                return shapes.push(Shape { label, tip, class: colour, task: Some(task), ..shape });
            }
        };
        let traced = &part.run.boxes[number];
        let (class, holder) = (Some(part.colour(traced.shape.class)), Some(part.index.first_box + number));
        let is_settled = self.is_settled(part, &traced.shape);
        if traced.shape.kind == BoxKind::Crossing && self.topic() != Topic::Result {
            let (name, role) = (self.box_name(part, number), if is_settled { Role::UsedBox } else { Role::Box });
            let is_empty =
                traced.fillers.iter().all(|&task| matches!(self.fate(part, task), Fate::Waiting | Fate::Unborn));
            let label =
                format!("{name}: {}\n{name}\n{}", count(traced.shape.count, "task"), part.index.numbers[number].0);
            shapes.push(Shape {
                label: if is_empty { label } else { String::new() },
                tip: format!("{}\n{}", capital(&name), capital(&self.guess(part, &traced.shape))),
                class,
                holder,
                origin: traced.stands_for.first().map(|placed| format!("guide {}", placed.task)),
                ..band(format!("box {} {number}", part.number), role, (start, end), 0, value)
            });
        }
        let demand = part.class(traced.shape.class).demand;
        for (lane, &filler) in traced.fillers.iter().enumerate().take(MOST_LANES) {
            if !matches!(self.fate(part, filler), Fate::Held(_) | Fate::Placed(_)) {
                continue;
            }
            let task = std::iter::successors(Some(filler), |&task| self.successor(part, task)).last().unwrap_or(filler);
            let (occupant, start) = (&part.run.tasks[task], part.run.tasks[filler].start.unwrap_or(traced.shape.start));
            let role = if occupant.task.artificial {
                Role::Artificial
            } else if is_settled {
                Role::Task
            } else {
                Role::Held
            };
            let span = part.to_user(start, start + occupant.task.length);
            // The key is the lane's, so a real task is seen to take over from an artificial one.
            let shape = band(format!("lane {} {filler}", part.number), role, span, lane as i64 * demand, demand);
            shapes.push(Shape {
                label: self.task(part, task),
                tip: self.run_task_tip(part, task),
                class,
                holder,
                task: occupant.real(),
                ..shape
            });
        }
        if traced.fillers.len() > MOST_LANES && is_settled {
            let (rest, rise) = (traced.fillers.len() - MOST_LANES, MOST_LANES as i64 * demand);
            let shape = band(format!("rest {} {number}", part.number), Role::Task, (start, end), rise, value - rise);
            shapes.push(Shape { label: format!("and {rest} more"), class, ..shape });
        }
    }
}
