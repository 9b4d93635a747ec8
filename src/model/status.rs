//! What is known about a result.

use serde::Serialize;

/// How a result stands to the best possible one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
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
