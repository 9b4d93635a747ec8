//! What all subproblems of a run share, and above all the times at which a box can start.
//!
//! Slide every task of a solution left until something stops it. It then starts at a release, at a step of the
//! capacity or at another task's end. So a few tasks have few starts even on 2⁵³ slots, and since load rises and
//! capacity falls only at these times, they are also the only ones at which capacity has to be checked.

use std::collections::BTreeMap;

use super::limits::Watch;
use super::ways::{BYTES_PER_WAY, footprint};
use crate::paper::recursion::subproblem::Subproblem;
use crate::paper::recursion::task_box::Class;

/// Up to here every slot is a start if tasks may be grouped, because a box of several cannot always slide.
const SHORT_PATH: i64 = 256;

/// What all subproblems of a run share.
pub struct Rules<'a> {
    pub classes: &'a [Class],
    pub groups: i64,
    /// The times at which a box can start, in order.
    pub starts: Vec<i64>,
    pub prunes: bool,
}

/// The starts in order. None if there are too many for the limits.
pub fn possible_starts(root: &Subproblem, groups: i64, watch: &mut Watch) -> Option<Vec<i64>> {
    let mut classes: Vec<usize> = root.tasks.iter().map(|task| task.item.class).collect();
    classes.sort_unstable();
    let may_group = classes.chunk_by(|a, b| a == b).any(|class| class.len() as i64 > groups);
    if root.interval.slots() <= SHORT_PATH && (may_group || !watch.enumeration.prunes) {
        return Some((0..root.interval.end).collect());
    }
    // With each time, those of the first 64 tasks that every chain of tasks leading there has used up.
    let seeds = root.tasks.iter().map(|task| task.item.release).chain(root.capacity.iter().map(|step| step.start));
    let mut waiting: BTreeMap<i64, u64> = seeds.map(|time| (time, 0)).collect();
    let (mut starts, mut ways) = (Vec::new(), 0_usize);
    while let Some((time, used)) = waiting.pop_first().filter(|&(time, _)| time < root.interval.end) {
        starts.push(time);
        for (index, task) in root.tasks.iter().map(|task| &task.item).enumerate() {
            if (task.release..=task.deadline - task.length).contains(&time) {
                ways += 1;
                let own = 1_u64.unbounded_shl(index as u32);
                if used & own == 0 {
                    *waiting.entry(time + footprint(task, time)).or_insert(u64::MAX) &= used | own;
                }
            }
        }
        if !watch.allows(root.tasks.len(), ways.saturating_mul(BYTES_PER_WAY)) {
            return None;
        }
    }
    Some(starts)
}
