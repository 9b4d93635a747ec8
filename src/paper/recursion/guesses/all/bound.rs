//! Prunes by the Lagrangian bound, with multipliers from whichever method suits the subproblem.

use super::choices::Choices;
use super::lagrangian::Lagrangian;
use super::partial::{Count, Partial, TOLERANCE};
use super::rules::Rules;
use super::{linear_program, subgradient};
use crate::paper::recursion::subproblem::Subproblem;

/// The subgradient steps at a first look, and for each partial guess.
const FIRST_STEPS: u32 = 6;
const STEPS: u32 = 12;
/// From a class of this many tasks on, the linear program prunes enough more to repay its time.
const TASKS_FOR_LINEAR_PROGRAM: usize = 3;

pub struct Bound {
    lagrangian: Lagrangian,
    /// Of the linear programs, since it was last taken.
    work: usize,
}

impl Bound {
    pub fn new(root: &Subproblem, rules: &Rules) -> Self {
        Self { lagrangian: Lagrangian::new(root, rules), work: 0 }
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// A bound on the profit of a subproblem of which nothing is guessed yet.
    pub fn first(&mut self, choices: &Choices, partial: &mut Partial) -> i64 {
        let (bound, _) = self.lowest(choices, partial, 0, FIRST_STEPS);
        self.lagrangian.unscaled(bound)
    }

    /// Strikes out the ways with which the bound is at most `floor`. False if it is so with all.
    pub fn prune(&mut self, choices: &Choices, partial: &mut Partial, floor: i64) -> bool {
        if partial.beaten_floor == Some(floor) && keeps_relaxed_counts(choices, partial) {
            return true;
        }
        let needed = self.lagrangian.needed(floor);
        let (bound, is_lowest) = self.lowest(choices, partial, needed, STEPS);
        partial.beaten_floor = is_lowest.then_some(floor);
        if bound >= needed {
            self.lagrangian.strike_out(choices, partial, bound - needed);
        }
        bound >= needed
    }

    /// A scaled bound, and whether it is that of the linear program.
    fn lowest(&mut self, choices: &Choices, partial: &mut Partial, needed: i64, steps: u32) -> (i64, bool) {
        self.lagrangian.begin(choices, partial);
        if choices.largest_class() >= TASKS_FOR_LINEAR_PROGRAM {
            // The parent's multipliers often suffice.
            let inherited = self.lagrangian.evaluate(choices, partial);
            if inherited < needed {
                return (inherited, false);
            }
            if let Some(work) = linear_program::solve(&self.lagrangian, choices, partial) {
                self.work += work;
                return (self.lagrangian.evaluate(choices, partial), true);
            }
        }
        (subgradient::descend(&mut self.lagrangian, choices, partial, needed, steps), false)
    }
}

/// Whether the last solution of the linear program keeps the present limits, so that solving it again would tell little.
fn keeps_relaxed_counts(choices: &Choices, partial: &Partial) -> bool {
    let is_kept = |count: &Count| {
        (count.least as f64 - TOLERANCE..count.most as f64 + TOLERANCE).contains(&partial.relaxed_count(count))
    };
    partial.counts.iter().all(is_kept)
        && choices.classes.iter().all(|class| {
            is_kept(&partial.running(class, choices)) && partial.guessed_counts(class, choices).iter().all(is_kept)
        })
}
