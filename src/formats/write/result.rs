//! The results of `solve` and `recurse` as JSON, and the reasons for leaving a task out in words.

use super::{list, ratio_text, string};
use crate::formats::Document;
use crate::formats::report::excerpt;
use crate::formats::units::labelled;
use crate::model::{LeftOut, Ratio, Reason, Schedule};

/// What a run of the recursion reports beside its schedule.
#[derive(Clone, Copy, Debug)]
pub struct RecurseFacts<'a> {
    /// `guided` or `all`.
    pub guesses: &'a str,
    /// Whether the guesses were all tried or soundly pruned.
    pub complete: bool,
    /// The ratio proven in advance.
    pub guarantee: Option<Ratio>,
    /// The largest load ÷ capacity.
    pub augmentation: Ratio,
    /// These follow the document's own.
    pub warnings: &'a [String],
    /// Further fields, each with its value as JSON.
    pub extra: &'a [(&'a str, String)],
}

impl Document {
    /// The result of `solve`.
    pub fn solve_json(&self, schedule: &Schedule, bound: i64, left_out: &[LeftOut]) -> String {
        let profit = schedule.profit(&self.instance);
        let status = if profit == bound { "optimal" } else { "feasible" };
        let (profit, bound) = (self.units.profit(profit), self.units.profit(bound));
        let mut json = format!("{{\"status\": \"{status}\", \"profit\": {profit}, \"bound\": {bound}");
        self.add_schedule(&mut json, schedule);
        json.push_str(",\n \"left_out\": ");
        list(
            &mut json,
            &mut left_out.iter().map(|left_out| {
                format!(
                    "{{\"id\": {}, \"reason\": {}}}",
                    self.ids[left_out.task].to_json(),
                    string(&self.reason(left_out))
                )
            }),
        );
        self.end_with_warnings(json, &[])
    }

    /// The result of `recurse`.
    pub fn recurse_json(&self, schedule: &Schedule, facts: &RecurseFacts) -> String {
        let mut json = format!(
            "{{\"profit\": {}, \"guesses\": {}, \"complete\": {}, \"guarantee\": {}, \"augmentation\": {}",
            self.units.profit(schedule.profit(&self.instance)),
            string(facts.guesses),
            facts.complete,
            facts.guarantee.map_or("null".into(), ratio_text),
            ratio_text(facts.augmentation),
        );
        facts.extra.iter().for_each(|(key, value)| json.extend([",\n ", &string(key), ": ", value]));
        self.add_schedule(&mut json, schedule);
        self.end_with_warnings(json, facts.warnings)
    }

    /// Why a task was left out, as a phrase about it.
    pub fn reason(&self, left_out: &LeftOut) -> String {
        let (task, units) = (&self.instance.tasks[left_out.task], &self.units);
        let length = |length| labelled(units.length(length), &units.time.label);
        match &left_out.reason {
            Reason::WindowTooShort if task.deadline < task.release => {
                "its window is too short: the deadline is before the release".into()
            }
            Reason::WindowTooShort => {
                let (window, length) = (length(task.deadline - task.release), length(task.length));
                format!("its window is too short: {window} for a length of {length}")
            }
            Reason::TooLarge => {
                let demand = labelled(units.demand(task.demand), &units.demand.label);
                format!("it is too large: its demand of {demand} exceeds the capacity wherever it starts")
            }
            Reason::CrowdedOut { by, others } => {
                let mut names: Vec<String> = by.iter().map(|&task| excerpt(self.ids[task].as_str())).collect();
                names.extend((*others > 0).then(|| format!("{others} more")));
                let last = names.pop().unwrap_or_else(|| "other tasks".into());
                format!("crowded out by {}{}{last}", names.join(", "), if names.is_empty() { "" } else { " and " })
            }
            Reason::OutOfTime => "there is room for it, but the search was stopped first".into(),
        }
    }

    fn add_schedule(&self, json: &mut String, schedule: &Schedule) {
        json.push_str(",\n \"schedule\": ");
        list(
            json,
            &mut by_start(schedule).map(|(start, task)| {
                let (id, end) = (self.ids[task].to_json(), start + self.instance.tasks[task].length);
                format!("{{\"id\": {id}, \"start\": {}, \"end\": {}}}", self.time_json(start), self.time_json(end))
            }),
        );
    }

    fn end_with_warnings(&self, mut json: String, more: &[String]) -> String {
        json.push_str(",\n \"warnings\": ");
        list(&mut json, &mut self.warnings.iter().chain(more).map(|warning| string(warning)));
        json + "}\n"
    }
}

/// Each start with its task, in order.
pub fn by_start(schedule: &Schedule) -> impl Iterator<Item = (i64, usize)> {
    let mut starts: Vec<(i64, i64)> =
        schedule.placements.iter().map(|placed| (placed.start, placed.task as i64)).collect();
    starts.sort_unstable();
    starts.into_iter().map(|(start, task)| (start, task as usize))
}
