//! The ledger: from the guide's profit to the result's, or, without a guide, from nothing to the result's.

use serde::Serialize;

use crate::paper::recursion::trace::{BoxKind, Ledger};
use crate::paper::story::events::Topic;
use crate::paper::story::scene::Scene;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct LedgerLine {
    pub label: &'static str,
    pub amount: String,
    pub kind: Entry,
    /// The ends of its bar in a waterfall, from 0 to 1.
    pub bar: [f64; 2],
    /// Whether this step is where it arises.
    pub current: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Entry {
    Start,
    Loss,
    Gain,
    Total,
}

/// A label, a change of profit, and the topics at which it arises.
type Change = (&'static str, i64, &'static [Topic]);

impl Scene<'_> {
    pub(super) fn ledger(&self) -> Vec<LedgerLine> {
        let start = self.trace.ledger.map_or(0, |ledger| ledger.guide);
        let changes = self.trace.ledger.map_or_else(|| self.earnings(), losses);
        let mut lines = Vec::new();
        if self.trace.ledger.is_some() {
            lines.push(("The guide", Entry::Start, (0, start), &[Topic::Problem][..]));
        }
        let mut balance = start;
        for (label, change, topics) in changes {
            lines.push((
                label,
                if change < 0 { Entry::Loss } else { Entry::Gain },
                (balance, balance + change),
                topics,
            ));
            balance += change;
        }
        lines.push(("The recursion’s result", Entry::Total, (0, self.outcome.profit), &[Topic::Result]));
        debug_assert_eq!(balance, self.outcome.profit);

        let most = lines.iter().map(|&(_, _, (from, to), _)| from.max(to)).max().unwrap_or(0).max(1) as f64;
        let line = |(label, kind, (from, to), topics): (_, _, (i64, i64), &[Topic])| LedgerLine {
            label,
            amount: format!("{}{}", if kind == Entry::Gain && to > from { "+" } else { "" }, self.profit(to - from)),
            kind,
            bar: [from.min(to) as f64 / most, from.max(to) as f64 / most],
            current: topics.contains(&self.topic()),
        };
        lines.into_iter().map(line).collect()
    }

    /// What the tasks earn, by the way in which they came to their places.
    fn earnings(&self) -> Vec<Change> {
        let profit = |task: usize| self.instance.tasks[task].profit;
        let by_way_of = |kind| {
            let boxes = self.parts().flat_map(|part| part.run.boxes.iter().map(move |traced| (part, traced)));
            let fillers = boxes.filter(|(_, traced)| traced.shape.kind == kind).flat_map(|(part, traced)| {
                traced.fillers.iter().map(move |&task| &part.run.tasks[task]).filter(|task| task.start.is_some())
            });
            fillers.filter_map(|task| task.real()).map(profit).sum()
        };
        let mut changes: Vec<Change> = vec![
            ("In boxes", by_way_of(BoxKind::Crossing), &[Topic::Boxes, Topic::Fill]),
            ("In artificial tasks’ places", by_way_of(BoxKind::Replacement), &[Topic::Artificial, Topic::Replace]),
            ("In single slots", by_way_of(BoxKind::Slot), &[Topic::Match]),
        ];
        if !self.trace.free.is_empty() {
            changes.push(("Taking no room", self.trace.free.iter().map(|placed| profit(placed.task)).sum(), &[]));
        }
        changes
    }
}

fn losses(ledger: Ledger) -> Vec<Change> {
    let halves = if ledger.left_constraint < 0 { "A better guide in the halves" } else { "Halves of windows" };
    vec![
        ("Tasks set aside", -ledger.set_aside, &[Topic::Rounding]),
        ("Profits rounded down", -ledger.rounding, &[Topic::Rounding]),
        (halves, -ledger.left_constraint, &[Topic::Halves, Topic::Mirror, Topic::Choice]),
        ("Grouping into boxes", -ledger.boxes, &[Topic::Cross, Topic::Boxes]),
        ("Grouping of lengths", -ledger.grouping, &[Topic::Group, Topic::Artificial]),
        ("True profits restored", ledger.true_profits, &[]),
    ]
}
