//! Families without a story. Each asks for about twice the room that there is.

use super::Dice;
use crate::model::{Instance, Profile, Step, Task};

/// Windows up to four times as long as their tasks. Profit follows area, loosely.
pub(super) fn with_slack(dice: &mut Dice, count: i64, slots: Option<i64>) -> Instance {
    let slots = slots.unwrap_or(16 + count);
    let longest = (slots / 2).clamp(1, 40);
    let tasks: Vec<Task> = (0..count)
        .map(|_| {
            let (length, demand) = (dice.between(1, longest), dice.between(1, 12));
            let profit = 1 + length * demand * dice.between(50, 150) / 100;
            let slack = dice.between(0, 3 * length);
            let (release, deadline) = window(dice, length + slack, slots);
            Task { release, deadline, length, demand, profit }
        })
        .collect();
    let usual = half_the_mean_load(&tasks, slots).max(10);
    let (mut steps, mut start) = (Vec::new(), 0);
    while start < slots {
        // Long horizons get long steps, to stay within the limit on steps.
        let end = slots.min(start + dice.between(1, longest) + slots / 500_000);
        steps.push(Step { start, end, value: usual * dice.around_middle(50, 150) / 100 });
        start = end;
    }
    Instance::new(Profile::sum_of(steps), tasks)
}

/// Every window is exactly as long as its task. Profit has nothing to do with size.
pub(super) fn rigid(dice: &mut Dice, count: i64, slots: Option<i64>) -> Instance {
    let slots = slots.unwrap_or(16 + count);
    let tasks: Vec<Task> = (0..count)
        .map(|_| {
            let length = dice.between(1, (slots / 2).clamp(1, 30));
            let (release, deadline) = window(dice, length, slots);
            Task { release, deadline, length, demand: dice.between(10, 100), profit: dice.between(1, 100) }
        })
        .collect();
    Instance::new(Profile::constant(0, slots, half_the_mean_load(&tasks, slots).max(100)), tasks)
}

/// Long tasks of three classes on a short horizon, so that many of a class cross each midpoint.
pub(super) fn few_classes(dice: &mut Dice, count: i64, slots: Option<i64>) -> Instance {
    let slots = slots.unwrap_or(i64::from((count as u32 / 4).next_power_of_two()).max(32));
    let longest = (slots / 2).clamp(1, 24);
    let tasks: Vec<Task> = (0..count)
        .map(|_| {
            let (demand, profit) = dice.one_of(&[(1, 2), (1, 2), (2, 5), (4, 12)]);
            let length = dice.between((longest + 3) / 4, longest);
            let slack = dice.between(0, 2 * longest);
            let (release, deadline) = window(dice, length + slack, slots);
            Task { release, deadline, length, demand, profit }
        })
        .collect();
    Instance::new(Profile::constant(0, slots, half_the_mean_load(&tasks, slots).max(4)), tasks)
}

/// A window of `width` slots, or of the whole horizon if that is shorter.
pub(super) fn window(dice: &mut Dice, width: i64, slots: i64) -> (i64, i64) {
    let width = width.min(slots);
    let release = dice.between(0, slots - width);
    (release, release + width)
}

fn half_the_mean_load(tasks: &[Task], slots: i64) -> i64 {
    tasks.iter().map(|task| task.length * task.demand).sum::<i64>() / (2 * slots)
}
