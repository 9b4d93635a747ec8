//! The story of the session's trace, or of a detour from it.

use std::time::Duration;

use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_time::Instant;

use crate::paper::story::{Detour, Narration, Outline, Picture, Place, Scene, Story, Viewport};
use crate::wasm::convert::{Refusal, answer};
use crate::wasm::session::Session;

/// The session worker answers nothing else while it solves the halves of a losing guess.
const DETOUR_TIME: Duration = Duration::from_secs(5);

#[wasm_bindgen]
impl Session {
    /// Turns to the story of a detour, or with none to that of the result. Nothing while there is no trace, as for
    /// the next two calls.
    #[wasm_bindgen(js_name = storyOutline)]
    pub fn story_outline(&mut self, detour: Option<String>) -> Result<Option<Ts<Outline>>, Refusal> {
        let parse =
            |text: String| Detour::parse(&text).ok_or_else(|| Refusal::of(format!("there is no detour “{text}”")));
        let detour = detour.map(parse).transpose()?;
        self.study.detour.take_if(|(_, story)| story.detour() != detour);
        if let (Some(detour), Some(winner), None) = (detour, &self.recursion, &self.study.detour) {
            let began = Instant::now();
            let outcome =
                detour.outcome(&self.document.recursion_instance(), winner, &|| began.elapsed() > DETOUR_TIME);
            let outcome = outcome.map_err(Refusal::of)?.ok_or_else(|| {
                Refusal::of(format!("this run has no such guess, or following it takes more than {DETOUR_TIME:?}"))
            })?;
            let story = Story::of_detour(&self.document, &outcome.trace, detour, winner.profit);
            self.study.detour = Some((outcome, story));
        }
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
}

impl Session {
    fn scene(&self, place: &Place) -> Option<Scene<'_>> {
        if let Some((outcome, story)) = &self.study.detour {
            return Some(story.scene(&self.document, outcome, place));
        }
        let outcome = self.recursion.as_ref()?;
        let story = self.study.story.get_or_init(|| Story::new(&self.document, &outcome.trace));
        Some(story.scene(&self.document, outcome, place))
    }
}
