//! Subgradient descent on multipliers, with momentum, in rounds whose step shrinks.
//!
//! Tasks pounce on any dip in the multipliers, so a single iterate gives a poor bound. The average of the
//! recent ones is smooth, and it is what a round returns.

use crate::search::multipliers::grid::Quote;
use crate::search::params::DescentParams;
use crate::search::problem::Problem;

/// Later rounds repeat this one.
const LAST_GROWING_ROUND: u32 = 12;

pub struct Descent {
    pub multipliers: Vec<f32>,
    pub average: Vec<f32>,
    momentum: Vec<f32>,
    /// The recent mean square of each slope, which scales its steps.
    energy: Vec<f32>,
    params: DescentParams,
    round: Round,
    /// The iterations of the round if time allows.
    planned: u32,
    done: u32,
    /// How many rounds have begun.
    rounds: u32,
}

/// A number of iterations over which the step shrinks geometrically.
#[derive(Clone, Copy, Default)]
pub struct Round {
    pub iterations: u32,
    pub first_step: f32,
    pub last_step: f32,
}

impl Round {
    /// Round `number` of a descent, counted from 0.
    fn numbered(number: u32, params: &DescentParams) -> Self {
        let number = number.min(LAST_GROWING_ROUND);
        let first_step = params.step * params.step_decay.powi(number as i32);
        Self { iterations: params.iterations << number, first_step, last_step: first_step * params.last_step }
    }
}

impl Descent {
    pub fn new(multipliers: Vec<f32>, params: DescentParams) -> Self {
        let (momentum, energy) = (vec![0.0; multipliers.len()], vec![0.0; multipliers.len()]);
        Self {
            average: multipliers.clone(),
            multipliers,
            momentum,
            energy,
            params,
            round: Round::default(),
            planned: 0,
            done: 0,
            rounds: 0,
        }
    }

    /// The same descent, about to go on from other `multipliers`.
    pub fn with_multipliers(&self, multipliers: Vec<f32>) -> Self {
        Self { rounds: self.rounds, ..Self::new(multipliers, self.params) }
    }

    pub fn begin(&mut self, round: Round) {
        self.multipliers.copy_from_slice(&self.average);
        self.energy.fill(0.0);
        self.round = round;
        self.planned = round.iterations;
        self.done = 0;
        self.rounds += 1;
    }

    /// Begins a longer round with smaller steps.
    pub fn next_round(&mut self) {
        self.begin(Round::numbered(self.rounds, &self.params));
    }

    /// Shortens the round if need be, so that it takes at most `share` of the budget and ends within the `rest`. It has
    /// `taken` this much so far.
    pub fn pace(&mut self, taken: f64, share: f64, rest: f64) {
        let allowed = share.min(rest * self.params.share_of_rest);
        let affordable = (f64::from(self.done) * allowed / taken.max(f64::MIN_POSITIVE)) as u32;
        self.round.iterations = affordable.max(self.params.fewest_iterations).min(self.planned);
    }

    pub fn was_shortened(&self) -> bool {
        self.round.iterations < self.planned
    }

    pub fn is_round_over(&self) -> bool {
        self.done >= self.round.iterations
    }

    /// Raises each multiplier where `excess` is positive and lowers it elsewhere, in proportion to the multiplier and its scale.
    pub fn update(&mut self, excess: &[f32], scales: &[f32]) {
        let Round { iterations, first_step, last_step } = self.round;
        let step = first_step * (last_step / first_step).powf(self.done as f32 / iterations as f32);
        self.done += 1;
        let forget = (1.0 / self.done as f32).max(0.02);
        let blend = (10.0 / iterations as f32).min(1.0);
        let DescentParams { momentum_renewal, slope_weight, least_energy, .. } = self.params;
        let count = self.multipliers.len();
        let (multipliers, average, momentum, energy) = (
            &mut self.multipliers[..count],
            &mut self.average[..count],
            &mut self.momentum[..count],
            &mut self.energy[..count],
        );
        let (excess, scales) = (&excess[..count], &scales[..count]);
        for k in 0..count {
            // The offset keeps decaying values out of the slow subnormal range.
            let slope = excess[k] + 1e-12;
            momentum[k] += momentum_renewal * (slope - momentum[k]);
            energy[k] += forget * (slope * slope - energy[k]);
            let direction = (momentum[k] + slope_weight * slope) / (energy[k] + least_energy).sqrt();
            let multiplier = multipliers[k] + step * (multipliers[k] + scales[k]) * direction;
            let least = scales[k] * 1e-9;
            multipliers[k] = if multiplier > least { if multiplier < 1e17 { multiplier } else { 1e17 } } else { least };
            average[k] += blend * (multipliers[k] - average[k]);
        }
    }
}

/// What a job does in the relaxation: the task and start with the largest surplus, unless it is better left out.
/// `best_start` gives a task's least cost plus charge, and the work of finding it. Also returns all that work.
#[inline(always)]
pub fn choose(
    problem: &Problem,
    job: usize,
    best_start: impl Fn(usize) -> (Quote<f64>, usize),
) -> (Option<(usize, Quote<f64>)>, usize) {
    let mut largest = if problem.jobs.is_required(job) { f64::NEG_INFINITY } else { 0.0 };
    let (mut best, mut work) = (None, 0);
    for task in problem.jobs.members(job) {
        let (quote, effort) = best_start(task);
        let surplus = problem.tasks[task].profit as f64 - quote.charge;
        if surplus > largest {
            largest = surplus;
            best = Some((task, quote));
        }
        work += effort;
    }
    (best, work)
}
