//! How a task's cost depends on its start.
//!
//! The cost is piecewise linear in the start. Its slope changes only where the task's start or end meets a step of
//! the price, so the cheapest and the dearest start are among those *kinks* and the ends of the range.

use crate::model::{Price, Step, Task};

/// The steps of `price` that meet `[start, end)`, cut to it.
pub fn steps_within(price: &Price, start: i64, end: i64) -> impl Iterator<Item = Step> + '_ {
    let later = &price.steps()[price.steps().partition_point(|step| step.end <= start)..];
    let cut = move |step: &Step| Step { start: step.start.max(start), end: step.end.min(end), value: step.value };
    later.iter().take_while(move |step| step.start < end).map(cut)
}

/// `first`, `last` and the kinks between them, in no order and some twice.
pub fn kinks(price: &Price, task: &Task, first: i64, last: i64) -> impl Iterator<Item = i64> {
    let meeting = move |offset: i64| {
        let mut reached = first + offset;
        steps_within(price, first + offset, last + offset).flat_map(move |step| {
            let after_gap = (std::mem::replace(&mut reached, step.end) < step.start).then_some(step.start - offset);
            after_gap.into_iter().chain([step.end - offset])
        })
    };
    [first, last].into_iter().chain(meeting(0)).chain(meeting(task.length))
}

/// The cost and the start at each of the [`kinks`].
pub fn costs(price: &Price, task: &Task, first: i64, last: i64) -> impl Iterator<Item = (i64, i64)> {
    kinks(price, task, first, last).map(|start| (price.cost(start, start + task.length, task.demand), start))
}

/// The least and the greatest cost of `task` in its window.
pub fn cost_range(price: Option<&Price>, task: &Task) -> (i64, i64) {
    let Some(price) = price else { return (0, 0) };
    let widen = |(least, most): (i64, i64), (cost, _): (i64, i64)| (least.min(cost), most.max(cost));
    costs(price, task, task.release, task.latest_start()).fold((i64::MAX, i64::MIN), widen)
}
