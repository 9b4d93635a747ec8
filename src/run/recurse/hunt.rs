//! A seeded hunt for a small instance on which the recursion earns the least share of the optimum.
//!
//! It is hill climbing: change one task or one slot's capacity at random, and keep the change unless the ratio falls.
//! Each instance gets all guesses and no guide, so the loss is the algorithm's own. The search proves each optimum.

use std::sync::Arc;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::options::{RecurseError, RecurseOptions};
use crate::model::{Instance, Profile, Ratio, Step, Stop, Task, check_augmented};
use crate::paper::recursion::{Accuracy, Enumeration, Prepared, with_all_guesses};
use crate::run::solve::{SolveOptions, solve};

/// Small numbers keep the find easy to read.
const MOST_CAPACITY: i64 = 3;
const MOST_PROFIT: i64 = 5;
/// After this many changes without a gain, the climb starts again from a new instance.
const PATIENCE: u32 = 150;
/// An instance whose optimum is not proven within this much work is passed over.
const SEARCH_ITERATIONS: u64 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HuntOptions {
    pub seed: u64,
    /// How many instances are tried. At least 1.
    pub tries: u32,
    /// At least 1.
    pub tasks: u32,
    /// At least 1.
    pub slots: u32,
    pub accuracy: Accuracy,
}

impl Default for HuntOptions {
    fn default() -> Self {
        Self { seed: 0, tries: 3000, tasks: 4, slots: 8, accuracy: RecurseOptions::default().accuracy }
    }
}

/// The worst instance found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Find {
    pub instance: Arc<Instance>,
    /// Proven, within the true capacity.
    pub optimum: i64,
    /// Of all guesses, without a guide.
    pub profit: i64,
    /// How many instances were tried in all.
    pub tries: u32,
    /// What the worse orientation earns.
    lesser_profit: i64,
}

impl Find {
    /// Optimum ÷ profit, or 1 if nothing runs.
    pub fn ratio(&self) -> Ratio {
        Ratio::new(self.optimum.max(1), self.profit.max(1))
    }

    /// Most instances have the ratio 1. Among those, one on which an orientation loses is nearer to a find.
    fn badness(&self) -> (Ratio, Ratio) {
        (self.ratio(), Ratio::new(self.optimum, self.lesser_profit.max(1)))
    }
}

/// The same options give the same find, unless `stop` ends the hunt early.
pub fn hunt(options: &HuntOptions, stop: &dyn Stop) -> Result<Find, RecurseError> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(options.seed);
    let mut worst: Option<Find> = None;
    let mut climb: Option<Find> = None;
    let (mut tries, mut last_gain) = (0, 0);
    while worst.is_none() || (tries < options.tries && !stop.should_stop()) {
        tries += 1;
        climb = climb.filter(|_| tries - last_gain <= PATIENCE);
        let instance = match &climb {
            Some(find) => changed(&find.instance, options, &mut random),
            None => random_instance(options, &mut random),
        };
        // The first instance is finished in any case, so that there is a find.
        let Some(find) = measure(instance, options.accuracy, &|| worst.is_some() && stop.should_stop())? else {
            continue;
        };
        let badness = Some(find.badness());
        if badness > worst.as_ref().map(Find::badness) {
            worst = Some(find.clone());
        }
        if badness > climb.as_ref().map(Find::badness) {
            last_gain = tries;
        }
        if badness >= climb.as_ref().map(Find::badness) {
            climb = Some(find);
        }
    }
    Ok(Find { tries, ..worst.expect("the loop ends with a find") })
}

/// None if a limit was hit before the optimum and the recursion's profit were both certain.
fn measure(instance: Instance, accuracy: Accuracy, stop: &dyn Stop) -> Result<Option<Find>, RecurseError> {
    let instance = Arc::new(instance);
    let prepared = Prepared::new(&instance, accuracy)?;
    let enumeration =
        Enumeration { finds_losers: false, ..Enumeration::within(RecurseOptions::default().memory_limit) };
    let (trace, limit) = with_all_guesses(&prepared, None, enumeration, stop, &mut |_, _| ());
    let profit = check_augmented(&instance, &trace.schedule(), prepared.allowed_augmentation())?;
    let options = SolveOptions { time_limit: None, iterations: Some(SEARCH_ITERATIONS), ..SolveOptions::default() };
    let best = solve(&instance, &options, &|| false, &mut |_| ())?;
    let runs = trace.ranges.iter().flat_map(|range| &range.runs);
    let lesser_profit = runs.map(|run| run.profit).min().unwrap_or(0);
    let is_certain = limit.is_none() && best.profit == best.bound;
    Ok(is_certain.then_some(Find { instance, optimum: best.profit, profit, tries: 0, lesser_profit }))
}

fn random_instance(options: &HuntOptions, random: &mut impl Rng) -> Instance {
    let capacity: Vec<i64> = (0..options.slots).map(|_| random.random_range(0..=MOST_CAPACITY)).collect();
    Instance::new(profile(&capacity), (0..options.tasks).map(|_| random_task(options, random)).collect())
}

fn random_task(options: &HuntOptions, random: &mut impl Rng) -> Task {
    let slots = i64::from(options.slots);
    let length = random.random_range(1..=(slots + 1) / 2);
    let release = random.random_range(0..=slots - length);
    Task {
        release,
        deadline: random.random_range(release + length..=slots),
        length,
        demand: random.random_range(1..=MOST_CAPACITY),
        profit: random.random_range(1..=MOST_PROFIT),
    }
}

/// The instance with one slot's capacity, one task's profit or demand, or one task's window and length drawn anew.
fn changed(instance: &Instance, options: &HuntOptions, random: &mut impl Rng) -> Instance {
    let mut capacity: Vec<i64> = (0..options.slots).map(|slot| instance.capacity.at(slot.into())).collect();
    let mut tasks = instance.tasks.clone();
    let task = &mut tasks[random.random_range(0..options.tasks) as usize];
    let fresh = random_task(options, random);
    match random.random_range(0..5) {
        0 => capacity[random.random_range(0..options.slots) as usize] = random.random_range(0..=MOST_CAPACITY),
        1 => task.profit = fresh.profit,
        2 => task.demand = fresh.demand,
        _ => *task = Task { demand: task.demand, profit: task.profit, ..fresh },
    }
    Instance::new(profile(&capacity), tasks)
}

fn profile(slots: &[i64]) -> Profile {
    Profile::sum_of((0..).zip(slots).map(|(start, &value)| Step { start, end: start + 1, value }))
}
