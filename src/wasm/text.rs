//! What the npm package calls: the text of an instance in, the JSON of the command line out.

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::Refusal;
use super::recursion::accuracy;
use super::search::duration;
use crate::api::recursion_json;
use crate::formats::{self, Document, InputFile, ReadOptions, parse_ratio};
use crate::model::Ratio;
use crate::run::recurse::{Guesses, RecurseOptions, recurse};
use crate::run::solve::{SolveOptions, left_out, solve};

/// Exact numbers cross as text.
#[derive(Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase")]
pub struct TextOptions {
    name: Option<String>,
    capacity: Option<String>,
    time_limit: Option<f64>,
    seed: u64,
    iterations: Option<u64>,
    #[tsify(type = "\"guided\" | \"all\"")]
    guesses: Guesses,
    epsilon: Option<String>,
    groups: Option<u32>,
    augmentation: Option<String>,
}

#[wasm_bindgen(js_name = solveText)]
pub fn solve_text(instance: &str, options: Ts<TextOptions>) -> Result<String, JsError> {
    with_document(instance, options, |document, TextOptions { time_limit, seed, iterations, .. }| {
        let default_limit = SolveOptions::default().time_limit.filter(|_| iterations.is_none());
        let time_limit = time_limit.map(duration).transpose()?.or(default_limit);
        let options = SolveOptions { time_limit, threads: 1, seed, iterations, ..Default::default() };
        let best = solve(&document.instance, &options, &|| false, &mut |_| ()).map_err(Refusal::of)?;
        Ok(document.solve_json(&best.schedule, best.bound, &left_out(&document.instance, &best.schedule)))
    })
}

#[wasm_bindgen(js_name = recurseText)]
pub fn recurse_text(instance: &str, options: Ts<TextOptions>) -> Result<String, JsError> {
    with_document(instance, options, |document, TextOptions { time_limit, guesses, epsilon, groups, .. }| {
        if epsilon.is_some() && groups.is_some() {
            return Err(Refusal::of("give epsilon or groups, not both"));
        }
        let defaults = RecurseOptions::default();
        let options = RecurseOptions {
            guesses,
            accuracy: accuracy(epsilon.as_deref().unwrap_or("0.5"), groups)?,
            time_limit: time_limit.map(duration).transpose()?.or(defaults.time_limit),
            ..defaults
        };
        let outcome = recurse(&document.instance, &options, None, &|| false, &mut |_| ()).map_err(Refusal::of)?;
        Ok(recursion_json(document, &outcome))
    })
}

#[wasm_bindgen(js_name = checkText)]
pub fn check_text(instance: &str, result: &str, options: Ts<TextOptions>) -> Result<String, JsError> {
    with_document(instance, options, |document, TextOptions { augmentation, .. }| {
        let text = augmentation.as_deref().unwrap_or("1");
        let allowed = parse_ratio(text).filter(|&allowed| allowed >= Ratio::ONE);
        let allowed =
            allowed.ok_or_else(|| Refusal::of(format!("the augmentation is “{text}”, but must be at least 1")))?;
        Ok(document
            .check(InputFile { name: "the result", bytes: result.as_bytes() }, allowed)
            .map_err(Refusal)?
            .to_json())
    })
}

/// Callers of the package expect an `Error`, where the page takes a refusal apart.
fn with_document(
    instance: &str,
    options: Ts<TextOptions>,
    work: impl FnOnce(&Document, TextOptions) -> Result<String, Refusal>,
) -> Result<String, JsError> {
    console_error_panic_hook::set_once();
    let options = options.to_rust()?;
    let file = InputFile { name: options.name.as_deref().unwrap_or("instance"), bytes: instance.as_bytes() };
    let document =
        formats::read(&[file], &ReadOptions { capacity: options.capacity.clone(), ..ReadOptions::default() })?;
    Ok(work(&document, options).map_err(|refusal| refusal.0)?)
}
