//! Shares one worker's effort between the open components, and within each between the methods.
//!
//! Every worker improves schedules, from its own seed. One of them also proves bounds. A method earns its share by
//! its results.

mod component_search;
mod registry;
mod visits;

use std::ops::Range;
use std::sync::Arc;

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use self::component_search::ComponentSearch;
use self::registry::Goal;
use self::visits::Visits;
use super::incumbent::Incumbent;
use super::method::{Shared, Subsolver};
use super::params::{Params, Role};
use super::presolve::Presolved;
use super::primal::greedy::Greedy;
use super::stats::{MethodId, Stats};
use super::work::ITERATION;
use crate::model::{Instance, Schedule};

pub struct Portfolio {
    presolved: Arc<Presolved>,
    params: Arc<Params>,
    pub incumbent: Incumbent,
    /// All but the times, which the caller adds.
    pub stats: Stats,
    role: Role,
    random: Xoshiro256PlusPlus,
    /// Set until the first schedule is complete.
    greedy: Option<Greedy>,
    visits: Visits,
    search: Option<Box<ComponentSearch>>,
    moves: u64,
}

impl Portfolio {
    /// Worker number `worker` of `workers`.
    pub fn new(presolved: Arc<Presolved>, params: Arc<Params>, seed: u64, worker: usize, workers: usize) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        (0..worker).for_each(|_| random.jump());
        let role = match (worker, workers) {
            (_, 1) => Role::Alone,
            (1, _) => Role::Prover,
            _ => Role::Improver,
        };
        let visits = Visits::new(params.portfolio, worker, workers);
        Self { visits, ..Self::with_role(presolved, params, random, role) }
    }

    fn with_role(presolved: Arc<Presolved>, params: Arc<Params>, random: Xoshiro256PlusPlus, role: Role) -> Self {
        let is_greedy =
            Greedy::FEATURES.covers(presolved.problem.features()) && !params.without.contains(&MethodId::Greedy);
        Self {
            incumbent: Incumbent::new(presolved.clone()),
            stats: Stats::default(),
            greedy: is_greedy.then(|| Greedy::new(&presolved.problem)),
            visits: Visits::new(params.portfolio, 0, 1),
            search: None,
            presolved,
            params,
            role,
            random,
            moves: 0,
        }
    }

    /// Works for a fraction of a millisecond, when `spent` of the whole budget is gone. Returns the method that ran,
    /// if any could, and the iterations done.
    pub fn step(&mut self, spent: f64) -> (Option<MethodId>, u64) {
        self.choose_component(spent);
        let before = self.incumbent.standing();
        let Some((method, work)) = self.run_method(spent) else { return (None, 1) };
        let iterations = work.div_ceil(ITERATION).max(1);
        let stats = self.stats.of(method);
        stats.iterations += iterations;
        stats.credit(before, self.incumbent.standing());
        (Some(method), iterations)
    }

    /// Ends the visit under way if it is over or its goal has changed, and begins the next.
    fn choose_component(&mut self, spent: f64) {
        if let Some(mut search) = self.search.take() {
            let component = search.component();
            let is_over = search.is_over(&self.incumbent, spent);
            if !is_over && search.serves(self.goal(component, spent), &self.incumbent) {
                self.search = Some(search);
                return;
            }
            search.collect(&mut self.incumbent, &mut self.stats);
            if !is_over {
                return self.visit(component, spent..search.budget_end());
            }
        }
        if self.has_schedule()
            && let Some((component, budget)) = self.visits.next(&self.presolved.components, &self.incumbent, spent)
        {
            self.visit(component, budget);
        }
    }

    /// Required jobs come first. If they will not all fit, the end of the budget goes to the profit of those that do.
    fn goal(&self, component: usize, spent: f64) -> Goal {
        let (record, params) = (&self.incumbent.records()[component], &self.params.portfolio);
        let share = if record.least_missing == 0 { params.feasibility_share } else { params.infeasibility_share };
        let is_due = spent < share || record.profit >= record.bound;
        if record.may_miss_fewer() && is_due { Goal::Feasibility } else { Goal::Profit }
    }

    fn visit(&mut self, component: usize, budget: Range<f64>) {
        let goal = self.goal(component, budget.start);
        self.search = Some(Box::new(ComponentSearch::new(self.shared_for(component, goal), budget, goal)));
    }

    fn shared_for(&mut self, component: usize, goal: Goal) -> Shared {
        let (part, record) = (&self.presolved.components[component], &self.incumbent.records()[component]);
        let (problem, profit_offset) = match goal {
            Goal::Feasibility => (self.presolved.extract(part), 0),
            Goal::Profit => self.presolved.extract_for_profit(part, &record.missing),
        };
        let (worker, borders) = self.visits.division();
        Shared {
            problem,
            profit_offset,
            revision: record.revision,
            component,
            params: self.params.clone(),
            subsolver: Self::subsolver,
            origin: part.time.start,
            role: if self.visits.is_alone && self.role != Role::Subproblem { Role::Alone } else { self.role },
            worker,
            borders,
            random: Xoshiro256PlusPlus::seed_from_u64(self.random.random()),
            area_multipliers: None,
            guide: None,
            area_dual: None,
            best_dual: None,
            tightest: i64::MAX,
            annealed: None,
            swept: None,
            moves: 0,
        }
    }

    fn subsolver(
        instance: &Instance,
        params: Arc<Params>,
        random: Xoshiro256PlusPlus,
        role: Role,
    ) -> Box<dyn Subsolver> {
        Box::new(Self::with_role(Arc::new(Presolved::new(instance)), params, random, role))
    }

    fn run_method(&mut self, spent: f64) -> Option<(MethodId, u64)> {
        let Some(greedy) = &mut self.greedy else {
            return self.search.as_mut()?.step(&mut self.incumbent, spent, &mut self.moves);
        };
        let work = greedy.step(&self.presolved.problem);
        if greedy.is_done() {
            self.incumbent.offer_all(&greedy.starts);
            self.greedy = None;
        }
        Some((MethodId::Greedy, work))
    }

    /// Whether the first schedule is complete.
    pub fn has_schedule(&self) -> bool {
        self.greedy.is_none()
    }

    /// The ruin-and-recreate moves made.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// Hands the incumbent whatever the methods hold that it has not seen.
    pub fn collect(&mut self) {
        if let Some(greedy) = &self.greedy {
            let before = self.incumbent.standing();
            self.incumbent.offer_all(&greedy.starts);
            self.stats.of(MethodId::Greedy).credit(before, self.incumbent.standing());
        }
        if let Some(search) = &mut self.search {
            search.collect(&mut self.incumbent, &mut self.stats);
        }
    }
}

impl Subsolver for Portfolio {
    fn work(&mut self, spent: f64) -> u64 {
        self.choose_component(spent);
        self.run_method(spent).map_or(0, |(_, work)| work)
    }

    fn incumbent(&self) -> &Incumbent {
        &self.incumbent
    }

    fn collect(&mut self) {
        Portfolio::collect(self);
    }

    fn schedule(&self) -> Schedule {
        self.presolved.restore(self.incumbent.starts())
    }
}
