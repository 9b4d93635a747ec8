//! One run of one solver. Each peer has a process of its own: their libraries clash in one.

use std::fmt;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};

use super::Answer;
use crate::shell::{Run, command, find_program, target};

/// A run is killed this long after its limit. The peers' script ends itself well before.
const LAST_RESORT: Duration = Duration::from_secs(120);
const PEERS: &str = "tests/benches/peers";
const PACKAGES: [&str; 2] = ["ortools", "highspy"];

/// twufp, or a peer with one of its models.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Twufp,
    CpsatIntervals,
    CpsatSlots,
    HighsSlots,
    HighsCarried,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Solver {
    pub kind: Kind,
    pub limit: f64,
    pub threads: usize,
}

impl fmt::Display for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.kind {
            Kind::Twufp => write!(formatter, "twufp {} s", self.limit),
            Kind::CpsatIntervals => write!(formatter, "CP-SAT, intervals, {} workers", self.threads),
            Kind::CpsatSlots => write!(formatter, "CP-SAT, slots, {} workers", self.threads),
            Kind::HighsSlots => write!(formatter, "HiGHS, slots"),
            Kind::HighsCarried => write!(formatter, "HiGHS, carried"),
        }
    }
}

/// The programs and scratch files of a benchmark.
pub struct Workbench {
    pub twufp: PathBuf,
    /// The method that twufp runs without.
    without: Option<String>,
    pub instance: PathBuf,
    result: PathBuf,
    python: Option<PathBuf>,
}

impl Workbench {
    pub fn new(twufp: PathBuf, without: Option<String>, with_peers: bool) -> Result<Self> {
        let folder = target().join("bench");
        fs::create_dir_all(&folder)?;
        let python = with_peers.then(|| install_peers(&folder.join("venv"))).transpose()?;
        Ok(Self { twufp, without, instance: folder.join("instance.json"), result: folder.join("result.json"), python })
    }

    pub fn versions(&self) -> Result<String> {
        let mut versions = vec![command(&self.twufp).arg("--version").read()?];
        versions.extend(self.without.iter().map(|method| format!("without {method}")));
        if let Some(python) = &self.python {
            for package in PACKAGES {
                let script = format!("from importlib.metadata import version; print(version('{package}'))");
                versions.push(format!("{package} {}", command(python).args(["-c", &script]).read()?));
            }
        }
        Ok(versions.join(", "))
    }

    /// Runs `solver` on the current instance, and checks its schedule.
    pub fn solve(&self, solver: &Solver) -> Result<Answer> {
        let mut run = match (solver.kind, &self.python) {
            (Kind::Twufp, _) => command(&self.twufp),
            (_, python) => command(python.as_ref().context("the peers are not installed")?),
        };
        run.args(match solver.kind {
            Kind::Twufp => &["solve", "--json", "--history"][..],
            Kind::CpsatIntervals => &[PEERS, "cpsat-intervals"],
            Kind::CpsatSlots => &[PEERS, "cpsat-slots"],
            Kind::HighsSlots => &[PEERS, "highs-slots"],
            Kind::HighsCarried => &[PEERS, "highs-carried"],
        });
        if let (Kind::Twufp, Some(method)) = (solver.kind, &self.without) {
            run.args(["--without", method]);
        }
        run.arg(&self.instance).stdout(File::create(&self.result)?);
        run.args(["--time-limit", &solver.limit.to_string(), "--threads", &solver.threads.to_string()]);

        let deadline = Instant::now() + Duration::try_from_secs_f64(solver.limit)? + LAST_RESORT;
        let mut child = run.spawn()?;
        while child.try_wait()?.is_none() {
            if Instant::now() > deadline {
                child.kill()?;
                child.wait()?;
                bail!("it was killed {} s after its limit", LAST_RESORT.as_secs());
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        let status = child.wait()?;
        ensure!(status.success(), "it failed ({status})");
        Answer::checked(&self.twufp, &self.instance, &self.result)
    }
}

/// The Python of a virtual environment that holds both peers.
fn install_peers(environment: &Path) -> Result<PathBuf> {
    let python = environment.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let has_pip = command(&python).args(["-m", "pip", "--version"]).succeeds();
    if !has_pip {
        let advice = "the peers need Python 3.10 or later with venv (on Debian: apt-get install python3-venv)";
        let system = find_program(&["python3", "python"]).context(advice)?;
        command(system).args(["-m", "venv"]).arg(environment).run().context(advice)?;
    }
    command(&python).args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]).args(PACKAGES).run()?;
    Ok(python)
}
