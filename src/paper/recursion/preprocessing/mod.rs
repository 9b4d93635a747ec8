//! Lemma 4: from any instance to a few with few classes of equal demand and profit.
//!
//! Tasks that need no decision are set aside first. Then profits are rounded (Lemma 19), demands of very different
//! sizes are parted (Lemma 20), and within each part demands are rounded up and the capacity grows with them.

mod alone;
mod ranges;
mod rounding;

use std::collections::BTreeMap;

pub(super) use ranges::Partition;
pub(super) use rounding::Rounded;
use serde::{Deserialize, Serialize};

use super::guarantee::{Accuracy, AccuracyError, Losses};
use super::path::{Orientation, Path};
use crate::model::{Instance, Placement, Ratio, Task};

/// A task, by its position in the instance, that the recursion never sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SetAside {
    pub task: usize,
    pub reason: Aside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Aside {
    /// Even alone, it breaks its window or the capacity.
    NeverFits,
    NoProfit,
    /// Lemma 19: its profit is below w* / (nK).
    SmallProfit,
    /// Lemma 20: its demand lies between two ranges.
    BetweenRanges,
}

/// An instance on its path, with the lemmas' ε chosen and profits rounded.
#[derive(Debug)]
pub struct Prepared<'a> {
    pub(super) instance: &'a Instance,
    pub(super) accuracy: Accuracy,
    pub(super) path: Path,
    /// K, the inverse of the lemmas' ε.
    pub(super) groups: i64,
    /// Tasks that take no capacity. They are scheduled whatever is guessed.
    pub(super) free: Vec<Placement>,
    pub(super) set_aside: Vec<SetAside>,
    /// The tasks that fit, take capacity and earn something, in order. Unlike `tasks`, they do not depend on K.
    candidates: Vec<usize>,
    /// The candidates that Lemma 19 keeps.
    tasks: Vec<usize>,
    rounded_profits: BTreeMap<i64, i64>,
}

impl<'a> Prepared<'a> {
    pub fn new(instance: &'a Instance, accuracy: Accuracy) -> Result<Self, AccuracyError> {
        let accuracy = accuracy.validate()?;
        let (mut tasks, mut free, mut set_aside) = (Vec::new(), Vec::new(), Vec::new());
        for (task, (details, fits)) in instance.tasks.iter().zip(alone::fit_alone(instance)).enumerate() {
            match (fits, details.is_free(), details.profit) {
                (false, ..) => set_aside.push(SetAside { task, reason: Aside::NeverFits }),
                (true, true, _) => free.push(Placement { task, start: details.release }),
                (true, false, 0) => set_aside.push(SetAside { task, reason: Aside::NoProfit }),
                (true, false, _) => tasks.push(task),
            }
        }
        let span = instance.capacity.span().unwrap_or((0, 1));
        let path = Path::new(span, tasks.iter().map(|&task| instance.tasks[task]));
        let groups = accuracy.groups(&path);

        let candidates = tasks.clone();
        let profits = tasks.iter().map(|&task| instance.tasks[task].profit);
        let rounded_profits = rounding::round_profits(profits.collect(), groups);
        let small = tasks.extract_if(.., |task| !rounded_profits.contains_key(&instance.tasks[*task].profit));
        set_aside.extend(small.map(|task| SetAside { task, reason: Aside::SmallProfit }));
        Ok(Self { instance, accuracy, path, groups, free, set_aside, candidates, tasks, rounded_profits })
    }

    pub fn orientations(&self) -> &'static [Orientation] {
        self.path.orientations()
    }

    /// The instance whose schedules are the left-constrained ones. Tasks keep their positions; those that need
    /// no decision get an empty window.
    pub fn left_constrained(&self, orientation: Orientation) -> Instance {
        let absent = Task { release: 0, deadline: 0, length: 1, demand: 1, profit: 0 };
        let mut tasks = vec![absent; self.instance.tasks.len()];
        for &task in &self.candidates {
            tasks[task] = self.path.left_constrained(orientation, &self.instance.tasks[task]);
        }
        Instance::new(self.instance.capacity.clone(), tasks)
    }

    /// Whether `placement` is one of a task that needs a decision.
    pub fn concerns(&self, placement: Placement) -> bool {
        self.candidates.binary_search(&placement.task).is_ok()
    }

    /// Whether a placement that [`Self::concerns`] the recursion is left-constrained.
    pub fn is_left_constrained(&self, orientation: Orientation, placement: Placement) -> bool {
        let task = self.path.left_constrained(orientation, &self.instance.tasks[placement.task]);
        (task.release..=task.latest_start()).contains(&placement.start)
    }

    /// The load ÷ capacity that no result may exceed.
    pub fn allowed_augmentation(&self) -> Ratio {
        self.accuracy.augmentation()
    }

    /// The largest OPT ÷ profit once all guesses are tried.
    pub fn guarantee(&self) -> Option<Ratio> {
        let partitions = self.partitions();
        let mut ranges = partitions.iter().flat_map(|partition| &partition.ranges);
        let losses = Losses {
            small_profits: self.set_aside.iter().any(|task| task.reason == Aside::SmallProfit),
            rounded_profits: self.rounded_profits.iter().any(|(profit, rounded)| profit != rounded),
            demand_ranges: partitions.len() > 1,
            grouping: ranges.any(|range| self.round(range).largest_class() as i64 > self.groups),
        };
        self.accuracy.guarantee(&self.path, losses)
    }

    /// Lemma 20: each way to part the tasks into demand ranges.
    pub(super) fn partitions(&self) -> Vec<Partition> {
        ranges::partitions(self.instance, &self.tasks, self.groups)
    }

    /// The classes of the tasks of one demand range.
    pub(super) fn round(&self, range: &[usize]) -> Rounded {
        Rounded::new(self.instance, range, &self.rounded_profits, self.groups)
    }
}
