//! `twufp solve`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::input::Source;
use super::limits::Limits;
use super::output::Output;
use super::progress::{Bar, catch_interrupts, is_interrupted};
use super::{Failure, report, stats, terminal, values};
use crate::formats::Document;
use crate::model::{Instance, Placement, Schedule, SolveResult};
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
        let fixed = fixed_profit(&document.instance);
        let mut history = Vec::new();
        let solved = entry::solve(&document, &options, &is_interrupted, &mut |progress| {
            bar.show(|| objective(&document, fixed, progress.profit, progress.bound));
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

/// What every schedule that runs all that is required earns before its cost, if there is a price and that is fixed.
/// The user's question is then what it costs.
fn fixed_profit(instance: &Instance) -> Option<i64> {
    let each = instance.price.as_ref().and(instance.tasks.first())?.profit;
    let is_fixed = |task: usize| instance.tasks[task].profit == each && (each == 0 || instance.is_required(task));
    (0..instance.tasks.len()).all(is_fixed).then(|| each * Schedule::default().missing(instance).len() as i64)
}

fn tables(document: &Document, result: &SolveResult) -> String {
    let instance = &document.instance;
    let profit = |placed: Placement| instance.tasks[placed.task].profit;
    let cost = |placed: Placement| instance.cost(placed.task, placed.start);
    let mut columns: Vec<report::Amounts> = Vec::new();
    if fixed_profit(instance).is_none() {
        columns.push(("Profit", &profit));
    }
    if instance.price.is_some() {
        columns.push(("Cost", &cost));
    }
    report::schedule_with(document, &result.schedule, &columns) + &report::left_out(document, &result.left_out)
}

/// `Profit 12, proven optimal`, or `Cost 7, at least 6 (gap 14.29 %)`.
fn objective(document: &Document, fixed_profit: Option<i64>, profit: i64, bound: i64) -> String {
    let phrase = |amount| document.profit_phrase(amount);
    match fixed_profit {
        Some(fixed) => format!("Cost {}", report::against_bound(fixed - profit, fixed - bound, phrase)),
        None => format!("Profit {}", report::against_bound(profit, bound, phrase)),
    }
}

fn summary(document: &Document, result: &SolveResult, searching: Duration) -> String {
    let (fixed, cost) = (fixed_profit(&document.instance), document.profit_phrase(result.cost));
    let mut lines = vec![report::scheduled(document, &result.schedule, searching)];
    lines.push(match (result.bound, fixed) {
        (Some(bound), _) => objective(document, fixed, result.profit, bound) + ".",
        (None, Some(_)) => format!("Cost {cost}."),
        (None, None) => format!("Profit {}.", document.profit_phrase(result.profit)),
    });
    if let Some(baseline) = result.baseline {
        lines.extend(fixed.is_none().then(|| format!("The profit is net of a cost of {cost}.")));
        lines.push(document.saving(baseline, result.cost));
    }
    lines.extend(document.explanation(result));
    lines.iter().map(|line| terminal::one_line(line) + "\n").collect()
}
