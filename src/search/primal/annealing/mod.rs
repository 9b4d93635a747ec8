//! Ruin and recreate, with simulated annealing.
//!
//! A move frees capacity around one moment ([`ruin`]) and offers it to the tasks nearby ([`recreate`]). If it changes the
//! worth of the schedule by Δ < 0, it is kept with probability exp(Δ ÷ T), where the temperature T falls during a
//! *cooling*. Worth is profit less a share of the tasks' [charges](crate::search::multipliers), which favours
//! uncontested times. A move that loses a required job is always undone.
//!
//! For example, under a capacity of 1 a task of length 2 runs at time 1 of the window [0, 4), and blocks another like
//! it. A move removes it and puts both back, at 0 and at 2.
//!
//! Source: Schrimpf, Schneider, Stamm-Wilbrandt and Dueck, "Record breaking optimization results using the ruin and
//! recreate principle" (2000).

mod annealer;
mod moves;
mod recreate;
mod region;
mod ruin;
mod schedule;

use rand::Rng;

pub use self::annealer::Annealer;
pub use self::region::Region;
use crate::model::Features;
use crate::search::method::{Context, Method, Runs};
use crate::search::params::AnnealingParams;
use crate::search::stats::MethodId;
use crate::search::work::STEP;

/// Coolings of the annealer, each from the best schedule so far and longer than the last.
#[derive(Default)]
pub struct Annealing {
    params: AnnealingParams,
    annealer: Option<Annealer>,
    runs: Runs,
    /// The moves of this cooling, and how many it should make, unless the budget ends first.
    moves: u64,
    planned: u64,
    is_last: bool,
    moves_at_offer: u64,
    offered_profit: i64,
}

impl Annealing {
    pub fn new(params: AnnealingParams) -> Self {
        Self { params, ..Self::default() }
    }

    /// Starts again from the incumbent.
    fn begin_cooling(&mut self, context: &Context) {
        let tasks = self.annealer.as_ref().map_or(0, |annealer| annealer.region.tasks.len());
        self.is_last = self.runs.begin_next(context) && self.moves > 0;
        self.planned = (self.moves * context.params().portfolio.run_growth as u64)
            .max(self.params.first_moves_per_task * tasks as u64);
        self.moves = 0;
        self.moves_at_offer = 0;
        self.offered_profit = context.profit();
        self.annealer.iter_mut().for_each(|annealer| annealer.restart(&context.starts()));
    }
}

impl Method for Annealing {
    fn id(&self) -> MethodId {
        MethodId::Annealing
    }

    fn features(&self) -> Features {
        Features { price: true, required: true, bags: true }
    }

    fn weight(&self, context: &Context) -> f64 {
        let is_ready = self.annealer.is_some() || context.shared.guide.is_some();
        if is_ready { context.weight_in_race(context.shared.annealed, context.shared.swept) } else { 0.0 }
    }

    fn step(&mut self, context: &mut Context) -> u64 {
        let count = context.shared.problem.tasks.len() as u64;
        let annealer = match (&mut self.annealer, context.shared.guide.take()) {
            (Some(annealer), None) => annealer,
            (Some(annealer), Some(guide)) => {
                annealer.set_guide(guide);
                annealer
            }
            (None, guide) => {
                self.annealer = guide.map(|guide| {
                    let shared = &mut *context.shared;
                    let region = Region::new(&shared.problem, &shared.borders, shared.worker, &self.params);
                    Annealer::new(shared.problem.clone(), region, guide, shared.random.random(), self.params)
                });
                self.begin_cooling(context);
                return context.setup_work();
            }
        };
        let by_budget = (context.spent - self.runs.began) / (1.0 - self.runs.began).max(f64::MIN_POSITIVE);
        let by_moves = if self.is_last { 0.0 } else { self.moves as f64 / self.planned as f64 };
        let (moves, work) = annealer.run(by_moves.max(by_budget).min(1.0), STEP / 2);
        self.moves += moves;
        context.shared.moves += moves;
        if by_moves >= 1.0 {
            context.shared.annealed = context.shared.annealed.max(Some(annealer.schedule.profit));
            context.offer(&annealer.schedule.starts);
            self.collect(context);
            self.begin_cooling(context);
        } else if self.moves - self.moves_at_offer > count / self.params.tasks_per_move_between_offers {
            self.moves_at_offer = self.moves;
            self.collect(context);
        }
        work
    }

    fn collect(&mut self, context: &mut Context) {
        if let Some(schedule) = self.annealer.as_ref().map(|annealer| &annealer.schedule) {
            if schedule.best_profit() > self.offered_profit {
                self.offered_profit = schedule.best_profit();
                context.offer(schedule.best());
            } else if context.spent > self.params.cold_from {
                // Even a worse schedule is better in places, once it is cold.
                context.offer(&schedule.starts);
            }
        }
    }
}
