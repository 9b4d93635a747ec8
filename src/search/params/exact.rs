//! The parameters of the methods that can prove a schedule optimal by themselves.

parameters! {
    /// The sweep for windows without slack.
    RigidSweepParams {
        /// The most states of the exact sweep.
        exact_width: usize = 1 << 17,
        /// It often ends the search, so it goes before all else.
        exact_weight: f64 = 30.0,
        /// The states of the first relaxed sweep.
        first_width: f64 = 128.0,
        /// The states of any relaxed sweep at most, which take about 150 MB.
        largest_width: f64 = 1e6,
        /// The weight of the relaxed sweeps, times the square of the share of the gap that the last one closed.
        relaxed_weight: f64 = 6.0,
        /// That share counts as at least this.
        least_closed: f64 = 0.1,
        /// After this share of the budget, an exact sweep that cannot finish is given up.
        patience: f64 = 0.1,
        /// It cannot finish if it seems to need this many times the work that is left.
        hopeless_factor: f64 = 2.0,
    }
}

parameters! {
    /// The sweep for windows with slack, as a proof.
    SlackSweepParams {
        /// It does not run on larger components, where the little that it takes off the bound is not worth its memory.
        most_tasks: usize = 20_000,
        /// The most states of the first sweeps.
        first_width: usize = 1 << 9,
        /// Multiplies the width when no target can be refuted within it.
        widening: usize = 4,
        /// The memory budget, in 8-byte words of states: about 250 MB with both layers and the trail.
        most_words: usize = 12_000_000,
        /// A component of up to this many tasks may close at any width, so its sweeps never lose weight.
        few_tasks: usize = 48,
        /// A width earns this many times less weight for its gain than a round of multipliers does.
        reward_divisor: f64 = 5.0,
        /// The weight once the memory budget is reached.
        widest_weight: f64 = 0.02,
        /// Each target lies below the bound by half of what this width has gained, and the gap over this.
        gap_divisor: i64 = 256,
    }
}

parameters! {
    /// Implicit hitting sets.
    HittingSetParams {
        /// If the best schedule leaves out a larger share of the tasks, there are too many hitting sets.
        most_left_out: f64 = 0.25,
        /// The weight halves whenever a set of tasks can be neither scheduled nor refuted.
        first_weight: f64 = 3.0,
        /// It halves down to this.
        least_weight: f64 = 0.02,
        /// Multiplies the weight while other bounds are a whole gap ahead.
        trailing_factor: f64 = 0.1,
        /// What the other methods may spend on an undecided set of tasks.
        work_per_subproblem: u64 = 30_000_000,
        /// The nodes in which a set of tasks must at first be scheduled or refuted.
        first_node_limit: usize = 1000,
        /// Multiplies that limit after each undecided set.
        node_limit_growth: usize = 4,
    }
}

parameters! {
    /// Branch and bound.
    BranchAndBoundParams {
        /// It does not run on larger components.
        most_tasks: usize = 40,
        /// Up to this many tasks without a price, it usually ends before the multipliers would be ready.
        tiny: usize = 10,
        /// Its weight on such components.
        tiny_weight: f64 = 10.0,
        /// Its weight on larger short components, where the sweep is the better prover.
        short_weight: f64 = 0.1,
    }
}
