//! A bound that remembers that tasks are whole.
//!
//! In a span of time whose cells all collect something, the scheduled tasks' charges sum to at most
//! what it collects. That is a knapsack, and solving it exactly can only beat the dual bound's own bound.
//! It closes instances that are overloaded by just a few tasks.

use super::bound::DualBound;
use crate::model::Instance;
use crate::search::profile::kernels::knapsack_row;

/// The table has a row a task and a column for each unit of profit lost.
const LARGEST_TABLE: i64 = 4_000_000;

/// A bound from an evaluated dual bound, given that some schedule earns `reached`. None if the table is too large.
pub fn whole_task_bound(instance: &Instance, dual: &DualBound, reached: i64) -> Option<i64> {
    let total: i64 = instance.tasks.iter().map(|task| task.profit).sum();
    let most_lost = total - reached;
    most_lost.checked_mul(instance.tasks.len() as i64).filter(|&size| size <= LARGEST_TABLE)?;
    let (mut from, mut lost) = (0, 0);
    for collected in dual.collected.chunk_by(|&a, &b| (a > 0) == (b > 0)) {
        let (spans, to) = (&dual.grid.spans, from + collected.len() as u32);
        let begun = spans.partition_point(|span| span.start < from)..spans.partition_point(|span| span.start < to);
        let inside = begun.filter(|&task| spans[task].end <= to);
        let charge = |task: usize| dual.scaled(instance.tasks[task].profit) - dual.surpluses[task];
        let charged = inside.clone().try_fold(0_i128, |sum, task| sum.checked_add(charge(task)))?;
        let excess = charged - collected.iter().sum::<i128>();
        if excess > 0 {
            // The most charge that can be shed for each loss of profit.
            let mut shed = vec![0; most_lost as usize + 1];
            let mut next = shed.clone();
            for task in inside.filter(|&task| instance.tasks[task].profit <= most_lost) {
                knapsack_row(&shed, &mut next, instance.tasks[task].profit as usize, charge(task));
                std::mem::swap(&mut shed, &mut next);
            }
            lost += shed.partition_point(|&charge| charge < excess) as i64;
        }
        from = to;
    }
    Some(total - lost)
}
