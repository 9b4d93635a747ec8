//! The search over conflicts, where the incumbent leaves few tasks out.

use super::method::{Desk, Method};
use super::part::Part;
use crate::model::Instance;
use crate::search::conflicts::{ConflictSearch, Event, MOST_TASKS};
use crate::search::presolve::LEFT_OUT;

/// With a larger share of the tasks left out, there are too many covers.
const MOST_LEFT_OUT: f64 = 0.25;
const WORK_PER_SELECTION: u64 = 30_000_000;

pub struct Settling {
    search: Option<ConflictSearch>,
    /// The other methods' attempt on tasks that the search could neither schedule nor refute.
    selection: Option<Part>,
    weight: f64,
}

impl Settling {
    pub fn new() -> Self {
        Self { search: None, selection: None, weight: 3.0 }
    }
}

impl Method for Settling {
    fn weight(&self, desk: &Desk) -> f64 {
        let starts = desk.incumbent.starts_of(desk.notes.stretch);
        let left_out = || starts.iter().filter(|&&start| start == LEFT_OUT).count();
        let suits = starts.len() <= MOST_TASKS && left_out() as f64 <= MOST_LEFT_OUT * starts.len() as f64;
        // It goes on at a trickle while other bounds are far ahead of its own.
        let is_behind =
            self.search.as_ref().is_some_and(|search| desk.share_of_gap(search.bound() - desk.bound()) > 1.0);
        if suits && desk.notes.annealed.is_some() { self.weight * if is_behind { 0.1 } else { 1.0 } } else { 0.0 }
    }

    fn step(&mut self, desk: &mut Desk) -> u64 {
        if let Some(selection) = &mut self.selection {
            let work = selection.step();
            if let Some(selection) = self.selection.take_if(|selection| selection.is_over()) {
                selection.offer(desk);
            }
            return work;
        }
        if self.search.is_none() {
            self.search = ConflictSearch::new(desk.notes.instance.clone());
        }
        let Some(search) = self.search.as_mut().filter(|search| !search.is_full()) else {
            (self.search, self.weight) = (None, 0.0);
            return 0;
        };
        let (work, event) = search.step(desk.profit());
        match event {
            Some(Event::Scheduled(starts)) => desk.offer(&starts),
            Some(Event::Undecided(kept)) => {
                let instance = &desk.notes.instance;
                let tasks = kept.iter().map(|&task| instance.tasks[task]).collect();
                let (selection, others) =
                    (Instance::new(instance.capacity.clone(), tasks), vec![LEFT_OUT; instance.tasks.len()]);
                self.selection = Some(Part::new(&selection, kept, others, desk.profit(), WORK_PER_SELECTION, desk));
                self.weight = (self.weight / 2.0).max(0.02);
            }
            None => {}
        }
        desk.prove(search.bound().max(desk.profit()));
        work
    }
}
