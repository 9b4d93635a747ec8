//! The capacity panel: the guide during the set-up, then the boxes as they are guessed and filled.

use super::items::{Item, What, user_load};
use super::piles::{Piles, Reserved};
use super::shape::{Role, Shape, coarsened};
use super::viewport::Viewport;
use crate::model::{Profile, Step};
use crate::paper::recursion::trace::BoxKind;
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::scene::{Fate, Scene};
use crate::paper::story::stacking::Floor;
use crate::paper::story::words::{capital, count};

/// A box for more tasks shows only the first.
const MOST_ROWS: usize = 24;

impl Scene<'_> {
    pub(in crate::paper::story) fn peak(&self) -> i64 {
        let augmented = self.parts().map(|part| part.run.capacity.peak()).max().unwrap_or(0);
        let boxes = self.parts().flat_map(|part| {
            part.run.boxes.iter().filter_map(move |traced| user_load(part, traced.shape.load(&part.range.classes)))
        });
        augmented.max(Profile::sum_of(boxes).peak())
    }

    pub(super) fn draw_capacity(&self, viewport: &Viewport) -> (&'static str, Vec<Shape>) {
        let items = self.items();
        let title = match self.phase() {
            Phase::SetUp if items.is_empty() => "Capacity",
            Phase::SetUp => "Capacity, with the guide",
            Phase::Down => "Capacity, with the recursion’s boxes",
            Phase::Up | Phase::End => "Capacity, with the recursion’s schedule",
        };
        let Piles { items, standing, reserved, real_load } = self.piles(items, viewport);
        let curve = |role, profile: &Profile| Shape::curve(role, profile.steps().iter().copied(), viewport);
        let mut shapes = Vec::new();
        if let Some(Reserved { capacity, residual }) = reserved {
            let roof = curve(Role::Reserved, &capacity).map(|roof| roof.floor).unwrap_or_default();
            shapes.extend(curve(Role::Reserved, &residual).map(|shape| Shape { roof, ..shape }));
        }
        shapes.extend(standing.and_then(|load| curve(Role::Load, &load)));
        for (item, floor) in &items {
            self.draw_item(item, floor, viewport, &mut shapes);
        }

        let augmented = self.augmented_capacity().filter(|_| self.topic() >= Topic::Rounding);
        shapes.extend(augmented.and_then(|capacity| curve(Role::Augmented, &capacity)));
        shapes.extend(real_load.and_then(|load| curve(Role::RealLoad, &load)));
        if let Some((part, interval)) = self.focus().filter(|_| self.topic() == Topic::Enter && self.level() > 0) {
            let residual = part.subproblem(interval).capacity;
            shapes.extend(Shape::curve(
                Role::Residual,
                residual.steps().iter().filter_map(|&step| user_load(part, Some(step))),
                viewport,
            ));
        }
        (title, shapes)
    }

    fn draw_item(&self, item: &Item, floor: &Floor, viewport: &Viewport, shapes: &mut Vec<Shape>) {
        // A piece of the item, raised by `rise`.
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
                let label = if artificial { format!("artificial, for {}\nã", self.id(task)) } else { self.id(task) };
                let tip = format!("{}\nThe guide runs it from {}", self.task_tip(task), self.during((start, end)));
                let shape = band(format!("guide {task}"), Role::Guide, (start, end), 0, value);
                return shapes.push(Shape { label, tip, class: colour, task: Some(task), ..shape });
            }
        };
        let traced = &part.run.boxes[number];
        let (class, holder) = (Some(part.colour(traced.shape.class)), Some(part.index.first_box + number));
        let is_settled = self.is_settled(part, &traced.shape);
        if traced.shape.kind == BoxKind::Crossing && self.phase() != Phase::End {
            let (name, role) = (self.box_name(part, number), if is_settled { Role::UsedBox } else { Role::Box });
            let is_empty =
                traced.fillers.iter().all(|&task| matches!(self.fate(part, task), Fate::Waiting | Fate::Unborn));
            let tasks = count(traced.shape.count, "task");
            let label = format!("{name}: {tasks}\n{}", if traced.shape.count > 1 { &tasks } else { &name });
            shapes.push(Shape {
                label: if is_empty { label } else { String::new() },
                tip: format!("{}\n{}", capital(&name), capital(&self.guess(part, &traced.shape))),
                class,
                holder,
                count: if is_empty { traced.shape.count } else { 0 },
                origin: traced.stands_for.first().map(|placed| format!("guide {}", placed.task)),
                ..band(format!("box {} {number}", part.number), role, (start, end), 0, value)
            });
        }
        let demand = part.class(traced.shape.class).demand;
        for (row, &filler) in traced.fillers.iter().enumerate().take(MOST_ROWS) {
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
            // The key is the row's, so a real task is seen to take over from an artificial one.
            let shape = band(format!("row {} {filler}", part.number), role, span, row as i64 * demand, demand);
            shapes.push(Shape {
                label: self.task(part, task),
                tip: self.run_task_tip(part, task),
                class,
                holder,
                task: occupant.real(),
                ..shape
            });
        }
        if traced.fillers.len() > MOST_ROWS && is_settled {
            let (rest, rise) = (traced.fillers.len() - MOST_ROWS, MOST_ROWS as i64 * demand);
            let shape = band(format!("rest {} {number}", part.number), Role::Task, (start, end), rise, value - rise);
            shapes.push(Shape { label: format!("and {rest} more"), class, ..shape });
        }
    }
}
