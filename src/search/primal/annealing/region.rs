//! The part of a long component that one worker anneals.
//!
//! If every worker annealed all of it, only one's work would count. So each takes a span of time, and none moves a task
//! whose window crosses a border. Their changes then share no time, and the incumbent keeps them all.

use std::ops::Range;

use crate::model::Features;
use crate::search::params::AnnealingParams;
use crate::search::problem::Problem;

pub struct Region {
    /// The tasks that are released in it.
    pub tasks: Range<usize>,
    /// For every task of the component, whether its window lies inside.
    pub is_inside: Vec<bool>,
}

impl Region {
    /// The region of worker number `worker`. The `borders` between the workers are shares of the tasks, in order.
    pub fn new(problem: &Problem, borders: &[f64], worker: usize, params: &AnnealingParams) -> Self {
        let (tasks, count) = (&problem.tasks, problem.tasks.len());
        // The workers must agree on the tasks across a border, which holds while no other method moves them.
        let suits = !problem.is_short && !problem.is_rigid && problem.features() == Features::NONE;
        let times: Vec<i64> = borders.iter().map(|share| tasks[(share * count as f64) as usize].release).collect();
        let crosses = |release: i64, deadline: i64| times.iter().any(|&time| release < time && time < deadline);
        let on_borders = tasks.iter().filter(|task| crosses(task.release, task.deadline)).count();
        let from = worker.checked_sub(1).and_then(|border| times.get(border)).map_or(0, |&time| time);
        let to = times.get(worker).map_or(i64::MAX, |&time| time);
        let [first, end] = [from, to].map(|time| tasks.partition_point(|task| task.release < time));
        let has_room = count >= (borders.len() + 1) * params.fewest_tasks_per_region
            && on_borders as f64 <= params.most_on_borders * count as f64;
        if !suits || !has_room || first == end {
            return Self { tasks: 0..count, is_inside: vec![true; count] };
        }
        Self {
            tasks: first..end,
            is_inside: tasks.iter().map(|task| from <= task.release && task.deadline <= to).collect(),
        }
    }
}
