//! The names of the methods, and what each has earned in a run.

use std::time::Duration;

use super::score::Standing;

/// A method of the search, as it is switched off and reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MethodId {
    Greedy,
    Feasibility,
    Annealing,
    BeamSearch,
    AreaRelaxation,
    KnapsackRelaxation,
    IntervalRelaxation,
    RigidSweep,
    SlackSweep,
    HittingSets,
    BranchAndBound,
    ClauseLearning,
}

impl MethodId {
    pub const ALL: [Self; 12] = [
        Self::Greedy,
        Self::Feasibility,
        Self::Annealing,
        Self::BeamSearch,
        Self::AreaRelaxation,
        Self::KnapsackRelaxation,
        Self::IntervalRelaxation,
        Self::RigidSweep,
        Self::SlackSweep,
        Self::HittingSets,
        Self::BranchAndBound,
        Self::ClauseLearning,
    ];

    /// The name that users see and type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Greedy => "greedy",
            Self::Feasibility => "feasibility",
            Self::Annealing => "annealing",
            Self::BeamSearch => "beam-search",
            Self::AreaRelaxation => "area-relaxation",
            Self::KnapsackRelaxation => "knapsack-relaxation",
            Self::IntervalRelaxation => "interval-relaxation",
            Self::RigidSweep => "rigid-sweep",
            Self::SlackSweep => "slack-sweep",
            Self::HittingSets => "hitting-sets",
            Self::BranchAndBound => "branch-and-bound",
            Self::ClauseLearning => "clause-learning",
        }
    }
}

/// What one method took and gave. Threads are summed, so a gain that two of them found counts twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MethodStats {
    pub time: Duration,
    pub iterations: u64,
    /// How often it improved the best schedule.
    pub better_schedules: u64,
    /// What those schedules added to the profit. Placing a required task may lower it.
    pub profit_gained: i64,
    /// How often it improved the bound.
    pub better_bounds: u64,
    /// What it took off the bound.
    pub bound_lowered: i64,
}

impl MethodStats {
    /// Counts a change in the standing as this method's doing.
    pub fn credit(&mut self, before: Standing, after: Standing) {
        self.add(&Self {
            better_schedules: u64::from(after.score > before.score),
            profit_gained: after.score.profit - before.score.profit,
            better_bounds: u64::from(after.bound < before.bound || after.least_missing > before.least_missing),
            bound_lowered: before.bound - after.bound,
            ..Self::default()
        });
    }

    pub fn add(&mut self, other: &Self) {
        self.time += other.time;
        self.iterations += other.iterations;
        self.better_schedules += other.better_schedules;
        self.profit_gained = self.profit_gained.saturating_add(other.profit_gained);
        self.better_bounds += other.better_bounds;
        self.bound_lowered = self.bound_lowered.saturating_add(other.bound_lowered);
    }
}

/// The statistics of every method.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stats([MethodStats; MethodId::ALL.len()]);

impl Stats {
    /// The methods that ran.
    pub fn methods(&self) -> impl Iterator<Item = (MethodId, MethodStats)> {
        MethodId::ALL.into_iter().zip(self.0).filter(|(_, stats)| stats.iterations > 0)
    }

    pub fn of(&mut self, method: MethodId) -> &mut MethodStats {
        &mut self.0[method as usize]
    }

    pub fn add(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| own.add(other));
    }
}
