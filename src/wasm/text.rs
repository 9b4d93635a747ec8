//! What the npm package calls: the content of files in, the JSON of the command line out.

use std::time::Duration;

use js_sys::Uint8Array;
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::formats::{Document, InputFile, parse_ratio};
use crate::run::recurse::{Accuracy, Guesses, GuideKind, RecurseOptions};
use crate::run::solve::SolveOptions;
use crate::run::{Error, ErrorKind, entry, reading};

/// A call of the package. Exact numbers cross as text.
#[derive(Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase")]
pub struct TextRequest {
    files: Vec<TextFile>,
    /// The names and values of the options for reading.
    reading: Vec<(String, String)>,
    time_limit: Option<f64>,
    seed: u64,
    iterations: Option<u64>,
    #[tsify(type = "\"guided\" | \"all\"")]
    guesses: Option<Guesses>,
    no_guide: bool,
    epsilon: Option<String>,
    groups: Option<u32>,
    augmentation: Option<String>,
}

#[derive(Deserialize, Tsify)]
pub struct TextFile {
    name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint8Array")]
    bytes: Uint8Array,
}

#[wasm_bindgen(js_name = solveText)]
pub fn solve_text(request: Ts<TextRequest>) -> Result<String, JsValue> {
    answer(request, |request| {
        let document = request.read(false)?;
        let (result, _) = entry::solve(&document, &request.limits()?, &|| false, &mut |_| ())?;
        Ok(document.solve_json(&result, &[]))
    })
}

#[wasm_bindgen(js_name = sizeText)]
pub fn size_text(request: Ts<TextRequest>) -> Result<String, JsValue> {
    answer(request, |request| {
        let document = request.read(true)?;
        Ok(document.size_json(&entry::size(&document, &request.limits()?, &|| false, &mut |_| ())?))
    })
}

#[wasm_bindgen(js_name = recurseText)]
pub fn recurse_text(request: Ts<TextRequest>) -> Result<String, JsValue> {
    answer(request, |request| {
        let document = request.read(false)?;
        let outcome = entry::recurse(&document, &request.recurse_options()?, None, &|| false, &mut |_| ())?;
        Ok(outcome.to_json(&document))
    })
}

#[wasm_bindgen(js_name = checkText)]
pub fn check_text(request: Ts<TextRequest>, result: &[u8]) -> Result<String, JsValue> {
    answer(request, |request| {
        let allowed = entry::augmentation(request.augmentation.as_deref().unwrap_or("1"))?;
        Ok(request.read(false)?.check(InputFile { name: "the result", bytes: result }, allowed)?.to_json())
    })
}

impl TextRequest {
    fn read(&self, capacity_is_optional: bool) -> Result<Document, Error> {
        let contents: Vec<_> = self.files.iter().map(|file| file.bytes.to_vec()).collect();
        let files = self.files.iter().zip(&contents).map(|(file, bytes)| InputFile { name: &file.name, bytes });
        let options: Vec<_> = self.reading.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect();
        reading::read(&files.collect::<Vec<_>>(), &options, capacity_is_optional)
    }

    fn limits(&self) -> Result<SolveOptions, Error> {
        let limit = self.time_limit.map(Duration::try_from_secs_f64).transpose();
        let limit = limit.map_err(|_| ErrorKind::InvalidOption.because("the time limit must be 0 seconds or more"))?;
        Ok(SolveOptions {
            time_limit: entry::time_limit(limit, self.iterations),
            seed: self.seed,
            iterations: self.iterations,
            ..Default::default()
        })
    }

    fn recurse_options(&self) -> Result<RecurseOptions, Error> {
        let usual = RecurseOptions::default();
        let accuracy = match (&self.epsilon, self.groups) {
            (Some(_), Some(_)) => Err("give epsilon or groups, not both".into()),
            (Some(epsilon), None) => parse_ratio(epsilon)
                .map(Accuracy::Epsilon)
                .ok_or_else(|| format!("epsilon is “{epsilon}”, but must be a number above 0, such as 0.5")),
            (None, groups) => Ok(groups.map_or(usual.accuracy, Accuracy::Groups)),
        };
        Ok(RecurseOptions {
            guesses: self.guesses.unwrap_or(if self.no_guide { Guesses::All } else { usual.guesses }),
            guide: if self.no_guide { GuideKind::None } else { usual.guide },
            accuracy: accuracy.map_err(|cause| ErrorKind::InvalidOption.because(cause))?,
            time_limit: self.limits()?.time_limit,
            ..usual
        })
    }
}

/// Does the `work`. A failure is thrown as an `Error` with a `kind`.
fn answer(
    request: Ts<TextRequest>,
    work: impl FnOnce(TextRequest) -> Result<String, Error>,
) -> Result<String, JsValue> {
    console_error_panic_hook::set_once();
    request.to_rust().map_err(|cause| ErrorKind::InvalidOption.because(cause)).and_then(work).map_err(|error| {
        let thrown = js_sys::Error::new(&error.to_string());
        let kind = serde_wasm_bindgen::to_value(&error.kind()).unwrap_or_default();
        // Setting a property of a new object cannot fail.
        let _ = js_sys::Reflect::set(&thrown, &"kind".into(), &kind);
        thrown.into()
    })
}
