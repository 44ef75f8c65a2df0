//! From excesses to multiplicities.

use itertools::Itertools;

use crate::shared::search::ladder;

/// The scale λ: an excess e gets the multiplicity ⌈λ·e⌉. It is a whole number or one's inverse.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Scale {
    Over(u64),
    Times(u64),
}

impl Scale {
    /// The scales up to `largest`, ascending from one that gives every excess up to `excess` the
    /// multiplicity 1.
    pub(super) fn ladder(excess: usize, largest: u32) -> impl Iterator<Item = Self> {
        // A rung is at most a third above the one before, so this includes the first from `excess` on.
        let is_needed = |&divisor: &usize| 3 * divisor < 4 * excess + 3;
        let divisors = ladder(4).skip(2).take_while(is_needed).collect_vec();
        let fractions = divisors.into_iter().rev().map(|divisor| Self::Over(divisor as u64));

        let largest = largest as usize;
        let factors = ladder(16).skip(1).take_while(move |&factor| factor < largest);
        fractions.chain(factors.chain([largest]).map(|factor| Self::Times(factor as u64)))
    }

    /// λ as a numerator and a denominator, one of which is 1.
    pub(super) fn fraction(self) -> (u64, u64) {
        match self {
            Self::Over(divisor) => (1, divisor),
            Self::Times(factor) => (factor, 1),
        }
    }

    pub(super) fn multiplicity(self, excess: u64) -> u64 {
        match self {
            Self::Over(divisor) => excess.div_ceil(divisor),
            Self::Times(factor) => excess * factor,
        }
    }

    /// The least total excess that is sure to give a positive `score`.
    pub(super) fn excess_for(self, score: u64) -> u64 {
        match self {
            Self::Over(divisor) => (score - 1).saturating_mul(divisor).saturating_add(1),
            Self::Times(factor) => score.div_ceil(factor),
        }
    }

    /// λ, rounded up.
    pub(super) fn whole(self) -> u32 {
        self.multiplicity(1) as u32
    }
}
