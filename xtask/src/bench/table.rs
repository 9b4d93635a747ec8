//! The results in Markdown: a summary, and each instance's profits and proofs.

use std::cmp::Ordering;

use super::results::{Answer, Results, Row};

pub fn markdown(results: &Results) -> String {
    let threads = results.solvers.first().map_or(0, |solver| solver.threads);
    let setting = format!("{}; {threads} threads; {}.\n", results.machine, results.versions);
    [setting, summary(results), by_instance(results), notes(results)].join("\n")
}

fn summary(results: &Results) -> String {
    let mut table =
        "| Solver | Mean gap | Proven optimal | Profit against the best peer: higher, equal, lower |\n".to_owned();
    table += "|---|--:|--:|--:|\n";
    for (name, answers) in results.contestants() {
        let pairs = || results.rows.iter().zip(&answers);
        let gap = pairs().map(|(row, answer)| row.gap(answer)).sum::<f64>() / answers.len() as f64;
        let proven = answers.iter().filter(|answer| answer.is_proven()).count();
        let count = |wanted: Ordering| {
            pairs().filter(|(row, answer)| answer.profit.cmp(&results.best_of_peers(row).profit) == wanted).count()
        };
        let record = [Ordering::Greater, Ordering::Equal, Ordering::Less].map(|wanted| count(wanted).to_string());
        let record = if results.first_peer().is_some() { record.join(", ") } else { "–".to_owned() };
        table += &line([name, format!("{gap:.2} %"), format!("{proven} of {}", answers.len()), record]);
    }
    table
}

fn by_instance(results: &Results) -> String {
    let contestants = results.contestants();
    let names = contestants.iter().map(|(name, _)| name.clone());
    let mut table = line(["Instance".into(), "Tasks".into()].into_iter().chain(names).chain(["Peer's model".into()]));
    table += &format!("|---|--:|{}---|\n", "--:|".repeat(contestants.len()));
    for (index, row) in results.rows.iter().enumerate() {
        let cells = contestants.iter().map(|(_, answers)| cell(row, &answers[index]));
        let model = results.best_of_peers(row).note.unwrap_or_default();
        let opening = [row.name.replace('|', "\\|"), grouped(row.tasks as i64)];
        table += &line(opening.into_iter().chain(cells).chain([model]));
    }
    table
}

/// The profit, in bold if it is the best, and the gap or the time to the proof.
fn cell(row: &Row, answer: &Answer) -> String {
    let Some(profit) = answer.profit else { return "–".to_owned() };
    let profit = if answer.profit == row.best() { format!("**{}**", grouped(profit)) } else { grouped(profit) };
    match answer.is_proven() {
        true => format!("{profit} (proven in {:.3} s)", answer.seconds),
        false => format!("{profit} ({:.2} %)", row.gap(answer)),
    }
}

fn notes(results: &Results) -> String {
    let mut notes = String::new();
    for row in &results.rows {
        for (solver, answer) in results.solvers.iter().zip(&row.answers) {
            if let Some(note) = &answer.note {
                notes += &format!("- {}, {solver}: {note}.\n", row.name);
            }
        }
    }
    notes
}

fn line(cells: impl IntoIterator<Item = String>) -> String {
    format!("| {} |\n", cells.into_iter().collect::<Vec<_>>().join(" | "))
}

fn grouped(number: i64) -> String {
    match number {
        ..0 => format!("−{}", grouped(-number)),
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn results(highs_bound: i64) -> Results {
        let solver = |kind| serde_json::json!({"kind": kind, "limit": 1, "threads": 2});
        serde_json::from_value(serde_json::json!({
            "machine": "any", "versions": "any",
            "solvers": [solver("twufp"), solver("cpsat-intervals"), solver("highs-slots")],
            "rows": [
                {"name": "a", "tasks": 3, "total_profit": 4000, "answers": [
                    {"profit": 1000, "bound": 1000, "seconds": 0.25}, {"profit": 900}, {"bound": highs_bound}]},
                {"name": "b", "tasks": 3, "total_profit": null, "answers": [
                    {"profit": -10, "bound": -8},
                    {"profit": -8, "bound": -8, "seconds": 0.5},
                    {"profit": -8, "bound": -8, "seconds": 0.4}]}]
        }))
        .unwrap()
    }

    #[test]
    fn the_summary_can_be_worked_out_by_hand() {
        let table = markdown(&results(1800));
        for row in [
            "| twufp 1 s | 10.00 % | 1 of 2 | 1, 0, 1 |",
            "| Best peer, 1 s | 25.00 % | 1 of 2 | 0, 2, 0 |",
            "| a | 3 | **1,000** (proven in 0.250 s) | 900 (50.00 %) | CP-SAT, intervals, 2 workers |",
            "| b | 3 | −10 (20.00 %) | **−8** (proven in 0.400 s) | HiGHS, slots |",
        ] {
            assert!(table.contains(row), "{table}");
        }
    }

    #[test]
    fn a_bound_below_a_schedule_fails_the_run() {
        assert!(results(1000).check_consistency().is_ok());
        assert!(results(999).check_consistency().is_err());
    }
}
