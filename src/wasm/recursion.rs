//! The paper's recursion. Its trace never leaves the worker that ran it.

use js_sys::Function;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::convert::{Answer, Numbers, Refusal, answer};
use super::search::duration;
use super::session::Session;
use super::study;
use super::views::ScheduleView;
use crate::formats::{parse_ratio, ratio_text};
use crate::model::Instance;
use crate::run::recurse::{
    Accuracy, Guesses, GuideKind, ReadyGuide, RecurseOptions, RecurseProgress, Stage, find_guides, recurse_with,
};

/// The searches for left-constrained guides are limited by work, so that a link tells the same story again.
const GUIDE_ITERATIONS_PER_TASK: u64 = 300;
const MOST_GUIDE_ITERATIONS: u64 = 100_000;

#[derive(Deserialize, Tsify)]
pub struct RecursionRequest {
    #[tsify(type = "\"guided\" | \"all\"")]
    guesses: Guesses,
    epsilon: String,
    /// Takes the place of `epsilon`.
    groups: Option<u32>,
    seconds: f64,
    #[tsify(type = "\"search\" | \"greedy\" | \"given\" | \"none\"")]
    guide: GuideKind,
    /// The starts of a schedule to take the place of the best one.
    starts: Option<Numbers>,
    /// What `guides` gave after an earlier run. With it, nothing is searched.
    guides: Option<String>,
}

/// How far the enumeration of all guesses has come.
#[derive(Serialize, Tsify)]
pub struct RecursionProgress {
    tried: f64,
    pruned: f64,
    /// Its best so far.
    profit: i64,
}

/// The paper's result.
#[derive(Serialize, Tsify)]
#[tsify(hashmap_as_object)]
pub struct RecursionView {
    #[serde(flatten)]
    schedule: ScheduleView,
    #[tsify(type = "\"guided\" | \"all\"")]
    guesses: Guesses,
    complete: bool,
    /// Of the paper’s problem, which has no prices, required tasks or bags.
    bound: i64,
    /// The optimum is at most this many times the profit.
    guarantee: Option<String>,
    /// The largest load ÷ capacity, rounded up; "1" if it fits.
    augmentation: String,
    warnings: Vec<String>,
}

#[wasm_bindgen]
impl Session {
    /// Runs the recursion on the open document, and keeps its trace.
    pub fn recurse(
        &mut self,
        request: Ts<RecursionRequest>,
        #[wasm_bindgen(unchecked_param_type = "() => boolean")] should_stop: &Function,
        #[wasm_bindgen(unchecked_param_type = "(progress: RecursionProgress) => void")] observe: &Function,
    ) -> Answer<RecursionView> {
        let RecursionRequest { guesses, epsilon, groups, seconds, guide, starts, guides } = request.to_rust()?;
        let instance = &self.document.recursion_instance();
        let options = RecurseOptions {
            guesses,
            guide,
            accuracy: accuracy(&epsilon, groups)?,
            time_limit: Some(duration(seconds)?),
            search_iterations: Some(MOST_GUIDE_ITERATIONS.min(GUIDE_ITERATIONS_PER_TASK * instance.tasks.len() as u64)),
            ..RecurseOptions::default()
        };
        let ready = self.best.as_ref().map(|best| ReadyGuide {
            schedule: starts.map_or_else(|| best.schedule.clone(), |starts| starts.schedule()),
            bound: best.bound,
        });
        let stop = || should_stop.call0(&JsValue::NULL).is_ok_and(|answer| answer.is_truthy());
        let mut report = |RecurseProgress { stage, profit, counts, .. }| {
            let progress = RecursionProgress { tried: counts.tried as f64, pruned: counts.pruned as f64, profit };
            if let (Stage::Enumerating, Ok(progress)) = (stage, answer(&progress)) {
                // A report that is lost costs nothing but itself.
                let _ = observe.call1(&JsValue::NULL, &progress.into());
            }
        };
        let guides = match guides {
            Some(json) => serde_json::from_str(&json).map_err(Refusal::of)?,
            None => find_guides(instance, &options, ready, &stop).map_err(Refusal::of)?,
        };
        // Half a story teaches nothing, so guided guesses may take their time.
        let time_limit = options.time_limit.filter(|_| guesses == Guesses::All);
        let options = RecurseOptions { time_limit, ..options };
        let outcome = recurse_with(instance, &options, &guides, &stop, &mut report).map_err(Refusal::of)?;
        let without_prices = Instance::new(instance.capacity.clone(), instance.tasks.clone());
        let view = answer(&RecursionView {
            schedule: ScheduleView::new(&without_prices, &outcome.schedule),
            guesses: outcome.guesses,
            complete: outcome.complete,
            bound: outcome.bound,
            guarantee: outcome.guarantee.map(ratio_text),
            augmentation: ratio_text(outcome.augmentation),
            warnings: outcome.warnings.clone(),
        })?;
        self.recursion = Some(outcome);
        self.study = study::Cache::with_guides(guides);
        Ok(view)
    }
}

pub fn accuracy(epsilon: &str, groups: Option<u32>) -> Result<Accuracy, Refusal> {
    let accuracy = groups.map(Accuracy::Groups).or_else(|| parse_ratio(epsilon).map(Accuracy::Epsilon));
    accuracy.ok_or_else(|| Refusal::of(format!("epsilon is “{epsilon}”, but must be a number above 0, such as 0.5")))
}
