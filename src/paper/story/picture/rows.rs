//! Which tasks and boxes a step is about, and which of them get a row in the windows panel.

use super::viewport::Viewport;
use crate::paper::recursion::trace::{BoxKind, Origin};
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::part::Part;
use crate::paper::story::scene::Scene;

/// With no more rows than this, each keeps its place through the story.
const MOST_ROWS: usize = 60;
const TALLEST_ROW: f64 = 19.0;
const TALLEST_PANEL: f64 = 280.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Row {
    /// A task of the instance.
    Real(usize),
    /// A replacement box, by its name, part and position. Its artificial tasks follow it.
    Standby { name: usize, part: usize, number: usize, artificial: Option<usize> },
}

impl Row {
    fn order(&self) -> (i64, i64) {
        match *self {
            Self::Real(task) => (0, task as i64),
            Self::Standby { name, artificial, .. } => (name as i64, artificial.map_or(-1, |task| task as i64)),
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
    pub(in crate::paper::story) fn windows_height(&self) -> f64 {
        (self.every_row().take(MOST_ROWS).count().max(3) as f64 * TALLEST_ROW).min(TALLEST_PANEL)
    }

    fn every_row(&self) -> impl Iterator<Item = Row> + '_ {
        let standby =
            self.parts().flat_map(|part| (0..part.run.boxes.len()).flat_map(move |number| rows_of_box(part, number)));
        (0..self.document.instance.tasks.len()).map(Row::Real).chain(standby)
    }

    pub(super) fn rows(&self, viewport: &Viewport) -> Rows {
        let lit = self.lit_rows();
        let is_lit = |row: &Row| self.focus().is_none() || lit.binary_search_by_key(&row.order(), Row::order).is_ok();
        let mut rows: Vec<Row> = self.every_row().take(MOST_ROWS + 1).collect();
        let mut chosen_from = None;
        if rows.len() > MOST_ROWS {
            let tasks = &self.document.instance.tasks;
            let is_shown = |row: &Row| match *row {
                Row::Real(task) => viewport.shows((tasks[task].release, tasks[task].deadline)),
                Row::Standby { part, number, .. } => {
                    let (part, shape) = (self.part(part), self.part(part).run.boxes[number].shape);
                    self.is_guessed(part, &shape) && viewport.shows(part.span(shape.owner))
                }
            };
            let mut candidates: Vec<Row> = lit.iter().copied().filter(is_shown).collect();
            if candidates.is_empty() && self.focus().is_none() {
                candidates = (0..tasks.len()).map(Row::Real).filter(is_shown).collect();
            }
            let (real, standby) = candidates.split_at(candidates.partition_point(|row| matches!(row, Row::Real(_))));
            let standby = &standby[..standby.len().min(MOST_ROWS / 3)];
            let room = (MOST_ROWS - 1 - standby.len()).min(real.len());
            rows = (0..room).map(|position| real[position * real.len() / room]).collect();
            rows.extend(
                viewport.task.filter(|&task| task < tasks.len()).map(Row::Real).filter(|row| !rows.contains(row)),
            );
            rows.sort_by_key(|row| if let Row::Real(task) = *row { tasks[task].release } else { 0 });
            rows.extend(standby);
            chosen_from = Some(tasks.len());
        } else {
            rows.sort_by_key(Row::order);
        }
        let height = (self.windows_height() / rows.len().max(1) as f64).min(TALLEST_ROW);
        Rows { rows: rows.into_iter().map(|row| (row, is_lit(&row))).collect(), height, chosen_from }
    }

    /// In order.
    fn lit_rows(&self) -> Vec<Row> {
        let kinds: &[BoxKind] = match self.topic() {
            Topic::Cross | Topic::Boxes | Topic::Fill => &[BoxKind::Crossing],
            Topic::Group | Topic::Artificial | Topic::Replace => &[BoxKind::Replacement],
            Topic::LevelDown | Topic::LevelUp => &[BoxKind::Crossing, BoxKind::Replacement],
            _ => &[],
        };
        let mut rows = Vec::new();
        for ((part, node), &kind) in
            self.nodes().into_iter().flat_map(|node| kinds.iter().map(move |kind| (node, kind)))
        {
            for (number, traced) in part.boxes(Some(node), kind) {
                rows.extend(rows_of_box(part, number));
                if self.phase() == Phase::Up || !part.is_guided() {
                    rows.extend(traced.fillers.iter().map(|&task| row_of_task(part, task)));
                }
            }
            if self.phase() == Phase::Down {
                rows.extend(part.guide_tasks(node.interval, kind).iter().map(|placed| Row::Real(placed.task)));
            }
        }
        if let Some((part, interval)) = self.focus().filter(|_| kinds.is_empty()) {
            let view = part.subproblem(interval);
            let own = part
                .run
                .node(interval)
                .filter(|_| self.topic() == Topic::Split)
                .map_or(0..0, |node| node.boxes.clone());
            rows.extend(view.tasks.iter().map(|&task| row_of_task(part, task)));
            rows.extend(view.inherited.iter().flat_map(|share| rows_of_box(part, share.number).take(1)));
            rows.extend(own.flat_map(|number| rows_of_box(part, number)));
        }
        rows.sort_by_key(Row::order);
        rows.dedup();
        rows
    }

    /// Whether the step is about a box that holds capacity.
    pub(super) fn is_box_lit(&self, part: Part, number: usize) -> bool {
        let Some((own, interval)) = self.focus() else { return true };
        let traced = &part.run.boxes[number];
        let owner = traced.shape.owner;
        let mut fillers = traced.fillers.iter().map(|&task| &part.run.tasks[task]);
        own.number == part.number
            && match self.topic() {
                Topic::Cross | Topic::Boxes | Topic::Fill => owner == interval,
                Topic::Group | Topic::Artificial => false,
                Topic::Replace => interval.halves()[1].contains(owner) && fillers.any(|task| task.task.artificial),
                Topic::Total => interval.contains(owner),
                _ => owner == interval || fillers.any(|task| interval.holds(task.task.release)),
            }
    }
}

/// The row of a replacement box and those of its artificial tasks. Other boxes have none.
fn rows_of_box(part: Part, number: usize) -> impl Iterator<Item = Row> + use<> {
    let (name, artificial, part) =
        (part.index.numbers[number].0, part.run.boxes[number].artificial.clone(), part.number);
    let own = (!artificial.is_empty()).then_some(None);
    own.into_iter().chain(artificial.map(Some)).map(move |artificial| Row::Standby { name, part, number, artificial })
}

fn row_of_task(part: Part, task: usize) -> Row {
    match part.run.tasks[task].origin {
        Origin::Real(task) => Row::Real(task),
        Origin::Artificial(number) => {
            Row::Standby { name: part.index.numbers[number].0, part: part.number, number, artificial: Some(task) }
        }
    }
}
