//! What all states of the slack sweep share at one slot: the tasks that may start, and their multipliers.
//!
//! A task's *potential* is at least what it can still add after this slot, beyond its charge. A state's
//! priority, its bound, is the sum of its profit, all that later slots can collect, and the potentials of the
//! tasks that it has not started, less the charges that its running tasks still owe.

use std::sync::Arc;

use crate::model::Instance;
use crate::search::exact::sweep::common::{assign_seats, new_lows};
use crate::search::multipliers::DualBound;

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
    /// Its surplus less the potential that it gives up.
    pub gain: i64,
    pub multiplier: i64,
}

/// A task whose window holds this slot, with its figures by slot from its release.
struct Open {
    task: usize,
    multipliers: Vec<i64>,
    surpluses: Vec<i64>,
    potentials: Vec<i64>,
}

pub struct Agenda {
    instance: Arc<Instance>,
    dual: Arc<DualBound>,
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
    /// Residual capacity that idles now is not expected to idle beyond here.
    pub foresight_end: i64,
    /// The new lows of the capacity that the candidates may run into.
    pub lows: Vec<(i64, i64)>,
    /// In order of falling gain.
    pub candidates: Vec<Candidate>,
    /// The most that this slot can collect.
    pub collected: i64,
    /// By task.
    pub multipliers: Vec<i64>,
    /// By seat.
    pub potentials: Vec<i64>,
    /// The seats of the tasks that may still start after this slot.
    pub staying: Vec<u64>,
    /// The priority after this slot of a state that has done nothing.
    pub idle_priority: i64,
}

impl Agenda {
    /// With `urgency` above 0, a large task with few good starts left has less potential, and so goes
    /// first. Priorities are then no longer bounds.
    pub fn new(instance: Arc<Instance>, dual: Arc<DualBound>, urgency: f64) -> Self {
        let (seats, count) = assign_seats(instance.tasks.iter().map(|task| (task.release, task.latest_start() + 1)));
        Self {
            mean_length: instance.tasks.iter().map(|task| task.length as f64).sum::<f64>()
                / instance.tasks.len() as f64,
            mean_demand: instance.tasks.iter().map(|task| task.demand as f64).sum::<f64>()
                / instance.tasks.len() as f64,
            largest_demand: instance.tasks.iter().map(|task| task.demand).max().unwrap_or(0),
            later: dual.total() as i64,
            multipliers: vec![0; instance.tasks.len()],
            potentials: vec![0; count],
            staying: vec![0; count.div_ceil(64)],
            instance,
            dual,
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
            idle_priority: 0,
        }
    }

    fn release(&self, index: usize) -> Open {
        let (task, multiplier) = (&self.instance.tasks[index], self.dual.multipliers_of(index));
        let mut multipliers = Vec::with_capacity((task.deadline - task.release) as usize);
        for (cell, ends) in self.dual.grid.points_of(index).windows(2).enumerate() {
            multipliers.resize((ends[1].min(task.deadline) - task.release) as usize, multiplier(cell) as i64);
        }
        let (profit, length) = (self.dual.scaled(task.profit) as i64, task.length as usize);
        let mut surpluses = vec![profit - multipliers[..length].iter().sum::<i64>()];
        for (start, multiplier) in multipliers[length..].iter().enumerate() {
            surpluses.push(surpluses[start] + multipliers[start] - multiplier);
        }
        let best = self.dual.surpluses[index] as i64;
        let good = best - (profit - best) / 20;
        let risk = self.urgency * task.demand as f64 / self.mean_demand;
        let (mut potentials, mut potential, mut good_starts) = (vec![0; surpluses.len()], 0, 0.0);
        for start in (1..surpluses.len()).rev() {
            potential = potential.max(surpluses[start]);
            good_starts += f64::from(surpluses[start] >= good);
            let doubt = potential as f64 * risk / (1.0 + good_starts / (0.3 * self.mean_length));
            potentials[start - 1] = (potential - doubt as i64).max(0);
        }
        Open { task: index, multipliers, surpluses, potentials }
    }

    /// Moves to the next slot. Returns the work done.
    pub fn advance(&mut self) -> usize {
        self.time += 1;
        let (time, mut work) = (self.time, 100 + 20 * self.open.len());
        while self.instance.tasks.get(self.next_task).is_some_and(|task| task.release == time) {
            let open = self.release(self.next_task);
            work += 20 * open.multipliers.len();
            self.open.push(open);
            self.later -= self.dual.surpluses[self.next_task].max(0) as i64;
            self.next_task += 1;
        }
        let (tasks, grid) = (&self.instance.tasks, &self.dual.grid);
        self.cell += usize::from(grid.points[self.cell + 1] == time);
        self.capacity = self.instance.capacity.at(time);
        self.collected = self.dual.collected_in_slot(self.cell, self.capacity) as i64;
        self.later -= self.collected;
        self.foresight_end = self
            .instance
            .capacity
            .within(time, time + 1 + self.mean_length as i64)
            .next()
            .map_or(time + 1, |step| step.end);
        self.idle_priority = self.later;
        self.open.retain(|open| tasks[open.task].deadline > time);
        self.candidates.clear();
        self.staying.fill(0);
        for open in &self.open {
            let (task, seat) = (&tasks[open.task], self.seats[open.task]);
            let offset = (time - task.release) as usize;
            self.multipliers[open.task] = open.multipliers[offset];
            if let Some((&surplus, &potential)) = open.surpluses.get(offset).zip(open.potentials.get(offset)) {
                self.potentials[seat as usize] = potential;
                self.idle_priority += potential;
                self.staying[seat as usize / 64] |= u64::from(time < task.latest_start()) << (seat % 64);
                let (demand, end, multiplier) = (task.demand, time + task.length, open.multipliers[offset]);
                let (task, is_new, gain) = (open.task as u32, offset == 0, surplus - potential);
                let is_due = self.urgency > 0.0
                    && gain >= 0
                    && (offset.is_multiple_of(8) || open.surpluses[offset - 1] < open.potentials[offset - 1]);
                self.candidates.push(Candidate { task, seat, demand, end, is_new, is_due, surplus, gain, multiplier });
            }
        }
        self.candidates.sort_unstable_by_key(|candidate| (-candidate.gain, -candidate.demand, candidate.task));
        let reach = self.candidates.iter().map(|candidate| candidate.end).max().unwrap_or(time);
        self.lows.clear();
        self.lows.extend(new_lows(&self.instance.capacity, time, reach));
        work
    }
}
