//! The promises that a level can afford.

use gf::{Cost, Prices};

use super::constraints::most_constraints;
use super::terms::MostTerm;
use crate::algorithms::multilevel::effort::Effort;
use crate::algorithms::multilevel::scale::Scale;
use crate::algorithms::multilevel::shape::Shape;
use crate::shared::search::least;
use crate::shared::weighted::{Interpolation, least_score};

/// No interpolation has more constraints. It keeps the counts of monomials far from overflowing.
const MOST_CONSTRAINTS: u128 = 1 << 96;

/// Listed down to the `threshold` and weighted by the `scale`, the entries of every word have a proof,
/// if T is at least the `agreement`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Promise {
    pub(crate) agreement: usize,
    pub(crate) threshold: usize,
    pub(crate) scale: Scale,
    /// The rows for which each fibre chooses its own threshold; `None` for a common one.
    pub(crate) rows: Option<u64>,
    /// For the hardest word.
    pub(crate) cost: Cost,
}

/// The promises within the effort, given ascending thresholds with the cost of listing down to each.
pub(crate) fn promises(
    prices: Prices,
    shape: Shape,
    effort: Effort,
    listings: impl Iterator<Item = (usize, Cost)>,
) -> Vec<Promise> {
    let promiser = Promiser { prices, shape, effort };
    let mut promises: Vec<Promise> = Vec::new();
    // With k = 0 or z = 0, the worst fibre gains nothing from a threshold of its own.
    let mut tries_own = shape.degree > 0 && shape.overlap > 0;
    for (threshold, listing) in listings {
        // No promise at this threshold or a higher one can be better than this.
        let ideal = shape.fibres * threshold + 1;
        if promises.iter().any(|promise| promise.agreement <= ideal) {
            break;
        }
        if listing.memory() > effort.listing.memory() {
            continue;
        }
        let with_listing = |promise: Promise| Promise { cost: promise.cost + listing, ..promise };
        let common =
            promiser.scales(threshold).map_while(|scale| promiser.common(threshold, scale));
        promises.extend(common.map(with_listing));

        if tries_own && effort.listing.allows(listing) {
            let scales = promiser.scales(shape.overlap);
            let own = scales.map_while(|scale| promiser.own(threshold, scale));
            promises.extend(own.map(with_listing));
            // Fibres that are listed in full have every choice already.
            tries_own = threshold > shape.overlap;
        }
    }
    promises
}

struct Promiser {
    prices: Prices,
    shape: Shape,
    effort: Effort,
}

impl Promiser {
    /// The scales for the excesses over a threshold, by ascending cost. Constants need only 1.
    fn scales(&self, threshold: usize) -> impl Iterator<Item = Scale> {
        match self.shape.degree {
            0 => Scale::ladder(0, 1),
            _ => Scale::ladder(self.shape.length - threshold, self.effort.planned_scale),
        }
    }

    /// The promise of a common threshold, if it is affordable.
    fn common(&self, threshold: usize, scale: Scale) -> Option<Promise> {
        let Shape { fibres, length, overlap, degree } = self.shape;
        let count = self.in_all_fibres(most_constraints(length, overlap, threshold, scale))?;
        let score = match degree {
            0 => self.least_score_of_constants(count),
            _ => least_score(count, degree),
        };
        let cost = self.affordable(count, score, scale)?;
        let agreement = (fibres * threshold).saturating_add(scale.excess_for(score) as usize);
        Some(Promise { agreement, threshold, scale, rows: None, cost })
    }

    /// The promise of a threshold for each fibre, with the best number of rows, if it is affordable.
    fn own(&self, threshold: usize, scale: Scale) -> Option<Promise> {
        let term = MostTerm::new(self.shape, threshold, scale);
        let rows = term.best_rows();
        let count = self.in_all_fibres(term.constraints(rows))?;
        // The score at which that many rows just outnumber the constraints.
        let lost = self.shape.degree as u128 * u128::from(rows - 1);
        let score = u64::try_from(count / u128::from(rows) + lost.div_ceil(2) + 1).ok()?;
        let cost = self.affordable(count, score, scale)?;
        Some(Promise { agreement: term.agreement(rows), threshold, scale, rows: Some(rows), cost })
    }

    fn in_all_fibres(&self, constraints: u128) -> Option<u128> {
        let count = constraints.saturating_mul(self.shape.fibres as u128);
        (count < MOST_CONSTRAINTS).then_some(count)
    }

    /// Any score lists the constants, but a low one may list more than the memory holds.
    fn least_score_of_constants(&self, count: u128) -> u64 {
        let memory = self.effort.listing.memory();
        let fits = |score| self.cost(count, score).is_some_and(|cost| cost.memory() <= memory);
        least(1..self.shape.points() as u64, fits)
    }

    fn affordable(&self, count: u128, score: u64, scale: Scale) -> Option<Cost> {
        self.cost(count, score).filter(|&cost| self.effort.interpolation(scale).allows(cost))
    }

    fn cost(&self, count: u128, score: u64) -> Option<Cost> {
        let interpolation = Interpolation::new(count, self.shape.degree, score)?;
        Some(interpolation.cost(self.prices, self.shape.fibres, self.shape.points()))
    }
}
