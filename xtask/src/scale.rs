//! `cargo xtask scale`: how time and memory grow with the number of tasks.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

use crate::bench::{Answer, machine};
use crate::shell::{Run, command, release_program, target};

#[derive(clap::Args)]
pub struct Options {
    /// Families of `twufp generate`
    #[arg(long, value_delimiter = ',', default_value = "random,cluster")]
    families: Vec<String>,
    /// Numbers of tasks
    #[arg(long, value_delimiter = ',', default_value = "10000,100000,1000000")]
    tasks: Vec<usize>,
    /// The time limit of each run
    #[arg(long, value_name = "SECONDS", default_value_t = 3.0)]
    time_limit: f64,
    /// Threads of each run
    #[arg(long, default_value_t = 2)]
    threads: usize,
    /// Measure this program instead of a fresh release build
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
}

pub fn run(options: &Options) -> Result<()> {
    let twufp = options.program.as_ref().map_or_else(release_program, |path| Ok(path.canonicalize()?))?;
    let folder = target().join("scale");
    fs::create_dir_all(&folder)?;
    println!("{}; {} threads; a limit of {} s.\n", machine(), options.threads, options.time_limit);
    println!(
        "| Family | Tasks | Reading | First schedule | Peak memory | Search past the limit | Exit past the limit | Gap |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for family in &options.families {
        for tasks in &options.tasks {
            let mut generate = command(&twufp);
            generate.args(["generate", family, "--tasks", &tasks.to_string(), "--output"]);
            generate.arg(folder.join("instance.json")).run()?;
            println!("| {family} | {tasks} | {} |", measure(&twufp, &folder, options)?.join(" | "));
        }
    }
    Ok(fs::remove_dir_all(folder)?)
}

/// The cells of a row. Every time but the first is counted from the end of reading.
fn measure(twufp: &Path, folder: &Path, options: &Options) -> Result<[String; 6]> {
    let (instance, result) = (folder.join("instance.json"), folder.join("result.json"));
    let mut solve = command(twufp);
    solve.arg("solve").arg(&instance).args(["--json", "--history"]).stdout(File::create(&result)?);
    solve.args(["--time-limit", &options.time_limit.to_string(), "--threads", &options.threads.to_string()]);
    let began = Instant::now();
    let usage = solve.spawn()?.wait4()?;
    let whole = began.elapsed().as_secs_f64();
    ensure!(usage.status.success(), "twufp solve failed ({})", usage.status);

    let answer = Answer::checked(twufp, &instance, &result)?;
    let first = answer.history.iter().find(|point| point.profit > 0).context("no task was scheduled")?;
    let past = |seconds: f64| format!("{:+.0} ms", 1e3 * (seconds - options.time_limit));
    let (profit, bound) = answer.profit.zip(answer.bound).context("the result has no bound")?;
    Ok([
        format!("{:.3} s", answer.reading_seconds),
        format!("{:.3} s", first.seconds),
        format!("{:.0} MB", usage.rusage.maxrss as f64 / 1e6),
        past(answer.seconds),
        past(whole - answer.reading_seconds),
        format!("{:.1} %", 100.0 * (bound - profit) as f64 / bound as f64),
    ])
}
