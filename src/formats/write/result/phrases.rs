//! Amounts, reasons and savings in words, with the user's ids and units.

use crate::formats::Document;
use crate::formats::report::excerpt;
use crate::formats::units::labelled;
use crate::model::{Baseline, LeftOut, Reason};

/// Costs are shown to people with this many decimal places, or with this many digits if that is more.
const SHOWN_PLACES: i32 = 4;

impl Document {
    /// A demand or capacity with its unit.
    pub fn demand_phrase(&self, demand: i64) -> String {
        labelled(self.units.demand(demand), &self.units.demand.label)
    }

    /// A profit or cost with its unit. One that is rounded says so: `about 0.3833 EUR`.
    pub fn profit_phrase(&self, amount: i64) -> String {
        let shown = self.shown_profit(amount);
        let about = if shown == self.units.profit(amount) { "" } else { "about " };
        labelled(format!("{about}{shown}"), &self.units.profit.label)
    }

    /// A profit or cost, without the long fractions that a price brings.
    pub fn shown_profit(&self, amount: i64) -> String {
        let exact = self.units.profit(amount);
        let Some((_, fraction)) = exact.split_once('.').filter(|_| self.instance.price.is_some()) else { return exact };
        let value: f64 = exact.parse().expect("an amount is a decimal");
        let places = SHOWN_PLACES.max(SHOWN_PLACES - 1 - value.abs().log10().floor() as i32) as usize;
        if fraction.len() <= places { exact } else { format!("{value:.places$}") }
    }

    /// What a schedule that pays `cost` saves against its baseline, as a sentence.
    pub fn saving(&self, baseline: Baseline, cost: i64) -> String {
        let unplanned = "starting the same tasks as early as possible";
        let overload = if baseline.fits { "" } else { " and exceed the capacity" };
        let would = format!("which would cost {}{overload}", self.profit_phrase(baseline.cost));
        let saving = baseline.cost - cost;
        match saving {
            0 => format!("That saves nothing against {unplanned}, {would}."),
            ..0 => format!("That is {} more than {unplanned}, {would}.", self.profit_phrase(-saving)),
            // A share means nothing where the schedule is paid to run.
            _ if cost < 0 => format!("That saves {} against {unplanned}, {would}.", self.profit_phrase(saving)),
            _ => {
                let tenths = 1000 * i128::from(saving) / i128::from(baseline.cost);
                let share = format!("{}.{} %", tenths / 10, tenths % 10);
                format!("That saves {} ({share}) against {unplanned}, {would}.", self.profit_phrase(saving))
            }
        }
    }

    /// Why a task was left out, as a phrase about it.
    pub fn reason(&self, left_out: &LeftOut) -> String {
        let (task, units) = (&self.instance.tasks[left_out.task], &self.units);
        let length = |length| labelled(units.length(length), &units.time.label);
        let id = |task: usize| excerpt(self.ids[task].as_str());
        match left_out.reason {
            Reason::WindowTooShort if task.deadline < task.release => {
                "its window is too short: the deadline is before the release".into()
            }
            Reason::WindowTooShort => {
                let (window, length) = (length(task.deadline - task.release), length(task.length));
                format!("its window is too short: {window} for a length of {length}")
            }
            Reason::TooLarge { capacity } => format!(
                "it is too large: its demand of {} exceeds the capacity wherever it starts, \
                 with at most {} for its whole length",
                self.demand_phrase(task.demand),
                self.demand_phrase(capacity),
            ),
            Reason::NoPrice => "wherever it could run, there is no price for part of the time".into(),
            Reason::OtherOfBag { task } => format!("{} of the same bag runs instead", id(task)),
            Reason::CostsMore { cost } => format!(
                "it costs more than it earns: {} at its cheapest start, for a profit of {}",
                self.profit_phrase(cost),
                self.profit_phrase(task.profit),
            ),
            Reason::CrowdedOut { ref by, others, fits_at_a_loss } => {
                let elsewhere = if fits_at_a_loss { "; where it still fits, it costs more than it earns" } else { "" };
                format!("crowded out by {}{elsewhere}", listed(by.iter().copied().map(id).collect(), others))
            }
            Reason::OutOfTime => "there is room for it, but the search was stopped first".into(),
        }
    }
}

/// `a, b and c`, or `a, b and 3 more`.
pub fn listed(mut names: Vec<String>, others: usize) -> String {
    names.extend((others > 0).then(|| format!("{others} more")));
    let last = names.pop().unwrap_or_else(|| "other tasks".into());
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}
