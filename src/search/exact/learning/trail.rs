//! The bounds on the starts, and the order and reasons in which they were tightened.

use std::ops::{Not, Range};

/// A statement `start ≥ v` or `start ≤ v` about one task. The second is held as `−start ≥ −v`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal {
    /// Twice the task, and one more for an upper bound.
    pub side: usize,
    pub value: i64,
}

impl Literal {
    pub fn at_least(task: usize, start: i64) -> Self {
        Self { side: 2 * task, value: start }
    }

    pub fn at_most(task: usize, start: i64) -> Self {
        Self { side: 2 * task + 1, value: -start }
    }

    pub fn task(self) -> usize {
        self.side / 2
    }

    /// The same statement about another task.
    pub fn of_task(self, task: usize) -> Self {
        Self { side: 2 * task + self.side % 2, ..self }
    }

    pub fn is_upper(self) -> bool {
        self.side % 2 == 1
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self { side: self.side ^ 1, value: 1 - self.value }
    }
}

/// The starts from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Domain {
    pub first: i64,
    pub last: i64,
}

/// Why a literal holds.
#[derive(Clone, Debug)]
pub enum Reason {
    Decision,
    /// All other literals of this nogood hold.
    Nogood(usize),
    /// These of [`Trail::explanations`] hold.
    Literals(Range<usize>),
    /// The same bound holds for this task, whose start is ordered with the literal's.
    Order(usize),
    /// The Lagrangian bound with this number would miss the target otherwise. It explains itself on demand.
    Objective(usize),
}

/// One tightening.
#[derive(Clone)]
pub struct Entry {
    pub literal: Literal,
    pub reason: Reason,
    /// How many decisions were in force.
    pub level: usize,
    /// The bound that it replaced, and the position of the entry that had set it.
    pub old_value: i64,
    old_position: Option<usize>,
}

/// Literals that all hold, but cannot in a schedule that reaches the target.
pub struct Conflict(pub Vec<Literal>);

pub struct Trail {
    /// For each side its bound, the position of the entry that set it, and its bound before any decision.
    bounds: Vec<i64>,
    positions: Vec<Option<usize>>,
    root_bounds: Vec<i64>,
    pub entries: Vec<Entry>,
    pub explanations: Vec<Literal>,
    /// The lengths of `entries` and `explanations` before each decision.
    decisions: Vec<(usize, usize)>,
}

impl Trail {
    pub fn new(domains: &[Domain]) -> Self {
        let bounds: Vec<i64> = domains.iter().flat_map(|domain| [domain.first, -domain.last]).collect();
        Self {
            positions: vec![None; bounds.len()],
            root_bounds: bounds.clone(),
            bounds,
            entries: Vec::new(),
            explanations: Vec::new(),
            decisions: Vec::new(),
        }
    }

    pub fn level(&self) -> usize {
        self.decisions.len()
    }

    pub fn domain(&self, task: usize) -> Domain {
        Domain { first: self.bounds[2 * task], last: -self.bounds[2 * task + 1] }
    }

    pub fn root_domain(&self, task: usize) -> Domain {
        Domain { first: self.root_bounds[2 * task], last: -self.root_bounds[2 * task + 1] }
    }

    pub fn holds(&self, literal: Literal) -> bool {
        self.bounds[literal.side] >= literal.value
    }

    pub fn holds_at_root(&self, literal: Literal) -> bool {
        self.root_bounds[literal.side] >= literal.value
    }

    pub fn is_open(&self, literal: Literal) -> bool {
        !self.holds(literal) && !self.holds(!literal)
    }

    /// The position of the entry that first made `literal` hold. None if it holds at the root.
    pub fn position(&self, literal: Literal) -> Option<usize> {
        debug_assert!(self.holds(literal));
        if self.holds_at_root(literal) {
            return None;
        }
        let mut position = self.positions[literal.side]?;
        while self.entries[position].old_value >= literal.value {
            position = self.entries[position].old_position?;
        }
        Some(position)
    }

    /// Makes an open literal hold.
    pub fn set(&mut self, literal: Literal, reason: Reason) {
        debug_assert!(self.is_open(literal));
        if matches!(reason, Reason::Decision) {
            self.decisions.push((self.entries.len(), self.explanations.len()));
        }
        let old_value = std::mem::replace(&mut self.bounds[literal.side], literal.value);
        let old_position = self.positions[literal.side].replace(self.entries.len());
        self.entries.push(Entry { literal, reason, level: self.level(), old_value, old_position });
        if self.level() == 0 {
            self.root_bounds[literal.side] = literal.value;
        }
    }

    /// Makes `literal` hold because all of `explanation` do.
    pub fn infer(&mut self, literal: Literal, explanation: &[Literal]) -> Result<(), Conflict> {
        if self.holds(!literal) {
            return Err(Conflict([explanation, &[!literal]].concat()));
        }
        if !self.holds(literal) {
            let start = self.explanations.len();
            self.explanations.extend_from_slice(explanation);
            self.set(literal, Reason::Literals(start..self.explanations.len()));
        }
        Ok(())
    }

    /// Undoes the entries from `position` on, and leaves the decisions' marks for [`Self::backtrack`].
    pub fn undo_from(&mut self, position: usize) {
        for entry in self.entries.drain(position..).rev() {
            self.bounds[entry.literal.side] = entry.old_value;
            self.positions[entry.literal.side] = entry.old_position;
        }
    }

    /// Keeps only the first `level` decisions and what followed from them.
    pub fn backtrack(&mut self, level: usize) {
        if let Some(&(entries, explanations)) = self.decisions.get(level) {
            self.undo_from(entries);
            self.explanations.truncate(explanations);
            self.decisions.truncate(level);
        }
    }
}
