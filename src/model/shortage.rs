//! Why the required tasks do not all run.

/// What stands between a schedule and one that runs all that is required.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shortage {
    /// Required tasks that cannot run even alone. Those of a bag are listed if none of the bag can.
    pub unfit: Vec<usize>,
    /// Tasks that each fit alone, but not together.
    pub clash: Option<Clash>,
    /// With this much more capacity at every moment, a schedule was found for all that is required,
    /// apart from tasks that no capacity helps. None if there are only such tasks, or none was looked for.
    pub enough: Option<i64>,
    /// It is proven that less than this would not do.
    pub least: i64,
}

impl Shortage {
    /// Whether this proves that the required tasks cannot all run.
    pub fn is_proof(&self) -> bool {
        !self.unfit.is_empty() || self.clash.is_some() || self.least > 0
    }
}

/// Required tasks and bags of which it is proven that they cannot all run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clash {
    /// One task of each, the one that needs most first.
    pub tasks: Vec<usize>,
    pub start: i64,
    pub end: i64,
    /// The area, demand × time, that they take of `[start, end)` however they are placed.
    pub need: i128,
    /// The area under the capacity there. If it covers the need, the tasks' shapes are what does not fit.
    pub supply: i128,
}
