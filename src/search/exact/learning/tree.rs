//! One conflict-driven search for a schedule that reaches a target: its decisions, restarts and memory.

use super::branching::Branching;
use super::encoding::Encoding;
use super::objective::Objective;
use super::propagation::Propagation;
use super::trail::{Literal, Reason};
use crate::search::params::LearningParams;
use crate::search::problem::LEFT_OUT;

/// What the searches of one component have in common. It never changes.
pub struct Setting {
    pub encoding: Encoding,
    pub objective: Objective,
    pub params: LearningParams,
}

/// What a search has found out.
pub enum Event {
    /// These starts reach the target.
    Schedule(Vec<i64>),
    /// No schedule earns more.
    Bound(i64),
}

/// Where a round of propagation has left the search.
#[derive(PartialEq)]
pub enum State {
    /// Some domains are tighter, and more may follow.
    Propagating,
    /// Some decisions were undone.
    Backtracked,
    /// Nothing more follows without a decision.
    Settled,
    /// No schedule reaches the target.
    Refuted,
}

pub struct Tree {
    pub propagation: Propagation,
    pub branching: Branching,
    conflicts: usize,
    restarts: usize,
    reductions: usize,
    /// The numbers of conflicts at which the next of each is due.
    next_restart: usize,
    next_reduction: usize,
}

/// The terms of 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair, Zuckerman, "Optimal Speedup of Las Vegas Algorithms", 1993).
pub fn luby(index: usize) -> usize {
    let mut number = index + 1;
    while !(number + 1).is_power_of_two() {
        number -= (1 << number.ilog2()) - 1;
    }
    number.div_ceil(2)
}

impl Tree {
    pub fn new(setting: &Setting, target: i64, work: &mut usize) -> Self {
        *work += 20 * (setting.encoding.bucket_count() + setting.objective.columns.all.len());
        Self {
            propagation: Propagation::new(&setting.encoding, &setting.objective, target),
            branching: Branching::new(&setting.encoding),
            conflicts: 0,
            restarts: 0,
            reductions: 0,
            next_restart: setting.params.restart_conflicts,
            next_reduction: setting.params.first_reduction,
        }
    }

    pub fn level(&self) -> usize {
        self.propagation.trail.level()
    }

    pub fn is_full(&self, params: &LearningParams) -> bool {
        self.propagation.trail.entries.len() + self.propagation.trail.explanations.len() > params.longest_trail
    }

    /// Propagates for one round, and learns from a conflict or restarts if it comes to that.
    pub fn propagate(&mut self, setting: &Setting, work: &mut usize) -> State {
        let Setting { encoding, objective, params } = setting;
        match self.propagation.round(encoding, objective, work) {
            Ok(false) => State::Propagating,
            Ok(true) if self.conflicts < self.next_restart => State::Settled,
            Ok(true) => self.restart(setting, work),
            Err(conflict) => {
                self.branching.remember(&self.propagation.trail);
                let Some(involved) = self.propagation.resolve(encoding, objective, &conflict, work) else {
                    return State::Refuted;
                };
                self.branching.bump(encoding, involved, params);
                self.conflicts += 1;
                if self.propagation.nogoods.literal_count() > params.most_literals {
                    self.next_restart = self.conflicts;
                    self.next_reduction = self.conflicts;
                }
                State::Backtracked
            }
        }
    }

    fn restart(&mut self, setting: &Setting, work: &mut usize) -> State {
        let params = &setting.params;
        self.propagation.backtrack(0);
        self.restarts += 1;
        self.next_restart = self.conflicts + params.restart_conflicts * luby(self.restarts);
        if self.conflicts >= self.next_reduction {
            self.reductions += 1;
            self.next_reduction = self.conflicts + params.first_reduction + params.reduction_growth * self.reductions;
            self.propagation.reduce(&setting.encoding, work);
        }
        State::Backtracked
    }

    /// Decides `choice`, or else the most active literal. If every start is fixed, returns them instead.
    pub fn decide(&mut self, encoding: &Encoding, choice: Option<Literal>, work: &mut usize) -> Option<Event> {
        let trail = &mut self.propagation.trail;
        if let Some(literal) = choice.or_else(|| self.branching.by_activity(encoding, trail, work)) {
            trail.set(literal, Reason::Decision);
            return None;
        }
        let start = |task| if trail.holds(encoding.runs(task)) { trail.domain(task).first } else { LEFT_OUT };
        Some(Event::Schedule((0..encoding.domains.len()).map(start).collect()))
    }
}
