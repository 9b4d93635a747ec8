//! `twufp solve`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::input::Source;
use super::limits::Limits;
use super::output::Output;
use super::progress::{Bar, catch_interrupts, is_interrupted};
use super::{Failure, report, terminal, values};
use crate::formats::Document;
use crate::run::solve::{Progress, SolveOptions, left_out, solve};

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
        if !self.json {
            terminal::warn(&document.warnings);
        }

        let options = self.options();
        catch_interrupts();
        let (bar, mut history) = (Bar::start(options.time_limit), Vec::new());
        let solution = solve(&document.instance, &options, &is_interrupted, &mut |progress| {
            bar.show(|| format!("profit {}", report::profit_and_bound(&document, progress.profit, progress.bound)));
            history.extend(self.history.then_some(progress));
        });
        drop(bar);
        let (solution, searching) = (solution.map_err(Failure::defect)?, began.elapsed() - reading);
        if is_interrupted() {
            terminal::tell("Interrupted: this is the best so far.");
        }

        let (schedule, left_out) = (&solution.schedule, left_out(&document.instance, &solution.schedule));
        let json = || {
            let json = document.solve_json(schedule, solution.bound, &left_out);
            if self.history { with_history(json, &document, reading, searching, &history) } else { json }
        };
        // Printing goes on if saving fails, so that the result is not lost.
        let saved = output.map_or(Ok(()), |output| {
            output.write(&if output.has_extension("csv") { document.schedule_csv(schedule, &left_out) } else { json() })
        });
        terminal::print(&if self.json {
            json()
        } else {
            format!(
                "{}{}Scheduled {} of {} in {:.2} s.\nProfit {}.",
                report::schedule(&document, schedule),
                report::left_out(&document, &left_out),
                schedule.placements.len(),
                report::counted(document.ids.len(), "task"),
                searching.as_secs_f64(),
                report::profit_and_bound(&document, solution.profit, solution.bound),
            )
        })?;
        saved
    }

    fn options(&self) -> SolveOptions {
        SolveOptions {
            time_limit: self.limits.time_limit(SolveOptions::default().time_limit),
            threads: self.limits.threads(),
            seed: self.limits.seed,
            iterations: self.limits.iterations,
            ..Default::default()
        }
    }
}

/// Adds fields to the text of the result: parsing it again would round its decimals.
fn with_history(
    mut json: String,
    document: &Document,
    reading: Duration,
    search: Duration,
    history: &[Progress],
) -> String {
    let seconds = |time: Duration| format!("{:.4}", time.as_secs_f64());
    let points = history.iter().map(|point| {
        let (profit, bound) = (document.units.profit(point.profit), document.units.profit(point.bound));
        format!(r#"{{"seconds": {}, "profit": {profit}, "bound": {bound}}}"#, seconds(point.elapsed))
    });
    let (reading, search, points) = (seconds(reading), seconds(search), points.collect::<Vec<_>>().join(",\n  "));
    let fields_end = json.trim_end().strip_suffix('}').expect("a result is an object").trim_end().len();
    json.truncate(fields_end);
    json + &format!(",\n \"reading_seconds\": {reading}, \"seconds\": {search},\n \"history\": [\n  {points}]}}")
}
