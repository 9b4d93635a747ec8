//! What a schedule earns and costs, and whether a result says so.

use super::claims::{Claims, FINER};
use crate::formats::Document;
use crate::formats::values::{Decimal, Rounding, power_of_ten};

/// Amounts of money, with [`FINER`] more decimal places than the model's.
pub struct Earnings {
    pub profit: i128,
    pub cost: i128,
    /// A sum of binary floats is off in its last digits, and a cost is printed to 15. Neither is a false claim.
    tolerance: i128,
}

impl Document {
    pub(super) fn earnings(&self, placed: &[(usize, i128)]) -> Earnings {
        let unit = power_of_ten(FINER);
        let gross: i128 = placed.iter().map(|&(task, _)| i128::from(self.instance.tasks[task].profit) * unit).sum();
        let costs = placed.iter().map(|&(task, start)| self.fine_cost(task, start));
        let cost = costs.clone().sum();
        let magnitude = if self.instance.price.is_some() { gross + costs.map(i128::abs).sum::<i128>() } else { 0 };
        Earnings { profit: gross - cost, cost, tolerance: (unit / 2000).max(magnitude / power_of_ten(12)) }
    }

    /// Prices change at whole ticks, and lengths are whole ticks. So between two ticks, the cost is linear in the start.
    fn fine_cost(&self, task: usize, start: i128) -> i128 {
        let (tick, fraction) = self.tick_of(start);
        let [before, after] = [tick, tick + 1].map(|start| i128::from(self.instance.cost(task, start)));
        before * power_of_ten(FINER) + (after - before) * (fraction / i128::from(self.units.time.tick))
    }

    pub(super) fn money_text(&self, amount: i128) -> String {
        let unit = power_of_ten(FINER);
        if amount % unit == 0 {
            return self.units.profit((amount / unit) as i64);
        }
        let in_decimals = amount as f64 / self.units.profit_divisor() as f64;
        let rounded = Decimal::parse(&format!("{in_decimals:.14e}")).unwrap_or(0.into());
        rounded.shifted(-((FINER + self.units.profit.decimals) as i32)).text()
    }

    /// The claims that do not hold. A bound is for the true capacity, so it may lie below an `is_augmented` schedule.
    pub(super) fn false_claims(&self, claims: &Claims, earnings: &Earnings, is_augmented: bool) -> Vec<String> {
        let excess = |claim: Decimal, own: i128| {
            let claim = claim.times(self.units.profit_divisor().into());
            let excess = claim.scaled(self.units.profit.decimals + FINER, Rounding::Nearest).0 - own;
            if excess.abs() <= earnings.tolerance { 0 } else { excess }
        };
        let [profit, cost] = [earnings.profit, earnings.cost].map(|amount| self.money_text(amount));
        let (mut violations, is_priced) = (Vec::new(), self.instance.price.is_some());
        if let Some(claim) = claims.profit.filter(|&claim| excess(claim, earnings.profit) != 0) {
            violations.push(format!("the result claims a profit of {}, but its schedule earns {profit}", claim.text()));
        }
        if let Some(claim) = claims.cost.filter(|&claim| is_priced && excess(claim, earnings.cost) != 0) {
            violations.push(format!("the result claims a cost of {}, but its schedule costs {cost}", claim.text()));
        }
        match claims.bound.map(|bound| (excess(bound, earnings.profit), bound.text())) {
            Some((excess, bound)) if excess < 0 && !is_augmented => {
                violations.push(format!("the result claims a bound of {bound}, but its schedule earns {profit}"));
            }
            Some((excess, bound)) if excess > 0 && claims.is_optimal => {
                violations
                    .push(format!("the result claims to be optimal, but earns {profit} under a bound of {bound}"));
            }
            _ => {}
        }
        violations
    }
}
