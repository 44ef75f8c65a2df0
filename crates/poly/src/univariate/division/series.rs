//! Quotients of power series.
//!
//! Let g be 1/b modulo X^h, and q the quotient a/b modulo X^h. The error a − b·q is a multiple of
//! X^h, so q + g·(a − b·q) is the quotient modulo X^2h. With a = 1 that is Newton's iteration for the
//! inverse, and one last step with the true a is Karp and Markstein's.

use gf::Field;

use super::cost::prefers_newton;
use crate::error::Error;
use crate::univariate::coefficients::{high, low, subtract};
use crate::univariate::product::Ring;

impl<F: Field> Ring<F> {
    /// The first `precision` coefficients of the power series `numerator`/`denominator`. The constant
    /// term of the denominator must not be zero.
    ///
    /// ```
    /// let ring = poly::Ring::new(&gf::Gf::<u8>::new(101)?);
    /// let fibonacci = ring.series_quotient(&[0, 1], &[1, 100, 100], 8)?; // X/(1 − X − X²)
    /// assert_eq!(fibonacci, [0, 1, 1, 2, 3, 5, 8, 13]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn series_quotient(
        &self,
        numerator: &[F::Elem],
        denominator: &[F::Elem],
        precision: usize,
    ) -> Result<Vec<F::Elem>, Error> {
        let f = self.field();
        if denominator.first().is_none_or(|&constant| constant == f.zero()) {
            return Err(Error::SeriesNotInvertible);
        }
        Ok(quotient(self, numerator, denominator, precision))
    }
}

/// [`Ring::series_quotient`] for a denominator that is known to be invertible.
pub(super) fn quotient<F: Field>(
    ring: &Ring<F>,
    numerator: &[F::Elem],
    denominator: &[F::Elem],
    precision: usize,
) -> Vec<F::Elem> {
    let f = ring.field();
    let numerator = low(numerator, precision);
    let denominator = low(denominator, precision);
    if !prefers_newton(ring.prices(), precision, denominator.len()) {
        return long_quotient(f, numerator, denominator, precision);
    }
    let half = precision.div_ceil(2);
    let inverse = quotient(ring, &[f.one()], denominator, half);
    let mut known = if numerator == [f.one()] {
        inverse.clone()
    } else {
        ring.product_part(low(numerator, half), &inverse, 0..half)
    };
    let mut error = high(numerator, half).to_vec();
    subtract(f, &mut error, &ring.product_part(denominator, &known, half..precision));
    known.extend(ring.product_part(&error, &inverse, 0..precision - half));
    known
}

/// The quotient term by term, as in long division.
fn long_quotient<F: Field>(
    f: &F,
    numerator: &[F::Elem],
    denominator: &[F::Elem],
    precision: usize,
) -> Vec<F::Elem> {
    let Some((&constant, higher)) = denominator.split_first() else { return Vec::new() };
    let inverse = f.inv(constant).expect("an invertible series");
    // Before step i, the terms below i are the quotient's and the others are what is left to divide.
    let mut terms = numerator.to_vec();
    terms.resize(precision, f.zero());
    for i in 0..precision {
        let term = f.mul(terms[i], inverse);
        terms[i] = term;
        let reached = low(higher, precision - i - 1);
        f.mul_add(&mut terms[i + 1..][..reached.len()], f.neg(term), reached);
    }
    terms
}
