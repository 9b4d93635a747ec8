//! The second half of a move: offer the freed residual capacity to the tasks that could use it.

use rand::prelude::*;

use super::annealer::{Annealer, Offer};
use crate::model::Task;
use crate::search::presolve::LEFT_OUT;

impl Annealer {
    pub(super) fn recreate(&mut self, tasks: &[Task]) {
        self.list_offers(tasks);
        self.order_offers(tasks);
        let prefers_cheap = self.chance(self.params.cheap_end_chance);
        let common_side = self.chance(0.5).then(|| self.chance(0.5));
        for position in 0..self.offers.len() {
            let Offer { task: index, first, last, .. } = self.offers[position];
            let (index, task) = (index as usize, &tasks[index as usize]);
            let is_early = prefers_cheap || common_side.unwrap_or_else(|| self.chance(0.5));
            let residual = &self.schedule.residual;
            let fit = if is_early {
                residual.earliest_fit(task, first, last)
            } else {
                residual.latest_fit(task, first, last)
            };
            let Some(mut start) = fit else { continue };
            if prefers_cheap && start < last {
                let latest = residual.latest_fit(task, start, last).unwrap_or(start);
                if latest != start && self.guide.at(index, task, latest) <= self.guide.at(index, task, start) {
                    start = latest;
                }
            }
            self.schedule.set(index, task, start);
        }
    }

    /// The removed tasks may go anywhere. The others had no residual capacity before, so they must touch what was freed.
    fn list_offers(&mut self, tasks: &[Task]) {
        let least = self.params.offer_efficiency * (1.0 - self.random.random::<f32>().powi(4));
        let waiting =
            self.gather(self.freed.clone(), |_, start, efficiency| (start == LEFT_OUT) & (efficiency > least));
        self.offers.clear();
        for &index in &self.found[..waiting] {
            let task = &tasks[index as usize];
            let (first, last) =
                (task.release.max(self.freed.start - task.length + 1), task.latest_start().min(self.freed.end - 1));
            if let Some(first) = self.schedule.residual.earliest_fit(task, first, last)
                && !self.removed.contains(&(index as usize))
            {
                self.offers.push(Offer { priority: 0.0, task: index, first, last });
            }
        }
        let whole_window = |&index: &usize| Offer {
            priority: 0.0,
            task: index as u32,
            first: tasks[index].release,
            last: tasks[index].latest_start(),
        };
        self.offers.extend(self.removed.iter().map(whole_window));
        self.work += 15 * waiting + 50 * self.offers.len();
    }

    /// Efficient tasks go first, but among those worth their charge, the ones hardest to place.
    fn order_offers(&mut self, tasks: &[Task]) {
        let profit_weight = self.random.random::<f32>() / self.mean_profit as f32;
        let demand_weight = self.params.demand_priority / self.largest_demand;
        for offer in &mut self.offers {
            let task = &tasks[offer.task as usize];
            let size = (1.0 + profit_weight * task.profit as f32) * (1.0 + demand_weight * task.demand as f32);
            let noise = 1.0 + self.params.priority_noise * self.random.random::<f32>();
            offer.priority = self.guide.efficiencies[offer.task as usize].min(1.0) * size * noise;
        }
        sort(&mut self.offers);
    }
}

/// Highest priority first. The wasm's standard library, built for size, would heap-sort even a handful.
fn sort(offers: &mut [Offer]) {
    if offers.len() > 32 {
        // Floats that are not negative order as their bits do.
        return offers.sort_unstable_by_key(|offer| std::cmp::Reverse(offer.priority.to_bits()));
    }
    for next in 1..offers.len() {
        let (offer, mut place) = (offers[next], next);
        while place > 0 && offers[place - 1].priority < offer.priority {
            offers[place] = offers[place - 1];
            place -= 1;
        }
        offers[place] = offer;
    }
}
