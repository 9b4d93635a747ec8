//! From a conflict to a nogood.
//!
//! The conflict's latest literal is replaced by its reason until only one literal of the last decision level is left,
//! the first unique implication point. Then literals that follow from the others are dropped.

use super::nogoods::Nogoods;
use super::trail::{Literal, Reason, Trail};

/// How many reasons deep the test for a redundant literal looks.
const DEEPEST_REASON: usize = 20;

pub struct Learnt {
    /// The literal of the conflict's level first, then the latest of the others.
    pub literals: Vec<Literal>,
    /// The level at which all but the first hold.
    pub level: usize,
    /// On how many levels the literals were set.
    pub levels: usize,
}

#[derive(Default)]
pub struct Analysis {
    /// For each entry of the trail, the strongest value that the nogood needs of it.
    needed: Vec<Option<i64>>,
    /// For each side, the value of the strongest literal on record.
    strongest: Vec<Option<i64>>,
    /// For each entry, whether it follows from the nogood's earlier literals, if that is known.
    is_implied: Vec<Option<bool>>,
    /// The literals that took part in the last conflict.
    pub involved: Vec<Literal>,
    pub work: usize,
}

impl Analysis {
    /// Learns from `conflict`, which has a literal of the current level, and undoes part of that level.
    ///
    /// `explain` gives the explanation of a literal that a Lagrangian bound set, with the trail as it was then.
    pub fn learn(
        &mut self,
        trail: &mut Trail,
        nogoods: &mut Nogoods,
        conflict: &[Literal],
        mut explain: impl FnMut(&Trail, usize, Literal) -> Vec<Literal>,
    ) -> Learnt {
        self.needed.clear();
        self.needed.resize(trail.entries.len(), None);
        self.involved.clear();
        let mut unresolved = self.mark(trail, conflict);
        let mut position = trail.entries.len();
        let implication_point = loop {
            position -= 1;
            let Some(value) = self.needed[position] else { continue };
            let literal = Literal { value, ..trail.entries[position].literal };
            let reason = trail.entries[position].reason.clone();
            trail.undo_from(position);
            self.involved.push(literal);
            unresolved -= 1;
            if unresolved == 0 {
                break literal;
            }
            unresolved += match reason {
                Reason::Nogood(nogood) => {
                    nogoods.mark_used(nogood);
                    self.mark(trail, nogoods.explanation(nogood))
                }
                Reason::Literals(range) => self.mark(trail, &trail.explanations[range]),
                Reason::Order(task) => self.mark(trail, &[literal.of_task(task)]),
                Reason::Objective(bound) => self.mark(trail, &explain(trail, bound, literal)),
                Reason::Decision => unreachable!("a decision is the first entry of its level"),
            };
        };
        self.minimise(trail, nogoods, implication_point)
    }

    /// Adds `literals` to the nogood. Returns how many entries of the current level that adds.
    fn mark(&mut self, trail: &Trail, literals: &[Literal]) -> usize {
        self.work += 15 * literals.len();
        let mut added = 0;
        for &literal in literals {
            let Some(position) = trail.position(literal) else { continue };
            added += usize::from(self.needed[position].is_none() && trail.entries[position].level == trail.level());
            self.needed[position] = self.needed[position].max(Some(literal.value));
        }
        added
    }

    fn minimise(&mut self, trail: &Trail, nogoods: &Nogoods, implication_point: Literal) -> Learnt {
        self.strongest.fill(None);
        self.is_implied.clear();
        self.is_implied.resize(trail.entries.len(), None);
        self.work += 500 + 4 * self.needed.len();
        let mut kept: Vec<(Literal, usize)> = Vec::new();
        for (position, entry) in trail.entries.iter().enumerate() {
            let Some(value) = self.needed[position] else { continue };
            let literal = Literal { value, ..entry.literal };
            if !self.follows(trail, nogoods, literal, position, 0) {
                kept.push((literal, position));
            }
            // Only earlier literals are on record, so no two can be dropped for each other.
            self.strongest.resize(self.strongest.len().max(literal.side + 1), None);
            self.strongest[literal.side] = Some(value);
        }
        let mut learnt = Learnt { literals: vec![implication_point], level: 0, levels: 1 };
        let mut last_level = trail.level();
        for &(literal, position) in kept.iter().rev() {
            if learnt.literals.iter().all(|stronger| stronger.side != literal.side) {
                let level = trail.entries[position].level;
                learnt.literals.push(literal);
                learnt.level = learnt.level.max(level);
                learnt.levels += usize::from(std::mem::replace(&mut last_level, level) != level);
            }
        }
        self.involved.extend_from_slice(&learnt.literals[1..]);
        learnt
    }

    /// Whether the reason of `literal`, which the entry at `position` set, follows from the literals on record.
    fn follows(&mut self, trail: &Trail, nogoods: &Nogoods, literal: Literal, position: usize, depth: usize) -> bool {
        let explanation = match &trail.entries[position].reason {
            Reason::Decision | Reason::Objective(_) => return false,
            Reason::Nogood(nogood) => nogoods.explanation(*nogood),
            Reason::Literals(range) => &trail.explanations[range.clone()],
            Reason::Order(task) => &[literal.of_task(*task)],
        };
        explanation.iter().all(|&cause| {
            self.work += 12;
            if self.strongest.get(cause.side).copied().flatten() >= Some(cause.value) {
                return true;
            }
            let Some(position) = trail.position(cause) else { return true };
            let is_implied = self.is_implied[position].unwrap_or_else(|| {
                depth < DEEPEST_REASON
                    && self.follows(trail, nogoods, trail.entries[position].literal, position, depth + 1)
            });
            self.is_implied[position] = Some(is_implied);
            is_implied
        })
    }
}
