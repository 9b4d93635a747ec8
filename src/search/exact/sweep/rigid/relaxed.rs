//! The relaxed sweep: a bound from a sweep that keeps only its best states.
//!
//! The multipliers split each task's profit over the time in which it runs, so that states can be compared. All states
//! that are dropped merge into one *default*, which stands for any set of running tasks and has the best value among
//! them. The sweep goes on from the default as from any other state, so it loses no schedule. The default may forget
//! which tasks were running, and gain by that. But it begins behind the states that were kept, and once the sweep is
//! wide enough it never catches up. The bound is then the optimum.
//!
//! For example, a sweep of width 2 keeps the states of values 9 and 8, and merges those of 4, 3 and 1 into a default of
//! 4. If no state can gain 5 more than the first does, the bound is exact.
//!
//! Source: the merging is that of relaxed decision diagrams, as in Bergman, Cire, van Hoeve and Hooker, "Decision
//! Diagrams for Optimization" (2016).

use std::cmp::Reverse;
use std::sync::Arc;

use super::stage::{Seats, Stage, Stages};
use crate::search::exact::sweep::common::{Outcome, Sweep, mix};
use crate::search::exact::sweep::index::Index;
use crate::search::multipliers::DualBound;
use crate::search::problem::Problem;
use crate::search::work::STEP;

/// The value of the default while no state has been dropped.
const NO_DEFAULT: i64 = i64::MIN;
/// The most branches in one stage, for each state of the width. It keeps a step short.
const EFFORT_PER_STATE: usize = 200;

#[derive(Clone, Copy)]
struct State {
    running: Seats,
    /// No schedule that runs just these tasks now has earned more so far, in the dual bound's units.
    value: i64,
}

pub struct RelaxedSweep {
    pub dual: Arc<DualBound>,
    stages: Stages,
    width: usize,
    states: Vec<State>,
    index: Index,
    successors: Vec<State>,
    /// No set of running tasks that is not among the states has a higher value.
    default: i64,
    /// The branches that this stage has taken.
    effort: usize,
}

fn hash(running: Seats) -> u64 {
    mix(running as u64 ^ ((running >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

impl RelaxedSweep {
    /// None unless the dual bound is narrow and the open windows are few enough.
    pub fn new(problem: Arc<Problem>, dual: Arc<DualBound>, width: usize) -> Option<Self> {
        Some(Self {
            stages: Stages::new(problem, dual.clone())?,
            dual,
            width,
            states: vec![State { running: 0, value: 0 }],
            index: Index::default(),
            successors: Vec::new(),
            default: NO_DEFAULT,
            effort: 0,
        })
    }

    /// Forgets the tasks that have ended, and merges the states that then agree.
    fn merge(&mut self, staying: Seats) {
        self.index.reset(self.states.len());
        let mut kept = 0;
        for position in 0..self.states.len() {
            let State { running, value } = self.states[position];
            let running = running & staying;
            match self.index.twin_or_insert(hash(running), kept, |other| self.states[other].running == running) {
                Some(twin) => self.states[twin].value = self.states[twin].value.max(value),
                None => {
                    self.states[kept] = State { running, value };
                    kept += 1;
                }
            }
        }
        self.states.truncate(kept);
    }

    /// Replaces the states and the default by their successors.
    fn advance(&mut self, stage: &Stage) {
        let default = std::mem::replace(&mut self.default, NO_DEFAULT);
        self.effort = 0;
        self.successors.clear();
        for position in 0..self.states.len() {
            let State { running, value } = self.states[position];
            let (load, share) = stage.totals(running);
            if load <= stage.capacity {
                self.branch(stage, stage.staying, State { running, value: value + share }, stage.capacity - load);
            }
        }
        if default != NO_DEFAULT {
            self.narrow();
            self.branch_from_default(stage, 0, State { running: 0, value: default }, stage.capacity);
        }
        self.narrow();
        std::mem::swap(&mut self.states, &mut self.successors);
    }

    /// Whether some way to decide the items from `next` on may beat the default. If the stage has no effort left for
    /// them, the default takes them in.
    #[inline(always)]
    fn is_promising(&mut self, stage: &Stage, next: usize, value: i64, residual: i64) -> bool {
        let best_case = value + stage.most_gained(next, residual);
        self.effort += 1;
        if self.effort > EFFORT_PER_STATE * self.width.max(self.states.len()) {
            self.default = self.default.max(best_case);
        }
        best_case > self.default
    }

    /// Lists the successors that decide the items from `next` on.
    fn branch(&mut self, stage: &Stage, next: usize, state: State, residual: i64) {
        if !self.is_promising(stage, next, state.value, residual) {
            return;
        }
        let Some(item) = stage.items.get(next) else {
            self.successors.push(state);
            if self.successors.len() >= 2 * self.width {
                self.narrow();
            }
            return;
        };
        if item.demand <= residual {
            let taken = State { running: state.running | item.seat, value: state.value + item.share };
            self.branch(stage, next + 1, taken, residual - item.demand);
        }
        if !item.is_required {
            self.branch(stage, next + 1, state, residual);
        }
    }

    /// As [`Self::branch`], but it also decides which of the staying tasks run.
    fn branch_from_default(&mut self, stage: &Stage, next: usize, state: State, residual: i64) {
        if next == stage.staying {
            // A state that was kept has a higher value, and has had its turn.
            if self.index.twin(hash(state.running), |other| self.states[other].running == state.running).is_none() {
                self.branch(stage, next, state, residual);
            }
        } else if self.is_promising(stage, next, state.value, residual) {
            let item = &stage.items[next];
            if item.demand <= residual {
                let taken = State { running: state.running | item.seat, value: state.value + item.share };
                self.branch_from_default(stage, next + 1, taken, residual - item.demand);
            }
            if !item.is_required {
                self.branch_from_default(stage, next + 1, state, residual);
            }
        }
    }

    /// Keeps at most `width` successors, all above the default.
    fn narrow(&mut self) {
        if self.successors.len() > self.width {
            let dropped = self.successors.select_nth_unstable_by_key(self.width, |state| Reverse(state.value)).1;
            self.default = self.default.max(dropped.value);
            self.effort += self.successors.len();
            self.successors.truncate(self.width);
        }
        self.successors.retain(|state| state.value > self.default);
    }
}

impl Sweep for RelaxedSweep {
    fn step(&mut self) -> u64 {
        let mut work = 0;
        while work < STEP
            && let Some(stage) = self.stages.next()
        {
            self.merge(stage.staying_seats);
            work += stage.work + 25 * self.states.len();
            self.advance(&stage);
            work += 6 * self.effort;
        }
        work as u64
    }

    fn progress(&self) -> f64 {
        self.stages.progress()
    }

    fn set_width(&mut self, width: usize) {
        self.width = width;
    }

    fn outcome(&self) -> Option<Outcome> {
        let best = || self.states.iter().map(|state| state.value).fold(self.default, i64::max);
        let bound = || self.dual.unscaled(i128::from(best()) + self.stages.constant);
        self.stages.is_over().then(|| Outcome { best: None, bound: bound() })
    }
}
