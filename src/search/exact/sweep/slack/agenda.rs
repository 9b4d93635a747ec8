//! What all states of the slack sweep share at one slot: the tasks that may start, and what they are charged.
//!
//! A job's *potential* is at least what it can still earn, beyond its charge, by starting after this slot. A state's
//! priority is the sum of its profit, all that later slots can collect, and the potentials of the jobs that it has not
//! started, less the charges that its running tasks still owe. No schedule that goes through the state earns more.

use std::sync::Arc;

use crate::search::exact::sweep::common::{assign_seats, new_lows};
use crate::search::multipliers::DualBound;
use crate::search::problem::Problem;

/// The potential of a required task that has no start left.
const NEVER: i64 = i64::MIN;
/// In a beam, a start is good if its charge exceeds the least by at most this fraction of it.
const GOOD_WITHIN_ONE_IN: i64 = 20;
/// In a beam, good starts over this share of the mean length halve the risk of waiting.
const SAFE_SHARE_OF_LENGTH: f64 = 0.3;
/// In a beam, a task on a plateau of best starts is offered every this many slots.
const DUE_EVERY: usize = 8;

/// A task that may start in this slot.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub task: u32,
    /// The seat of its job.
    pub seat: u32,
    pub is_of_bag: bool,
    /// Its job is required, and has no later start.
    pub is_last_chance: bool,
    pub demand: i64,
    pub end: i64,
    /// It cannot have started in the slot before, or would have earned less there.
    pub is_new: bool,
    /// Now is its best start, so a beam may take it even though it could have started sooner.
    pub is_due: bool,
    pub earnings: i64,
    /// Its earnings less its whole charge.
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

/// A job that has been released and may still start.
struct Waiting {
    job: usize,
    last_start: i64,
    /// The most that it adds if none of its tasks released so far starts.
    fallback: i64,
}

pub struct Agenda {
    problem: Arc<Problem>,
    dual: Arc<DualBound>,
    urgency: f64,
    mean_length: f64,
    pub mean_demand: f64,
    /// By job.
    seats: Vec<u32>,
    waiting: Vec<Waiting>,
    open: Vec<Open>,
    next_task: usize,
    cell: usize,
    /// What later slots can collect, and the best surpluses of the jobs released later.
    later: i64,
    pub time: i64,
    pub capacity: i64,
    pub largest_demand: i64,
    /// Residual capacity that idles now is not expected to idle beyond here.
    pub foresight_end: i64,
    /// The new lows of the capacity that the candidates may run into.
    pub lows: Vec<(i64, i64)>,
    /// The last chances first, then in order of falling gain.
    pub candidates: Vec<Candidate>,
    /// The most that this slot can collect.
    pub collected: i64,
    /// By task.
    pub multipliers: Vec<i64>,
    /// By seat.
    pub potentials: Vec<i64>,
    /// The seats of the jobs that may still start after this slot.
    pub staying: Vec<u64>,
    /// The seats of the required jobs that may not.
    pub last_chances: Vec<u64>,
    /// The priority after this slot of a state that has done nothing.
    pub idle_priority: i64,
}

impl Agenda {
    /// With `urgency` above 0, a large task with few good starts left has less potential, and so goes
    /// first. Priorities are then no longer bounds.
    pub fn new(problem: Arc<Problem>, dual: Arc<DualBound>, urgency: f64) -> Self {
        let window = |job: usize| (problem.tasks[problem.jobs.first(job)].release, last_start(&problem, job) + 1);
        let (seats, count) = assign_seats((0..problem.jobs.count()).map(window));
        Self {
            mean_length: problem.tasks.iter().map(|task| task.length as f64).sum::<f64>() / problem.tasks.len() as f64,
            mean_demand: problem.tasks.iter().map(|task| task.demand as f64).sum::<f64>() / problem.tasks.len() as f64,
            largest_demand: problem.tasks.iter().map(|task| task.demand).max().unwrap_or(0),
            later: dual.total() as i64,
            multipliers: vec![0; problem.tasks.len()],
            potentials: vec![0; count],
            staying: vec![0; count.div_ceil(64)],
            last_chances: vec![0; count.div_ceil(64)],
            waiting: Vec::new(),
            problem,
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
        let (task, multiplier) = (&self.problem.tasks[index], self.dual.multipliers_of(index));
        let mut multipliers = Vec::with_capacity((task.deadline - task.release) as usize);
        for (cell, ends) in self.dual.grid.points_of(index).windows(2).enumerate() {
            multipliers.resize((ends[1].min(task.deadline) - task.release) as usize, multiplier(cell) as i64);
        }
        let length = task.length as usize;
        let mut charge: i64 = multipliers[..length - 1].iter().sum();
        let surplus = |(offset, start): (usize, i64)| {
            charge += multipliers[offset + length - 1];
            let surplus = self.dual.scaled(self.problem.earnings(index, start)) as i64 - charge;
            charge -= multipliers[offset];
            surplus
        };
        let surpluses: Vec<i64> = (task.release..=task.latest_start()).enumerate().map(surplus).collect();
        let best = self.dual.surpluses[index] as i64;
        let least_charge = self.dual.scaled(self.problem.best_earnings[index]) as i64 - best;
        let good = best - least_charge / GOOD_WITHIN_ONE_IN;
        let risk = self.urgency * task.demand as f64 / self.mean_demand;
        let (is_required, least) = if self.problem.is_required(index) { (true, NEVER) } else { (false, 0) };
        let (mut potentials, mut potential, mut good_starts) = (vec![least; surpluses.len()], least, 0.0);
        for start in (1..surpluses.len()).rev() {
            potential = potential.max(surpluses[start]);
            good_starts += f64::from(surpluses[start] >= good);
            let at_stake = if is_required { least_charge } else { potential };
            let doubt = at_stake as f64 * risk / (1.0 + good_starts / (SAFE_SHARE_OF_LENGTH * self.mean_length));
            potentials[start - 1] = potential.saturating_sub(doubt as i64).max(least);
        }
        Open { task: index, multipliers, surpluses, potentials }
    }

    /// Notes that `task` is released: its job begins to wait, or has one task fewer to fall back on.
    fn await_job(&mut self, task: usize) {
        let (jobs, job) = (&self.problem.jobs, self.problem.jobs.of(task));
        let unreleased = jobs.members(job).filter(|&other| other > task).map(|other| self.dual.surpluses[other] as i64);
        let fallback = unreleased.fold(if jobs.is_required(job) { NEVER } else { 0 }, i64::max);
        if jobs.first(job) == task {
            self.later -= self.dual.surplus_of_job(job) as i64;
            self.waiting.push(Waiting { job, last_start: last_start(&self.problem, job), fallback });
        } else {
            let position = self.waiting.partition_point(|waiting| waiting.job < job);
            self.waiting[position].fallback = fallback;
        }
    }

    /// Finds each waiting job's potential, and whether it may still start later.
    fn assess_jobs(&mut self) {
        self.waiting.retain(|waiting| waiting.last_start >= self.time);
        for waiting in &self.waiting {
            self.potentials[self.seats[waiting.job] as usize] = waiting.fallback;
        }
        for open in &self.open {
            if let Some(&potential) = open.potentials.get((self.time - self.problem.tasks[open.task].release) as usize)
            {
                let of_job = &mut self.potentials[self.seats[self.problem.jobs.of(open.task)] as usize];
                *of_job = potential.max(*of_job);
            }
        }
        self.idle_priority = self.later;
        self.staying.fill(0);
        self.last_chances.fill(0);
        for waiting in &self.waiting {
            let seat = self.seats[waiting.job] as usize;
            if waiting.last_start > self.time {
                self.staying[seat / 64] |= 1 << (seat % 64);
            } else if self.problem.jobs.is_required(waiting.job) {
                self.last_chances[seat / 64] |= 1 << (seat % 64);
                self.potentials[seat] = 0;
            }
            self.idle_priority += self.potentials[seat];
        }
    }

    /// The task as a candidate, if it may start in this slot.
    fn candidate(&self, open: &Open) -> Option<Candidate> {
        let (problem, time, is_beam) = (&*self.problem, self.time, self.urgency > 0.0);
        let (task, seat) = (&problem.tasks[open.task], self.seats[problem.jobs.of(open.task)]);
        let offset = (time - task.release) as usize;
        let (surplus, earnings) = (*open.surpluses.get(offset)?, problem.earnings(open.task, time));
        let gain = surplus - self.potentials[seat as usize];
        let is_last_chance = self.last_chances[seat as usize / 64] >> (seat % 64) & 1 == 1;
        Some(Candidate {
            task: open.task as u32,
            seat,
            is_of_bag: problem.bag(open.task).is_some(),
            is_last_chance,
            demand: task.demand,
            end: time + task.length,
            is_new: offset == 0 || earnings > problem.earnings(open.task, time - 1) || (is_beam && is_last_chance),
            is_due: is_beam
                && gain >= 0
                && (offset.is_multiple_of(DUE_EVERY) || open.surpluses[offset - 1] < open.potentials[offset - 1]),
            earnings,
            surplus,
            gain,
            multiplier: open.multipliers[offset],
        })
    }

    /// Moves to the next slot. Returns the work done.
    pub fn advance(&mut self) -> usize {
        self.time += 1;
        let (time, mut work) = (self.time, 100 + 20 * self.open.len());
        while self.problem.tasks.get(self.next_task).is_some_and(|task| task.release == time) {
            let open = self.release(self.next_task);
            work += 20 * open.multipliers.len();
            self.open.push(open);
            self.await_job(self.next_task);
            self.next_task += 1;
        }
        let (tasks, grid) = (&self.problem.tasks, &self.dual.grid);
        self.cell += usize::from(grid.points[self.cell + 1] == time);
        self.capacity = self.problem.capacity.at(time);
        self.collected = self.dual.collected_in_slot(self.cell, self.capacity) as i64;
        self.later -= self.collected;
        self.foresight_end = self
            .problem
            .capacity
            .within(time, time + 1 + self.mean_length as i64)
            .next()
            .map_or(time + 1, |step| step.end);
        self.open.retain(|open| tasks[open.task].deadline > time);
        for open in &self.open {
            self.multipliers[open.task] = open.multipliers[(time - tasks[open.task].release) as usize];
        }
        self.assess_jobs();
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.clear();
        candidates.extend(self.open.iter().filter_map(|open| self.candidate(open)));
        candidates.sort_unstable_by_key(|candidate| {
            (!candidate.is_last_chance, -candidate.gain, -candidate.demand, candidate.task)
        });
        self.candidates = candidates;
        let reach = self.candidates.iter().map(|candidate| candidate.end).max().unwrap_or(time);
        self.lows.clear();
        self.lows.extend(new_lows(&self.problem.capacity, time, reach));
        work
    }
}

fn last_start(problem: &Problem, job: usize) -> i64 {
    problem.jobs.members(job).map(|task| problem.tasks[task].latest_start()).max().unwrap_or(0)
}
