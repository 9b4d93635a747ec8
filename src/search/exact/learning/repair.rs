//! A local search that removes the overload from a selection of tasks that the guided search could not yet refute.
//!
//! A tree search is slow to find a packing that wastes almost nothing. This one lets the load exceed the capacity, and
//! anneals the penalty for that at a fixed temperature. No move may take the profit below the goal.

use std::sync::Arc;

use rand::Rng;

use super::overload::{Overload, Rectangle, Shift};
use crate::model::Task;
use crate::search::params::LearningParams;
use crate::search::problem::{LEFT_OUT, Problem};

/// The penalties adapt after this many moves.
const MOVES_PER_ROUND: usize = 300;
/// A task swaps only with this many others, those most like it.
const PARTNERS: usize = 8;
/// How many tasks are drawn in the hope that one runs in an overloaded slot.
const DRAWS: usize = 8;
/// A move that costs this many times the temperature is refused without a draw.
const HOPELESS: f32 = 12.0;

/// A task and its new start, or None to leave it out.
type Change = (usize, Option<i64>);
type Move = (Change, Option<Change>);

pub struct Repair {
    problem: Arc<Problem>,
    params: LearningParams,
    partners: Vec<Vec<usize>>,
    starts: Vec<i64>,
    profit: i64,
    goal: i64,
    overload: Overload,
    /// An overloaded slot, if there is one.
    focus: Option<usize>,
}

/// A random number below `count`, with a bias too small to matter here.
fn below(random: &mut impl Rng, count: usize) -> usize {
    ((u64::from(random.next_u32()) * count as u64) >> 32) as usize
}

/// The tasks that could take the place of `task` and whose rectangles differ from its own by the least area.
fn partners(tasks: &[Task], task: usize) -> Vec<usize> {
    let own = &tasks[task];
    let meets =
        |other: &Task| own.release.max(other.release) + own.length.min(other.length) < own.deadline.min(other.deadline);
    let area = |length: i64, demand: i64| i128::from(length) * i128::from(demand);
    let difference = |other: &Task| {
        area(own.length, own.demand) + area(other.length, other.demand)
            - 2 * area(own.length.min(other.length), own.demand.min(other.demand))
    };
    let mut partners: Vec<usize> = (0..tasks.len()).filter(|&other| other != task && meets(&tasks[other])).collect();
    partners.sort_by_cached_key(|&other| difference(&tasks[other]));
    partners.truncate(PARTNERS);
    partners
}

impl Repair {
    /// Begins with the `preferred` starts. A task whose start is too late stays out, unless its job must run.
    pub fn new(problem: Arc<Problem>, preferred: &[i64], goal: i64, params: LearningParams) -> Self {
        let (tasks, jobs) = (&problem.tasks, &problem.jobs);
        let mut repair = Self {
            problem: problem.clone(),
            params,
            partners: (0..tasks.len()).map(|task| partners(tasks, task)).collect(),
            starts: vec![LEFT_OUT; tasks.len()],
            profit: 0,
            goal,
            overload: Overload::new(&problem, &params),
            focus: None,
        };
        for job in 0..jobs.count() {
            let running = jobs.members(job).find(|&task| preferred[task] <= tasks[task].latest_start());
            if let Some(task) = running.or(jobs.is_required(job).then(|| jobs.first(job))) {
                repair.accept(&[(task, Some(preferred[task].min(tasks[task].latest_start())))], 0);
            }
        }
        repair
    }

    /// Makes a round of moves, with a goal of at least `least_goal`. Returns a schedule that reaches it, if one turns up.
    pub fn round(&mut self, least_goal: i64, random: &mut impl Rng, work: &mut usize) -> Option<Vec<i64>> {
        self.goal = self.goal.max(least_goal);
        for _ in 0..MOVES_PER_ROUND {
            if self.focus.is_none() && self.profit >= self.goal {
                return Some(self.starts.clone());
            }
            *work += 60;
            let task = self.pick(random);
            let proposal = if self.starts[task] == LEFT_OUT {
                self.insertion(task, random)
            } else {
                self.relocation(task, random)
            };
            match proposal {
                Some((first, Some(second))) => self.consider(&[first, second], random, work),
                Some((only, None)) => self.consider(&[only], random, work),
                None => {}
            }
        }
        *work += 2 * self.overload.slot_count();
        self.overload.adapt(&self.params);
        None
    }

    /// Any task, or half of the time one that is likely to run in an overloaded slot.
    fn pick(&self, random: &mut impl Rng) -> usize {
        let focus = self.focus.filter(|_| below(random, 2) == 0);
        let mut draws = std::iter::repeat_with(|| below(random, self.starts.len()));
        let runs_in = |task: usize, slot: usize| (self.starts[task]..self.end(task)).contains(&(slot as i64));
        let focused = focus.and_then(|slot| draws.by_ref().take(DRAWS).find(|&task| runs_in(task, slot)));
        focused.or_else(|| draws.next()).unwrap_or(0)
    }

    fn end(&self, task: usize) -> i64 {
        if self.starts[task] == LEFT_OUT { LEFT_OUT } else { self.starts[task] + self.problem.tasks[task].length }
    }

    fn any_start(&self, task: usize, random: &mut impl Rng) -> i64 {
        let task = &self.problem.tasks[task];
        task.release + below(random, (task.latest_start() - task.release + 1) as usize) as i64
    }

    fn is_optional(&self, task: usize) -> bool {
        !self.problem.jobs.is_required(self.problem.jobs.of(task))
    }

    /// Runs a task that is left out: in place of the one of its bag, mostly in place of another, or else besides them.
    fn insertion(&self, task: usize, random: &mut impl Rng) -> Option<Move> {
        let other = below(random, self.starts.len());
        let is_replaceable = self.starts[other] != LEFT_OUT && self.is_optional(other);
        let replaced =
            self.problem.running_member(self.problem.jobs.of(task), &self.starts).or(is_replaceable.then_some(other));
        let window = &self.problem.tasks[task];
        let start = match replaced {
            Some(replaced) if below(random, 2) == 0 => {
                self.starts[replaced].clamp(window.release, window.latest_start())
            }
            _ => self.any_start(task, random),
        };
        Some(((task, Some(start)), replaced.map(|replaced| (replaced, None))))
    }

    /// Moves a running task, perhaps out of its window, or leaves it out.
    fn relocation(&self, task: usize, random: &mut impl Rng) -> Option<Move> {
        let (start, end) = (self.starts[task], self.end(task));
        let length = |task: usize| self.problem.tasks[task].length;
        let swap = |own: i64, other: usize, others: i64| ((task, Some(own)), Some((other, Some(others))));
        match below(random, 16) {
            0 => self.is_optional(task).then_some(((task, None), None)),
            1..=4 => Some(((task, Some(self.any_start(task, random))), None)),
            5 | 6 => Some(((task, Some(start + [-1, 1][below(random, 2)])), None)),
            7..=9 => {
                let from = below(random, self.starts.len());
                let next = (from..self.starts.len()).chain(0..from).find(|&next| self.starts[next] == end)?;
                Some(swap(start + length(next), next, start))
            }
            kind => {
                let partners = &self.partners[task];
                let other =
                    *partners.get(below(random, partners.len())).filter(|&&other| self.starts[other] != LEFT_OUT)?;
                let swaps_starts = kind % 2 == 0;
                Some(if swaps_starts {
                    swap(self.starts[other], other, start)
                } else {
                    swap(self.end(other) - length(task), other, end - length(other))
                })
            }
        }
    }

    fn consider(&mut self, changes: &[Change], random: &mut impl Rng, work: &mut usize) {
        let is_outside = |&(task, start): &Change| {
            let task = &self.problem.tasks[task];
            start.is_some_and(|start| start < task.release || start > task.latest_start())
        };
        if changes.iter().any(is_outside) {
            return;
        }
        let gain = self.gain(changes);
        if gain < 0 && self.profit + gain < self.goal {
            return;
        }
        *work += 30;
        let cost = self.overload.cost(&self.shift(changes), work) / self.params.temperature;
        let nears_goal = gain > 0 && self.profit < self.goal;
        if nears_goal || cost <= 0.0 || (cost < HOPELESS && random.random::<f32>() < (-cost).exp()) {
            *work += 100;
            self.accept(changes, below(random, self.overload.slot_count()));
        }
    }

    fn gain(&self, changes: &[Change]) -> i64 {
        let earnings = |task, start| if start == LEFT_OUT { 0 } else { self.problem.earnings(task, start) };
        changes
            .iter()
            .map(|&(task, start)| earnings(task, start.unwrap_or(LEFT_OUT)) - earnings(task, self.starts[task]))
            .sum()
    }

    fn shift(&self, changes: &[Change]) -> Shift {
        let rectangle = |task: usize, start: i64, sign: i32| match start {
            LEFT_OUT => Rectangle::default(),
            _ => Rectangle {
                start: start as i32,
                end: (start + self.problem.tasks[task].length) as i32,
                demand: sign * self.overload.demands[task],
            },
        };
        let mut shift = Shift::default();
        for (index, &(task, start)) in changes.iter().enumerate() {
            shift[2 * index] = rectangle(task, self.starts[task], -1);
            shift[2 * index + 1] = rectangle(task, start.unwrap_or(LEFT_OUT), 1);
        }
        shift
    }

    /// Makes the changes, and moves the focus to the next overloaded slot from `slot` on.
    fn accept(&mut self, changes: &[Change], slot: usize) {
        self.profit += self.gain(changes);
        self.overload.apply(&self.shift(changes));
        changes.iter().for_each(|&(task, start)| self.starts[task] = start.unwrap_or(LEFT_OUT));
        self.focus = self.overload.overloaded_from(slot);
    }
}
