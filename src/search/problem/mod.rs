//! A presolved instance, with what the methods look up about it.

pub mod costs;
mod jobs;

use std::ops::Deref;
use std::sync::Arc;

pub use self::jobs::Jobs;
use crate::model::{Instance, Task};

/// The start of a task that is not scheduled. Presolved times are never negative.
pub const LEFT_OUT: i64 = -1;

/// Above this mean window, in slots, walking breakpoints beats scanning slots.
const WIDEST_SHORT_WINDOW: i64 = 4096;
/// These keep a table with one number a slot in proportion to the instance.
const MOST_SLOTS_PER_TASK: i64 = 256;
const MOST_SLOTS: i64 = 1 << 25;

/// An instance whose time begins at 0 and whose tasks are in order of release. Each has a length and a demand, and
/// fits alone at both ends of its window. A price has no gaps, and every task of a required bag is marked as required.
pub struct Problem {
    pub instance: Arc<Instance>,
    pub jobs: Jobs,
    /// For each task, what it earns at its cheapest start.
    pub best_earnings: Vec<i64>,
    /// Whether no window has slack.
    pub is_rigid: bool,
    /// Whether there are few enough slots to handle them one by one.
    pub is_short: bool,
    /// If it is short and has a price, that price summed up to each slot. The sums wrap, but no task's cost does.
    price_sums: Vec<i64>,
}

impl Deref for Problem {
    type Target = Instance;

    fn deref(&self) -> &Instance {
        &self.instance
    }
}

impl Problem {
    pub fn new(instance: Instance) -> Self {
        let (tasks, price) = (&instance.tasks, instance.price.as_ref());
        let is_short = is_short(&instance);
        let mut price_sums = Vec::new();
        if let Some(price) = price.filter(|_| is_short) {
            price_sums.push(0_i64);
            for step in price.steps() {
                let before = price_sums[step.start as usize];
                let sum = |slots: i64| before.wrapping_add(step.value.wrapping_mul(slots));
                price_sums.extend((1..=step.end - step.start).map(sum));
            }
        }
        Self {
            jobs: Jobs::new(&instance),
            best_earnings: tasks.iter().map(|task| task.profit - costs::cost_range(price, task).0).collect(),
            is_rigid: is_rigid(tasks),
            is_short,
            price_sums,
            instance: Arc::new(instance),
        }
    }

    /// The end of time.
    pub fn horizon(&self) -> i64 {
        self.capacity.span().map_or(0, |(_, end)| end)
    }

    /// As [`Instance::earnings`], but in constant time where there are few slots.
    #[inline(always)]
    pub fn earnings(&self, index: usize, start: i64) -> i64 {
        if self.price_sums.is_empty() {
            return self.instance.earnings(index, start);
        }
        let task = &self.tasks[index];
        let price = self.price_sums[(start + task.length) as usize].wrapping_sub(self.price_sums[start as usize]);
        task.profit - price * task.demand
    }

    /// The most that any task of `job` earns.
    pub fn best_of_job(&self, job: usize) -> i64 {
        self.jobs.members(job).map(|task| self.best_earnings[task]).max().expect("a job has a task")
    }

    /// The task of `job` that has one of these `starts`, if any has.
    pub fn running_member(&self, job: usize, starts: &[i64]) -> Option<usize> {
        self.jobs.members(job).find(|&task| starts[task] != LEFT_OUT)
    }

    /// An instance of only the `members`, each as `change` makes it, with their price, bags and required jobs.
    pub fn part(&self, members: &[usize], change: impl Fn(usize) -> Task) -> Instance {
        Instance {
            capacity: self.capacity.clone(),
            tasks: members.iter().map(|&task| change(task)).collect(),
            price: self.price.clone(),
            bags: self.jobs.bags_among(members),
            required: self.jobs.required_among(members, |_| true),
        }
    }
}

/// Whether no window has slack.
pub fn is_rigid(tasks: &[Task]) -> bool {
    tasks.iter().all(|task| task.release == task.latest_start())
}

fn is_short(instance: &Instance) -> bool {
    let count = instance.tasks.len() as i64;
    let horizon = instance.capacity.span().map_or(0, |(_, end)| end);
    horizon <= (count * MOST_SLOTS_PER_TASK).clamp(WIDEST_SHORT_WINDOW, MOST_SLOTS)
        && instance.tasks.iter().map(|task| task.deadline - task.release).sum::<i64>() <= count * WIDEST_SHORT_WINDOW
}
