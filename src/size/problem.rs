//! The tasks that must all run, as bags of alternatives. A task without a bag is alone in its own.

use std::ops::Range;

use num_integer::gcd;

use crate::model::{Instance, Placement, Profile, Schedule, Step, Task};
use crate::search::Breakpoints;

/// A capacity, and bags of which one task each must run. Every task fits its window and takes capacity.
pub struct Problem {
    pub capacity: Profile,
    pub tasks: Vec<Task>,
    /// The positions in `tasks` of each bag, in order of the earliest release.
    pub bags: Vec<Range<usize>>,
    /// For each task, its position in the instance that it came from.
    pub origins: Vec<usize>,
    /// One task of each bag that can run without capacity, by its position in that instance.
    free: Vec<Placement>,
}

impl Problem {
    /// The problem of running `tasks`, each with its position in `instance`. A position may come with several windows.
    pub fn new(instance: &Instance, tasks: impl Iterator<Item = (usize, Task)>) -> Self {
        let bag_of =
            |&(origin, _): &(usize, Task)| instance.bag(origin).map_or(origin, |bag| instance.tasks.len() + bag);
        let mut given: Vec<_> = tasks.filter(|(_, task)| task.release <= task.latest_start()).collect();
        given.sort_by_key(|entry| (bag_of(entry), entry.1.release));
        let mut groups: Vec<_> = given.chunk_by(|first, second| bag_of(first) == bag_of(second)).collect();
        groups.sort_by_key(|group| group[0].1.release);

        let mut problem = Self::empty(instance.capacity.clone());
        for group in groups {
            match group.iter().find(|(_, task)| task.is_free()) {
                Some(&(origin, task)) => problem.free.push(Placement { task: origin, start: task.release }),
                None => problem.push_bag(group.iter().copied()),
            }
        }
        problem
    }

    /// The same with only some of the `bags`, and only the capacity under them. What it cannot do, the whole cannot.
    pub fn part(&self, bags: &[usize]) -> Self {
        let mut bags = bags.to_vec();
        bags.sort_unstable();
        let mut part = Self::empty(Profile::default());
        for bag in bags {
            part.push_bag(self.bags[bag].clone().map(|task| (self.origins[task], self.tasks[task])));
        }
        let (start, end) = part.horizon();
        Self { capacity: Profile::sum_of(self.capacity.within(start, end)), ..part }
    }

    fn empty(capacity: Profile) -> Self {
        Self { capacity, tasks: Vec::new(), bags: Vec::new(), origins: Vec::new(), free: Vec::new() }
    }

    fn push_bag(&mut self, tasks: impl Iterator<Item = (usize, Task)>) {
        let first = self.tasks.len();
        for (origin, task) in tasks {
            self.origins.push(origin);
            self.tasks.push(task);
        }
        self.bags.push(first..self.tasks.len());
    }

    pub fn tasks_of(&self, bag: usize) -> &[Task] {
        &self.tasks[self.bags[bag].clone()]
    }

    /// The first release and the last deadline of a bag.
    pub fn window(&self, bag: usize) -> (i64, i64) {
        span(self.tasks_of(bag))
    }

    /// The first release and the last deadline of all.
    pub fn horizon(&self) -> (i64, i64) {
        span(&self.tasks)
    }

    /// The `count` bags whose windows lie closest around `moment`.
    pub fn bags_around(&self, moment: i64, count: usize) -> Vec<usize> {
        let mut bags: Vec<_> = (0..self.bags.len()).collect();
        if count < bags.len() {
            bags.select_nth_unstable_by_key(count, |&bag| {
                let (release, deadline) = self.window(bag);
                ((release - moment).max(moment + 1 - deadline).max(0), deadline - release, bag)
            });
            bags.truncate(count);
        }
        bags
    }

    /// The capacity with `added` more, from the first release to the last deadline.
    pub fn raised(&self, added: i64) -> Profile {
        let (start, end) = self.horizon();
        Profile::sum_of(self.capacity.within(start, end).chain([Step { start, end, value: added }]))
    }

    /// The question whether every bag runs with `added` more capacity, as an instance for the search.
    pub fn instance(&self, added: i64) -> Instance {
        // The model's limits hold for the total demand, and more capacity than that is of no use.
        let total: i64 =
            self.bags.iter().filter_map(|bag| self.tasks[bag.clone()].iter().map(|task| task.demand).max()).sum();
        let raised = self.raised(added);
        let capacity =
            Profile::sum_of(raised.steps().iter().map(|&step| Step { value: step.value.min(total), ..step }));
        let bags = (0..).zip(&self.bags).flat_map(|(number, bag)| bag.clone().map(move |_| Some(number)));
        Instance {
            bags: if self.bags.len() < self.tasks.len() { bags.collect() } else { Vec::new() },
            required: vec![true; self.tasks.len()],
            ..Instance::new(capacity, self.tasks.iter().map(|&task| Task { profit: 0, ..task }).collect())
        }
    }

    /// A lower bound: every bag's smallest task must fit under the highest capacity.
    pub fn demand_bound(&self) -> i64 {
        let smallest = |bag| self.tasks_of(bag).iter().map(|task| task.demand).min();
        (0..self.bags.len()).filter_map(smallest).max().unwrap_or(0) - self.capacity.peak()
    }

    /// The least value from `bound` on that the optimum can have. A positive one is a sum of demands less a capacity.
    pub fn round_up(&self, bound: i64) -> i64 {
        let unit = self.tasks.iter().fold(0, |unit, task| gcd(unit, task.demand));
        if bound <= 0 || unit == 0 {
            return 0;
        }
        let capacities = self.raised(0);
        let reachable = capacities.steps().iter().map(|step| bound + (-bound - step.value).rem_euclid(unit));
        reachable.min().unwrap_or(bound)
    }

    /// Moves each placement, in order of start, to the earliest start at which it fits with `added` more capacity.
    pub fn shift_left(&self, placements: &mut [Placement], added: i64, should_stop: impl Fn() -> bool) {
        let load = placements.iter().map(|placement| placement.load(&self.tasks));
        let mut residual = Breakpoints::new(&self.raised(added).less(load));
        placements.sort_unstable_by_key(|placement| (placement.start, placement.task));
        for Placement { task, start } in placements.chunks_mut(256).take_while(|_| !should_stop()).flatten() {
            let task = &self.tasks[*task];
            residual.add(*start, *start + task.length, task.demand);
            *start = residual.earliest_fit(task, task.release, *start).unwrap_or(*start);
            residual.add(*start, *start + task.length, -task.demand);
        }
    }

    /// The schedule of the instance that these placements of the problem's tasks stand for, in order of start.
    pub fn restore(&self, placements: &[Placement]) -> Schedule {
        let placed = placements.iter().map(|&placement| Placement { task: self.origins[placement.task], ..placement });
        let mut schedule: Schedule = placed.chain(self.free.iter().copied()).collect();
        schedule.placements.sort_unstable_by_key(|placement| (placement.start, placement.task));
        schedule
    }
}

fn span(tasks: &[Task]) -> (i64, i64) {
    let windows = tasks.iter().map(|task| (task.release, task.deadline));
    windows.reduce(|(start, end), (release, deadline)| (start.min(release), end.max(deadline))).unwrap_or_default()
}
