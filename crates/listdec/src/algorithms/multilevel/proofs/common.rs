//! One threshold θ for all fibres. It is quick to try, and serves words with scattered errors.
//!
//! A fibre without an entry for f_b agrees with F in at most θ points, so f_b collects a total excess
//! of at least T − Σ θ. An entry gets the multiplicity ⌈λ·excess⌉, for the least scale λ that will do.

use itertools::Itertools;

use super::proof::{Proof, Thresholds};
use crate::algorithms::multilevel::listers::Entries;
use crate::algorithms::multilevel::scale::Scale;
use crate::shared::weighted::{Interpolation, constraints};

/// For each agreement, how often it occurs.
pub(crate) struct Census(Vec<Count>);

#[derive(Clone, Copy, Default)]
struct Count {
    entries: u64,
    /// The fibres whose best entry it is.
    fibres: u64,
}

impl Census {
    pub(crate) fn new<T>(entries: &Entries<T>) -> Self {
        let most = entries.all.iter().map(|entry| entry.weight).max().unwrap_or(0);
        let mut counts = vec![Count::default(); most as usize + 1];
        for fibre in entries.by_fibre() {
            let mut best = 0;
            for entry in fibre {
                counts[entry.weight as usize].entries += 1;
                best = best.max(entry.weight);
            }
            counts[best as usize].fibres += 1;
        }
        Self(counts)
    }

    /// The largest total excess that any choice of one entry in each fibre has.
    pub(crate) fn most_excess(&self, threshold: usize) -> u64 {
        self.excesses(threshold).map(|(excess, count)| count.fibres * excess).sum()
    }

    /// The proof with the smallest scale, up to `largest`, for the polynomials of this degree that
    /// collect the excess `needed`. That must be positive and at most the most excess.
    pub(crate) fn prove(
        &self,
        threshold: usize,
        needed: u64,
        degree: usize,
        largest: u32,
    ) -> Option<Proof> {
        // Constants are counted, and for that the scale 1 is exact and costs no more than a smaller.
        let largest_excess = if degree == 0 { 0 } else { self.0.len() - 1 - threshold };
        Scale::ladder(largest_excess, largest).find_map(|scale| {
            let score = self.least_score(threshold, needed, scale);
            let interpolation =
                Interpolation::new(self.constraints(threshold, scale), degree, score)?;
            Some(Proof { scale, thresholds: Thresholds::Common(threshold), interpolation })
        })
    }

    /// The positive excesses that occur, with their counts.
    fn excesses(&self, threshold: usize) -> impl Iterator<Item = (u64, Count)> {
        let above = self.0.iter().copied().skip(threshold + 1);
        (1..).zip(above).filter(|(_, count)| count.entries > 0)
    }

    fn constraints(&self, threshold: usize, scale: Scale) -> u128 {
        let mut total = 0u128;
        for (excess, count) in self.excesses(threshold) {
            let each = constraints(scale.multiplicity(excess));
            total = total.saturating_add(each.saturating_mul(count.entries.into()));
        }
        total
    }

    /// The least total multiplicity of entries, one in each fibre, that collect the excess `needed`.
    ///
    /// With λ = 1/D, a unit of score buys an excess of D, but in each fibre only as often as its best
    /// entry allows, and then once the remainder. The least score takes the largest purchases first.
    fn least_score(&self, threshold: usize, needed: u64, scale: Scale) -> u64 {
        let Scale::Over(divisor) = scale else { return scale.multiplicity(needed) };
        let best = || self.excesses(threshold).map(|(excess, count)| (excess, count.fibres));
        let full_purchases: u64 = best().map(|(excess, fibres)| fibres * (excess / divisor)).sum();
        if full_purchases * divisor >= needed {
            return needed.div_ceil(divisor);
        }
        let mut score = full_purchases;
        let mut missing = needed - full_purchases * divisor;
        let remainders = best().map(|(excess, fibres)| (excess % divisor, fibres));
        for (gain, fibres) in remainders.filter(|&(gain, _)| gain > 0).sorted_unstable().rev() {
            let taken = fibres.min(missing.div_ceil(gain));
            score += taken;
            missing = missing.saturating_sub(taken * gain);
        }
        score
    }
}
