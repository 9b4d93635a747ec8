//! The chosen run of one demand range, with the look-ups that its story needs. Most instances have one part.

use super::palette::Palette;
use super::stacking::rectangles;
use crate::model::{Ratio, Step};
use crate::paper::recursion::trace::{
    BoxKind, Class, DemandRange, Guesses, GuidePlacement, Interval, Node, Origin, Path, Run, SubproblemView, Trace,
    TracedBox,
};

/// Boxes and artificial tasks are numbered from 1 as the story meets them, across all parts.
#[derive(Debug, Default)]
pub struct PartIndex {
    /// Where this part's boxes begin among those of all parts.
    pub first_box: usize,
    /// For each box, its own number and that of its first artificial task.
    pub numbers: Vec<(usize, usize)>,
    /// For each box, the height at which it is drawn, if all can be drawn as whole rectangles.
    pub floors: Option<Vec<i64>>,
}

impl PartIndex {
    pub fn of(trace: &Trace) -> Vec<Self> {
        let (mut parts, mut order) = (Vec::<Self>::new(), Vec::new());
        for (part, range) in trace.ranges.iter().enumerate() {
            let boxes = &range.chosen_run().boxes;
            parts.push(Self { first_box: order.len(), numbers: vec![(0, 0); boxes.len()], floors: None });
            order.extend(boxes.iter().enumerate().map(|(number, traced)| (-traced.shape.owner.slots(), part, number)));
        }
        order.sort_by_key(|&(level, ..)| level);
        let mut artificial = 1;
        for (name, (_, part, number)) in (1..).zip(order) {
            parts[part].numbers[number] = (name, artificial);
            artificial += trace.ranges[part].chosen_run().boxes[number].artificial.len();
        }
        if let ([range], [index]) = (&trace.ranges[..], &mut parts[..]) {
            index.floors = resting_floors(range);
        }
        parts
    }
}

/// A height for every box that it keeps through the story, if all can be rectangles under the true capacity.
fn resting_floors(range: &DemandRange) -> Option<Vec<i64>> {
    if range.growth > Ratio::ONE {
        return None;
    }
    let run = range.chosen_run();
    let mut loads: Vec<(usize, Step)> = (run.boxes.iter().enumerate())
        .filter_map(|(number, traced)| Some((number, traced.shape.load(&range.classes)?)))
        .collect();
    loads.sort_by_key(|&(number, load)| (-run.boxes[number].shape.owner.slots(), load.start - load.end));
    let items: Vec<_> = loads.iter().map(|&(_, load)| (load, None)).collect();
    let mut floors = vec![0; run.boxes.len()];
    for (&(number, _), floor) in loads.iter().zip(rectangles(&items, &run.capacity)?) {
        floors[number] = floor;
    }
    Some(floors)
}

#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub number: usize,
    pub range: &'a DemandRange,
    pub run: &'a Run,
    pub path: &'a Path,
    pub index: &'a PartIndex,
    pub palette: &'a Palette,
}

impl<'a> Part<'a> {
    pub fn is_guided(&self) -> bool {
        self.run.guesses == Guesses::Guided
    }

    /// Whether the profits that the recursion adds up are less than the true ones.
    pub fn has_rounded_profits(&self) -> bool {
        self.run.profit != self.run.rounded_profit
    }

    /// The tree's `[start, end)` in the user's time.
    pub fn to_user(self, start: i64, end: i64) -> (i64, i64) {
        self.path.to_user(self.run.orientation, start, end)
    }

    pub fn span(&self, interval: Interval) -> (i64, i64) {
        self.to_user(interval.start, interval.end)
    }

    pub fn midpoint(&self, interval: Interval) -> i64 {
        self.to_user(interval.middle(), interval.middle()).0
    }

    pub fn class(&self, class: usize) -> Class {
        self.range.classes[class]
    }

    pub fn colour(&self, class: usize) -> usize {
        self.palette.colour(self.class(class))
    }

    /// What an interval's subproblem earns.
    pub fn profit(&self, interval: Interval) -> i64 {
        self.run.nodes_within(interval).first().map_or(0, |node| node.profit)
    }

    /// The boxes of one kind that a node guesses, with their positions in the run.
    pub fn boxes(&self, node: Option<&Node>, kind: BoxKind) -> Vec<(usize, &'a TracedBox)> {
        let numbers = node.map_or(0..0, |node| node.boxes.clone());
        numbers
            .map(|number| (number, &self.run.boxes[number]))
            .filter(|(_, traced)| traced.shape.kind == kind)
            .collect()
    }

    /// The box of a kind that holds most tasks in this interval, if one holds several.
    pub fn shared_box(&self, interval: Interval, kind: BoxKind) -> Option<(usize, &'a TracedBox)> {
        let boxes = self.boxes(self.run.node(interval), kind).into_iter().filter(|(_, traced)| traced.shape.count > 1);
        boxes.rev().max_by_key(|(_, traced)| traced.shape.count)
    }

    pub fn subproblem(&self, interval: Interval) -> SubproblemView {
        self.run.subproblem(&self.range.classes, interval)
    }

    /// The guide's tasks that got no box of this kind here.
    pub fn dropped(&self, interval: Interval, kind: BoxKind) -> impl Iterator<Item = GuidePlacement> + use<'a> {
        let dropped = self.run.node(interval).into_iter().flat_map(|node| &node.dropped);
        dropped.filter(move |dropped| dropped.kind == kind).map(|dropped| dropped.placement)
    }

    /// The guide's tasks that needed a box of this kind here, in the instance's order.
    pub fn guide_tasks(&self, interval: Interval, kind: BoxKind) -> Vec<GuidePlacement> {
        let boxes = self.boxes(self.run.node(interval), kind);
        let boxed = boxes.iter().flat_map(|(_, traced)| traced.stands_for.iter().copied());
        let mut tasks: Vec<_> = boxed.chain(self.dropped(interval, kind)).collect();
        tasks.sort_by_key(|placed| placed.task);
        tasks
    }

    /// The number in the name of an artificial task.
    pub fn artificial_number(&self, task: usize) -> Option<usize> {
        let Origin::Artificial(origin) = self.run.tasks[task].origin else { return None };
        Some(self.index.numbers[origin].1 + task - self.run.boxes[origin].artificial.start)
    }
}

/// How many tasks some boxes hold.
pub fn places(boxes: &[(usize, &TracedBox)]) -> usize {
    boxes.iter().map(|(_, traced)| traced.shape.count).sum()
}
