//! The one kind of thing that the page draws. It chooses the look from the role.

use serde::Serialize;

use super::viewport::Viewport;
use crate::model::Step;
use crate::paper::story::place::Place;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum ShapeRole {
    // Intervals of the tree.
    #[default]
    Idle,
    Pending,
    Opened,
    Current,
    Solved,
    // Boxes and tasks.
    Box,
    ReplacementBox,
    UsedBox,
    Task,
    Held,
    Artificial,
    Waiting,
    Guide,
    Dropped,
    LeftOut,
    RoundedUp,
    Window,
    GivenUp,
    // Step functions.
    Load,
    Reserved,
    RealLoad,
    Residual,
    Augmented,
    // As high as the panel.
    Midpoint,
    Padding,
    Focus,
    // Text in the margin and in the picture; a disc and a circle whose radius is the height; lines that rise by it.
    Name,
    Note,
    Dot,
    Ring,
    Link,
    Match,
}

/// Its name in Rust. In the page’s types a table’s columns have roles too.
pub type Role = ShapeRole;

/// A band of constant height on a floor that may step.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Shape {
    /// The same from step to step, so that the page can move a shape instead of replacing it.
    pub key: String,
    pub role: ShapeRole,
    /// Time, height, time, height, …: the floor from each time on.
    pub floor: Vec<f64>,
    pub end: f64,
    pub height: f64,
    /// The upper edge of an area that does not stand on the axis, in the form of `floor`.
    pub roof: Vec<f64>,
    /// For a box, how many tasks it holds, one above the other.
    pub count: usize,
    /// Shorter forms may follow, one a line.
    pub label: String,
    /// The tooltip's lines.
    pub tip: String,
    pub faded: bool,
    /// Chooses the colour.
    pub class: Option<usize>,
    /// The task of the instance, and the box, with which it is selected.
    pub task: Option<usize>,
    pub holder: Option<usize>,
    /// Where a click leads.
    pub place: Option<Place>,
    /// The key of the shape that it grows out of.
    pub origin: Option<String>,
}

impl Shape {
    pub(super) fn band(key: String, role: ShapeRole, (start, end): (i64, i64), floor: f64, height: f64) -> Self {
        Self { key, role, floor: vec![start as f64, floor], end: end as f64, height, ..Self::default() }
    }

    /// What is in sight of a step function, if anything. Steps within one pixel merge into the highest.
    pub(super) fn curve(role: ShapeRole, steps: impl Iterator<Item = Step>, viewport: &Viewport) -> Option<Self> {
        let mut steps: Vec<Step> = steps.filter(|step| viewport.shows((step.start, step.end))).collect();
        steps.sort_by_key(|step| step.start);
        let end = steps.last()?.end as f64;
        let floor = coarsened(steps.iter().map(|step| (step.start, step.value)), viewport);
        Some(Self { key: format!("{role:?}"), role, floor, end, ..Self::default() })
    }
}

/// A floor whose runs of steps narrower than a pixel or two are merged into their highest.
pub fn coarsened(corners: impl Iterator<Item = (i64, i64)>, viewport: &Viewport) -> Vec<f64> {
    let mut floor: Vec<f64> = Vec::new();
    let (mut corners, narrow) =
        (corners.map(|(time, value)| (time as f64, value as f64)).peekable(), 2.0 * viewport.grain());
    while let Some((time, value)) = corners.next() {
        let is_narrow = corners.peek().is_some_and(|&(next, _)| next - time < narrow);
        match &mut floor[..] {
            [.., start, last] if is_narrow && time - *start < narrow => *last = last.max(value),
            [.., last] if *last == value => {}
            _ => floor.extend([time, value]),
        }
    }
    floor
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spike_is_kept_and_does_not_raise_the_wide_step_after_it() {
        let viewport = Viewport { from: 0.0, to: 1000.0, pixels: 100.0, height: 100.0, task: None };
        let corners = [(0, 1), (500, 3), (501, 9), (502, 4), (503, 2)];
        assert_eq!(coarsened(corners.into_iter(), &viewport), [0.0, 1.0, 500.0, 9.0, 503.0, 2.0]);
    }
}
