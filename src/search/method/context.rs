//! What the methods of one component share, and how they report to the incumbent.

use std::sync::Arc;

use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{Instance, Schedule};
use crate::search::incumbent::{Incumbent, Record};
use crate::search::multipliers::{CellMultipliers, DualBound, Guide, whole_task_bound};
use crate::search::params::{Params, Role};
use crate::search::problem::{LEFT_OUT, Problem};

/// A whole search of its own, which a method may start on an instance that it has made up.
pub trait Subsolver {
    /// Works a little, when `spent` of its budget is gone. Returns the work done.
    fn work(&mut self, spent: f64) -> u64;
    fn incumbent(&self) -> &Incumbent;
    /// Hands the incumbent whatever the methods hold that it has not seen.
    fn collect(&mut self);
    /// The incumbent, as a schedule of the instance that the search was given.
    fn schedule(&self) -> Schedule;
}

/// What the methods leave for each other.
pub struct Shared {
    /// The component alone, from time 0.
    pub problem: Arc<Problem>,
    /// What a schedule earns in `problem` beyond what it really does.
    pub profit_offset: i64,
    /// The [`Record::revision`] for which `problem` was made. It requires only the jobs that the incumbent then ran.
    pub revision: u64,
    pub component: usize,
    pub params: Arc<Params>,
    /// Starts a search of its own. The portfolio supplies this, so that no method imports the portfolio.
    pub subsolver: fn(&Instance, Arc<Params>, Xoshiro256PlusPlus, Role) -> Box<dyn Subsolver>,
    /// The presolved time of the component's time 0.
    pub origin: i64,
    pub role: Role,
    /// This worker's number among those that visit the component, and the shares of its tasks at which they may divide it.
    pub worker: usize,
    pub borders: Vec<f64>,
    pub random: Xoshiro256PlusPlus,
    /// The latest multipliers of the area relaxation.
    pub area_multipliers: Option<CellMultipliers>,
    /// A new guide for the annealer to take.
    pub guide: Option<Guide>,
    /// The best area dual bound, once the multipliers have settled enough to steer a sweep.
    pub area_dual: Option<Arc<DualBound>>,
    /// The dual bound with the lowest bound.
    pub best_dual: Option<Arc<DualBound>>,
    /// The lowest bound of the relaxations that take turns to tighten the area relaxation.
    pub tightest: i64,
    /// The best profits that the annealer and the beam reached by themselves.
    pub annealed: Option<i64>,
    pub swept: Option<i64>,
    pub moves: u64,
}

/// A method's view of the search during one step.
pub struct Context<'a> {
    pub shared: &'a mut Shared,
    pub incumbent: &'a mut Incumbent,
    /// The share of this visit's budget that is gone.
    pub spent: f64,
    /// An estimate of the work that this component will still get.
    pub work_left: f64,
}

impl Context<'_> {
    pub fn params(&self) -> &Params {
        &self.shared.params
    }

    /// Whether bounds matter to this worker for their own sake.
    pub fn is_proving(&self) -> bool {
        self.shared.role != Role::Improver
    }

    pub fn record(&self) -> &Record {
        &self.incumbent.records()[self.shared.component]
    }

    /// What the best schedule earns in [`Shared::problem`]. It runs all that is required there.
    pub fn profit(&self) -> i64 {
        self.record().profit + self.shared.profit_offset
    }

    pub fn bound(&self) -> i64 {
        self.record().bound + self.shared.profit_offset
    }

    /// `amount` as a share of what is still unproven.
    pub fn share_of_gap(&self, amount: i64) -> f64 {
        amount as f64 / (self.bound() - self.profit()).max(1) as f64
    }

    /// The work of a step that only builds something from all the tasks.
    pub fn setup_work(&self) -> u64 {
        100 * self.shared.problem.tasks.len() as u64
    }

    /// The incumbent's starts, in the component's own time.
    pub fn starts(&self) -> Vec<i64> {
        moved(self.incumbent.starts_of(self.shared.component), -self.shared.origin)
    }

    pub fn offer(&mut self, starts: &[i64]) {
        self.incumbent.offer(self.shared.component, &moved(starts, self.shared.origin));
    }

    /// Notes that no schedule of [`Shared::problem`] earns more than `bound`.
    pub fn prove(&mut self, bound: i64) {
        if self.shared.revision == self.record().revision && bound < self.bound() {
            self.incumbent.prove(self.shared.component, bound - self.shared.profit_offset);
        }
    }

    /// Proves an evaluated dual bound, and keeps it if it is the best.
    pub fn offer_dual(&mut self, dual: &Arc<DualBound>) {
        self.prove(dual.bound());
        if self.is_proving() {
            self.prove(whole_task_bound(&self.shared.problem, dual, self.profit()).unwrap_or(i64::MAX));
        }
        if self.shared.best_dual.as_ref().is_none_or(|best| dual.bound() <= best.bound()) {
            self.shared.best_dual = Some(dual.clone());
        }
    }

    /// The weight of a method that reached `own` where its rival reached `rival`.
    pub fn weight_in_race(&self, own: Option<i64>, rival: Option<i64>) -> f64 {
        let params = &self.params().portfolio;
        let Some((own, rival)) = own.zip(rival) else { return 1.0 };
        (1.0 - params.race_penalty * self.share_of_gap(rival - own)).clamp(params.least_weight, 1.0)
    }

    /// The weight after a round that closed `closed` of the gap. Rounds grow, so a method that stalls soon fades.
    pub fn weight_after_round(&self, weight: f64, closed: f64) -> f64 {
        let params = &self.params().portfolio;
        let faded = weight.min(1.0) / params.fastest_fade;
        (closed * params.round_reward).clamp(faded, 1.0).max(params.least_weight / params.fastest_fade)
    }
}

fn moved(starts: &[i64], by: i64) -> Vec<i64> {
    starts.iter().map(|&start| if start == LEFT_OUT { LEFT_OUT } else { start + by }).collect()
}
