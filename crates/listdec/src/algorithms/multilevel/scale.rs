//! From excesses to multiplicities, and the least score that a wanted polynomial then has.

use itertools::Itertools;

use crate::shared::search::ladder;
use crate::shared::weighted::{Entry, Interpolation, constraints};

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
        let divisors = ladder(4).skip(2).take_while(|&divisor| divisor * 3 < excess * 4 + 3);
        let fractions = divisors.map(|divisor| Self::Over(divisor as u64)).collect_vec();
        let factors = ladder(16).skip(1).take_while(move |&factor| factor < largest as usize);
        let whole = factors.chain([largest as usize]).map(|factor| Self::Times(factor as u64));
        fractions.into_iter().rev().chain(whole)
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

/// How many entries have each agreement, and how many fibres have it as their best.
pub(super) struct Census(Vec<Count>);

#[derive(Clone, Copy, Default)]
struct Count {
    entries: u64,
    fibres: u64,
}

impl Census {
    /// The entries must be grouped by fibre.
    pub(super) fn new<T>(entries: &[Entry<T>]) -> Self {
        let most = entries.iter().map(|entry| entry.weight).max().unwrap_or(0);
        let mut counts = vec![Count::default(); most as usize + 1];
        for fibre in entries.chunk_by(|a, b| a.place == b.place) {
            fibre.iter().for_each(|entry| counts[entry.weight as usize].entries += 1);
            counts[fibre.iter().map(|entry| entry.weight).max().unwrap_or(0) as usize].fibres += 1;
        }
        Self(counts)
    }

    fn above(&self, threshold: usize) -> impl Iterator<Item = (Count, u64)> + Clone {
        self.0.iter().copied().skip(threshold + 1).zip(1..).filter(|(count, _)| count.entries > 0)
    }

    /// The largest total excess that any choice of one entry in each fibre has.
    pub(super) fn most_excess(&self, threshold: usize) -> u64 {
        self.above(threshold).map(|(count, excess)| count.fibres * excess).sum()
    }

    /// The smallest scale, up to `largest`, whose interpolation finds each polynomial of this degree
    /// that collects the excess `needed`. That must be positive and at most the most excess.
    pub(super) fn smallest_scale(
        &self,
        threshold: usize,
        needed: u64,
        degree: usize,
        largest: u32,
    ) -> Option<(Scale, Interpolation)> {
        let excess = if degree == 0 { 0 } else { self.0.len() - 1 - threshold };
        Scale::ladder(excess, largest).find_map(|scale| {
            let each = |(count, excess): (Count, u64)| {
                u128::from(count.entries).saturating_mul(constraints(scale.multiplicity(excess)))
            };
            let count = self.above(threshold).map(each).fold(0, u128::saturating_add);
            let score = self.least_score(threshold, needed, scale);
            Some((scale, Interpolation::new(count, degree, score)?))
        })
    }

    /// With λ = 1/D, a unit of score buys an excess of D, but in each fibre only as often as its best
    /// entry allows, and then once the remainder. The least score takes the largest purchases first.
    fn least_score(&self, threshold: usize, needed: u64, scale: Scale) -> u64 {
        let Scale::Over(divisor) = scale else { return scale.multiplicity(needed) };
        let fibres = self.above(threshold).map(|(count, excess)| (count.fibres, excess));
        let whole = fibres.clone().map(|(count, excess)| count * (excess / divisor)).sum::<u64>();
        if whole * divisor >= needed {
            return needed.div_ceil(divisor);
        }
        let (mut score, mut missing) = (whole, needed - whole * divisor);
        let remainders = fibres.map(|(count, excess)| (excess % divisor, count));
        for (gain, count) in remainders.filter(|&(gain, _)| gain > 0).sorted_unstable().rev() {
            let taken = count.min(missing.div_ceil(gain));
            (score, missing) = (score + taken, missing.saturating_sub(taken * gain));
        }
        score
    }
}
