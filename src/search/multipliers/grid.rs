//! The cells of time within which a multiplier is constant.

use std::ops::{Add, Mul, Range, Sub};
use std::sync::Arc;

use crate::model::Task;
use crate::search::problem::Problem;

pub struct Grid {
    /// Cell `c` is `[points[c], points[c + 1])`.
    pub points: Vec<i64>,
    /// The cells that each task's window meets.
    pub spans: Vec<Range<u32>>,
    /// The capacity integrated over each cell.
    pub areas: Vec<i128>,
    /// The largest capacity in each cell.
    pub peaks: Vec<i64>,
    /// The price in each cell, which is constant there. 0 if there is none.
    pub prices: Vec<i64>,
}

/// The points of the finest grid worth having: every slot, or every time that a task or the capacity names.
pub fn finest_points(problem: &Problem) -> Vec<i64> {
    let horizon = problem.horizon();
    if problem.is_short {
        return (0..=horizon).collect();
    }
    let named = |task: &Task| [task.release, task.release + task.length, task.latest_start(), task.deadline];
    let changes = problem.capacity.steps().iter().map(|step| step.start);
    let mut points: Vec<i64> = problem.tasks.iter().flat_map(named).chain(changes).chain([horizon]).collect();
    points.sort_unstable();
    points.dedup();
    points
}

/// The stride through the `finest` points that leaves about `cells` in a window.
pub fn stride_for(problem: &Problem, finest: &[i64], cells: usize) -> usize {
    let sample = problem.tasks.iter().step_by(problem.tasks.len().div_ceil(500));
    let before = |time: i64| finest.partition_point(|&point| point < time);
    let mean = sample.clone().map(|task| before(task.deadline) - before(task.release)).sum::<usize>() / sample.len();
    (mean / cells).max(1)
}

impl Grid {
    /// The grid of every `stride`th of the `finest` points, the last, and the steps of the price.
    pub fn new(problem: &Problem, finest: &[i64], stride: usize) -> Self {
        let (&horizon, inner) = finest.split_last().expect("a component has an end");
        let mut points: Vec<i64> = inner.iter().copied().step_by(stride).chain([horizon]).collect();
        let mut prices = vec![0; points.len() - 1];
        if let Some(price) = &problem.price {
            points.extend(price.steps().iter().map(|step| step.start));
            points.sort_unstable();
            points.dedup();
            prices = points.windows(2).map(|ends| price.cost(ends[0], ends[0] + 1, 1)).collect();
        }
        let mut first = 0;
        let span = |task: &Task| {
            first += points[first + 1..].iter().take_while(|&&point| point <= task.release).count();
            let mut reach = 16;
            while points.get(first + reach).is_some_and(|&point| point < task.deadline) {
                reach *= 8;
            }
            let near = &points[first..points.len().min(first + reach)];
            first as u32..(first + near.partition_point(|&point| point < task.deadline)) as u32
        };
        let spans = problem.tasks.iter().map(span).collect();
        let (mut areas, mut peaks) = (vec![0; points.len() - 1], vec![0; points.len() - 1]);
        let mut steps = problem.capacity.steps();
        for (cell, ends) in points.windows(2).enumerate() {
            steps = &steps[steps.iter().take_while(|step| step.end <= ends[0]).count()..];
            for step in steps.iter().take_while(|step| step.start < ends[1]) {
                areas[cell] += i128::from(step.value) * i128::from(step.end.min(ends[1]) - step.start.max(ends[0]));
                peaks[cell] = peaks[cell].max(step.value);
            }
        }
        Self { points, spans, areas, peaks, prices }
    }

    pub fn cells(&self) -> usize {
        self.areas.len()
    }

    pub fn width(&self, cell: usize) -> i64 {
        self.points[cell + 1] - self.points[cell]
    }

    /// Whether every cell is one slot.
    pub fn is_slots(&self) -> bool {
        self.points[self.cells()] == self.cells() as i64
    }

    pub fn span(&self, task: usize) -> Range<usize> {
        self.spans[task].start as usize..self.spans[task].end as usize
    }

    /// The ends of the cells that a task's window meets.
    pub fn points_of(&self, task: usize) -> &[i64] {
        &self.points[self.spans[task].start as usize..=self.spans[task].end as usize]
    }

    /// Task number `index` with only the starts `first..=last`, and the cells that its window then meets.
    #[inline(always)]
    pub fn narrow(&self, index: usize, task: &Task, first: i64, last: i64) -> (Task, Range<usize>) {
        let (narrowed, span) = (Task { release: first, deadline: last + task.length, ..*task }, self.span(index));
        if narrowed == *task {
            return (narrowed, span);
        }
        let starts = &self.points[span.clone()];
        let begun = starts.partition_point(|&point| point <= first);
        (narrowed, span.start + begun - 1..span.start + starts.partition_point(|&point| point < narrowed.deadline))
    }

    /// How many pairs of a task and a cell meet.
    pub fn size(&self) -> usize {
        self.spans.iter().fold(0, |size, span| size.saturating_add(span.len()))
    }

    /// `values`, one for each cell of this grid, for the cells of a `finer` one.
    pub fn refine(&self, values: &[f32], finer: &Grid) -> Vec<f32> {
        let mut cell = 0;
        let value = |&point: &i64| {
            cell += usize::from(point == self.points[cell + 1]);
            values[cell]
        };
        finer.points[..finer.cells()].iter().map(value).collect()
    }

    /// The cell that holds `time`.
    pub fn cell_at(&self, time: i64) -> usize {
        self.points.partition_point(|&point| point <= time) - 1
    }
}

/// One multiplier for each cell of a grid.
#[derive(Clone)]
pub struct CellMultipliers {
    pub grid: Arc<Grid>,
    pub values: Vec<f32>,
}

impl CellMultipliers {
    /// The multiplier in the middle of each cell of another grid.
    pub fn on(&self, grid: &Grid) -> Vec<f32> {
        grid.points.windows(2).map(|ends| self.values[self.grid.cell_at((ends[0] + ends[1]) / 2)]).collect()
    }
}

/// Floats for the search, integers for the proof.
pub trait Amount: Copy + Default + PartialOrd + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn from_time(time: i64) -> Self;
}

impl Amount for f64 {
    fn from_time(time: i64) -> Self {
        time as f64
    }
}

impl Amount for i128 {
    fn from_time(time: i64) -> Self {
        time.into()
    }
}

/// A start of a task, the multipliers integrated over its run, and the cells that hold its start and its end.
#[derive(Clone, Copy)]
pub struct Quote<A> {
    pub start: i64,
    pub charge: A,
    pub first: usize,
    pub last: usize,
}

impl<A: Amount> Quote<A> {
    #[inline(always)]
    pub fn keep_if_cheaper(self, best: &mut Option<Self>) {
        if best.is_none_or(|best| self.charge < best.charge) {
            *best = Some(self);
        }
    }
}

/// Visits, in order, the ends of the window and each start at which the charge changes its slope, with the new slope.
/// `points` and the cells are those of the task's window, counted from 0.
#[inline(always)]
pub fn quotes<A: Amount>(
    task: &Task,
    points: &[i64],
    multiplier: impl Fn(usize) -> A,
    mut visit: impl FnMut(Quote<A>, A),
) {
    let (mut start, mut end, latest) = (task.release, task.release + task.length, task.latest_start());
    let (mut first, mut last, mut charge) = (0, 0, A::default());
    loop {
        charge = charge + multiplier(last) * A::from_time(points[last + 1].min(end) - points[last].max(start));
        if points[last + 1] > end || last + 2 == points.len() {
            break;
        }
        last += 1;
    }
    loop {
        let slope = multiplier(last) - multiplier(first);
        visit(Quote { start, charge, first, last }, slope);
        if start == latest {
            return;
        }
        let step = (points[first + 1] - start).min(points[last + 1] - end).min(latest - start);
        charge = charge + slope * A::from_time(step);
        (start, end) = (start + step, end + step);
        first += usize::from(start == points[first + 1]);
        last += usize::from(end == points[last + 1] && last + 2 < points.len());
    }
}

/// The cheapest of the [`quotes`]. The charge is linear between them, so no other start is cheaper.
#[inline(always)]
pub fn cheapest<A: Amount>(task: &Task, points: &[i64], multiplier: impl Fn(usize) -> A) -> Quote<A> {
    let mut best = None::<Quote<A>>;
    quotes(task, points, multiplier, |quote, _| quote.keep_if_cheaper(&mut best));
    best.expect("a window has a start")
}
