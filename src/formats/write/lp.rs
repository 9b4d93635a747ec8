//! A time-indexed model for MIP solvers, in CPLEX's LP format.
//!
//! Some optimal schedule has every task pushed to the left, and there each start is a release, a step
//! of the capacity, or the end of another task. Only those starts get a variable, so a long horizon
//! costs nothing by itself. The load is carried from one such time to the next, which keeps the
//! model linear in the number of starts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::string;
use crate::formats::Document;
use crate::formats::report::excerpt;
use crate::model::Instance;

/// No solver gets anywhere with more starts than this.
const MOST_STARTS: usize = 2_000_000;

/// The times at which anything can happen, and the tasks that can start at each.
struct Event {
    time: i64,
    starting: Vec<usize>,
}

impl Document {
    /// The model. `x3_7` says that the third task starts at the time that the comment `t7` gives.
    /// The error says why there is none.
    pub fn to_lp(&self) -> Result<String, String> {
        let (tasks, units) = (&self.instance.tasks, &self.units);
        let events = events(&self.instance).ok_or(
            "the model would have more than 2,000,000 variables, which is the limit; round the times to a coarser unit",
        )?;
        let (mut own, mut ending) = (vec![Vec::new(); tasks.len()], vec![Vec::new(); events.len()]);
        for (index, event) in events.iter().enumerate() {
            for &task in &event.starting {
                own[task].push(index);
                ending[events.partition_point(|end| end.time < event.time + tasks[task].length)].push((task, index));
            }
        }
        let variable = |task: usize, event: usize| format!("x{}_{event}", task + 1);
        let variables = || own.iter().enumerate().flat_map(|(task, own)| own.iter().map(move |&event| (task, event)));

        let mut lp = format!(
            "\\ {}\n\\ xJ_K = 1: task J starts at time tK. loadK: the load from then on.\n",
            comment(&self.name)
        );
        lp.extend(self.ids.iter().zip(1..).map(|(id, number)| format!("\\ task {number}: {}\n", comment(id.as_str()))));
        lp.extend(events.iter().enumerate().map(|(index, event)| format!("\\ t{index}: {}\n", units.time(event.time))));
        lp.push_str("Maximize\n profit: 0 load0\n");
        lp.extend(
            variables()
                .map(|(task, event)| format!("  + {} {}\n", units.profit(tasks[task].profit), variable(task, event))),
        );
        lp.push_str("Subject To\n");
        for (task, own) in own.iter().enumerate().filter(|(_, own)| own.len() > 1) {
            lp.push_str(&format!(" once{}:\n", task + 1));
            lp.extend(own.iter().map(|&event| format!("  + {}\n", variable(task, event))));
            lp.push_str("  <= 1\n");
        }
        // Demands stay whole numbers here, so that a solver's tolerance cannot let an overload through.
        for (index, event) in events.iter().enumerate() {
            let before = index.checked_sub(1).map(|before| format!(" - load{before}")).unwrap_or_default();
            lp.push_str(&format!(" carry{index}: load{index}{before}\n"));
            let starts = event.starting.iter().map(|&task| ('-', task, index));
            let terms = starts.chain(ending[index].iter().map(|&(task, start)| ('+', task, start)));
            let terms = terms.filter(|&(_, task, _)| !tasks[task].is_free());
            lp.extend(
                terms.map(|(sign, task, start)| format!("  {sign} {} {}\n", tasks[task].demand, variable(task, start))),
            );
            lp.push_str("  = 0\n");
        }
        lp.push_str("Bounds\n");
        let capacities = events.iter().map(|event| self.instance.capacity.at(event.time));
        lp.extend(capacities.enumerate().map(|(index, capacity)| format!(" 0 <= load{index} <= {capacity}\n")));
        lp.push_str("Binaries\n");
        lp.extend(variables().map(|(task, event)| format!(" {}\n", variable(task, event))));
        Ok(lp + "End\n")
    }
}

/// Text that cannot end its comment.
fn comment(text: &str) -> String {
    string(&excerpt(text).replace(['\u{2028}', '\u{2029}'], " "))
}

/// At least one event, in order. None if there are too many starts.
fn events(instance: &Instance) -> Option<Vec<Event>> {
    let tasks = &instance.tasks;
    let mut waiting: Vec<(i64, i64)> = tasks.iter().map(|task| task.release).zip(0..).collect();
    waiting.sort_unstable();
    let edges = instance.capacity.steps().iter().flat_map(|step| [step.start, step.end]);
    let mut times: BinaryHeap<_> = waiting.iter().map(|&(release, _)| release).chain(edges).map(Reverse).collect();
    times.extend(times.is_empty().then_some(Reverse(0)));
    let mut waiting = waiting.into_iter().peekable();
    let (mut events, mut open, mut count) = (Vec::<Event>::new(), Vec::new(), 0);
    while let Some(Reverse(time)) = times.pop() {
        if events.last().is_some_and(|last| last.time == time) {
            continue;
        }
        open.extend(
            std::iter::from_fn(|| waiting.next_if(|&(release, _)| release == time)).map(|(_, task)| task as usize),
        );
        // A task that takes no room may as well start at its release.
        open.retain(|&task| {
            time <= tasks[task].latest_start() && (!tasks[task].is_free() || time == tasks[task].release)
        });
        count += open.len();
        if count > MOST_STARTS {
            return None;
        }
        times.extend(open.iter().map(|&task| Reverse(time + tasks[task].length)));
        events.push(Event { time, starting: open.clone() });
    }
    Some(events)
}
