//! What all states of the slack sweep share at one slot: the tasks that may start, and their prices.
//!
//! A task's *hope* is at least what it can still add after this slot, beyond its charge. A state's
//! promise, its bound, is the sum of its profit, all that later slots can collect, and the hopes of the
//! tasks that it has not started, less the charges that its running tasks still owe.

use std::sync::Arc;

use super::{assign_seats, new_lows};
use crate::model::Instance;
use crate::search::prices::tariff::Tariff;

/// A task that may start in this slot.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub task: u32,
    pub seat: u32,
    pub demand: i64,
    pub end: i64,
    /// It cannot have started any earlier.
    pub is_new: bool,
    /// Now is its best start, so a beam may take it even though it could have started sooner.
    pub is_due: bool,
    /// Its profit less its whole charge.
    pub surplus: i64,
    /// Its surplus less the hope that it gives up.
    pub gain: i64,
    pub rate: i64,
}

/// A task whose window holds this slot, with its figures by slot from its release.
struct Open {
    task: usize,
    rates: Vec<i64>,
    surpluses: Vec<i64>,
    hopes: Vec<i64>,
}

pub struct Agenda {
    instance: Arc<Instance>,
    tariff: Arc<Tariff>,
    urgency: f64,
    mean_length: f64,
    pub mean_demand: f64,
    seats: Vec<u32>,
    open: Vec<Open>,
    next_task: usize,
    cell: usize,
    /// What later slots can collect, and the best surpluses of the tasks released later.
    later: i64,
    pub time: i64,
    pub capacity: i64,
    pub largest_demand: i64,
    /// Room that idles now is not expected to idle beyond here.
    pub foresight_end: i64,
    /// The new lows of the capacity that the candidates may run into.
    pub lows: Vec<(i64, i64)>,
    /// In order of falling gain.
    pub candidates: Vec<Candidate>,
    /// The most that this slot can collect.
    pub collected: i64,
    /// By task.
    pub rates: Vec<i64>,
    /// By seat.
    pub hopes: Vec<i64>,
    /// The seats of the tasks that may still start after this slot.
    pub staying: Vec<u64>,
    /// The promise after this slot of a state that has done nothing.
    pub idle_promise: i64,
}

impl Agenda {
    /// With `urgency` above 0, a large task with few good starts left has less hope, and so goes
    /// first. Promises are then no longer bounds.
    pub fn new(instance: Arc<Instance>, tariff: Arc<Tariff>, urgency: f64) -> Self {
        let (seats, count) = assign_seats(instance.tasks.iter().map(|task| (task.release, task.latest_start() + 1)));
        Self {
            mean_length: instance.tasks.iter().map(|task| task.length as f64).sum::<f64>()
                / instance.tasks.len() as f64,
            mean_demand: instance.tasks.iter().map(|task| task.demand as f64).sum::<f64>()
                / instance.tasks.len() as f64,
            largest_demand: instance.tasks.iter().map(|task| task.demand).max().unwrap_or(0),
            later: tariff.total() as i64,
            rates: vec![0; instance.tasks.len()],
            hopes: vec![0; count],
            staying: vec![0; count.div_ceil(64)],
            instance,
            tariff,
            urgency,
            seats,
            open: Vec::new(),
            next_task: 0,
            cell: 0,
            time: -1,
            capacity: 0,
            foresight_end: 0,
            lows: Vec::new(),
            candidates: Vec::new(),
            collected: 0,
            idle_promise: 0,
        }
    }

    fn release(&self, index: usize) -> Open {
        let (task, rate) = (&self.instance.tasks[index], self.tariff.rates_of(index));
        let mut rates = Vec::with_capacity((task.deadline - task.release) as usize);
        for (cell, ends) in self.tariff.grid.points_of(index).windows(2).enumerate() {
            rates.resize((ends[1].min(task.deadline) - task.release) as usize, rate(cell) as i64);
        }
        let (profit, length) = (self.tariff.scaled(task.profit) as i64, task.length as usize);
        let mut surpluses = vec![profit - rates[..length].iter().sum::<i64>()];
        for (start, rate) in rates[length..].iter().enumerate() {
            surpluses.push(surpluses[start] + rates[start] - rate);
        }
        let best = self.tariff.surpluses[index] as i64;
        let good = best - (profit - best) / 20;
        let risk = self.urgency * task.demand as f64 / self.mean_demand;
        let (mut hopes, mut hope, mut good_starts) = (vec![0; surpluses.len()], 0, 0.0);
        for start in (1..surpluses.len()).rev() {
            hope = hope.max(surpluses[start]);
            good_starts += f64::from(surpluses[start] >= good);
            let doubt = hope as f64 * risk / (1.0 + good_starts / (0.3 * self.mean_length));
            hopes[start - 1] = (hope - doubt as i64).max(0);
        }
        Open { task: index, rates, surpluses, hopes }
    }

    /// Moves to the next slot. Returns the work done.
    pub fn advance(&mut self) -> usize {
        self.time += 1;
        let (time, mut work) = (self.time, 100 + 20 * self.open.len());
        while self.instance.tasks.get(self.next_task).is_some_and(|task| task.release == time) {
            let open = self.release(self.next_task);
            work += 20 * open.rates.len();
            self.open.push(open);
            self.later -= self.tariff.surpluses[self.next_task].max(0) as i64;
            self.next_task += 1;
        }
        let (tasks, grid) = (&self.instance.tasks, &self.tariff.grid);
        self.cell += usize::from(grid.points[self.cell + 1] == time);
        self.capacity = self.instance.capacity.at(time);
        self.collected = self.tariff.collected_in_slot(self.cell, self.capacity) as i64;
        self.later -= self.collected;
        self.foresight_end = self
            .instance
            .capacity
            .within(time, time + 1 + self.mean_length as i64)
            .next()
            .map_or(time + 1, |step| step.end);
        self.idle_promise = self.later;
        self.open.retain(|open| tasks[open.task].deadline > time);
        self.candidates.clear();
        self.staying.fill(0);
        for open in &self.open {
            let (task, seat) = (&tasks[open.task], self.seats[open.task]);
            let offset = (time - task.release) as usize;
            self.rates[open.task] = open.rates[offset];
            if let Some((&surplus, &hope)) = open.surpluses.get(offset).zip(open.hopes.get(offset)) {
                self.hopes[seat as usize] = hope;
                self.idle_promise += hope;
                self.staying[seat as usize / 64] |= u64::from(time < task.latest_start()) << (seat % 64);
                let (demand, end, rate) = (task.demand, time + task.length, open.rates[offset]);
                let (task, is_new, gain) = (open.task as u32, offset == 0, surplus - hope);
                let is_due = self.urgency > 0.0
                    && gain >= 0
                    && (offset.is_multiple_of(8) || open.surpluses[offset - 1] < open.hopes[offset - 1]);
                self.candidates.push(Candidate { task, seat, demand, end, is_new, is_due, surplus, gain, rate });
            }
        }
        self.candidates.sort_unstable_by_key(|candidate| (-candidate.gain, -candidate.demand, candidate.task));
        let reach = self.candidates.iter().map(|candidate| candidate.end).max().unwrap_or(time);
        self.lows.clear();
        self.lows.extend(new_lows(&self.instance.capacity, time, reach));
        work
    }
}
