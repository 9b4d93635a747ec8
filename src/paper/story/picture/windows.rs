//! The windows panel: a row for each task, with a bar that moves as its fate is decided.

use super::bars::Pen;
use super::rows::Row;
use super::shape::{Role, Shape};
use super::viewport::Viewport;
use crate::paper::recursion::trace::{Interval, Path, TreeTask};
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::scene::{Fate, Scene};
use crate::paper::story::words::{count, grouped};

/// Thinner rows have no room for a name, in pixels.
const THINNEST_NAMED: f64 = 10.0;

/// The end of a window that only starts beyond its own midpoint would use, in the tree's time.
pub fn given_up(path: &Path, task: &TreeTask) -> Option<(i64, i64)> {
    let own = Interval::around(task.release, task.deadline);
    let deadline = own.middle() - 1 + task.length;
    (!path.doubled && !task.artificial && !own.is_leaf() && deadline < task.deadline)
        .then_some((deadline, task.deadline))
}

impl Scene<'_> {
    pub(super) fn draw_windows(&self, viewport: &Viewport) -> (String, Vec<Shape>) {
        let (layout, mut shapes) = (self.rows(viewport), Vec::new());
        let gap = (layout.height / 4.0).floor().clamp(1.0, 3.0);
        for (position, &(row, is_lit)) in layout.rows.iter().enumerate() {
            let model =
                Shape { key: format!("{row:?}"), height: layout.height - gap, faded: !is_lit, ..Shape::default() };
            let mut pen =
                Pen { shapes: &mut shapes, model, top: (position as f64 * layout.height + gap / 2.0).round() };
            let name = match row {
                Row::Real(task) => Some(self.draw_real(&mut pen, task, is_lit)),
                Row::Replacement { part, number, artificial, .. } => {
                    self.draw_replacement(&mut pen, self.part(part), number, artificial)
                }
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
        let details = self.instance.tasks[task];
        let at = |start: i64| (start, start + details.length);
        pen.model.task = Some(task);
        pen.model.tip = self.task_tip(task);
        pen.model.class = self.class_of(task).map(|(part, class)| part.colour(class));
        let Some((part, position)) = self.story.homes[task].filter(|_| self.topic() >= Topic::Halves) else {
            let path = self.trace.path;
            let is_doubled = path.doubled && self.topic() == Topic::Padding && self.story.homes[task].is_some();
            pen.add(
                "window",
                Role::Window,
                if is_doubled { (path.origin, path.origin + path.size) } else { (details.release, details.deadline) },
            );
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
}
