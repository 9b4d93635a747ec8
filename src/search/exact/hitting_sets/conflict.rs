//! What the search learns from a set of tasks that does not fit.

/// Energy reasoning takes cubic time, and a set of this many tasks is four words.
pub const MOST_TASKS: usize = 200;

/// Tasks of which some must be left out: the amounts of those left out must sum to at least `need`.
pub struct Conflict {
    /// Pairs of a task and its amount.
    pub amounts: Vec<(usize, i64)>,
    pub need: i64,
}
