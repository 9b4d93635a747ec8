//! The results of `solve`, `size` and `recurse` as JSON. The submodules put their parts into words.

mod phrases;
mod shortage;

use std::sync::Arc;

use super::{list, ratio_text, string};
use crate::formats::Document;
use crate::formats::values::power_of_ten;
use crate::model::{
    Baseline, Instance, LARGEST_NUMBER, LeftOut, Missing, Ratio, Schedule, SizeResult, SolveResult, Status,
};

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
    /// The result of `solve`. `extra` are further fields, each with its value as JSON.
    pub fn solve_json(&self, result: &SolveResult, extra: &[(&str, String)]) -> String {
        let amount = |amount| self.units.profit(amount);
        let mut json = format!(
            "{{\"status\": {}, \"profit\": {}, \"bound\": {}, \"cost\": {}",
            status_json(result.status),
            amount(result.profit),
            result.bound.map_or("null".into(), amount),
            amount(result.cost),
        );
        if let Some(Baseline { cost, fits }) = result.baseline {
            let (saving, cost) = (amount(cost - result.cost), amount(cost));
            json += &format!(",\n \"saving\": {saving}, \"baseline\": {{\"cost\": {cost}, \"fits\": {fits}}}");
        }
        self.add_schedule(&mut json, &result.schedule);
        self.add_left_out(&mut json, &result.left_out);
        json.push_str(",\n \"missing\": ");
        list(&mut json, &mut result.missing.iter().map(|&missing| self.missing_json(missing)));
        if let Some(shortage) = &result.shortage {
            json.extend([",\n \"shortage\": ", &self.shortage_json(shortage), ",\n \"explanation\": "]);
            list(&mut json, &mut self.explanation(result).iter().map(|sentence| string(sentence)));
        }
        add_fields(&mut json, extra);
        self.end_with_warnings(json, &[])
    }

    /// The result of `size`.
    pub fn size_json(&self, result: &SizeResult) -> String {
        let mut json = format!(
            "{{\"status\": {}, \"added\": {}, \"bound\": {}",
            status_json(result.status()),
            self.units.demand(result.added),
            self.units.demand(result.bound),
        );
        self.add_schedule(&mut json, &result.schedule);
        self.add_left_out(&mut json, &result.left_out);
        self.end_with_warnings(json, &[])
    }

    /// The result of `recurse`, whose profit knows no cost.
    pub fn recurse_json(&self, schedule: &Schedule, facts: &RecurseFacts) -> String {
        let tasks = &self.recursion_instance().tasks;
        let mut json = format!(
            "{{\"profit\": {}, \"guesses\": {}, \"complete\": {}, \"guarantee\": {}, \"augmentation\": {}",
            self.units.profit(schedule.placements.iter().map(|placed| tasks[placed.task].profit).sum()),
            string(facts.guesses),
            facts.complete,
            facts.guarantee.map_or("null".into(), ratio_text),
            ratio_text(facts.augmentation),
        );
        add_fields(&mut json, facts.extra);
        self.add_schedule(&mut json, schedule);
        self.end_with_warnings(json, facts.warnings)
    }

    /// The instance that the recursion is given. It ignores prices, so tasks that earn 0 only because the file has a
    /// price and no profits earn 1 again.
    pub fn recursion_instance(&self) -> Arc<Instance> {
        let mut instance = self.instance.clone();
        if instance.price.is_some() && instance.tasks.iter().all(|task| task.profit == 0) {
            let one = i128::from(self.units.profit_divisor()) * power_of_ten(self.units.profit.decimals);
            let one = one.min(i128::from(LARGEST_NUMBER) / instance.tasks.len().max(1) as i128) as i64;
            Arc::make_mut(&mut instance).tasks.iter_mut().for_each(|task| task.profit = one);
        }
        instance
    }

    fn add_left_out(&self, json: &mut String, left_out: &[LeftOut]) {
        json.push_str(",\n \"left_out\": ");
        let entry = |left_out: &LeftOut| {
            format!("{{\"id\": {}, \"reason\": {}}}", self.ids[left_out.task].to_json(), string(&self.reason(left_out)))
        };
        list(json, &mut left_out.iter().map(entry));
    }

    /// A task by its id, and a bag by its name.
    fn missing_json(&self, missing: Missing) -> String {
        match missing {
            Missing::Task(task) => self.ids[task].to_json(),
            Missing::Bag(bag) => string(&self.bag_names[bag]),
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

fn status_json(status: Status) -> String {
    serde_json::to_string(&status).expect("a status is a word")
}

fn add_fields(json: &mut String, fields: &[(&str, String)]) {
    fields.iter().for_each(|(key, value)| json.extend([",\n ", &string(key), ": ", value]));
}

/// Each start with its task, in order.
pub fn by_start(schedule: &Schedule) -> impl Iterator<Item = (i64, usize)> {
    let mut starts: Vec<_> = schedule.placements.iter().map(|placed| (placed.start, placed.task)).collect();
    starts.sort_unstable();
    starts.into_iter()
}
