//! A labelled entry of a list of facts.

use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fact {
    pub label: &'static str,
    pub lines: Vec<String>,
    /// The detour that a click on each of the first lines takes.
    pub detours: Vec<String>,
}

impl Fact {
    pub(super) fn new(label: &'static str, lines: Vec<String>) -> Self {
        Self { label, lines, detours: Vec::new() }
    }

    pub(super) fn one(label: &'static str, line: String) -> Self {
        Self::new(label, vec![line])
    }
}
