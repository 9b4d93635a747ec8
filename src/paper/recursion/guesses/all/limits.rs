//! When the enumeration must end, and what it reports on the way.

use crate::model::Stop;
use crate::paper::recursion::source::Counts;

/// Work between two looks at the stop condition, in ways examined.
const WORK_BETWEEN_LOOKS: usize = 4096;
/// The work that a run may spend on losing guesses, besides a share of what the winner took.
const LOSERS_WORK: usize = 200_000;
const LOSERS_SHARE: usize = 8;

/// How all guesses are tried. Only tests and benchmarks turn anything off.
#[derive(Clone, Copy, Debug)]
pub struct Enumeration {
    pub prunes: bool,
    pub memoises: bool,
    pub finds_losers: bool,
    /// In bytes.
    pub memory_limit: usize,
}

impl Enumeration {
    pub fn within(memory_limit: usize) -> Self {
        Self { prunes: true, memoises: true, finds_losers: true, memory_limit }
    }
}

/// What ended an enumeration early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Stopped,
    Memory,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Looking for the best guesses, until a limit is hit.
    Search,
    /// Working out remembered guesses, without which the best so far would be lost.
    Recall,
    /// Looking for guesses that only equal the guided ones, with this much work left.
    Tie(usize),
    /// Looking for losing guesses, with this much work left.
    Losers(usize),
}

/// Watches over all runs of one enumeration.
pub struct Watch<'a> {
    pub enumeration: Enumeration,
    pub limit: Option<Limit>,
    pub counts: Counts,
    pub subproblems: u64,
    stop: &'a dyn Stop,
    observe: &'a mut dyn FnMut(i64, Counts),
    profit: i64,
    phase: Phase,
    unwatched_work: usize,
    losers_work: usize,
}

impl<'a> Watch<'a> {
    /// `observe` is told, very often, a profit that is already reached and the counts so far.
    pub fn new(enumeration: Enumeration, stop: &'a dyn Stop, observe: &'a mut dyn FnMut(i64, Counts)) -> Self {
        Self {
            enumeration,
            limit: None,
            counts: Counts::default(),
            subproblems: 0,
            stop,
            observe,
            profit: 0,
            phase: Phase::Search,
            unwatched_work: 0,
            losers_work: 0,
        }
    }

    pub fn begin_run(&mut self) {
        self.phase = Phase::Search;
        self.losers_work = LOSERS_WORK * LOSERS_SHARE;
        self.unwatched_work = WORK_BETWEEN_LOOKS;
    }

    /// The profit is settled, so this gets about as much work again as the search took, and may fail.
    pub(super) fn begin_tie(&mut self) {
        self.phase = Phase::Tie(self.losers_work);
    }

    pub(super) fn begin_recall(&mut self) {
        self.phase = Phase::Recall;
    }

    /// Each subproblem gets a third of the work that is left, so those near the root get most.
    pub(super) fn begin_losers(&mut self) -> bool {
        if let Phase::Losers(unused) = self.phase {
            self.losers_work = self.losers_work.saturating_add(unused * LOSERS_SHARE);
        }
        let granted = self.losers_work / 3;
        self.losers_work -= granted;
        self.phase = Phase::Losers(granted / LOSERS_SHARE);
        self.enumeration.finds_losers && self.limit.is_none()
    }

    pub(super) fn is_cut_short(&self) -> bool {
        match self.phase {
            Phase::Search => self.limit.is_some(),
            Phase::Recall => false,
            Phase::Tie(work_left) | Phase::Losers(work_left) => work_left == 0,
        }
    }

    /// Whether `work` more may be done while `bytes` are held.
    pub(super) fn allows(&mut self, work: usize, bytes: usize) -> bool {
        self.unwatched_work = self.unwatched_work.saturating_add(work);
        let must_look = self.unwatched_work >= WORK_BETWEEN_LOOKS;
        if must_look {
            self.unwatched_work = 0;
            (self.observe)(self.profit, self.counts);
        }
        let is_stopped = must_look && self.stop.should_stop();
        let limit =
            is_stopped.then_some(Limit::Stopped).or((bytes > self.enumeration.memory_limit).then_some(Limit::Memory));
        match &mut self.phase {
            Phase::Search => {
                self.losers_work = self.losers_work.saturating_add(work);
                self.limit = self.limit.or(limit);
            }
            Phase::Recall => {}
            Phase::Tie(_) | Phase::Losers(_) if limit.is_some() => {
                self.phase = Phase::Losers(0);
                self.losers_work = 0;
            }
            Phase::Tie(work_left) | Phase::Losers(work_left) => *work_left = work_left.saturating_sub(work),
        }
        !self.is_cut_short()
    }

    pub fn note_profit(&mut self, profit: i64) {
        self.profit = self.profit.max(profit);
    }

    pub(super) fn count(&mut self, change: impl FnOnce(&mut Counts)) {
        if self.is_counting() {
            change(&mut self.counts);
        }
    }

    pub(super) fn count_subproblem(&mut self) {
        self.subproblems += u64::from(self.is_counting());
    }

    /// The work on remembered and losing guesses only serves the trace, and is not counted.
    fn is_counting(&self) -> bool {
        matches!(self.phase, Phase::Search | Phase::Tie(_))
    }
}
