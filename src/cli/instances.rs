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
    #[arg(long, value_name = "FORMAT", default_value_if("json", "true", "json"))]
    to: Option<Format>,
    /// The same as --to json
    #[arg(long, conflicts_with = "to")]
    json: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

impl Destination {
    fn write<'a>(&self, document: &Document, inputs: impl Iterator<Item = &'a Path>) -> Result<(), Failure> {
        let output = Output::prepare(&self.output, inputs)?;
        let by_extension = [("csv", Format::Csv), ("lp", Format::Lp)].into_iter();
        let by_extension =
            by_extension.filter_map(|(extension, format)| output.has_extension(extension).then_some(format));
        output.write(&match self.to.into_iter().chain(by_extension).next().unwrap_or(Format::Json) {
            Format::Json => document.to_json(),
            Format::Csv => document.to_csv(),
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
pub struct Convert {
    #[command(flatten)]
    destination: Destination,
    /// Write the whole numbers that the solver works with, in place of dates, decimals and units
    #[arg(long)]
    integers: bool,
    #[command(flatten)]
    source: Source,
}

impl Convert {
    pub fn run(self) -> Result<(), Failure> {
        let mut document = self.source.read()?;
        terminal::warn(&document.warnings);
        if self.integers {
            document.units = Default::default();
        }
        self.destination.write(&document, self.source.paths())
    }
}
