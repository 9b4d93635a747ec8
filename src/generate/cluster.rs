//! A batch queue. Times are seconds, demands processors, and profits processor-minutes times a priority.

use super::Dice;
use super::random::window;
use crate::model::{Instance, Profile, Step, Task};

const PROCESSORS: i64 = 128;
const HOUR: i64 = 3_600;
const WEEK: i64 = 7 * 24 * HOUR;

pub(super) fn instance(dice: &mut Dice, count: i64, slots: Option<i64>) -> Instance {
    let slots = slots.unwrap_or(6 * HOUR + 300 * count);
    let tasks = (0..count)
        .map(|_| {
            // Run times spread evenly over the powers of two, from a minute to over eight hours.
            let shortest = 60 << dice.between(0, 8);
            let length = dice.between(shortest, 2 * shortest).min(slots);
            let demand = dice.one_of(&[1, 1, 2, 4, 4, 8, 8, 16, 16, 32, 64]);
            let (priority, patience) = dice.one_of(&[(1, 8 * HOUR), (1, 8 * HOUR), (2, 3 * HOUR), (4, HOUR / 2)]);
            let slack = dice.between(0, patience + length);
            let (release, deadline) = window(dice, length + slack, slots);
            Task { release, deadline, length, demand, profit: priority * (1 + length * demand / 60) }
        })
        .collect();
    // Half of the machine is down for four hours a week.
    let maintenance = (0..).map(|week| week * WEEK + 8 * HOUR).take_while(|&start| start < slots).map(|start| Step {
        start,
        end: slots.min(start + 4 * HOUR),
        value: -PROCESSORS / 2,
    });
    let machine = Step { start: 0, end: slots, value: PROCESSORS };
    Instance::new(Profile::sum_of(maintenance.chain([machine])), tasks)
}
