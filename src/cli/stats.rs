//! What `solve` tells about the search itself, with `--stats` and `--history`.

use std::time::Duration;

use super::report;
use crate::formats::Document;
use crate::run::solve::{MethodId, MethodStats, Progress, Stats};

/// The heading and the JSON field of each of a method's [`figures`].
const COLUMNS: [(&str, &str); 6] = [
    ("Seconds", "seconds"),
    ("Iterations", "iterations"),
    ("Schedules", "better_schedules"),
    ("Profit gained", "profit_gained"),
    ("Bounds", "better_bounds"),
    ("Bound lowered", "bound_lowered"),
];

fn figures(stats: MethodStats, amount: impl Fn(i64) -> String) -> [String; COLUMNS.len()] {
    [
        seconds(stats.time),
        stats.iterations.to_string(),
        stats.better_schedules.to_string(),
        amount(stats.profit_gained),
        stats.better_bounds.to_string(),
        amount(stats.bound_lowered),
    ]
}

pub fn table(document: &Document, stats: &Stats) -> String {
    let row = |(method, stats): (MethodId, MethodStats)| {
        [method.name().to_owned()].into_iter().chain(figures(stats, |amount| document.shown_profit(amount))).collect()
    };
    let header: Vec<_> = ["Method"].into_iter().chain(COLUMNS.map(|(heading, _)| heading)).collect();
    report::table(&header, 1, stats.methods().map(row).collect::<Vec<_>>().into_iter())
}

pub fn methods_json(document: &Document, stats: &Stats) -> String {
    json_list(stats.methods().map(|(method, stats)| {
        let figures = COLUMNS.iter().zip(figures(stats, |amount| document.units.profit(amount)));
        let fields: String = figures.map(|((_, field), figure)| format!(r#", "{field}": {figure}"#)).collect();
        format!(r#"{{"method": "{}"{fields}}}"#, method.name())
    }))
}

pub fn history_json(document: &Document, history: &[Progress]) -> String {
    json_list(history.iter().map(|point| {
        let [profit, bound] = [point.profit, point.bound].map(|amount| document.units.profit(amount));
        format!(r#"{{"seconds": {}, "profit": {profit}, "bound": {bound}}}"#, seconds(point.elapsed))
    }))
}

pub fn seconds(time: Duration) -> String {
    format!("{:.4}", time.as_secs_f64())
}

fn json_list(elements: impl Iterator<Item = String>) -> String {
    format!("[{}]", elements.map(|element| format!("\n  {element}")).collect::<Vec<_>>().join(","))
}
