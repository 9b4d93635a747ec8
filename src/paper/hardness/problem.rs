//! Three-dimensional matching: choose as many triples as possible, no two with a common node.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::HardnessError;

/// The names of the three sets of nodes.
pub(super) const AXES: [char; 3] = ['x', 'y', 'z'];

/// Three sets of `q` nodes, numbered from 1, and at least `q` different triples of them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct MatchingProblem {
    q: usize,
    triples: Vec<[usize; 3]>,
}

impl MatchingProblem {
    /// The problem, if it meets the conditions of Lemmas 14 and 15.
    pub fn new(q: usize, triples: Vec<[usize; 3]>) -> Result<Self, HardnessError> {
        if q == 0 {
            return Err(HardnessError::BadSize { found: q.to_string() });
        }
        let mut seen = FxHashMap::default();
        for (triple, nodes) in (1..).zip(&triples) {
            if let Some((axis, &node)) = AXES.into_iter().zip(nodes).find(|(_, node)| !(1..=q).contains(node)) {
                return Err(HardnessError::UnknownNode { triple, axis, node: node.try_into().unwrap_or(i64::MAX), q });
            }
            if let Some(first) = seen.insert(nodes, triple) {
                return Err(HardnessError::RepeatedTriple { first, second: triple });
            }
        }
        if triples.len() < q {
            return Err(HardnessError::TooFewTriples { q, triples: triples.len() });
        }
        Ok(Self { q, triples })
    }

    /// Reads `{"q": 2, "triples": [[1,1,1], [2,2,1]]}`.
    pub fn from_json(json: &[u8]) -> Result<Self, HardnessError> {
        #[derive(Deserialize)]
        #[serde(expecting = "an object with q and triples")]
        struct Written {
            q: Value,
            triples: Vec<Value>,
        }
        let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
        let written: Written =
            serde_json::from_slice(json).map_err(|error| HardnessError::Unreadable { cause: error.to_string() })?;
        let triples = written.triples.iter().map(|triple| {
            let nodes = triple.as_array().and_then(|nodes| nodes.iter().map(Value::as_i64).collect());
            (nodes, triple)
        });
        Self::from_written(&written.q.to_string(), triples)
    }

    /// Reads triples as people type them: one a line, the nodes apart by spaces or commas, with or
    /// without brackets.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn from_lines(q: &str, lines: &str) -> Result<Self, HardnessError> {
        let triples = lines.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| {
            let words = line.split(|letter: char| letter.is_whitespace() || ",;()[]".contains(letter));
            (words.filter(|word| !word.is_empty()).map(|word| word.parse().ok()).collect(), line)
        });
        Self::from_written(q, triples)
    }

    /// Reads `q`.
    pub(crate) fn read_size(q: &str) -> Result<usize, HardnessError> {
        q.trim().parse().ok().filter(|&q| q > 0).ok_or_else(|| HardnessError::BadSize { found: excerpt(q) })
    }

    /// Each triple comes with its numbers, if it has only whole ones, and as it was written.
    fn from_written(
        q: &str,
        written: impl Iterator<Item = (Option<Vec<i64>>, impl ToString)>,
    ) -> Result<Self, HardnessError> {
        let q = Self::read_size(q)?;
        let mut triples = Vec::new();
        for (triple, (numbers, text)) in (1..).zip(written) {
            let numbers: [i64; 3] = numbers
                .and_then(|numbers| numbers.try_into().ok())
                .ok_or_else(|| HardnessError::BadTriple { triple, found: excerpt(&text.to_string()) })?;
            let node = |axis: usize| {
                let node = numbers[axis];
                usize::try_from(node).map_err(|_| HardnessError::UnknownNode { triple, axis: AXES[axis], node, q })
            };
            triples.push([node(0)?, node(1)?, node(2)?]);
        }
        Self::new(q, triples)
    }

    /// The number of nodes in each of X, Y and Z.
    pub fn q(&self) -> usize {
        self.q
    }

    /// The triples. A matching names them by position, from 0.
    pub fn triples(&self) -> &[[usize; 3]] {
        &self.triples
    }

    /// For each axis and each node from 1, the triple of `matching` that covers it.
    pub(crate) fn covered_by(&self, matching: &[usize]) -> Result<[Vec<Option<usize>>; 3], HardnessError> {
        let mut covered = AXES.map(|_| vec![None; self.q + 1]);
        for &triple in matching {
            let unknown =
                HardnessError::UnknownTriple { triple: triple.saturating_add(1), triples: self.triples.len() };
            for (axis, &node) in self.triples.get(triple).ok_or(unknown)?.iter().enumerate() {
                if let Some(first) = covered[axis][node].replace(triple) {
                    let (first, second) = (first + 1, triple + 1);
                    return Err(HardnessError::SharedNode { first, second, axis: AXES[axis], node });
                }
            }
        }
        Ok(covered)
    }
}

/// Enough of the user's text to recognise it by.
fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None if text.is_empty() => "empty".to_owned(),
        None => text.to_owned(),
    }
}
