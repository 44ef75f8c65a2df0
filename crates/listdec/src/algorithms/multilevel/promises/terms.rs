//! The largest term L·λ·τ + N that a fibre can have when it chooses its own threshold τ.
//!
//! **A free fibre**, one that its floor does not hold back, stops where its multiplicities add up to
//! L. Take each set of agreement as often as its multiplicity ν, L sets in all, and let w(p) of them
//! hold the point p. Then the term is λ·Σ w − P/2, where P = Σ ν(ν − 1). Two copies of one set share
//! at most s points, and two others at most z, so Σ w(w − 1) ≤ z·L(L − 1) + (s − z)·P. For a whole
//! number c, w(w − 1) ≥ 2c·w − c(c + 1). With c = ⌈λ·(s − z)⌉ the two give
//!
//! term ≤ λ·(s·c(c + 1) + z·L(L − 1))/(2c).
//!
//! A fibre that is listed down to z counts as free: sets of z points make up the L. A fractional scale
//! adds L·(1 − λ)/2, the mean loss from rounding over the thresholds that the fibre tries.
//!
//! **A fibre that is held at its floor** u has the term L·λ·u + N. Either u is the threshold θ of the
//! listing, and a knapsack bounds N. Or u < θ, and there is one entry, of size at most s + z − u. That
//! term is convex in u, and so largest at z or θ.

use super::constraints::most_constraints_at_floor;
use crate::algorithms::multilevel::scale::Scale;
use crate::algorithms::multilevel::shape::Shape;
use crate::shared::search::least;

/// The bounds are sums of a few products of positive numbers. This factor is far more than their
/// rounding can lose, so a bound is never too low.
const ROUNDING: f64 = 1.0 + 1e-12;

/// The bound on a fibre's term, as a function of the number of rows L.
pub(super) struct MostTerm {
    shape: Shape,
    scale: Scale,
    /// The floors that may hold a fibre back, each with the most constraints there.
    held: Vec<(usize, f64)>,
}

impl MostTerm {
    /// The bound for fibres that are listed down to the `threshold`. The degree is not 0.
    pub(super) fn new(shape: Shape, threshold: usize, scale: Scale) -> Self {
        let Shape { length, overlap, .. } = shape;
        let mut bound = Self { shape, scale, held: Vec::new() };
        if threshold > overlap {
            let crowded = most_constraints_at_floor(length, overlap, threshold, scale) as f64;
            bound.held = vec![
                (threshold, crowded),
                (threshold, bound.lone_constraints(threshold)),
                (overlap, bound.lone_constraints(overlap)),
            ];
        }
        bound
    }

    /// The number of rows that needs the least agreement.
    pub(super) fn best_rows(&self) -> u64 {
        // The term is convex in L, so the agreement falls and then rises. It turns before λ·n.
        let most = self.scale.multiplicity(self.shape.points() as u64).min(1 << 52);
        let needs = |rows| self.needed(rows, self.unrounded(rows));
        least(2..most, |rows| needs(rows + 1) >= needs(rows))
    }

    /// The least T at which every word has a proof with this many rows.
    pub(super) fn agreement(&self, rows: u64) -> usize {
        let needed = self.needed(rows, self.at(rows)) * ROUNDING;
        (needed as usize).saturating_add(1)
    }

    /// The most constraints of a fibre: what the term leaves at the lowest threshold, z.
    pub(super) fn constraints(&self, rows: u64) -> u128 {
        (self.at(rows) - rows as f64 * self.lambda() * self.shape.overlap as f64).ceil() as u128
    }

    /// The bound on the term, which is a multiple of one over the scale's denominator.
    pub(super) fn at(&self, rows: u64) -> f64 {
        let parts = self.scale.fraction().1 as f64;
        (self.unrounded(rows) * parts * ROUNDING).floor() / parts
    }

    fn unrounded(&self, rows: u64) -> f64 {
        let rows = rows as f64;
        let lambda = self.lambda();
        let s = self.shape.length as f64;
        let z = self.shape.overlap as f64;
        let c = self.scale.multiplicity((self.shape.length - self.shape.overlap) as u64) as f64;

        let pairs = s * c * (c + 1.0) + z * rows * (rows - 1.0);
        let free = lambda * pairs / (2.0 * c) + rows * self.rounding_loss() / 2.0;
        let held = self.held.iter().map(|&(floor, count)| rows * lambda * floor as f64 + count);
        held.fold(free, f64::max)
    }

    /// What T must exceed if every fibre has this term.
    fn needed(&self, rows: u64, term: f64) -> f64 {
        let rows = rows as f64;
        let lost = self.shape.degree as f64 * rows * (rows - 1.0) / 2.0;
        (lost + self.shape.fibres as f64 * term) / (rows * self.lambda())
    }

    /// A bound on the constraints of the one entry above this floor, convex in the floor.
    fn lone_constraints(&self, floor: usize) -> f64 {
        let excess = (self.shape.length + self.shape.overlap).saturating_sub(2 * floor);
        let multiplicity = self.lambda() * excess as f64 + self.rounding_loss();
        multiplicity * (multiplicity + 1.0) / 2.0
    }

    /// The most that rounding up adds to a multiplicity.
    fn rounding_loss(&self) -> f64 {
        (1.0 - self.lambda()).max(0.0)
    }

    fn lambda(&self) -> f64 {
        let (numerator, denominator) = self.scale.fraction();
        numerator as f64 / denominator as f64
    }
}
