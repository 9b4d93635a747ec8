//! What follows from the decisions, and what is learnt when they fail.

use super::analysis::Analysis;
use super::encoding::Encoding;
use super::nogoods::Nogoods;
use super::objective::{LagrangianBound, Objective};
use super::timetable::Timetable;
use super::trail::{Conflict, Literal, Trail};

pub struct Propagation {
    pub trail: Trail,
    pub nogoods: Nogoods,
    /// Only schedules that earn this much are sought. It never falls, since the nogoods rest on it.
    target: i64,
    timetable: Timetable,
    analysis: Analysis,
    /// The bound without multipliers, then the root's, then those of the nodes on the way here.
    bounds: Vec<LagrangianBound>,
    /// How many entries of the trail the nogoods have seen.
    propagated: usize,
}

impl Propagation {
    pub fn new(encoding: &Encoding, objective: &Objective, target: i64) -> Self {
        let mut trail = Trail::new(&encoding.domains);
        let mut nogoods = Nogoods::new(encoding);
        for nogood in encoding.nogoods() {
            nogoods.add_at_root(encoding, &mut trail, &nogood, 0);
        }
        let bounds = vec![objective.bound(std::iter::empty(), 0)];
        Self {
            trail,
            nogoods,
            target,
            timetable: Timetable::new(encoding),
            analysis: Analysis::default(),
            bounds,
            propagated: 0,
        }
    }

    pub fn target(&self) -> i64 {
        self.target
    }

    pub fn raise_target(&mut self, target: i64) {
        self.target = self.target.max(target);
    }

    pub fn bound_count(&self) -> usize {
        self.bounds.len()
    }

    pub fn add_bound(&mut self, bound: LagrangianBound) {
        // What holds at the root is never explained, so the root's last bound can go.
        if bound.level == 0 {
            self.bounds.truncate(1);
        }
        self.bounds.push(bound);
    }

    pub fn add_bound_if_tighter(&mut self, encoding: &Encoding, objective: &Objective, mut bound: LagrangianBound) {
        if objective.value(encoding, &self.trail, &mut bound) <= self.value(encoding, objective) {
            self.add_bound(bound);
        }
    }

    /// The least of the Lagrangian bounds within the current domains.
    pub fn value(&mut self, encoding: &Encoding, objective: &Objective) -> i64 {
        self.bounds.iter_mut().map(|bound| objective.value(encoding, &self.trail, bound)).min().unwrap_or(i64::MAX)
    }

    /// Runs the propagators, the cheapest first, until one tightens a domain. Returns whether none did.
    pub fn round(&mut self, encoding: &Encoding, objective: &Objective, work: &mut usize) -> Result<bool, Conflict> {
        if self.nogoods.is_refuted {
            return Err(Conflict(Vec::new()));
        }
        let trail = &mut self.trail;
        while let Some(entry) = trail.entries.get(self.propagated) {
            *work += 40;
            encoding.keep_order(trail, entry.literal)?;
            self.nogoods.propagate(encoding, trail, self.propagated, work)?;
            self.propagated += 1;
        }
        self.timetable.propagate(encoding, trail, work)?;
        let latest = self.bounds.len() - 1;
        for (number, bound) in self.bounds.iter_mut().enumerate().filter(|&(number, _)| number < 2 || number == latest)
        {
            if trail.entries.len() == self.propagated {
                objective.propagate(encoding, trail, (number, bound), self.target, work)?;
            }
        }
        Ok(trail.entries.len() == self.propagated)
    }

    /// Learns a nogood and jumps back to where it propagates. Returns the literals that took part, or None if the
    /// conflict depends on no decision.
    pub fn resolve(
        &mut self,
        encoding: &Encoding,
        objective: &Objective,
        conflict: &Conflict,
        work: &mut usize,
    ) -> Option<&[Literal]> {
        let latest = conflict.0.iter().filter_map(|&literal| self.trail.position(literal)).max()?;
        self.backtrack(self.trail.entries[latest].level);
        let explain = |trail: &Trail, number: usize, literal| {
            objective.explain(encoding, trail, &self.bounds[number], self.target, Some(literal), work)
        };
        let learnt = self.analysis.learn(&mut self.trail, &mut self.nogoods, &conflict.0, explain);
        *work += std::mem::take(&mut self.analysis.work);
        self.backtrack(learnt.level);
        self.nogoods.add(encoding, &mut self.trail, &learnt.literals, learnt.levels);
        Some(&self.analysis.involved)
    }

    /// Forgets half of the nogoods. No decision may be in force.
    pub fn reduce(&mut self, encoding: &Encoding, work: &mut usize) {
        *work += 10 * self.nogoods.literal_count();
        self.nogoods.reduce(encoding, &mut self.trail);
    }

    pub fn backtrack(&mut self, level: usize) {
        self.trail.backtrack(level);
        self.propagated = self.propagated.min(self.trail.entries.len());
        self.bounds.truncate(self.bounds.partition_point(|bound| bound.level <= level));
    }
}
