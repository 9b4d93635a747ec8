//! The constants behind the O(·) of Theorems 2 and 3. docs/algorithm.md derives them.
//!
//! With the lemmas' ε = 1/K on a tree of height L, each step keeps at least a share 1 − c/K of the profit: c = 1 for
//! dropping small profits, for rounding profits and for deleting demands between ranges, and c = 2L + 1 for all the
//! boxes and groups on the way down. Together they keep 1 − (2L + 4)/K.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::path::Path;
use crate::model::Ratio;

/// From here on no two numbers of an instance share a class and nothing is dropped or grouped.
const LOSSLESS_GROUPS: i128 = 1 << 60;

/// How closely the algorithm works.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Accuracy {
    /// A guarantee: load at most 1 + ε times the capacity and, after all guesses, at least OPT / (2 + ε).
    Epsilon(Ratio),
    /// The lemmas' own ε is 1 / K.
    Groups(u32),
}

/// An accuracy that means nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub enum AccuracyError {
    #[error("epsilon must be greater than 0")]
    EpsilonNotPositive,
    #[error("epsilon has too many digits")]
    EpsilonTooLong,
    #[error("groups must be at least 2, not {0}")]
    TooFewGroups(u32),
}

/// The steps that can lose profit on one instance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Losses {
    pub small_profits: bool,
    pub rounded_profits: bool,
    pub demand_ranges: bool,
    /// Some class has more than K tasks, so that Lemmas 5 and 7 may have to group them.
    pub grouping: bool,
}

impl Accuracy {
    pub fn validate(self) -> Result<Self, AccuracyError> {
        match self {
            Self::Groups(groups @ 0..2) => Err(AccuracyError::TooFewGroups(groups)),
            Self::Epsilon(Ratio { numerator, denominator }) if numerator <= 0 || denominator <= 0 => {
                Err(AccuracyError::EpsilonNotPositive)
            }
            Self::Epsilon(epsilon)
                if i128::from(epsilon.numerator) + 2 * i128::from(epsilon.denominator) >= 1 << 63 =>
            {
                Err(AccuracyError::EpsilonTooLong)
            }
            _ => Ok(self),
        }
    }

    /// K: for an ε, the least with α / (1 − (2L + 4)/K) ≤ α + ε, where α is 2, or 1 on a doubled path.
    pub(super) fn groups(self, path: &Path) -> i64 {
        match self {
            Self::Groups(groups) => groups.into(),
            Self::Epsilon(epsilon) => {
                let losses = i128::from(2 * path.root().height() + 4);
                let ratio = i128::from(plus(epsilon, halves_lost(path)).numerator);
                num_integer::Integer::div_ceil(&(losses * ratio), &epsilon.numerator.into()).min(LOSSLESS_GROUPS) as i64
            }
        }
    }

    /// The load ÷ capacity that no result exceeds: 1 + 1/K for rounding demands, and again for uniting ranges.
    pub fn augmentation(self) -> Ratio {
        match self {
            Self::Epsilon(epsilon) => plus(epsilon, 1),
            Self::Groups(groups) => {
                // Fewer groups only loosen the limit, and keep its square within 64 bits.
                let groups = i64::from(groups).min(1 << 30);
                Ratio::new((groups + 1).pow(2), groups.pow(2))
            }
        }
    }

    /// The largest OPT ÷ profit after all guesses. None if so few groups may lose everything.
    pub(super) fn guarantee(self, path: &Path, losses: Losses) -> Option<Ratio> {
        match self {
            Self::Epsilon(epsilon) => Some(plus(epsilon, halves_lost(path))),
            Self::Groups(groups) => {
                let groups = i64::from(groups);
                let grouping = if losses.grouping { 2 * i64::from(path.root().height()) + 1 } else { 0 };
                let kept = groups - i64::from(losses.small_profits) - i64::from(losses.demand_ranges) - grouping;
                (kept > 0).then(|| Ratio::new(halves_lost(path) * (groups + i64::from(losses.rounded_profits)), kept))
            }
        }
    }
}

/// What keeping to left-constrained schedules costs.
fn halves_lost(path: &Path) -> i64 {
    if path.doubled { 1 } else { 2 }
}

fn plus(ratio: Ratio, whole: i64) -> Ratio {
    Ratio::new(ratio.numerator + whole * ratio.denominator, ratio.denominator)
}
