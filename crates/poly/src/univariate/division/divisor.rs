//! Division with a remainder.
//!
//! For a divisor b of degree d and quotients of at most l terms, the *reciprocal* is the quotient
//! of X^(d + l − 1) by b. The top l terms of a dividend times the reciprocal start with the quotient,
//! as in Barrett's reduction, and one more product gives the remainder.

use gf::Field;

use super::cost::{prefers_reciprocal, reciprocal_shapes};
use super::series;
use crate::error::Error;
use crate::univariate::coefficients::{high, low, reversed, subtract, trim, trimmed};
use crate::univariate::product::{Convolution, Ring, Spectrum};

impl<F: Field> Ring<F> {
    /// The quotient and the remainder, without zeros at their tops.
    ///
    /// ```
    /// let ring = poly::Ring::new(&gf::Gf::<u8>::new(7)?);
    /// let (quotient, remainder) = ring.div_rem(&[3, 0, 0, 1], &[6, 1])?; // X³ + 3 by X − 1
    /// assert_eq!((quotient, remainder), (vec![1, 1, 1], vec![4]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[allow(clippy::type_complexity, reason = "an alias would hide the pair from the reader")]
    pub fn div_rem(
        &self,
        dividend: &[F::Elem],
        divisor: &[F::Elem],
    ) -> Result<(Vec<F::Elem>, Vec<F::Elem>), Error> {
        let dividend = trimmed(self.field(), dividend);
        Ok(Divisor::new(self, divisor, dividend.len(), 1)?.div_rem(dividend))
    }
}

/// A divisor that is prepared for many divisions.
pub(crate) struct Divisor<'a, F: Field> {
    field: &'a F,
    /// The last one is not zero.
    coefficients: &'a [F::Elem],
    method: Method<'a, F>,
}

enum Method<'a, F: Field> {
    Long { leading_inverse: F::Elem },
    Reciprocal { reciprocal: Box<Factor<'a, F>>, divisor: Box<Factor<'a, F>> },
}

/// A left factor that is transformed once.
struct Factor<'a, F: Field> {
    convolution: Convolution<'a, F>,
    spectrum: Spectrum<F>,
}

impl<'a, F: Field> Factor<'a, F> {
    fn new(convolution: Convolution<'a, F>, coefficients: &[F::Elem]) -> Box<Self> {
        let spectrum = convolution.left(coefficients);
        Box::new(Self { convolution, spectrum })
    }

    fn times(&self, other: &[F::Elem]) -> Vec<F::Elem> {
        self.convolution.sum(&[(&self.spectrum, &self.convolution.right(other))])
    }
}

impl<'a, F: Field> Divisor<'a, F> {
    /// Prepares for about `count` dividends, each of at most `longest` coefficients.
    pub(crate) fn new(
        ring: &'a Ring<F>,
        divisor: &'a [F::Elem],
        longest: usize,
        count: usize,
    ) -> Result<Self, Error> {
        let field = ring.field();
        let coefficients = trimmed(field, divisor);
        let (&leading, lower) = coefficients.split_last().ok_or(Error::DivisionByZero)?;
        let terms = longest.saturating_sub(lower.len());
        let method = if prefers_reciprocal(ring.prices(), terms, coefficients.len(), count) {
            let mut reciprocal =
                series::quotient(ring, &[field.one()], &reversed(coefficients), terms);
            reciprocal.reverse();
            let [first, second] = reciprocal_shapes(terms, coefficients.len());
            Method::Reciprocal {
                reciprocal: Factor::new(ring.convolution(first), &reciprocal),
                divisor: Factor::new(ring.convolution(second), lower),
            }
        } else if leading == field.one() {
            Method::Long { leading_inverse: leading }
        } else {
            Method::Long { leading_inverse: field.inv(leading).expect("a leading coefficient") }
        };
        Ok(Self { field, coefficients, method })
    }

    /// The quotient and the remainder, without zeros at their tops.
    pub(crate) fn div_rem(&self, dividend: &[F::Elem]) -> (Vec<F::Elem>, Vec<F::Elem>) {
        let f = self.field;
        let degree = self.coefficients.len() - 1;
        let (mut quotient, mut remainder) = match &self.method {
            _ if dividend.len() <= degree => (Vec::new(), dividend.to_vec()),
            Method::Long { leading_inverse } => self.long_division(dividend, *leading_inverse),
            Method::Reciprocal { reciprocal, divisor } => {
                let quotient = reciprocal.times(high(dividend, degree));
                let mut remainder = low(dividend, degree).to_vec();
                subtract(f, &mut remainder, &divisor.times(low(&quotient, degree)));
                (quotient, remainder)
            }
        };
        trim(f, &mut quotient);
        trim(f, &mut remainder);
        (quotient, remainder)
    }

    fn long_division(
        &self,
        dividend: &[F::Elem],
        leading_inverse: F::Elem,
    ) -> (Vec<F::Elem>, Vec<F::Elem>) {
        let f = self.field;
        let degree = self.coefficients.len() - 1;
        let mut rest = dividend.to_vec();
        let mut quotient = vec![f.zero(); dividend.len() - degree];
        for i in (0..quotient.len()).rev() {
            quotient[i] = f.mul(rest[i + degree], leading_inverse);
            f.mul_add(&mut rest[i..i + degree], f.neg(quotient[i]), &self.coefficients[..degree]);
        }
        rest.truncate(degree);
        (quotient, rest)
    }
}
