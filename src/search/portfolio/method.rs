//! What a method is, and what the methods of one stretch share.

use std::sync::Arc;

use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::Instance;
use crate::search::anneal::charges::Charges;
use crate::search::incumbent::Incumbent;
use crate::search::presolve::LEFT_OUT;
use crate::search::prices::area::AreaPrices;
use crate::search::prices::packing::packing_bound;
use crate::search::prices::tariff::Tariff;
use crate::search::sweep::Outcome;

/// The least weight of a method that has fallen behind, so that it can still catch up.
const LEAST_WEIGHT: f64 = 0.04;

/// One way to improve the schedule or the bound of a stretch.
pub trait Method {
    /// Its claim on effort. Around 1 is a full share; 0 means that it cannot run now.
    fn weight(&self, desk: &Desk) -> f64;
    /// Does a little. Returns the work done.
    fn step(&mut self, desk: &mut Desk) -> u64;
    /// Offers what it has found and not yet offered.
    fn collect(&mut self, _desk: &mut Desk) {}
}

/// What the methods leave for each other.
pub struct Notes {
    /// The stretch alone, from time 0.
    pub instance: Arc<Instance>,
    pub stretch: usize,
    /// The presolved time of the stretch's time 0.
    pub origin: i64,
    /// Whether bounds matter to this lane for their own sake.
    pub is_proving: bool,
    pub is_rigid: bool,
    pub is_short: bool,
    pub random: Xoshiro256PlusPlus,
    pub area_prices: Option<AreaPrices>,
    /// New charges for the annealer to take.
    pub charges: Option<Charges>,
    /// The best area tariff, once the rates have settled enough to steer a sweep.
    pub area_tariff: Option<Arc<Tariff>>,
    /// The tariff with the lowest bound.
    pub best_tariff: Option<Arc<Tariff>>,
    /// The best profits that the annealer and the beam reached by themselves.
    pub annealed: Option<i64>,
    pub swept: Option<i64>,
    pub moves: u64,
}

/// A method's view of the search during one step.
pub struct Desk<'a> {
    pub notes: &'a mut Notes,
    pub incumbent: &'a mut Incumbent,
    /// The share of this visit's budget that is gone.
    pub spent: f64,
    /// An estimate of the work that this stretch will still get.
    pub work_left: f64,
}

impl Desk<'_> {
    pub fn profit(&self) -> i64 {
        self.incumbent.profits()[self.notes.stretch]
    }

    pub fn bound(&self) -> i64 {
        self.incumbent.bounds()[self.notes.stretch]
    }

    /// `amount` as a share of what is still unproven.
    pub fn share_of_gap(&self, amount: i64) -> f64 {
        amount as f64 / (self.bound() - self.profit()).max(1) as f64
    }

    /// The work of a step that only builds something from all the tasks.
    pub fn setup_work(&self) -> u64 {
        100 * self.notes.instance.tasks.len() as u64
    }

    /// The incumbent's starts, in the stretch's own time.
    pub fn starts(&self) -> Vec<i64> {
        moved(self.incumbent.starts_of(self.notes.stretch), -self.notes.origin)
    }

    pub fn offer(&mut self, starts: &[i64]) {
        self.incumbent.offer(self.notes.stretch, &moved(starts, self.notes.origin));
    }

    pub fn prove(&mut self, bound: i64) {
        self.incumbent.prove(self.notes.stretch, bound);
    }

    /// Takes a sweep's schedule and bound.
    pub fn take(&mut self, outcome: Outcome) {
        outcome.best.iter().for_each(|(_, starts)| self.offer(starts));
        self.prove(outcome.bound);
    }

    /// Proves an evaluated tariff's bound, and keeps the tariff if it is the best.
    pub fn file(&mut self, tariff: &Arc<Tariff>) {
        self.prove(tariff.bound());
        if self.notes.is_proving {
            self.prove(packing_bound(&self.notes.instance, tariff, self.profit()).unwrap_or(i64::MAX));
        }
        if self.notes.best_tariff.as_ref().is_none_or(|best| tariff.bound() <= best.bound()) {
            self.notes.best_tariff = Some(tariff.clone());
        }
    }

    /// The weight of a method that reached `own` where its rival reached `rival`.
    pub fn weight_in_race(&self, own: Option<i64>, rival: Option<i64>) -> f64 {
        own.zip(rival).map_or(1.0, |(own, rival)| (1.0 - 3.0 * self.share_of_gap(rival - own)).clamp(LEAST_WEIGHT, 1.0))
    }
}

fn moved(starts: &[i64], by: i64) -> Vec<i64> {
    starts.iter().map(|&start| if start == LEFT_OUT { LEFT_OUT } else { start + by }).collect()
}

/// The weight after a round that closed `closed` of the gap. Rounds grow, so a method that stalls soon fades.
pub fn weight_after_round(weight: f64, closed: f64) -> f64 {
    (closed * 50.0).clamp(weight.min(1.0) / 4.0, 1.0).max(LEAST_WEIGHT / 4.0)
}

/// Runs of a method that each take a few times as long as the last, until one fills the rest of the budget.
#[derive(Default)]
pub struct Runs {
    /// The share of the budget that was gone when the current run began.
    pub began: f64,
}

impl Runs {
    pub const GROWTH: f64 = 4.0;

    /// Begins a run, and says whether it should be the last: a further one would not fit.
    pub fn begin_next(&mut self, spent: f64) -> bool {
        let expected = (spent - self.began) * Self::GROWTH;
        self.began = spent;
        expected * 2.5 > 1.0 - spent
    }
}
