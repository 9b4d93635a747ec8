//! The exact sweep for windows without slack, first with few states and then with all that memory allows.

use super::method::{Desk, Method};
use crate::search::sweep::{Sweep, rigid};

/// The second is the memory budget: with their trail, that many states take up to about 250 MB.
const WIDTHS: [usize; 2] = [1 << 17, 1 << 20];

pub struct RigidProof {
    sweep: Option<Box<dyn Sweep>>,
    attempts: usize,
    work: u64,
}

impl RigidProof {
    pub fn new() -> Self {
        Self { sweep: None, attempts: 0, work: 0 }
    }
}

impl Method for RigidProof {
    fn weight(&self, desk: &Desk) -> f64 {
        match self.attempts {
            _ if !desk.notes.is_rigid => 0.0,
            0 => 30.0,
            1 if desk.work_left > 2e9 => 1.0,
            _ => 0.0,
        }
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        if self.sweep.is_none() {
            (self.sweep, self.work) = (rigid::sweep(desk.notes.instance.clone(), None, WIDTHS[self.attempts]), 0);
        }
        let Some(sweep) = &mut self.sweep else {
            self.attempts = WIDTHS.len();
            return 0;
        };
        let work = sweep.step();
        self.work += work;
        // An unfinished sweep proves nothing, so one that cannot finish gives way.
        let needed = self.work as f64 * (1.0 / sweep.progress().max(1e-9) - 1.0);
        let is_hopeless = desk.spent > 0.1 && needed > 2.0 * desk.work_left;
        let outcome = sweep.outcome();
        if outcome.is_some() || is_hopeless {
            (self.sweep, self.attempts) = (None, self.attempts + 1);
        }
        outcome.into_iter().for_each(|outcome| desk.take(outcome));
        work
    }
}
