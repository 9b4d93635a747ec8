//! Cuts from the knapsack at one checkpoint.
//!
//! The relaxation may run fractions of tasks that no mix of whole ones matches: one and a half of demand 6 under a
//! capacity of 10. A small linear program finds the weights, one for each demand, under which the fractions most
//! outweigh every set that fits (Boyd, "Fenchel Cutting Planes for Integer Programs", 1994). The weights are rounded to
//! integers, and the cut's limit is the exact optimum of the knapsack, so the cut is valid whatever they are.

use super::columns::{Checkpoint, Inequality, Use};
use super::simplex::{Outcome, Row, Simplex};

/// A larger capacity is scaled down to this, with the demands rounded down.
const MOST_CAPACITY: i64 = 600;
/// The weights are rounded to multiples of one over this, which has many divisors.
const DENOMINATOR: f64 = 55_440.0;
/// The search for weights gives up after this many sets.
const MOST_SETS: usize = 100;

/// The tasks of one demand.
struct Item<'a> {
    uses: &'a [Use],
    size: usize,
    /// How many of them fit at once.
    copies: usize,
    /// How many of them the relaxation runs.
    amount: f64,
}

/// For each capacity, the greatest weight of the items added so far that fits in it.
struct Knapsack {
    /// One table before any copy of an item, and one after each.
    tables: Vec<i32>,
    /// The item and size of each copy.
    copies: Vec<(usize, usize)>,
    width: usize,
}

impl Knapsack {
    fn new(capacity: usize) -> Self {
        Self { tables: vec![0; capacity + 1], copies: Vec::new(), width: capacity + 1 }
    }

    fn clear(&mut self) {
        self.tables.truncate(self.width);
        self.copies.clear();
    }

    fn add(&mut self, index: usize, item: &Item, weight: i32) {
        for _ in 0..if weight > 0 { item.copies } else { 0 } {
            let start = self.tables.len() - self.width;
            self.tables.extend_from_within(start..);
            let (before, after) = self.tables[start..].split_at_mut(self.width);
            after[item.size..]
                .iter_mut()
                .zip(before)
                .for_each(|(with, without)| *with = (*with).max(*without + weight));
            self.copies.push((index, item.size));
        }
    }

    /// The greatest weight that leaves `spare` of the capacity.
    fn best(&self, spare: usize) -> i32 {
        self.tables[self.tables.len() - 1 - spare]
    }

    /// How many copies of each item the best set has.
    fn best_set(&self, item_count: usize) -> Vec<usize> {
        let mut counts = vec![0; item_count];
        let mut capacity = self.width - 1;
        for (copy, &(index, size)) in self.copies.iter().enumerate().rev() {
            if self.tables[(copy + 1) * self.width + capacity] > self.tables[copy * self.width + capacity] {
                counts[index] += 1;
                capacity -= size;
            }
        }
        counts
    }
}

/// A cut that `amount`, the extent to which a task runs at the checkpoint, exceeds by the share `least_violation`.
pub fn separate(
    checkpoint: &Checkpoint,
    amount: impl Fn(&Use) -> f64,
    least_violation: f64,
    work: &mut usize,
) -> Option<Inequality> {
    let capacity = checkpoint.capacity.min(MOST_CAPACITY) as usize;
    let size = |used: &Use| (i128::from(used.demand) * capacity as i128 / i128::from(checkpoint.capacity)) as usize;
    let item = |uses| {
        let uses: &[Use] = uses;
        let size = size(&uses[0]);
        Item { uses, size, copies: uses.len().min(capacity / size.max(1)), amount: uses.iter().map(&amount).sum() }
    };
    let items = checkpoint.uses.chunk_by(|a, b| a.demand == b.demand).map(item).filter(|item| item.size > 0);
    let (running, idle): (Vec<Item>, Vec<Item>) = items.partition(|item| item.amount > 1e-6);
    *work += 300 + 20 * checkpoint.uses.len();
    if running.iter().map(|item| item.size * (item.amount - 1e-6).ceil() as usize).sum::<usize>() <= capacity {
        return None;
    }

    let mut knapsack = Knapsack::new(capacity);
    let mut weights = find_weights(&running, &mut knapsack, least_violation, work)?;
    let limit = knapsack.best(0);
    // Lifting: each idle item gets the largest weight that keeps the limit.
    for item in &idle {
        let shares = (1..=item.copies).map(|count| (limit - knapsack.best(count * item.size)) / count as i32);
        let weight = shares.min().unwrap_or(0);
        knapsack.add(weights.len(), item, weight);
        weights.push(weight);
    }
    let weighted = running.iter().chain(&idle).zip(weights).filter(|&(_, weight)| weight > 0);
    let terms =
        weighted.flat_map(|(item, weight)| item.uses.iter().map(move |used| (used.columns.clone(), weight.into())));
    Some(Inequality { terms: terms.collect(), limit: knapsack.best(0).into() })
}

/// Maximises the weight of the amounts while no set that fits weighs more than 1, adding such sets as they turn up.
/// Leaves `knapsack` solved for the weights.
fn find_weights(items: &[Item], knapsack: &mut Knapsack, least_violation: f64, work: &mut usize) -> Option<Vec<i32>> {
    let mut simplex = Simplex::new(items.iter().map(|item| item.amount).collect());
    for _ in 0..MOST_SETS {
        let outcome = simplex.solve(1.0 + least_violation, 1_000_000);
        *work += std::mem::take(&mut simplex.work);
        if outcome != Outcome::Optimal {
            return None;
        }
        let weights: Vec<i32> =
            simplex.values().iter().map(|value| (value.clamp(0.0, 1.0) * DENOMINATOR + 0.01) as i32).collect();
        knapsack.clear();
        items.iter().zip(&weights).enumerate().for_each(|(index, (item, &weight))| knapsack.add(index, item, weight));
        *work += 500 + knapsack.tables.len() / 2 + 20 * knapsack.copies.len();
        if f64::from(knapsack.best(0)) <= DENOMINATOR * (1.0 + least_violation / 4.0) {
            return (knapsack.best(0) > 0).then_some(weights);
        }
        let mut counts = knapsack.best_set(items.len());
        // A set to which nothing can be added restricts the weights most.
        let mut spare =
            knapsack.width - 1 - items.iter().zip(&counts).map(|(item, count)| item.size * count).sum::<usize>();
        for (item, count) in items.iter().zip(&mut counts) {
            let more = (item.copies - *count).min(spare / item.size);
            *count += more;
            spare -= more * item.size;
        }
        let row: Row = counts
            .iter()
            .enumerate()
            .filter(|(_, count)| **count > 0)
            .map(|(index, &count)| (index..index + 1, count as f64))
            .collect();
        simplex.add_row(row);
    }
    None
}
