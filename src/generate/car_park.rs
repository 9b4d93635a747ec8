//! An office car park. Times are minutes from midnight, demands watts, and profits watt-hours.

use super::Dice;
use crate::model::{Instance, Profile, Step, Task};

const HOUR: i64 = 60;
const DAY: i64 = 24 * HOUR;
const CARS_A_DAY: i64 = 80;
const CHARGERS: [i64; 6] = [3_700, 7_400, 7_400, 11_000, 11_000, 22_000];

pub(super) fn instance(dice: &mut Dice, count: i64, slots: Option<i64>) -> Instance {
    let days = slots.map_or((count + CARS_A_DAY - 1) / CARS_A_DAY, |slots| (slots + DAY - 1) / DAY);
    let tasks = (0..count).map(|car| visit(dice, car % days * DAY)).collect();
    let cars = (count / days).max(10);
    let (grid, panels) = (300 * cars, 1_500 * cars);
    let mut steps = vec![Step { start: 0, end: days * DAY, value: grid }];
    for day in 0..days {
        let clearness = dice.between(55, 100);
        // The sun is a parabola from 06:00 to 20:00, read every half hour through passing clouds.
        for half_hour in 0..28 {
            let start = day * DAY + 6 * HOUR + 30 * half_hour;
            let height = 100 * (2 * half_hour + 1) * (55 - 2 * half_hour) / (28 * 28);
            let watts = panels * height * clearness * dice.between(85, 100) / 1_000_000;
            steps.push(Step { start, end: start + 30, value: watts / 100 * 100 });
        }
    }
    Instance::new(Profile::sum_of(steps), tasks)
}

/// Three cars in four stay for the working day. The others come at any time, and briefly.
fn visit(dice: &mut Dice, midnight: i64) -> Task {
    let (arrival, stay) = if dice.between(1, 4) < 4 {
        (dice.around_middle(6 * HOUR, 11 * HOUR), dice.around_middle(5 * HOUR, 11 * HOUR))
    } else {
        (dice.between(8 * HOUR, 18 * HOUR), dice.between(HOUR, 4 * HOUR))
    };
    let demand = dice.one_of(&CHARGERS);
    let length = (dice.between(5_000, 35_000) * HOUR / demand).min(stay);
    let release = midnight + arrival;
    Task { release, deadline: release + stay, length, demand, profit: length * demand / HOUR }
}
