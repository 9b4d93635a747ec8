//! The raw results of a benchmark, from which the table and the plot are made.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use super::solvers::{Kind, Solver};
use crate::shell::command;

#[derive(Serialize, Deserialize)]
pub struct Results {
    pub machine: String,
    pub versions: String,
    pub solvers: Vec<Solver>,
    pub rows: Vec<Row>,
}

/// An instance, with an answer from each solver.
#[derive(Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    pub tasks: usize,
    /// The bound of a solver that gives none.
    pub total_profit: i64,
    pub answers: Vec<Answer>,
}

/// A result file of twufp or a peer, without its schedule.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Answer {
    pub profit: i64,
    pub bound: Option<i64>,
    /// Reading the file and, for a peer, building its model.
    pub reading_seconds: f64,
    pub seconds: f64,
    pub history: Vec<Point>,
    pub note: Option<String>,
    /// Whether the solver crashed or its schedule was refused.
    pub failed: bool,
}

/// The best profit at a moment.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Point {
    pub seconds: f64,
    pub profit: i64,
}

impl Answer {
    /// Reads `result`, if `twufp check` accepts its schedule and finds the profit that it claims.
    pub fn checked(twufp: &Path, instance: &Path, result: &Path) -> Result<Self> {
        let answer: Self = serde_json::from_slice(&fs::read(result)?)?;
        let check = command(twufp).arg("check").args([instance, result]).arg("--json").output()?;
        let said = String::from_utf8_lossy(if check.stdout.is_empty() { &check.stderr } else { &check.stdout });
        ensure!(check.status.success(), "its schedule was refused: {}", said.trim());
        let earned = serde_json::from_str::<Self>(&said)?.profit;
        ensure!(earned == answer.profit, "it claims {}, but its schedule earns {earned}", answer.profit);
        Ok(answer)
    }

    pub fn failed(note: String) -> Self {
        Self { note: Some(note), failed: true, ..Self::default() }
    }

    pub fn is_proven(&self) -> bool {
        self.bound == Some(self.profit)
    }
}

impl Row {
    /// The best profit of any solver.
    pub fn best(&self) -> i64 {
        self.answers.iter().map(|answer| answer.profit).max().unwrap_or(0)
    }

    /// (bound − profit) ÷ bound, in per cent.
    pub fn gap(&self, answer: &Answer) -> f64 {
        let bound = answer.bound.unwrap_or(i64::MAX).min(self.total_profit);
        100.0 * (bound - answer.profit) as f64 / bound.max(1) as f64
    }
}

impl Results {
    pub fn load(file: &Path) -> Result<Self> {
        let bytes = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
        serde_json::from_slice(&bytes).with_context(|| format!("{} holds no benchmark results", file.display()))
    }

    pub fn save(&self, file: &Path) -> Result<()> {
        fs::create_dir_all(std::path::absolute(file)?.parent().context("the output must be a file")?)?;
        let unfinished = file.with_extension("part");
        fs::write(&unfinished, serde_json::to_vec(self)?)?;
        Ok(fs::rename(unfinished, file)?)
    }

    /// The peers as one solver: their best profit and their best bound. `None` if there are no peers.
    pub fn peers_together(&self, row: &Row) -> Option<Answer> {
        let all = || self.solvers.iter().zip(&row.answers);
        let peers = || all().filter(|(solver, _)| solver.kind != Kind::Twufp).map(|(_, answer)| answer);
        let (profit, bound) = (peers().map(|peer| peer.profit).max()?, peers().filter_map(|peer| peer.bound).min());
        Some(Answer { profit, bound, ..Answer::default() })
    }

    /// Fails if a run failed, or if a bound lies below a checked schedule.
    pub fn check_consistency(&self) -> Result<()> {
        for row in &self.rows {
            for (solver, answer) in self.solvers.iter().zip(&row.answers) {
                ensure!(!answer.failed, "{}, {solver}: {}", row.name, answer.note.as_deref().unwrap_or("failed"));
                let is_sound = answer.bound.is_none_or(|bound| bound >= row.best());
                ensure!(is_sound, "{}, {solver}: its bound is below a schedule of {}", row.name, row.best());
            }
        }
        Ok(())
    }
}

/// The processor, as far as the system tells it.
pub fn machine() -> String {
    let details = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = details.lines().find(|line| line.starts_with("model name")).and_then(|line| line.split_once(": "));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{}, {cores} cores", model.map_or(std::env::consts::ARCH, |(_, model)| model))
}
