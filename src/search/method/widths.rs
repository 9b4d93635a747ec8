//! The widths of sweeps that follow each other as [`Runs`]. An unfinished sweep yields nothing, so each narrows as far
//! as it must to end within the budget.

use super::context::Context;
use super::runs::Runs;

#[derive(Default)]
pub struct Widths {
    runs: Runs,
    /// The width wanted. The sweep gets less if it would otherwise end late.
    planned: f64,
    width: f64,
    /// The width so far, integrated over the sweep's progress.
    covered: f64,
    progress: f64,
}

impl Widths {
    /// The width with which the next sweep begins. None if it is too late for another.
    pub fn begin_next(&mut self, first: f64, largest: f64, context: &Context) -> Option<usize> {
        let params = &context.params().portfolio;
        let (took, left) = (context.spent - self.runs.began, params.sweeps_due - context.spent);
        let (is_last, grown) = (self.runs.begin_next(context), self.covered * params.run_growth);
        (self.width, self.planned) = match self.covered {
            0.0 => (first, first),
            last if is_last => (last * left / took, grown * params.last_widening),
            _ => (grown, grown),
        };
        self.planned = self.planned.min(largest);
        self.width = self.width.clamp(1.0, self.planned.max(1.0));
        self.covered = 0.0;
        self.progress = 0.0;
        (left > params.shortest_sweep).then_some(self.width as usize)
    }

    /// The width for the rest of a sweep that has come `progress` of its way.
    pub fn adjust(&mut self, progress: f64, context: &Context) -> usize {
        let params = &context.params().portfolio;
        self.covered += self.width * (progress - std::mem::replace(&mut self.progress, progress));
        if progress > params.pacing_from {
            let cost = (context.spent - self.runs.began).max(f64::MIN_POSITIVE) / self.covered;
            let affordable = (params.sweeps_due - context.spent) / (cost * (1.0 - progress).max(0.01));
            self.width = affordable.min(self.planned).max(self.planned.min(2.0));
        }
        self.width as usize
    }
}
