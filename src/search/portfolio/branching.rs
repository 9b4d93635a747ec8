//! Branch and bound, which needs no prices and no slots: it closes tiny stretches and small long ones.

use super::method::{Desk, Method};
use crate::search::branch::BranchAndBound;

const MOST_TASKS: usize = 40;
/// Up to here it usually ends before the prices would be ready.
const TINY: usize = 10;

#[derive(Default)]
pub struct Branching {
    search: Option<BranchAndBound>,
    is_retired: bool,
}

impl Method for Branching {
    fn weight(&self, desk: &Desk) -> f64 {
        match desk.notes.instance.tasks.len() {
            count if count > MOST_TASKS || self.is_retired => 0.0,
            ..=TINY => 10.0,
            // The sweep is the better prover where there are slots.
            _ if desk.notes.is_short => 0.1,
            _ => 1.0,
        }
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        if self.search.is_none() {
            self.search = BranchAndBound::new(desk.notes.instance.clone());
        }
        let Some(search) = &mut self.search else {
            self.is_retired = true;
            return 0;
        };
        let work = search.step(desk.profit(), &mut |starts| desk.offer(starts));
        if search.is_exhausted() {
            desk.prove(desk.profit());
        }
        work
    }
}
