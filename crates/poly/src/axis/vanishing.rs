//! The polynomial F = Π (X − a) of an axis, and the inverse maps that it gives.
//!
//! If Σ v_a/(X − a) = N/F, then N(a) = v_a·F′(a), and the series of N/F in 1/X lists the power sums
//! of v. So N is the polynomial part of F times that series. Interpolation is therefore a division
//! by each F′(a), power sums, and this product; the map from power sums is the same steps backwards.

use gf::Field;

use crate::univariate::Univariate;
use crate::univariate::product::Ring;

/// Up to this many terms, F is multiplied term by term. That of a whole coset has no more.
const SPARSE_TERMS: usize = 32;

pub(super) struct Vanishing<F: Field> {
    polynomial: Univariate<F>,
    /// The exponents of its terms, if they are few.
    exponents: Option<Vec<usize>>,
}

impl<F: Field> Vanishing<F> {
    pub(super) fn new(f: &F, coefficients: Vec<F::Elem>) -> Self {
        let exponents = (0..coefficients.len()).filter(|&e| coefficients[e] != f.zero());
        let exponents: Vec<_> = exponents.take(SPARSE_TERMS + 1).collect();
        Self {
            polynomial: Univariate::trimmed(f, coefficients),
            exponents: (exponents.len() <= SPARSE_TERMS).then_some(exponents),
        }
    }

    pub(super) fn polynomial(&self) -> &Univariate<F> {
        &self.polynomial
    }

    /// The first `count` coefficients of N, from power sums of which the later ones are zero.
    pub(super) fn numerator(
        &self,
        ring: &Ring<F>,
        mut sums: Vec<F::Elem>,
        count: usize,
    ) -> Vec<F::Elem> {
        let f = ring.field();
        let coefficients = self.polynomial.coefficients();
        // Reversed, the sums are their series times X^length.
        sums.reverse();
        let length = sums.len();
        let Some(exponents) = &self.exponents else {
            return ring.product_part(coefficients, &sums, length..length + count);
        };
        let mut numerator = vec![f.zero(); count];
        for &e in exponents {
            let reached = e.saturating_sub(length)..e.min(count);
            if !reached.is_empty() {
                let source = &sums[length + reached.start - e..][..reached.len()];
                f.mul_add(&mut numerator[reached], coefficients[e], source);
            }
        }
        numerator
    }
}
