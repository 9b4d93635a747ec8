//! Large neighbourhood search: solves short parts of a large component again, exactly if it can.
//!
//! The tasks that run wholly within a span of time are freed. With the absent tasks that could run there, and the
//! capacity that all others leave, they form a small instance for a portfolio of its own. Spans grow while they are
//! solved to optimality within their budget, and shrink when they are not.
//!
//! For example, of tasks that run during [0, 4), [5, 7) and [6, 12), the span [3, 9) frees the second. The other two
//! stay, and take their demand off the capacity in [3, 4) and [6, 9).
//!
//! Source: Shaw, "Using constraint programming and local search methods to solve vehicle routing problems" (1998).

use rand::Rng;

use crate::model::{Features, Profile, Step, Task};

use crate::search::method::{Context, Method, Subproblem};
use crate::search::params::{NeighbourhoodParams, Role};
use crate::search::problem::LEFT_OUT;

use crate::search::stats::MethodId;

pub struct NeighbourhoodSearch {
    params: NeighbourhoodParams,
    subproblem: Option<Subproblem>,
    /// How many scheduled tasks to free.
    size: f64,
    weight: f64,
}

impl NeighbourhoodSearch {
    pub fn new(params: NeighbourhoodParams) -> Self {
        Self { params, subproblem: None, size: params.size.first, weight: params.weight.first }
    }

    fn cut_out(&self, context: &mut Context) -> Subproblem {
        let (starts, problem, random) = (context.starts(), context.shared.problem.clone(), &mut context.shared.random);
        let tasks = &problem.tasks;
        let centre = &tasks[random.random_range(0..tasks.len() as u32) as usize];
        let moment = random.random_range(centre.release..centre.deadline);
        let run = |task: usize| starts[task]..starts[task] + tasks[task].length;
        let scheduled = || (0..tasks.len()).filter(|&task| starts[task] != LEFT_OUT);
        let mut reaches: Vec<i64> =
            scheduled().map(|task| (moment - run(task).start).max(run(task).end - moment)).collect();
        reaches.push(centre.deadline - centre.release);
        let last = (self.size as usize).min(reaches.len() - 1);
        let reach = *reaches.select_nth_unstable(last).1;
        let (from, to) = (moment - reach, moment + reach);

        let clipped = |task: usize| Task {
            release: tasks[task].release.max(from),
            deadline: tasks[task].deadline.min(to),
            ..tasks[task]
        };
        let is_inside = |task: usize| from <= run(task).start && run(task).end <= to;
        let is_free = |job: usize| problem.running_member(job, &starts).is_none_or(is_inside);
        let is_member =
            |&task: &usize| clipped(task).release <= clipped(task).latest_start() && is_free(problem.jobs.of(task));
        let members: Vec<usize> = (0..tasks.len()).filter(is_member).collect();
        let taken = |task: usize| Step {
            start: run(task).start.max(from),
            end: run(task).end.min(to),
            value: -tasks[task].demand,
        };
        let fixed = scheduled().filter(|task| !is_member(task)).map(taken);
        let capacity = Profile::sum_of(problem.capacity.within(from, to).chain(fixed));
        let part = problem.part(&members, capacity, clipped);
        let profit = scheduled().filter(is_member).map(|task| problem.earnings(task, starts[task])).sum();
        Subproblem::new(&part, members, starts, profit, Role::Subproblem, context)
    }
}

impl Method for NeighbourhoodSearch {
    fn id(&self) -> MethodId {
        MethodId::NeighbourhoodSearch
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, context: &Context) -> f64 {
        // Polish is wasted on a schedule that the other methods are about to replace.
        let is_large = context.shared.problem.tasks.len() >= self.params.fewest_tasks;
        if is_large && context.shared.annealed.is_some() { self.weight } else { 0.0 }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(subproblem) = &mut self.subproblem else {
            self.subproblem = Some(self.cut_out(context));
            return context.setup_work();
        };
        let work = subproblem.step_within(self.params.work_per_subproblem);
        if let Some(mut subproblem) =
            self.subproblem.take_if(|subproblem| subproblem.is_over(self.params.work_per_subproblem))
        {
            self.size = self.params.size.next(self.size, subproblem.is_proven());
            let before = context.profit();
            subproblem.offer(context);
            self.weight = self.params.weight.next(self.weight, context.profit() > before);
        }
        work
    }
}
