//! The lengths of a product, and the size of the transform that they need.

use std::ops::Range;

use gf::SHORTEST_BLOCK;

/// The most coefficients at the top of a product that are found by long multiplication, to halve
/// the size of its transforms. Factors of 2^k + 1 coefficients are common.
const MOST_EXCESS: usize = 16;

/// The form of a sum of products Σ a_i·b_i, from which its method and its cost follow.
///
/// ```
/// // The middle third of an entry in a product of 2×2 matrices.
/// let shape = poly::ProductShape::new(100, 199).with_terms(2).with_wanted(99..199);
/// assert_eq!(shape.wanted().len(), 100);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProductShape {
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) terms: usize,
    start: usize,
    end: usize,
}

impl ProductShape {
    /// One whole product of factors with at most this many coefficients.
    pub fn new(left: usize, right: usize) -> Self {
        let shape = Self { left, right, terms: 1, start: 0, end: 0 };
        shape.with_wanted(0..shape.length())
    }

    /// This shape for sums of up to `terms` products.
    #[must_use]
    pub fn with_terms(self, terms: usize) -> Self {
        Self { terms, ..self }
    }

    /// This shape where only the coefficients with these exponents are asked for.
    #[must_use]
    pub fn with_wanted(self, wanted: Range<usize>) -> Self {
        Self { start: wanted.start, end: wanted.end.max(wanted.start), ..self }
    }

    /// The exponents of the coefficients that are asked for.
    pub fn wanted(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The most coefficients of a whole product.
    pub(super) fn length(&self) -> usize {
        if self.shorter() == 0 { 0 } else { self.left.saturating_add(self.right - 1) }
    }

    pub(super) fn shorter(&self) -> usize {
        self.left.min(self.right)
    }

    pub(super) fn longer(&self) -> usize {
        self.left.max(self.right)
    }

    /// The wanted exponents that a product can have.
    pub(super) fn present(&self) -> Range<usize> {
        self.start.min(self.length())..self.end.min(self.length())
    }

    /// The shape after Kronecker's substitution: each coefficient becomes `limbs` of them, followed
    /// by enough zeros that the 2·`limbs` − 1 of a product do not meet the next ones.
    pub(super) fn spread(&self, limbs: usize) -> Self {
        let stride = 2 * limbs - 1;
        let spread = |count: usize| count.saturating_mul(stride);
        let present = self.present();
        Self {
            left: spread(self.left).saturating_sub(limbs - 1),
            right: spread(self.right).saturating_sub(limbs - 1),
            terms: self.terms,
            start: spread(present.start),
            end: spread(present.end),
        }
    }

    /// The least transform that determines the wanted coefficients, if one of up to 2^`most_levels`
    /// points does.
    pub(super) fn fit(&self, kind: Kind, most_levels: u32) -> Option<Fit> {
        let wanted = self.present();
        let least = wanted.end.saturating_sub(MOST_EXCESS).max(SHORTEST_BLOCK);
        for level in least.checked_next_power_of_two()?.ilog2()..=most_levels {
            let size = 1 << level;
            // Modulo X^n − 1, the first terms past X^n fall on coefficients that are not wanted.
            let harmless =
                if kind == Kind::Cyclic && wanted.end <= size { wanted.start } else { 0 };
            let excess = self.length().saturating_sub(size + harmless);
            if excess <= MOST_EXCESS.min(size / 8) {
                return Some(Fit { kind, size, excess });
            }
        }
        None
    }
}

/// The points of a transform, modulo whose vanishing polynomial it multiplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Roots of unity.
    Cyclic,
    /// A subspace of GF(2^e).
    Additive,
}

/// A transform that suits a shape.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    pub(super) kind: Kind,
    pub(super) size: usize,
    /// The number of coefficients at the top of a product that must be found apart.
    pub(super) excess: usize,
}
