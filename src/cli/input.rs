//! Reading files and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use super::Failure;
use crate::formats::{self, Document, FileChoice, Holds, InputFile, Inspection, MOST_BYTES, ReadOptions};

/// Where an instance is, and how to read it.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Source {
    /// The instance: JSON, CSV, TSV, xlsx, ods, a temporal knapsack file or a workload trace; - for standard input
    pub file: PathBuf,
    /// A capacity table, or a constant capacity such as 11.1 or "22 kW"
    #[arg(long, value_name = "FILE|N", allow_negative_numbers = true)]
    capacity: Option<PathBuf>,
    /// A price series, or a constant price such as "30 ct/kWh"
    #[arg(long, value_name = "FILE|N", allow_hyphen_values = true)]
    price: Option<PathBuf>,
    #[command(flatten, next_help_heading = "How to read the files")]
    options: ReadOptions,
    /// Keep only the tasks released before this time
    // A list, because `convert` takes its format by the same flag.
    #[arg(long, value_name = "TIME", allow_negative_numbers = true, help_heading = "How to read the files")]
    pub to: Vec<String>,
}

impl Source {
    pub fn read(&self) -> Result<Document, Failure> {
        self.with_files(self.options(), formats::read)?.map_err(Failure::input)
    }

    /// Reads with a capacity of 0 where none is given.
    pub fn read_with_optional_capacity(&self) -> Result<Document, Failure> {
        let options = ReadOptions { capacity_is_optional: true, ..self.options() };
        self.with_files(options, formats::read)?.map_err(Failure::input)
    }

    /// Tells how the files are read. `holds` is what the first one holds, if the user says so.
    pub fn inspect(&self, holds: Option<Holds>) -> Result<Inspection, Failure> {
        let mut options = self.options();
        options.files.extend(holds.map(|holds| FileChoice { name: name_of(&self.file), holds }));
        self.with_files(options, formats::inspect)
    }

    /// The files that are read, each once.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let mut paths = vec![self.file.as_path()];
        for (path, _) in self.series_files() {
            if !paths.contains(&path) || path == Path::new("-") {
                paths.push(path);
            }
        }
        paths.into_iter()
    }

    fn series_files(&self) -> impl Iterator<Item = (&Path, Holds)> {
        let given = [(&self.capacity, Holds::Capacity), (&self.price, Holds::Price)].into_iter();
        given.filter_map(|(path, holds)| Some((path.as_deref().filter(|&path| constant(path).is_none())?, holds)))
    }

    fn options(&self) -> ReadOptions {
        let number = |path: &Option<PathBuf>| path.as_deref().and_then(constant).map(str::to_owned);
        let also_tasks = self.series_files().any(|(path, _)| path == self.file).then_some((&*self.file, Holds::Tasks));
        let files =
            self.series_files().chain(also_tasks).map(|(path, holds)| FileChoice { name: name_of(path), holds });
        ReadOptions {
            capacity: number(&self.capacity),
            price: number(&self.price),
            files: files.collect(),
            to: self.to.last().cloned(),
            ..self.options.clone()
        }
    }

    fn with_files<T>(&self, options: ReadOptions, read: fn(&[InputFile], &ReadOptions) -> T) -> Result<T, Failure> {
        let files = self.paths().map(Loaded::from).collect::<Result<Vec<_>, _>>()?;
        Ok(read(&files.iter().map(Loaded::as_input).collect::<Vec<_>>(), &options))
    }
}

/// `3` is a number even if a file has that name. `3 kW` is one unless a file has. `3.csv` never is.
fn constant(path: &Path) -> Option<&str> {
    let text = path.to_str()?;
    let starts_as_number = text.trim_start_matches(['-', '+', '.', '$', '€', '£']).starts_with(char::is_numeric);
    let has_extension = text.rsplit_once('.').is_some_and(|(_, end)| end.starts_with(char::is_alphabetic));
    (starts_as_number && !has_extension && (text.parse::<f64>().is_ok() || !path.exists())).then_some(text)
}

/// What messages call a file.
fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "stdin".into() } else { path.display().to_string() }
}

/// The content of a file.
pub struct Loaded {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Loaded {
    pub fn from(path: &Path) -> Result<Self, Failure> {
        static STDIN_IS_USED: AtomicBool = AtomicBool::new(false);
        let name = name_of(path);
        let bytes = if path != Path::new("-") {
            read_file(path)
        } else if STDIN_IS_USED.swap(true, Ordering::Relaxed) {
            return Err(Failure::input("only one file can come from standard input, but - was given twice"));
        } else {
            read_within_limit(io::stdin().lock(), 0)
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
