//! What is known about a result.

use serde::Serialize;

/// How a result stands to the best possible one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The result meets its proven bound.
    Optimal,
    /// The schedule keeps every rule, but a better one may exist.
    Feasible,
    /// It is proven that no schedule runs all that is required.
    Infeasible,
    /// No schedule was found that runs all that is required, but one may exist.
    Unknown,
}

impl Status {
    /// The status of a schedule that reaches `value`. No `bound` means that no schedule can run all that is required.
    pub fn of(value: i64, bound: Option<i64>, runs_all_required: bool) -> Self {
        match bound {
            None => Self::Infeasible,
            Some(_) if !runs_all_required => Self::Unknown,
            Some(bound) if bound == value => Self::Optimal,
            Some(_) => Self::Feasible,
        }
    }
}
