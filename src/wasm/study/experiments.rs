//! Other runs of the recursion: with another K, with the user's own guide, and on the worst instance of a hunt.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::formats::{Document, InputFile, parse_ratio};
use crate::model::{Instance, Ratio};
use crate::paper::recursion::trade_off::{Figures, groups_to_try};
use crate::paper::story::TradeOff;
use crate::run::recurse::hunt::{HuntOptions, hunt};
use crate::run::recurse::{Accuracy, RecurseOptions, recurse_with};
use crate::wasm::convert::{Refusal, answer};
use crate::wasm::session::Session;

/// For the theorem's K, while a number of groups takes the place of an ε that cannot be read.
const FALLBACK_EPSILON: Ratio = Ratio::new(1, 2);
/// Enough for most seeds to reach a ratio of 2.
const HUNT_TRIES: u32 = 1000;

#[wasm_bindgen]
impl Session {
    /// The guides of the last run, for a run in another worker.
    pub fn guides(&self) -> Option<String> {
        serde_json::to_string(self.study.guides.as_ref()?).ok()
    }

    /// Follows those guides with the next K, up to the one that `epsilon` takes. Only the last call gives the
    /// picture: between the calls, the views get their answers.
    #[wasm_bindgen(js_name = advanceTradeOff)]
    pub fn advance_trade_off(&mut self, epsilon: &str) -> Result<Option<Ts<TradeOff>>, Refusal> {
        let instance = &self.document.recursion_instance();
        let guides = self.study.guides.as_ref().ok_or_else(|| Refusal::of("the recursion has not run"))?;
        let ladder = parse_ratio(epsilon).and_then(|epsilon| groups_to_try(instance, epsilon).ok());
        let ladder = ladder.map_or_else(|| groups_to_try(instance, FALLBACK_EPSILON), Ok).map_err(Refusal::of)?;
        let Some(&groups) = ladder.get(self.study.figures.len()) else {
            return answer(&TradeOff::new(&self.document, &self.study.figures)).map(Some);
        };
        let options =
            RecurseOptions { accuracy: Accuracy::Groups(groups), time_limit: None, ..RecurseOptions::default() };
        let outcome = recurse_with(instance, &options, guides, &|| false, &mut |_| ()).map_err(Refusal::of)?;
        // The schedule was checked without the bags, which it may break.
        let without_bags = Instance::new(instance.capacity.clone(), instance.tasks.clone());
        self.study.figures.push(Figures::of(&outcome.trace, &without_bags));
        Ok(None)
    }

    /// Each task's start in a result file, or NaN if it is left out.
    #[wasm_bindgen(js_name = readGuide)]
    pub fn read_guide(&self, name: &str, bytes: &[u8]) -> Result<Vec<f64>, Refusal> {
        let mut starts = vec![f64::NAN; self.document.instance.tasks.len()];
        for placed in self.document.read_schedule(InputFile { name, bytes }).map_err(Refusal)?.placements {
            starts[placed.task] = placed.start as f64;
        }
        Ok(starts)
    }

    /// The instance, as JSON, on which the recursion did worst in the hunt with this seed.
    pub fn hunt(&self, seed: u32) -> Result<String, Refusal> {
        let find = hunt(&HuntOptions { seed: seed.into(), tries: HUNT_TRIES, ..HuntOptions::default() }, &|| false)
            .map_err(Refusal::of)?;
        let name = format!("Hunt {seed}: {} of {}", find.profit, find.optimum);
        Ok(Document::new(name, (*find.instance).clone()).to_json())
    }
}
