//! Which tasks and boxes a step is about, and which of them get a row in the windows panel.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::viewport::Viewport;
use crate::paper::recursion::trace::{BoxKind, Interval, Origin, TracedBox, TreeTask};
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::part::Part;
use crate::paper::story::scene::Scene;

/// Heights of a row, in pixels. While all rows fit, each keeps its place through the story.
const TALLEST_ROW: f64 = 19.0;
const THINNEST_ROW: f64 = 8.0;
/// Where rows have to be chosen, they are high enough for their names.
const CHOSEN_ROW: f64 = 13.0;
/// However high the panel is.
const MOST_ROWS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Row {
    /// A task of the instance.
    Real(usize),
    /// A replacement box, by its name, part and position. Its artificial tasks follow it.
    Replacement { name: usize, part: usize, number: usize, artificial: Option<usize> },
}

impl Row {
    fn order(&self) -> (i64, i64) {
        match *self {
            Self::Real(task) => (0, task as i64),
            Self::Replacement { name, artificial, .. } => (name as i64, artificial.map_or(-1, |task| task as i64)),
        }
    }
}

pub struct Rows {
    /// Each with whether the step is about it.
    pub rows: Vec<(Row, bool)>,
    pub height: f64,
    /// How many tasks of the instance there are to choose from, if not all are shown.
    pub chosen_from: Option<usize>,
}

impl<'a> Scene<'a> {
    /// The height that the windows panel would like, in pixels.
    pub(in crate::paper::story) fn windows_height(&self) -> f64 {
        self.every_row().take(MOST_ROWS).count().max(3) as f64 * TALLEST_ROW
    }

    fn every_row(&self) -> impl Iterator<Item = Row> + '_ {
        let replacements =
            self.parts().flat_map(|part| (0..part.run.boxes.len()).flat_map(move |number| rows_of_box(part, number)));
        (0..self.instance.tasks.len()).map(Row::Real).chain(replacements)
    }

    pub(super) fn rows(&self, viewport: &Viewport) -> Rows {
        let fitting = |row: f64| ((viewport.height / row) as usize).clamp(3, MOST_ROWS);
        let lit = self.lit_rows();
        let mut rows: Vec<Row> = self.every_row().take(fitting(THINNEST_ROW) + 1).collect();
        let is_chosen = rows.len() > fitting(THINNEST_ROW);
        let tasks = &self.instance.tasks;
        if is_chosen {
            rows = self.chosen_rows(lit.as_deref(), viewport, fitting(CHOSEN_ROW));
            rows.sort_by_key(|&row| {
                (if let Row::Real(task) = row { tasks[task].release } else { i64::MAX }, row.order())
            });
        } else {
            rows.sort_by_key(Row::order);
        }
        let lit: Option<HashSet<Row>> = lit.map(HashSet::from_iter);
        Rows {
            height: (viewport.height / rows.len().max(1) as f64).min(TALLEST_ROW),
            rows: rows.into_iter().map(|row| (row, lit.as_ref().is_none_or(|lit| lit.contains(&row)))).collect(),
            chosen_from: is_chosen.then_some(tasks.len()),
        }
    }

    /// The selected task, and the most telling of the lit rows in sight. At a step about no rows, the longest tasks.
    fn chosen_rows(&self, lit: Option<&[Row]>, viewport: &Viewport, most: usize) -> Vec<Row> {
        let tasks = &self.instance.tasks;
        let is_shown = |row: &Row| match *row {
            Row::Real(task) => viewport.shows((tasks[task].release, tasks[task].deadline)),
            Row::Replacement { part, number, .. } => {
                let (part, shape) = (self.part(part), self.part(part).run.boxes[number].shape);
                self.is_guessed(part, &shape) && viewport.shows(part.span(shape.owner))
            }
        };
        let candidates = lit.map(<[Row]>::to_vec).unwrap_or_else(|| {
            let mut longest: Vec<usize> = (0..tasks.len()).collect();
            longest.sort_unstable_by_key(|&task| (Reverse(tasks[task].length), task));
            longest.into_iter().map(Row::Real).collect()
        });
        let selected = viewport.task.filter(|&task| task < tasks.len()).map(Row::Real);
        let mut seen = HashSet::new();
        let rows = selected.into_iter().chain(candidates.into_iter().filter(is_shown));
        rows.filter(|&row| seen.insert(row)).take(most).collect()
    }

    /// The rows that the step is about, the most telling first, with repeats. None if it is about none in particular.
    fn lit_rows(&self) -> Option<Vec<Row>> {
        let kinds: &[BoxKind] = match self.topic() {
            Topic::Cross | Topic::Boxes | Topic::Fill => &[BoxKind::Crossing],
            Topic::Group | Topic::Artificial | Topic::Replace => &[BoxKind::Replacement],
            Topic::LevelDown | Topic::LevelUp => &[BoxKind::Crossing, BoxKind::Replacement],
            _ => return self.focus().map(|(part, interval)| self.rows_of_subproblem(part, interval)),
        };
        let (mut boxes, mut dropped) = (Vec::new(), Vec::new());
        for (part, node) in self.nodes() {
            for &kind in kinds {
                boxes.extend(part.boxes(Some(node), kind).into_iter().map(|(number, traced)| (part, number, traced)));
                let given_up = part.dropped(node.interval, kind).filter(|_| self.phase() == Phase::Down);
                dropped.extend(given_up.map(|placed| Row::Real(placed.task)));
            }
        }
        boxes.sort_by_key(|(_, _, traced)| Reverse((traced.shape.count, traced.shape.end - traced.shape.start)));
        let shared = boxes.partition_point(|(_, _, traced)| traced.shape.count > 1);
        let rows_with = |&(part, number, traced): &(Part, usize, &TracedBox)| -> Vec<Row> {
            if self.phase() == Phase::Down && part.is_guided() {
                traced.stands_for.iter().map(|placed| Row::Real(placed.task)).chain(rows_of_box(part, number)).collect()
            } else {
                traced.fillers.iter().map(|&task| row_of_task(part, task)).chain(rows_of_box(part, number)).collect()
            }
        };
        let (shared, single) = (boxes[..shared].iter().flat_map(rows_with), boxes[shared..].iter().flat_map(rows_with));
        Some(shared.chain(dropped).chain(single).collect()).filter(|rows: &Vec<Row>| !rows.is_empty())
    }

    /// Its tasks, and the replacement boxes that it has to fill.
    fn rows_of_subproblem(&self, part: Part, interval: Interval) -> Vec<Row> {
        let mut view = part.subproblem(interval);
        view.tasks.sort_by_key(|&task| Reverse(part.run.tasks[task].task.length));
        let node = part.run.node(interval).filter(|_| self.topic() == Topic::Split);
        let own = node.map_or(0..0, |node| node.boxes.clone()).flat_map(|number| rows_of_box(part, number));
        let inherited = view.inherited.iter().flat_map(|share| rows_of_box(part, share.number).take(1));
        view.tasks.iter().map(|&task| row_of_task(part, task)).chain(inherited).chain(own).collect()
    }

    /// Whether the step is about a box that holds capacity.
    pub(super) fn is_box_lit(&self, part: Part, number: usize) -> bool {
        let traced = &part.run.boxes[number];
        let (owner, interval) = (traced.shape.owner, self.event.interval);
        let mut fillers = traced.fillers.iter().map(|&task| part.run.tasks[task].task);
        // An artificial task's window is one half of the interval in which it was born, and is replaced.
        let is_replaced_now =
            |task: TreeTask| task.artificial && 2 * (task.deadline - task.release) == interval.slots();
        match self.topic() {
            Topic::LevelDown => interval.is_leaf() || owner.slots() == interval.slots(),
            Topic::LevelUp => owner.slots() == interval.slots() || fillers.any(is_replaced_now),
            topic if !topic.has_focus() => true,
            _ if part.number != self.event.part => false,
            Topic::Cross | Topic::Boxes | Topic::Fill => owner == interval,
            Topic::Group | Topic::Artificial => false,
            Topic::Replace => interval.contains(owner) && fillers.any(is_replaced_now),
            Topic::Total => interval.contains(owner),
            _ => owner == interval || fillers.any(|task| interval.holds(task.release)),
        }
    }
}

/// The row of a replacement box and those of its artificial tasks. Other boxes have none.
fn rows_of_box(part: Part, number: usize) -> impl Iterator<Item = Row> + use<> {
    let (name, artificial, part) =
        (part.index.numbers[number].0, part.run.boxes[number].artificial.clone(), part.number);
    let own = (!artificial.is_empty()).then_some(None);
    own.into_iter().chain(artificial.map(Some)).map(move |artificial| Row::Replacement {
        name,
        part,
        number,
        artificial,
    })
}

fn row_of_task(part: Part, task: usize) -> Row {
    match part.run.tasks[task].origin {
        Origin::Real(task) => Row::Real(task),
        Origin::Artificial(number) => {
            Row::Replacement { name: part.index.numbers[number].0, part: part.number, number, artificial: Some(task) }
        }
    }
}
