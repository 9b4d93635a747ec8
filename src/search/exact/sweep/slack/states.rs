//! The states of the slack sweep at one slot, packed into three arrays.

use crate::search::exact::sweep::common::mix;
use crate::search::exact::sweep::index::Index;
use crate::search::exact::sweep::trail::ROOT;

/// A running task.
#[derive(Clone, Copy)]
pub struct Run {
    pub end: u32,
    pub task: u32,
    pub demand: i64,
}

#[derive(Clone, Copy)]
pub struct State {
    pub profit: i64,
    /// The profit less the charges that the running tasks still owe, in the dual bound's units.
    pub worth: i64,
    /// The residual capacity left in the slot before. A task that fits there could have started sooner.
    pub residual_before: i64,
    pub trail: u32,
    runs: (u32, u32),
}

impl State {
    pub fn new(profit: i64, worth: i64, residual_before: i64, trail: u32) -> Self {
        Self { profit, worth, residual_before, trail, runs: (0, 0) }
    }
}

#[derive(Default)]
pub struct States {
    pub states: Vec<State>,
    runs: Vec<Run>,
    /// For each state, `words` words with the seats of the jobs that it has started.
    started: Vec<u64>,
    words: usize,
    index: Index,
}

impl States {
    /// The one state at time 0.
    pub fn first(words: usize) -> Self {
        Self { states: vec![State::new(0, 0, 0, ROOT)], started: vec![0; words], words, ..Self::default() }
    }

    /// Empties the set, to take up to `count` states.
    pub fn reset(&mut self, count: usize) {
        self.states.clear();
        self.runs.clear();
        self.started.clear();
        self.index.reset(count);
    }

    /// In order of end, then of demand.
    #[inline(always)]
    pub fn runs(&self, position: usize) -> &[Run] {
        let (from, to) = self.states[position].runs;
        &self.runs[from as usize..to as usize]
    }

    #[inline(always)]
    pub fn started(&self, position: usize) -> &[u64] {
        &self.started[position * self.words..][..self.words]
    }

    /// Adds a state, unless one with the same future earns more.
    pub fn insert(&mut self, state: State, runs: &[Run], started: &[u64]) {
        let hash = runs.iter().fold(0_u64, |hash, run| {
            hash.rotate_left(7).wrapping_mul(31) ^ (u64::from(run.end) << 20).wrapping_add(run.demand as u64)
        });
        let hash = started.iter().fold(mix(hash), |hash, &word| mix(hash ^ word));
        let mut index = std::mem::take(&mut self.index);
        let is_twin = |other: usize| {
            let same = |(a, b): (&Run, &Run)| (a.end, a.demand) == (b.end, b.demand);
            self.started(other).iter().eq(started)
                && self.runs(other).len() == runs.len()
                && self.runs(other).iter().zip(runs).all(same)
        };
        let twin = index.twin_or_insert(hash, self.states.len(), is_twin);
        self.index = index;
        match twin.map(|twin| &mut self.states[twin]) {
            Some(twin) if twin.profit < state.profit => {
                self.runs[twin.runs.0 as usize..twin.runs.1 as usize].copy_from_slice(runs);
                *twin = State { runs: twin.runs, ..state };
            }
            // The survivor must allow every start that either did, or the leftmost optimum could be lost.
            Some(twin) if twin.profit == state.profit => {
                twin.residual_before = twin.residual_before.min(state.residual_before)
            }
            Some(_) => {}
            None => {
                self.states
                    .push(State { runs: (self.runs.len() as u32, (self.runs.len() + runs.len()) as u32), ..state });
                self.runs.extend_from_slice(runs);
                self.started.extend_from_slice(started);
            }
        }
    }
}
