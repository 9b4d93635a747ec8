//! The stages of the relaxed sweep: spans of time in which no task ends and the capacity stays the same.

use std::sync::Arc;

use crate::search::exact::sweep::common::assign_seats;
use crate::search::multipliers::DualBound;
use crate::search::problem::Problem;
use crate::search::profile::kernels::knapsack_row;

/// A set of seats, one bit each.
pub type Seats = u128;
/// The knapsack table has at most this many columns. Demands round down to fit it, so it never promises too little.
const COLUMNS: i64 = 1024;

/// A task that may run in a stage.
pub struct Item {
    pub seat: Seats,
    pub demand: i64,
    /// The part of its earnings that falls on this stage.
    pub share: i64,
    pub is_required: bool,
}

pub struct Stage {
    pub capacity: i64,
    /// The tasks that stay from the stage before, and then those that begin.
    pub items: Vec<Item>,
    pub staying: usize,
    pub staying_seats: Seats,
    /// The work that it took to build.
    pub work: usize,
    /// For each byte of a set of seats, the demand and the share of the staying tasks in it.
    totals: Vec<[(i64, i64); 256]>,
    /// The knapsack table of the items from each one on, with demands divided by 2 to the power of `shift`.
    table: Vec<i64>,
    columns: usize,
    shift: u32,
}

impl Stage {
    fn new(capacity: i64, items: Vec<Item>, staying: usize) -> Self {
        let shift = (capacity / COLUMNS).checked_ilog2().map_or(0, |bits| bits + 1);
        let columns = (capacity >> shift) as usize + 1;
        let mut table = vec![0; (items.len() + 1) * columns];
        for (row, item) in items.iter().enumerate().rev() {
            let (own, later) = table[row * columns..][..2 * columns].split_at_mut(columns);
            knapsack_row(later, later, own, (item.demand >> shift).min(columns as i64) as usize, item.share);
        }
        let staying_seats = items[..staying].iter().fold(0, |seats: Seats, item| seats | item.seat);
        let mut by_seat = [(0, 0); Seats::BITS as usize];
        items[..staying].iter().for_each(|item| by_seat[item.seat.ilog2() as usize] = (item.demand, item.share));
        let mut totals = vec![[(0, 0); 256]; (Seats::BITS - staying_seats.leading_zeros()).div_ceil(8) as usize];
        for (totals, by_seat) in totals.iter_mut().zip(by_seat.chunks(8)) {
            for byte in 1..256_usize {
                let (rest, lowest) = (totals[byte & (byte - 1)], by_seat[byte.trailing_zeros() as usize]);
                totals[byte] = (rest.0 + lowest.0, rest.1 + lowest.1);
            }
        }
        let work = 500 + table.len() + 400 * totals.len() + 50 * items.len();
        Self { capacity, items, staying, staying_seats, work, totals, table, columns, shift }
    }

    /// The demand and the share of a set of staying tasks.
    #[inline(always)]
    pub fn totals(&self, running: Seats) -> (i64, i64) {
        let parts = self.totals.iter().zip(running.to_le_bytes()).map(|(totals, byte)| totals[usize::from(byte)]);
        parts.fold((0, 0), |sum, part| (sum.0 + part.0, sum.1 + part.1))
    }

    /// No set of the items from `first` on that fits `residual` has a larger share.
    #[inline(always)]
    pub fn most_gained(&self, first: usize, residual: i64) -> i64 {
        self.table[first * self.columns + (residual >> self.shift) as usize]
    }
}

/// The stages in order of time.
pub struct Stages {
    problem: Arc<Problem>,
    dual: Arc<DualBound>,
    seats: Vec<u32>,
    /// What every schedule earns at most beyond the shares of its tasks.
    pub constant: i128,
    /// The tasks that began in earlier stages and have not ended.
    open: Vec<usize>,
    next_task: usize,
    time: i64,
}

impl Stages {
    /// None unless the dual bound is narrow and the open windows are few enough.
    pub fn new(problem: Arc<Problem>, dual: Arc<DualBound>) -> Option<Self> {
        let (seats, count) = assign_seats(problem.tasks.iter().map(|task| (task.release, task.deadline)));
        let bags = (0..problem.jobs.count()).filter(|&job| problem.jobs.is_bag(job));
        let constant = bags.map(|job| dual.surplus_of_job(job)).sum();
        let suits = dual.is_narrow && count <= Seats::BITS as usize;
        suits.then_some(Self { problem, dual, seats, constant, open: Vec::new(), next_task: 0, time: 0 })
    }

    pub fn progress(&self) -> f64 {
        self.next_task as f64 / self.problem.tasks.len() as f64
    }

    pub fn is_over(&self) -> bool {
        self.open.is_empty() && self.next_task == self.problem.tasks.len()
    }

    /// Task number `index` in the stage `[from, to)`. Its share is its charge there, and an even part of its surplus.
    ///
    /// A bag is relaxed: any number of its tasks may run, but each pays the bag's surplus, which is earned just once.
    fn item(&self, index: usize, from: i64, to: i64) -> Item {
        let (task, jobs) = (&self.problem.tasks[index], &self.problem.jobs);
        let (job, from) = (jobs.of(index), from.max(task.release));
        let surplus = self.dual.surpluses[index] - if jobs.is_bag(job) { self.dual.surplus_of_job(job) } else { 0 };
        let surplus_until = |time: i64| surplus * i128::from(time - task.release) / i128::from(task.length);
        Item {
            seat: 1 << self.seats[index],
            demand: task.demand,
            share: (self.dual.charge_between(index, from, to) + surplus_until(to) - surplus_until(from)) as i64,
            is_required: jobs.is_required(job) && !jobs.is_bag(job),
        }
    }
}

impl Iterator for Stages {
    type Item = Stage;

    fn next(&mut self) -> Option<Stage> {
        let (tasks, staying) = (&self.problem.tasks, self.open.len());
        let from = if staying == 0 { tasks.get(self.next_task)?.release } else { self.time };
        let capacity = self.problem.capacity.within(from, self.problem.horizon()).next()?;
        let mut to = self.open.iter().map(|&task| tasks[task].deadline).fold(capacity.end, i64::min);
        while let Some(task) = tasks.get(self.next_task).filter(|task| task.release < to) {
            to = to.min(task.deadline);
            self.open.push(self.next_task);
            self.next_task += 1;
        }
        let items = self.open.iter().map(|&task| self.item(task, from, to)).collect();
        self.open.retain(|&task| tasks[task].deadline > to);
        self.time = to;
        Some(Stage::new(capacity.value, items, staying))
    }
}
