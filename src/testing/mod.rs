//! What the tests of several modules share: a deliberately plain solver and small instances.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{Instance, LARGEST_NUMBER, Placement, Price, Profile, Schedule, Step, Task};

/// A schedule with as many required tasks and bags as possible, and among those the most profit, by trying every start
/// of every task. Times must not be negative.
pub fn brute_force(instance: &Instance) -> Schedule {
    /// The required tasks and bags that run, and the profit.
    type Worth = (usize, i64);
    fn best_from(instance: &Instance, index: usize, residual: &mut [i64], used_bags: u64) -> (Worth, Vec<Placement>) {
        let Some(task) = instance.tasks.get(index) else { return ((0, 0), Vec::new()) };
        let mut best = best_from(instance, index + 1, residual, used_bags);
        let bag = instance.bag(index).map_or(0, |bag| 1 << bag);
        let is_required = instance.bag(index).map_or(instance.is_required(index), |bag| instance.required_bags()[bag]);
        for start in (task.release..=task.latest_start()).filter(|_| used_bags & bag == 0) {
            let slots = start as usize..(start + task.length) as usize;
            if residual[slots.clone()].iter().all(|&left| left >= task.demand) {
                residual[slots.clone()].iter_mut().for_each(|left| *left -= task.demand);
                let ((required, profit), mut placements) = best_from(instance, index + 1, residual, used_bags | bag);
                residual[slots].iter_mut().for_each(|left| *left += task.demand);
                let worth = (required + usize::from(is_required), profit + instance.earnings(index, start));
                if worth > best.0 {
                    placements.push(Placement { task: index, start });
                    best = (worth, placements);
                }
            }
        }
        best
    }
    let horizon = instance.tasks.iter().map(|task| task.deadline).max().unwrap_or(0);
    let has_price = |time: i64| instance.price.as_ref().is_none_or(|price| price.first_gap(time, time + 1).is_none());
    let usable = |time: i64| if has_price(time) { instance.capacity.at(time) } else { 0 };
    best_from(instance, 0, &mut (0..horizon).map(usable).collect::<Vec<_>>(), 0).1.into_iter().collect()
}

/// The optimal profit, by [`brute_force`].
pub fn optimum(instance: &Instance) -> i64 {
    brute_force(instance).profit(instance)
}

/// A crowded instance of 1 to `most_tasks` tasks on 1 to `most_slots` slots. The seed also picks
/// the kind: few classes or many, slack or none, a flat capacity or a ragged one.
pub fn small_instance(seed: u64, most_tasks: usize, most_slots: i64) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let slots = random.random_range(1..=most_slots).max(random.random_range(1..=most_slots));
    let count = random.random_range(1..=most_tasks).max(random.random_range(1..=most_tasks));
    let most_demand = [1, 2, 5, 20][random.random_range(0..4)];
    let most_profit = [1, 3, 50][random.random_range(0..3)];
    let (rigid, flat) = (random.random_bool(0.15), random.random_bool(0.4));
    let mut capacity = vec![random.random_range(most_demand..=2 * most_demand); slots as usize];
    if !flat {
        capacity.fill_with(|| random.random_range(most_demand / 2..=2 * most_demand));
    }
    let tasks = (0..count)
        .map(|_| {
            let length = random.random_range(1..=(slots * 2 / 3).max(1));
            let release = random.random_range(0..=slots - length);
            let deadline = if rigid { release + length } else { random.random_range(release + length..=slots) };
            let (demand, profit) = (random.random_range(1..=most_demand), random.random_range(1..=most_profit));
            Task { release, deadline, length, demand, profit }
        })
        .collect();
    Instance::new(Profile::from_slots(&capacity), tasks)
}

/// `instance` with the features that the three lowest bits of `seed` choose. Prices may be negative or have gaps, and
/// what is required may not fit. With a price, one instance in four has totals near the limit.
pub fn with_features(mut instance: Instance, seed: u64) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(!seed);
    let count = instance.tasks.len();
    if seed & 1 != 0 {
        let horizon = instance.tasks.iter().map(|task| task.deadline).max().unwrap_or(0);
        let area: i64 = instance.tasks.iter().map(|task| task.length * task.demand).sum();
        let dearest = if random.random_bool(0.25) { LARGEST_NUMBER / 4 / area.max(1) } else { 6 };
        let (cheapest, width) = (-dearest * random.random_range(0..=1), random.random_range(1..=3));
        let step = |start: i64| {
            let value = random.random_range(cheapest..=dearest);
            random.random_bool(0.95).then_some(Step { start, end: start + width, value })
        };
        instance.price = Some(Price::new((0..horizon).step_by(width as usize).filter_map(step)));
        let generosity = random.random_range(0..=2);
        for task in &mut instance.tasks {
            task.profit = random.random_range(0..=generosity * dearest * task.length * task.demand);
        }
    }
    if seed & 2 != 0 {
        let share = [0.2, 0.5, 1.0][random.random_range(0..3)];
        instance.required = (0..count).map(|task| task == 0 || random.random_bool(share)).collect();
    }
    if seed & 4 != 0 {
        let mut bags = 0;
        let bag = |_| {
            let bag = random.random_bool(0.75).then(|| random.random_range(0..=bags.min(2)))?;
            bags = bags.max(bag + 1);
            Some(bag)
        };
        instance.bags = (0..count).map(bag).collect();
    }
    instance
}

/// The same problem in huge numbers that share no divisor, and the factor by which every profit grew.
///
/// Lengths and demands shrink by less than a twentieth of the new unit, which lets nothing more fit
/// as long as there are fewer than twenty tasks. With a price they do not shrink, since that would change the costs.
pub fn magnified(instance: &Instance, seed: u64) -> (Instance, i64) {
    assert!(instance.tasks.len() < 20);
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let [mut slot, mut unit, mut factor] = [(); 3].map(|()| [1000, 1 << 30][random.random_range(0..2)]);
    factor =
        factor.min(LARGEST_NUMBER / instance.tasks.iter().map(|task| task.profit.abs()).sum::<i64>().max(1)).max(1);
    if let Some(price) = &instance.price {
        let dearest = price.steps().iter().map(|step| step.value.abs()).max().unwrap_or(0);
        let total: i64 =
            instance.tasks.iter().map(|task| task.profit.abs() + dearest * task.length * task.demand).sum();
        slot = slot.min(LARGEST_NUMBER / total.max(1)).max(1);
        unit = unit.min(LARGEST_NUMBER / total.max(1) / slot).max(1);
        factor = slot * unit;
    }
    let mut shrunk = |number: i64, unit: i64| {
        number * unit - if instance.price.is_some() { 0 } else { random.random_range(0..unit / 20) }
    };
    let magnify = |task: &Task| Task {
        release: task.release * slot,
        deadline: task.deadline * slot,
        length: shrunk(task.length, slot),
        demand: shrunk(task.demand, unit),
        profit: task.profit * factor,
    };
    let scale =
        |step: &Step, unit: i64| Step { start: step.start * slot, end: step.end * slot, value: step.value * unit };
    let huge = Instance {
        capacity: Profile::sum_of(instance.capacity.steps().iter().map(|step| scale(step, unit))),
        tasks: instance.tasks.iter().map(magnify).collect(),
        price: instance.price.as_ref().map(|price| Price::new(price.steps().iter().map(|step| scale(step, 1)))),
        ..instance.clone()
    };
    (huge, factor)
}

/// The number of seeds for a property test: `quick`, times `TWUFP_EFFORT` if that is set.
pub fn cases(quick: u64) -> u64 {
    quick * std::env::var("TWUFP_EFFORT").map_or(1, |effort| effort.parse().expect("TWUFP_EFFORT is a whole number"))
}
