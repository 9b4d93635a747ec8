//! `cargo xtask bench`: twufp, CP-SAT and HiGHS on a folder of instances, one run after another.
//!
//! Every solver reads the same file, which `twufp convert --integers` writes, and every schedule
//! goes through `twufp check`. The results are saved after each instance.

mod plot;
mod results;
mod solvers;
mod table;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde::de::IgnoredAny;

pub use results::{Answer, machine};
use results::{Results, Row};
use solvers::{Kind, Solver, Workbench};

use crate::shell::{command, release_program, target};

#[derive(clap::Args)]
pub struct Options {
    /// Every file here that twufp can read without options is an instance
    folder: PathBuf,
    /// Where the raw results go; the table (.md) and the plot (.svg) go beside them [default: target/bench/results.json]
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// twufp runs once with each of these time limits
    #[arg(long, value_name = "SECONDS", value_delimiter = ',', default_value = "1,10")]
    limits: Vec<f64>,
    /// The time limit of each of the peers' models. Building a model is not counted
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0)]
    peer_limit: f64,
    /// Threads of every solver
    #[arg(long, default_value_t = 2)]
    threads: usize,
    /// Each model of CP-SAT runs once with each of these numbers of workers [default: the threads]
    #[arg(long, value_name = "N", value_delimiter = ',')]
    cpsat_workers: Vec<usize>,
    /// Run twufp alone
    #[arg(long)]
    no_peers: bool,
    /// Switch this method of twufp's off, to see what it earns
    #[arg(long, value_name = "METHOD")]
    without: Option<String>,
    /// Keep the instances that the output already holds, and run the others
    #[arg(long)]
    resume: bool,
    /// Measure this program instead of a fresh release build
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
}

impl Options {
    fn solvers(&self) -> Vec<Solver> {
        let threads = self.threads;
        let mut solvers: Vec<_> =
            self.limits.iter().map(|&limit| Solver { kind: Kind::Twufp, limit, threads }).collect();
        if !self.no_peers {
            let workers = if self.cpsat_workers.is_empty() { &[threads][..] } else { &self.cpsat_workers };
            let limit = self.peer_limit;
            for kind in [Kind::CpsatIntervals, Kind::CpsatSlots] {
                solvers.extend(workers.iter().map(|&threads| Solver { kind, limit, threads }));
            }
            solvers.extend([Kind::HighsSlots, Kind::HighsCarried].map(|kind| Solver { kind, limit, threads }));
        }
        solvers
    }
}

pub fn run(options: &Options) -> Result<()> {
    let listing = options.folder.read_dir().with_context(|| format!("cannot list {}", options.folder.display()))?;
    let mut files: Vec<_> = listing.flatten().map(|entry| entry.path()).filter(|path| path.is_file()).collect();
    files.sort();
    let twufp = options.program.as_ref().map_or_else(release_program, |path| Ok(path.canonicalize()?))?;
    let bench = Workbench::new(twufp, options.without.clone(), !options.no_peers)?;
    let output = options.output.clone().unwrap_or_else(|| target().join("bench/results.json"));
    let mut results =
        Results { machine: machine(), versions: bench.versions()?, solvers: options.solvers(), rows: Vec::new() };
    if options.resume {
        let earlier = Results::load(&output)?;
        ensure!(earlier.solvers == results.solvers, "{} was made with other limits or threads", output.display());
        results.rows = earlier.rows;
    }
    for file in files {
        let name = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        if results.rows.iter().any(|row| row.name == name) {
            eprintln!("{}: skipped, as {name} has been measured", file.display());
        } else if let Some(row) = measure(name, &file, &bench, &results.solvers)? {
            results.rows.push(row);
            results.save(&output)?;
        }
    }
    ensure!(!results.rows.is_empty(), "{} holds no instance", options.folder.display());
    report(&output)
}

/// Every solver's answer for `file`, or `None` if it is no instance.
fn measure(name: String, file: &Path, bench: &Workbench, solvers: &[Solver]) -> Result<Option<Row>> {
    #[derive(Deserialize)]
    struct Instance {
        tasks: Vec<Task>,
        price: Option<IgnoredAny>,
    }
    #[derive(Deserialize)]
    struct Task {
        profit: i64,
    }
    let mut convert = command(&bench.twufp);
    convert.arg("convert").arg(file.canonicalize()?).args(["--to", "json", "--integers", "--output"]);
    let converted = convert.arg(&bench.instance).output()?;
    if !converted.status.success() {
        let cause = String::from_utf8_lossy(&converted.stderr);
        eprintln!("{}: skipped ({})", file.display(), cause.lines().next().unwrap_or_default());
        return Ok(None);
    }
    let Instance { tasks, price } = serde_json::from_slice(&fs::read(&bench.instance)?)?;
    let mut answers = Vec::new();
    let mut quickest_proof = f64::INFINITY;
    for solver in solvers {
        // Once a peer has proven the optimum, another can only do better by being quicker.
        let limited = Solver { limit: solver.limit.min(quickest_proof), ..*solver };
        let answer = bench.solve(&limited).unwrap_or_else(|error| Answer::failed(format!("{error:#}")));
        if solver.kind != Kind::Twufp && answer.is_proven() {
            quickest_proof = quickest_proof.min(answer.seconds);
        }
        let [profit, bound] =
            [answer.profit, answer.bound].map(|value| value.map_or("none".into(), |value| value.to_string()));
        let note = answer.note.as_deref().unwrap_or_default();
        eprintln!("{name}, {solver}: profit {profit}, bound {bound}, {:.2} s {note}", answer.seconds);
        answers.push(answer);
    }
    let total_profit = price.is_none().then(|| tasks.iter().map(|task| task.profit).sum());
    Ok(Some(Row { name, tasks: tasks.len(), total_profit, answers }))
}

/// Writes the table and the plot beside the raw results, and prints the table.
pub fn report(file: &Path) -> Result<()> {
    let results = Results::load(file)?;
    let table = table::markdown(&results);
    fs::write(file.with_extension("md"), &table)?;
    plot::draw(&results, &file.with_extension("svg"))?;
    println!("{table}");
    eprintln!("Wrote {} and {}", file.with_extension("md").display(), file.with_extension("svg").display());
    results.check_consistency()
}
