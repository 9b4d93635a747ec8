//! Finds out why the required tasks do not all run: which of them clash, and how much more capacity would do.

use std::time::Duration;

use rustc_hash::FxHashSet;

use super::size::{Answer, FEWEST_BAGS, FIRST_ITERATIONS, Limits, size};
use crate::model::{Clash, Instance, MOST_TASKS, Missing, Schedule, Shortage, Stop, Task, Violation};
use crate::search::Breakpoints;
use crate::size::{EnergyBound, Interval, Problem};

/// The time that an explanation may take, however little or much of the time limit is left.
const SHORTEST: Duration = Duration::from_millis(50);
const LONGEST: Duration = Duration::from_secs(2);
/// How many tasks energetic reasoning may look at. It tries every start of an interval for up to about 400 tasks.
const ENERGY_WORK: u64 = 2_000_000;
/// A clash of more bags than this, which no single interval shows, would explain nothing.
const MOST_BAGS: usize = 100;
/// Gaps in a price cut windows into parts. With more parts than this, the clash and the capacity are not looked for.
const MOST_WINDOWS: usize = 2 * MOST_TASKS;

/// What a closer look at a schedule that lacks something required brings.
pub enum Finding {
    /// The required tasks do all fit, in this schedule.
    Complete(Schedule),
    Short(Shortage),
}

/// Looks into why `missing` do not run. `is_proven` tells whether the search has proven that no schedule runs all.
pub fn examine(
    instance: &Instance,
    missing: &[Missing],
    is_proven: bool,
    limits: Limits,
) -> Result<Finding, Violation> {
    let limits = limits.with_time(|limit| limit.clamp(SHORTEST, LONGEST));
    let required_bags = instance.required_bags();
    let is_required = |&task: &usize| instance.bag(task).map_or(instance.is_required(task), |bag| required_bags[bag]);
    let required = || (0..instance.tasks.len()).filter(is_required);
    let windows = || required().flat_map(|task| instance.priced_windows(task).map(move |window| (task, window)));
    if windows().nth(MOST_WINDOWS).is_some() {
        return Ok(Finding::Short(Shortage::default()));
    }

    let capacity = Breakpoints::new(&instance.capacity);
    let fits_alone = |(_, task): &(usize, Task)| {
        task.is_free() || capacity.earliest_fit(task, task.release, task.latest_start()).is_some()
    };
    let fitting: Vec<_> = windows().filter(fits_alone).collect();
    let can_run: FxHashSet<_> = fitting.iter().map(|&(task, _)| Missing::of(instance, task)).collect();
    let unfit: Vec<_> = required().filter(|&task| !can_run.contains(&Missing::of(instance, task))).collect();

    let crowded = missing.iter().find(|missing| can_run.contains(missing));
    let problem = Problem::new(instance, fitting.into_iter());
    let crowded =
        crowded.and_then(|&missing| problem.origins.iter().position(|&task| Missing::of(instance, task) == missing));
    let clash = match crowded {
        Some(task) => find_clash(&problem, &problem.tasks[task], limits.with_time(|limit| limit / 2))?,
        None => None,
    };

    // More capacity does not help a task whose window is too short or has no price.
    let has_window: FxHashSet<_> = windows().map(|(task, _)| Missing::of(instance, task)).collect();
    let is_hopeless = missing.iter().any(|missing| !has_window.contains(missing));
    let is_short = clash.is_some() || (is_proven && !is_hopeless);
    let problem = Problem::new(instance, windows());
    let sized = size(&problem, is_short.into(), limits, &mut |_| ())?;
    if sized.added == 0 && !is_hopeless {
        return Ok(Finding::Complete(problem.restore(&sized.placements)));
    }
    Ok(Finding::Short(Shortage { unfit, clash, enough: (sized.added > 0).then_some(sized.added), least: sized.bound }))
}

/// The interval that is most overloaded or, failing that, a few bags around a `crowded` task that cannot all run.
fn find_clash(problem: &Problem, crowded: &Task, limits: Limits) -> Result<Option<Clash>, Violation> {
    let mut energy = EnergyBound::new(problem);
    energy.improve(crowded.release, ENERGY_WORK, &limits);
    if energy.best.bound() > 0 {
        return Ok(Some(clash_in(problem, energy.best)));
    }
    for iterations in limits.rounds() {
        for count in [FEWEST_BAGS, 3 * FEWEST_BAGS, MOST_BAGS] {
            let bags = problem.bags_around(crowded.release.midpoint(crowded.deadline), count);
            match limits.ask(&problem.part(&bags), 0, iterations)? {
                Answer::Impossible => {
                    let part =
                        problem.part(&without_needless(problem, bags, iterations.max(FIRST_ITERATIONS), limits)?);
                    let (start, end) = part.horizon();
                    return Ok(Some(clash_in(&part, Interval::new(&part, start, end))));
                }
                Answer::Fits(_) if count == MOST_BAGS || count >= problem.bags.len() => return Ok(None),
                Answer::Fits(_) => {}
                Answer::Unknown => break,
            }
        }
    }
    Ok(None)
}

/// A deletion filter: drops each of the `bags` without which the others are still proven not to fit.
fn without_needless(
    problem: &Problem,
    mut bags: Vec<usize>,
    iterations: u64,
    limits: Limits,
) -> Result<Vec<usize>, Violation> {
    for index in (0..bags.len()).rev().take_while(|_| !limits.should_stop()) {
        let bag = bags.remove(index);
        if !matches!(limits.ask(&problem.part(&bags), 0, iterations)?, Answer::Impossible) {
            bags.insert(index, bag);
        }
    }
    Ok(bags)
}

fn clash_in(problem: &Problem, interval: Interval) -> Clash {
    let needs = (0..problem.bags.len()).map(|bag| (interval.need_of(problem.tasks_of(bag)), problem.bags[bag].start));
    let mut needs: Vec<_> =
        needs.filter(|&(need, _)| need > 0).map(|(need, task)| (-need, problem.origins[task])).collect();
    needs.sort_unstable();
    let Interval { start, end, need, supply } = interval;
    Clash { tasks: needs.into_iter().map(|(_, task)| task).collect(), start, end, need, supply }
}
