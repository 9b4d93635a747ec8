//! The small figure beside a sentence, for the ideas that have no place on the time axis.
//!
//! Shapes run from 0 to 1 across, and in pixels down.

use serde::Serialize;

use super::shape::{Role, Shape};
use crate::paper::recursion::trace::{BoxKind, Class, Interval};
use crate::paper::story::events::Topic;
use crate::paper::story::part::Part;
use crate::paper::story::scene::Scene;
use crate::paper::story::words::count;

const MOST_DOTS: usize = 120;
const MOST_BARS: usize = 24;
const MOST_PAIRS: usize = 8;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Inset {
    pub title: String,
    pub height: f64,
    pub shapes: Vec<Shape>,
}

impl Inset {
    fn new(title: impl Into<String>, height: f64) -> Self {
        Self { title: title.into(), height, shapes: Vec::new() }
    }

    fn add(&mut self, role: Role, [start, end]: [f64; 2], [top, height]: [f64; 2]) -> &mut Shape {
        let last = self.shapes.len();
        let key = format!("{} {last}", self.title);
        self.shapes.push(Shape { key, role, floor: vec![start, top], end, height, ..Shape::default() });
        &mut self.shapes[last]
    }
}

impl Scene<'_> {
    pub(in crate::paper::story) fn inset(&self) -> Option<Inset> {
        match (self.topic(), self.focus()) {
            (Topic::Rounding, _) => Some(self.classes_inset()),
            (Topic::Halves | Topic::Mirror | Topic::Choice, _) if !self.trace.path.doubled => Some(self.runs_inset()),
            (Topic::Group | Topic::Artificial, Some((part, interval))) => self.lengths_inset(part, interval),
            (Topic::Match, Some((part, interval))) => self.matching_inset(part, interval),
            _ => None,
        }
    }

    fn classes_inset(&self) -> Inset {
        let tasks = &self.document.instance.tasks;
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

    fn runs_inset(&self) -> Inset {
        let ranges = &self.trace.ranges;
        let profits = [0, 1].map(|run| ranges.iter().map(|range| range.runs[run].profit).sum::<i64>());
        let most = profits[0].max(profits[1]).max(self.outcome.bound).max(1) as f64;
        let shown = self.parts().next().map(|part| self.shown_run(part).orientation);
        let mut inset = Inset::new("What the two runs earn", 60.0);
        let bars = [("first run", profits[0]), ("mirrored run", profits[1]), ("upper bound", self.outcome.bound)];
        for (row, (name, profit)) in bars.into_iter().enumerate() {
            let role = match ranges[0].runs.get(row) {
                Some(run) if Some(run.orientation) == shown => Role::Current,
                Some(_) => Role::Opened,
                None => Role::Window,
            };
            let place = [20.0 * row as f64, 17.0];
            inset.add(Role::Note, [0.0, 0.27], place).label = name.to_owned();
            inset.add(role, [0.27, 0.27 + 0.73 * profit as f64 / most], place).label = self.profit(profit);
        }
        inset
    }

    /// The classic staircase of linear grouping, for the first class that is grouped.
    fn lengths_inset(&self, part: Part, interval: Interval) -> Option<Inset> {
        let class = part.dropped(interval, BoxKind::Replacement).next()?.class;
        let dropped = part.dropped(interval, BoxKind::Replacement).map(|placed| (placed, None));
        let boxes = part.boxes(part.run.node(interval), BoxKind::Replacement);
        let kept = boxes.iter().flat_map(|(_, traced)| {
            traced.stands_for.iter().map(|&placed| (placed, Some(traced.shape.end - traced.shape.start)))
        });
        let bars: Vec<_> = dropped.chain(kept).filter(|(placed, _)| placed.class == class).collect();
        let across = |length: i64| [0.0, 0.7 * length as f64 / bars[0].0.length as f64];
        let shown: Vec<_> = bars.iter().step_by(bars.len().div_ceil(MOST_BARS)).collect();
        let row = (126.0 / shown.len() as f64).min(14.0);
        let mut inset =
            Inset::new(format!("{}, longest first", count(bars.len(), "length")), row * shown.len() as f64 + 4.0);
        for (position, &&(placed, rounded)) in shown.iter().enumerate() {
            let place = [2.0 + row * position as f64, row - 2.0];
            if let Some(length) = rounded {
                inset.add(Role::Artificial, across(length), place).class = Some(part.colour(class));
            }
            if rounded.is_none() || self.topic() == Topic::Group {
                let bar = inset.add(
                    if rounded.is_some() { Role::Guide } else { Role::Dropped },
                    across(placed.length),
                    place,
                );
                (bar.class, bar.label, bar.key) =
                    (Some(part.colour(class)), self.id(placed.task), format!("bar {position}"));
            }
            if position == 0 || shown[position - 1].1 != rounded {
                let start = across(rounded.unwrap_or(placed.length))[1] + 0.02;
                let note = rounded.map_or("given up".to_owned(), |length| format!("up to {}", self.length(length)));
                inset.add(Role::Note, [start, 1.0], place).label = note;
            }
        }
        Some(inset)
    }

    fn matching_inset(&self, part: Part, interval: Interval) -> Option<Inset> {
        let mut tasks = part.subproblem(interval).tasks;
        let all = tasks.len();
        tasks.sort_by_key(|&task| part.run.tasks[task].fills.unwrap_or(usize::MAX));
        tasks.truncate(MOST_PAIRS);
        let mut boxes: Vec<usize> = tasks.iter().filter_map(|&task| part.run.tasks[task].fills).collect();
        boxes.dedup();
        boxes.first()?;
        let title = if all > tasks.len() {
            format!("Which fits which, for {} of {all} tasks", tasks.len())
        } else {
            "Which fits which; bold is chosen".to_owned()
        };
        let mut inset = Inset::new(title, 20.0 * tasks.len() as f64);
        let middle = |position: usize, of: usize| (position as f64 + 0.5) * 20.0 * tasks.len() as f64 / of as f64;
        for (row, &task) in tasks.iter().enumerate() {
            let (traced, y) = (&part.run.tasks[task], middle(row, tasks.len()));
            for (column, &number) in
                boxes.iter().enumerate().filter(|&(_, &number)| part.run.boxes[number].shape.fits(&traced.task))
            {
                let role = if traced.fills == Some(number) { Role::Match } else { Role::Link };
                inset.add(role, [0.28, 0.62], [y, middle(column, boxes.len()) - y]);
            }
            let role = match traced.fills {
                None => Role::LeftOut,
                Some(_) if traced.task.artificial => Role::Artificial,
                Some(_) => Role::Held,
            };
            let bar = inset.add(role, [0.0, 0.28], [y - 8.0, 16.0]);
            (bar.class, bar.label) = (Some(part.colour(traced.task.class)), self.task(part, task));
            (bar.task, bar.tip) = (traced.real(), self.run_task_tip(part, task));
        }
        for (column, &number) in boxes.iter().enumerate() {
            let shape = part.run.boxes[number].shape;
            let role = if shape.kind == BoxKind::Replacement { Role::StandbyBox } else { Role::Box };
            let bar = inset.add(role, [0.62, 1.0], [middle(column, boxes.len()) - 8.0, 16.0]);
            (bar.class, bar.label) = (Some(part.colour(shape.class)), self.box_name(part, number));
        }
        Some(inset)
    }
}
