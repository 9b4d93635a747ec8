//! What can be wrong with a matching problem, a matching or a schedule.

use thiserror::Error;

use crate::model::Violation;

/// Why the reduction refuses its input. Triples are counted from 1 in the messages and the fields.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum HardnessError {
    #[error(r#"not a matching problem such as {{"q": 2, "triples": [[1,1,1], [2,2,1]]}}: {cause}"#)]
    Unreadable { cause: String },
    #[error("q is {found}, but it must be a whole number of at least 1: the number of nodes in each of X, Y and Z")]
    BadSize { found: String },
    #[error("triple {triple} is {found}, but a triple is three whole numbers: a node of X, of Y and of Z")]
    BadTriple { triple: usize, found: String },
    #[error("triple {triple} names {axis} = {node}, but nodes are numbered from 1 to q = {q}")]
    UnknownNode { triple: usize, axis: char, node: i64, q: usize },
    #[error("triples {first} and {second} are the same, but Lemma 14 needs each triple to have a number of its own")]
    RepeatedTriple { first: usize, second: usize },
    #[error("Lemma 15 needs at least q = {q} triples, one for each bin, but there are only {triples}")]
    TooFewTriples { q: usize, triples: usize },
    #[error("the reduction is too large: its {quantity} would exceed the limit of {limit}")]
    TooLarge { quantity: &'static str, limit: i64 },
    #[error("each node must be allowed to occur in at least 1 triple")]
    NoOccurrences,
    #[error("there is no triple {triple}: the problem has {triples}")]
    UnknownTriple { triple: usize, triples: usize },
    #[error("not a matching: triples {first} and {second} share the node {axis}{node}")]
    SharedNode { first: usize, second: usize, axis: char, node: usize },
    #[error("the schedule is not feasible: {0}")]
    Infeasible(#[from] Violation),
}
