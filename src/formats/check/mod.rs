//! Verifies anyone's schedule, and words what is wrong in the user's terms.
//!
//! Another program may start a task between the instance's own ticks, so times are compared with 18 more
//! decimal places. Only their order matters to the capacity: the model's checker gets their ranks.

mod claims;

use claims::{Claims, Entry, FINER};

use super::report::{Report, quote};
use super::units::labelled;
use super::values::{Decimal, Rounding, power_of_ten};
use super::write::{list, string};
use super::{Document, InputFile, ReadError, ratio_text};
use crate::model::{Instance, Placement, Profile, Ratio, Step, Task, Violation, check_augmented};

/// More violations than this are counted, not listed.
const MOST_LISTED: usize = 20;

/// What the checker makes of a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// The true profit of the tasks that it schedules.
    pub profit: String,
    /// How many tasks it schedules.
    pub scheduled: usize,
    /// None if the result is valid.
    pub violations: Vec<String>,
}

impl Verdict {
    /// `{"valid": true, "profit": 7, "scheduled": 1, "violations": []}`.
    pub fn to_json(&self) -> String {
        let (valid, profit, scheduled) = (self.violations.is_empty(), &self.profit, self.scheduled);
        let mut json =
            format!("{{\"valid\": {valid}, \"profit\": {profit}, \"scheduled\": {scheduled}, \"violations\": ");
        list(&mut json, &mut self.violations.iter().map(|violation| string(violation)));
        json + "}\n"
    }
}

impl Document {
    /// Checks a result, as JSON or as a table of ids and starts, against `allowed` times the capacity.
    pub fn check(&self, result: InputFile, allowed: Ratio) -> Result<Verdict, ReadError> {
        let mut report = Report::default();
        let claims = claims::read(self, result, &mut report);
        let Claims { entries, profit: claimed, bound, is_optimal } = report.verdict(claims)?;
        let (mut violations, mut placed) = (Vec::new(), Vec::new());
        let mut seen = vec![false; self.ids.len()];
        for entry in &entries {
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
        if violations.len() > MOST_LISTED {
            let more = violations.drain(MOST_LISTED..).count();
            violations.push(format!("and {more} more of these"));
        }
        violations.extend(self.overload(&placed, allowed));

        let profit: i64 = placed.iter().map(|&(task, _)| self.instance.tasks[task].profit).sum();
        let text = self.units.profit(profit);
        // A sum of binary floats is off in its last digits, which is no false claim.
        let excess = |claim: Decimal| {
            let (own, claim) =
                (i128::from(profit) * 1000, claim.scaled(self.units.profit.decimals + 3, Rounding::Nearest).0);
            claim - own
        };
        if let Some(claimed) = claimed.filter(|&claimed| excess(claimed) != 0) {
            violations.push(format!("the result claims a profit of {}, but its schedule earns {text}", claimed.text()));
        }
        match bound {
            Some(bound) if excess(bound) < 0 && allowed <= Ratio::ONE => {
                violations
                    .push(format!("the result claims a bound of {}, but its schedule earns {text}", bound.text()));
            }
            Some(bound) if excess(bound) > 0 && is_optimal => {
                violations.push(format!(
                    "the result claims to be optimal, but earns {text} under a bound of {}",
                    bound.text()
                ));
            }
            _ => {}
        }
        Ok(Verdict { profit: text, scheduled: placed.len(), violations })
    }

    fn fine_time(&self, time: i64) -> i128 {
        self.units.time.value(time) * power_of_ten(FINER)
    }

    fn fine_length(&self, task: usize) -> i128 {
        self.fine_time(self.instance.tasks[task].length) - self.fine_time(0)
    }

    fn fine_text(&self, time: i128) -> String {
        labelled(self.units.time.text(time, FINER), &self.units.time.label)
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
    fn overload(&self, placed: &[(usize, i128)], allowed: Ratio) -> Option<String> {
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
