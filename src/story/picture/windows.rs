//! The windows panel: a row for each task, with a bar that moves as its fate is decided.

use super::rows::Row;
use super::{Role, Shape, Viewport};
use crate::recursion::trace::{BoxKind, Interval, Path, TreeTask};
use crate::story::events::{Phase, Topic};
use crate::story::part::Part;
use crate::story::scene::{Fate, Scene};
use crate::story::words::{capital, count, grouped};

/// Thinner rows have no room for a name, in pixels.
const THINNEST_NAMED: f64 = 10.0;

/// The end of a window that only starts beyond its own midpoint would use, in the tree's time.
pub fn given_up(path: &Path, task: &TreeTask) -> Option<(i64, i64)> {
    let own = Interval::around(task.release, task.deadline);
    let deadline = own.middle() - 1 + task.length;
    (!path.doubled && !task.artificial && !own.is_leaf() && deadline < task.deadline).then_some((deadline, task.deadline))
}

/// Draws the shapes of one row.
struct Pen<'a> {
    shapes: &'a mut Vec<Shape>,
    /// What they all share.
    model: Shape,
    top: f64,
}

impl Pen<'_> {
    fn add(&mut self, piece: &str, role: Role, (start, end): (i64, i64)) -> &mut Shape {
        let (key, floor, last) = (format!("{} {piece}", self.model.key), vec![start as f64, self.top], self.shapes.len());
        self.shapes.push(Shape { key, role, floor, end: end as f64, ..self.model.clone() });
        &mut self.shapes[last]
    }
}

impl<'a> Scene<'a> {
    pub(super) fn draw_windows(&self, viewport: &Viewport) -> (String, Vec<Shape>) {
        let (layout, mut shapes) = (self.rows(viewport), Vec::new());
        let gap = (layout.height / 4.0).floor().clamp(1.0, 3.0);
        for (position, &(row, is_lit)) in layout.rows.iter().enumerate() {
            let model = Shape { key: format!("{row:?}"), height: layout.height - gap, faded: !is_lit, ..Shape::default() };
            let mut pen = Pen { shapes: &mut shapes, model, top: (position as f64 * layout.height + gap / 2.0).round() };
            let name = match row {
                Row::Real(task) => Some(self.draw_real(&mut pen, task, is_lit)),
                Row::Standby { part, number, artificial, .. } => self.draw_standby(&mut pen, self.part(part), number, artificial),
            };
            if let Some(name) = name.filter(|_| layout.height >= THINNEST_NAMED) {
                pen.add("name", Role::Name, (0, 0)).label = name;
            }
        }
        let shown = layout.rows.iter().filter(|(row, _)| matches!(row, Row::Real(_))).count();
        let title = match layout.chosen_from {
            Some(tasks) => format!("Time windows: {} of {}", grouped(shown as u64), count(tasks, "task")),
            None => "Time windows".to_owned(),
        };
        (title, shapes)
    }

    fn draw_real(&self, pen: &mut Pen, task: usize, is_lit: bool) -> String {
        let details = self.document.instance.tasks[task];
        let at = |start: i64| (start, start + details.length);
        pen.model.task = Some(task);
        pen.model.tip = self.task_tip(task);
        pen.model.class = self.class_of(task).map(|(part, class)| part.colour(class));
        let Some((part, position)) = self.story.homes[task].filter(|_| self.topic() >= Topic::Halves) else {
            let path = self.trace.path;
            let is_doubled = path.doubled && self.topic() == Topic::Padding && self.story.homes[task].is_some();
            pen.add("window", Role::Window, if is_doubled { (path.origin, path.origin + path.size) } else { (details.release, details.deadline) });
            let guided = self.trace.guide.iter().flat_map(|guide| &guide.placements).find(|placed| placed.task == task);
            let (role, start) = match guided {
                _ if self.topic() > Topic::Problem && self.story.homes[task].is_none() => {
                    let is_free = self.trace.free.binary_search_by_key(&task, |placed| placed.task).is_ok();
                    (if is_free { Role::Task } else { Role::LeftOut }, details.release)
                }
                Some(placed) => (Role::Guide, placed.start),
                None => (Role::Waiting, details.release),
            };
            pen.add("bar", role, at(start));
            return self.id(task);
        };

        let part = self.part(part);
        let run = self.shown_run(part);
        let to_user = |(start, end)| part.path.to_user(run.orientation, start, end);
        let mut own = part.run.tasks[position].task;
        if run.orientation != part.run.orientation {
            (own.release, own.deadline) = (part.path.size - own.deadline, part.path.size - own.release);
        }
        pen.add("window", Role::Window, to_user((own.release, own.deadline)));
        let fate = self.fate(part, position);
        if let Some(span) = given_up(part.path, &own).filter(|_| fate == Fate::Waiting) {
            pen.add("given up", Role::GivenUp, to_user(span));
        }
        if fate == Fate::Waiting {
            let guided = run.guide.iter().find(|placed| placed.task == task);
            let (role, start) = guided.map_or((Role::Waiting, own.release), |placed| (Role::Guide, placed.start));
            let role = if is_lit { self.mark_grouping(pen, task).unwrap_or(role) } else { role };
            pen.add("bar", role, to_user((start, start + own.length)));
        } else {
            self.draw_bar(pen, part, position);
        }
        let level = Interval::around(own.release, own.deadline);
        if self.phase() == Phase::SetUp && !level.is_leaf() {
            pen.add("tick", Role::Match, to_user((level.middle(), level.middle())));
        }
        self.id(task)
    }

    /// Shows what Lemma 5 or 7 does to a task of the guide: its length rounded up, or the role of one given up.
    fn mark_grouping(&self, pen: &mut Pen, task: usize) -> Option<Role> {
        let (part, interval) = self.focus()?;
        let kind = match self.topic() {
            Topic::Boxes => BoxKind::Crossing,
            Topic::Group | Topic::Artificial => BoxKind::Replacement,
            _ => return None,
        };
        for (_, traced) in part.boxes(part.run.node(interval), kind).into_iter().filter(|_| self.topic() == Topic::Group) {
            let length = traced.shape.end - traced.shape.start;
            if let Some(placed) = traced.stands_for.iter().find(|placed| placed.task == task && placed.length < length) {
                let start = placed.start.min(interval.end - length);
                pen.add("rounded", Role::RoundedUp, part.to_user(start, start + length));
            }
        }
        part.dropped(interval, kind).any(|placed| placed.task == task).then_some(Role::Dropped)
    }

    fn draw_standby(&self, pen: &mut Pen, part: Part, number: usize, artificial: Option<usize>) -> Option<String> {
        let traced = &part.run.boxes[number];
        let shape = &traced.shape;
        if !self.is_guessed(part, shape) {
            return None;
        }
        let is_over = self.is_settled(part, shape);
        let is_now = self.event.interval.slots() == shape.owner.slots() && matches!(self.topic(), Topic::Replace | Topic::LevelUp);
        pen.model.faded |= is_over && !is_now;
        pen.model.class = Some(part.colour(shape.class));
        pen.model.holder = Some(part.index.first_box + number);
        let Some(task) = artificial else {
            let (name, tasks) = (self.box_name(part, number), count(shape.count, "task"));
            let wanted = format!("{tasks} of length up to {}", self.length(shape.end - shape.start));
            pen.model.tip = format!("{}\nSets aside {wanted}, to replace artificial ones\nIt takes no capacity", capital(&name));
            let role = if is_over { Role::UsedBox } else { Role::StandbyBox };
            pen.add("box", role, part.to_user(shape.start, shape.end)).label = format!("set aside {tasks}\n{tasks}\n");
            return Some(name);
        };
        pen.model.tip = self.run_task_tip(part, task);
        pen.add("window", Role::Window, part.span(shape.owner.halves()[1]));
        let source = traced.stands_for.get(task - traced.artificial.start);
        self.draw_bar(pen, part, task).origin = source.map(|placed| format!("{:?} bar", Row::Real(placed.task)));
        Some(self.task(part, task))
    }

    fn draw_bar<'p>(&self, pen: &'p mut Pen, part: Part, task: usize) -> &'p mut Shape {
        let traced = &part.run.tasks[task];
        let own = traced.task;
        let (role, start, label) = match self.fate(part, task) {
            Fate::Held(number) => {
                (Role::Held, part.run.boxes[number].shape.start.max(own.release), format!("in {}\n", self.box_name(part, number)))
            }
            Fate::Placed(start) => {
                let successor = self.successor(part, task).map(|next| format!("replaced by {0}\n→ {0}\n", self.task(part, next)));
                (Role::Task, start, successor.unwrap_or_default())
            }
            Fate::LeftOut => (Role::LeftOut, own.release, String::new()),
            Fate::Unborn | Fate::Waiting => (Role::Waiting, own.release, String::new()),
        };
        let role = if own.artificial && role != Role::LeftOut { Role::Artificial } else { role };
        let holder = traced.fills.filter(|_| !own.artificial).map(|number| part.index.first_box + number);
        let bar = pen.add("bar", role, part.to_user(start, start + own.length));
        (bar.label, bar.holder) = (label, holder.or(bar.holder));
        bar
    }

    /// A task's part and class, once there are classes.
    pub(super) fn class_of(&self, task: usize) -> Option<(Part<'a>, usize)> {
        let (part, position) = self.story.homes[task].filter(|_| self.topic() > Topic::Problem)?;
        Some((self.part(part), self.part(part).run.tasks[position].task.class))
    }
}
