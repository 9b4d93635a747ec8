//! What the session worker holds: the open document and both results.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::best::Best;
use super::convert::{Answer, Refusal, answer};
use super::packing::pack;
use super::study;
use super::views::InstanceView;
use crate::formats::{self, Document, InputFile, Inspection, MOST_BYTES, ReadOptions};
use crate::model::Instance;
use crate::run::recurse::Outcome;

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

impl Source {
    fn read_by<T>(&self, reader: impl FnOnce(&[InputFile], &ReadOptions) -> T) -> T {
        let contents: Vec<Vec<u8>> = self.files.iter().map(|file| file.bytes.to_vec()).collect();
        let files = self.files.iter().zip(&contents).map(|(file, bytes)| InputFile { name: &file.name, bytes });
        reader(&files.collect::<Vec<_>>(), &self.options)
    }
}

/// What the import step shows. The texts label the load, and are empty without one.
#[derive(Serialize, Tsify)]
pub struct Preview {
    inspection: Inspection,
    peak: String,
    start: String,
    end: String,
}

#[wasm_bindgen]
pub struct Session {
    pub(super) document: Document,
    pub(super) best: Option<Best>,
    pub(super) recursion: Option<Outcome>,
    pub(super) study: study::Cache,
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
        let document = source.to_rust()?.read_by(formats::read)?;
        let view = answer(&InstanceView::from(&document))?;
        *self = Self::of(document);
        Ok(view)
    }

    /// How `source` would be read. It opens nothing.
    pub fn inspect(&self, source: Ts<Source>) -> Answer<Preview> {
        let inspection = source.to_rust()?.read_by(formats::inspect);
        let [peak, start, end] = inspection.load.as_ref().map_or_else(Default::default, |load| {
            let peak = format!("{} {}", load.units.demand(load.peak), load.units.demand.label);
            [peak.trim_end().into(), load.units.time(load.start), load.units.time(load.end)]
        });
        answer(&Preview { inspection, peak, start, end })
    }

    /// The instance, as the other workers take it.
    pub fn problem(&self) -> Vec<u8> {
        pack(&self.document.instance)
    }
}

impl Session {
    fn of(document: Document) -> Self {
        Self { document, best: None, recursion: None, study: study::Cache::default() }
    }
}
