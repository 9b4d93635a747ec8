//! Reading files and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use super::Failure;
use crate::formats::{self, Document, InputFile, MOST_BYTES, ReadOptions};

/// Where an instance is, and how to read it.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Source {
    /// The instance: JSON, CSV, TSV, xlsx, ods, a temporal knapsack file or a workload trace; - for standard input
    pub file: PathBuf,
    /// A capacity table, or a constant capacity such as 11.1 or "22 kW"
    #[arg(long, value_name = "FILE|N", allow_negative_numbers = true)]
    capacity: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Where a file is ambiguous")]
    options: ReadOptions,
}

impl Source {
    pub fn read(&self) -> Result<Document, Failure> {
        let files = self.paths().map(Loaded::from).collect::<Result<Vec<_>, _>>()?;
        let options = ReadOptions { capacity: self.constant_capacity().map(str::to_owned), ..self.options.clone() };
        formats::read(&files.iter().map(Loaded::as_input).collect::<Vec<_>>(), &options).map_err(Failure::input)
    }

    /// The files that are read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let capacity = self.capacity.as_deref().filter(|_| self.constant_capacity().is_none());
        [self.file.as_path()].into_iter().chain(capacity)
    }

    /// `3` is a number even if a file has that name. `3 kW` is one unless a file has. `3.csv` never is.
    fn constant_capacity(&self) -> Option<&str> {
        let path = self.capacity.as_deref()?;
        let text = path.to_str()?;
        let starts_as_number = text.trim_start_matches(['-', '+', '.']).starts_with(|first: char| first.is_numeric());
        let has_extension = text.rsplit_once('.').is_some_and(|(_, end)| end.starts_with(char::is_alphabetic));
        (starts_as_number && !has_extension && (text.parse::<f64>().is_ok() || !path.exists())).then_some(text)
    }
}

/// The content of a file.
pub struct Loaded {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Loaded {
    pub fn from(path: &Path) -> Result<Self, Failure> {
        static STDIN_IS_USED: AtomicBool = AtomicBool::new(false);
        let (name, bytes) = if path != Path::new("-") {
            (path.display().to_string(), read_file(path))
        } else if STDIN_IS_USED.swap(true, Ordering::Relaxed) {
            return Err(Failure::input("only one file can come from standard input, but - was given twice"));
        } else {
            ("stdin".to_owned(), read_within_limit(io::stdin().lock(), 0))
        };
        let bytes = bytes.map_err(|error| Failure::Input(format!("cannot read {name}: {error}")))?;
        Ok(Self { name, bytes })
    }

    pub fn as_input(&self) -> InputFile<'_> {
        InputFile { name: &self.name, bytes: &self.bytes }
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read_within_limit(file, size)
}

/// A pipe does not know its size, so the limit is also kept while reading.
fn read_within_limit(source: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other(format!("it is larger than the limit of {} MB", MOST_BYTES >> 20));
    if expected > MOST_BYTES as u64 {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(expected as usize);
    source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MOST_BYTES { Err(too_large()) } else { Ok(bytes) }
}
