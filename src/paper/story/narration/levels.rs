//! Sentences for a whole level at once, and for the result.

use crate::paper::recursion::trace::{BoxKind, Guesses};
use crate::paper::story::part::places;
use crate::paper::story::scene::Scene;
use crate::paper::story::words::{agree, capital, count, grouped};

impl Scene<'_> {
    /// The number of this level's boxes of a kind, and of the tasks that they hold.
    fn tally(&self, kind: BoxKind) -> (usize, usize) {
        let boxes: Vec<_> = self.nodes().into_iter().flat_map(|(part, node)| part.boxes(Some(node), kind)).collect();
        (boxes.len(), places(&boxes))
    }

    pub(super) fn tell_level_down(&self) -> String {
        let (path, interval) = (self.trace.path, self.event.interval);
        let ((boxes, held), (_, artificial)) = (self.tally(BoxKind::Crossing), self.tally(BoxKind::Replacement));
        let busy = self.nodes().iter().filter(|(_, node)| !node.boxes.is_empty()).count();
        let length = self.length(interval.slots());
        let (mut text, cut) = if self.level() == 0 {
            let during = self.during((path.origin, path.origin + path.size));
            (format!("The time from {during} is cut at {}.", self.time(path.origin + interval.middle())), "the cut")
        } else if busy == 0 {
            return format!("Intervals of length {length} are cut at their midpoints, and nothing is guessed in any.");
        } else {
            let intervals = count(busy, "interval");
            (
                format!("Something is guessed in {intervals} of length {length}."),
                agree(busy, "its midpoint", "their midpoints"),
            )
        };
        text += &match boxes {
            0 => format!(" No box is guessed across {cut}."),
            _ => {
                let (holds, tasks) = (agree(boxes, "holds", "hold"), count(held, "task"));
                format!(" Across {cut}, {} {holds} room for {tasks}.", count(boxes, "box"))
            }
        };
        if artificial > 0 {
            let (sent, own) = (agree(artificial, "is", "are"), agree(artificial, "a real one", "as many real ones"));
            let far = self.sides().far;
            let artificial = capital(&count(artificial, "artificial task"));
            text += &format!(" {artificial} {sent} sent to the {far} half, and {own} will be kept spare to take over.");
        }
        let dropped: usize = self.nodes().iter().map(|(_, node)| node.dropped.len()).sum();
        if dropped > 0 {
            text += &format!(" Grouping gives up {} of the guide.", count(dropped, "task"));
        }
        text + self.zoom_remark()
    }

    pub(super) fn tell_leaves(&self) -> String {
        let leaves = self.nodes().len();
        if leaves == 0 {
            return "Every interval is now one slot. None has a box to fill or a task to run.".to_owned();
        }
        let tasks = || self.parts().flat_map(|part| &part.run.tasks);
        let tally = |is_matched, is_artificial| {
            tasks().filter(|task| (task.fills.is_some(), task.task.artificial) == (is_matched, is_artificial)).count()
        };
        let (chosen, artificial, left_out) = (tally(true, false), tally(true, true), tally(false, false));
        let mut text = format!(
            "Every interval is now one slot. The matchings in {} of them name {}",
            grouped(leaves as u64),
            count(chosen, "task")
        );
        if artificial > 0 {
            text += &format!(" and {}", count(artificial, "artificial one"));
        }
        text += &format!(", and leave out {}.", count(left_out, "task"));
        self.likeness().map(|likeness| format!("{text} {likeness}")).unwrap_or(text)
    }

    pub(super) fn tell_level_up(&self) -> String {
        let slots = self.event.interval.slots();
        let boxes = self.parts().flat_map(|part| part.run.boxes.iter().map(move |traced| (part, traced.shape)));
        let earning = boxes.filter(|(_, shape)| shape.kind != BoxKind::Replacement && shape.owner.slots() <= slots);
        let earned = earning.map(|(part, shape)| part.class(shape.class).profit * shape.count as i64).sum();
        let rounded = if self.parts().any(|part| part.has_rounded_profits()) { " in rounded profits" } else { "" };
        let (settled, earned) = (self.settled_here(), self.profit(earned));
        format!("{settled} Together the intervals of this level earn {earned}{rounded}.{}", self.zoom_remark())
    }

    fn zoom_remark(&self) -> &'static str {
        if self.busiest().is_some() { " The pictures zoom in on the busiest interval." } else { "" }
    }

    pub(super) fn tell_result(&self) -> String {
        let source = match self.outcome.guesses {
            _ if self.story.detour.is_some() => "this detour",
            Guesses::Guided => "guided guesses",
            Guesses::All if self.outcome.complete => "all guesses",
            Guesses::All => "the guesses tried before a limit",
        };
        let free = match self.trace.free.len() {
            0 => String::new(),
            free => format!(" ({} taking no room)", grouped(free as u64)),
        };
        format!(
            "With {source}, the recursion schedules {}{free} of {} and earns {}. {} {}",
            grouped(self.outcome.schedule.placements.len() as u64),
            count(self.instance.tasks.len(), "task"),
            self.profit(self.outcome.profit),
            self.certificate(),
            self.load_in_words(),
        )
    }

    fn settled_here(&self) -> String {
        let (boxes, held) = self.tally(BoxKind::Crossing);
        let born = self.nodes().into_iter().flat_map(|(part, node)| {
            let tasks = part.run.boxes[node.boxes.clone()].iter().flat_map(|traced| traced.artificial.clone());
            tasks.filter_map(move |task| part.run.tasks[task].replaced_by)
        });
        let replaced = born.count();
        let filled = format!("{} {} into {}", count(held, "task"), agree(held, "moves", "move"), count(boxes, "box"));
        let taken = format!("{} {} replaced", count(replaced, "artificial task"), agree(replaced, "is", "are"));
        match (boxes, replaced) {
            (0, 0) => "On this level there is no box to fill and nothing to replace.".to_owned(),
            (_, 0) => format!("On this level {filled}."),
            (0, _) => format!("On this level {taken}."),
            _ => format!("On this level {filled}, and {taken}."),
        }
    }
}
