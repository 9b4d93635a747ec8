//! The parameters of the methods that look for Lagrange multipliers.

/// How multipliers answer their subgradient, and how the rounds of a descent follow each other.
#[derive(Clone, Copy, Debug)]
pub struct DescentParams {
    /// The share of the momentum that the latest slope replaces.
    pub momentum_renewal: f32,
    /// The weight of the latest slope beside the momentum, which damps oscillation.
    pub slope_weight: f32,
    /// Slopes whose square is well below this are not scaled up.
    pub least_energy: f32,
    /// The iterations of round 0. They double with each round.
    pub iterations: u32,
    /// A round is shortened to take at most this share of the budget that is left. An unfinished one proves nothing.
    pub share_of_rest: f64,
    /// No round is shortened to fewer iterations.
    pub fewest_iterations: u32,
    /// The step with which round 0 begins, as a share of the multiplier.
    pub step: f32,
    /// Each round begins with this share of the step with which the one before began.
    pub step_decay: f32,
    /// A round ends with this share of the step with which it began.
    pub last_step: f32,
}

parameters! {
    /// The area relaxation.
    AreaParams {
        /// For all rounds.
        descent: DescentParams = DescentParams {
            momentum_renewal: 0.2,
            slope_weight: 0.3,
            least_energy: 0.001,
            iterations: 40,
            share_of_rest: 0.8,
            fewest_iterations: 16,
            step: 0.2,
            step_decay: 0.6,
            last_step: 0.05,
        },
        /// The first and last step of round 0, which are larger because it starts from a guess.
        opening_steps: (f32, f32) = (0.3, 0.02),
        /// That guess, as a share of the typical profit per area.
        first_multiplier: f32 = 0.7,
        /// A multiplier near 0 takes the steps of one that is this share of the typical profit per area.
        scale: f32 = 0.2,
        /// To the annealer, capacity is always worth this share of that scale.
        least_guide: f32 = 0.1,
        /// The first grid has about this many cells in a window.
        first_cells: usize = 8,
        /// Each round's grid is this many times as fine as the last.
        refinement: usize = 4,
        /// After this many rounds the multipliers are good enough to steer a sweep.
        settling_rounds: u32 = 3,
        /// After this share of the budget they must do anyway.
        settling_share: f64 = 0.1,
        /// Until then, a round is shortened to take at most this share of the budget.
        opening_round_share: f64 = 0.02,
        /// After this many rounds they hardly change.
        steering_rounds: u32 = 5,
        /// The weight until they have settled.
        first_weight: f64 = 3.0,
        /// The weight from then until the last steering round, on a worker that proves no bounds.
        steering_weight: f64 = 0.3,
        /// Each later round divides that weight by this.
        fade: f64 = 8.0,
        /// The weight never falls below this.
        least_weight: f64 = 1e-3,
    }
}

parameters! {
    /// The knapsack relaxation.
    KnapsackParams {
        /// For all rounds.
        descent: DescentParams = DescentParams {
            momentum_renewal: 0.1,
            slope_weight: 0.2,
            least_energy: 0.1,
            iterations: 100,
            share_of_rest: 0.8,
            fewest_iterations: 30,
            step: 0.1,
            step_decay: 0.7,
            last_step: 0.1,
        },
        /// A multiplier near 0 takes the steps of one that is this share of its task's profit per slot.
        scale: f32 = 0.3,
        /// If the budget allows fewer iterations than this, a coarser grid does better.
        iterations_wanted: f64 = 1000.0,
        /// The grid is chosen as if at least this much work were left.
        least_budget: f64 = 1e8,
        /// It is not worth starting if the work that is left allows fewer iterations than this.
        iterations_needed: f64 = 200.0,
        /// Nor on a coarse grid with fewer cells than this in a window.
        fewest_cells: usize = 6,
        /// The memory budget. Each pair of a task and a cell takes about 64 bytes.
        most_pairs: usize = 1_000_000,
        /// Larger capacities are scaled down to this. Demands round down, so the bound stays valid.
        largest_capacity: i64 = 1024,
    }
}

parameters! {
    /// The interval relaxation.
    IntervalParams {
        /// For all rounds.
        descent: DescentParams = DescentParams {
            momentum_renewal: 0.1,
            slope_weight: 0.2,
            least_energy: 0.1,
            iterations: 120,
            share_of_rest: 0.8,
            fewest_iterations: 30,
            step: 0.45,
            step_decay: 0.65,
            last_step: 0.06,
        },
        /// An item's multiplier near 0 takes the steps of one that is this many times its task's profit per item.
        item_scale: f32 = 2.5,
        /// A cell's multiplier near 0 takes the steps of one that is this share of the typical profit per area.
        cell_scale: f32 = 0.2,
        /// A task that cannot cover an interval is an item if it meets it at this share of its starts, which is above 0.
        least_meeting: f64 = 0.5,
        /// The grid has about this many cells in a window.
        cells_per_window: usize = 6,
        /// The weight of the first round.
        first_weight: f64 = 1.0,
        /// There is one item for this much of the work that is left, so that their multipliers have time to settle.
        work_per_item: f64 = 16_000.0,
        /// It is not worth starting with fewer items than this.
        fewest_items_per_task: usize = 1,
        /// The same on a short component, where it gains only if single slots have knapsacks too.
        fewest_items_if_short: usize = 10,
        /// The memory budget. An item takes about 100 bytes.
        most_items: usize = 500_000,
        /// Larger capacities are scaled down to this.
        largest_capacity: i64 = 128,
    }
}
