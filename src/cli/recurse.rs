//! `twufp recurse`.

use std::path::PathBuf;

use super::input::Source;
use super::limits::Limits;
use super::output::Output;
use super::progress::{Bar, catch_interrupts, is_interrupted};
use super::{Failure, report, terminal, values};
use crate::formats::{Document, ratio_text};
use crate::model::Ratio;
use crate::run::entry;
use crate::run::recurse::{Accuracy, Counts, Guesses, GuideKind, Outcome, RecurseOptions, RecurseProgress, Stage};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Recurse {
    /// guided takes the guesses from a search; all tries every one, and suits only small instances
    #[arg(long, value_name = "SOURCE", default_value = "guided", default_value_if("no_guide", "true", "all"), value_parser = ["guided", "all"])]
    guesses: String,
    /// Try all guesses with no help from the search, which then only supplies the bound
    #[arg(long)]
    no_guide: bool,
    #[command(flatten)]
    accuracy: AccuracyFlags,
    #[command(flatten)]
    limits: Limits,
    /// Save every step of the winning branch, as JSON
    #[arg(long, value_name = "FILE", value_parser = values::file_to_save)]
    trace: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    /// Also save the result: as CSV if the name ends in .csv, otherwise as JSON
    #[arg(short, long, value_name = "FILE", value_parser = values::file_to_save)]
    output: Option<PathBuf>,
    #[command(flatten)]
    source: Source,
}

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct AccuracyFlags {
    /// The load stays within 1 + E times the capacity, and all guesses earn at least OPT / (2 + E) [default: 0.5]
    #[arg(long, value_name = "E", value_parser = values::epsilon)]
    epsilon: Option<Ratio>,
    /// Set the lemmas' own ε to 1 / K. The guarantee of --epsilon gives way to the figures in the result
    #[arg(long, value_name = "K", conflicts_with = "epsilon", value_parser = clap::value_parser!(u32).range(2..))]
    groups: Option<u32>,
}

impl AccuracyFlags {
    pub fn chosen(&self) -> Accuracy {
        let given = self.groups.map(Accuracy::Groups).or(self.epsilon.map(Accuracy::Epsilon));
        given.unwrap_or(RecurseOptions::default().accuracy)
    }
}

impl Recurse {
    pub fn run(self) -> Result<(), Failure> {
        if self.no_guide && self.guesses != Guesses::All.name() {
            return Err(Failure::input("--no-guide cannot be used with --guesses guided, which follows a guide"));
        }
        let prepare = |path: &Option<PathBuf>, other: &Option<PathBuf>| {
            path.as_deref().map(|path| Output::prepare(path, self.source.paths().chain(other.as_deref()))).transpose()
        };
        let (output, trace) = (prepare(&self.output, &self.trace)?, prepare(&self.trace, &self.output)?);
        let document = self.source.read()?;
        report::tell_reading(&document, self.json);

        let options = self.options();
        catch_interrupts();
        let bar = Bar::start(options.time_limit.filter(|_| options.guesses == Guesses::All));
        let outcome = entry::recurse(&document, &options, None, &is_interrupted, &mut |progress| {
            bar.show(|| stage(&document, progress));
        });
        drop(bar);
        let outcome = outcome?;
        if is_interrupted() {
            terminal::tell("Interrupted: this is the best so far.");
        }

        // Printing goes on if saving fails, so that the result is not lost.
        let saved = output.map_or(Ok(()), |output| {
            output.write_result(|| document.schedule_csv(&outcome.schedule, &[]), || outcome.to_json(&document))
        });
        let traced =
            trace.map_or(Ok(()), |trace| trace.write(&serde_json::to_string(&outcome.trace).map_err(Failure::input)?));
        if self.json {
            terminal::print(&outcome.to_json(&document))?;
        } else {
            terminal::warn(&outcome.warnings);
            terminal::print(&(report::schedule(&document, &outcome.schedule) + &summary(&document, &outcome)))?;
        }
        saved.and(traced)
    }

    fn options(&self) -> RecurseOptions {
        let usual = RecurseOptions::default();
        RecurseOptions {
            guesses: if self.guesses == Guesses::All.name() { Guesses::All } else { Guesses::Guided },
            guide: if self.no_guide { GuideKind::None } else { GuideKind::Search },
            accuracy: self.accuracy.chosen(),
            time_limit: self.limits.time_limit(usual.time_limit),
            search_iterations: self.limits.iterations,
            threads: self.limits.threads(),
            seed: self.limits.seed,
            ..usual
        }
    }
}

fn stage(document: &Document, progress: RecurseProgress) -> String {
    match progress.stage {
        Stage::Searching => "searching".to_owned(),
        Stage::Guided => "following the guide".to_owned(),
        Stage::Enumerating => {
            format!("profit {}; {}", document.units.profit(progress.profit), guesses(progress.counts))
        }
    }
}

fn guesses(Counts { tried, pruned, reused }: Counts) -> String {
    format!("{tried} tried, {pruned} pruned, {reused} reused")
}

fn summary(document: &Document, outcome: &Outcome) -> String {
    let amount = |amount| report::profit(document, &document.units.profit(amount));
    let (scheduled, tasks) = (outcome.schedule.placements.len(), report::counted(document.ids.len(), "task"));
    let load = match outcome.augmentation == Ratio::ONE {
        true => "within the capacity".to_owned(),
        false => format!("exceeds the capacity, by a factor of at most {}", ratio_text(outcome.augmentation)),
    };
    let tried = format!("{}, in {} subproblems", guesses(outcome.trace.counts), outcome.trace.subproblems);
    let unguided = if outcome.guide == GuideKind::None { ", without a guide" } else { "" };
    let source = match (outcome.guesses, outcome.complete) {
        (Guesses::Guided, true) => "guided by a search".to_owned(),
        (Guesses::Guided, false) => "guided by a search, until time ran out".to_owned(),
        (Guesses::All, true) => format!("all{unguided} ({tried})"),
        (Guesses::All, false) => format!("stopped before all were tried{unguided} ({tried})"),
    };
    let guarantee = outcome.guarantee.map_or("none in advance".to_owned(), |ratio| {
        format!("the optimum is at most {} times this profit", ratio_text(ratio))
    });
    format!(
        "The paper's recursion scheduled {scheduled} of {tasks}.\n\
         Profit     {}\n\
         Load       {load}\n\
         Guesses    {source}\n\
         Guarantee  {guarantee}\n\
         Bound      no schedule within the capacity earns more than {}",
        amount(outcome.profit),
        amount(outcome.bound),
    )
}
