//! Builds the states of each slot from those of the slot before.
//!
//! Every state branches over the sets of tasks that it could start. Some optimum starts no task later than it must, so a
//! task is not considered if it fitted in the slot before and would have earned as much there.

use std::cmp::Reverse;
use std::sync::Arc;

use super::agenda::{Agenda, Candidate};
use super::states::{Run, State, States};
use crate::search::exact::sweep::common::{Outcome, Sweep};
use crate::search::exact::sweep::trail::Trail;
use crate::search::multipliers::DualBound;
use crate::search::problem::Problem;

use crate::search::work::STEP;

/// Beyond this many open windows, a state is too large to be worth having.
const MOST_SEATS: usize = 4096;
/// The work of trying one more start, and the most that one state may take, which keeps a step short.
const TRY: usize = 16;
const MOST_EFFORT: usize = 8_000_000;
const NO_CHOICE: u32 = u32::MAX;

/// What a sweep is for.
#[derive(Clone, Copy)]
pub enum Aim {
    /// The best schedule that earns at least `target`, or a proof that none does. Every state whose
    /// priority reaches the target stays, and the sweep gives up when they exceed its width.
    Prove { target: i64 },
    /// A good schedule. The most promising states stay, after `foresight` times the cost of the residual capacity
    /// that they leave idle until their next task ends. See [`Agenda::new`] for `urgency`.
    Improve { urgency: f64, foresight: f64 },
}

/// A candidate that starts, after the earlier choices of the same successor.
#[derive(Clone, Copy)]
struct Choice {
    earlier: u32,
    candidate: u32,
}

/// A successor that is not built yet.
#[derive(Clone, Copy)]
struct Successor {
    priority: i64,
    parent: u32,
    choice: u32,
}

/// A set of starts under construction.
#[derive(Clone, Copy)]
struct Partial {
    /// Its priority if the slot collects nothing.
    priority: i64,
    /// What the slot collects from it.
    paid: i64,
    residual: i64,
    next_end: i64,
    /// How many required jobs must still start in this slot.
    unmet: u32,
    choice: u32,
}

enum Phase {
    Branch,
    Build,
    Ended,
}

pub struct SlackSweep {
    problem: Arc<Problem>,
    dual: Arc<DualBound>,
    width: usize,
    aim: Aim,
    agenda: Agenda,
    current: States,
    next: States,
    successors: Vec<Successor>,
    choices: Vec<Choice>,
    /// The candidates that suit the state being branched, each with the positive gains from it on.
    suitable: Vec<(u32, i64)>,
    /// A successor needs at least this priority to stay.
    threshold: i64,
    /// Whether a successor was dropped for want of width or effort.
    has_overflowed: bool,
    /// The work that the state being branched may still take.
    effort: usize,
    phase: Phase,
    cursor: usize,
    trail: Trail,
    runs: Vec<Run>,
    started: Vec<u64>,
}

impl SlackSweep {
    /// None unless the dual bound is narrow, the horizon short and the open windows few enough.
    pub fn new(problem: Arc<Problem>, dual: Arc<DualBound>, width: usize, aim: Aim) -> Option<Self> {
        let urgency = if let Aim::Improve { urgency, .. } = aim { urgency } else { 0.0 };
        let agenda =
            (dual.is_narrow && problem.is_short).then(|| Agenda::new(problem.clone(), dual.clone(), urgency))?;
        let words = Some(agenda.staying.len()).filter(|words| 64 * words <= MOST_SEATS)?;
        let mut sweep = Self {
            threshold: 0,
            problem,
            dual,
            width,
            aim,
            agenda,
            current: States::first(words),
            next: States::first(words),
            successors: Vec::new(),
            choices: Vec::new(),
            suitable: Vec::new(),
            has_overflowed: false,
            effort: 0,
            phase: Phase::Branch,
            cursor: 0,
            trail: Trail::new(),
            runs: Vec::new(),
            started: Vec::new(),
        };
        sweep.begin_slot();
        Some(sweep)
    }

    /// About the memory that a state takes, in 8-byte words.
    pub fn words_per_state(&self) -> usize {
        let running = self.problem.capacity.peak() as f64 / self.agenda.mean_demand;
        10 + self.agenda.staying.len() + 2 * (running as usize).min(self.agenda.potentials.len())
    }

    fn chosen(&self, choice: u32) -> impl Iterator<Item = &Candidate> {
        std::iter::successors(self.choices.get(choice as usize), |choice| self.choices.get(choice.earlier as usize))
            .map(|choice| &self.agenda.candidates[choice.candidate as usize])
    }

    /// Lists the successors of one state. Returns the work done.
    fn branch(&mut self, parent: usize) -> usize {
        let (state, started, agenda) = (self.current.states[parent], self.current.started(parent), &self.agenda);
        let mut partial = Partial {
            priority: state.worth + agenda.idle_priority,
            paid: 0,
            residual: agenda.capacity,
            next_end: self
                .current
                .runs(parent)
                .first()
                .map_or(i64::MAX, |run| run.end.into())
                .min(agenda.foresight_end),
            unmet: agenda.last_chances.iter().zip(started).map(|(last, started)| (last & !started).count_ones()).sum(),
            choice: NO_CHOICE,
        };
        for run in self.current.runs(parent) {
            partial.paid += agenda.multipliers[run.task as usize];
            partial.residual -= run.demand;
        }
        let mut work = 30 + agenda.candidates.len();
        for (word, &bits) in started.iter().enumerate() {
            let mut bits = bits;
            while bits != 0 {
                partial.priority -= agenda.potentials[64 * word + bits.trailing_zeros() as usize];
                bits &= bits - 1;
                work += 1;
            }
        }
        self.suitable.clear();
        let mut gains = 0;
        for (position, candidate) in agenda.candidates.iter().enumerate() {
            if partial.priority + agenda.collected + gains + candidate.gain.min(0) < self.threshold
                && candidate.gain <= 0
                && !candidate.is_last_chance
            {
                break;
            }
            let is_started = started[candidate.seat as usize / 64] >> (candidate.seat % 64) & 1 == 1;
            if (candidate.demand <= partial.residual)
                & (candidate.is_new
                    | (candidate.demand > state.residual_before)
                    | (candidate.is_due & (state.residual_before >= agenda.largest_demand)))
                & !is_started
            {
                self.suitable.push((position as u32, gains));
                gains += candidate.gain.max(0);
            }
        }
        self.suitable.iter_mut().for_each(|(_, before)| *before = gains - *before);
        let tries = match self.aim {
            Aim::Prove { .. } => 64 * self.width,
            Aim::Improve { .. } => 128 + 32 * self.width / self.current.states.len(),
        };
        let effort = tries.saturating_mul(TRY).min(MOST_EFFORT);
        self.effort = effort;
        self.extend(parent, partial, 0);
        work + 2 * (effort - self.effort)
    }

    /// Lists `partial` and every extension of it by the suitable candidates from `first` on.
    fn extend(&mut self, parent: usize, partial: Partial, first: usize) {
        for position in first..self.suitable.len() {
            let (candidate_position, gains) = self.suitable[position];
            let candidate = self.agenda.candidates[candidate_position as usize];
            let best_case = partial.priority + self.agenda.collected + gains + candidate.gain.min(0);
            if partial.unmet > 0 && !candidate.is_last_chance {
                break;
            } else if best_case < self.threshold {
                // The candidates after the last chances may gain more.
                if candidate.is_last_chance {
                    continue;
                }
                break;
            } else if self.effort == 0 {
                self.has_overflowed = true;
                break;
            }
            self.effort -= 1;
            let is_taken = candidate.is_of_bag && self.chosen(partial.choice).any(|other| other.seat == candidate.seat);
            if candidate.demand <= partial.residual && !is_taken && self.clears_lows(parent, partial, &candidate) {
                self.effort = self.effort.saturating_sub(TRY);
                self.choices.push(Choice { earlier: partial.choice, candidate: candidate_position });
                let longer = Partial {
                    priority: partial.priority + candidate.gain,
                    paid: partial.paid + candidate.multiplier,
                    residual: partial.residual - candidate.demand,
                    next_end: partial.next_end.min(candidate.end),
                    unmet: partial.unmet - u32::from(candidate.is_last_chance),
                    choice: self.choices.len() as u32 - 1,
                };
                let listed = self.successors.len();
                self.extend(parent, longer, position + 1);
                if self.successors.len() == listed {
                    self.choices.truncate(longer.choice as usize);
                }
            }
        }
        let mut priority = partial.priority + partial.paid;
        if let Aim::Improve { foresight, .. } = self.aim {
            let idle = (self.agenda.collected - partial.paid) as f64 * (partial.next_end - self.agenda.time - 1) as f64;
            priority -= ((foresight * idle) as i64).min(1 << 58);
        }
        if priority >= self.threshold && partial.unmet == 0 {
            self.successors.push(Successor { priority, parent: parent as u32, choice: partial.choice });
        }
    }

    fn clears_lows(&self, parent: usize, partial: Partial, candidate: &Candidate) -> bool {
        let load = self.agenda.capacity - partial.residual + candidate.demand;
        self.agenda.lows.iter().take_while(|&&(time, _)| time < candidate.end).all(|&(time, low)| {
            let running = self
                .current
                .runs(parent)
                .iter()
                .rev()
                .take_while(|run| i64::from(run.end) > time)
                .map(|run| run.demand);
            let starting = self.chosen(partial.choice).filter(|other| other.end > time).map(|other| other.demand);
            load <= low || running.chain(starting).sum::<i64>() + candidate.demand <= low
        })
    }

    /// Keeps the `width` most promising successors.
    fn narrow(&mut self) {
        if self.successors.len() > self.width {
            let best_dropped = self
                .successors
                .select_nth_unstable_by_key(self.width, |successor| Reverse(successor.priority))
                .1
                .priority;
            self.successors.truncate(self.width);
            self.has_overflowed = true;
            self.threshold = best_dropped + 1;
        }
    }

    /// Makes a state of a successor. Returns the work done.
    fn build(&mut self, successor: Successor) -> usize {
        let (parent, time) = (successor.parent as usize, self.agenda.time);
        let mut state = self.current.states[parent];
        self.runs.clear();
        self.runs.extend_from_slice(self.current.runs(parent));
        self.started.clear();
        self.started.extend_from_slice(self.current.started(parent));
        let mut choice = successor.choice;
        while let Some(&Choice { earlier, candidate }) = self.choices.get(choice as usize) {
            let Candidate { task, seat, demand, end, earnings, surplus, .. } =
                self.agenda.candidates[candidate as usize];
            let position = self.runs.partition_point(|run| (i64::from(run.end), run.demand) < (end, demand));
            self.runs.insert(position, Run { end: end as u32, task, demand });
            self.started[seat as usize / 64] |= 1 << (seat % 64);
            state.profit += earnings;
            state.worth += surplus;
            state.trail = self.trail.extend(state.trail, task as usize, time);
            choice = earlier;
        }
        state.residual_before = self.agenda.capacity;
        for run in &self.runs {
            state.worth += self.agenda.multipliers[run.task as usize];
            state.residual_before -= run.demand;
        }
        self.started.iter_mut().zip(&self.agenda.staying).for_each(|(word, staying)| *word &= staying);
        let over = self.runs.iter().take_while(|run| i64::from(run.end) <= time + 1).count();
        self.next.insert(state, &self.runs[over..], &self.started);
        60 + 4 * self.runs.len() + 2 * self.started.len()
    }

    fn begin_slot(&mut self) -> usize {
        std::mem::swap(&mut self.current, &mut self.next);
        self.trail.tidy(&mut self.current.states, |state: &mut State| &mut state.trail);
        self.successors.clear();
        self.choices.clear();
        if self.current.states.is_empty() || self.agenda.time + 1 == self.problem.horizon() {
            self.phase = Phase::Ended;
            return 0;
        }
        self.threshold = if let Aim::Prove { target } = self.aim { self.dual.scaled(target) as i64 } else { i64::MIN };
        self.phase = Phase::Branch;
        self.cursor = 0;
        self.agenda.advance()
    }
}

impl Sweep for SlackSweep {
    fn step(&mut self) -> u64 {
        let mut work = 0;
        while work < STEP {
            self.cursor += 1;
            match self.phase {
                _ if self.has_overflowed && matches!(self.aim, Aim::Prove { .. }) => {
                    self.current.reset(0);
                    self.phase = Phase::Ended;
                    break;
                }
                Phase::Branch if self.cursor <= self.current.states.len() => {
                    work += self.branch(self.cursor - 1);
                    if self.successors.len() >= 2 * self.width {
                        self.narrow();
                    }
                }
                Phase::Branch => {
                    self.narrow();
                    // The best go first, so that the threshold rises early in the next slot.
                    if self.has_overflowed {
                        self.successors.sort_unstable_by_key(|successor| -successor.priority);
                    }
                    self.next.reset(self.successors.len());
                    self.phase = Phase::Build;
                    self.cursor = 0;
                }
                Phase::Build if self.cursor <= self.successors.len() => {
                    work += self.build(self.successors[self.cursor - 1])
                }
                Phase::Build => work += self.begin_slot(),
                Phase::Ended => break,
            }
        }
        work as u64
    }

    fn progress(&self) -> f64 {
        self.agenda.time as f64 / self.dual.grid.points[self.dual.grid.cells()] as f64
    }

    fn set_width(&mut self, width: usize) {
        self.width = width;
    }

    fn outcome(&self) -> Option<Outcome> {
        matches!(self.phase, Phase::Ended).then(|| {
            let best = self.current.states.iter().max_by_key(|state| state.profit);
            let bound = match self.aim {
                Aim::Prove { target } if !self.has_overflowed => best.map_or(target - 1, |state| state.profit),
                _ => i64::MAX,
            };
            Outcome {
                best: best.map(|state| (state.profit, self.trail.starts(state.trail, self.problem.tasks.len()))),
                bound,
            }
        })
    }
}
