//! Warnings about an instance that is valid, but probably not what its author meant.

use crate::formats::report::{Report, and_others, excerpt};
use crate::formats::table::{Column, Meaning, Role, Table};
use crate::formats::values::has_prefixes;
use crate::formats::{Document, Setting};
use crate::model::Task;

pub fn add(document: &Document, table: &Table, report: &mut Report) {
    let (tasks, capacity) = (&document.instance.tasks, &document.instance.capacity);
    let mut note = |applies: &dyn Fn(&Task) -> bool, what: &str| {
        if let Some(first) = tasks.iter().position(applies) {
            let count = tasks.iter().filter(|task| applies(task)).count();
            report.warn(format!("{}: {what}{}", table.place(first), and_others(count)));
        }
    };
    note(&|task| task.deadline < task.release, "the deadline is before the release, so the task cannot run");
    note(&|task| task.length == 0 && task.release <= task.deadline, "the length is zero, so the task uses no capacity");
    let (first, last) = capacity.span().unwrap_or_default();
    let is_outside = |task: &Task| !task.is_free() && (task.deadline <= first || task.release >= last);
    note(&is_outside, "the window lies outside the times for which a capacity is given, where it is 0");
    if let Some(price) = &document.instance.price {
        let lacks_price = |task: &Task| !task.is_free() && price.first_gap(task.release, task.deadline).is_some();
        note(&lacks_price, "some of the window has no price, and nothing runs there");
    }
}

/// Where only one of the demands and the capacity names its unit, speaks up if their sizes suggest that they differ.
pub fn doubt_units(document: &Document, values: Column, report: &mut Report) {
    let (tasks, capacity) = (&document.instance.tasks, &document.instance.capacity);
    let demands = tasks.iter().map(|task| task.demand).filter(|&demand| demand > 0);
    let (Some(least), Some(most)) = (demands.clone().min(), demands.clone().max()) else { return };
    let (peak, label) = (capacity.peak(), &document.units.demand.label);
    let doubt = match () {
        () if peak < least => "no task fits",
        () if peak / 300 >= most && peak >= demands.sum() => "all tasks fit at once",
        () => return,
    };
    let heading = values.heading();
    if has_prefixes(label)
        && heading.dimension().is_none()
        && heading.header.meaning != Some(Meaning::Sure(Role::Capacity))
        && peak >= least
    {
        let message =
            format!("{}: {} names no unit, and in {} {doubt}", values.table.source, values.name(), excerpt(label));
        report.offer(message, Setting::COLUMNS, ["W", label].map(|unit| values.choice(Role::Capacity, unit)).into());
    } else if has_prefixes(label) {
        let (label, capacity, columns) = (excerpt(label), Setting::CAPACITY.mention(), Setting::COLUMNS.mention());
        report.warn(format!(
            "the demands and the capacity were both taken to be in {label}, and so {doubt}; \
             if their units differ, name both, with {capacity} or {columns}"
        ));
    }
}
