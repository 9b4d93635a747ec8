//! The least capacity at which every task runs.

use js_sys::Function;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{Answer, Refusal, answer};
use super::search::duration;
use super::session::Session;
use crate::run::entry;
use crate::run::solve::SolveOptions;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SizeView {
    /// With this much more at every moment, a checked schedule runs every task, one a bag.
    added: i64,
    /// Proven: with less than this, none does.
    bound: i64,
    /// How many tasks no capacity helps, since their window is too short.
    left_out: usize,
}

#[wasm_bindgen]
impl Session {
    pub fn size(
        &self,
        seconds: f64,
        #[wasm_bindgen(unchecked_param_type = "() => boolean")] should_stop: &Function,
    ) -> Answer<SizeView> {
        let options = SolveOptions { time_limit: Some(duration(seconds)?), ..SolveOptions::default() };
        let stop = || should_stop.call0(&JsValue::NULL).is_ok_and(|answer| answer.is_truthy());
        let result = entry::size(&self.document, &options, &stop, &mut |_| ()).map_err(Refusal::of)?;
        answer(&SizeView { added: result.added, bound: result.bound, left_out: result.left_out.len() })
    }
}
