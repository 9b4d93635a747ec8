//! Energy reasoning: the area that tasks must have within an interval cannot exceed its capacity.

use super::conflict::Conflict;
use crate::model::Task;
use crate::search::problem::Problem;
use crate::search::profile::Breakpoints;

/// The least area that `task` has in `[from, to)`, wherever it starts.
fn area_within(task: &Task, from: i64, to: i64) -> i64 {
    let overlap = (task.release + task.length - from).min(to - task.latest_start()).min(task.length).min(to - from);
    overlap.max(0) * task.demand
}

/// The interval that the `kept` tasks overload by the largest share, as a conflict among all tasks.
pub fn overload(problem: &Problem, kept: &[usize]) -> Option<Conflict> {
    let capacity = Breakpoints::new(&problem.capacity);
    let mut tasks: Vec<Task> = kept.iter().map(|&task| problem.tasks[task]).collect();
    let mut ends: Vec<i64> = tasks.iter().map(|task| task.deadline).collect();
    ends.sort_unstable();
    ends.dedup();
    let mut worst = None::<(f64, i64, i64)>;
    for from in kept.iter().map(|&task| problem.tasks[task].release).collect::<std::collections::BTreeSet<_>>() {
        tasks.retain(|task| task.release + task.length > from);
        let (mut supply, mut reached) = (0, from);
        for &to in ends.iter().filter(|&&to| to > from) {
            supply += capacity.integral(std::mem::replace(&mut reached, to), to);
            let area: i64 = tasks.iter().map(|task| area_within(task, from, to)).sum();
            let share = area as f64 / supply as f64;
            if i128::from(area) > supply && worst.is_none_or(|(most, ..)| share > most) {
                worst = Some((share, from, to));
            }
        }
    }
    let (_, from, to) = worst?;
    let areas = problem.tasks.iter().map(|task| area_within(task, from, to)).enumerate();
    let amounts: Vec<(usize, i64)> = areas.filter(|&(_, area)| area > 0).collect();
    let need = amounts.iter().map(|&(_, area)| area).sum::<i64>() - capacity.integral(from, to) as i64;
    Some(Conflict { amounts, need })
}
