//! The calls of the Recursion and Hardness views.

use std::cell::OnceCell;
use std::time::Duration;

use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_time::Instant;

use super::convert::{Answer, Refusal, answer};
use super::session::Session;
use crate::formats::Document;
use crate::paper::story::bins::{Bins, generated_lines, typed_reduction};
use crate::paper::story::{Narration, Outline, Picture, Place, Scene, Story, Viewport};

/// The session worker answers nothing else while it looks for a matching.
const MATCHER_TIME: Duration = Duration::from_secs(3);

/// The story of the session's trace, made when first asked for.
#[derive(Default)]
pub struct Cache {
    story: OnceCell<Story>,
}

#[wasm_bindgen]
impl Session {
    /// Nothing while there is no trace, as for the next two calls.
    #[wasm_bindgen(js_name = storyOutline)]
    pub fn story_outline(&self) -> Result<Option<Ts<Outline>>, Refusal> {
        self.scene(&Place::default()).map(|scene| answer(&scene.outline())).transpose()
    }

    #[wasm_bindgen(js_name = storyNarration)]
    pub fn story_narration(&self, place: Ts<Place>) -> Result<Option<Ts<Narration>>, Refusal> {
        self.scene(&place.to_rust()?).map(|scene| answer(&scene.narration())).transpose()
    }

    #[wasm_bindgen(js_name = storyPicture)]
    pub fn story_picture(&self, place: Ts<Place>, viewport: Ts<Viewport>) -> Result<Option<Ts<Picture>>, Refusal> {
        let viewport = viewport.to_rust()?;
        self.scene(&place.to_rust()?).map(|scene| answer(&scene.picture(&viewport))).transpose()
    }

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

impl Session {
    fn scene(&self, place: &Place) -> Option<Scene<'_>> {
        let outcome = self.recursion.as_ref()?;
        let story = self.study.story.get_or_init(|| Story::new(&self.document, &outcome.trace));
        Some(story.scene(&self.document, outcome, place))
    }
}
