//! The user's own terms: units, the tasks' names, and left and right as they appear on the screen.

use super::part::Part;
use super::scene::Scene;
use super::words::{count, with_commas};
use crate::formats::TimeKind;
use crate::model::Ratio;
use crate::paper::recursion::trace::{BoxKind, Class, Interval, Orientation, TaskBox, TreeTask};

/// Unicode's isolates. They keep a name's writing direction to itself, and tell the page to set it in bold.
pub const NAME_MARKS: [char; 2] = ['\u{2068}', '\u{2069}'];

/// The paper's "left" is `near`: the side to which tasks travel.
#[derive(Clone, Copy)]
pub struct Sides {
    pub near: &'static str,
    pub far: &'static str,
    /// What a window does at its near end.
    pub opens: &'static str,
}

impl Sides {
    pub fn of(orientation: Orientation) -> Self {
        match orientation {
            Orientation::Forward => Self { near: "left", far: "right", opens: "opens" },
            Orientation::Mirrored => Self { near: "right", far: "left", opens: "closes" },
        }
    }
}

impl Scene<'_> {
    pub(super) fn sides(&self) -> Sides {
        let range = self.trace.ranges.get(self.event.part);
        Sides::of(range.map_or(Orientation::Forward, |range| range.chosen_run().orientation))
    }

    pub(super) fn time(&self, time: i64) -> String {
        let units = &self.document.units;
        if units.time.kind == TimeKind::Number { with_commas(&units.time(time)) } else { units.time(time) }
    }

    pub(super) fn during(&self, (start, end): (i64, i64)) -> String {
        format!("{} to {}", self.time(start), self.time(end))
    }

    pub(super) fn interval(&self, part: Part, interval: Interval) -> String {
        self.during(part.span(interval))
    }

    pub(super) fn length(&self, length: i64) -> String {
        let units = &self.document.units;
        amount(&units.length(length), if units.time.kind == TimeKind::Number { &units.time.label } else { "" })
    }

    pub(super) fn demand(&self, demand: i64) -> String {
        amount(&self.document.units.demand(demand), &self.document.units.demand.label)
    }

    pub(super) fn demands(&self, least: i64, largest: i64) -> String {
        if least == largest {
            return self.demand(least);
        }
        format!("{} to {}", with_commas(&self.document.units.demand(least)), self.demand(largest))
    }

    pub(super) fn profit(&self, profit: i64) -> String {
        amount(&self.document.units.profit(profit), &self.document.units.profit.label)
    }

    pub(super) fn class(&self, class: Class) -> String {
        format!("demand {}, profit {}", self.demand(class.demand), self.profit(class.profit))
    }

    /// The name of a task of the instance, cut short if it would swamp a sentence.
    pub(super) fn id(&self, task: usize) -> String {
        let is_hidden = |letter: char| letter.is_control() || NAME_MARKS.contains(&letter);
        let mut letters =
            self.document.ids[task].as_str().chars().map(|letter| if is_hidden(letter) { ' ' } else { letter });
        letters.by_ref().take(32).collect::<String>() + if letters.next().is_some() { "…" } else { "" }
    }

    /// The name of a task of a run.
    pub(super) fn task(&self, part: Part, task: usize) -> String {
        match part.run.tasks[task].real() {
            Some(real) => self.id(real),
            None => format!("ã{}", part.artificial_number(task).unwrap_or_default()),
        }
    }

    /// The same, marked for use within a sentence.
    pub(super) fn named(&self, part: Part, task: usize) -> String {
        marked(&self.task(part, task))
    }

    pub(super) fn box_name(&self, part: Part, number: usize) -> String {
        match part.run.boxes[number].shape.kind {
            BoxKind::Slot => "the slot itself".to_owned(),
            _ => format!("box {}", part.index.numbers[number].0),
        }
    }

    /// The lines of a tooltip for a task of the instance.
    pub(super) fn task_tip(&self, task: usize) -> String {
        let details = self.instance.tasks[task];
        let (window, length) = (self.during((details.release, details.deadline)), self.length(details.length));
        let own = Class { demand: details.demand, profit: details.profit };
        let mut tip = format!("{}\nWindow {window}\nLength {length}, {}", self.id(task), self.class(own));
        if let Some((part, position)) = self.story.homes[task].map(|(part, position)| (self.part(part), position)) {
            let class = part.class(part.run.tasks[position].task.class);
            if class != own {
                tip += &format!("\nRounded to {}", self.class(class));
            }
        }
        tip
    }

    /// The same for a task of a run.
    pub(super) fn run_task_tip(&self, part: Part, task: usize) -> String {
        let traced = &part.run.tasks[task];
        if let Some(real) = traced.real() {
            return self.task_tip(real);
        }
        let TreeTask { class, length, release, deadline, .. } = traced.task;
        let (window, length) = (self.during(part.to_user(release, deadline)), self.length(length));
        let class = self.class(part.class(class));
        format!("Artificial task {}\nWindow {window}\nLength {length}, {class}", self.task(part, task))
    }

    /// What a box holds, and where.
    pub(super) fn guess(&self, part: Part, shape: &TaskBox) -> String {
        let class = self.class(part.class(shape.class));
        match shape.kind {
            BoxKind::Replacement => {
                let length = self.length(shape.end - shape.start);
                format!("{} of length {length} ({class})", count(shape.count, "artificial task"))
            }
            _ => {
                let during = self.during(part.to_user(shape.start, shape.end));
                format!("room for {} from {during} ({class})", count(shape.count, "task"))
            }
        }
    }
}

pub fn marked(name: &str) -> String {
    format!("{}{name}{}", NAME_MARKS[0], NAME_MARKS[1])
}

fn amount(number: &str, label: &str) -> String {
    format!("{} {label}", with_commas(number)).trim_end().to_owned()
}

/// A ratio to three decimals, rounded up so that it promises no more than is proven.
pub fn factor(ratio: Ratio) -> String {
    let thousandths = (ratio.numerator as u128 * 1000).div_ceil(ratio.denominator as u128);
    let text = format!("{}.{:03}", thousandths / 1000, thousandths % 1000);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// `part` as a share of `whole`, rounded down.
pub fn percent(part: i64, whole: i64) -> String {
    format!("{} %", (i128::from(part) * 100).checked_div(whole.into()).unwrap_or(100))
}
