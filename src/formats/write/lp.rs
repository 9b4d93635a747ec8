//! A time-indexed model for MIP solvers, in CPLEX's LP format.
//!
//! Without a price, some optimal schedule has every task pushed to the left, and there each start is a
//! release, a step of the capacity, or the end of another task. Only those starts get a variable, so a
//! long horizon costs nothing by itself. With a price a later start may be cheaper, so every start on the
//! grid of the instance's times gets one. The load is carried from one time to the next, which keeps the
//! model linear in the number of starts.
//!
//! All numbers are in the user's units: solvers work in binary floats, and fail on the model's huge integers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_integer::Integer;

use super::string;
use crate::formats::Document;
use crate::formats::report::excerpt;
use crate::model::{Instance, Task};

/// No solver gets anywhere with more starts than this.
const MOST_STARTS: usize = 2_000_000;

/// The times at which anything can happen, and the tasks that can start at each.
struct Event {
    time: i64,
    starting: Vec<usize>,
}

/// A variable: a task, and the event at which it starts.
#[derive(Clone, Copy)]
struct Start {
    task: usize,
    event: usize,
}

impl std::fmt::Display for Start {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "x{}_{}", self.task + 1, self.event)
    }
}

impl Document {
    /// The model. `x3_7` says that the third task starts at the time that the comment `t7` gives.
    /// The error says why there is none.
    pub fn to_lp(&self) -> Result<String, String> {
        let (instance, units) = (&self.instance, &self.units);
        let events = events(instance).ok_or(
            "the model would have more than 2,000,000 variables, which is the limit; round the times to a coarser unit",
        )?;
        let starts_at = |event: usize| events[event].starting.iter().map(move |&task| Start { task, event });
        let mut starts: Vec<Start> = (0..events.len()).flat_map(starts_at).collect();
        starts.sort_by_key(|start| start.task);

        let mut lp = format!(
            "\\ {}\n\\ xJ_K = 1: task J starts at time tK. loadK: the load from then on.\n",
            comment(&self.name)
        );
        lp.extend(self.ids.iter().zip(1..).map(|(id, number)| format!("\\ task {number}: {}\n", comment(id.as_str()))));
        lp.extend(self.bag_names.iter().zip(1..).map(|(name, number)| format!("\\ bag {number}: {}\n", comment(name))));
        lp.extend(events.iter().enumerate().map(|(index, event)| format!("\\ t{index}: {}\n", units.time(event.time))));
        lp.push_str("Maximize\n profit: 0 load0\n");
        for start in &starts {
            let earnings = instance.earnings(start.task, events[start.event].time);
            let sign = if earnings < 0 { '-' } else { '+' };
            lp.push_str(&format!("  {sign} {} {start}\n", units.profit(earnings.abs())));
        }
        lp.push_str("Subject To\n");
        add_choices(&mut lp, instance, &starts);
        self.add_loads(&mut lp, &events, &starts);
        lp.push_str("Bounds\n");
        let capacities = events.iter().map(|event| units.demand(instance.capacity.at(event.time)));
        lp.extend(capacities.enumerate().map(|(index, capacity)| format!(" 0 <= load{index} <= {capacity}\n")));
        lp.push_str("Binaries\n");
        lp.extend(starts.iter().map(|start| format!(" {start}\n")));
        Ok(lp + "End\n")
    }

    /// At each event, the load is the one before it, plus what starts, less what ends.
    fn add_loads(&self, lp: &mut String, events: &[Event], starts: &[Start]) {
        let tasks = &self.instance.tasks;
        let mut changes = vec![Vec::new(); events.len()];
        for &start in starts.iter().filter(|start| !tasks[start.task].is_free()) {
            let end = events[start.event].time + tasks[start.task].length;
            changes[start.event].push(('-', start));
            changes[events.partition_point(|event| event.time < end)].push(('+', start));
        }
        for (index, changes) in changes.into_iter().enumerate() {
            let before = index.checked_sub(1).map(|before| format!(" - load{before}")).unwrap_or_default();
            lp.push_str(&format!(" carry{index}: load{index}{before}\n"));
            for (sign, start) in changes {
                lp.push_str(&format!("  {sign} {} {start}\n", self.units.demand(tasks[start.task].demand)));
            }
            lp.push_str("  = 0\n");
        }
    }
}

/// A task, or a whole bag, starts once at most, and exactly once if it is required.
fn add_choices(lp: &mut String, instance: &Instance, starts: &[Start]) {
    let count = instance.tasks.len();
    let choice_of = |task: usize| instance.bag(task).map_or(task, |bag| count + bag);
    let mut choices = vec![(Vec::new(), false); count + instance.bag_count()];
    starts.iter().for_each(|start| choices[choice_of(start.task)].0.push(start));
    (0..count).for_each(|task| choices[choice_of(task)].1 |= instance.is_required(task));
    for (index, (starts, is_required)) in choices.into_iter().enumerate() {
        if starts.len() > 1 || is_required {
            let name = if index < count { format!("once{}", index + 1) } else { format!("bag{}", index - count + 1) };
            // A constraint needs a term, also for a required task that can start nowhere.
            lp.push_str(&format!(" {name}:{}\n", if starts.is_empty() { " 0 load0" } else { "" }));
            lp.extend(starts.iter().map(|start| format!("  + {start}\n")));
            lp.push_str(if is_required { "  = 1\n" } else { "  <= 1\n" });
        }
    }
}

/// Text that cannot end its comment.
fn comment(text: &str) -> String {
    string(&excerpt(text).replace(['\u{2028}', '\u{2029}'], " "))
}

/// The longest step of a grid on which all the instance's times and lengths lie. None without a price.
fn grid_step(instance: &Instance) -> Option<i64> {
    let steps = instance.price.as_ref()?.steps().iter().chain(instance.capacity.steps());
    let windows = instance.tasks.iter().flat_map(|task| [task.release, task.deadline, task.release + task.length]);
    let mut times = windows.chain(steps.flat_map(|step| [step.start, step.end]));
    let origin = times.next()?;
    Some(times.fold(0, |step, time| (time - origin).gcd(&step)).max(1))
}

/// At least one event, in order. None if there are too many starts.
fn events(instance: &Instance) -> Option<Vec<Event>> {
    let (tasks, grid_step) = (&instance.tasks, grid_step(instance));
    let mut waiting: Vec<usize> = (0..tasks.len()).collect();
    waiting.sort_by_key(|&task| tasks[task].release);
    let edges = instance.capacity.steps().iter().flat_map(|step| [step.start, step.end]);
    let mut times: BinaryHeap<_> = tasks.iter().map(|task| task.release).chain(edges).map(Reverse).collect();
    times.extend(times.is_empty().then_some(Reverse(0)));
    let mut waiting = waiting.into_iter().peekable();
    let (mut events, mut open, mut count) = (Vec::<Event>::new(), Vec::new(), 0);
    while let Some(Reverse(time)) = times.pop() {
        if events.last().is_some_and(|last| last.time == time) {
            continue;
        }
        open.extend(std::iter::from_fn(|| waiting.next_if(|&task| tasks[task].release == time)));
        // A task that takes no room may as well start at its release.
        open.retain(|&task| {
            time <= tasks[task].latest_start() && (!tasks[task].is_free() || time == tasks[task].release)
        });
        count += open.len();
        if count > MOST_STARTS {
            return None;
        }
        let is_priced = |task: &Task| {
            task.is_free()
                || instance.price.as_ref().is_none_or(|price| price.first_gap(time, time + task.length).is_none())
        };
        let starting: Vec<usize> = open.iter().copied().filter(|&task| is_priced(&tasks[task])).collect();
        times.extend(starting.iter().map(|&task| Reverse(time + tasks[task].length)));
        times.extend(grid_step.filter(|_| !open.is_empty()).map(|step| Reverse(time + step)));
        events.push(Event { time, starting });
    }
    Some(events)
}
