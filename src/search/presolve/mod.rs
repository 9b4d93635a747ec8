//! Presolve: shrinks an instance without changing its optimum.
//!
//! Tasks that never fit or never earn anything go, and those that take no capacity are placed. Windows are trimmed to
//! the starts that fit alone. What remains falls into *blocks* of time that share no task. Each block is scaled down
//! by itself, and they are laid end to end from time 0. A *component* is a run of blocks that shares no bag with any
//! other, and so can be solved alone.
//!
//! For example, two tasks of length 30 and demand 4 in the window [60, 150), under a capacity of 7, become two tasks
//! of length 1 and demand 1 in the window [0, 3), under a capacity of 1.

mod blocks;
mod rules;
mod tasks;

use std::ops::Range;
use std::sync::Arc;

use self::blocks::{common_divisor, runs, shrink};
use self::rules::Rule;
pub use self::tasks::usable_capacity;
use super::problem::costs::{cost_range, steps_within};
use super::problem::{Jobs, LEFT_OUT, Problem};
use super::score::Score;
use crate::model::{Instance, Placement, Price, Profile, Schedule, Step, Task};

/// Tasks that share neither time nor a bag with any others.
#[derive(Clone, Debug)]
pub struct Component {
    pub tasks: Range<usize>,
    pub jobs: Range<usize>,
    pub time: Range<i64>,
    /// Divides all earnings, so a bound can be rounded down to a multiple of it.
    pub profit_unit: i64,
}

/// Where a presolved task came from.
struct Origin {
    /// The original task, at its earliest start.
    earliest: Placement,
    /// The original length of one slot.
    time_unit: i64,
}

/// A presolved instance, and the way back to the original.
pub struct Presolved {
    pub problem: Arc<Problem>,
    pub components: Vec<Component>,
    /// What is decided already: the profit of the fallbacks, and the required jobs that cannot run even alone.
    pub settled: Score,
    original_jobs: Jobs,
    /// By original job.
    fallbacks: Vec<Option<Placement>>,
    origins: Vec<Origin>,
}

impl Presolved {
    pub fn new(original: &Instance) -> Self {
        let (capacity, jobs) = (usable_capacity(original), Jobs::new(original));
        let fallbacks = tasks::fallbacks(original, &jobs);
        let (kept, mut tasks): (Vec<usize>, Vec<Task>) =
            tasks::contenders(original, &capacity, &jobs, &fallbacks).into_iter().unzip();

        let (mut origins, mut capacity_steps, mut price_steps) = (Vec::new(), Vec::<Step>::new(), Vec::new());
        for block in runs(tasks.iter().map(|task| task.release..task.deadline)) {
            let earliest = |task: usize| Placement { task: kept[task], start: tasks[task].release };
            origins.extend(block.clone().map(|task| Origin { earliest: earliest(task), time_unit: 1 }));
            let origin = capacity_steps.last().map_or(0, |step| step.end);
            let shrunk = shrink(&mut tasks[block.clone()], original, &capacity, origin);
            origins[block].iter_mut().for_each(|origin| origin.time_unit = shrunk.time_unit);
            capacity_steps.extend(shrunk.capacity);
            price_steps.extend(shrunk.price);
        }
        let horizon = capacity_steps.last().map_or(0, |step| step.end);
        let problem = Problem::new(Instance {
            capacity: Profile::sum_of(capacity_steps),
            tasks,
            price: price_without_gaps(price_steps.into_iter(), horizon),
            bags: jobs.bags_among(&kept),
            required: jobs.required_among(&kept, |job| fallbacks[job].is_none()),
        });

        let needed = jobs.required().filter(|&job| fallbacks[job].is_none()).count();
        let settled = Score {
            missing: needed - problem.jobs.required().count(),
            profit: fallbacks.iter().flatten().map(|fallback| original.tasks[fallback.task].profit).sum(),
        };
        let components = components(&problem);
        Self { problem: Arc::new(problem), components, settled, original_jobs: jobs, fallbacks, origins }
    }

    /// The original instance's schedule for these starts.
    pub fn restore(&self, starts: &[i64]) -> Schedule {
        let mut by_job = self.fallbacks.clone();
        for (task, &Origin { earliest, time_unit }) in self.origins.iter().enumerate() {
            if starts[task] != LEFT_OUT {
                let start = earliest.start + (starts[task] - self.problem.tasks[task].release) * time_unit;
                by_job[self.original_jobs.of(earliest.task)] = Some(Placement { start, ..earliest });
            }
        }
        by_job.into_iter().flatten().collect()
    }

    /// One component as a problem of its own, from time 0.
    pub fn extract(&self, component: &Component) -> Arc<Problem> {
        match self.components.len() {
            1 => self.problem.clone(),
            _ => Arc::new(Problem::new(self.cut_out(component))),
        }
    }

    /// As [`Presolved::extract`], in the form that the methods for profit expect: every task can earn at least 1.
    /// Also returns the amount by which schedules earn more there.
    ///
    /// A required job runs in every schedule, so a constant may be added to its earnings. They are shifted until the
    /// least is 1. The required jobs that are `given_up`, listed in order, become optional and earn at most 1.
    pub fn extract_for_profit(&self, component: &Component, given_up: &[usize]) -> (Arc<Problem>, i64) {
        let whole = &self.problem;
        if !whole.features().required {
            return (self.extract(component), 0);
        }
        let is_kept = |job: usize| given_up.binary_search(&job).is_err();
        let (mut instance, mut offset) = (self.cut_out(component), 0);
        instance.required = whole.jobs.required_among(&Vec::from_iter(component.tasks.clone()), is_kept);
        for job in component.jobs.clone().filter(|&job| whole.jobs.is_required(job)) {
            let worst = |task: &Task| task.profit - cost_range(whole.price.as_ref(), task).1;
            let least = whole.jobs.members(job).map(|task| worst(&whole.tasks[task])).min().unwrap_or(0);
            for task in whole.jobs.members(job) {
                let becomes_one = if is_kept(job) { least } else { whole.best_earnings[task] };
                instance.tasks[task - component.tasks.start].profit += 1 - becomes_one;
            }
            offset += if is_kept(job) { 1 - least } else { 0 };
        }
        (Arc::new(Problem::new(instance)), offset)
    }

    fn cut_out(&self, component: &Component) -> Instance {
        let (whole, Range { start: from, end: to }) = (&self.problem, component.time.clone());
        let shift_step = |step: Step| Step { start: step.start - from, end: step.end - from, ..step };
        let shift_task = |task: &Task| Task { release: task.release - from, deadline: task.deadline - from, ..*task };
        let members = Vec::from_iter(component.tasks.clone());
        let price = whole.price.iter().flat_map(|price| steps_within(price, from, to));
        Instance {
            capacity: Profile::sum_of(whole.capacity.within(from, to).map(shift_step)),
            tasks: whole.tasks[component.tasks.clone()].iter().map(shift_task).collect(),
            price: price_without_gaps(price.map(shift_step), to - from),
            bags: whole.jobs.bags_among(&members),
            required: whole.jobs.required_among(&members, |_| true),
        }
    }
}

/// The price of these steps, with 0 in the rest of `[0, horizon)`. None if it is 0 throughout.
fn price_without_gaps(steps: impl Iterator<Item = Step>, horizon: i64) -> Option<Price> {
    let profile = Profile::sum_of(steps.chain([Step { start: 0, end: horizon, value: 0 }]));
    profile.steps().iter().any(|step| step.value != 0).then(|| Price::new(profile.steps().iter().copied()))
}

fn components(problem: &Problem) -> Vec<Component> {
    let (tasks, jobs) = (&problem.tasks, &problem.jobs);
    let may_split = Rule::SplitComponents.holds_for(problem.features());
    let reach = |task: usize| match may_split {
        true => tasks[task].deadline.max(tasks[jobs.last(jobs.of(task))].deadline),
        false => i64::MAX,
    };
    let component = |range: Range<usize>| {
        let time = tasks[range.start].release..tasks.get(range.end).map_or(problem.horizon(), |next| next.release);
        let prices = problem.price.iter().flat_map(|price| steps_within(price, time.start, time.end));
        let amounts = range.clone().map(|task| tasks[task].profit).chain(prices.map(|step| step.value));
        let end_of_jobs = if range.end < tasks.len() { jobs.of(range.end) } else { jobs.count() };
        Component { jobs: jobs.of(range.start)..end_of_jobs, profit_unit: common_divisor(amounts), tasks: range, time }
    };
    runs((0..tasks.len()).map(|task| tasks[task].release..reach(task))).into_iter().map(component).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::check;
    use crate::testing::{brute_force, cases, small_instance, with_features};

    /// Time runs three times as slowly and demands double, with remainders that presolve may or may not round off.
    fn stretched(small: Instance, seed: u64) -> Instance {
        let stretch = |step: &Step, value: i64| Step { start: 3 * step.start + 5, end: 3 * step.end + 5, value };
        let widen = |(index, task): (usize, &Task)| Task {
            release: 3 * task.release + 5,
            deadline: 3 * task.deadline + 5 + (seed % 3) as i64,
            length: 3 * task.length,
            demand: if (seed + index as u64).is_multiple_of(11) { 0 } else { 2 * task.demand },
            ..*task
        };
        Instance {
            capacity: Profile::sum_of(small.capacity.steps().iter().map(|step| stretch(step, 2 * step.value + 1))),
            tasks: small.tasks.iter().enumerate().map(widen).collect(),
            price: small.price.map(|price| Price::new(price.steps().iter().map(|step| stretch(step, step.value % 99)))),
            ..small
        }
    }

    #[test]
    fn presolving_keeps_the_optimum_and_the_way_back() {
        let mut scaled = 0;
        for seed in 0..cases(1200) {
            let original = stretched(with_features(small_instance(seed, 5, 7), seed), seed);
            let presolved = Presolved::new(&original);
            let mut starts = vec![LEFT_OUT; presolved.problem.tasks.len()];
            let mut expected = presolved.settled;
            for component in &presolved.components {
                let problem = presolved.extract(component);
                let best = brute_force(&problem);
                expected.profit += best.profit(&problem);
                expected.missing += best.missing(&problem).len();
                for Placement { task, start } in best.placements {
                    starts[component.tasks.start + task] = component.time.start + start;
                }
            }
            for schedule in [presolved.restore(&starts), brute_force(&original)] {
                let profit = check(&original, &schedule).unwrap();
                assert_eq!(Score { missing: schedule.missing(&original).len(), profit }, expected, "seed {seed}");
            }
            scaled += usize::from(presolved.origins.iter().any(|origin| origin.time_unit > 1));
        }
        assert!(scaled > 300);
    }
}
