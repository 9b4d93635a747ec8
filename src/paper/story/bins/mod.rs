//! The Hardness view: a matching problem, a matching of the user's choice, and the bins that it fills.

mod bin;
#[cfg(test)]
mod tests;

use serde::Serialize;

use self::bin::Bin;
use super::words::{agree, capital, count, grouped};
use crate::model::Placement;
use crate::paper::hardness::{HardnessError, MatchingProblem, Reduction};

/// More bins than this are no picture any more.
const MOST_BINS: usize = 100;
const MOST_TRIPLES: usize = 1000;

/// Everything that the Hardness view shows.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Bins {
    /// The size of the instance.
    pub construction: String,
    /// What the matching earns.
    pub sentence: String,
    pub tasks: usize,
    /// The matching as read back from the schedule.
    pub matching: Vec<usize>,
    pub triples: Vec<TripleChoice>,
    pub bins: Vec<Bin>,
}

/// A triple that the user may pick.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TripleChoice {
    pub name: String,
    pub nodes: Vec<String>,
    /// The picked triples that share a node with this one, and would have to make way.
    pub rivals: Vec<usize>,
}

/// The reduction of a typed problem, if it is small enough to draw.
pub fn typed_reduction(q: &str, lines: &str) -> Result<Reduction, HardnessError> {
    let problem = MatchingProblem::from_lines(q, lines)?;
    check_drawable(problem.q(), problem.triples().len())?;
    Reduction::new(problem)
}

/// The lines of a generated problem, as the user would have typed them.
pub fn generated_lines(q: &str, occurrences: usize, seed: u64) -> Result<String, HardnessError> {
    let q = MatchingProblem::read_size(q)?;
    check_drawable(q, q.saturating_mul(occurrences))?;
    let problem = MatchingProblem::generate(q, occurrences, seed)?;
    Ok(problem.triples().iter().map(|[x, y, z]| format!("{x} {y} {z}")).collect::<Vec<_>>().join("\n"))
}

fn check_drawable(bins: usize, triples: usize) -> Result<(), HardnessError> {
    let limits = [("number of bins to draw", bins, MOST_BINS), ("number of triples to list", triples, MOST_TRIPLES)];
    match limits.into_iter().find(|&(_, value, limit)| value > limit) {
        Some((quantity, _, limit)) => Err(HardnessError::TooLarge { quantity, limit: limit as i64 }),
        None => Ok(()),
    }
}

impl Bins {
    pub fn new(reduction: &Reduction, picked: &[usize]) -> Result<Self, HardnessError> {
        let (problem, instance) = (reduction.problem(), reduction.instance());
        let schedule = reduction.schedule_of(picked)?;
        let covered = problem.covered_by(picked)?;
        let triples = problem.triples().iter().enumerate().map(|(triple, nodes)| {
            let [x, y, z, name] = problem.quadruple(triple).map(|element| element.to_string());
            let is_rival =
                |&other: &usize| other != triple && (0..3).any(|axis| covered[axis][nodes[axis]] == Some(other));
            let rivals = picked.iter().copied().filter(is_rival).collect();
            TripleChoice { name, nodes: vec![x, y, z], rivals }
        });
        let same_bin = |a: &Placement, b: &Placement| reduction.bin_at(a.start) == reduction.bin_at(b.start);
        let (q, matched, tasks) = (problem.q(), picked.len(), schedule.placements.len());
        Ok(Self {
            construction: format!(
                "{} and {} become {}, each about A long and A high, with A = {}. They may run anywhere in {} slots, \
                 which hold {} of about 2A × 4A.",
                count(3 * q, "node"),
                count(problem.triples().len(), "triple"),
                count(instance.tasks.len(), "task"),
                grouped(reduction.unit()),
                grouped(reduction.bin(q - 1).1),
                count(q, "bin"),
            ),
            sentence: match matched {
                0 => format!(
                    "With no triple picked, every bin holds 7 tasks, which makes 7 × {q} = {tasks}. Pick one to fit an eighth."
                ),
                _ if matched == q => format!("Every bin holds 8 tasks, which makes 7 × {q} + {matched} = {tasks}."),
                _ => format!(
                    "{} {} 8 tasks and {} {} 7, which makes 7 × {q} + {matched} = {tasks}.",
                    capital(&count(matched, "bin")),
                    agree(matched, "holds", "hold"),
                    count(q - matched, "bin"),
                    agree(q - matched, "holds", "hold"),
                ),
            },
            tasks,
            matching: reduction.matching_of(&schedule)?,
            triples: triples.collect(),
            bins: schedule.placements.chunk_by(same_bin).map(|placed| Bin::new(reduction, placed)).collect(),
        })
    }
}
