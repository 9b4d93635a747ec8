//! The figures of one subproblem: a box with its tasks (Lemma 5), a leaf's matching (Lemma 6), and lengths (Lemma 7).

use super::figure::Inset;
use crate::paper::recursion::trace::{BoxKind, Interval};
use crate::paper::story::events::Topic;
use crate::paper::story::part::Part;
use crate::paper::story::picture::shape::Role;
use crate::paper::story::scene::Scene;
use crate::paper::story::words::{capital, count};

const MOST_BARS: usize = 24;
/// Of a box's tasks, and of a leaf's.
const MOST_TASKS: usize = 8;

impl Scene<'_> {
    /// The fullest box across the midpoint, magnified: first with the guide's tasks, later with those that fill it.
    pub(super) fn box_inset(&self, part: Part, interval: Interval) -> Option<Inset> {
        let (number, traced) = part.shared_box(interval, BoxKind::Crossing)?;
        let (shape, class) = (traced.shape, Some(part.colour(traced.shape.class)));
        let (from, to) = part.to_user(shape.start, shape.end);
        let across = |start: i64, length: i64| {
            let (start, end) = part.to_user(start, start + length);
            [start, end].map(|time| (time - from) as f64 / (to - from) as f64)
        };
        let rows = shape.count.min(MOST_TASKS);
        let title = format!("{}, magnified: {}", capital(&self.box_name(part, number)), count(shape.count, "task"));
        let mut inset = Inset::new(title, 20.0 * rows as f64 + 4.0);
        let frame = inset.add(Role::Box, [0.0, 1.0], [2.0, 20.0 * rows as f64]);
        frame.class = class;
        frame.count = rows;
        let tasks: Vec<_> = if self.topic() == Topic::Fill {
            let filler = |&task: &usize| {
                let traced = &part.run.tasks[task];
                let role = if traced.task.artificial { Role::Artificial } else { Role::Task };
                (role, across(traced.start.unwrap_or(shape.start), traced.task.length), self.task(part, task))
            };
            traced.fillers.iter().map(filler).collect()
        } else {
            let guide = traced.stands_for.iter();
            guide.map(|placed| (Role::Guide, across(placed.start, placed.length), self.id(placed.task))).collect()
        };
        for (row, (role, span, name)) in tasks.into_iter().take(rows).enumerate() {
            let bar = inset.add(role, span, [5.0 + 20.0 * row as f64, 14.0]);
            bar.class = class;
            bar.label = name;
        }
        Some(inset)
    }

    /// The staircase of linear grouping, for the class of the fullest box. Each group then becomes one box.
    pub(super) fn lengths_inset(&self, part: Part, interval: Interval) -> Option<Inset> {
        let given_up = || part.dropped(interval, BoxKind::Replacement);
        let fullest = part.shared_box(interval, BoxKind::Replacement).map(|(_, traced)| traced.shape.class);
        let class = fullest.or(given_up().next().map(|placed| placed.class))?;
        let boxes = part.boxes(part.run.node(interval), BoxKind::Replacement);
        let kept = boxes
            .iter()
            .flat_map(|&(number, traced)| traced.stands_for.iter().map(move |&placed| (placed, Some(number))));
        let bars: Vec<_> =
            given_up().map(|placed| (placed, None)).chain(kept).filter(|(placed, _)| placed.class == class).collect();
        let longest = bars.first()?.0.length;
        let across = |length: i64| [0.01, 0.01 + 0.62 * length as f64 / longest as f64];
        let shown: Vec<_> = bars.iter().step_by(bars.len().div_ceil(MOST_BARS)).collect();
        let row = (176.0 / shown.len() as f64).min(24.0);
        let mut inset =
            Inset::new(format!("{}, longest first", count(bars.len(), "length")), row * shown.len() as f64 + 6.0);
        let (colour, mut top) = (Some(part.colour(class)), 3.0);
        for group in shown.chunk_by(|(_, one), (_, other)| one == other) {
            let rounded = group[0].1.map(|number| (number, part.run.boxes[number].shape));
            let length = rounded.map_or(group[0].0.length, |(_, shape)| shape.end - shape.start);
            let height = row * group.len() as f64;
            let note = match rounded {
                None => "given up".to_owned(),
                Some(_) if self.topic() == Topic::Group => format!("up to {}", self.length(length)),
                Some((number, shape)) => format!("{}: {}", self.box_name(part, number), count(shape.count, "task")),
            };
            inset.add(Role::Note, [across(length)[1] + 0.03, 1.0], [top, height]).label = note;
            if rounded.is_some() {
                let role = if self.topic() == Topic::Group { Role::RoundedUp } else { Role::ReplacementBox };
                inset.add(role, across(length), [top, height - 1.0]).class = colour;
            }
            for (placed, _) in group {
                let role = if rounded.is_some() { Role::Guide } else { Role::Dropped };
                let bar = inset.add(role, across(placed.length), [top + row * 0.17, row * 0.62]);
                bar.class = colour;
                bar.label = self.id(placed.task);
                top += row;
            }
        }
        Some(inset)
    }

    pub(super) fn matching_inset(&self, part: Part, interval: Interval) -> Option<Inset> {
        let mut tasks = part.subproblem(interval).tasks;
        let all = tasks.len();
        tasks.sort_by_key(|&task| part.run.tasks[task].fills.unwrap_or(usize::MAX));
        tasks.truncate(MOST_TASKS);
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
            bar.class = Some(part.colour(traced.task.class));
            bar.label = self.task(part, task);
            bar.task = traced.real();
            bar.tip = self.run_task_tip(part, task);
        }
        for (column, &number) in boxes.iter().enumerate() {
            let shape = part.run.boxes[number].shape;
            let role = if shape.kind == BoxKind::Replacement { Role::ReplacementBox } else { Role::Box };
            let bar = inset.add(role, [0.62, 1.0], [middle(column, boxes.len()) - 8.0, 16.0]);
            bar.class = Some(part.colour(shape.class));
            bar.label = self.box_name(part, number);
        }
        Some(inset)
    }
}
