//! Runs of a method that each take a few times as long as the last, until one fills the rest of the budget.
//!
//! A short limit then still sees a finished run, and a long one spends most of its time on the last.

use super::context::Context;

#[derive(Default)]
pub struct Runs {
    /// The share of the budget that was gone when the current run began.
    pub began: f64,
}

impl Runs {
    /// Begins a run, and says whether it should be the last: a further one would not fit.
    pub fn begin_next(&mut self, context: &Context) -> bool {
        let params = &context.params().portfolio;
        let expected = (context.spent - self.began) * params.run_growth;
        self.began = context.spent;
        expected * params.last_run_margin > 1.0 - context.spent
    }
}
