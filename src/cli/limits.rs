//! The flags that bound and seed a search: those of `solve` and `size`, and that for the guide of `recurse`.

use std::time::Duration;

use super::values;
use crate::run::entry;
use crate::run::solve::SolveOptions;

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Limits {
    /// Stop after this long, not counting the reading [default: 10, or none with --iterations]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Threads to search with [default: one a core]
    #[arg(long, value_name = "N", value_parser = values::threads, allow_negative_numbers = true)]
    threads: Option<usize>,
    /// The seed of the search's random choices
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    pub seed: u64,
    /// End the search after this much work on each thread. The same seed, threads and iterations give the same result
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub iterations: Option<u64>,
}

impl Limits {
    pub fn options(&self) -> SolveOptions {
        SolveOptions {
            time_limit: entry::time_limit(self.time_limit, self.iterations),
            threads: self.threads(),
            seed: self.seed,
            iterations: self.iterations,
            ..Default::default()
        }
    }

    /// A count of iterations replaces the `usual` limit, which would make its result depend on the machine.
    pub fn time_limit(&self, usual: Option<Duration>) -> Option<Duration> {
        self.time_limit.or(usual.filter(|_| self.iterations.is_none()))
    }

    pub fn threads(&self) -> usize {
        self.threads.unwrap_or_else(values::cores)
    }
}
