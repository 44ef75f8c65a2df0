//! Single products, by the cheapest method.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use gf::{Field, Prices};

use super::plan::{Method, cheapest};
use super::pointwise::Side;
use super::shape::ProductShape;
use super::spectral::{Routes, Spectral};
use super::{karatsuba, schoolbook};
use crate::parallel;

/// The ring F\[X\], on slices of coefficients from the constant term up.
///
/// Products take quasi-linear time over every field below 2^64, and over larger ones that have
/// roots of unity of order 2^k. A ring keeps the tables that they have needed, and its clones share
/// them. Coefficients must be elements of the field, and may end in zeros.
///
/// ```
/// use gf::Gf;
/// use poly::Ring;
///
/// let ring = Ring::new(&Gf::<u8>::new(7)?);
/// assert_eq!(ring.product(&[1, 1], &[1, 2, 1]), [1, 3, 3, 1]);
/// assert_eq!(ring.product_part(&[1, 1], &[1, 2, 1], 2..5), [3, 1, 0]);
/// # Ok::<(), gf::Error>(())
/// ```
#[derive(Clone)]
pub struct Ring<F: Field>(pub(super) Arc<Routes<F>>);

impl<F: Field> Ring<F> {
    /// The polynomials over `field`, with no tables yet.
    pub fn new(field: &F) -> Self {
        Self(Arc::new(Routes::new(field)))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        self.0.own.field()
    }

    /// The prices of that field.
    pub fn prices(&self) -> Prices {
        self.0.prices
    }

    /// a·b, with one coefficient fewer than the factors have together; none if a factor has none.
    pub fn product(&self, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        self.product_part(a, b, ProductShape::new(a.len(), b.len()).wanted())
    }

    /// The coefficients of a·b with the `wanted` exponents: a low, a middle or a high product.
    pub fn product_part(&self, a: &[F::Elem], b: &[F::Elem], wanted: Range<usize>) -> Vec<F::Elem> {
        let f = self.field();
        // A term reaches the wanted ones only if its exponent is neither too high nor too low.
        let a = &a[..a.len().min(wanted.end)];
        let b = &b[..b.len().min(wanted.end)];
        let a_skipped = wanted.start.saturating_sub(b.len().saturating_sub(1)).min(a.len());
        let b_skipped = wanted.start.saturating_sub(a.len().saturating_sub(1)).min(b.len());
        let a = &a[a_skipped..];
        let b = &b[b_skipped..];

        let mut part = Vec::new();
        if !a.is_empty() && !b.is_empty() && !wanted.is_empty() {
            let start = wanted.start - a_skipped - b_skipped;
            let shape = ProductShape::new(a.len(), b.len());
            part = self.present_part(a, b, shape.with_wanted(start..start + wanted.len()));
        }
        part.resize(wanted.len(), f.zero());
        part
    }

    /// The coefficients that are wanted and present in a `shape` with the lengths of `a` and `b`.
    fn present_part(&self, a: &[F::Elem], b: &[F::Elem], shape: ProductShape) -> Vec<F::Elem> {
        let f = self.field();
        let wanted = shape.present();
        let (method, work) = cheapest(self.prices(), &shape);
        match method {
            Method::Schoolbook => {
                let mut part = vec![f.zero(); wanted.len()];
                schoolbook::add_product(f, &mut part, a, b, wanted.start);
                part
            }
            Method::Karatsuba => {
                let mut whole = karatsuba::product(f, a, b, &|a, b| self.product(a, b));
                whole.truncate(wanted.end);
                whole.drain(..wanted.start);
                whole
            }
            Method::Transform(route, fit) => {
                let spectral = Spectral::new(&self.0, shape, route, fit);
                let sides = [(Side::Left, a), (Side::Right, b)];
                let transform = |i: usize| spectral.factor(sides[i].0, sides[i].1, None);
                let factors = parallel::map(2, work * 2.0 / 3.0, transform);
                spectral.sum(&[[&factors[0], &factors[1]]])
            }
        }
    }
}

impl<F: Field> fmt::Debug for Ring<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[X]", self.field())
    }
}
