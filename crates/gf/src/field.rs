//! The field as a value: [`Field`] does the arithmetic, and its elements are plain data.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand::Rng;

use crate::{Error, View, ViewMut, plain};

/// A finite field GF(q), q = p^e.
///
/// # Laws
///
/// - The operations obey the field axioms on the values that [`contains`](Self::contains) accepts.
///   On other values they may return anything or panic, so check what comes from outside.
/// - Each element has one representation: `==` is equality in the field.
/// - An element's *label* is the integer below q whose base-p digits are its coefficients modulo
///   [`modulus`](Self::modulus). Zero has label 0 and one has label 1.
/// - An overridden slice operation returns what its default does.
///
/// # Panics
///
/// The slice operations panic if the lengths or shapes of their arguments differ.
pub trait Field: Clone + Debug + Display + Send + Sync + 'static {
    /// An element.
    type Elem: Copy + Eq + Debug + Send + Sync + 'static;

    /// The number of elements, q.
    fn order(&self) -> BigUint;

    /// The characteristic, p.
    fn characteristic(&self) -> BigUint;

    /// The monic irreducible polynomial over GF(p) that defines the field, from the constant term
    /// up; `None` for a prime field.
    fn modulus(&self) -> Option<&[u64]>;

    /// The element with this label.
    fn element(&self, label: u64) -> Result<Self::Elem, Error>;

    /// The label of `a`.
    fn label(&self, a: Self::Elem) -> BigUint;

    /// Whether `a` is an element: a byte need not be one of GF(64).
    fn contains(&self, a: Self::Elem) -> bool;

    /// The sum of `n` ones.
    fn integer(&self, n: u64) -> Self::Elem;

    /// A uniformly random element.
    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Elem;

    /// 0.
    fn zero(&self) -> Self::Elem;

    /// 1.
    fn one(&self) -> Self::Elem;

    /// a + b.
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;

    /// −a.
    fn neg(&self, a: Self::Elem) -> Self::Elem;

    /// a·b.
    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;

    /// 1/a, or `None` for zero.
    fn inv(&self, a: Self::Elem) -> Option<Self::Elem>;

    /// a − b.
    #[inline]
    fn sub(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem {
        self.add(a, self.neg(b))
    }

    /// a^n, where 0^0 = 1.
    fn pow(&self, a: Self::Elem, n: u64) -> Self::Elem {
        plain::power(self.one(), a, n, |x, y| self.mul(x, y))
    }

    /// The number of elements, if it is below 2^64.
    fn small_order(&self) -> Option<u64> {
        self.order().to_u64()
    }

    /// Orders elements by their labels.
    fn compare(&self, a: Self::Elem, b: Self::Elem) -> Ordering {
        self.label(a).cmp(&self.label(b))
    }

    /// The [work](crate::Cost) of one multiply-add in a slice operation. It depends on the field
    /// and never on the CPU, so that defaults and refusals are the same on every machine.
    fn work_factor(&self) -> f64 {
        1024.0
    }

    /// The slice operations are fastest on lengths that are multiples of this.
    fn lanes(&self) -> usize {
        1
    }

    /// `target[i] += factor · source[i]`.
    fn mul_add(&self, target: &mut [Self::Elem], factor: Self::Elem, source: &[Self::Elem]) {
        plain::mul_add(self, target, factor, source);
    }

    /// `target[i] *= factor`.
    fn scale(&self, target: &mut [Self::Elem], factor: Self::Elem) {
        plain::scale(self, target, factor);
    }

    /// `target[i] = (left[i] + offset) · right[i]`.
    fn mul_pointwise(
        &self,
        target: &mut [Self::Elem],
        left: &[Self::Elem],
        offset: Self::Elem,
        right: &[Self::Elem],
    ) {
        plain::mul_pointwise(self, target, left, offset, right);
    }

    /// `Σ left[i] · right[i]`.
    fn dot(&self, left: &[Self::Elem], right: &[Self::Elem]) -> Self::Elem {
        plain::dot(self, left, right)
    }

    /// `target += left · right`, a product of matrices.
    fn mul_add_matrix(
        &self,
        target: ViewMut<'_, Self::Elem>,
        left: View<'_, Self::Elem>,
        right: View<'_, Self::Elem>,
    ) {
        plain::mul_add_matrix(self, target, left, right);
    }
}
