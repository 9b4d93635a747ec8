//! The parameters of clause learning.

parameters! {
    /// Clause learning, with its relaxation and its repair search.
    LearningParams {
        /// It does not run on larger components: a pivot takes time quadratic in the tasks.
        most_tasks: usize = 400,
        /// It does not begin with less work than this left for each task. Setting it up would take much of that.
        least_work_per_task: f64 = 1e6,
        /// Its weight on components of up to `few_tasks`, which it often closes.
        weight: f64 = 4.0,
        /// Above this many tasks, the weight falls with their square.
        few_tasks: usize = 80,
        /// The shares of the work for the plain search, the guided search and the repair search.
        shares: [f64; 3] = [0.35, 0.4, 0.25],
        /// The same for a worker that only improves schedules. It runs the method where the repair search can run.
        improver_shares: [f64; 3] = [0.0, 0.15, 0.85],
        /// Multiplies that worker's weight.
        improver_factor: f64 = 0.4,

        /// The conflicts between restarts are this many times the terms of Luby's sequence.
        restart_conflicts: usize = 50,
        /// Each conflict multiplies all earlier activity by this.
        activity_decay: f64 = 0.95,
        /// Half of the nogoods are forgotten after this many conflicts.
        first_reduction: usize = 1000,
        /// Each reduction comes this many conflicts later than the one before did.
        reduction_growth: usize = 150,
        /// The memory budget of one search's nogoods, in literals: about 30 MB. Beyond it, half are forgotten at once.
        most_literals: usize = 2_000_000,
        /// The memory budget of one search's trail, in entries and literals: about 30 MB. Beyond it, the method gives up.
        longest_trail: usize = 500_000,

        /// The relaxation looks at the capacity at no more moments than this.
        most_checkpoints: usize = 256,
        /// It takes fewer checkpoints until it has no more columns than this.
        most_columns: usize = 8000,
        /// The most rows for checkpoints and cuts at one time.
        most_rows: usize = 400,
        /// The memory budget of the saved bases, in bytes.
        most_saved_bytes: usize = 40_000_000,
        /// The most Lagrangian bounds on one path of the search, of 16 bytes a column each.
        most_bounds: usize = 256,
        /// A cut must be exceeded by this share of its limit.
        least_violation: f64 = 0.005,
        /// The most rounds of cuts before the first decision.
        root_rounds: usize = 20,
        /// After those, the search for cuts gets this share of the guided search's work.
        cut_share: f64 = 0.12,
        /// The guided search's first target lies this share of the gap below the bound.
        first_step: f64 = 0.1,

        /// The repair search runs on horizons of up to this many slots.
        most_repair_slots: i64 = 2000,
        /// Its attempts take this many times the terms of Luby's sequence in work.
        repair_work: u64 = 50_000_000,
        /// Its temperature, as a share of the mean demand.
        temperature: f32 = 0.12,
        /// An overloaded slot pays for this share of the mean demand more than it has, which gathers the overload.
        surcharge: f32 = 0.27,
        /// The weight of a slot that stays overloaded. That of one that never is, is 1.
        highest_weight: f32 = 6.0,
        /// Each round of moves takes a weight this share of the way there.
        weight_rate: f32 = 0.04,
    }
}
