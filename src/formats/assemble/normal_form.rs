//! One instance has one form in integers, however it was written.
//!
//! No decimal place is kept that no value needs. Clock times and dates are counted from the earliest,
//! in the longest tick up to an hour (or else a day) that divides them all. That loses no profit: in a
//! schedule pushed to the left, each start is a release or a step of the capacity plus some lengths.

use num_integer::Integer;

use crate::formats::values::{DAY, power_of_ten};
use crate::formats::{TimeKind, Units};
use crate::model::{Instance, Profile, Step};

pub fn normalise(instance: &mut Instance, prices: &mut [Step], units: &mut Units) {
    let Instance { tasks, capacity, .. } = instance;
    let steps = capacity.steps();
    let loads = divisor(&mut tasks.iter().map(|task| task.demand).chain(steps.iter().map(|step| step.value)));
    let load = drop_places(&mut units.demand.decimals, loads);
    let profit = drop_places(&mut units.profit.decimals, divisor(&mut tasks.iter().map(|task| task.profit)));

    let edges = steps.iter().chain(&*prices).flat_map(|step| [step.start, step.end]);
    let times = tasks.iter().flat_map(|task| [task.release, task.deadline]).chain(edges);
    let is_number = units.time.kind == TimeKind::Number;
    let origin = if is_number { 0 } else { times.clone().min().unwrap_or(0) };
    let common = divisor(&mut times.map(|time| time - origin).chain(tasks.iter().map(|task| task.length)));
    let second = power_of_ten(units.time.decimals) as i64;
    let dropped = drop_places(&mut units.time.decimals, common.gcd(&origin));
    let tick = match () {
        () if is_number => dropped,
        () if common % (DAY * second) == 0 && origin % (DAY * second) == 0 => DAY * second,
        () => common.gcd(&(3600 * second)),
    };
    (units.time.origin, units.time.tick) = (origin / dropped, tick / dropped);
    let time = |time: i64| Integer::div_ceil(&(time - origin), &tick);
    units.time.offsets.iter_mut().for_each(|offset| offset.from = time(offset.from));

    let step = |step: &Step| Step { start: time(step.start), end: time(step.end), value: step.value / load };
    *capacity = Profile::sum_of(steps.iter().map(step));
    for step in prices {
        (step.start, step.end) = (time(step.start), time(step.end));
    }
    for task in tasks {
        (task.release, task.deadline, task.length) = (time(task.release), time(task.deadline), task.length / tick);
        (task.demand, task.profit) = (task.demand / load, task.profit / profit);
    }
}

/// The greatest common divisor; 0 if all are 0.
fn divisor(values: &mut dyn Iterator<Item = i64>) -> i64 {
    let mut common = 0;
    for value in values {
        common = if common != 0 && value % common == 0 { common } else { common.gcd(&value) };
        if common == 1 {
            break;
        }
    }
    common
}

/// Takes away the decimal places that multiples of `common` do not need, and gives what to divide them by.
fn drop_places(decimals: &mut u32, common: i64) -> i64 {
    let mut dropped = 1;
    while *decimals > 0 && common % (dropped * 10) == 0 {
        (*decimals, dropped) = (*decimals - 1, dropped * 10);
    }
    dropped
}
