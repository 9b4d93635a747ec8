//! Why the required tasks do not all run, in the user's terms.

use super::phrases::listed;
use crate::formats::report::excerpt;
use crate::formats::units::labelled;
use crate::formats::values::{decimal_text, power_of_ten};
use crate::formats::{Document, TimeKind};
use crate::model::{Clash, Missing, Shortage, SolveResult, Status};

/// More names than this in one sentence, or more sentences on single tasks, are counted and not listed.
const MOST_NAMED: usize = 8;
/// An average has at least this many more decimal places than a demand.
const FINER_PLACES: u32 = 2;

impl Document {
    /// Sentences that say what is missing, why, and how much more capacity would do. None if nothing is missing.
    pub fn explanation(&self, result: &SolveResult) -> Vec<String> {
        let Some(shortage) = &result.shortage else { return Vec::new() };
        let verdict = match result.status {
            Status::Infeasible => "It is proven that the required tasks cannot all run.",
            _ => "No schedule was found that runs all required tasks. One may exist: a longer search may find it.",
        };
        let mut sentences = vec![format!("{verdict} This schedule lacks {}.", self.names(&result.missing))];
        for &task in shortage.unfit.iter().take(MOST_NAMED) {
            if let Ok(index) = result.left_out.binary_search_by_key(&task, |left_out| left_out.task) {
                let (id, reason) = (excerpt(self.ids[task].as_str()), self.reason(&result.left_out[index]));
                sentences.push(format!("Even alone, {id} cannot run: {reason}."));
            }
        }
        if shortage.unfit.len() > MOST_NAMED {
            sentences.push(format!("Nor can {} more.", shortage.unfit.len() - MOST_NAMED));
        }
        sentences.extend(shortage.clash.as_ref().map(|clash| self.clash_sentence(clash)));
        sentences.extend(shortage.enough.map(|enough| self.remedy_sentence(shortage, enough)));
        sentences
    }

    fn clash_sentence(&self, clash: &Clash) -> String {
        let (need, supply) = self.averages(clash);
        let [need, supply] = [need, supply].map(|amount| labelled(amount, &self.units.demand.label));
        let time = |time| match self.units.time.kind {
            TimeKind::Number => labelled(self.units.time(time), &self.units.time.label),
            _ => self.units.time(time),
        };
        let (interval, names) =
            (format!("From {} to {}", time(clash.start), time(clash.end)), self.names(&self.clashing(clash)));
        if clash.need > clash.supply {
            format!("{interval}, {names} need {need} on average wherever they start, and there is only {supply}.")
        } else {
            format!(
                "{interval}, {names} need {need} on average and there is {supply}, \
                 but they exceed the capacity at some moment wherever they start."
            )
        }
    }

    fn remedy_sentence(&self, shortage: &Shortage, enough: i64) -> String {
        let is_hopeless = |&task: &usize| self.instance.priced_windows(task).next().is_none();
        let which = if shortage.unfit.iter().any(is_hopeless) { " that capacity can help" } else { "" };
        let proof = match shortage.least {
            0 => String::new(),
            least if least == enough => ", and less would not do".into(),
            least => format!("; at least {} more is needed", self.demand_phrase(least)),
        };
        format!(
            "With {} more capacity throughout, all required tasks{which} would run{proof}.",
            self.demand_phrase(enough)
        )
    }

    /// `{"enough": 1, "least": 1, "clash": {"tasks": ["a", "b"], "start": 0, "end": 4, "need": 1.25, "capacity": 1}}`.
    pub(super) fn shortage_json(&self, shortage: &Shortage) -> String {
        let clash = shortage.clash.as_ref().map_or("null".into(), |clash| {
            let names: Vec<_> = self.clashing(clash).into_iter().map(|name| self.missing_json(name)).collect();
            let (need, supply) = self.averages(clash);
            format!(
                r#"{{"tasks": [{}], "start": {}, "end": {}, "need": {need}, "capacity": {supply}}}"#,
                names.join(", "),
                self.time_json(clash.start),
                self.time_json(clash.end),
            )
        });
        let enough = shortage.enough.map_or("null".into(), |enough| self.units.demand(enough));
        format!(r#"{{"enough": {enough}, "least": {}, "clash": {clash}}}"#, self.units.demand(shortage.least))
    }

    /// The need and the capacity as averages over the interval, rounded down, and with the places to tell them apart.
    fn averages(&self, clash: &Clash) -> (String, String) {
        let length = i128::from(clash.end - clash.start);
        let average = |area: i128, places: u32| {
            area / length * power_of_ten(places) + area % length * power_of_ten(places) / length
        };
        let differ = |&places: &u32| average(clash.need, places) != average(clash.supply, places);
        let places = (FINER_PLACES..=18).find(differ).unwrap_or(FINER_PLACES);
        let text = |area| decimal_text(average(area, places), self.units.demand.decimals + places);
        (text(clash.need), text(clash.supply))
    }

    fn clashing(&self, clash: &Clash) -> Vec<Missing> {
        clash.tasks.iter().map(|&task| Missing::of(&self.instance, task)).collect()
    }

    fn names(&self, names: &[Missing]) -> String {
        let name = |name: &Missing| match *name {
            Missing::Task(task) => excerpt(self.ids[task].as_str()),
            Missing::Bag(bag) => excerpt(&self.bag_names[bag]),
        };
        listed(names.iter().take(MOST_NAMED).map(name).collect(), names.len().saturating_sub(MOST_NAMED))
    }
}
