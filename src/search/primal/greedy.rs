//! A first schedule: the most profit per area first, each task as early as it fits.

use crate::model::Instance;
use crate::search::presolve::LEFT_OUT;
use crate::search::profile::Residual;
use crate::search::work::STEP;

pub struct Greedy {
    residual: Residual,
    /// The tasks still to place, the best last.
    waiting: Vec<(u32, u32)>,
    pub starts: Vec<i64>,
}

impl Greedy {
    pub fn new(instance: &Instance) -> Self {
        let efficiencies =
            instance.tasks.iter().map(|task| task.profit as f32 / task.length as f32 / task.demand as f32);
        // Dropping the low bits leaves near-equals in order of release, which is kinder to the cache.
        let mut waiting: Vec<(u32, u32)> = efficiencies.map(|efficiency| efficiency.to_bits() >> 17).zip(0..).collect();
        waiting.sort_unstable_by_key(|&(efficiency, task)| u64::from(efficiency) << 32 | u64::from(!task));
        Self { residual: Residual::new(instance), starts: vec![LEFT_OUT; waiting.len()], waiting }
    }

    pub fn is_done(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Places a batch of tasks. Returns the work done.
    pub fn step(&mut self, instance: &Instance) -> u64 {
        let mut work = 0;
        while work < STEP
            && let Some((_, index)) = self.waiting.pop()
        {
            let task = &instance.tasks[index as usize];
            if let Some(start) = self.residual.earliest_fit(task, task.release, task.latest_start()) {
                self.residual.add(start, start + task.length, -task.demand);
                self.starts[index as usize] = start;
            }
            work += 100 + (task.deadline - task.release).min(instance.tasks.len() as i64) as usize / 4;
        }
        work as u64
    }
}
