//! The calls of the Hardness view.

use std::time::Duration;

use wasm_bindgen::prelude::*;
use web_time::Instant;

use crate::formats::Document;
use crate::paper::story::bins::{Bins, generated_lines, typed_reduction};
use crate::wasm::convert::{Answer, Refusal, answer};
use crate::wasm::session::Session;

/// The session worker answers nothing else while it looks for a matching.
const MATCHER_TIME: Duration = Duration::from_secs(3);

#[wasm_bindgen]
impl Session {
    /// The bins of a typed matching problem, filled by the `picked` triples.
    #[wasm_bindgen(js_name = hardnessBins)]
    pub fn hardness_bins(&self, q: &str, lines: &str, picked: &[usize]) -> Answer<Bins> {
        answer(&typed_reduction(q, lines).and_then(|reduction| Bins::new(&reduction, picked)).map_err(Refusal::of)?)
    }

    #[wasm_bindgen(js_name = hardnessGenerate)]
    pub fn hardness_generate(&self, q: &str, occurrences: usize, seed: u32) -> Result<String, Refusal> {
        generated_lines(q, occurrences, seed.into()).map_err(Refusal::of)
    }

    #[wasm_bindgen(js_name = hardnessLargest)]
    pub fn hardness_largest(&self, q: &str, lines: &str) -> Result<Vec<usize>, Refusal> {
        let (reduction, began) = (typed_reduction(q, lines).map_err(Refusal::of)?, Instant::now());
        let matching = reduction.problem().largest_matching(&|| began.elapsed() > MATCHER_TIME);
        matching.ok_or_else(|| {
            Refusal::of(format!("no largest matching was proven within {MATCHER_TIME:?}: try a smaller q"))
        })
    }

    /// The reduction's instance, as JSON.
    #[wasm_bindgen(js_name = hardnessInstance)]
    pub fn hardness_instance(&self, q: &str, lines: &str) -> Result<String, Refusal> {
        let reduction = typed_reduction(q, lines).map_err(Refusal::of)?;
        let name = format!("Hardness bins, q = {}", reduction.problem().q());
        Ok(Document::new(name, reduction.instance().clone()).with_ids(reduction.task_ids()).to_json())
    }
}
