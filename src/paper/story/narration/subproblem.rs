//! One subproblem in full: what it is given, what it guesses, what else it tried, and what it earns.

use serde::Serialize;

use crate::paper::recursion::trace::{BoxKind, Counts, Inherited, Interval, Node, SubproblemView};
use crate::paper::story::detour::Detour;
use crate::paper::story::fact::Fact;
use crate::paper::story::part::Part;
use crate::paper::story::scene::Scene;
use crate::paper::story::voice::Sides;
use crate::paper::story::words::{capital, count, grouped, list};

/// A longer list ends with a count of the rest.
const MOST_LINES: usize = 6;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SubproblemFacts {
    pub title: String,
    pub facts: Vec<Fact>,
}

impl Scene<'_> {
    pub(super) fn subproblem_facts(&self, part: Part, interval: Interval) -> SubproblemFacts {
        let (view, node) = (part.subproblem(interval), part.run.node(interval));
        let names = list(view.tasks.iter().map(|&task| self.named(part, task)));
        let guess = node.map_or(0..0, |node| node.boxes.clone()).map(|number| {
            let shape = &part.run.boxes[number].shape;
            let name =
                if shape.kind == BoxKind::Slot { "Slot".to_owned() } else { capital(&self.box_name(part, number)) };
            format!("{name}: {}", self.guess(part, shape))
        });
        let debts = view.inherited.iter().map(|share| self.debt(part, interval, share));
        let mut facts = vec![
            Fact::one("Capacity left", self.residual_capacity(&view)),
            Fact::one(
                "Tasks",
                if names.is_empty() { "None".to_owned() } else { format!("{}: {names}", self.tasks_in(part, &view)) },
            ),
            Fact::new("Boxes to fill", shortened(debts, "None")),
            Fact::new("Guess", shortened(guess, "No new box")),
            Fact::one("Earns", self.profit(view.profit)),
        ];
        if let Some(node) = node {
            facts.extend(self.alternatives(part, node));
        }
        SubproblemFacts { title: format!("Subproblem {}", self.interval(part, interval)), facts }
    }

    fn residual_capacity(&self, view: &SubproblemView) -> String {
        let least = view.capacity.steps().iter().map(|step| step.value).min().unwrap_or(0);
        self.demands(least, view.capacity.peak())
    }

    fn debt(&self, part: Part, interval: Interval, share: &Inherited) -> String {
        let Sides { near, far, .. } = self.sides();
        let (name, whole) = (capital(&self.box_name(part, share.number)), part.run.boxes[share.number].shape.count);
        let portion = if share.count < whole { format!("{} of its ", share.count) } else { String::new() };
        let debt = format!("{name}: {portion}{}", count(whole, "task"));
        if interval.is_leaf() {
            return debt;
        }
        format!("{debt} ({} from the {near}, {} from the {far})", share.left, share.count - share.left)
    }

    fn alternatives(&self, part: Part, node: &Node) -> Vec<Fact> {
        if part.is_guided() {
            return vec![Fact::one("Guesses", "1, read off the guide".to_owned())];
        }
        let Counts { tried, pruned, reused, .. } = node.counts;
        let counts = format!("{} tried, {} pruned, {} reused", grouped(tried), grouped(pruned), grouped(reused));
        let losers = node.losers.iter().map(|loser| {
            let boxes = list(loser.boxes.iter().map(|shape| self.guess(part, shape)));
            format!("{} with {}", self.profit(loser.profit), if boxes.is_empty() { "no new box" } else { &boxes })
        });
        let mut lines =
            shortened(losers, if node.losers_complete { "No other guess is feasible" } else { "None found" });
        if !node.losers_complete {
            lines.push("(the best of a short search)".to_owned());
        }
        // A detour starts from the winner, so none leads on from another.
        let ranks = 0..if self.story.detour.is_none() { node.losers.len().min(MOST_LINES) } else { 0 };
        let detours = ranks.map(|rank| Detour::Guess { part: part.number, interval: node.interval, rank }.to_string());
        vec![Fact::one("Guesses", counts), Fact { label: "Best losers", lines, detours: detours.collect() }]
    }
}

fn shortened(mut lines: impl ExactSizeIterator<Item = String>, if_none: &str) -> Vec<String> {
    let mut shown: Vec<String> = lines.by_ref().take(MOST_LINES).collect();
    match lines.len() {
        0 if shown.is_empty() => shown.push(if_none.to_owned()),
        0 => {}
        rest => shown.push(format!("and {} more", grouped(rest as u64))),
    }
    shown
}
