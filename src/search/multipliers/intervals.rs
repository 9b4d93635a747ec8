//! For each of some intervals of time, the knapsack of the tasks that may cover it or meet it.

use std::ops::{Add, RangeInclusive};

use super::grid::{Amount, Quote, quotes};
use super::knapsacks::size_unit;
use crate::model::Task;
use crate::search::nearby::Nearby;
use crate::search::params::IntervalParams;
use crate::search::problem::Problem;
use crate::search::profile::kernels::knapsack_row;

/// The slots `first..=last`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Interval {
    pub first: i64,
    pub last: i64,
}

impl Interval {
    /// The slots from the last of a task's earliest run to the first of its latest. None if the two runs overlap.
    pub fn always_met_by(task: &Task) -> Option<Self> {
        let (first, last) = (task.release + task.length - 1, task.latest_start());
        (first < last).then_some(Self { first, last })
    }
}

/// The items `covering..meeting` of a knapsack cover its interval. The items `meeting..end` only meet it, and are in
/// order of size.
#[derive(Clone, Copy)]
pub struct Knapsack {
    pub covering: usize,
    pub meeting: usize,
    pub end: usize,
    pub capacity: usize,
}

/// A start from which on a task is charged for an item, or no longer is.
#[derive(Clone, Copy, Default)]
pub struct Edge {
    pub start: i64,
    pub item: u32,
    pub is_entry: bool,
}

/// An *item* is a task at a range of its starts, and has a multiplier.
pub struct Intervals {
    pub knapsacks: Vec<Knapsack>,
    pub sizes: Vec<u32>,
    /// The edges of each task in order of start, with the entries first, and where each task's begin.
    edges: Vec<Edge>,
    offsets: Vec<usize>,
}

/// Finds the items of an interval.
pub struct ItemFinder<'a> {
    problem: &'a Problem,
    nearby: Nearby,
    params: IntervalParams,
    covering: Vec<Item>,
    meeting: Vec<Item>,
    /// The tasks and steps of the capacity that were looked at for the last interval.
    looked_at: usize,
}

struct Item {
    size: i64,
    task: usize,
    starts: RangeInclusive<i64>,
}

impl<'a> ItemFinder<'a> {
    pub fn new(problem: &'a Problem, params: IntervalParams) -> Self {
        let nearby = Nearby::new(problem.tasks.iter().map(|task| (task.release, task.deadline)));
        Self { problem, nearby, params, covering: Vec::new(), meeting: Vec::new(), looked_at: 0 }
    }

    /// The number of items of `interval`, and of the tasks and steps that it takes a look at to find them.
    pub fn count(&mut self, interval: Interval) -> (usize, usize) {
        (self.find(interval).map_or(0, |_| self.covering.len() + self.meeting.len()), self.looked_at)
    }

    /// Fills `covering` and `meeting`, and returns their capacity. None if the knapsack would rule out nothing, or
    /// nothing that the knapsack of a single slot does not.
    fn find(&mut self, interval: Interval) -> Option<i64> {
        let Interval { first, last } = interval;
        let steps = self.problem.capacity.steps();
        let steps = &steps[steps.partition_point(|step| step.end <= first)..];
        let steps = &steps[..steps.partition_point(|step| step.start <= last)];
        let peak = steps.iter().map(|step| step.value).max()?;
        let unit = size_unit(peak, self.params.largest_capacity);
        self.covering.clear();
        self.meeting.clear();
        let (earlier, later) = self.nearby.around(first, last + 1);
        self.looked_at = steps.len() + earlier.len() + later.len();
        for index in earlier.iter().map(|&index| index as usize).chain(later) {
            let task = &self.problem.tasks[index];
            let reaching =
                |end: i64, start: i64| task.release.max(end + 1 - task.length)..=task.latest_start().min(start);
            let item = |starts| Item { size: task.demand / unit, task: index, starts };
            let (covers, meets) = (reaching(last, first), reaching(first, last));
            let starts = task.latest_start() - task.release + 1;
            if !(unit..=peak).contains(&task.demand) {
                continue;
            } else if !covers.is_empty() && Interval::always_met_by(task) != Some(interval) {
                self.covering.push(item(covers));
            } else if (meets.end() - meets.start() + 1) as f64 >= self.params.least_meeting * starts as f64 {
                self.meeting.push(item(meets));
            }
        }
        let spare = peak / unit - self.covering.iter().map(|item| item.size).sum::<i64>();
        self.meeting.retain(|item| item.size > spare);
        self.meeting.sort_unstable_by_key(|item| item.size);
        (!self.meeting.is_empty() || (first == last && spare < 0)).then_some(peak / unit)
    }
}

impl Intervals {
    /// Takes the `intervals` in turn, until there are `most_items`.
    pub fn new(mut finder: ItemFinder, intervals: &[Interval], most_items: usize) -> Self {
        let tasks = &finder.problem.tasks;
        let (mut knapsacks, mut items) = (Vec::new(), Vec::new());
        for &interval in intervals {
            if items.len() < most_items
                && let Some(capacity) = finder.find(interval)
            {
                let (covering, meeting) = (items.len(), items.len() + finder.covering.len());
                items.extend(finder.covering.drain(..).chain(finder.meeting.drain(..)));
                knapsacks.push(Knapsack { covering, meeting, end: items.len(), capacity: capacity as usize });
            }
        }
        let has_exit = |item: &Item| *item.starts.end() < tasks[item.task].latest_start();
        let mut offsets = vec![0; tasks.len() + 1];
        items.iter().for_each(|item| offsets[item.task] += 1 + usize::from(has_exit(item)));
        (1..offsets.len()).for_each(|task| offsets[task] += offsets[task - 1]);
        let mut edges = vec![Edge::default(); offsets[tasks.len()]];
        for (number, item) in (0..).zip(&items) {
            let exit = has_exit(item).then(|| (item.starts.end() + 1, false));
            for (start, is_entry) in exit.into_iter().chain([(*item.starts.start(), true)]) {
                offsets[item.task] -= 1;
                edges[offsets[item.task]] = Edge { start, item: number, is_entry };
            }
        }
        for ends in offsets.windows(2) {
            edges[ends[0]..ends[1]].sort_unstable_by_key(|edge| (edge.start, !edge.is_entry));
        }
        Self { knapsacks, sizes: items.iter().map(|item| item.size as u32).collect(), edges, offsets }
    }

    pub fn edges_of(&self, task: usize) -> &[Edge] {
        &self.edges[self.offsets[task]..self.offsets[task + 1]]
    }

    /// The most that `knapsack` collects, and the end of the meeting items that it then takes. `covered` gives the
    /// most that covering items pay within a capacity.
    #[inline(always)]
    pub fn best_choice<A: Copy + Default + PartialOrd + Add<Output = A>>(
        &self,
        knapsack: &Knapsack,
        multipliers: &[A],
        covered: impl Fn(usize) -> A,
    ) -> (A, usize) {
        let (mut best, mut met) = ((covered(knapsack.capacity), knapsack.meeting), A::default());
        for (item, &multiplier) in (knapsack.meeting..).zip(&multipliers[knapsack.meeting..knapsack.end]) {
            met = met + multiplier;
            let collected = met + covered(knapsack.capacity - self.sizes[item] as usize);
            best = if collected >= best.0 { (collected, item + 1) } else { best };
        }
        best
    }

    /// The most that `knapsack` collects, and the work done.
    pub fn most_collected(&self, knapsack: &Knapsack, multipliers: &[i128]) -> (i128, usize) {
        let (mut best, mut next) = (vec![0; knapsack.capacity + 1], vec![0; knapsack.capacity + 1]);
        let mut work = 50;
        for item in (knapsack.covering..knapsack.meeting).filter(|&item| multipliers[item] > 0) {
            knapsack_row(&best, &best, &mut next, self.sizes[item] as usize, multipliers[item]);
            std::mem::swap(&mut best, &mut next);
            work += best.len();
        }
        (self.best_choice(knapsack, multipliers, |capacity| best[capacity]).0, work)
    }
}

/// As [`grid::cheapest`](super::grid::cheapest), but the task also pays for each item to which its start belongs.
#[inline(always)]
pub fn cheapest<A: Amount>(
    task: &Task,
    points: &[i64],
    multiplier: impl Fn(usize) -> A,
    mut edges: &[Edge],
    of_item: impl Fn(usize) -> A,
) -> Quote<A> {
    let (mut best, mut previous, mut items) = (None::<Quote<A>>, None::<(Quote<A>, A)>, A::default());
    quotes(task, points, multiplier, |quote, slope| {
        while let Some((edge, rest)) = edges.split_first()
            && edge.start <= quote.start
        {
            // Only the cheap side of an edge can be the best start. Entries come first, so no start is undercharged.
            let after =
                if edge.is_entry { items + of_item(edge.item as usize) } else { items - of_item(edge.item as usize) };
            let (start, cheaper) = if edge.is_entry { (edge.start - 1, items) } else { (edge.start, after) };
            if let Some((from, slope)) = previous {
                let charge = from.charge + slope * A::from_time(start - from.start) + cheaper;
                Quote { start, charge, ..from }.keep_if_cheaper(&mut best);
            }
            (items, edges) = (after, rest);
        }
        Quote { charge: quote.charge + items, ..quote }.keep_if_cheaper(&mut best);
        previous = Some((quote, slope));
    });
    best.expect("a window has a start")
}
