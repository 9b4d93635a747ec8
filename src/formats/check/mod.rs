//! Verifies anyone's schedule, and words what is wrong in the user's terms.
//!
//! Another program may start a task between the instance's own ticks, so times are compared with 18 more
//! decimal places. Only their order matters to the capacity: the model's checker gets their ranks.

mod claims;
mod earnings;
mod rules;

use claims::FINER;

use super::report::Report;
use super::units::labelled;
use super::values::power_of_ten;
use super::write::{list, string};
use super::{Document, InputFile, ReadError};
use crate::model::{LARGEST_NUMBER, Ratio};
#[cfg(any(test, target_arch = "wasm32"))]
use crate::model::{Placement, Schedule};

/// More violations than this are counted, not listed.
const MOST_LISTED: usize = 20;

/// What the checker makes of a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// The true profit of the tasks that it schedules, net of their cost.
    pub profit: String,
    /// What they cost. None without a price.
    pub cost: Option<String>,
    /// How many tasks it schedules.
    pub scheduled: usize,
    /// None if the result is valid.
    pub violations: Vec<String>,
}

impl Verdict {
    /// `{"valid": true, "profit": 7, "scheduled": 1, "violations": []}`, and with a price also `cost`.
    pub fn to_json(&self) -> String {
        let (valid, profit, scheduled) = (self.violations.is_empty(), &self.profit, self.scheduled);
        let cost = self.cost.as_ref().map(|cost| format!(", \"cost\": {cost}")).unwrap_or_default();
        let mut json =
            format!("{{\"valid\": {valid}, \"profit\": {profit}{cost}, \"scheduled\": {scheduled}, \"violations\": ");
        list(&mut json, &mut self.violations.iter().map(|violation| string(violation)));
        json + "}\n"
    }
}

impl Document {
    /// Checks a result, as JSON or as a table of ids and starts, against `allowed` times the capacity.
    pub fn check(&self, result: InputFile, allowed: Ratio) -> Result<Verdict, ReadError> {
        let mut report = Report::default();
        let claims = claims::read(self, result, &mut report);
        let claims = report.verdict(claims)?;
        let (placed, mut violations) = self.placed(&claims.entries);
        violations.extend(self.feature_violations(&placed));
        if violations.len() > MOST_LISTED {
            let more = violations.drain(MOST_LISTED..).count();
            violations.push(format!("and {more} more of these"));
        }
        violations.extend(self.overload(&placed, allowed));
        let earnings = self.earnings(&placed);
        violations.extend(self.false_claims(&claims, &earnings, allowed > Ratio::ONE));
        Ok(Verdict {
            profit: self.money_text(earnings.profit),
            cost: self.instance.price.as_ref().map(|_| self.money_text(earnings.cost)),
            scheduled: placed.len(),
            violations,
        })
    }

    /// The schedule in a result, if it keeps the windows and the capacity, as the paper's problem asks, and starts
    /// every task at one of the instance's ticks.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn read_schedule(&self, result: InputFile) -> Result<Schedule, ReadError> {
        let mut report = Report::default();
        let claims = claims::read(self, result, &mut report);
        let (placed, mut violations) = self.placed(&report.verdict(claims)?.entries);
        violations.extend(self.overload(&placed, Ratio::ONE));
        for &(task, start) in placed.iter().filter(|&&(_, start)| self.tick_of(start).1 != 0) {
            let (id, start) = (super::report::quote(self.ids[task].as_str()), self.fine_text(start));
            let tick = labelled(self.units.length(1), &self.units.time.label);
            violations.push(format!("task {id} starts at {start}, but the instance counts time in steps of {tick}"));
        }
        violations.into_iter().for_each(|violation| report.fail(format!("{}: {violation}", result.name)));
        report.verdict(Some(
            placed.iter().map(|&(task, start)| Placement { task, start: self.tick_of(start).0 }).collect(),
        ))
    }

    /// The last of the model's times that is not after a fine time, and the fine time that has passed since.
    fn tick_of(&self, time: i128) -> (i64, i128) {
        let (passed, tick) = (time - self.fine_time(0), self.fine_time(1) - self.fine_time(0));
        let far_off = i128::from(4 * LARGEST_NUMBER);
        (passed.div_euclid(tick).clamp(-far_off, far_off) as i64, passed.rem_euclid(tick))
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
}
