//! The small figure beside a sentence. Its shapes run from 0 to 1 across, and in pixels down.

use serde::Serialize;

use crate::paper::story::picture::shape::{Role, Shape};

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Inset {
    pub title: String,
    pub height: f64,
    pub shapes: Vec<Shape>,
}

impl Inset {
    pub(super) fn new(title: impl Into<String>, height: f64) -> Self {
        Self { title: title.into(), height, shapes: Vec::new() }
    }

    pub(super) fn add(&mut self, role: Role, [start, end]: [f64; 2], [top, height]: [f64; 2]) -> &mut Shape {
        let last = self.shapes.len();
        let key = format!("{} {last}", self.title);
        self.shapes.push(Shape { key, role, floor: vec![start, top], end, height, ..Shape::default() });
        &mut self.shapes[last]
    }

    /// Named bars, one above the other, each with its role, value and label.
    pub(super) fn bars(title: &str, bars: Vec<(String, Role, i64, String)>) -> Self {
        let most = bars.iter().map(|&(_, _, value, _)| value).max().unwrap_or(0).max(1) as f64;
        let mut inset = Self::new(title, 20.0 * bars.len() as f64);
        for (row, (name, role, value, label)) in bars.into_iter().enumerate() {
            let place = [20.0 * row as f64, 17.0];
            inset.add(Role::Note, [0.0, 0.27], place).label = name;
            inset.add(role, [0.27, 0.27 + 0.73 * value as f64 / most], place).label = label;
        }
        inset
    }
}
