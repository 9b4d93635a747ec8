//! What to draw for a step and a visible range: a bounded number of shapes, however large the instance.

mod bars;
mod capacity;
mod inset;
mod items;
mod look;
mod piles;
mod rows;
mod shape;
mod tree;
mod viewport;
mod windows;

use serde::Serialize;

pub use self::inset::Inset;
pub use self::shape::{Role, Shape};
pub use self::viewport::Viewport;
pub use self::windows::given_up;
use super::events::Topic;
use super::scene::Scene;

/// More midpoints than this would hide the picture.
const MOST_MIDPOINTS: usize = 16;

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
        let slots = self.event.interval.slots();
        let mut times: Vec<i64> = match self.focus() {
            _ if slots == 1 => Vec::new(),
            Some((part, interval)) => vec![part.midpoint(interval)],
            None if self.topic() == Topic::LevelDown && self.level() == 0 => vec![self.trace.path.origin + slots / 2],
            None => {
                let busy = self.nodes().into_iter().filter(|(_, node)| !node.boxes.is_empty());
                busy.map(|(part, node)| part.midpoint(node.interval))
                    .filter(|&time| viewport.shows((time, time)))
                    .collect()
            }
        };
        times.sort_unstable();
        times.dedup();
        if times.len() > MOST_MIDPOINTS {
            return Vec::new();
        }
        times
            .into_iter()
            .map(|time| Shape::band(format!("midpoint {time}"), Role::Midpoint, (time, time), 0.0, 0.0))
            .collect()
    }
}
