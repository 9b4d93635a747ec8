//! Where profit went between the guide and the result.

use serde::{Deserialize, Serialize};

use super::run::Run;
use crate::model::{Instance, Placement, Schedule};
use crate::paper::recursion::preprocessing::SetAside;
use crate::paper::recursion::task_box::{BoxKind, Class};

/// `guide − set_aside − left_constraint − rounding − boxes − grouping + true_profits = result`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ledger {
    /// The guide's profit, with every free task.
    pub guide: i64,
    /// Lemmas 19 and 20: the guide's tasks with small profits, or with demands between ranges.
    pub set_aside: i64,
    /// The right halves of the windows. Negative if a run's own guide is better than the whole one.
    pub left_constraint: i64,
    /// Lemma 19: profits rounded down.
    pub rounding: i64,
    /// Lemma 5.
    pub boxes: i64,
    /// Lemma 7.
    pub grouping: i64,
    /// What the scheduled tasks earn above their rounded profits.
    pub true_profits: i64,
    pub result: i64,
}

impl Ledger {
    /// `runs` are the chosen ones, each with its classes.
    pub(super) fn new(
        instance: &Instance,
        guide: &Schedule,
        free: &[Placement],
        set_aside: &[SetAside],
        runs: &[(&Run, &[Class])],
    ) -> Self {
        let profit = |task: usize| instance.tasks[task].profit;
        let free: i64 = free.iter().map(|placement| profit(placement.task)).sum();
        let mut guided = vec![0; instance.tasks.len()];
        for placement in &guide.placements {
            guided[placement.task] = if instance.tasks[placement.task].is_free() { 0 } else { profit(placement.task) };
        }
        let guide: i64 = guided.iter().sum();
        let set_aside = set_aside.iter().map(|aside| guided[aside.task]).sum();
        let left_constraint = guide - set_aside;
        let mut ledger = Self { guide: guide + free, set_aside, left_constraint, result: free, ..Self::default() };
        for (run, classes) in runs {
            for placement in &run.guide {
                ledger.left_constraint -= profit(placement.task);
                ledger.rounding += profit(placement.task) - classes[placement.class].profit;
            }
            for dropped in run.nodes.iter().flat_map(|node| &node.dropped) {
                let lemma = if dropped.kind == BoxKind::Crossing { &mut ledger.boxes } else { &mut ledger.grouping };
                *lemma += classes[dropped.placement.class].profit;
            }
            ledger.true_profits += run.profit - run.rounded_profit;
            ledger.result += run.profit;
        }
        ledger
    }
}
