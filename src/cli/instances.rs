//! The commands that print an instance: `reduce`, `generate` and `convert`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::input::{Loaded, Source};
use super::output::Output;
use super::{Failure, terminal};
use crate::formats::Document;
use crate::generate::{Family, GenerateOptions, generate};
use crate::paper::hardness::{MatchingProblem, Reduction};

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Json,
    Csv,
    Lp,
}

#[derive(clap::Args)]
struct Destination {
    /// The format [default: by the extension of --output, or else json]
    #[arg(long, value_name = "FORMAT", conflicts_with = "json")]
    to: Option<Format>,
    #[command(flatten)]
    target: Target,
}

/// A destination without its `--to`, which `convert` shares with the reading options.
#[derive(clap::Args)]
struct Target {
    /// The same as --to json
    #[arg(long)]
    json: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

impl Destination {
    fn write<'a>(&self, document: &Document, inputs: impl Iterator<Item = &'a Path>) -> Result<(), Failure> {
        let output = Output::prepare(&self.target.output, inputs)?;
        let chosen = self.to.or(self.target.json.then_some(Format::Json));
        let by_extension = [("csv", Format::Csv), ("lp", Format::Lp)].into_iter();
        let by_extension =
            by_extension.filter_map(|(extension, format)| output.has_extension(extension).then_some(format));
        output.write(&match chosen.into_iter().chain(by_extension).next().unwrap_or(Format::Json) {
            Format::Json => document.to_json(),
            // A file is for a spreadsheet, and standard output for a program.
            Format::Csv if self.target.output == Path::new("-") => document.to_csv(),
            Format::Csv => document.to_spreadsheet_csv(),
            Format::Lp => document.to_lp().map_err(Failure::Input)?,
        })
    }
}

#[derive(clap::Args)]
pub struct Reduce {
    /// A matching problem such as {"q": 2, "triples": [[1,1,1], [2,2,1]]}; - for standard input
    file: PathBuf,
    #[command(flatten)]
    destination: Destination,
}

impl Reduce {
    pub fn run(self) -> Result<(), Failure> {
        let Loaded { name, bytes } = Loaded::from(&self.file)?;
        let reduction = MatchingProblem::from_json(&bytes).and_then(Reduction::new);
        let reduction = reduction.map_err(|error| Failure::Input(format!("{name}: {error}")))?;
        let name = format!("reduction-q{}", reduction.problem().q());
        let document = Document::new(name, reduction.instance().clone()).with_ids(reduction.task_ids());
        self.destination.write(&document, [self.file.as_path()].into_iter())
    }
}

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Generate {
    /// The kind of instance
    #[arg(default_value = "random")]
    family: Family,
    /// The number of tasks, up to 1000000
    #[arg(long, value_name = "N", default_value_t = GenerateOptions::default().tasks)]
    tasks: usize,
    /// The length of the horizon [default: in proportion to the tasks]
    #[arg(long, value_name = "N")]
    slots: Option<u32>,
    /// The same seed gives the same instance
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    destination: Destination,
}

impl Generate {
    pub fn run(self) -> Result<(), Failure> {
        let Self { family, tasks, slots, seed, destination } = self;
        let options = GenerateOptions { family, tasks, seed, slots };
        let document = Document::new(options.name(), generate(&options).map_err(Failure::input)?);
        destination.write(&document, std::iter::empty())
    }
}

#[derive(clap::Args)]
#[command(mut_arg("to", |to| to.value_name("FORMAT|TIME").help_heading(None).help(TO_HELP)))]
pub struct Convert {
    #[command(flatten)]
    target: Target,
    /// Write the whole numbers that the solver works with, in place of dates, decimals and units
    #[arg(long)]
    integers: bool,
    #[command(flatten)]
    source: Source,
}

const TO_HELP: &str = "json, csv or lp [default: by the extension of --output, or else json]. Given a time, it keeps \
                       only the tasks released before that. It may be given once for each";

impl Convert {
    pub fn run(mut self) -> Result<(), Failure> {
        let is_word = |value: &mut String| !value.contains(|c: char| c.is_ascii_digit());
        let formats: Vec<String> = self.source.to.extract_if(.., is_word).collect();
        let to = match &formats[..] {
            [] => None,
            [name] if !self.target.json => Some(Format::from_str(name, false).map_err(|_| {
                Failure::Input(format!("invalid value '{name}' for '--to' [possible values: json, csv, lp, or a time]"))
            })?),
            _ => return Err(Failure::input("'--to FORMAT' cannot be used with '--json', nor twice")),
        };
        let mut document = self.source.read()?;
        terminal::warn(&document.warnings);
        if self.integers {
            document.units = Default::default();
        }
        Destination { to, target: self.target }.write(&document, self.source.paths())
    }
}
