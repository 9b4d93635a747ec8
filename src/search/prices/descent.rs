//! Subgradient descent on rates, with momentum, in rounds whose step shrinks.
//!
//! Tasks pounce on any dip in the rates, so a single iterate gives a poor bound. The average of the
//! recent ones is smooth, and it is what a round returns.

pub struct Descent {
    pub rates: Vec<f32>,
    pub average: Vec<f32>,
    momentum: Vec<f32>,
    /// The recent mean square of each slope, which scales its steps.
    energy: Vec<f32>,
    temper: Temper,
    round: Round,
    done: u32,
}

/// How the rates answer their slopes.
#[derive(Clone, Copy)]
pub struct Temper {
    /// The share of the momentum that the latest slope replaces.
    pub new_momentum: f32,
    /// The weight of the latest slope beside the momentum, which damps oscillation.
    pub haste: f32,
    /// Slopes whose square is well below this are not scaled up.
    pub calm: f32,
}

/// A number of iterations over which the step shrinks geometrically.
#[derive(Clone, Copy, Default)]
pub struct Round {
    pub iterations: u32,
    pub first_step: f32,
    pub last_step: f32,
}

impl Descent {
    pub fn new(rates: Vec<f32>, temper: Temper) -> Self {
        let (momentum, energy) = (vec![0.0; rates.len()], vec![0.0; rates.len()]);
        Self { average: rates.clone(), rates, momentum, energy, temper, round: Round::default(), done: 0 }
    }

    pub fn begin(&mut self, round: Round) {
        self.rates.copy_from_slice(&self.average);
        self.energy.fill(0.0);
        (self.round, self.done) = (round, 0);
    }

    pub fn is_round_over(&self) -> bool {
        self.done >= self.round.iterations
    }

    /// Raises each rate where `excess` is positive and lowers it elsewhere, in proportion to the rate and its floor.
    pub fn update(&mut self, excess: &[f32], floors: &[f32]) {
        let Round { iterations, first_step, last_step } = self.round;
        let step = first_step * (last_step / first_step).powf(self.done as f32 / iterations as f32);
        self.done += 1;
        let forget = (1.0 / self.done as f32).max(0.02);
        let blend = (10.0 / iterations as f32).min(1.0);
        let Temper { new_momentum, haste, calm } = self.temper;
        let count = self.rates.len();
        let (rates, average, momentum, energy) = (
            &mut self.rates[..count],
            &mut self.average[..count],
            &mut self.momentum[..count],
            &mut self.energy[..count],
        );
        let (excess, floors) = (&excess[..count], &floors[..count]);
        for k in 0..count {
            // The offset keeps decaying values out of the slow subnormal range.
            let slope = excess[k] + 1e-12;
            momentum[k] += new_momentum * (slope - momentum[k]);
            energy[k] += forget * (slope * slope - energy[k]);
            let direction = (momentum[k] + haste * slope) / (energy[k] + calm).sqrt();
            let rate = rates[k] + step * (rates[k] + floors[k]) * direction;
            let least = floors[k] * 1e-9;
            rates[k] = if rate > least { if rate < 1e17 { rate } else { 1e17 } } else { least };
            average[k] += blend * (rates[k] - average[k]);
        }
    }
}
