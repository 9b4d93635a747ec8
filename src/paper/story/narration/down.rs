//! Sentences for one subproblem on the way down.

use std::collections::BTreeSet;

use crate::paper::recursion::trace::{BoxKind, GuidePlacement, Interval, SubproblemView};
use crate::paper::story::part::{Part, places};
use crate::paper::story::scene::Scene;
use crate::paper::story::voice::{Sides, marked};
use crate::paper::story::words::{agree, capital, count, grouped, list};

impl Scene<'_> {
    pub(super) fn tell_enter(&self, part: Part, interval: Interval) -> String {
        let view = part.subproblem(interval);
        let (during, tasks) = (self.interval(part, interval), self.tasks_in(part, &view));
        let owed: usize = view.inherited.iter().map(|share| share.count).sum();
        let debt = match owed {
            0 => String::new(),
            _ => format!(" It owes {} to {} from above.", count(owed, "task"), count(view.inherited.len(), "box")),
        };
        let next = match part.run.node(interval) {
            _ if part.run.nodes_within(interval).is_empty() => "Nothing runs here, so the descent ends.".to_owned(),
            Some(node) if !node.boxes.is_empty() => format!("Its midpoint is {}.", self.time(part.midpoint(interval))),
            _ => format!(
                "Nothing is guessed at {}, so it just hands over to its halves.",
                self.time(part.midpoint(interval))
            ),
        };
        format!("The interval from {during} is given {tasks}.{debt} {next}")
    }

    pub(super) fn tell_cross(&self, part: Part, interval: Interval) -> String {
        let crossing = part.guide_tasks(interval, BoxKind::Crossing);
        format!(
            "In the guide, {} of {} {} across the midpoint {}: {}.",
            count(crossing.len(), "task"),
            count(crossing.iter().map(|placed| placed.class).collect::<BTreeSet<_>>().len(), "class"),
            agree(crossing.len(), "runs", "run"),
            self.time(part.midpoint(interval)),
            self.guide_names(&crossing),
        )
    }

    pub(super) fn tell_boxes(&self, part: Part, interval: Interval) -> String {
        let boxes = part.boxes(part.run.node(interval), BoxKind::Crossing);
        let (midpoint, groups) = (self.time(part.midpoint(interval)), self.trace.groups);
        let text = match boxes[..] {
            [(number, traced)] => {
                format!("{} keeps {}.", capital(&self.box_name(part, number)), self.guess(part, &traced.shape))
            }
            _ => format!(
                "At the midpoint {midpoint} lie {}, with room for {}.{}",
                count(boxes.len(), "box"),
                count(places(&boxes), "task"),
                self.fullest(part, interval, BoxKind::Crossing),
            ),
        };
        let most = grouped(i128::from(groups).pow(2));
        match part.dropped(interval, BoxKind::Crossing).count() {
            _ if !part.is_guided() && self.story.detour.is_some() => text,
            _ if !part.is_guided() => format!("{text} This is the guess that earned most."),
            0 => format!(
                "{text} Tasks share boxes only when more than {most} of a class cross, so here each box is the size of one task."
            ),
            dropped => format!(
                "{text} More than {most} tasks of a class cross, so they are sorted by start and by end into {groups} × {groups} \
                 groups, and each box is as wide as its whole group. Giving up the {} that reach furthest pays for that: the \
                 boxes stay under the real load.",
                grouped(dropped as u64)
            ),
        }
    }

    pub(super) fn tell_group(&self, part: Part, interval: Interval) -> String {
        let Sides { near, far, opens } = self.sides();
        let sent = part.guide_tasks(interval, BoxKind::Replacement);
        let text = format!(
            "The guide runs {} wholly {far} of {}, though {} window {opens} {near} of it.",
            self.guide_names(&sent),
            self.time(part.midpoint(interval)),
            agree(sent.len(), "its", "each one’s"),
        );
        let groups = grouped(self.trace.groups);
        match part.dropped(interval, BoxKind::Replacement).count() {
            0 => format!(
                "{text} Lengths are rounded only when a class has more than {groups} such tasks, so here they stay as they are."
            ),
            dropped => format!(
                "{text} A class with more than {groups} of them is sorted by length into {groups} groups. The longest group \
                 is given up ({}), and every other is rounded up: it then fits where the group above it ran.",
                count(dropped, "task")
            ),
        }
    }

    pub(super) fn tell_artificial(&self, part: Part, interval: Interval) -> String {
        let Sides { near, far, .. } = self.sides();
        let boxes = part.boxes(part.run.node(interval), BoxKind::Replacement);
        let lengths: BTreeSet<i64> = boxes.iter().map(|(_, traced)| traced.shape.end - traced.shape.start).collect();
        let tasks = places(&boxes);
        format!(
            "The {far} half, {}, gets {} of {} {}: {}. The {near} half gets {}, and must keep {} spare to take {} later.{}",
            self.interval(part, interval.halves()[1]),
            count(tasks, "artificial task"),
            agree(lengths.len(), "length", "lengths"),
            list(lengths.iter().map(|&length| self.length(length))),
            list(boxes.iter().flat_map(|(_, traced)| traced.artificial.clone()).map(|task| self.named(part, task))),
            list(boxes.iter().map(|&(number, _)| self.box_name(part, number))),
            count(tasks, "task"),
            agree(tasks, "its place", "their places"),
            self.fullest(part, interval, BoxKind::Replacement),
        )
    }

    pub(super) fn tell_split(&self, part: Part, interval: Interval) -> String {
        let Sides { near, far, .. } = self.sides();
        let [near_half, far_half] = interval.halves().map(|half| {
            let view = part.subproblem(half);
            let shares = view.inherited.iter();
            let debts = list(shares.map(|share| format!("{} to {}", share.count, self.box_name(part, share.number))));
            format!(
                "gets {} and owes {}",
                self.tasks_in(part, &view),
                if debts.is_empty() { "nothing" } else { &debts }
            )
        });
        format!("The {near} half {near_half}. The {far} half {far_half}.")
    }

    pub(super) fn tell_match(&self, part: Part, interval: Interval) -> String {
        let view = part.subproblem(interval);
        let opening = format!("The slot from {} has {}", self.interval(part, interval), self.tasks_in(part, &view));
        let fills = |&task: &usize| Some((task, part.run.tasks[task].fills?));
        let pairs: Vec<_> = view.tasks.iter().filter_map(fills).collect();
        if pairs.is_empty() {
            return format!("{opening}, no box to fill, and nothing to run.");
        }
        let named = list(
            pairs
                .iter()
                .map(|&(task, number)| format!("{} to {}", self.named(part, task), self.box_name(part, number))),
        );
        let spare = view.tasks.iter().filter(|task| fills(task).is_none());
        match list(spare.map(|&task| self.named(part, task))) {
            spare if spare.is_empty() => format!("{opening}. The matching gives {named}."),
            spare => format!("{opening}. The matching gives {named}, and leaves out {spare}."),
        }
    }

    /// "3 tasks (1 artificial)".
    pub(super) fn tasks_in(&self, part: Part, view: &SubproblemView) -> String {
        match view.tasks.iter().filter(|&&task| part.run.tasks[task].task.artificial).count() {
            0 => count(view.tasks.len(), "task"),
            artificial if artificial == view.tasks.len() => count(artificial, "artificial task"),
            artificial => format!("{} ({} artificial)", count(view.tasks.len(), "task"), grouped(artificial as u64)),
        }
    }

    /// A sentence on the box that holds most tasks, if one holds several.
    fn fullest(&self, part: Part, interval: Interval, kind: BoxKind) -> String {
        part.shared_box(interval, kind).map_or_else(String::new, |(number, traced)| {
            format!(" {} alone holds {}.", capital(&self.box_name(part, number)), count(traced.shape.count, "task"))
        })
    }

    fn guide_names(&self, placements: &[GuidePlacement]) -> String {
        let name = |placed: &GuidePlacement| {
            format!(
                "{}{}",
                if placed.artificial { "the artificial task for " } else { "" },
                marked(&self.id(placed.task))
            )
        };
        list(placements.iter().map(name))
    }
}
