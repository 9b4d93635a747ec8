//! The loop between the cheapest hitting set and the attempt to schedule the tasks that it keeps.

use std::sync::Arc;

use super::cheapest::CheapestHittingSet;
use super::conflict::{Conflict, MOST_TASKS};
use super::core::{CoreSearch, Finding};
use super::{energy, packing};
use crate::search::params::HittingSetParams;
use crate::search::problem::Problem;

/// Profits and areas up to these keep the hitting sets' arithmetic within 128 bits.
const LARGEST_PROFIT: i64 = 1 << 36;
const LARGEST_AREA: i128 = 1 << 40;

pub struct HittingSetSearch {
    params: HittingSetParams,
    problem: Arc<Problem>,
    total_profit: i64,
    hitting_sets: CheapestHittingSet,
    /// The attempt on the tasks that the cheapest hitting set keeps.
    attempt: Option<CoreSearch>,
    node_limit: usize,
}

/// What a step came upon.
pub enum Event {
    /// A schedule of the tasks that the cheapest hitting set keeps. Without a price it is optimal.
    Scheduled(Vec<i64>),
    /// These tasks would be optimal, but could be neither scheduled nor refuted yet.
    Undecided(Vec<usize>),
}

impl HittingSetSearch {
    /// None if there are too many tasks or the numbers are too large.
    pub fn new(problem: Arc<Problem>, params: HittingSetParams) -> Option<Self> {
        let total_profit = problem.best_earnings.iter().sum();
        let is_modest =
            problem.tasks.iter().all(|task| i128::from(task.length) * i128::from(task.demand) <= LARGEST_AREA);
        if problem.tasks.len() > MOST_TASKS || total_profit > LARGEST_PROFIT || !is_modest {
            return None;
        }
        let jobs = &problem.jobs;
        let required = jobs.required().map(|job| jobs.members(job).collect()).collect();
        let mut hitting_sets = CheapestHittingSet::new(problem.best_earnings.clone(), required);
        for bag in (0..jobs.count()).filter(|&job| jobs.is_bag(job)).map(|job| jobs.members(job)) {
            hitting_sets.learn(Conflict { need: bag.len() as i64 - 1, amounts: bag.map(|task| (task, 1)).collect() });
        }
        Some(Self { params, problem, total_profit, hitting_sets, attempt: None, node_limit: params.first_node_limit })
    }

    /// No schedule earns more than this, unless it is below a profit that [`HittingSetSearch::step`] was told of.
    pub fn bound(&self) -> i64 {
        self.total_profit - self.hitting_sets.least_cost().min(self.total_profit)
    }

    /// Whether the memory budget is used up.
    pub fn is_full(&self) -> bool {
        self.hitting_sets.is_full()
    }

    /// Looks for a schedule that earns more than `reached`. Returns the work done.
    pub fn step(&mut self, reached: i64) -> (u64, Option<Event>) {
        if let Some(attempt) = &mut self.attempt {
            let (work, finding) = attempt.step();
            let Some(finding) = finding else { return (work, None) };
            self.attempt = None;
            let event = match finding {
                Finding::Schedule(starts) => Some(Event::Scheduled(starts)),
                Finding::Core(core) => {
                    self.hitting_sets
                        .learn(Conflict { amounts: core.into_iter().map(|task| (task, 1)).collect(), need: 1 });
                    None
                }
                Finding::Nothing(kept) => {
                    self.node_limit = (self.node_limit * self.params.node_limit_growth).min(packing::MOST_NODES);
                    Some(Event::Undecided(kept))
                }
            };
            return (work, event);
        }
        let (mut work, kept) = self.hitting_sets.step(self.total_profit - reached);
        if let Some(kept) = kept {
            work += kept.len().pow(3) as u64 / 2;
            match energy::overload(&self.problem, &kept) {
                Some(conflict) => self.hitting_sets.learn(conflict),
                None => self.attempt = Some(CoreSearch::new(self.problem.clone(), kept, self.node_limit)),
            }
        }
        (work, None)
    }
}
