//! Scales down a *block*: tasks whose windows meet those of no other task.

use std::ops::Range;

use num_integer::gcd;

use super::rules::Rule;
use crate::model::{Features, Instance, LARGEST_NUMBER, Price, Profile, Step, Task};
use crate::search::problem::costs::{cost_range, steps_within};
use crate::search::problem::is_rigid;

/// A block's capacity and price in its new time, and the original length of one of its slots.
pub struct Block {
    pub capacity: Vec<Step>,
    /// Empty if the start of no task changes its cost.
    pub price: Vec<Step>,
    pub time_unit: i64,
}

/// Cuts a list into the shortest runs such that no item reaches past the beginning of the next run. Each item is the
/// range from its beginning to its reach, and they come in order of beginning.
pub fn runs(items: impl Iterator<Item = Range<i64>>) -> Vec<Range<usize>> {
    let (mut runs, mut reach) = (Vec::<Range<usize>>::new(), i64::MIN);
    for (index, item) in items.enumerate() {
        match runs.last_mut() {
            Some(run) if item.start < reach => run.end += 1,
            _ => runs.push(index..index + 1),
        }
        reach = reach.max(item.end);
    }
    runs
}

pub fn common_divisor(numbers: impl Iterator<Item = i64>) -> i64 {
    numbers.fold(0, |so_far, number| if so_far == 1 { 1 } else { gcd(so_far, number) }).max(1)
}

/// Scales the `tasks` of one block of `original`, which has the usable `capacity`, and moves them to time `origin`.
pub fn shrink(tasks: &mut [Task], original: &Instance, capacity: &Profile, origin: i64) -> Block {
    let from = tasks[0].release;
    let to = tasks.iter().map(|task| task.deadline).max().unwrap_or(from);
    let price = original.price.as_ref().map_or(Vec::new(), |price| price_that_matters(tasks, price, from, to));
    let features = Features { price: !price.is_empty(), ..original.features() };
    // The price grows by both units, so that each task pays what it did. It must stay within the limit.
    let largest_unit = LARGEST_NUMBER / price.iter().map(|step| step.value.abs()).fold(1, i64::max);
    let allowed = |rule: Rule, unit: i64, largest: i64| {
        if rule.holds_for(features) && (price.is_empty() || unit <= largest) { unit } else { 1 }
    };

    let demand_unit = allowed(Rule::DivideDemands, common_divisor(tasks.iter().map(|task| task.demand)), largest_unit);
    tasks.iter_mut().for_each(|task| task.demand /= demand_unit);
    let total_demand: i64 = tasks.iter().map(|task| task.demand).sum();
    let scale = |step: Step| Step { value: (step.value / demand_unit).clamp(0, total_demand), ..step };
    let capacity = Profile::sum_of(capacity.within(from, to).map(scale));

    let changes = || capacity.steps().iter().chain(&price).map(|step| step.start);
    let (mut moments, mut time_unit) = (Vec::new(), 1);
    if is_rigid(tasks) && Rule::KeepOnlyMoments.holds_for(features) {
        moments.extend(tasks.iter().map(|task| task.release).chain(changes()));
        moments.sort_unstable();
        moments.dedup();
    } else {
        let deadlines = tasks.iter().map(|task| task.deadline).filter(|_| !Rule::RoundDeadlines.holds_for(features));
        let times = tasks.iter().map(|task| task.release).chain(changes()).chain(deadlines).map(|time| time - from);
        let unit = common_divisor(tasks.iter().map(|task| task.length).chain(times));
        time_unit = allowed(Rule::DivideTimes, unit, largest_unit / demand_unit);
    }
    let slot_of = |time: i64| match moments.is_empty() {
        true => origin + (time - from) / time_unit,
        false => origin + moments.partition_point(|&moment| moment < time) as i64,
    };
    for task in tasks {
        let (release, end) = (slot_of(task.release), slot_of(task.release + task.length));
        *task = Task { release, deadline: slot_of(task.deadline), length: end - release, ..*task };
    }
    let retime = |step: &Step, value: i64| Step { start: slot_of(step.start), end: slot_of(step.end), value };
    Block {
        capacity: capacity.steps().iter().map(|step| retime(step, step.value)).collect(),
        price: price.iter().map(|step| retime(step, step.value * demand_unit * time_unit)).collect(),
        time_unit,
    }
}

/// The price in `[from, to)`, with 0 in its gaps. If each task pays the same at every start there is none, and that
/// cost comes off its profit instead.
fn price_that_matters(tasks: &mut [Task], price: &Price, from: i64, to: i64) -> Vec<Step> {
    let fixed_cost = |task: &Task| Some(cost_range(Some(price), task)).filter(|(least, most)| least == most);
    if let Some(costs) = tasks.iter().map(fixed_cost).collect::<Option<Vec<_>>>() {
        tasks.iter_mut().zip(costs).for_each(|(task, (cost, _))| task.profit -= cost);
        return Vec::new();
    }
    Profile::sum_of(steps_within(price, from, to).chain([Step { start: from, end: to, value: 0 }])).steps().to_vec()
}
