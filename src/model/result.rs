//! Checked results, as every front shows them.

use super::{Instance, LeftOut, Missing, Placement, Schedule, Shortage, Status, check};

/// The best schedule that was found within the capacity, and what is known about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SolveResult {
    pub status: Status,
    /// In order of start.
    pub schedule: Schedule,
    /// Net of the cost.
    pub profit: i64,
    /// What the schedule pays. 0 without a price.
    pub cost: i64,
    /// No schedule that runs all that is required earns more. None while something required is missing.
    pub bound: Option<i64>,
    /// None without a price.
    pub baseline: Option<Baseline>,
    /// In the instance's order.
    pub left_out: Vec<LeftOut>,
    pub missing: Vec<Missing>,
    /// Why something is missing, if anything is.
    pub shortage: Option<Shortage>,
}

/// How much must be added to the capacity for every task to run, one a bag.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SizeResult {
    /// With this much more at every moment, the schedule fits.
    pub added: i64,
    /// With less than this, no schedule does.
    pub bound: i64,
    /// In order of start.
    pub schedule: Schedule,
    /// The tasks whose window is too short.
    pub left_out: Vec<LeftOut>,
}

impl SizeResult {
    pub fn status(&self) -> Status {
        Status::of(self.added, Some(self.bound), true)
    }
}

/// What a saving is measured against: the same tasks, each started as early as its window and the prices allow.
///
/// That is what happens when nobody plans, so the capacity plays no part in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Baseline {
    pub cost: i64,
    /// Whether it happens to stay within the capacity.
    pub fits: bool,
}

impl Baseline {
    /// The baseline of a checked schedule. None without a price.
    pub fn of(instance: &Instance, schedule: &Schedule) -> Option<Self> {
        instance.price.as_ref()?;
        let earliest = |&Placement { task, start }: &Placement| Placement {
            task,
            start: instance.priced_windows(task).next().map_or(start, |window| window.release),
        };
        let unplanned: Schedule = schedule.placements.iter().map(earliest).collect();
        Some(Self { cost: unplanned.cost(instance), fits: check(instance, &unplanned).is_ok() })
    }
}
