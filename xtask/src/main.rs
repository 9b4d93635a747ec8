//! `cargo xtask`: builds `pkg/`, runs every check, and runs the benchmarks.

mod bench;
mod checks;
mod freshness;
mod install;
mod rust_version;
mod scale;
mod shell;
mod site;
mod toolchain;
mod wasm;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use wasm::Build;

#[derive(Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask", about = "Builds, checks and measures twufp")]
enum Task {
    /// Run every check, installing what is missing
    Test {
        /// Run only these
        checks: Vec<checks::Check>,
        /// Run only format, lint, types and rust
        #[arg(long, conflicts_with = "checks")]
        quick: bool,
    },
    /// Format the Rust, JavaScript, CSS and HTML sources
    Format,
    /// Build the wasm and the other generated files of pkg/
    Wasm {
        /// Rebuild quickly, for work on the page. Do not commit the result
        #[arg(long)]
        dev: bool,
        /// Leave out SIMD, to measure what it gains. Do not commit the result
        #[arg(long, conflicts_with = "dev")]
        scalar: bool,
        /// Write to this folder instead of pkg/
        #[arg(long, value_name = "FOLDER")]
        output: Option<PathBuf>,
    },
    /// Run clippy on the library as it is compiled for wasm
    WasmClippy {
        /// Passed on to `cargo clippy`
        #[arg(allow_hyphen_values = true, trailing_var_arg = true)]
        flags: Vec<String>,
    },
    /// Write the page to a folder, for any static host
    Site { folder: PathBuf },
    /// Run twufp, CP-SAT and HiGHS on a folder of instances
    Bench(bench::Options),
    /// Make the table and the plot again from the raw results of `bench`
    BenchReport { results: PathBuf },
    /// Measure time and memory from 10,000 to 1,000,000 tasks
    Scale(scale::Options),
}

fn perform(task: Task) -> Result<()> {
    match task {
        Task::Wasm { dev, scalar, output } => {
            let kind = match (dev, scalar) {
                (true, _) => Build::Dev,
                (_, true) => Build::Scalar,
                _ => Build::Release,
            };
            wasm::build(kind, &std::path::absolute(output.unwrap_or_else(|| shell::root().join("pkg")))?)
        }
        Task::WasmClippy { flags } => wasm::clippy(&flags.iter().map(String::as_str).collect::<Vec<_>>()),
        Task::Test { checks, quick } => checks::run(if quick { &checks::QUICK } else { &checks }),
        Task::Format => checks::format(),
        Task::Site { folder } => site::write(&folder),
        Task::Bench(options) => bench::run(&options),
        Task::BenchReport { results } => bench::report(&results),
        Task::Scale(options) => scale::run(&options),
    }
}

fn main() -> ExitCode {
    match perform(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
