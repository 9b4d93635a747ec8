//! A labelled entry of a list of facts.

use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fact {
    pub label: &'static str,
    pub lines: Vec<String>,
}

impl Fact {
    pub(super) fn one(label: &'static str, line: String) -> Self {
        Self { label, lines: vec![line] }
    }
}
