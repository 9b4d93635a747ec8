//! What to draw for a step and a visible range: a bounded number of shapes, however large the instance.

mod bars;
mod capacity;
mod inset;
mod items;
mod rows;
mod shape;
pub mod stacking;
mod tree;
mod windows;

use serde::{Deserialize, Serialize};

pub use self::inset::Inset;
pub use self::shape::{Shape, ShapeRole as Role};
pub use self::stacking::resting_floors;
pub use self::windows::given_up;
use super::events::Topic;
use super::scene::Scene;

/// More midpoints than this would hide the picture.
const MOST_MIDPOINTS: f64 = 16.0;

/// What is in sight.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Viewport {
    pub from: f64,
    pub to: f64,
    pub pixels: f64,
    /// The selected task, which is drawn even where most are not.
    #[serde(default)]
    pub task: Option<usize>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Picture {
    /// Heights are pixels from the top.
    pub tree: Vec<Shape>,
    /// Heights are demands.
    pub capacity: Vec<Shape>,
    pub capacity_title: &'static str,
    /// Heights are pixels from the top.
    pub windows: Vec<Shape>,
    pub windows_title: String,
}

impl Viewport {
    fn shows(&self, (start, end): (i64, i64)) -> bool {
        end as f64 >= self.from && start as f64 <= self.to
    }

    /// The time that one pixel stands for.
    fn grain(&self) -> f64 {
        (self.to - self.from) / self.pixels.clamp(1.0, 1600.0)
    }

    /// The starts of the stretches of `slots` slots that are in sight, on a path of `size` from `origin`.
    fn cells(&self, origin: i64, size: i64, slots: i64) -> impl Iterator<Item = i64> + use<> {
        let cell = |time: f64| ((time as i64).saturating_sub(origin) / slots).clamp(0, size / slots - 1);
        (cell(self.from)..=cell(self.to)).map(move |cell| origin + cell * slots)
    }
}

impl Scene<'_> {
    pub fn picture(&self, viewport: &Viewport) -> Picture {
        let framed = |shapes: Vec<Shape>| [self.backdrop(viewport), shapes, self.midpoints(viewport)].concat();
        let (capacity_title, capacity) = self.draw_capacity(viewport);
        let (windows_title, windows) = self.draw_windows(viewport);
        Picture {
            tree: self.draw_tree(viewport),
            capacity: framed(capacity),
            capacity_title,
            windows: framed(windows),
            windows_title,
        }
    }

    fn backdrop(&self, viewport: &Viewport) -> Vec<Shape> {
        let path = self.trace.path;
        let padding = (path.origin + path.slots, path.origin + path.size);
        let padding = (self.topic() >= Topic::Padding && padding.0 < padding.1 && viewport.to > padding.0 as f64)
            .then_some((Role::Padding, padding));
        let focus =
            self.focus().filter(|_| self.level() > 0).map(|(part, interval)| (Role::Focus, part.span(interval)));
        padding
            .into_iter()
            .chain(focus)
            .map(|(role, span)| Shape::band(format!("{role:?}"), role, span, 0.0, 0.0))
            .collect()
    }

    fn midpoints(&self, viewport: &Viewport) -> Vec<Shape> {
        let (path, slots) = (self.trace.path, self.event.interval.slots());
        let times: Vec<i64> = match self.focus() {
            _ if slots == 1 => Vec::new(),
            Some((part, interval)) => vec![part.midpoint(interval)],
            None if self.topic().is_level() && viewport.to - viewport.from <= MOST_MIDPOINTS * slots as f64 => {
                viewport.cells(path.origin, path.size, slots).map(|start| start + slots / 2).collect()
            }
            None => Vec::new(),
        };
        times
            .into_iter()
            .map(|time| Shape::band(format!("midpoint {time}"), Role::Midpoint, (time, time), 0.0, 0.0))
            .collect()
    }
}
