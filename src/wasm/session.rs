//! What the session worker holds: the open document and both results.

use std::cell::OnceCell;

use js_sys::Uint8Array;
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::{Answer, Refusal, answer};
use super::search::{Found, pack};
use super::study;
use super::views::{BestView, InstanceView, ScheduleView};
use crate::formats::{self, Document, InputFile, MOST_BYTES, ReadOptions};
use crate::model::{Instance, LeftOut, check};
use crate::run::recurse::Outcome;
use crate::run::solve::{Solution, left_out};

/// Everything that an instance is read from. Undo and saved work keep these.
#[derive(Deserialize, Tsify)]
pub struct Source {
    files: Vec<SourceFile>,
    options: ReadOptions,
}

#[derive(Deserialize, Tsify)]
pub struct SourceFile {
    name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint8Array")]
    bytes: Uint8Array,
}

#[wasm_bindgen]
pub struct Session {
    pub(super) document: Document,
    pub(super) best: Option<Solution>,
    pub(super) recursion: Option<Outcome>,
    pub(super) study: study::Cache,
    /// For `best`, found when first asked for.
    reasons: OnceCell<Vec<LeftOut>>,
}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(constructor)]
    pub fn empty() -> Self {
        Self::of(Document::new("", Instance::default()))
    }

    /// Refuses a file by its size, before the page loads it.
    pub fn admit(&self, name: &str, size: f64) -> Result<(), Refusal> {
        if size > MOST_BYTES as f64 {
            return Err(Refusal::of(format!("{name} is larger than the limit of {} MB a file", MOST_BYTES >> 20)));
        }
        Ok(())
    }

    /// Reads `source`. If it is refused, the session stays as it was.
    pub fn open(&mut self, source: Ts<Source>) -> Answer<InstanceView> {
        let Source { files, options } = source.to_rust()?;
        let contents: Vec<Vec<u8>> = files.iter().map(|file| file.bytes.to_vec()).collect();
        let files: Vec<_> =
            files.iter().zip(&contents).map(|(file, bytes)| InputFile { name: &file.name, bytes }).collect();
        let document = formats::read(&files, &options).map_err(Refusal)?;
        let view = answer(&InstanceView::from(&document))?;
        *self = Self::of(document);
        Ok(view)
    }

    /// The instance, as the other workers take it.
    pub fn problem(&self) -> Vec<u8> {
        pack(&self.document.instance)
    }

    /// Checks what a worker found, and keeps the better schedule and the lower bound.
    pub fn keep(&mut self, found: Ts<Found>) -> Answer<BestView> {
        let Found { starts, bound, .. } = found.to_rust()?;
        let instance = &self.document.instance;
        let schedule = starts.map(|starts| starts.schedule()).unwrap_or_default();
        let profit = check(instance, &schedule).map_err(Refusal::of)?;
        let total = instance.tasks.iter().map(|task| task.profit).sum();
        let nothing = || Solution { bound: total, ..Solution::default() };
        let best = self.best.get_or_insert_with(nothing);
        best.bound = best.bound.min(bound);
        if profit > best.profit || best.schedule.placements.is_empty() {
            (best.schedule, best.profit) = (schedule, profit);
            self.reasons.take();
        }
        answer(&BestView { schedule: ScheduleView::new(instance, &best.schedule), bound: best.bound })
    }
}

impl Session {
    fn of(document: Document) -> Self {
        Self { document, best: None, recursion: None, study: study::Cache::default(), reasons: OnceCell::new() }
    }

    /// Why the best schedule leaves tasks out, in the instance's order.
    pub(super) fn reasons(&self) -> &[LeftOut] {
        let of = |best: &Solution| self.reasons.get_or_init(|| left_out(&self.document.instance, &best.schedule));
        self.best.as_ref().map_or(&[], |best| of(best))
    }
}
