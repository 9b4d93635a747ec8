//! The figures of the set-up: classes, Lemma 20's offsets, and the two runs.

use super::figure::Inset;
use crate::paper::recursion::trace::{Class, Offset};
use crate::paper::story::picture::shape::Role;
use crate::paper::story::scene::Scene;

const MOST_DOTS: usize = 120;

impl Scene<'_> {
    pub(super) fn classes_inset(&self) -> Inset {
        let tasks = &self.instance.tasks;
        let members = (0..tasks.len())
            .step_by(tasks.len().div_ceil(MOST_DOTS))
            .filter_map(|task| Some((task, self.class_of(task)?)));
        let members: Vec<_> = members.collect();
        let demand = members.iter().map(|&(_, (part, class))| part.class(class).demand).max().unwrap_or(1);
        let profit = members.iter().map(|&(task, _)| tasks[task].profit).max().unwrap_or(1);
        let point = |class: Class| {
            (0.03 + 0.93 * class.demand as f64 / demand as f64, 118.0 - 98.0 * class.profit as f64 / profit as f64)
        };
        let mut inset = Inset::new("Each task (dot) joins a class (ring)", 138.0);
        inset.add(Role::Link, [0.01, 1.0], [122.0, 0.0]);
        inset.add(Role::Link, [0.01, 0.01], [122.0, -120.0]);
        inset.add(Role::Note, [0.03, 1.0], [0.0, 12.0]).label = format!("↑ profit, up to {}", self.profit(profit));
        inset.add(Role::Note, [0.5, 1.0], [125.0, 12.0]).label = format!("→ demand, up to {}", self.demand(demand));
        for (task, (part, class)) in members {
            let (x, y) = point(Class { demand: tasks[task].demand, profit: tasks[task].profit });
            let (class_x, class_y) = point(part.class(class));
            inset.add(Role::Link, [x, class_x], [y, class_y - y]);
            inset.add(Role::Dot, [x, x], [y, 4.0]).class = Some(part.colour(class));
            inset.add(Role::Ring, [class_x, class_x], [class_y, 6.0]);
        }
        inset
    }

    pub(super) fn offsets_inset(&self) -> Inset {
        let bar = |&Offset { offset, profit, chosen }: &Offset| {
            (format!("offset {offset}"), if chosen { Role::Current } else { Role::Opened }, profit, self.profit(profit))
        };
        Inset::bars("What is earned with each choice of gaps", self.trace.offsets.iter().map(bar).collect())
    }

    pub(super) fn runs_inset(&self) -> Inset {
        let (ranges, bound) = (&self.trace.ranges, self.outcome.bound);
        let shown = self.parts().next().map(|part| self.shown_run(part).orientation);
        let run = |(run, name): (usize, &str)| {
            let profit = ranges.iter().map(|range| range.runs[run].profit).sum();
            let role = if Some(ranges[0].runs[run].orientation) == shown { Role::Current } else { Role::Opened };
            (name.to_owned(), role, profit, self.profit(profit))
        };
        let mut bars: Vec<_> = ["first run", "mirrored run"].into_iter().enumerate().map(run).collect();
        bars.push(("upper bound".to_owned(), Role::Window, bound, self.profit(bound)));
        Inset::bars("What the two runs earn", bars)
    }
}
