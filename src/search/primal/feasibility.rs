//! Finds a schedule that runs as many required jobs as possible, and proves that no schedule runs more.
//!
//! Both are ordinary searches in disguise. Keep only the required jobs, drop the price, make them optional and let
//! each earn 1. A schedule of that instance which earns k runs k required jobs, and a bound below their number proves
//! the instance infeasible. A second search lets each job earn its area. It has no reason to favour small tasks, so it
//! is the better one at fitting everything into a tight capacity.
//!
//! For example, three required tasks of length 2 and demand 1 in [0, 5), under a capacity of 1, give the bound 2. So
//! one must be missing.
//!
//! When some must be missing from a small component, a third search chooses which. There each required job earns a
//! bonus that outweighs all other earnings. This is the usual reduction of a lexicographic objective to a single one.

use crate::model::{Features, Instance, LARGEST_NUMBER, Task};
use crate::search::method::{Context, Method, Subproblem};
use crate::search::params::{FeasibilityParams, Role};
use crate::search::problem::Problem;
use crate::search::problem::costs::cost_range;
use crate::search::stats::MethodId;

struct Searches {
    by_count: Subproblem,
    by_area: Subproblem,
    /// What all required jobs together earn in each.
    count: i64,
    area: i64,
    /// None if it would have nothing to choose by, or the component or the bonus is too large.
    choice: Option<Subproblem>,
}

impl Searches {
    fn new(params: &FeasibilityParams, context: &mut Context) -> Self {
        let problem = context.shared.problem.clone();
        let area_of_task =
            |task: usize| i128::from(problem.tasks[task].length) * i128::from(problem.tasks[task].demand);
        let area = |job: usize| problem.jobs.members(job).map(area_of_task).min().unwrap_or(0);
        let unit = problem.jobs.required().map(area).max().unwrap_or(0) / i128::from(params.largest_area) + 1;
        let mut areas = vec![0; problem.jobs.count()];
        problem.jobs.required().for_each(|job| areas[job] = ((area(job) / unit) as i64).max(1));
        let is_choosing =
            context.shared.role != Role::Subproblem && problem.tasks.len() <= params.most_tasks_for_choice;
        let choice = is_choosing.then(|| with_bonus(&problem)).flatten().map(|instance| {
            let count = problem.tasks.len();
            Subproblem::new(&instance, (0..count).collect(), 0, Role::Subproblem, context)
        });
        Self {
            by_count: required_only(&problem, |_| 1, context),
            by_area: required_only(&problem, |job| areas[job], context),
            count: problem.jobs.required().count() as i64,
            area: areas.iter().sum(),
            choice,
        }
    }

    /// Every schedule misses at least this many required jobs.
    fn least_missing(&self) -> usize {
        (self.count - self.by_count.standing().bound).max(i64::from(self.by_area.standing().bound < self.area)) as usize
    }
}

/// A search among the required jobs alone, in which they are optional and earn `profit`.
fn required_only(problem: &Problem, profit: impl Fn(usize) -> i64, context: &mut Context) -> Subproblem {
    let members: Vec<usize> = (0..problem.tasks.len()).filter(|&task| problem.is_required(task)).collect();
    let reward = |task: usize| Task { profit: profit(problem.jobs.of(task)), ..problem.tasks[task] };
    let instance = Instance { price: None, required: Vec::new(), ..problem.part(&members, reward) };
    Subproblem::new(&instance, members, 0, context.shared.role, context)
}

/// The same instance with a bonus in the place of each requirement. None if nothing earns or costs anything, or if the
/// totals would pass the limit.
fn with_bonus(problem: &Problem) -> Option<Instance> {
    let magnitude = |task: &Task| {
        let (least, most) = cost_range(problem.price.as_ref(), task);
        task.profit.abs() + least.abs().max(most.abs())
    };
    let total = Some(problem.tasks.iter().map(magnitude).sum::<i64>()).filter(|&total| total > 0)?;
    let bonus = 2 * total + 1;
    bonus.checked_mul(problem.tasks.len() as i64 + 1).filter(|&total| total <= LARGEST_NUMBER)?;
    let mut instance = Instance { required: Vec::new(), ..Instance::clone(problem) };
    for task in (0..problem.tasks.len()).filter(|&task| problem.is_required(task)) {
        instance.tasks[task].profit += bonus;
    }
    Some(instance)
}

pub struct Feasibility {
    params: FeasibilityParams,
    searches: Option<Searches>,
}

impl Feasibility {
    pub fn new(params: FeasibilityParams) -> Self {
        Self { params, searches: None }
    }
}

impl Method for Feasibility {
    fn id(&self) -> MethodId {
        MethodId::Feasibility
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, _: &Context) -> f64 {
        1.0
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(searches) = &mut self.searches else {
            self.searches = Some(Searches::new(&self.params, context));
            return 4 * context.setup_work();
        };
        let least_missing = searches.least_missing();
        if let Some(choice) = searches.choice.as_mut().filter(|_| least_missing == context.record().missing.len()) {
            let work = choice.step_within(self.params.work_for_choice);
            if choice.is_over(self.params.work_for_choice) {
                self.collect(context);
            }
            return work;
        }
        let is_turn_of_area = least_missing == 0 && searches.by_area.work < searches.by_count.work;
        let search = if is_turn_of_area { &mut searches.by_area } else { &mut searches.by_count };
        let work = search.step(context.spent);
        if search.has_improved() {
            search.offer(context);
        }
        // The proof ends this method's turn, so it waits for the choice.
        if searches.choice.is_none() || context.spent > self.params.patience_for_choice {
            context.incumbent.prove_missing(context.shared.component, searches.least_missing());
        }
        work
    }

    fn collect(&mut self, context: &mut Context) {
        if let Some(searches) = &mut self.searches {
            context.incumbent.prove_missing(context.shared.component, searches.least_missing());
            for search in [&mut searches.by_count, &mut searches.by_area].into_iter().chain(&mut searches.choice) {
                search.offer(context);
            }
        }
    }
}
