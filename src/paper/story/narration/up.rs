//! Sentences for one subproblem on the way up.

use crate::paper::recursion::trace::{BoxKind, Interval};
use crate::paper::story::part::{Part, places};
use crate::paper::story::picture::given_up;
use crate::paper::story::scene::Scene;
use crate::paper::story::voice::Sides;
use crate::paper::story::words::{agree, count, list};

impl Scene<'_> {
    pub(super) fn tell_fill(&self, part: Part, interval: Interval) -> String {
        let boxes = part.boxes(part.run.node(interval), BoxKind::Crossing);
        let pairs = boxes.iter().flat_map(|&(number, traced)| traced.fillers.iter().map(move |&task| (task, number)));
        let tasks = places(&boxes);
        format!(
            "The {} that the leaves named {} to run: {}. That earns {}.",
            if tasks == 1 { "task".to_owned() } else { count(tasks, "task") },
            agree(tasks, "gets", "get"),
            list(pairs.map(|(task, number)| format!("{} in {}", self.named(part, task), self.box_name(part, number)))),
            self.profit(own_profit(part, interval)),
        )
    }

    pub(super) fn tell_replace(&self, part: Part, interval: Interval) -> String {
        let Sides { near, far, .. } = self.sides();
        let boxes = part.boxes(part.run.node(interval), BoxKind::Replacement);
        let artificial = boxes.iter().flat_map(|(_, traced)| traced.artificial.clone());
        let pairs: Vec<_> = artificial.filter_map(|task| Some((task, part.run.tasks[task].replaced_by?))).collect();
        let moves = list(pairs.iter().map(|&(artificial, filler)| {
            let traced = &part.run.tasks[filler];
            let start = traced.start.unwrap_or_default();
            let during = self.during(part.to_user(start, start + traced.task.length));
            format!("{} replaces {} ({during})", self.named(part, filler), self.named(part, artificial))
        }));
        let mut text = format!("The {far} half scheduled {}", count(pairs.len(), "artificial task"));
        if !pairs.is_empty() {
            text += &format!(", and the {near} half kept as many spare to take over: {moves}");
        }
        text += ".";
        let unplaced = places(&boxes) - pairs.len();
        if unplaced > 0 {
            text += &format!(" For {} there was no place, so what was kept spare stays out.", count(unplaced, "other"));
        }
        let is_won_back = |&task: &usize| {
            let traced = &part.run.tasks[task];
            given_up(part.path, &traced.task)
                .zip(traced.start)
                .is_some_and(|((from, _), start)| start + traced.task.length > from)
        };
        let won_back =
            list(pairs.iter().map(|&(_, filler)| filler).filter(is_won_back).map(|task| self.named(part, task)));
        if !won_back.is_empty() {
            text += &format!(" That even wins back a start that was given up, for {won_back}.");
        }
        text
    }

    pub(super) fn tell_total(&self, part: Part, interval: Interval) -> String {
        let Sides { near, far, .. } = self.sides();
        let [near_half, far_half] = interval.halves().map(|half| self.profit(part.profit(half)));
        let rounded = if part.has_rounded_profits() { " in rounded profits" } else { "" };
        format!(
            "The interval from {} earns {}{rounded}: {near_half} in its {near} half, {far_half} in its {far} half, and {} in its own boxes.",
            self.interval(part, interval),
            self.profit(part.profit(interval)),
            self.profit(own_profit(part, interval)),
        )
    }
}

/// What the boxes across an interval's midpoint earn.
fn own_profit(part: Part, interval: Interval) -> i64 {
    let boxes = part.boxes(part.run.node(interval), BoxKind::Crossing);
    boxes.iter().map(|(_, traced)| part.class(traced.shape.class).profit * traced.shape.count as i64).sum()
}
