//! The interval tree as an icicle: a row for each level, the rows near the current one at full height.

use super::shape::{Role, Shape};
use super::viewport::Viewport;
use crate::paper::recursion::trace::{BoxKind, Interval};
use crate::paper::story::events::{Phase, Topic};
use crate::paper::story::part::{Part, places};
use crate::paper::story::scene::Scene;
use crate::paper::story::words::count;

const ROW: f64 = 16.0;
/// A tree with more levels has only three at full height.
const MOST_FULL_ROWS: u32 = 7;
/// Narrower intervals are not told apart, in pixels.
const NARROWEST_CELL: f64 = 10.0;

impl Scene<'_> {
    pub(in crate::paper::story) fn tree_height(&self) -> f64 {
        (0..=self.trace.path.root().height()).map(|level| self.row_height(level)).sum()
    }

    fn row_height(&self, level: u32) -> f64 {
        let levels = self.trace.path.root().height() + 1;
        if levels <= MOST_FULL_ROWS || level.abs_diff(self.level().clamp(1, levels - 2)) <= 1 {
            return ROW;
        }
        (ROW * 3.0 / f64::from(levels - 3)).floor().max(2.0)
    }

    pub(super) fn draw_tree(&self, viewport: &Viewport) -> Vec<Shape> {
        let (path, mut shapes, mut top) = (self.trace.path, Vec::new(), 0.0);
        for level in 0..=path.root().height() {
            let (slots, row) = (path.size >> level, self.row_height(level));
            let height = (row - if row > 4.0 { 2.0 } else { 1.0 }) / self.trace.ranges.len().max(1) as f64;
            if row == ROW {
                shapes.push(Shape {
                    label: format!("level {level}\n{level}"),
                    ..Shape::band(format!("level {level}"), Role::Name, (0, 0), top, row)
                });
            }
            let is_coarse = (slots as f64) < NARROWEST_CELL * viewport.grain();
            if is_coarse || self.trace.ranges.is_empty() {
                let whole = (path.origin, path.origin + path.size);
                let role = match self.phase() {
                    Phase::Up | Phase::End if level > self.level() => Role::Solved,
                    Phase::Down | Phase::Up if level < self.level() => Role::Opened,
                    _ => Role::Pending,
                };
                shapes.push(Shape::band(format!("row {level}"), role, whole, top, row - 1.0));
            }
            for part in self.parts() {
                let top = top + height * part.number as f64;
                if !is_coarse {
                    shapes.extend(viewport.cells(path.origin, path.size, slots).map(|start| {
                        let (start, end) = path.to_tree(part.run.orientation, start, start + slots);
                        self.cell(part, Interval { start, end }, top, height)
                    }));
                } else if level == self.level() {
                    let mut nodes: Vec<Interval> = part.run.nodes.iter().map(|node| node.interval).collect();
                    nodes.retain(|&interval| interval.slots() == slots && viewport.shows(part.span(interval)));
                    nodes.dedup_by_key(|interval| (interval.start as f64 / viewport.grain() / NARROWEST_CELL) as i64);
                    shapes.extend(nodes.into_iter().map(|interval| self.cell(part, interval, top, height)));
                }
            }
            top += row;
        }
        shapes
    }

    fn cell(&self, part: Part, interval: Interval, top: f64, height: f64) -> Shape {
        let node = part.run.node(interval);
        let (boxes, artificial) =
            (part.boxes(node, BoxKind::Crossing).len(), places(&part.boxes(node, BoxKind::Replacement)));
        let is_idle = part.run.nodes_within(interval).is_empty();
        let (opened, solved) =
            if interval.is_leaf() { (Topic::Match, Topic::Match) } else { (Topic::Boxes, Topic::Total) };
        let (is_opened, is_solved) =
            (self.has_reached(opened, part, interval), self.has_reached(solved, part, interval));
        let is_current = match self.focus() {
            Some((own, focus)) => (own.number, focus) == (part.number, interval),
            None => {
                let has_work = interval.is_leaf() || self.level() == 0 || boxes + artificial > 0;
                self.phase() > Phase::SetUp && self.event.interval.slots() == interval.slots() && !is_idle && has_work
            }
        };
        let role = match () {
            () if is_current => Role::Current,
            () if is_opened && is_idle => Role::Idle,
            () if is_solved => Role::Solved,
            () if is_opened => Role::Opened,
            () => Role::Pending,
        };
        let (during, profit) = (self.interval(part, interval), self.profit(part.profit(interval)));
        let rounded = if part.has_rounded_profits() { ", rounded down" } else { "" };
        let guess = match (boxes, artificial) {
            (0, 0) => String::new(),
            (_, 0) => count(boxes, "box"),
            (0, _) => format!("{artificial} artificial"),
            _ => format!("{}, {artificial} artificial", count(boxes, "box")),
        };
        let label = match () {
            () if is_solved && part.profit(interval) > 0 => format!("earns {profit}{rounded}\n{profit}"),
            () if is_opened && !guess.is_empty() => format!("{during}: {guess}\n{guess}\n{}", boxes + artificial),
            () if interval.is_leaf() || role == Role::Idle => String::new(),
            () => during.clone(),
        };
        let summary = match () {
            () if is_idle => "Nothing to do here".to_owned(),
            () if guess.is_empty() => format!("Earns {profit}{rounded}"),
            () => format!("Guesses {guess}\nEarns {profit}{rounded}"),
        };
        let key = format!("{} {} {}", part.number, interval.start, interval.end);
        Shape {
            label,
            tip: format!("Level {}: {during}\n{summary}", self.level_of(interval)),
            place: Some(self.place_of(part.number, interval)),
            ..Shape::band(key, role, part.span(interval), top, height)
        }
    }
}
