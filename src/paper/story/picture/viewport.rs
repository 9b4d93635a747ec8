//! What is in sight.

use serde::Deserialize;

#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Viewport {
    pub from: f64,
    pub to: f64,
    pub pixels: f64,
    /// The height of the windows panel, in pixels.
    pub height: f64,
    /// The selected task, which is drawn even where most are not.
    #[serde(default)]
    pub task: Option<usize>,
}

impl Viewport {
    pub(super) fn shows(&self, (start, end): (i64, i64)) -> bool {
        end as f64 >= self.from && start as f64 <= self.to
    }

    /// The time that one pixel stands for.
    pub(super) fn grain(&self) -> f64 {
        (self.to - self.from) / self.pixels.clamp(1.0, 1600.0)
    }

    /// The starts of the intervals of `slots` slots that are in sight, on a path of `size` from `origin`.
    pub(super) fn cells(&self, origin: i64, size: i64, slots: i64) -> impl Iterator<Item = i64> + use<> {
        let cell = |time: f64| ((time as i64).saturating_sub(origin) / slots).clamp(0, size / slots - 1);
        (cell(self.from)..=cell(self.to)).map(move |cell| origin + cell * slots)
    }
}
