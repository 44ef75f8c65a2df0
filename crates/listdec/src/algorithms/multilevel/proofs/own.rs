//! A threshold for each fibre. It serves the words in which some fibres are clean and others crowded.
//!
//! Fibre x takes a threshold τ_x, no lower than its floor, and gives the multiplicities
//! ⌈λ·(A − τ_x)⌉₊, which make N_x constraints. A wanted coefficient then scores at least
//! S = λ·(T − Σ τ_x). An interpolation with L rows has at least L·S − k·L(L − 1)/2 monomials below
//! that score, so it exists if
//!
//! L·λ·T > k·L(L − 1)/2 + Σ (L·λ·τ_x + N_x).
//!
//! For a given L each fibre can make its own *term* of that sum small, whatever the others do.

use std::iter::successors;

use itertools::Itertools;

use super::proof::{Proof, Thresholds, above};
use crate::algorithms::multilevel::listers::Entries;
use crate::algorithms::multilevel::scale::Scale;
use crate::algorithms::multilevel::shape::Shape;
use crate::shared::search::least;
use crate::shared::weighted::{Interpolation, constraints};

/// The numbers of rows that are tried grow by one part in this many. Near the best of them the
/// condition is flat, so what lies between gains next to nothing.
const ROW_GROWTH: u64 = 8;

/// All that the choice of a fibre's threshold depends on.
#[derive(Default)]
pub(crate) struct Profile {
    floor: u64,
    /// The agreements of its entries, descending, each with the number of entries that have it.
    agreements: Vec<(u64, u64)>,
}

impl Profile {
    pub(crate) fn new(floor: usize, agreements: impl Iterator<Item = u32>) -> Self {
        let counted = agreements.sorted_unstable().rev().dedup_with_count();
        let agreements = counted.map(|(count, agreement)| (agreement.into(), count as u64));
        Self { floor: floor as u64, agreements: agreements.collect() }
    }

    /// The fibre's threshold, times the scale's numerator, and its constraints there.
    pub(crate) fn balance(&self, scale: Scale, rows: u64) -> (u64, u128) {
        let (numerator, denominator) = scale.fraction();
        let floor = numerator * self.floor;
        let top = self.agreements.first().map_or(floor, |&(best, _)| numerator * best);
        // Raising all multiplicities by one saves L and adds their new sum to the constraints, so it
        // pays for as long as that sum stays within L.
        let lowest =
            least(floor..top, |threshold| self.sum(scale, threshold, u128::from) <= rows.into());
        // A fractional scale rounds up, and the next few thresholds differ in what that wastes.
        let highest = top.clamp(lowest, lowest + denominator - 1);
        let choices = (lowest..=highest).map(|threshold| {
            let count = self.sum(scale, threshold, constraints);
            (threshold, count)
        });
        // The term, times the scale's denominator.
        let term = |&(threshold, count): &(u64, u128)| {
            let raised = u128::from(rows) * u128::from(threshold);
            raised.saturating_add(count.saturating_mul(denominator.into()))
        };
        choices.min_by_key(term).expect("the lowest threshold")
    }

    /// The sum of some function of the entries' multiplicities.
    fn sum(&self, scale: Scale, threshold: u64, of: impl Fn(u64) -> u128) -> u128 {
        let mut total = 0u128;
        for &(agreement, count) in &self.agreements {
            let multiplicity = above(scale, agreement, threshold);
            if multiplicity == 0 {
                break;
            }
            total = total.saturating_add(of(multiplicity).saturating_mul(count.into()));
        }
        total
    }
}

/// The fibres of one word at one level.
pub(crate) struct Profiles {
    fibres: Vec<Profile>,
    degree: usize,
    /// T.
    agreement: u64,
    /// What T leaves above the floors.
    spare: u64,
}

impl Profiles {
    /// The profiles of the entries above the threshold; `None` if the floors alone add up to the
    /// `agreement`, so that no entry need belong to a wanted coefficient.
    pub(crate) fn new<T>(
        shape: Shape,
        entries: &Entries<T>,
        threshold: usize,
        lengths: &[usize],
        agreement: usize,
    ) -> Option<Self> {
        let floors = entries.floors(threshold, shape.overlap, lengths);
        let spare = agreement.checked_sub(floors.iter().sum()).filter(|&spare| spare > 0)?;
        let mut fibres =
            floors.iter().map(|&floor| Profile::new(floor, [].into_iter())).collect_vec();
        for fibre in entries.by_fibre() {
            let x = fibre[0].place as usize;
            let agreements = fibre.iter().map(|entry| entry.weight);
            fibres[x] = Profile::new(floors[x], agreements.filter(|&a| a as usize > threshold));
        }
        Some(Self {
            fibres,
            degree: shape.degree,
            agreement: agreement as u64,
            spare: spare as u64,
        })
    }

    /// The proof at this scale with the fewest rows. The `planned` number is among those tried.
    pub(crate) fn prove(&self, scale: Scale, planned: Option<u64>) -> Option<Proof> {
        // Constants are counted, which takes no rows, so every fibre goes down to its floor.
        if self.degree == 0 {
            return self.with_rows(scale, u64::MAX);
        }
        // A further row would have no monomial below even the highest score.
        let most = scale.multiplicity(self.spare).div_ceil(self.degree as u64);
        let next = |&rows: &u64| {
            (rows < most).then(|| most.min(rows.saturating_add(rows.div_ceil(ROW_GROWTH))))
        };
        successors(Some(2), next).merge(planned).find_map(|rows| self.with_rows(scale, rows))
    }

    fn with_rows(&self, scale: Scale, rows: u64) -> Option<Proof> {
        let mut thresholds = Vec::with_capacity(self.fibres.len());
        let mut count = 0u128;
        for fibre in &self.fibres {
            let (threshold, constraints) = fibre.balance(scale, rows);
            thresholds.push(threshold);
            count = count.saturating_add(constraints);
        }
        let score = above(scale, self.agreement, thresholds.iter().sum());
        if score == 0 {
            return None;
        }
        let interpolation = Interpolation::new(count, self.degree, score)?;
        Some(Proof { scale, thresholds: Thresholds::Own(thresholds), interpolation })
    }
}
