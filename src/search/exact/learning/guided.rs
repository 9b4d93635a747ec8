//! The search that solves the relaxation at every node, and so lowers the bound.
//!
//! It begins with a target near the bound, which prunes most. Each target that it refutes is a new bound, and it begins
//! again with a lower one.

use rand::Rng;

use super::objective::LagrangianBound;
use super::relaxation::Relaxation;
use super::simplex::Outcome;
use super::tree::{Event, Setting, State, Tree};

/// The relaxation is solved until its value is this far below the target, so that rounding does not undo the conflict.
const MARGIN: f64 = 0.01;

pub struct GuidedSearch {
    pub tree: Tree,
    relaxation: Relaxation,
    /// The length of the trail for which the relaxation is solved.
    solved_for: Option<usize>,
    /// The checkpoint at which the round of cuts goes on, if one is under way.
    next_checkpoint: Option<usize>,
    has_cut: bool,
    root_rounds_left: usize,
    /// How far below the bound the target was set. None while the first root is being solved.
    step: Option<i64>,
    /// All its work, the part spent looking for cuts, and the part spent on earlier targets.
    work: u64,
    cut_work: u64,
    earlier_work: u64,
    /// The latest Lagrangian bound of a root, for the other search to take.
    pub root_bound: Option<LagrangianBound>,
    /// Whether the relaxation runs each task wholly or not at all at the last node. Its starts are then the preferred.
    pub has_selection: bool,
}

impl GuidedSearch {
    pub fn new(setting: &Setting, random: &mut impl Rng) -> Self {
        Self {
            tree: Tree::new(setting, setting.objective.least_profit, &mut 0),
            relaxation: Relaxation::new(&setting.encoding, &setting.objective.columns, random),
            solved_for: None,
            next_checkpoint: None,
            has_cut: false,
            root_rounds_left: setting.params.root_rounds,
            step: None,
            work: 0,
            cut_work: 0,
            earlier_work: 0,
            root_bound: None,
            has_selection: false,
        }
    }

    /// Takes a small step, given the best `profit` and the `bound` above it.
    pub fn advance(&mut self, setting: &Setting, profit: i64, bound: i64, work: &mut usize) -> Option<Event> {
        let before = *work;
        self.has_selection = false;
        self.tree.propagation.raise_target(profit + 1);
        let event = if self.tree.propagation.target() > bound {
            self.lower_target(setting, profit, bound, work);
            None
        } else if let Some(checkpoint) = self.next_checkpoint {
            self.cut(setting, checkpoint, work);
            None
        } else {
            self.search(setting, profit, bound, work)
        };
        *work += self.relaxation.take_work();
        self.work += (*work - before) as u64;
        event
    }

    fn search(&mut self, setting: &Setting, profit: i64, bound: i64, work: &mut usize) -> Option<Event> {
        let Setting { encoding, objective, params } = setting;
        let refuted = self.tree.propagation.target() - 1;
        match self.tree.propagate(setting, work) {
            State::Propagating => return None,
            State::Refuted => return Some(Event::Bound(refuted)),
            State::Backtracked => {
                self.solved_for = None;
                self.relaxation.restore(self.tree.level());
                return None;
            }
            State::Settled => {}
        }
        if self.tree.level() == 0 {
            let value = self.tree.propagation.value(encoding, objective).max(refuted);
            if value < bound {
                return Some(Event::Bound(value));
            }
        }
        let is_solved = self.solved_for == Some(self.tree.propagation.trail.entries.len());
        if !is_solved && self.tree.propagation.bound_count() < params.most_bounds {
            self.solve(setting, work);
            return None;
        }
        self.relaxation.save(self.tree.level(), params);
        if self.step.is_none() {
            self.lower_target(setting, profit, bound, work);
            return None;
        }
        *work += 4 * objective.columns.all.len();
        let trail = &self.tree.propagation.trail;
        let choice = self.tree.branching.by_relaxation(encoding, &objective.columns, &self.relaxation, trail);
        self.has_selection = choice.is_none_or(|literal| !encoding.is_about_running(literal));
        self.tree.decide(encoding, choice, work)
    }

    /// Goes on with the relaxation. Once it is solved, hands its multipliers to the propagation.
    fn solve(&mut self, Setting { encoding, objective, params }: &Setting, work: &mut usize) {
        let level = self.tree.level();
        let propagation = &mut self.tree.propagation;
        self.relaxation.restrict(encoding, &objective.columns, &propagation.trail);
        let outcome = self.relaxation.solve(&objective.columns, propagation.target() as f64 - MARGIN, params);
        if outcome == Outcome::Unfinished {
            return;
        }
        self.solved_for = Some(propagation.trail.entries.len());
        if !self.relaxation.take_has_pivoted() && outcome == Outcome::Optimal && level > 0 {
            return;
        }
        *work += 8 * objective.columns.all.len();
        let bound = objective.bound(self.relaxation.worths(), level);
        if level == 0 {
            self.root_bound = Some(bound.clone());
        }
        propagation.add_bound(bound);
        let may_cut = self.root_rounds_left > 0 || (self.cut_work as f64) < params.cut_share * self.work as f64;
        if outcome == Outcome::Optimal && may_cut {
            self.next_checkpoint = Some(0);
            self.has_cut = false;
        }
    }

    fn cut(&mut self, Setting { objective, params, .. }: &Setting, checkpoint: usize, work: &mut usize) {
        if let Some(current) = objective.columns.checkpoints.get(checkpoint) {
            let before = *work;
            self.has_cut |= self.relaxation.cut(current, params, work);
            self.cut_work += (*work - before) as u64;
            self.next_checkpoint = Some(checkpoint + 1);
            return;
        }
        self.next_checkpoint = None;
        self.root_rounds_left = if self.has_cut { self.root_rounds_left.saturating_sub(1) } else { 0 };
        if self.has_cut {
            self.solved_for = None;
        }
    }

    /// Begins anew below `bound`. The step doubles while a target takes less work than all before it.
    fn lower_target(&mut self, setting: &Setting, profit: i64, bound: i64, work: &mut usize) {
        let gap = bound - profit;
        let step = match self.step {
            None => (gap as f64 * setting.params.first_step) as i64,
            Some(step) if self.work < 2 * self.earlier_work => 2 * step,
            Some(step) => step,
        };
        let step = step.clamp(1, gap);
        // A target just above the last would cost nearly as much as the last.
        let target = if gap <= step + step / 2 { profit + 1 } else { bound + 1 - step };
        self.step = Some(step);
        self.earlier_work = self.work;
        self.tree = Tree::new(setting, target, work);
        self.solved_for = None;
        self.next_checkpoint = None;
        self.relaxation.restore(0);
    }
}
