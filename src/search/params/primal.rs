//! The parameters of the methods that look for schedules.

parameters! {
    /// The search for a schedule that runs the required jobs.
    FeasibilityParams {
        /// Areas are scaled down to profits of at most this.
        largest_area: i64 = 1 << 20,
        /// The work spent on choosing the most profitable among the largest sets of required jobs that fit.
        work_for_choice: u64 = 50_000_000,
        /// A larger component keeps the first such set that is found.
        most_tasks_for_choice: usize = 100,
        /// The share of the budget for which the proof that some are missing may wait for that choice.
        patience_for_choice: f64 = 0.5,
    }
}

parameters! {
    /// Ruin and recreate, with simulated annealing.
    AnnealingParams {
        /// The length of the first cooling.
        first_moves_per_task: u64 = 2,
        /// Moves begin at one of this many neighbouring tasks.
        tasks_in_focus: usize = 256,
        /// The workers divide a long component into regions if it has this many tasks for each.
        fewest_tasks_per_region: usize = 12_000,
        /// They do not if more than this share of the tasks would lie across a border, and so never move.
        most_on_borders: f64 = 0.01,
        /// An offer to the incumbent reads every task, so it waits for one move for this many tasks.
        tasks_per_move_between_offers: u64 = 2,
        /// After this share of the budget, even a worse schedule is offered: it may be better in places.
        cold_from: f64 = 0.9,
        /// As a share of the mean profit, with each task weighted by its profit.
        first_temperature: f64 = 0.08,
        /// As a share of the plain mean profit.
        last_temperature: f64 = 0.006,
        /// Where tasks are required or priced, profits say little about what a move can gain. The temperatures are
        /// then shares of the tasks' least charges instead, times this.
        charge_temperature: f64 = 4.0,
        /// The two charge weights where there is a price. They are higher, since every task wants the cheap hours,
        /// and the multipliers know which tasks gain most there.
        priced_charge_weights: (f64, f64) = (0.85, 0.6),
        /// The last temperature where there is a price.
        priced_last_temperature: f64 = 0.015,
        /// The most neighbours where there is a price. Windows are then wide, so a sample of them does as well.
        priced_most_neighbours: usize = 128,

        /// How many random starts a forced task with a price compares at most.
        most_aims: usize = 8,
        /// The share of its charge that counts against a task at first. It favours uncontested times.
        first_charge_weight: f64 = 0.3,
        /// The same at the end of a cooling.
        last_charge_weight: f64 = 0.05,
        /// A move looks at no more than twice this many tasks, however wide the windows.
        most_neighbours: usize = 768,
        /// How often a move forces one task in. The other moves clear the tasks around a moment.
        insertion_chance: f32 = 0.4,
        /// The fewest tasks that a clearing removes.
        fewest_cleared: usize = 3,
        /// The most tasks that a clearing removes.
        most_cleared: usize = 7,
        /// How often a clearing also pushes neighbours aside.
        push_chance: f32 = 0.15,
        /// How many neighbours it pushes at most.
        most_pushed: usize = 6,
        /// How many tasks are drawn in search of an absent one that is worth forcing in.
        insertion_draws: usize = 20,
        /// How far below 1 the efficiency of that task may be.
        insertion_tolerance: f32 = 0.4,
        /// A task that needs more evictions than this is not forced in. A large task may need those of many small ones.
        most_evicted: usize = 200,
        /// Freed capacity is mostly offered to tasks above this efficiency, and now and then to all.
        offer_efficiency: f32 = 0.8,
        /// How often a move gives each task the less charged of its earliest and its latest fit.
        cheap_end_chance: f32 = 0.5,
        /// How much the largest demand raises a task's priority when tasks are put back.
        demand_priority: f32 = 0.3,
        /// Multiplies that priority for a required task.
        required_priority: f32 = 2.0,
        /// The largest share by which chance raises that priority.
        priority_noise: f32 = 0.15,
    }
}

parameters! {
    /// Beam search.
    BeamParams {
        /// The states that the first beam keeps.
        first_width: f64 = 4.0,
        /// The states that any beam keeps at most.
        largest_width: f64 = 40_000.0,
        /// Multiplies both where no window has slack, since a state is then that much cheaper.
        rigid_widening: f64 = 10.0,
        /// Knapsack multipliers are noisier, so they steer only if their bound is this much lower.
        knapsack_advantage: f64 = 0.98,
        /// Each beam draws from this range how much it hurries large tasks with few good starts left.
        urgency: (f64, f64) = (0.03, 0.1),
        /// Each beam draws from this range how much it minds capacity that will stay idle.
        foresight: (f64, f64) = (0.3, 1.0),
    }
}
