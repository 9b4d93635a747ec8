//! Nogoods: sets of literals that cannot all hold. When all but one do, the last is made false.
//!
//! Each is watched on its first two literals, and looked at only when one of these comes to hold
//! (Moskewicz et al., "Chaff: Engineering an Efficient SAT Solver", 2001).

use std::ops::Range;

use super::encoding::Encoding;
use super::trail::{Conflict, Literal, Reason, Trail};

struct Nogood {
    literals: Range<usize>,
    /// On how many decision levels its literals were set when it was learnt. Few predict that it will be of use.
    /// It is 0 for the problem's own.
    levels: usize,
    /// Whether it has led to a conflict since the last reduction.
    is_used: bool,
}

#[derive(Clone, Copy)]
struct Watch {
    /// The value of the watched literal.
    value: i64,
    /// The negation of another literal. While it holds, the nogood need not be read.
    blocker: Literal,
    nogood: usize,
}

pub struct Nogoods {
    nogoods: Vec<Nogood>,
    literals: Vec<Literal>,
    /// For each bucket, the watches on lower bounds and those on upper bounds.
    watches: Vec<[Vec<Watch>; 2]>,
    /// Whether all literals of some nogood hold at the root.
    pub is_refuted: bool,
}

impl Nogoods {
    pub fn new(encoding: &Encoding) -> Self {
        Self {
            nogoods: Vec::new(),
            literals: Vec::new(),
            watches: vec![Default::default(); encoding.bucket_count()],
            is_refuted: false,
        }
    }

    pub fn literal_count(&self) -> usize {
        self.literals.len()
    }

    /// The literals that made `nogood` falsify its first.
    pub fn explanation(&self, nogood: usize) -> &[Literal] {
        &self.literals[self.nogoods[nogood].literals.clone()][1..]
    }

    pub fn mark_used(&mut self, nogood: usize) {
        self.nogoods[nogood].is_used = true;
    }

    /// Adds a nogood whose first literal is open. If the second holds, all later ones must have held before it.
    pub fn add(&mut self, encoding: &Encoding, trail: &mut Trail, literals: &[Literal], levels: usize) {
        let nogood = self.nogoods.len();
        let start = self.literals.len();
        self.literals.extend_from_slice(literals);
        self.nogoods.push(Nogood { literals: start..self.literals.len(), levels, is_used: true });
        if let [first, second, ..] = *literals {
            self.watch(encoding, first, second, nogood);
            self.watch(encoding, second, first, nogood);
        }
        if literals.get(1).is_none_or(|&second| trail.holds(second)) {
            trail.set(!literals[0], Reason::Nogood(nogood));
        }
    }

    /// Adds any nogood before the first decision.
    pub fn add_at_root(&mut self, encoding: &Encoding, trail: &mut Trail, literals: &[Literal], levels: usize) {
        if literals.iter().all(|&literal| !trail.holds(!literal)) {
            let open: Vec<Literal> = literals.iter().copied().filter(|&literal| !trail.holds(literal)).collect();
            match open[..] {
                [] => self.is_refuted = true,
                _ => self.add(encoding, trail, &open, levels),
            }
        }
    }

    fn watch(&mut self, encoding: &Encoding, literal: Literal, other: Literal, nogood: usize) {
        let watch = Watch { value: literal.value, blocker: !other, nogood };
        self.watches[encoding.bucket(literal)][literal.side % 2].push(watch);
    }

    /// Visits the nogoods that watch a literal which the entry at `position` made hold.
    pub fn propagate(
        &mut self,
        encoding: &Encoding,
        trail: &mut Trail,
        position: usize,
        work: &mut usize,
    ) -> Result<(), Conflict> {
        let bound = trail.entries[position].literal;
        let weakest = Literal { value: trail.entries[position].old_value + 1, ..bound };
        let ends = [encoding.bucket(weakest), encoding.bucket(bound)];
        for bucket in ends[0].min(ends[1])..=ends[0].max(ends[1]) {
            let mut watches = std::mem::take(&mut self.watches[bucket][bound.side % 2]);
            *work += 5 + 3 * watches.len();
            let mut outcome = Ok(());
            watches.retain_mut(|watch| {
                let is_due = (weakest.value..=bound.value).contains(&watch.value) && !trail.holds(watch.blocker);
                if !is_due || outcome.is_err() {
                    return true;
                }
                self.visit(encoding, trail, bound.side, watch, work).unwrap_or_else(|conflict| {
                    outcome = Err(conflict);
                    true
                })
            });
            // A nogood has one literal a side, so no watch has moved to this list.
            self.watches[bucket][bound.side % 2] = watches;
            outcome?;
        }
        Ok(())
    }

    /// Moves the watch to a literal that does not hold, or else propagates. Returns whether the watch stays.
    fn visit(
        &mut self,
        encoding: &Encoding,
        trail: &mut Trail,
        side: usize,
        watch: &mut Watch,
        work: &mut usize,
    ) -> Result<bool, Conflict> {
        let literals = &mut self.literals[self.nogoods[watch.nogood].literals.clone()];
        *work += 40 + literals.len();
        if literals[0].side == side {
            literals.swap(0, 1);
        }
        let other = literals[0];
        watch.blocker = !other;
        if trail.holds(!other) {
            return Ok(true);
        }
        if let Some(index) = (2..literals.len()).find(|&index| !trail.holds(literals[index])) {
            literals.swap(1, index);
            let watched = literals[1];
            self.watch(encoding, watched, other, watch.nogood);
            return Ok(false);
        }
        if trail.holds(other) {
            self.nogoods[watch.nogood].is_used = true;
            return Err(Conflict(literals.to_vec()));
        }
        trail.set(!other, Reason::Nogood(watch.nogood));
        Ok(true)
    }

    /// Forgets the less promising half of the learnt nogoods. No decision may be in force.
    pub fn reduce(&mut self, encoding: &Encoding, trail: &mut Trail) {
        let Self { mut nogoods, literals, .. } = std::mem::replace(self, Self::new(encoding));
        nogoods.sort_by_key(|nogood| (nogood.levels > 2 && !nogood.is_used, nogood.levels, nogood.literals.len()));
        let own = nogoods.partition_point(|nogood| nogood.levels == 0);
        for nogood in &nogoods[..own.midpoint(nogoods.len())] {
            self.add_at_root(encoding, trail, &literals[nogood.literals.clone()], nogood.levels);
        }
        self.nogoods.iter_mut().for_each(|nogood| nogood.is_used = false);
    }
}
