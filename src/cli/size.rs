//! `twufp size`.

use std::path::PathBuf;
use std::time::Instant;

use super::input::Source;
use super::limits::Limits;
use super::output::Output;
use super::progress::{Bar, catch_interrupts, is_interrupted};
use super::{Failure, report, terminal, values};
use crate::formats::Document;
use crate::run::entry;

#[derive(clap::Args)]
pub struct Size {
    #[command(flatten)]
    limits: Limits,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    /// Also save the result: as CSV if the name ends in .csv, otherwise as JSON
    #[arg(short, long, value_name = "FILE", value_parser = values::file_to_save)]
    output: Option<PathBuf>,
    #[command(flatten)]
    source: Source,
}

impl Size {
    pub fn run(self) -> Result<(), Failure> {
        let output = self.output.as_deref().map(|path| Output::prepare(path, self.source.paths())).transpose()?;
        let document = self.source.read_with_optional_capacity()?;
        report::tell_reading(&document, self.json);

        let (began, options) = (Instant::now(), self.limits.options());
        catch_interrupts();
        let bar = Bar::start(options.time_limit);
        let result = entry::size(&document, &options, &is_interrupted, &mut |progress| {
            bar.show(|| answer(&document, progress.added, progress.bound));
        });
        drop(bar);
        let result = result?;
        let scheduled = report::scheduled(&document, &result.schedule, began.elapsed());
        if is_interrupted() {
            terminal::tell("Interrupted: this is the best so far.");
        }

        let json = || document.size_json(&result);
        // Printing goes on if saving fails, so that the result is not lost.
        let saved = output.map_or(Ok(()), |output| {
            output.write_result(|| document.schedule_csv(&result.schedule, &result.left_out), json)
        });
        terminal::print(&if self.json {
            json()
        } else {
            format!(
                "{}{}{scheduled}\n{}.",
                report::schedule_with(&document, &result.schedule, &[]),
                report::left_out(&document, &result.left_out),
                terminal::one_line(&answer(&document, result.added, result.bound)),
            )
        })?;
        saved
    }
}

fn answer(document: &Document, added: i64, bound: i64) -> String {
    let amount = report::against_bound(added, bound, |amount| document.demand_phrase(amount));
    match document.instance.capacity.peak() {
        0 => format!("Capacity needed: {amount}"),
        _ if added == 0 => "The capacity is enough: nothing must be added".into(),
        _ => format!("Capacity to add: {amount}"),
    }
}
