//! `twufp solve`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::input::Source;
use super::limits::Limits;
use super::output::Output;
use super::progress::{Bar, catch_interrupts, is_interrupted};
use super::{Failure, report, stats, terminal, values};
use crate::formats::Document;
use crate::model::{Placement, SolveResult};
use crate::run::entry;
use crate::run::solve::{MethodId, SolveOptions};

#[derive(clap::Args)]
pub struct Solve {
    #[command(flatten)]
    limits: Limits,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    /// Add the times taken and each improvement to the JSON
    #[arg(long, requires = "json")]
    history: bool,
    /// Show for each method of the search its time and what it improved
    #[arg(long)]
    stats: bool,
    /// Switch methods of the search off, to measure what they are worth
    #[arg(long, value_name = "METHOD,...", value_delimiter = ',', value_parser = values::method())]
    without: Vec<MethodId>,
    /// Also save the result: as CSV if the name ends in .csv, otherwise as JSON
    #[arg(short, long, value_name = "FILE", value_parser = values::file_to_save)]
    output: Option<PathBuf>,
    #[command(flatten)]
    source: Source,
}

impl Solve {
    pub fn run(self) -> Result<(), Failure> {
        let began = Instant::now();
        let output = self.output.as_deref().map(|path| Output::prepare(path, self.source.paths())).transpose()?;
        let document = self.source.read()?;
        let reading = began.elapsed();
        report::tell_reading(&document, self.json);

        let options = SolveOptions { without: self.without.clone(), ..self.limits.options() };
        catch_interrupts();
        let bar = Bar::start(options.time_limit);
        let mut history = Vec::new();
        let solved = entry::solve(&document, &options, &is_interrupted, &mut |progress| {
            bar.show(|| objective(&document, progress.profit, Some(progress.bound)));
            history.extend(self.history.then_some(progress));
        });
        drop(bar);
        let (result, methods) = solved?;
        let searching = began.elapsed() - reading;
        if is_interrupted() {
            terminal::tell("Interrupted: this is the best so far.");
        }

        let mut extra = Vec::new();
        if self.history {
            extra.push(("reading_seconds", stats::seconds(reading)));
            extra.push(("seconds", stats::seconds(searching)));
            extra.push(("history", stats::history_json(&document, &history)));
        }
        extra.extend(self.stats.then(|| ("stats", stats::methods_json(&document, &methods))));
        let json = || document.solve_json(&result, &extra);
        // Printing goes on if saving fails, so that the result is not lost.
        let saved = output.map_or(Ok(()), |output| {
            output.write_result(|| document.schedule_csv(&result.schedule, &result.left_out), json)
        });
        terminal::print(&if self.json {
            json()
        } else {
            let methods = if self.stats { stats::table(&document, &methods) } else { String::new() };
            tables(&document, &result) + &methods + &summary(&document, &result, searching)
        })?;
        saved?;
        if result.missing.is_empty() { Ok(()) } else { Err(Failure::RequiredMissing) }
    }
}

/// Whether nothing earns, so that the user's question is what it costs.
fn is_about_cost(document: &Document) -> bool {
    document.instance.price.is_some() && document.instance.tasks.iter().all(|task| task.profit == 0)
}

fn tables(document: &Document, result: &SolveResult) -> String {
    let instance = &document.instance;
    let profit = |placed: Placement| instance.tasks[placed.task].profit;
    let cost = |placed: Placement| instance.cost(placed.task, placed.start);
    let mut columns: Vec<report::Amounts> = Vec::new();
    if !is_about_cost(document) {
        columns.push(("Profit", &profit));
    }
    if instance.price.is_some() {
        columns.push(("Cost", &cost));
    }
    report::schedule_with(document, &result.schedule, &columns) + &report::left_out(document, &result.left_out)
}

/// `Profit 12, proven optimal`, or `Cost 7, at least 6 (gap 14.29 %)`.
fn objective(document: &Document, profit: i64, bound: Option<i64>) -> String {
    let (name, sign) = if is_about_cost(document) { ("Cost", -1) } else { ("Profit", 1) };
    let phrase = |amount| document.profit_phrase(amount);
    let value = match bound {
        Some(bound) => report::against_bound(sign * profit, sign * bound, phrase),
        None => phrase(sign * profit),
    };
    format!("{name} {value}")
}

fn summary(document: &Document, result: &SolveResult, searching: Duration) -> String {
    let mut lines = vec![
        report::scheduled(document, &result.schedule, searching),
        objective(document, result.profit, result.bound) + ".",
    ];
    if let Some(baseline) = result.baseline {
        if !is_about_cost(document) {
            lines.push(format!("The profit is net of a cost of {}.", document.profit_phrase(result.cost)));
        }
        lines.push(document.saving(baseline, result.cost));
    }
    lines.extend(document.explanation(result));
    lines.iter().map(|line| terminal::one_line(line) + "\n").collect()
}
