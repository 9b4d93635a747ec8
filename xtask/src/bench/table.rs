//! The results in Markdown: a summary, the profits, and the proofs.

use std::cmp::Ordering;

use super::results::{Answer, Results, Row};

pub fn markdown(results: &Results) -> String {
    let profit = |row: &Row, answer: &Answer| match answer.profit {
        0 if row.best() > 0 => "–".to_owned(),
        profit if profit == row.best() => format!("**{}**", grouped(profit)),
        profit => grouped(profit),
    };
    let proof = |row: &Row, answer: &Answer| match answer.bound {
        None => "–".to_owned(),
        Some(_) if answer.is_proven() => format!("**optimal in {:.3} s**", answer.seconds),
        Some(bound) => format!("{} ({:.2} %)", grouped(bound), row.gap(answer)),
    };
    let threads = results.solvers.first().map_or(0, |solver| solver.threads);
    [
        format!("{}; {threads} threads; {}.\n", results.machine, results.versions),
        summary(results),
        "Profit, with the best in bold:\n".to_owned(),
        by_instance(results, profit),
        "Bound and gap, or the time to prove the optimum:\n".to_owned(),
        by_instance(results, proof),
        notes(results),
    ]
    .join("\n")
}

fn summary(results: &Results) -> String {
    let mut table = line(["Solver", "Mean gap", "Proven optimal", "Mean share of the best profit"].map(String::from));
    table = table.replace('\n', " Wins, ties, losses against the better peer |\n|---|--:|--:|--:|--:|\n");
    for (index, solver) in results.solvers.iter().enumerate() {
        let answers = results.rows.iter().map(|row| row.answers[index].clone()).collect();
        table += &summary_line(results, solver.to_string(), answers);
    }
    if let Some(answers) = results.rows.iter().map(|row| results.peers_together(row)).collect() {
        table += &summary_line(results, "The peers together".to_owned(), answers);
    }
    table
}

fn summary_line(results: &Results, name: String, answers: Vec<Answer>) -> String {
    let pairs = || results.rows.iter().zip(&answers);
    let mean = |value: fn(&Row, &Answer) -> f64| {
        format!("{:.2} %", pairs().map(|(row, answer)| value(row, answer)).sum::<f64>() / answers.len() as f64)
    };
    let outcomes: Option<Vec<_>> =
        pairs().map(|(row, answer)| Some(answer.profit.cmp(&results.peers_together(row)?.profit))).collect();
    let record = outcomes.map_or("–".to_owned(), |outcomes| {
        let count = |wanted| outcomes.iter().filter(|&&outcome| outcome == wanted).count().to_string();
        [Ordering::Greater, Ordering::Equal, Ordering::Less].map(count).join(", ")
    });
    let proven = format!("{} of {}", answers.iter().filter(|answer| answer.is_proven()).count(), answers.len());
    line([name, mean(Row::gap), proven, mean(|row, answer| share(answer.profit, row.best())), record])
}

/// `profit` as a percentage of `best`.
pub fn share(profit: i64, best: i64) -> f64 {
    if best == 0 { 100.0 } else { 100.0 * profit as f64 / best as f64 }
}

fn by_instance(results: &Results, cell: impl Fn(&Row, &Answer) -> String) -> String {
    let solvers = results.solvers.iter().map(ToString::to_string);
    let mut table = line(["Instance".to_owned(), "Tasks".to_owned()].into_iter().chain(solvers));
    table += &format!("|---|--:|{}\n", "--:|".repeat(results.solvers.len()));
    for row in &results.rows {
        let cells = row.answers.iter().map(|answer| cell(row, answer));
        table += &line([row.name.replace('|', "\\|"), grouped(row.tasks as i64)].into_iter().chain(cells));
    }
    table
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
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn results(highs_bound: i64) -> Results {
        let solver = |kind| serde_json::json!({"kind": kind, "limit": 1, "threads": 2});
        serde_json::from_value(serde_json::json!({
            "machine": "any", "versions": "any", "solvers": [solver("twufp"), solver("cpsat"), solver("highs")],
            "rows": [
                {"name": "a", "tasks": 3, "total_profit": 4000, "answers": [
                    {"profit": 1000, "bound": 1000, "seconds": 0.25}, {"profit": 900}, {"profit": 0, "bound": highs_bound}]},
                {"name": "b", "tasks": 3, "total_profit": 20, "answers": [
                    {"profit": 8, "bound": 10}, {"profit": 10, "bound": 10}, {"profit": 5, "bound": 10}]}]
        }))
        .unwrap()
    }

    #[test]
    fn the_summary_can_be_worked_out_by_hand() {
        let table = markdown(&results(1800));
        assert!(table.contains("| twufp 1 s | 10.00 % | 1 of 2 | 90.00 % | 1, 0, 1 |"), "{table}");
        assert!(table.contains("| The peers together | 25.00 % | 1 of 2 | 95.00 % | 0, 2, 0 |"), "{table}");
        assert!(table.contains("| a | 3 | **1,000** | 900 | – |"), "{table}");
        assert!(table.contains("| a | 3 | **optimal in 0.250 s** | – | 1,800 (100.00 %) |"), "{table}");
    }

    #[test]
    fn a_bound_below_a_schedule_fails_the_run() {
        assert!(results(1000).check_consistency().is_ok());
        assert!(results(999).check_consistency().is_err());
    }
}
