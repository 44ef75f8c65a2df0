//! The three ranges of the degree of an optimal weighted Reed-Muller code.

use std::fmt;

/// A range of degrees with one rule for the optimal weight. Neighbours share their end, where
/// their formulas agree; it counts to the lower one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Region {
    /// u ≤ s1 − s1/s2, where w2 = s1/s2.
    I,
    /// From there to u = s1 − 1, where w2 = s1 − u.
    II,
    /// From there to the full space, where w2 = 1.
    III,
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}"))
    }
}
