//! Seeded instances of bounded three-dimensional matching, the paper's 3DM-k.

use rand::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{HardnessError, MatchingProblem};
use crate::model::MOST_TASKS;

impl MatchingProblem {
    /// A random problem in which every node occurs in at least 1 and at most `occurrences` triples.
    pub fn generate(q: usize, occurrences: usize, seed: u64) -> Result<Self, HardnessError> {
        if occurrences == 0 {
            return Err(HardnessError::NoOccurrences);
        }
        if q.saturating_mul(occurrences.saturating_add(3)) > MOST_TASKS / 2 {
            return Err(HardnessError::TooLarge { quantity: "number of tasks", limit: MOST_TASKS as i64 });
        }
        // Dealing out copies of the nodes, unlike uniting permutations, plants no perfect matching.
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let [xs, mut ys, mut zs] = [(); 3].map(|()| (1..=q).cycle().take(q * occurrences).collect::<Vec<_>>());
        ys.shuffle(&mut random);
        zs.shuffle(&mut random);
        let mut triples: Vec<_> = xs.into_iter().zip(ys).zip(zs).map(|((x, y), z)| [x, y, z]).collect();
        triples.sort_unstable();
        triples.dedup();
        Self::new(q, triples)
    }
}
