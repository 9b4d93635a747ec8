//! Runs the search on one or more threads.
//!
//! Under a time limit the workers swap news whenever they get to it. Under a count of iterations they
//! meet after every round, so that the same seed gives the same schedule.

use std::sync::{Arc, Barrier, Mutex};
use std::time::Duration;

use web_time::Instant;

use super::worker::{Start, Worker};
use crate::model::{Instance, Schedule, Status, Stop, Violation};
#[cfg(not(target_arch = "wasm32"))]
pub use crate::search::MethodStats;
pub use crate::search::{MethodId, Score, Stats};

const ROUND_ITERATIONS: u64 = 4096;
const SHORTEST_ROUND: Duration = Duration::from_millis(3);
const SHORTEST_FILLING: Duration = Duration::from_millis(20);
/// News costs time in proportion to the tasks, so rounds grow with them.
const ROUND_PER_TASK: Duration = Duration::from_nanos(1500);

#[derive(Clone, Debug)]
pub struct SolveOptions {
    pub time_limit: Option<Duration>,
    pub threads: usize,
    pub seed: u64,
    /// The work of each thread, counted in moves of the local search or their equal in other methods.
    pub iterations: Option<u64>,
    /// The methods that are switched off.
    pub without: Vec<MethodId>,
    /// Whether to stop as soon as it is known if everything required fits.
    pub feasibility_only: bool,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            time_limit: Some(Duration::from_secs(10)),
            threads: 1,
            seed: 0,
            iterations: None,
            without: Vec::new(),
            feasibility_only: false,
        }
    }
}

/// A checked schedule, in order of start, and a proven bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub schedule: Schedule,
    pub profit: i64,
    /// No schedule that runs everything required earns more. It says nothing about one that misses something.
    pub bound: i64,
    pub status: Status,
    /// How many required tasks and bags do not run.
    pub missing: usize,
    pub moves: u64,
    pub stats: Stats,
}

impl Solution {
    pub fn score(&self) -> Score {
        Score { missing: self.missing, profit: self.profit }
    }
}

impl Default for Solution {
    fn default() -> Self {
        let (schedule, stats) = Default::default();
        Self { schedule, profit: 0, bound: 0, status: Status::Feasible, missing: 0, moves: 0, stats }
    }
}

/// An improvement of the profit or the bound. None is reported while something required is missing.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub elapsed: Duration,
    pub profit: i64,
    pub bound: i64,
}

/// The best schedule found within the limits. It returns early when the gap closes or on `interrupt`.
pub fn solve(
    instance: &Arc<Instance>,
    options: &SolveOptions,
    interrupt: &(dyn Stop + Sync),
    observe: &mut dyn FnMut(Progress),
) -> Result<Solution, Violation> {
    let threads = if cfg!(target_arch = "wasm32") { 1 } else { options.threads.max(1) };
    let options = &SolveOptions { threads, ..options.clone() };
    let start = Start::new(instance.clone());
    let team = Team {
        inboxes: (0..threads).map(|_| Mutex::new(vec![None; threads])).collect(),
        finished: Mutex::new(vec![false; threads]),
        meeting: (options.iterations.is_some() && threads > 1).then(|| Barrier::new(threads)),
        round: SHORTEST_ROUND.max(ROUND_PER_TASK * instance.tasks.len() as u32),
        start: &start,
        options,
        interrupt,
    };
    let mut known = None;
    let mut report = |Score { missing, profit }: Score, bound: i64| {
        if missing == 0 && known.replace((profit, bound)) != Some((profit, bound)) {
            observe(Progress { elapsed: start.began.elapsed(), profit, bound });
        }
    };
    let (mut first, efforts) = std::thread::scope(|scope| {
        let team = &team;
        let help = move |index| {
            let worker = team.run(index, &mut |_, _| ());
            (worker.moves(), worker.stats().clone())
        };
        let helpers: Vec<_> = (1..threads).map(|index| scope.spawn(move || help(index))).collect();
        let first = team.run(0, &mut report);
        let efforts =
            helpers.into_iter().map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        (first, efforts.collect::<Vec<_>>())
    });
    team.take_news(0, &mut first);
    // Under a time limit, what is left of it belongs to the checker and the reasons.
    let filling = Instant::now();
    let allowed = options.time_limit.filter(|_| options.iterations.is_none() && !first.is_closed());
    let is_late = |limit: Duration| filling.elapsed() > SHORTEST_FILLING.max(limit / 20);
    let mut solution = first.solution_by(&|| allowed.is_some_and(is_late))?;
    for (moves, stats) in efforts {
        solution.moves += moves;
        solution.stats.add(&stats);
    }
    report(solution.score(), solution.bound);
    Ok(solution)
}

/// The latest unread news from each worker.
type Inbox = Vec<Option<Arc<Vec<u8>>>>;

struct Team<'a> {
    start: &'a Start,
    options: &'a SolveOptions,
    interrupt: &'a (dyn Stop + Sync),
    inboxes: Vec<Mutex<Inbox>>,
    finished: Mutex<Vec<bool>>,
    meeting: Option<Barrier>,
    round: Duration,
}

impl Team<'_> {
    fn run(&self, index: usize, report: &mut dyn FnMut(Score, i64)) -> Worker {
        let mut worker = Worker::from_start(self.start.clone(), self.options, index);
        for round in 1.. {
            let (began, had_schedule) = (Instant::now(), worker.has_schedule());
            worker.work_until(|iterations| {
                self.interrupt.should_stop()
                    || match self.meeting {
                        Some(_) => iterations >= round * ROUND_ITERATIONS,
                        None => began.elapsed() >= if had_schedule { self.round } else { SHORTEST_ROUND },
                    }
            });
            let mut finished = worker.is_finished() || self.interrupt.should_stop();
            if finished {
                worker.collect();
            }
            self.send_news(index, &mut worker);
            if let Some(meeting) = &self.meeting {
                self.finished.lock().expect("no worker panics")[index] = finished;
                meeting.wait();
                self.take_news(index, &mut worker);
                finished = self.finished.lock().expect("no worker panics").iter().all(|&finished| finished);
                meeting.wait();
            } else if !finished {
                self.take_news(index, &mut worker);
            }
            report(worker.score(), worker.bound());
            if finished {
                break;
            }
        }
        worker
    }

    fn send_news(&self, index: usize, worker: &mut Worker) {
        if self.inboxes.len() > 1
            && let Some(news) = worker.share().map(Arc::new)
        {
            for (_, inbox) in self.inboxes.iter().enumerate().filter(|&(other, _)| other != index) {
                inbox.lock().expect("no worker panics")[index] = Some(news.clone());
            }
        }
    }

    fn take_news(&self, index: usize, worker: &mut Worker) {
        let unread: Vec<_> =
            self.inboxes[index].lock().expect("no worker panics").iter_mut().filter_map(Option::take).collect();
        unread.iter().for_each(|news| worker.receive(news));
    }
}

#[cfg(test)]
mod tests;
