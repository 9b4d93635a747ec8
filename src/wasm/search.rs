//! One worker of the search.

use std::sync::Arc;
use std::time::Duration;

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::{Answer, Numbers, Refusal, answer};
use super::packing::unpack;
use crate::model::LARGEST_NUMBER;
use crate::run::solve::SolveOptions;
use crate::run::worker::Worker;
use crate::search::{Score, kernels};

#[derive(Deserialize, Tsify)]
pub struct SearchOptions {
    seconds: f64,
    seed: u64,
    index: usize,
    /// How many workers the run has.
    count: usize,
    /// Ends the search after this much work, whatever the clock says until then, so that runs repeat.
    #[tsify(optional)]
    iterations: Option<u64>,
}

/// How good a schedule is: the fewer required tasks and bags it misses the better, and then the more it earns.
#[derive(Clone, Copy, Serialize, Deserialize, Tsify)]
pub struct Rating {
    missing: usize,
    profit: i64,
}

/// What the search has found. Each part is absent where there is no news of it.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Found {
    /// A schedule, which is checked before it is kept.
    #[tsify(optional)]
    pub starts: Option<Numbers>,
    /// Proven: no schedule that runs everything required earns more.
    #[tsify(optional)]
    pub bound: Option<i64>,
    /// Whether it is proven that no schedule runs everything required.
    #[serde(default)]
    pub infeasible: bool,
}

#[derive(Serialize, Tsify)]
pub struct SearchReport {
    found: Found,
    /// Of the worker's best schedule.
    rating: Rating,
    finished: bool,
    moves: u64,
    /// For every other worker.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint8Array | undefined")]
    news: JsValue,
}

#[wasm_bindgen]
pub struct Searcher {
    worker: Worker,
    tasks: usize,
}

#[wasm_bindgen]
impl Searcher {
    /// `problem` comes from `Session.problem`.
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &[u8], options: Ts<SearchOptions>) -> Result<Self, Refusal> {
        let SearchOptions { seconds, seed, index, count, iterations } = options.to_rust()?;
        let options = SolveOptions {
            time_limit: Some(duration(seconds)?),
            threads: count,
            seed,
            iterations,
            ..Default::default()
        };
        let instance = unpack(problem);
        Ok(Self { tasks: instance.tasks.len(), worker: Worker::new(Arc::new(instance), &options, index) })
    }

    /// Takes in the other workers' `news` and works for a while. A schedule comes back if it beats the `known` one.
    pub fn advance(
        &mut self,
        milliseconds: f64,
        news: Vec<Uint8Array>,
        known: Option<Ts<Rating>>,
    ) -> Answer<SearchReport> {
        let known = known.map(|known| known.to_rust()).transpose()?;
        let worker = &mut self.worker;
        news.iter().for_each(|news| worker.receive(&news.to_vec()));
        worker.advance(duration(milliseconds / 1000.0)?);
        let finished = worker.is_finished();
        let mut score = worker.score();
        let mut starts = None;
        if known.is_none_or(|Rating { missing, profit }| score > Score { missing, profit }) {
            let solution = worker.solution().map_err(Refusal::of)?;
            score = solution.score();
            starts = Some(Numbers::starts(&solution.schedule, self.tasks));
        }
        let bound = Some(worker.bound().clamp(-LARGEST_NUMBER, LARGEST_NUMBER));
        answer(&SearchReport {
            found: Found { starts, bound, infeasible: worker.is_infeasible() },
            rating: Rating { missing: score.missing, profit: score.profit },
            finished,
            moves: worker.moves(),
            news: worker.share().map(|news| Uint8Array::from(news.as_slice())).into(),
        })
    }
}

/// In how many of `cases` seeded scans this build's SIMD kernels differ from the scalar ones.
#[wasm_bindgen(js_name = kernelDisagreements)]
pub fn kernel_disagreements(cases: u32) -> usize {
    kernels::disagreements(cases.into())
}

pub fn duration(seconds: f64) -> Result<Duration, Refusal> {
    Duration::try_from_secs_f64(seconds).map_err(|_| Refusal::of("the time limit must be 0 seconds or more"))
}
