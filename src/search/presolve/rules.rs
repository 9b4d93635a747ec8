//! The reductions that hold for some features only, and for which.

use crate::model::Features;

#[derive(Clone, Copy)]
pub enum Rule {
    /// A task that is not required goes if it earns nothing at any start.
    DropUnprofitable,
    /// Tasks that share neither time nor a bag are solved apart.
    SplitComponents,
    /// Demands are divided by their greatest common divisor, and the capacity is rounded down.
    DivideDemands,
    /// Times are divided by their greatest common divisor.
    DivideTimes,
    /// That divisor ignores deadlines, which round down. Some optimum starts each task at a release, a change of
    /// capacity or another task's end, unless a price draws tasks towards their deadlines.
    RoundDeadlines,
    /// Without slack, the load can only pass the capacity where a task begins or the capacity changes. The time
    /// between those moments shrinks to one slot, which would change what a task pays.
    KeepOnlyMoments,
}

impl Rule {
    /// Whether the rule keeps the optimum of tasks that use these features.
    pub fn holds_for(self, used: Features) -> bool {
        let handled = match self {
            Self::DropUnprofitable | Self::SplitComponents | Self::DivideDemands | Self::DivideTimes => {
                Features { price: true, required: true, bags: true }
            }
            Self::RoundDeadlines | Self::KeepOnlyMoments => Features { required: true, bags: true, ..Features::NONE },
        };
        handled.covers(used)
    }
}
