//! Files that the page offers to download.

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::best::EXPLAINING_TIME;
use super::convert::Refusal;
use super::session::Session;
use crate::formats::{Document, TEMPLATE_CSV};
use crate::generate::{GenerateOptions, generate};

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Export {
    ScheduleCsv,
    ScheduleJson,
    RecursionCsv,
    RecursionJson,
    Trace,
    Json,
    Csv,
    Lp,
}

#[wasm_bindgen]
impl Session {
    pub fn export(&self, kind: Ts<Export>) -> Result<String, Refusal> {
        let document = &self.document;
        let recursion = self.recursion.as_ref().ok_or_else(|| Refusal::of("The recursion has not run yet."));
        match kind.to_rust()? {
            Export::ScheduleCsv => {
                self.result(EXPLAINING_TIME).map(|result| document.schedule_csv(&result.schedule, &result.left_out))
            }
            Export::ScheduleJson => self.result(EXPLAINING_TIME).map(|result| document.solve_json(&result, &[])),
            Export::RecursionCsv => Ok(document.schedule_csv(&recursion?.schedule, &[])),
            Export::RecursionJson => Ok(recursion?.to_json(document)),
            Export::Trace => serde_json::to_string(&recursion?.trace).map_err(Refusal::of),
            Export::Json => Ok(document.to_json()),
            Export::Csv => Ok(document.to_spreadsheet_csv()),
            Export::Lp => document.to_lp().map_err(Refusal::of),
        }
    }

    /// A small table to fill in.
    pub fn template(&self) -> String {
        TEMPLATE_CSV.into()
    }

    /// The JSON of a seeded instance.
    pub fn generate(&self, options: Ts<GenerateOptions>) -> Result<String, Refusal> {
        let options = options.to_rust()?;
        Ok(Document::new(options.name(), generate(&options).map_err(Refusal::of)?).to_json())
    }
}
