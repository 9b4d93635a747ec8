//! Clause learning: a search over the starts that derives from each dead end a rule that rules out many others.
//!
//! Each task has one variable, its start, and one more value after its latest start stands for leaving it out. A
//! *literal* bounds a start from one side. The search looks for a schedule whose profit reaches a *target*: it decides
//! a literal, and propagators tighten other bounds and say why. When they meet a *conflict*, the reasons are traced
//! back to a *nogood*, a few literals that cannot all hold. The nogood propagates from then on. A conflict that rests
//! on no decision proves that no schedule reaches the target.
//!
//! Take a capacity of 1 and three tasks of length 2 and demand 1 in the window `[0, 5)`, which must all run. Decide
//! `a ≤ 1`. Then `a` covers moment 1 wherever it starts, so `b ≥ 2` and `c ≥ 2`. Now both cover moment 3, a conflict.
//! Both bounds came from `a ≤ 1`, so that alone is the nogood, and `a ≥ 2` holds for good. Then `a` covers moment 3,
//! so `b ≤ 1` and `c ≤ 1`, and both cover moment 1. This conflict rests on no decision: the three do not fit.
//!
//! | Module | Job |
//! |---|---|
//! | [`trail`], [`encoding`] | Literals and their reasons; the rules for bags, required tasks and interchangeable tasks. |
//! | [`timetable`], [`objective`], [`nogoods`] | The propagators: capacity, profit, and what has been learnt. |
//! | [`analysis`], [`propagation`], [`branching`], [`tree`] | One search for one target. |
//! | [`columns`], [`simplex`], [`cuts`], [`relaxation`] | The linear relaxation, which proposes Lagrange multipliers. |
//! | [`guided`], [`repair`], [`overload`], [`solver`] | A plain search, one guided by the relaxation, and a local search take turns. |
//!
//! The method is lazy clause generation (Ohrimenko, Stuckey, Codish, "Propagation via Lazy Clause Generation", 2009), with
//! the time-table explanations of Schutt, Feydy, Stuckey and Wallace, "Explaining the Cumulative Propagator", 2011.

mod analysis;
mod branching;
mod columns;
mod cuts;
mod encoding;
mod guided;
mod nogoods;
mod objective;
mod overload;
mod propagation;
mod relaxation;
mod repair;
mod simplex;
mod solver;
#[cfg(test)]
mod tests;
mod timetable;
mod trail;
mod tree;

use rand::Rng;

use self::solver::Solver;
use crate::model::Features;
use crate::search::method::{Context, Method};
use crate::search::params::LearningParams;
use crate::search::stats::MethodId;

pub struct ClauseLearning {
    params: LearningParams,
    solver: Option<Solver>,
    is_retired: bool,
}

impl ClauseLearning {
    pub fn new(params: LearningParams) -> Self {
        Self { params, solver: None, is_retired: false }
    }
}

impl Method for ClauseLearning {
    fn id(&self) -> MethodId {
        MethodId::ClauseLearning
    }

    fn features(&self) -> Features {
        Features::ALL
    }

    fn weight(&self, context: &Context) -> f64 {
        let problem = &context.shared.problem;
        let params = &self.params;
        let is_hurried =
            self.solver.is_none() && context.work_left < params.least_work_per_task * problem.tasks.len() as f64;
        if self.is_retired || is_hurried || problem.tasks.len() > params.most_tasks {
            return 0.0;
        }
        let weight = params.weight * (params.few_tasks as f64 / problem.jobs.count() as f64).min(1.0).powi(2);
        let can_repair = problem.tasks.len() <= params.few_tasks && problem.horizon() <= params.most_repair_slots;
        match context.is_proving() {
            true => weight,
            false if can_repair => weight * params.improver_factor,
            false => 0.0,
        }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let Some(solver) = &mut self.solver else {
            let shares = if context.is_proving() { self.params.shares } else { self.params.improver_shares };
            let params = LearningParams { shares, ..self.params };
            self.solver = Solver::new(context.shared.problem.clone(), params, context.shared.random.random());
            self.is_retired = self.solver.is_none();
            return self.solver.as_ref().map_or(context.setup_work(), Solver::setup_work);
        };
        solver.take_schedule(&context.starts());
        solver.take_bound(context.bound());
        let work = solver.step(&mut |starts| context.offer(starts));
        context.prove(solver.bound());
        if solver.is_over() {
            self.solver = None;
            self.is_retired = true;
        }
        work
    }
}
