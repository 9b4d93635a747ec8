//! The picture against K, and the offer of a K at which boxes are shared.

use serde::Serialize;

use super::voice::factor;
use super::words::{count, grouped, magnitude, with_commas};
use crate::formats::Document;
use crate::model::Ratio;
use crate::paper::recursion::trade_off::{Figures, NoSharing, finest_sharing};

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TradeOff {
    /// The values of K, rising. The last is the theorem's.
    pub groups: Vec<f64>,
    pub series: Vec<TradeOffSeries>,
    /// The finest K at which boxes are shared.
    pub offer: Option<f64>,
    /// What happens at that K, or why there is none.
    pub sentence: String,
}

/// One quantity, with a bar for each K.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TradeOffSeries {
    pub label: &'static str,
    pub note: &'static str,
    /// Each bar's label, and its height from 0 to 1.
    pub bars: Vec<(String, f64)>,
}

impl TradeOff {
    pub fn new(document: &Document, results: &[Figures]) -> Self {
        let series = |label, note, bar: &dyn Fn(&Figures) -> (String, f64)| {
            let mut bars: Vec<_> = results.iter().map(bar).collect();
            let highest = bars.iter().map(|&(_, height)| height).fold(f64::MIN_POSITIVE, f64::max);
            bars.iter_mut().for_each(|(_, height)| *height /= highest);
            TradeOffSeries { label, note, bars }
        };
        let counted = |number: usize| (grouped(number as u64), number as f64);
        let extra =
            |ratio: Ratio| (format!("{} ×", factor(ratio)), ratio.numerator as f64 / ratio.denominator as f64 - 1.0);
        let series = vec![
            series("Classes", "", &|run| counted(run.classes)),
            series("Boxes", "", &|run| counted(run.boxes)),
            series("Fullest box", "its tasks", &|run| counted(run.largest_box)),
            series("Guesses", "followed", &|run| counted(run.guesses as usize)),
            series("Lemma 8’s bound", "doubly logarithmic", &|run| {
                (magnitude(run.log_guess_bound), run.log_guess_bound.max(1.0).log10())
            }),
            series("Profit", "", &|run| (with_commas(&document.units.profit(run.profit)), run.profit as f64)),
            series("Extra capacity", "granted for rounding", &|run| extra(run.growth)),
            series("Extra capacity", "really used", &|run| extra(run.augmentation)),
        ];
        let finest = finest_sharing(results);
        Self {
            groups: results.iter().map(|run| run.groups as f64).collect(),
            series,
            offer: finest.as_ref().ok().map(|run| run.groups as f64),
            sentence: finest.map_or_else(no_sharing, sharing),
        }
    }
}

fn sharing(run: &Figures) -> String {
    let what = match (run.shared_boxes, run.grouped_lengths) {
        (0, _) => "lengths are grouped, though no box across a midpoint is shared",
        (_, 0) => "tasks share a box across a midpoint",
        _ => "boxes are shared and lengths are grouped",
    };
    format!(
        "K = {} is the finest tried at which {what}. Its fullest box holds {}.",
        grouped(run.groups),
        count(run.largest_box, "task")
    )
}

fn no_sharing(why: NoSharing) -> String {
    format!(
        "At no K tried does a box hold several tasks: too few are alike. Even at K = {}, that takes {} tasks of one class \
         across a midpoint or {} sent past one, and here there are at most {} and {}.",
        grouped(why.groups),
        grouped(why.crossing_needed),
        grouped(why.sent_right_needed),
        grouped(why.most_crossing as u64),
        grouped(why.most_sent_right as u64),
    )
}
