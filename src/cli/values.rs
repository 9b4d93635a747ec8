//! The values of flags.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::formats::parse_ratio;
use crate::model::Ratio;
use crate::run::solve::MethodId;

/// Every thread keeps an inbox for every other.
const MOST_THREADS: usize = 256;
const MOST_SECONDS: f64 = 1e9;

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=MOST_SECONDS).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds from 0 to 1000000000, such as 10 or 0.5")
}

pub fn threads(text: &str) -> Result<usize, String> {
    let threads = text.parse().ok().filter(|threads| (1..=MOST_THREADS).contains(threads));
    threads.ok_or_else(|| format!("give a whole number from 1 to {MOST_THREADS}"))
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get).min(MOST_THREADS)
}

pub fn epsilon(text: &str) -> Result<Ratio, &'static str> {
    parse_ratio(text).filter(|epsilon| epsilon.numerator > 0).ok_or("give a number above 0, such as 0.5")
}

pub fn augmentation(text: &str) -> Result<Ratio, &'static str> {
    parse_ratio(text).filter(|&factor| factor >= Ratio::ONE).ok_or("give a factor of at least 1, such as 1.5")
}

pub fn method() -> impl TypedValueParser<Value = MethodId> {
    let named = |name: String| MethodId::ALL.into_iter().find(|method| method.name() == name).ok_or("no such method");
    PossibleValuesParser::new(MethodId::ALL.map(MethodId::name)).try_map(named)
}

/// For a file that is written beside what a command prints.
pub fn file_to_save(text: &str) -> Result<PathBuf, &'static str> {
    if text == "-" { Err("name a file: standard output already holds the result") } else { Ok(text.into()) }
}
