//! Exact search over which tasks to leave out, for stretches in which nearly all fit.
//!
//! A *conflict* is a set of tasks of which some must go. The search finds the cheapest way to settle
//! the conflicts that it knows ([`cover`]), and tries to schedule the rest ([`packing`]). Success is an
//! optimum. Failure yields a new conflict, from the energy in an interval ([`energy`]) or from a
//! minimal set that cannot be scheduled ([`core`]). The cheapest cover is a bound all the while.

mod core;
mod cover;
mod energy;
mod packing;

use std::sync::Arc;

use self::core::{CoreSearch, Finding};
use self::cover::CoverSearch;
use crate::model::Instance;

/// Energy reasoning takes cubic time, and a set of tasks is four words.
pub const MOST_TASKS: usize = 200;
/// Profits and areas up to these keep the covers' arithmetic within 128 bits.
const LARGEST_PROFIT: i64 = 1 << 36;
const LARGEST_AREA: i128 = 1 << 40;
const FIRST_NODE_LIMIT: usize = 1000;

/// The amounts of the tasks left out must sum to at least `need`.
struct Conflict {
    amounts: Vec<(usize, i64)>,
    need: i64,
}

pub struct ConflictSearch {
    instance: Arc<Instance>,
    total_profit: i64,
    covers: CoverSearch,
    /// The attempt on the tasks that the cheapest cover keeps.
    attempt: Option<CoreSearch>,
    node_limit: usize,
}

/// What a step came upon.
pub enum Event {
    /// An optimal schedule.
    Scheduled(Vec<i64>),
    /// These tasks would be optimal, but could be neither scheduled nor refuted yet.
    Undecided(Vec<usize>),
}

impl ConflictSearch {
    /// None if there are too many tasks or the numbers are too large.
    pub fn new(instance: Arc<Instance>) -> Option<Self> {
        let total_profit = instance.tasks.iter().map(|task| task.profit).sum();
        let is_modest =
            instance.tasks.iter().all(|task| i128::from(task.length) * i128::from(task.demand) <= LARGEST_AREA);
        (instance.tasks.len() <= MOST_TASKS && total_profit <= LARGEST_PROFIT && is_modest).then(|| Self {
            covers: CoverSearch::new(instance.tasks.iter().map(|task| task.profit).collect()),
            instance,
            total_profit,
            attempt: None,
            node_limit: FIRST_NODE_LIMIT,
        })
    }

    /// No schedule earns more than this, unless it is below a profit that [`ConflictSearch::step`] was told of.
    pub fn bound(&self) -> i64 {
        self.total_profit - self.covers.least_cost().min(self.total_profit)
    }

    /// Whether the memory budget is used up.
    pub fn is_full(&self) -> bool {
        self.covers.is_full()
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
                    self.covers.learn(Conflict { amounts: core.into_iter().map(|task| (task, 1)).collect(), need: 1 });
                    None
                }
                Finding::Nothing(kept) => {
                    self.node_limit = (self.node_limit * 4).min(packing::MOST_NODES);
                    Some(Event::Undecided(kept))
                }
            };
            return (work, event);
        }
        let (mut work, kept) = self.covers.step(self.total_profit - reached);
        if let Some(kept) = kept {
            work += kept.len().pow(3) as u64 / 2;
            match energy::overload(&self.instance, &kept) {
                Some(conflict) => self.covers.learn(conflict),
                None => self.attempt = Some(CoreSearch::new(self.instance.clone(), kept, self.node_limit)),
            }
        }
        (work, None)
    }
}
