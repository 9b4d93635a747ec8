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
    /// The bound of a solver that gives none. Under a price there is no such plain bound.
    pub total_profit: Option<i64>,
    pub answers: Vec<Answer>,
}

/// A result file of twufp or a peer, without its schedule.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Answer {
    /// None without a schedule that runs all that is required.
    pub profit: Option<i64>,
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
        let Some(claimed) = answer.profit else { return Ok(answer) };
        let check = command(twufp).arg("check").args([instance, result]).arg("--json").output()?;
        let said = String::from_utf8_lossy(if check.stdout.is_empty() { &check.stderr } else { &check.stdout });
        ensure!(check.status.success(), "its schedule was refused: {}", said.trim());
        let earned = serde_json::from_str::<Self>(&said)?.profit;
        ensure!(earned == answer.profit, "it claims {claimed}, but its schedule earns {earned:?}");
        Ok(answer)
    }

    pub fn failed(note: String) -> Self {
        Self { note: Some(note), failed: true, ..Self::default() }
    }

    pub fn is_proven(&self) -> bool {
        self.profit.is_some() && self.bound == self.profit
    }
}

impl Row {
    /// The best profit of any solver.
    pub fn best(&self) -> Option<i64> {
        self.answers.iter().filter_map(|answer| answer.profit).max()
    }

    /// How far the answer's profit is from its bound, in per cent.
    pub fn gap(&self, answer: &Answer) -> f64 {
        shortfall(answer.profit, answer.bound.into_iter().chain(self.total_profit).min())
    }

    /// `profit` as a percentage of the best one.
    pub fn share(&self, profit: Option<i64>) -> f64 {
        100.0 - shortfall(profit, self.best())
    }
}

/// (upper − lower) ÷ the larger of their magnitudes, in per cent. At most 100, which it is if either is missing.
fn shortfall(lower: Option<i64>, upper: Option<i64>) -> f64 {
    lower.zip(upper).map_or(100.0, |(lower, upper)| {
        (100.0 * (upper - lower) as f64 / upper.abs().max(lower.abs()).max(1) as f64).min(100.0)
    })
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

    pub fn first_peer(&self) -> Option<&Solver> {
        self.solvers.iter().find(|solver| solver.kind != Kind::Twufp)
    }

    /// twufp's runs and, if there are peers, all their models as one solver: a name, and an answer for each row.
    pub fn contestants(&self) -> Vec<(String, Vec<Answer>)> {
        let own = self.solvers.iter().enumerate().filter(|(_, solver)| solver.kind == Kind::Twufp);
        let answers = |index: usize| self.rows.iter().map(|row| row.answers[index].clone()).collect();
        let peers = self.first_peer().map(|peer| {
            (format!("Best peer, {} s", peer.limit), self.rows.iter().map(|row| self.best_of_peers(row)).collect())
        });
        own.map(|(index, solver)| (solver.to_string(), answers(index))).chain(peers).collect()
    }

    /// The peers' best profit, their best bound and their quickest proof. The note names the model with that profit.
    pub fn best_of_peers(&self, row: &Row) -> Answer {
        let peers = || self.solvers.iter().zip(&row.answers).filter(|(solver, _)| solver.kind != Kind::Twufp);
        let merit = |answer: &Answer| (answer.profit, answer.is_proven(), -answer.seconds);
        let Some((solver, best)) = peers().reduce(|a, b| if merit(b.1) > merit(a.1) { b } else { a }) else {
            return Answer::default();
        };
        Answer {
            bound: peers().filter_map(|(_, answer)| answer.bound).min(),
            history: peers().flat_map(|(_, answer)| answer.history.clone()).collect(),
            note: best.profit.map(|_| solver.to_string()),
            ..best.clone()
        }
    }

    /// Fails if a run failed, or if a bound lies below a checked schedule.
    pub fn check_consistency(&self) -> Result<()> {
        for row in &self.rows {
            for (solver, answer) in self.solvers.iter().zip(&row.answers) {
                ensure!(!answer.failed, "{}, {solver}: {}", row.name, answer.note.as_deref().unwrap_or("failed"));
                let is_sound = answer.bound.is_none_or(|bound| Some(bound) >= row.best());
                ensure!(is_sound, "{}, {solver}: its bound is below a checked schedule", row.name);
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
