//! Lemma 20: tasks whose demands differ by a factor nK hardly compete, so they are solved apart and united.
//!
//! A demand's *magnitude* is how often nK goes into it, the smallest demand being 1. Deleting every K-th magnitude
//! leaves ranges so far apart that all tasks of lower ranges together demand 1/K of one task of a higher range.
//! One of the K offsets deletes at most 1/K of the optimum.

use std::collections::BTreeMap;

use crate::model::Instance;

/// The tasks, parted by one offset.
#[derive(Debug, PartialEq, Eq)]
pub struct Partition {
    /// The paper's r. None if the demands are close enough to stay together.
    pub offset: Option<u32>,
    /// The paper's groups G_j that hold a task, by rising demand.
    pub ranges: Vec<Vec<usize>>,
    pub deleted: Vec<usize>,
}

/// The partition for each offset; or only one, if the demands already span less than Lemma 4's (nK)^K.
pub fn partitions(instance: &Instance, tasks: &[usize], groups: i64) -> Vec<Partition> {
    let demands = || tasks.iter().map(|&task| instance.tasks[task].demand);
    let smallest = demands().min().unwrap_or(1);
    let base = groups.saturating_mul(tasks.len().max(1) as i64);
    let magnitudes: Vec<u32> = demands().map(|demand| (demand / smallest).ilog(base)).collect();
    if magnitudes.iter().all(|&magnitude| i64::from(magnitude) < groups) {
        let ranges = if tasks.is_empty() { Vec::new() } else { vec![tasks.to_vec()] };
        return vec![Partition { offset: None, ranges, deleted: Vec::new() }];
    }
    let period = groups as u32;
    let partition = |offset: u32| {
        let (mut ranges, mut deleted) = (BTreeMap::<u32, Vec<usize>>::new(), Vec::new());
        for (&task, &magnitude) in tasks.iter().zip(&magnitudes) {
            if magnitude % period == offset {
                deleted.push(task);
            } else {
                ranges.entry((magnitude + period - offset) / period).or_default().push(task);
            }
        }
        Partition { offset: Some(offset), ranges: ranges.into_values().collect(), deleted }
    };
    (0..period).map(partition).collect()
}
