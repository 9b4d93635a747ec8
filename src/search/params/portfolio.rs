//! How effort is shared.

/// What a worker is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// Schedules only.
    Improver,
    /// Bounds first, and schedules as the bounds stall.
    Prover,
    /// Both, evenly.
    Alone,
    /// Both, on a small part of a component.
    Subproblem,
}

/// The factors by which a worker multiplies the weights of the methods that prove bounds and that improve schedules.
#[derive(Clone, Copy, Debug)]
pub struct Shares {
    pub proving: f64,
    pub improving: f64,
}

parameters! {
    /// How a worker shares its effort between components, and between the methods of one component.
    PortfolioParams {
        /// For all workers of a run but the second.
        improver: Shares = Shares { proving: 0.0, improving: 1.0 },
        /// For the second worker.
        prover: Shares = Shares { proving: 1.0, improving: 0.3 },
        /// For the only worker of a run or of a component.
        alone: Shares = Shares { proving: 0.5, improving: 1.0 },
        /// For a subproblem, which should end with a proof.
        subproblem: Shares = Shares { proving: 1.0, improving: 0.5 },
        /// A pass over the components ends at this multiple of the budget that was gone when it began.
        pass_growth: f64 = 8.0,
        /// A pass that would end later than this share of the budget takes all the rest.
        last_pause: f64 = 0.2,
        /// The workers divide the components if each then gets the tasks of at least this many of the largest.
        components_per_worker: usize = 8,
        /// Where they divide one component, the second worker gets this many tasks for each that another gets.
        prover_region: f64 = 0.45,
        /// The share of the budget for which required jobs come first, while all of them may still fit.
        feasibility_share: f64 = 0.9,
        /// The same once it is proven that some must be missing.
        infeasibility_share: f64 = 0.6,
        /// A shorter visit to a component would only set the methods up.
        least_work_per_task: u64 = 4000,
        /// The weight of a method that has lost a race, so that it can still catch up.
        least_weight: f64 = 0.04,
        /// A relaxation that trails another keeps at least this share of its weight, since it may only be slower.
        least_standing: f64 = 0.15,
        /// The weight that a method loses by trailing its rival by the whole gap.
        race_penalty: f64 = 3.0,
        /// The weight that a round earns by closing the whole gap, before the cap at 1.
        round_reward: f64 = 50.0,
        /// A round without gain divides the weight by this.
        fastest_fade: f64 = 4.0,
        /// Each cooling or sweep is this many times as long as the one before.
        run_growth: f64 = 6.0,
        /// A run is the last if less than this multiple of its expected length is left.
        last_run_margin: f64 = 2.5,
        /// The last sweep may grow by this much more than the others, to fill the budget.
        last_widening: f64 = 4.0,
        /// The share of the budget by which a sweep should end.
        sweeps_due: f64 = 0.96,
        /// No sweep begins with less than this share of the budget left before it is due.
        shortest_sweep: f64 = 0.05,
        /// After this share of its way, a sweep knows its speed and adjusts its width.
        pacing_from: f64 = 0.02,
    }
}
