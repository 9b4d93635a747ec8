//! The bars of the windows panel: rounded up, kept spare, artificial, and placed.

use super::rows::Row;
use super::shape::{Role, Shape};
use crate::paper::recursion::trace::BoxKind;
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::part::Part;
use crate::paper::story::scene::{Fate, Scene};
use crate::paper::story::words::{capital, count};

/// Draws the shapes of one row.
pub struct Pen<'a> {
    pub shapes: &'a mut Vec<Shape>,
    /// What they all share.
    pub model: Shape,
    pub top: f64,
}

impl Pen<'_> {
    pub fn add(&mut self, piece: &str, role: Role, (start, end): (i64, i64)) -> &mut Shape {
        let (key, floor, last) =
            (format!("{} {piece}", self.model.key), vec![start as f64, self.top], self.shapes.len());
        self.shapes.push(Shape { key, role, floor, end: end as f64, ..self.model.clone() });
        &mut self.shapes[last]
    }
}

impl Scene<'_> {
    /// Shows what Lemma 5 or 7 does to a task of the guide: its length rounded up, or the role of one given up.
    pub(super) fn mark_grouping(&self, pen: &mut Pen, task: usize) -> Option<Role> {
        let (part, interval) = self.focus()?;
        let kind = match self.topic() {
            Topic::Boxes => BoxKind::Crossing,
            Topic::Group | Topic::Artificial => BoxKind::Replacement,
            _ => return None,
        };
        for (_, traced) in
            part.boxes(part.run.node(interval), kind).into_iter().filter(|_| self.topic() == Topic::Group)
        {
            let length = traced.shape.end - traced.shape.start;
            if let Some(placed) = traced.stands_for.iter().find(|placed| placed.task == task && placed.length < length)
            {
                let start = placed.start.min(interval.end - length);
                pen.add("rounded", Role::RoundedUp, part.to_user(start, start + length));
            }
        }
        part.dropped(interval, kind).any(|placed| placed.task == task).then_some(Role::Dropped)
    }

    pub(super) fn draw_replacement(
        &self,
        pen: &mut Pen,
        part: Part,
        number: usize,
        artificial: Option<usize>,
    ) -> Option<String> {
        let traced = &part.run.boxes[number];
        let shape = &traced.shape;
        if !self.is_guessed(part, shape) || self.phase() == Phase::End {
            return None;
        }
        let is_over = self.is_settled(part, shape);
        let is_now = self.event.interval.slots() == shape.owner.slots()
            && matches!(self.topic(), Topic::Replace | Topic::LevelUp);
        pen.model.faded |= is_over && !is_now;
        pen.model.class = Some(part.colour(shape.class));
        pen.model.holder = Some(part.index.first_box + number);
        let Some(task) = artificial else {
            let (name, tasks) = (self.box_name(part, number), count(shape.count, "task"));
            let wanted = format!("{tasks} of length up to {}", self.length(shape.end - shape.start));
            pen.model.tip =
                format!("{}\nKeeps {wanted} spare, to replace artificial ones\nIt takes no capacity", capital(&name));
            let role = if is_over { Role::UsedBox } else { Role::ReplacementBox };
            pen.add("box", role, part.to_user(shape.start, shape.end)).label = format!("keeps {tasks} spare\n{tasks}");
            return Some(format!("{name}\nbox"));
        };
        pen.model.tip = self.run_task_tip(part, task);
        pen.add("window", Role::Window, part.span(shape.owner.halves()[1]));
        let source = traced.stands_for.get(task - traced.artificial.start);
        self.draw_bar(pen, part, task).origin = source.map(|placed| format!("{:?} bar", Row::Real(placed.task)));
        Some(self.task(part, task))
    }

    pub(super) fn draw_bar<'p>(&self, pen: &'p mut Pen, part: Part, task: usize) -> &'p mut Shape {
        let traced = &part.run.tasks[task];
        let own = traced.task;
        let (role, start, label) = match self.fate(part, task) {
            Fate::Held(number) => (
                Role::Held,
                part.run.boxes[number].shape.start.max(own.release),
                format!("in {}", self.box_name(part, number)),
            ),
            Fate::Placed(start) => {
                let successor =
                    self.successor(part, task).map(|next| format!("replaced by {0}\n→ {0}", self.task(part, next)));
                (Role::Task, start, successor.unwrap_or_default())
            }
            Fate::LeftOut => (Role::LeftOut, own.release, String::new()),
            Fate::Unborn | Fate::Waiting => (Role::Waiting, own.release, String::new()),
        };
        let role = if own.artificial && role != Role::LeftOut { Role::Artificial } else { role };
        let holder = traced.fills.filter(|_| !own.artificial).map(|number| part.index.first_box + number);
        let bar = pen.add("bar", role, part.to_user(start, start + own.length));
        bar.label = label;
        bar.holder = holder.or(bar.holder);
        bar
    }
}
