//! The rules that a schedule must keep, each with the words for breaking it.

use super::claims::{Entry, FINER};
use crate::formats::report::quote;
use crate::formats::units::labelled;
use crate::formats::values::power_of_ten;
use crate::formats::{Document, ratio_text};
use crate::model::{Instance, Missing, Placement, Profile, Ratio, Schedule, Step, Task, Violation, check_augmented};

impl Document {
    /// Each known task with its first start, and what is wrong with the entries by themselves.
    pub(super) fn placed(&self, entries: &[Entry]) -> (Vec<(usize, i128)>, Vec<String>) {
        let (mut placed, mut violations) = (Vec::new(), Vec::new());
        let mut seen = vec![false; self.ids.len()];
        for entry in entries {
            match entry.task {
                Err(ref id) => violations.push(format!("task {} is unknown: the instance has no such id", quote(id))),
                Ok(task) if std::mem::replace(&mut seen[task], true) => {
                    violations.push(format!("task {} is scheduled twice", quote(self.ids[task].as_str())));
                }
                Ok(task) => {
                    violations.extend(self.misplacement(task, entry));
                    placed.push((task, entry.start));
                }
            }
        }
        (placed, violations)
    }

    /// Tasks that run where there is no price, second tasks of a bag, and required ones that do not run.
    pub(super) fn feature_violations(&self, placed: &[(usize, i128)]) -> Vec<String> {
        let id = |task: usize| quote(self.ids[task].as_str());
        let mut violations = Vec::new();
        let mut chosen = vec![None; self.bag_names.len()];
        for &(task, start) in placed {
            if let Some(time) = self.first_unpriced(task, start) {
                violations.push(format!("task {} runs at {}, which has no price", id(task), self.fine_text(time)));
            }
            if let Some((bag, first)) = self.instance.bag(task).and_then(|bag| Some((bag, chosen[bag].replace(task)?)))
            {
                let bag = quote(&self.bag_names[bag]);
                violations.push(format!("tasks {} and {} both run, but are of one bag, {bag}", id(first), id(task)));
            }
        }
        let running: Schedule = placed.iter().map(|&(task, _)| Placement { task, start: 0 }).collect();
        violations.extend(running.missing(&self.instance).into_iter().map(|missing| match missing {
            Missing::Task(task) => format!("task {} is required, but does not run", id(task)),
            Missing::Bag(bag) => format!("bag {} is required, but none of its tasks runs", quote(&self.bag_names[bag])),
        }));
        violations
    }

    fn first_unpriced(&self, task: usize, start: i128) -> Option<i128> {
        let task = &self.instance.tasks[task];
        let price = self.instance.price.as_ref().filter(|_| !task.is_free())?;
        let (tick, fraction) = self.tick_of(start);
        let gap = price.first_gap(tick, tick + task.length + i64::from(fraction > 0))?;
        Some(self.fine_time(gap).max(start))
    }

    fn misplacement(&self, task: usize, &Entry { start, end: claimed, .. }: &Entry) -> Option<String> {
        let window = &self.instance.tasks[task];
        let (release, deadline) = (self.fine_time(window.release), self.fine_time(window.deadline));
        let end = start + self.fine_length(task);
        let is_wrong = |claimed: &i128| (claimed - end).abs() > power_of_ten(FINER - 6);
        let (verb, time, rule, limit) = match claimed.filter(is_wrong) {
            _ if start < release => ("leaves its window: it starts", start, "before its release at", release),
            _ if end > deadline => ("leaves its window: it ends", end, "after its deadline at", deadline),
            Some(claimed) => ("is said to end", claimed, "but its length makes it end at", end),
            None => return None,
        };
        let id = quote(self.ids[task].as_str());
        Some(format!("task {id} {verb} at {}, {rule} {}", self.fine_text(time), self.fine_text(limit)))
    }

    /// The first moment at which the load is too high.
    pub(super) fn overload(&self, placed: &[(usize, i128)], allowed: Ratio) -> Option<String> {
        let steps = self.instance.capacity.steps();
        let span = |&(task, start): &(usize, i128)| [start, start + self.fine_length(task)];
        let edges = steps.iter().flat_map(|step| [self.fine_time(step.start), self.fine_time(step.end)]);
        let mut times: Vec<i128> = placed.iter().flat_map(span).chain(edges).collect();
        times.sort_unstable();
        times.dedup();
        let rank = |time: i128| times.partition_point(|&other| other < time) as i64;
        let step = |step: &Step| Step {
            start: rank(self.fine_time(step.start)),
            end: rank(self.fine_time(step.end)),
            ..*step
        };
        let task = |placed: &(usize, i128)| {
            let [release, deadline] = span(placed).map(rank);
            Task { release, deadline, length: deadline - release, ..self.instance.tasks[placed.0] }
        };
        let ranked = Instance::new(Profile::sum_of(steps.iter().map(step)), placed.iter().map(task).collect());
        let schedule = ranked.tasks.iter().enumerate().map(|(task, window)| Placement { task, start: window.release });
        let violation = check_augmented(&ranked, &schedule.collect(), allowed).err()?;
        let Violation::OverCapacity { time, load, capacity } = violation else { return Some(violation.to_string()) };

        let runs =
            |(_, task): &(&(usize, i128), &Task)| task.demand > 0 && (task.release..task.deadline).contains(&time);
        let mut running =
            placed.iter().zip(&ranked.tasks).filter(runs).map(|(placed, _)| quote(self.ids[placed.0].as_str()));
        let mut names = running.by_ref().take(5).collect::<Vec<_>>().join(", ");
        names.extend(Some(running.count()).filter(|&more| more > 0).map(|more| format!(" and {more} more")));
        let [load, capacity] =
            [load, capacity].map(|value| labelled(self.units.demand(value), &self.units.demand.label));
        let factor = if allowed == Ratio::ONE { String::new() } else { format!("{} times ", ratio_text(allowed)) };
        let time = self.fine_text(times[time as usize]);
        Some(format!("at {time} the load of {load} exceeds {factor}the capacity of {capacity}; running then: {names}"))
    }
}
