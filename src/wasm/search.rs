//! One worker of the search.

use std::sync::Arc;
use std::time::Duration;

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::{Answer, Numbers, Refusal, answer};
use crate::model::{Instance, Profile, Step, Task};
use crate::run::solve::SolveOptions;
use crate::run::worker::Worker;
use crate::search::kernels;

#[derive(Deserialize, Tsify)]
pub struct SearchOptions {
    seconds: f64,
    seed: u64,
    index: usize,
    /// How many workers the run has.
    count: usize,
}

/// A profit and a proven bound.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Found {
    pub profit: i64,
    pub bound: i64,
    /// The schedule that earns the profit, unless the receiver has one as good.
    pub starts: Option<Numbers>,
}

#[derive(Serialize, Tsify)]
pub struct SearchReport {
    found: Found,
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
        let SearchOptions { seconds, seed, index, count } = options.to_rust()?;
        let options = SolveOptions {
            time_limit: Some(duration(seconds)?),
            threads: count,
            seed,
            iterations: None,
            ..Default::default()
        };
        let instance = unpack(problem);
        Ok(Self { tasks: instance.tasks.len(), worker: Worker::new(instance, &options, index) })
    }

    /// Takes in the other workers' `news` and works for a while. A schedule comes back if it beats `known_profit`.
    pub fn advance(&mut self, milliseconds: f64, news: Vec<Uint8Array>, known_profit: f64) -> Answer<SearchReport> {
        let worker = &mut self.worker;
        news.iter().for_each(|news| worker.receive(&news.to_vec()));
        worker.advance(duration(milliseconds / 1000.0)?);
        let mut found = Found { profit: worker.profit(), bound: worker.bound(), starts: None };
        if found.profit as f64 > known_profit {
            let solution = worker.solution().map_err(Refusal::of)?;
            (found.profit, found.starts) = (solution.profit, Some(Numbers::starts(&solution.schedule, self.tasks)));
        }
        let news = worker.share().map(|news| Uint8Array::from(news.as_slice())).into();
        answer(&SearchReport { found, finished: worker.is_finished(), moves: worker.moves(), news })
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

/// The count of tasks, the tasks and the capacity's steps, as 64-bit integers. It never leaves the page.
pub fn pack(Instance { capacity, tasks, .. }: &Instance) -> Vec<u8> {
    let fields = tasks.iter().flat_map(|task| [task.release, task.deadline, task.length, task.demand, task.profit]);
    let steps = capacity.steps().iter().flat_map(|step| [step.start, step.end, step.value]);
    [tasks.len() as i64].into_iter().chain(fields).chain(steps).flat_map(i64::to_le_bytes).collect()
}

fn unpack(problem: &[u8]) -> Arc<Instance> {
    let numbers: Vec<i64> = problem.as_chunks().0.iter().map(|&bytes| i64::from_le_bytes(bytes)).collect();
    let (tasks, steps) = numbers[1..].split_at(5 * numbers[0] as usize);
    let task =
        |&[release, deadline, length, demand, profit]: &[i64; 5]| Task { release, deadline, length, demand, profit };
    Arc::new(Instance::new(
        Profile::sum_of(steps.as_chunks().0.iter().map(|&[start, end, value]| Step { start, end, value })),
        tasks.as_chunks().0.iter().map(task).collect(),
    ))
}
