//! Sentences for what comes before the recursion.

use crate::model::Ratio;
use crate::paper::recursion::trace::{Aside, Guesses, Run};
use crate::paper::story::detour::Detour;
use crate::paper::story::events::Topic;
use crate::paper::story::picture::given_up;
use crate::paper::story::scene::Scene;
use crate::paper::story::voice::{Sides, factor};
use crate::paper::story::words::{agree, capital, count, grouped, list};

impl Scene<'_> {
    pub(super) fn tell_problem(&self) -> String {
        let instance = self.instance;
        let tasks = instance.tasks.len();
        let mut text = format!(
            "{} worth {} in all {} for a capacity of up to {}.",
            capital(&count(tasks, "task")),
            self.profit(instance.tasks.iter().map(|task| task.profit).sum()),
            agree(tasks, "competes", "compete"),
            self.demand(instance.capacity.peak()),
        );
        if let Some(guide) = &self.trace.guide {
            text += &format!(
                " The guide, which is no part of the paper, is {}: it fits {} and earns {}.",
                self.guide_name(),
                count(guide.placements.len(), "task"),
                self.profit(self.worth(guide.placements.iter().map(|placed| placed.task)))
            );
            if self.outcome.guesses == Guesses::All {
                text += " With all guesses, it only sets a profit to beat.";
            }
        }
        if self.trace.ranges.is_empty() {
            text += " No task is left for the recursion to decide on.";
        }
        text
    }

    pub(super) fn tell_rounding(&self) -> String {
        let ranges = &self.trace.ranges;
        let tasks = self.story.homes.iter().flatten().count();
        let classes = count(ranges.iter().map(|range| range.classes.len()).sum(), "class");
        let mut text = format!(
            "Values within a factor 1 + 1/{} become one, demands upwards and profits downwards: {} {} {classes}.",
            grouped(self.trace.groups),
            count(tasks, "task"),
            agree(tasks, "makes", "make"),
        );
        text += &match ranges.iter().map(|range| range.growth).max().filter(|&growth| growth > Ratio::ONE) {
            Some(growth) => format!(" Demands grow by up to {} ×, so the capacity does too.", factor(growth)),
            None => " No demand grows, so the capacity stays as it is.".to_owned(),
        };
        if !self.trace.offsets.is_empty() {
            let offsets = count(self.trace.offsets.len(), "way");
            text += &format!(" Of {offsets} to cut gaps into the demands, the best is kept.");
        }
        if ranges.len() > 1 {
            text += &format!(
                " The demands lie so far apart that {} are solved separately (Lemma 20).",
                count(ranges.len(), "range")
            );
        }
        let reasons = [
            (Aside::NeverFits, "that cannot fit even alone"),
            (Aside::NoProfit, "without profit"),
            (Aside::SmallProfit, "of tiny profit (Lemma 19)"),
            (Aside::BetweenRanges, "between demand ranges (Lemma 20)"),
        ];
        let aside = list(reasons.into_iter().filter_map(|(reason, words)| {
            let tasks = self.trace.set_aside.iter().filter(|task| task.reason == reason).count();
            (tasks > 0).then(|| format!("{} {words}", count(tasks, "task")))
        }));
        if !aside.is_empty() {
            text += &format!(" Set aside: {aside}.");
        }
        text
    }

    pub(super) fn tell_padding(&self) -> String {
        let path = self.trace.path;
        let during = self.during((path.origin, path.origin + path.slots));
        let (slots, size) = (grouped(path.slots), grouped(path.size));
        let slots = format!("{slots} {}", if path.slots == 1 { "slot" } else { "slots" });
        let levels = format!("the tree has levels 0 to {}", path.root().height());
        if path.doubled {
            format!(
                "Every window is {during}: {slots}. Empty slots pad and double that to {size}, every window grows to span them, and {levels}."
            )
        } else if path.size > path.slots {
            format!("The time from {during} has {slots}. Empty ones pad it to {size}, a power of two, so {levels}.")
        } else {
            format!("The time from {during} has {slots}, a power of two already, so {levels}.")
        }
    }

    pub(super) fn tell_halves(&self) -> String {
        let path = self.trace.path;
        if path.doubled {
            let midpoint = self.time(path.origin + path.size / 2);
            return format!(
                "Every window’s midpoint is now {midpoint}, and there is no capacity beyond it. One run is enough."
            );
        }
        let runs: Vec<&Run> = self.parts().map(|part| self.shown_run(part)).collect();
        let tasks = runs.iter().flat_map(|run| &run.tasks);
        let cut = tasks.filter(|traced| given_up(&path, &traced.task).is_some()).count();
        let mut text = format!(
            "In the {} run, {} {} the starts that lie wholly {} of {} midpoint.",
            if self.topic() == Topic::Halves { "first" } else { "mirrored" },
            count(cut, "window"),
            agree(cut, "loses", "lose"),
            Sides::of(runs[0].orientation).far,
            agree(cut, "its", "their"),
        );
        if runs.iter().all(|run| run.guesses == Guesses::Guided) {
            let guide = runs.iter().flat_map(|run| &run.guide);
            let profit = self.profit(self.worth(guide.map(|placed| placed.task)));
            text += &if runs.iter().any(|run| run.has_own_guide) {
                format!(" A new search within what is left finds a guide worth {profit}.")
            } else {
                format!(" What is left of the guide is worth {profit}.")
            };
        }
        text + &format!(" This run will earn {}.", self.profit(runs.iter().map(|run| run.profit).sum()))
    }

    pub(super) fn tell_choice(&self) -> String {
        let ranges = &self.trace.ranges;
        let [forward, mirrored] =
            [0, 1].map(|run| self.profit(ranges.iter().map(|range| range.runs[run].profit).sum()));
        let kept = match ranges.iter().filter(|range| range.chosen == 1).count() {
            _ if self.story.detour() == Some(Detour::Orientation) => {
                "The steps that follow are those of the run that was not kept."
            }
            0 => "The steps that follow are those of the first.",
            mirrored if mirrored == ranges.len() => {
                "The steps that follow are the mirrored run’s, drawn in your own time: where the paper says left, they say right."
            }
            _ => "Each demand range keeps its own better run.",
        };
        format!("The first run earns {forward} and the mirrored run {mirrored}. {kept}")
    }
}
