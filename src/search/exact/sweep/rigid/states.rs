//! The states of the rigid sweep, each just a set of bits: the running tasks and the bags that have been used.

use std::sync::Arc;

use crate::model::Task;
use crate::search::exact::sweep::common::{Outcome, Sweep, assign_seats, mix, new_lows};
use crate::search::exact::sweep::index::Index;
use crate::search::exact::sweep::trail::{ROOT, Trail};
use crate::search::problem::Problem;

use crate::search::work::STEP;

/// A sweep of at most `width` states, ranked by `sums`: the area multipliers summed up to each slot.
/// Without them it gives up when the width runs out. None if too many windows meet.
pub fn sweep(problem: Arc<Problem>, sums: Option<Vec<f64>>, width: usize) -> Option<Box<dyn Sweep>> {
    let seats = Seats::new(&problem);
    match seats.count {
        0..=64 => Some(Box::new(RigidSweep::<1>::new(problem, seats, sums, width))),
        65..=128 => Some(Box::new(RigidSweep::<2>::new(problem, seats, sums, width))),
        129..=512 => Some(Box::new(RigidSweep::<8>::new(problem, seats, sums, width))),
        _ => None,
    }
}

/// A task holds a seat while it may run. A bag holds one from the release of its first task to that of its last.
struct Seats {
    of_task: Vec<u32>,
    /// For a job that is no bag, the seat of its task.
    of_job: Vec<u32>,
    count: usize,
}

impl Seats {
    fn new(problem: &Problem) -> Self {
        let (tasks, jobs) = (&problem.tasks, &problem.jobs);
        let opens_bag = |task: usize| jobs.first(jobs.of(task)) == task && jobs.is_bag(jobs.of(task));
        let (seats, count) = assign_seats((0..tasks.len()).flat_map(|task| {
            let bag = opens_bag(task).then(|| (tasks[task].release, tasks[jobs.last(jobs.of(task))].release + 1));
            bag.into_iter().chain([(tasks[task].release, tasks[task].deadline)])
        }));
        let (mut of_task, mut of_job, mut position) = (Vec::new(), Vec::new(), 0);
        for task in 0..tasks.len() {
            if jobs.first(jobs.of(task)) == task {
                of_job.push(seats[position]);
            }
            position += usize::from(opens_bag(task));
            of_task.push(seats[position]);
            position += 1;
        }
        Self { of_task, of_job, count }
    }
}

#[derive(Clone, Copy)]
struct State<const WORDS: usize> {
    /// The seats of the running tasks, and of the bags that have been used.
    running: [u64; WORDS],
    load: i64,
    profit: i64,
    /// What the running tasks will still be charged.
    owed: f32,
    trail: u32,
}

impl<const WORDS: usize> State<WORDS> {
    fn runs(&self, seat: u32) -> bool {
        self.running[seat as usize / 64 % WORDS] >> (seat % 64) & 1 == 1
    }
}

struct RigidSweep<const WORDS: usize> {
    problem: Arc<Problem>,
    seats: Seats,
    sums: Option<Vec<f64>>,
    width: usize,
    states: Vec<State<WORDS>>,
    /// The tasks that may be running, by number.
    open: Vec<usize>,
    /// The seats of the bags that have no task left to offer.
    spent_bags: [u64; WORDS],
    time: i64,
    next_task: usize,
    is_exact: bool,
    ranks: Vec<f64>,
    index: Index,
    trail: Trail,
}

impl<const WORDS: usize> RigidSweep<WORDS> {
    fn new(problem: Arc<Problem>, seats: Seats, sums: Option<Vec<f64>>, width: usize) -> Self {
        Self {
            problem,
            seats,
            sums,
            width,
            states: vec![State { running: [0; WORDS], load: 0, profit: 0, owed: 0.0, trail: ROOT }],
            open: Vec::new(),
            spent_bags: [0; WORDS],
            time: 0,
            next_task: 0,
            is_exact: true,
            ranks: Vec::new(),
            index: Index::default(),
            trail: Trail::new(),
        }
    }

    fn multipliers_between(&self, from: i64, to: i64) -> f64 {
        self.sums.as_ref().map_or(0.0, |sums| sums[to as usize] - sums[from as usize])
    }

    /// Ends the tasks that are over by `time`, and merges the states that then agree.
    fn advance_to(&mut self, time: i64) {
        let (mut ended, mut leaving) =
            (std::mem::replace(&mut self.spent_bags, [0; WORDS]), vec![(0, 0.0); 64 * WORDS]);
        let passed = self.multipliers_between(self.time, time);
        for &index in &self.open {
            let (task, seat) = (&self.problem.tasks[index], self.seats.of_task[index] as usize);
            if task.deadline <= time {
                ended[seat / 64] |= 1 << (seat % 64);
                leaving[seat] =
                    (task.demand, (task.demand as f64 * self.multipliers_between(task.deadline, time)) as f32);
            }
        }
        self.open.retain(|&index| self.problem.tasks[index].deadline > time);
        self.time = time;
        if ended == [0; WORDS] {
            return self.states.iter_mut().for_each(|state| state.owed -= state.load as f32 * passed as f32);
        }
        self.index.reset(self.states.len());
        let mut kept = 0;
        for position in 0..self.states.len() {
            let mut state = self.states[position];
            state.owed -= state.load as f32 * passed as f32;
            let mut hash = 0;
            for word in 0..WORDS {
                let mut over = state.running[word] & ended[word];
                state.running[word] ^= over;
                while over != 0 {
                    let (demand, refund) = leaving[64 * word + over.trailing_zeros() as usize];
                    state.load -= demand;
                    state.owed += refund;
                    over &= over - 1;
                }
                hash = mix(hash ^ state.running[word]);
            }
            match self.index.twin_or_insert(hash, kept, |other| self.states[other].running == state.running) {
                Some(twin) if self.states[twin].profit < state.profit => self.states[twin] = state,
                Some(_) => {}
                None => {
                    self.states[kept] = state;
                    kept += 1;
                }
            }
        }
        self.states.truncate(kept);
    }

    /// Adds a copy of each state that fits, with the task running.
    fn offer(&mut self, index: usize, task: &Task) {
        let capacity = &self.problem.capacity;
        let lows: Vec<(i64, i64)> = new_lows(capacity, task.release, task.deadline).collect();
        let load_at = |state: &State<WORDS>, time: i64| -> i64 {
            let running = self.open.iter().filter(|&&other| state.runs(self.seats.of_task[other]));
            running
                .map(|&other| &self.problem.tasks[other])
                .filter(|other| other.deadline > time)
                .map(|other| other.demand)
                .sum()
        };
        let (most_load, seat) = (capacity.at(task.release) - task.demand, self.seats.of_task[index] as usize);
        let (jobs, earnings) = (&self.problem.jobs, self.problem.earnings(index, task.release));
        let (job, job_seat) = (jobs.of(index), self.seats.of_job[jobs.of(index)]);
        let charge = (task.demand as f64 * self.multipliers_between(task.release, task.deadline)) as f32;
        for position in 0..self.states.len() {
            let mut state = self.states[position];
            let can_fit = |&(time, low): &(i64, i64)| {
                state.load + task.demand <= low || load_at(&state, time) + task.demand <= low
            };
            if state.load <= most_load && !state.runs(job_seat) && lows.iter().all(can_fit) {
                state.running[seat / 64] |= 1 << (seat % 64);
                state.running[job_seat as usize / 64] |= 1 << (job_seat % 64);
                state.load += task.demand;
                state.profit += earnings;
                state.owed += charge;
                state.trail = self.trail.extend(state.trail, index, task.release);
                self.states.push(state);
            }
        }
        if jobs.last(job) == index {
            if jobs.is_required(job) {
                self.states.retain(|state| state.runs(job_seat));
            }
            if jobs.is_bag(job) {
                self.spent_bags[job_seat as usize / 64] |= 1 << (job_seat % 64);
            }
        }
        self.open.push(index);
    }

    /// Keeps about `width` of the states, by profit less what they owe.
    fn narrow(&mut self) {
        let rank = |state: &State<WORDS>| state.profit as f64 - f64::from(state.owed);
        let stride = (self.states.len() / 512).max(1) | 1;
        self.ranks.clear();
        self.ranks.extend(self.states.iter().step_by(stride).map(rank));
        let position = (self.width / stride).min(self.ranks.len() - 1);
        let least = *self.ranks.select_nth_unstable_by(position, |a, b| b.total_cmp(a)).1;
        let (mut kept, mut ties) = (0, self.width / 4 + 1);
        for position in 0..self.states.len() {
            let state = self.states[position];
            let ties_in = rank(&state) == least && ties > 0;
            self.states[kept] = state;
            kept += usize::from(rank(&state) > least || ties_in);
            ties -= usize::from(ties_in);
        }
        self.states.truncate(kept);
        self.is_exact = false;
    }

    fn has_given_up(&self) -> bool {
        self.sums.is_none() && self.states.len() > self.width
    }
}

impl<const WORDS: usize> Sweep for RigidSweep<WORDS> {
    fn step(&mut self) -> u64 {
        let mut work = 0;
        while work < STEP && !self.has_given_up() {
            let Some(&task) = self.problem.tasks.get(self.next_task) else { break };
            if task.release > self.time {
                work += 300 + 10 * self.states.len();
                self.advance_to(task.release);
            }
            self.offer(self.next_task, &task);
            self.next_task += 1;
            work += 100 + 4 * self.states.len();
            if self.sums.is_some() && self.states.len() > self.width + self.width / 2 {
                work += 4 * self.states.len();
                self.narrow();
            }
            self.trail.tidy(&mut self.states, |state| &mut state.trail);
        }
        work as u64
    }

    fn progress(&self) -> f64 {
        self.next_task as f64 / self.problem.tasks.len() as f64
    }

    fn set_width(&mut self, width: usize) {
        self.width = width;
    }

    fn outcome(&self) -> Option<Outcome> {
        let count = self.problem.tasks.len();
        if self.next_task < count {
            return self.has_given_up().then_some(Outcome { best: None, bound: i64::MAX });
        }
        let best = self.states.iter().max_by_key(|state| state.profit);
        Some(Outcome {
            best: best.map(|best| (best.profit, self.trail.starts(best.trail, count))),
            bound: best.filter(|_| self.is_exact).map_or(i64::MAX, |best| best.profit),
        })
    }
}
