//! The field as a value: [`Field`] does the arithmetic, and its elements are plain data.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand::Rng;

use crate::butterflies::Butterflies;
use crate::integers::{power, prime_factors};
use crate::{Error, View, ViewMut};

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
        power(self.one(), a, n, |x, y| self.mul(x, y))
    }

    /// a^n for an exponent of any size.
    fn big_pow(&self, a: Self::Elem, n: &BigUint) -> Self::Elem {
        let mut power = self.one();
        for bit in (0..n.bits()).rev() {
            power = self.mul(power, power);
            if n.bit(bit) {
                power = self.mul(power, a);
            }
        }
        power
    }

    /// a/b, or `None` if b is zero.
    fn div(&self, a: Self::Elem, b: Self::Elem) -> Option<Self::Elem> {
        self.inv(b).map(|inverse| self.mul(a, inverse))
    }

    /// The sum of `n` ones, for an `n` of any size.
    fn big_integer(&self, n: &BigUint) -> Self::Elem {
        let radix = self.integer(1 << 32);
        let digits = n.iter_u32_digits().rev();
        digits.fold(self.zero(), |sum, digit| {
            self.add(self.mul(sum, radix), self.integer(digit.into()))
        })
    }

    /// The element with a label of any size: the inverse of [`label`](Self::label).
    fn big_element(&self, label: &BigUint) -> Result<Self::Elem, Error> {
        if let Some(small) = label.to_u64() {
            return self.element(small);
        }
        if *label >= self.order() {
            return Err(Error::NotAnElement { label: label.clone(), order: self.order() });
        }
        if self.modulus().is_none() {
            return Ok(self.big_integer(label));
        }
        // The label's digits are coefficients of the powers of x, whose own label is p.
        let p = self.characteristic();
        let x = self.element(p.to_u64().expect("the coefficients of a modulus fit 64 bits"))?;
        let higher = self.big_element(&(label / &p))?;
        Ok(self.add(self.mul(higher, x), self.big_integer(&(label % &p))))
    }

    /// A generator α of the multiplicative group: the one with the least label, unless the field
    /// names its own, as an `ff` field does. That is x under a Conway modulus, and the least
    /// primitive root modulo a prime.
    ///
    /// A search needs the prime factors of q − 1, so it gives `None` if q passes 2^64.
    fn primitive_element(&self) -> Option<Self::Elem> {
        let units = self.small_order()? - 1;
        let primes = prime_factors(units);
        // An extension's labels below p are its prime field, which holds no generator.
        let first = if self.modulus().is_some() { self.characteristic().to_u64()? } else { 1 };
        let mut elements = (first..=units).filter_map(|label| self.element(label).ok());
        elements.find(|&a| primes.iter().all(|prime| self.pow(a, units / prime) != self.one()))
    }

    /// Whether `a` generates the multiplicative group. That needs the prime factors of q − 1, so it
    /// is `None` if q passes 2^64.
    fn is_primitive(&self, a: Self::Elem) -> Option<bool> {
        let units = self.small_order()? - 1;
        let is_one_at = |prime: &u64| self.pow(a, units / prime) == self.one();
        Some(a != self.zero() && !prime_factors(units).iter().any(is_one_at))
    }

    /// The element α^((q − 1)/`order`), whose multiplicative order is `order`. It is `None` if that
    /// does not divide q − 1, or if the field has no known [α](Self::primitive_element).
    ///
    /// ```
    /// use gf::{Field, Gf};
    ///
    /// let field = Gf::<u8>::new(17)?;
    /// assert_eq!(field.primitive_element(), Some(3));
    /// assert_eq!((field.root_of_unity(4), field.root_of_unity(5)), (Some(13), None));
    /// # Ok::<(), gf::Error>(())
    /// ```
    fn root_of_unity(&self, order: u64) -> Option<Self::Elem> {
        let units = self.order() - 1u8;
        if order == 0 || &units % order != BigUint::ZERO {
            return None;
        }
        Some(self.big_pow(self.primitive_element()?, &(units / order)))
    }

    /// Whether the two are one field: they have the same order and the same modulus, so that equal
    /// elements mean the same.
    fn same_as(&self, other: &Self) -> bool {
        self.order() == other.order() && self.modulus() == other.modulus()
    }

    /// The number of elements, if it is below 2^64.
    fn small_order(&self) -> Option<u64> {
        self.order().to_u64()
    }

    /// The label of `a`, if it is below 2^64.
    fn small_label(&self, a: Self::Elem) -> Option<u64> {
        self.label(a).to_u64()
    }

    /// Orders elements by their labels.
    fn compare(&self, a: Self::Elem, b: Self::Elem) -> Ordering {
        self.label(a).cmp(&self.label(b))
    }

    /// The [work](crate::Cost) of one multiply-add in a slice operation. It must not depend on
    /// the CPU. Callers ask for it through [`Prices`](crate::Prices).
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

    /// `target[i] += source[i]`.
    fn add_slice(&self, target: &mut [Self::Elem], source: &[Self::Elem]) {
        plain::add_slice(self, target, source);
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

    /// `target[i] += Σ left[i] · right[i]`, summed over the `pairs` `[left, right]`.
    fn mul_add_pointwise(&self, target: &mut [Self::Elem], pairs: &[[&[Self::Elem]; 2]]) {
        plain::mul_add_pointwise(self, target, pairs);
    }

    /// The inverses of all `values`, or `None` if one is zero. Each costs three products.
    fn inverses(&self, values: &[Self::Elem]) -> Option<Vec<Self::Elem>> {
        // 1/a = b/(a·b) and 1/b = a/(a·b), so half as many inverses are enough.
        let half = values.len() / 2;
        let (first, rest) = values.split_at(half);
        let (second, odd) = rest.split_at(half);
        if half == 0 {
            return values.iter().map(|&value| self.inv(value)).collect();
        }
        let mut products = [second, odd].concat();
        self.mul_pointwise(&mut products[..half], first, self.zero(), second);
        let shared = self.inverses(&products)?;
        let mut inverses = values.to_vec();
        self.mul_pointwise(&mut inverses[..half], &shared[..half], self.zero(), second);
        self.mul_pointwise(&mut inverses[half..2 * half], &shared[..half], self.zero(), first);
        inverses[2 * half..].copy_from_slice(&shared[half..]);
        Some(inverses)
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

    /// The butterflies with these `twiddles` on a tuned kernel, if the field has one. Without it,
    /// transforms go one element at a time.
    fn butterflies(&self, twiddles: &[Self::Elem]) -> Option<Box<dyn Butterflies<Self::Elem>>> {
        let _ = twiddles;
        None
    }
}

/// The slice operations one element at a time: the definition that the kernels are held to.
pub(crate) mod plain {
    use super::{Field, View, ViewMut};

    pub(crate) fn mul_add<F: Field>(
        f: &F,
        target: &mut [F::Elem],
        factor: F::Elem,
        source: &[F::Elem],
    ) {
        assert_eq!(target.len(), source.len(), "slices of different lengths");
        if factor != f.zero() {
            for (t, &s) in target.iter_mut().zip(source) {
                *t = f.add(*t, f.mul(factor, s));
            }
        }
    }

    pub(crate) fn add_slice<F: Field>(f: &F, target: &mut [F::Elem], source: &[F::Elem]) {
        assert_eq!(target.len(), source.len(), "slices of different lengths");
        for (t, &s) in target.iter_mut().zip(source) {
            *t = f.add(*t, s);
        }
    }

    pub(crate) fn scale<F: Field>(f: &F, target: &mut [F::Elem], factor: F::Elem) {
        for t in target {
            *t = f.mul(factor, *t);
        }
    }

    pub(crate) fn mul_pointwise<F: Field>(
        f: &F,
        target: &mut [F::Elem],
        left: &[F::Elem],
        offset: F::Elem,
        right: &[F::Elem],
    ) {
        assert!(
            target.len() == left.len() && left.len() == right.len(),
            "slices of different lengths"
        );
        for ((t, &l), &r) in target.iter_mut().zip(left).zip(right) {
            *t = f.mul(f.add(l, offset), r);
        }
    }

    pub(crate) fn mul_add_pointwise<F: Field>(
        f: &F,
        target: &mut [F::Elem],
        pairs: &[[&[F::Elem]; 2]],
    ) {
        for &[left, right] in pairs {
            let length = target.len();
            assert!(left.len() == length && right.len() == length, "slices of different lengths");
            for ((t, &l), &r) in target.iter_mut().zip(left).zip(right) {
                *t = f.add(*t, f.mul(l, r));
            }
        }
    }

    pub(crate) fn dot<F: Field>(f: &F, left: &[F::Elem], right: &[F::Elem]) -> F::Elem {
        assert_eq!(left.len(), right.len(), "slices of different lengths");
        left.iter().zip(right).fold(f.zero(), |sum, (&l, &r)| f.add(sum, f.mul(l, r)))
    }

    pub(crate) fn mul_add_matrix<F: Field>(
        f: &F,
        mut target: ViewMut<'_, F::Elem>,
        left: View<'_, F::Elem>,
        right: View<'_, F::Elem>,
    ) {
        target.assert_product_of(left, right);
        for i in 0..left.rows() {
            for k in 0..left.cols() {
                f.mul_add(target.row_mut(i), left.row(i)[k], right.row(k));
            }
        }
    }
}
