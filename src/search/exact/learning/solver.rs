//! The three searches of one component, taking turns.

use std::sync::Arc;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::columns::Columns;
use super::encoding::Encoding;
use super::guided::GuidedSearch;
use super::objective::{MOST_INEQUALITIES, MOST_JOBS, Objective};
use super::repair::Repair;
use super::tree::{Event, Setting, State, Tree, luby};
use crate::search::params::LearningParams;
use crate::search::problem::{LEFT_OUT, Problem};
use crate::search::work::STEP;

/// In the order of [`LearningParams::shares`].
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Plain,
    Guided,
    Repair,
}

pub struct Solver {
    setting: Setting,
    random: Xoshiro256PlusPlus,
    /// The search without a relaxation. Its target is always just above the best profit.
    plain: Tree,
    guided: GuidedSearch,
    /// The current attempt at a repair, with the work that it has left.
    repair: Option<(Repair, u64)>,
    attempts: usize,
    /// The work that each part has had.
    spent: [u64; 3],
    profit: i64,
    bound: i64,
}

impl Solver {
    /// None if the problem is too large.
    pub fn new(problem: Arc<Problem>, params: LearningParams, seed: u64) -> Option<Self> {
        if problem.jobs.count() > MOST_JOBS || params.most_rows > MOST_INEQUALITIES {
            return None;
        }
        let objective = Objective::new(Columns::new(&problem, params.most_checkpoints, params.most_columns)?);
        let least_profit = objective.least_profit;
        let setting = Setting { encoding: Encoding::new(problem), objective, params };
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        Some(Self {
            plain: Tree::new(&setting, least_profit, &mut 0),
            guided: GuidedSearch::new(&setting, &mut random),
            setting,
            random,
            repair: None,
            attempts: 0,
            spent: [0; 3],
            profit: least_profit - 1,
            bound: -least_profit,
        })
    }

    /// An estimate of the work that [`Self::new`] took.
    pub fn setup_work(&self) -> u64 {
        200 * self.setting.objective.columns.all.len() as u64
    }

    /// No schedule earns more. Below every possible profit if none runs all that is required.
    pub fn bound(&self) -> i64 {
        self.bound.max(self.profit)
    }

    /// Whether it has closed the gap, or used up its memory.
    pub fn is_over(&self) -> bool {
        let params = &self.setting.params;
        self.profit >= self.bound || self.plain.is_full(params) || self.guided.tree.is_full(params)
    }

    /// Takes a bound that was proven elsewhere.
    pub fn take_bound(&mut self, bound: i64) {
        self.bound = self.bound.min(bound);
    }

    /// Takes a schedule. If it is the best so far, the plain search looks near it first.
    pub fn take_schedule(&mut self, starts: &[i64]) {
        let Encoding { problem, domains, .. } = &self.setting.encoding;
        let running = starts.iter().enumerate().filter(|&(_, &start)| start != LEFT_OUT);
        let profit = running.map(|(task, &start)| problem.earnings(task, start)).sum();
        if profit > self.profit {
            self.profit = profit;
            let preferred =
                starts.iter().zip(domains).map(|(&start, domain)| if start == LEFT_OUT { domain.last } else { start });
            self.plain.branching.preferred = preferred.collect();
        }
    }

    /// Works for about a step, and passes each better schedule to `found`. Returns the work done.
    pub fn step(&mut self, found: &mut dyn FnMut(&[i64])) -> u64 {
        let part = self.next_part();
        let mut work = 0;
        while work < STEP && !self.is_over() && (part != Part::Repair || self.repair.is_some()) {
            work += 50;
            let event = match part {
                Part::Plain => self.advance_plain(&mut work),
                Part::Guided => self.advance_guided(&mut work),
                Part::Repair => self.advance_repair(&mut work),
            };
            match event {
                Some(Event::Schedule(starts)) => {
                    self.take_schedule(&starts);
                    found(&starts);
                }
                Some(Event::Bound(bound)) => self.take_bound(bound),
                None => {}
            }
        }
        self.spent[part as usize] += work as u64;
        work as u64
    }

    /// The part that is furthest behind its share.
    fn next_part(&self) -> Part {
        let turn = |part: &Part| (self.spent[*part as usize] + 1) as f64 / self.setting.params.shares[*part as usize];
        let ready = [Part::Plain, Part::Guided].into_iter().chain(self.repair.is_some().then_some(Part::Repair));
        ready.min_by(|a, b| turn(a).total_cmp(&turn(b))).unwrap_or(Part::Plain)
    }

    fn advance_plain(&mut self, work: &mut usize) -> Option<Event> {
        let Setting { encoding, objective, .. } = &self.setting;
        self.plain.propagation.raise_target(self.profit + 1);
        match self.plain.propagate(&self.setting, work) {
            State::Propagating | State::Backtracked => None,
            State::Refuted => Some(Event::Bound(self.profit)),
            State::Settled => match self.guided.root_bound.take_if(|_| self.plain.level() == 0) {
                Some(bound) => {
                    self.plain.propagation.add_bound_if_tighter(encoding, objective, bound);
                    None
                }
                None => self.plain.decide(encoding, None, work),
            },
        }
    }

    fn advance_guided(&mut self, work: &mut usize) -> Option<Event> {
        let Setting { encoding, params, .. } = &self.setting;
        let event = self.guided.advance(&self.setting, self.profit, self.bound, work);
        if self.guided.has_selection && self.repair.is_none() && encoding.problem.horizon() <= params.most_repair_slots
        {
            // Every other attempt may trade profit for an easier packing.
            let goal =
                if self.attempts.is_multiple_of(2) { self.guided.tree.propagation.target() } else { self.profit + 1 };
            let repair = Repair::new(encoding.problem.clone(), &self.guided.tree.branching.preferred, goal, *params);
            self.repair = Some((repair, params.repair_work * luby(self.attempts / 2) as u64));
            self.attempts += 1;
        }
        event
    }

    fn advance_repair(&mut self, work: &mut usize) -> Option<Event> {
        let (repair, work_left) = self.repair.as_mut()?;
        let before = *work;
        let starts = repair.round(self.profit + 1, &mut self.random, work);
        *work_left = work_left.saturating_sub((*work - before) as u64);
        if *work_left == 0 {
            self.repair = None;
        }
        starts.map(Event::Schedule)
    }
}
