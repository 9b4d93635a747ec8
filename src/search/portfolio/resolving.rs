//! Exact re-solving of short parts of a large stretch.
//!
//! The tasks that run wholly within a span of time are freed. With the absent tasks that could run
//! there, and the room that all others leave, they form a small instance for a portfolio of its own.
//! Parts grow while they are proven within their budget, and shrink when they are not.

use rand::Rng;

use super::method::{Desk, Method};
use super::part::Part;
use crate::model::{Instance, Profile, Step, Task};
use crate::search::presolve::LEFT_OUT;
use crate::search::select::select_highest;

const WORK_PER_PART: u64 = 5_000_000;

pub struct Resolving {
    part: Option<Part>,
    /// How many scheduled tasks to free.
    size: f64,
    weight: f64,
}

impl Resolving {
    pub fn new() -> Self {
        Self { part: None, size: 8.0, weight: 0.1 }
    }

    fn cut_out(&self, desk: &mut Desk) -> Part {
        let (mut starts, instance, random) = (desk.starts(), &desk.notes.instance, &mut desk.notes.random);
        let tasks = &instance.tasks;
        let centre = &tasks[random.random_range(0..tasks.len() as u32) as usize];
        let moment = random.random_range(centre.release..centre.deadline);
        let run = |task: usize| starts[task]..starts[task] + tasks[task].length;
        let scheduled = || (0..tasks.len()).filter(|&task| starts[task] != LEFT_OUT);
        let mut reaches: Vec<i64> =
            scheduled().map(|task| (moment - run(task).start).max(run(task).end - moment)).collect();
        reaches.push(centre.deadline - centre.release);
        let last = (self.size as usize).min(reaches.len() - 1);
        let reach = -select_highest(&mut reaches, last, |&reach| -reach);
        let (from, to) = (moment - reach, moment + reach);

        let clipped = |task: usize| Task {
            release: tasks[task].release.max(from),
            deadline: tasks[task].deadline.min(to),
            ..tasks[task]
        };
        let is_member = |&task: &usize| match starts[task] {
            LEFT_OUT => clipped(task).release <= clipped(task).latest_start(),
            _ => from <= run(task).start && run(task).end <= to,
        };
        let members: Vec<usize> = (0..tasks.len()).filter(is_member).collect();
        let taken = |task: usize| Step {
            start: run(task).start.max(from),
            end: run(task).end.min(to),
            value: -tasks[task].demand,
        };
        let fixed = scheduled().filter(|task| !is_member(task)).map(taken);
        let capacity = Profile::sum_of(instance.capacity.within(from, to).chain(fixed));
        let part = Instance::new(capacity, members.iter().map(|&task| clipped(task)).collect());
        let profit = scheduled().filter(is_member).map(|task| tasks[task].profit).sum();
        members.iter().for_each(|&task| starts[task] = LEFT_OUT);
        Part::new(&part, members, starts, profit, WORK_PER_PART, desk)
    }
}

impl Method for Resolving {
    fn weight(&self, desk: &Desk) -> f64 {
        // Polish is wasted on a schedule that the other methods are about to replace.
        if desk.notes.annealed.is_some() { self.weight } else { 0.0 }
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        let Some(part) = &mut self.part else {
            self.part = Some(self.cut_out(desk));
            return desk.setup_work();
        };
        let work = part.step();
        if let Some(part) = self.part.take_if(|part| part.is_over()) {
            self.size = (self.size * if part.is_proven() { 1.1 } else { 0.8 }).clamp(3.0, 200.0);
            let before = desk.profit();
            part.offer(desk);
            self.weight = (self.weight * if desk.profit() > before { 1.3 } else { 0.9 }).clamp(0.01, 0.2);
        }
        work
    }
}
