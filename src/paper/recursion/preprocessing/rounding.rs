//! Lemma 19 and the last step of Lemma 4: values within a factor 1 + 1/K become one.
//!
//! The paper rounds to powers of 1 + ε. Here the smallest profit, or the largest demand, of each run of close values
//! stands for the run. That loses no more, stays in integers, and leaves a value alone when no other is near.

use std::collections::BTreeMap;

use crate::model::{Instance, Ratio};
use crate::paper::recursion::task_box::Class;

/// Lemma 19: each profit's rounded value. Profits below w* / (nK) are missing: together they are at most OPT / K.
pub fn round_profits(mut profits: Vec<i64>, groups: i64) -> BTreeMap<i64, i64> {
    let (largest, count) = (profits.iter().copied().max().unwrap_or(0), profits.len() as i128);
    profits.retain(|&profit| (count * i128::from(groups)).saturating_mul(profit.into()) >= largest.into());
    close_runs(profits, groups).iter().flat_map(|run| run.iter().map(|&profit| (profit, run[0]))).collect()
}

/// The distinct values in rising order, cut into runs whose last is at most 1 + 1/K times their first.
fn close_runs(mut values: Vec<i64>, groups: i64) -> Vec<Vec<i64>> {
    values.sort_unstable();
    values.dedup();
    let mut runs: Vec<Vec<i64>> = Vec::new();
    for value in values {
        match runs.last_mut() {
            Some(run) if value - run[0] <= run[0] / groups => run.push(value),
            _ => runs.push(vec![value]),
        }
    }
    runs
}

/// The tasks of one demand range, in classes T_{w,d}.
#[derive(Debug)]
pub struct Rounded {
    /// By rising demand, then profit.
    pub classes: Vec<Class>,
    /// Each task's position in the instance, and its class.
    pub tasks: Vec<(usize, usize)>,
    /// The largest factor by which a demand grew.
    pub growth: Ratio,
}

impl Rounded {
    pub fn new(instance: &Instance, range: &[usize], profits: &BTreeMap<i64, i64>, groups: i64) -> Self {
        let runs = close_runs(range.iter().map(|&task| instance.tasks[task].demand).collect(), groups);
        let largest = |run: &[i64]| run[run.len() - 1];
        let growth = runs.iter().map(|run| Ratio::new(largest(run), run[0])).max().unwrap_or(Ratio::ONE);
        let class_of = |&task: &usize| {
            let task = &instance.tasks[task];
            let run = &runs[runs.partition_point(|run| largest(run) < task.demand)];
            Class { demand: largest(run), profit: profits[&task.profit] }
        };
        let own: Vec<Class> = range.iter().map(class_of).collect();
        let mut classes = own.clone();
        classes.sort_unstable();
        classes.dedup();
        let numbers = own.iter().map(|own| classes.partition_point(|class| class < own));
        Self { tasks: range.iter().copied().zip(numbers).collect(), classes, growth }
    }

    /// A capacity grown as much as any demand: whatever fitted before rounding still fits.
    pub fn augmented(&self, capacity: i64) -> i64 {
        (i128::from(capacity) * i128::from(self.growth.numerator) / i128::from(self.growth.denominator)) as i64
    }

    pub fn largest_class(&self) -> usize {
        let mut sizes = vec![0; self.classes.len()];
        self.tasks.iter().for_each(|&(_, class)| sizes[class] += 1);
        sizes.into_iter().max().unwrap_or(0)
    }
}
