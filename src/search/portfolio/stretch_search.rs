//! The methods that suit one stretch, and whose turn it is.

use std::ops::Range;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::annealing::Annealing;
use super::beam::Beam;
use super::branching::Branching;
use super::fluid_pricing::FluidPricing;
use super::knapsack_pricing::KnapsackPricing;
use super::method::{Desk, Method, Notes};
use super::pricing::Pricing;
use super::resolving::Resolving;
use super::rigid_proof::RigidProof;
use super::settling::Settling;
use super::slack_proof::SlackProof;
use crate::search::incumbent::Incumbent;
use crate::search::presolve::{Presolved, is_rigid};
use crate::search::room::is_short;

/// Stretches of up to this many tasks are too small to have parts worth solving apart.
const MOST_TASKS_OF_A_PART: usize = 40;

/// A shorter visit would only set the methods up.
const LEAST_WORK_PER_TASK: u64 = 4000;

/// What a lane is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Schedules only.
    Improver,
    /// Bounds first, and schedules as the bounds stall.
    Prover,
    /// Both, evenly.
    Alone,
    /// As `Alone`, on a part of a larger stretch.
    Part,
}

struct Entry {
    method: Box<dyn Method>,
    /// Multiplies the method's own weight.
    favour: f64,
    /// Its work, each step divided by its weight then. The least goes next.
    turn: f64,
}

pub struct StretchSearch {
    notes: Notes,
    entries: Vec<Entry>,
    /// The turn of the method that ran last.
    turn: f64,
    work: u64,
    /// Its part of the lane's budget.
    budget: Range<f64>,
}

impl StretchSearch {
    pub fn new(presolved: &Presolved, stretch: usize, budget: Range<f64>, role: Role, seed: u64) -> Self {
        let instance = presolved.extract(&presolved.stretches[stretch]);
        let has_parts = instance.tasks.len() > MOST_TASKS_OF_A_PART && role != Role::Part;
        let (proving, improving) = match role {
            Role::Improver => (0.0, 1.0),
            Role::Prover => (1.0, 0.3),
            Role::Alone => (0.5, 1.0),
            Role::Part => (1.0, 0.5),
        };
        let methods: [(Box<dyn Method>, f64); 10] = [
            (Box::new(RigidProof::new()), proving),
            (Box::new(Branching::default()), proving),
            (Box::new(FluidPricing::default()), proving),
            (Box::new(Pricing::new()), 1.0),
            (Box::new(Annealing::default()), improving),
            (Box::new(Beam::new()), improving),
            (Box::new(KnapsackPricing::new()), proving),
            (Box::new(SlackProof::new()), proving),
            (Box::new(Settling::new()), if role == Role::Part { 0.0 } else { proving }),
            (Box::new(Resolving::new()), if has_parts { improving } else { 0.0 }),
        ];
        let entries = methods.into_iter().filter(|&(_, favour)| favour > 0.0);
        let notes = Notes {
            stretch,
            origin: presolved.stretches[stretch].time.start,
            is_proving: role != Role::Improver,
            is_rigid: is_rigid(&instance.tasks),
            is_short: is_short(&instance),
            instance,
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            area_prices: None,
            charges: None,
            area_tariff: None,
            best_tariff: None,
            annealed: None,
            swept: None,
            moves: 0,
        };
        let entries = entries.map(|(method, favour)| Entry { method, favour, turn: 0.0 }).collect();
        Self { notes, entries, turn: 0.0, work: 0, budget }
    }

    /// Whether the stretch is closed or has had its part of the budget, of which the lane has `spent` this much.
    pub fn is_over(&self, incumbent: &Incumbent, spent: f64) -> bool {
        !incumbent.is_open(self.notes.stretch) || (spent >= self.budget.end && self.work >= self.least_work())
    }

    fn least_work(&self) -> u64 {
        LEAST_WORK_PER_TASK * self.notes.instance.tasks.len() as u64
    }

    /// Gives one method a step, and adds its moves to `moves`. Returns the work done.
    pub fn step(&mut self, incumbent: &mut Incumbent, spent: f64, moves: &mut u64) -> u64 {
        let spent = (spent - self.budget.start) / (self.budget.end - self.budget.start).max(f64::MIN_POSITIVE);
        let spent =
            if self.budget.end < 1.0 { spent.min(self.work as f64 / self.least_work() as f64) } else { spent }.min(1.0);
        let work_left = self.work as f64 * (1.0 - spent) / spent.max(f64::MIN_POSITIVE);
        let mut desk = Desk { notes: &mut self.notes, incumbent, spent, work_left };
        let weighed = self.entries.iter_mut().map(|entry| (entry.favour * entry.method.weight(&desk), entry));
        let ready = weighed.filter(|(weight, _)| *weight > 0.0);
        let Some((weight, entry)) = ready.min_by(|a, b| a.1.turn.total_cmp(&b.1.turn)) else { return 0 };
        let work = entry.method.step(&mut desk) + 200;
        // A method that had to wait does not get the time back.
        self.turn = self.turn.max(entry.turn);
        entry.turn = self.turn + work as f64 / weight;
        self.work += work;
        *moves += std::mem::take(&mut self.notes.moves);
        work
    }

    pub fn collect(&mut self, incumbent: &mut Incumbent) {
        let mut desk = Desk { notes: &mut self.notes, incumbent, spent: 1.0, work_left: 0.0 };
        self.entries.iter_mut().for_each(|entry| entry.method.collect(&mut desk));
    }
}
