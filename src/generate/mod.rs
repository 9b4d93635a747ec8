//! Seeded instances of six families, from 1 to 1,000,000 tasks.
//!
//! Only integers are drawn, so equal options give the same instance on every machine and in the
//! page. Unless `slots` is given, the horizon grows with the tasks, and the crowding stays the same.

mod car_park;
mod cluster;
mod packing;
mod random;
#[cfg(test)]
mod tests;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::model::{Instance, MOST_TASKS};

/// Keeps every family within the limits on capacity steps and totals.
const MOST_SLOTS: u32 = 20_000_000;

/// A kind of instance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
pub enum Family {
    /// Windows with slack, under a capacity that wanders
    #[default]
    Random,
    /// Temporal knapsack: windows without slack, under a constant capacity
    Rigid,
    /// Identical windows: the pieces of a rectangle, which all fit, and only just
    Packing,
    /// Three pairs of demand and profit, so that the recursion's boxes hold many tasks
    FewClasses,
    /// Electric cars under grid and solar power, in minutes and watts
    CarPark,
    /// Batch jobs on 128 processors, in seconds
    Cluster,
}

/// What to generate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct GenerateOptions {
    pub family: Family,
    pub tasks: usize,
    pub seed: u64,
    /// The length of the horizon. The car park rounds it up to whole days.
    pub slots: Option<u32>,
}

impl Default for GenerateOptions {
    fn default() -> Self {
        Self { family: Family::default(), tasks: 100, seed: 0, slots: None }
    }
}

/// Options that no instance can meet.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum GenerateError {
    #[error("the number of tasks is {0}, but it must be from 1 to the limit of 1,000,000")]
    Tasks(usize),
    #[error("the number of slots is {0}, but it must be from 1 to the limit of 20,000,000")]
    Slots(u32),
}

impl GenerateOptions {
    /// A name such as `car-park-100-seed-7`.
    pub fn name(&self) -> String {
        let family = match self.family {
            Family::Random => "random",
            Family::Rigid => "rigid",
            Family::Packing => "packing",
            Family::FewClasses => "few-classes",
            Family::CarPark => "car-park",
            Family::Cluster => "cluster",
        };
        format!("{family}-{}-seed-{}", self.tasks, self.seed)
    }
}

/// The instance that `options` stand for.
pub fn generate(options: &GenerateOptions) -> Result<Instance, GenerateError> {
    if !(1..=MOST_TASKS).contains(&options.tasks) {
        return Err(GenerateError::Tasks(options.tasks));
    }
    if let Some(slots) = options.slots.filter(|slots| !(1..=MOST_SLOTS).contains(slots)) {
        return Err(GenerateError::Slots(slots));
    }
    let dice = &mut Dice(Xoshiro256PlusPlus::seed_from_u64(options.seed));
    let (tasks, slots) = (options.tasks as i64, options.slots.map(i64::from));
    let mut instance = match options.family {
        Family::Random => random::with_slack(dice, tasks, slots),
        Family::Rigid => random::rigid(dice, tasks, slots),
        Family::Packing => packing::cut(dice, tasks, slots).0,
        Family::FewClasses => random::few_classes(dice, tasks, slots),
        Family::CarPark => car_park::instance(dice, tasks, slots),
        Family::Cluster => cluster::instance(dice, tasks, slots),
    };
    instance.tasks.sort_by_key(|task| task.release);
    Ok(instance)
}

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    /// Uniform from `least` to `most`, both included.
    fn between(&mut self, least: i64, most: i64) -> i64 {
        self.0.random_range(least..=most)
    }

    /// From `least` to `most`, and mostly near the middle.
    fn around_middle(&mut self, least: i64, most: i64) -> i64 {
        (0..3).map(|_| self.between(least, most)).sum::<i64>() / 3
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() as i64 - 1) as usize]
    }
}
