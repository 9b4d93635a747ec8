//! The command line: the only code that knows files, terminals and sockets.

mod check;
mod failure;
mod hunt;
mod input;
mod inspect;
mod instances;
mod limits;
mod output;
mod progress;
mod recurse;
mod report;
mod serve;
mod size;
mod solve;
mod stats;
mod terminal;
mod values;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;
use serve::Page;

/// Schedules tasks with time windows under a capacity, for the most profit.
///
/// With no command it serves the page. Exit status: 0 on success, 1 when `check` finds a violation, 2 on bad input,
/// 4 when `solve` cannot run all required tasks.
#[derive(Parser)]
#[command(name = "twufp", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    serve: serve::Serve,
}

#[derive(Subcommand)]
enum Command {
    /// Serve the page on this machine and open it in a browser
    Serve(serve::Serve),
    /// Find the best schedule within the capacity, and a proven upper bound
    Solve(solve::Solve),
    /// Find the least capacity to add for every task to run, and a proven lower bound
    Size(size::Size),
    /// Run the paper's recursion, which may exceed the capacity by a factor of 1 + ε
    Recurse(recurse::Recurse),
    /// Print a small instance on which the recursion does badly, found by a seeded hunt
    Hunt(hunt::Hunt),
    /// Say how a file is read, without solving anything
    Inspect(inspect::Inspect),
    /// Verify anyone's schedule
    Check(check::Check),
    /// Print the instance that a three-dimensional matching problem reduces to
    Reduce(instances::Reduce),
    /// Print a seeded instance
    Generate(instances::Generate),
    /// Print an instance as JSON, as CSV, or as a model for MIP solvers
    Convert(instances::Convert),
}

/// The `twufp` program. Not part of the stable interface.
pub fn command_line(page: Page) -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(Arguments { command, serve }) => run(command.unwrap_or(Command::Serve(serve)), page),
        Err(help) if !help.use_stderr() => help.exit(),
        Err(mistake) => Err(Failure::Input(mistake.to_string().trim_start_matches("error: ").trim_end().to_owned())),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command, page: Page) -> Result<(), Failure> {
    match command {
        Command::Serve(serve) => serve.run(page),
        Command::Solve(solve) => solve.run(),
        Command::Size(size) => size.run(),
        Command::Recurse(recurse) => recurse.run(),
        Command::Hunt(hunt) => hunt.run(),
        Command::Inspect(inspect) => inspect.run(),
        Command::Check(check) => check.run(),
        Command::Reduce(reduce) => reduce.run(),
        Command::Generate(generate) => generate.run(),
        Command::Convert(convert) => convert.run(),
    }
}
