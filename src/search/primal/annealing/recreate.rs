//! The second half of a move: offer the freed residual capacity to the tasks that could use it.

use rand::prelude::*;

use super::annealer::{Annealer, Offer};
use crate::model::Task;
use crate::search::multipliers::CHARGE_SHARES;
use crate::search::problem::{LEFT_OUT, Problem};

/// How one move chooses among the starts that fit.
#[derive(Clone, Copy)]
enum Style {
    /// The earliest (true) or the latest (false), or for each task one of the two at random.
    Side(Option<bool>),
    /// The less charged of the earliest and the latest.
    CheaperEnd,
    /// The one with the least cost plus this one of the [`CHARGE_SHARES`] of its charge.
    Cheapest(usize),
}

impl Annealer {
    /// False if a required job found no place. With a price, `blend` may fix the share of the charge that counts.
    pub(super) fn recreate(&mut self, problem: &Problem, blend: Option<usize>) -> bool {
        self.list_offers(problem);
        self.order_offers(problem);
        let prefers_cheap = self.chance(self.params.cheap_end_chance);
        let common_side = self.chance(0.5).then(|| self.chance(0.5));
        let style = match problem.price {
            Some(_) => Style::Cheapest(blend.unwrap_or_else(|| self.below(CHARGE_SHARES.len()))),
            None if prefers_cheap => Style::CheaperEnd,
            None => Style::Side(common_side),
        };
        for position in 0..self.offers.len() {
            let Offer { task, first, last, .. } = self.offers[position];
            let index = task as usize;
            if self.schedule.running_for(index).is_some() {
                continue;
            }
            let fit = match problem.bag(index) {
                Some(_) => self.best_of_bag(problem, problem.jobs.of(index), style),
                None => self.fit(index, &problem.tasks[index], first, last, style).map(|start| (index, start)),
            };
            let is_required = problem.is_required(index);
            match fit {
                Some((task, start)) if is_required || problem.earnings(task, start) > 0 => {
                    self.schedule.set(task, start)
                }
                None if is_required => return false,
                _ => {}
            }
        }
        true
    }

    /// The task of a bag, and its start, that earns most beyond a random share of its charge.
    fn best_of_bag(&mut self, problem: &Problem, job: usize, style: Style) -> Option<(usize, i64)> {
        let share = if let Style::Cheapest(blend) = style { CHARGE_SHARES[blend] } else { self.random.random() };
        let mut best = None::<(f64, usize, i64)>;
        for index in problem.jobs.members(job) {
            let task = &problem.tasks[index];
            self.work += 40;
            let Some(start) = self.fit(index, task, task.release, task.latest_start(), style) else { continue };
            let worth = problem.earnings(index, start) as f64 - share * self.guide.charge(task, start);
            if best.is_none_or(|(most, ..)| worth > most) {
                best = Some((worth, index, start));
            }
        }
        best.map(|(_, task, start)| (task, start))
    }

    /// A start in `first..=last` at which task number `index` fits.
    #[inline(always)]
    fn fit(&mut self, index: usize, task: &Task, first: i64, last: i64, style: Style) -> Option<i64> {
        match style {
            Style::Side(side) => match side.unwrap_or_else(|| self.chance(0.5)) {
                true => self.schedule.residual.earliest_fit(task, first, last),
                false => self.schedule.residual.latest_fit(task, first, last),
            },
            Style::CheaperEnd => {
                let earliest = self.schedule.residual.earliest_fit(task, first, last)?;
                let charge = |start: i64| self.guide.charge(task, start);
                let latest = self.schedule.residual.latest_fit(task, earliest + 1, last);
                latest.filter(|&latest| charge(latest) <= charge(earliest)).or(Some(earliest))
            }
            Style::Cheapest(blend) => {
                let mut best = None::<(f64, i64)>;
                for (first, last) in self.schedule.residual.fit_ranges(task, first, last) {
                    let (cost, start, work) = self.guide.cheapest(blend, index, task, first, last);
                    best = best.filter(|&(least, _)| least <= cost).or(Some((cost, start)));
                    self.work += 20 + work;
                }
                best.map(|(_, start)| start)
            }
        }
    }

    /// The removed tasks may go anywhere. The others had no residual capacity before, so they must touch what was freed.
    fn list_offers(&mut self, problem: &Problem) {
        let (tasks, least) =
            (&problem.tasks, self.params.offer_efficiency * (1.0 - self.random.random::<f32>().powi(4)));
        self.offers.clear();
        for freed in [self.freed.clone()].into_iter().chain(self.freed_by_bag.clone()) {
            // A required job is absent only if this move removed it, and its efficiency is infinite.
            let is_wanted =
                |_, start, efficiency: f32| (start == LEFT_OUT) & (efficiency > least) & efficiency.is_finite();
            let waiting = self.gather(freed.clone(), is_wanted);
            for &index in &self.found[..waiting] {
                let task = &tasks[index as usize];
                let (first, last) =
                    (task.release.max(freed.start - task.length + 1), task.latest_start().min(freed.end - 1));
                if self.schedule.running_for(index as usize).is_none()
                    && let Some(first) = self.schedule.residual.earliest_fit(task, first, last)
                    && !self.removed.contains(&(index as usize))
                {
                    self.offers.push(Offer { priority: 0.0, task: index, first, last });
                }
            }
            self.work += 15 * waiting;
        }
        let whole_window = |&index: &usize| Offer {
            priority: 0.0,
            task: index as u32,
            first: tasks[index].release,
            last: tasks[index].latest_start(),
        };
        self.offers.extend(self.removed.iter().map(whole_window));
        self.work += 50 * self.offers.len();
    }

    /// Required and efficient tasks go first, but among those worth their charge, the ones hardest to place.
    fn order_offers(&mut self, problem: &Problem) {
        let profit_weight = self.random.random::<f32>() / self.mean_profit as f32;
        let demand_weight = self.params.demand_priority / self.largest_demand;
        for offer in &mut self.offers {
            let index = offer.task as usize;
            let (profit, task) = (problem.best_earnings[index], &problem.tasks[index]);
            let size = (1.0 + profit_weight * profit as f32) * (1.0 + demand_weight * task.demand as f32);
            let noise = 1.0 + self.params.priority_noise * self.random.random::<f32>();
            let urgency = match self.guide.efficiencies[index] {
                _ if problem.is_required(index) => self.params.required_priority,
                efficiency @ ..1.0 => efficiency,
                _ => 1.0,
            };
            offer.priority = urgency * size * noise;
        }
        self.offers.sort_unstable_by(|a, b| b.priority.total_cmp(&a.priority));
    }
}
