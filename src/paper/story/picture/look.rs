//! Where the view goes at a step, so that what the step is about is never a sliver.

use crate::paper::recursion::trace::{BoxKind, Interval};
use crate::paper::story::events::Topic;
use crate::paper::story::part::{Part, places};
use crate::paper::story::scene::Scene;

/// A path of no more slots is always shown whole.
const SHORT_PATH: i64 = 64;
/// A level with more intervals than this on the path is not shown whole.
const MOST_INTERVALS: i64 = 24;
/// How many intervals are then shown on either side of the busiest.
const NEIGHBOURS: i64 = 3;
/// One subproblem is zoomed to if this many like it would fit on the path, and so are boxes within their interval.
const SLIVER: i64 = 6;
/// In slots.
const LEAST_MARGIN: i64 = 8;

impl<'a> Scene<'a> {
    /// The span of time to show, if the whole horizon will not do.
    pub(in crate::paper::story) fn look(&self) -> Option<(i64, i64)> {
        let path = self.trace.path;
        if self.topic() == Topic::Padding || (path.doubled && self.topic() == Topic::Halves) {
            return Some((path.origin, path.origin + path.size)).filter(|_| path.size > path.slots);
        }
        if let Some((part, interval)) = self.busiest() {
            let ((start, end), margin) = (part.span(interval), NEIGHBOURS * interval.slots());
            let from = (start - margin).min(path.origin + path.slots - 2 * margin - interval.slots()).max(path.origin);
            return Some((from, from + end - start + 2 * margin));
        }
        let (part, interval) = self.focus()?;
        let is_sliver = |(start, end): (i64, i64), of: i64| path.slots > SHORT_PATH && end - start < of / SLIVER;
        let boxes = self.span_of_boxes(part, interval).filter(|&span| is_sliver(span, interval.slots()));
        let (start, end) = boxes.unwrap_or(part.span(interval));
        let margin = ((end - start) / 2).max(LEAST_MARGIN);
        let is_in_padding = start >= path.origin + path.slots;
        (is_sliver((start, end), path.slots) || is_in_padding).then_some((start - margin, end + margin))
    }

    /// On a level with too many intervals to show, the one whose boxes hold most across its midpoint.
    pub(in crate::paper::story) fn busiest(&self) -> Option<(Part<'a>, Interval)> {
        let (path, interval) = (self.trace.path, self.event.interval);
        let is_fine = path.slots > SHORT_PATH && interval.slots() < path.slots / MOST_INTERVALS;
        if !self.topic().is_level() || interval.is_leaf() || !is_fine {
            return None;
        }
        let nodes = self.nodes().into_iter().filter(|(_, node)| !node.boxes.is_empty());
        let (part, node) = nodes.max_by_key(|&(part, node)| {
            [BoxKind::Crossing, BoxKind::Replacement].map(|kind| places(&part.boxes(Some(node), kind)))
        })?;
        Some((part, node.interval))
    }

    /// What the boxes across the midpoint cover, at a step that is about them.
    fn span_of_boxes(&self, part: Part, interval: Interval) -> Option<(i64, i64)> {
        if !matches!(self.topic(), Topic::Cross | Topic::Boxes | Topic::Fill) {
            return None;
        }
        let boxes = part.boxes(part.run.node(interval), BoxKind::Crossing);
        let start = boxes.iter().map(|(_, traced)| traced.shape.start).min()?;
        let end = boxes.iter().map(|(_, traced)| traced.shape.end).max()?;
        Some(part.to_user(start, end))
    }
}
