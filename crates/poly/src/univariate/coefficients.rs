//! Linear operations on a polynomial that is given by its coefficients, from the constant term up.

use std::iter::successors;

use gf::Field;

use super::product::Ring;

impl<F: Field> Ring<F> {
    /// The formal derivative, with one coefficient fewer.
    pub fn derivative(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        derivative(self.field(), coefficients)
    }
}

/// The coefficients up to the last that is not zero.
pub(crate) fn trimmed<'a, F: Field>(f: &F, coefficients: &'a [F::Elem]) -> &'a [F::Elem] {
    let top = coefficients.iter().rposition(|&c| c != f.zero());
    &coefficients[..top.map_or(0, |top| top + 1)]
}

/// Drops the zeros at the top.
pub(crate) fn trim<F: Field>(f: &F, coefficients: &mut Vec<F::Elem>) {
    coefficients.truncate(trimmed(f, coefficients).len());
}

/// The polynomial modulo X^`precision`.
pub(crate) fn low<T>(coefficients: &[T], precision: usize) -> &[T] {
    &coefficients[..precision.min(coefficients.len())]
}

/// The quotient by X^`exponent`.
pub(crate) fn high<T>(coefficients: &[T], exponent: usize) -> &[T] {
    &coefficients[exponent.min(coefficients.len())..]
}

/// The coefficients in the opposite order.
pub(crate) fn reversed<T: Copy>(coefficients: &[T]) -> Vec<T> {
    coefficients.iter().rev().copied().collect()
}

/// The exponent of the lowest term; the zero polynomial has none.
pub(crate) fn valuation<F: Field>(f: &F, coefficients: &[F::Elem]) -> Option<usize> {
    coefficients.iter().position(|&c| c != f.zero())
}

/// Adds `factor`·X^`shift`·`source` to `target`, which grows as needed.
pub(crate) fn add_shifted<F: Field>(
    f: &F,
    target: &mut Vec<F::Elem>,
    factor: F::Elem,
    shift: usize,
    source: &[F::Elem],
) {
    if source.is_empty() {
        return;
    }
    let end = shift + source.len();
    if target.len() < end {
        target.resize(end, f.zero());
    }
    f.mul_add(&mut target[shift..end], factor, source);
}

/// Adds `source` to `target`, which grows as needed.
pub(crate) fn add<F: Field>(f: &F, target: &mut Vec<F::Elem>, source: &[F::Elem]) {
    if target.len() < source.len() {
        target.resize(source.len(), f.zero());
    }
    f.add_slice(&mut target[..source.len()], source);
}

/// Subtracts `source` from `target`, which grows as needed.
pub(crate) fn subtract<F: Field>(f: &F, target: &mut Vec<F::Elem>, source: &[F::Elem]) {
    add_shifted(f, target, f.neg(f.one()), 0, source);
}

/// Divides by the last coefficient, unless that is zero.
pub(crate) fn make_monic<F: Field>(f: &F, coefficients: &mut [F::Elem]) {
    if let Some(inverse) = coefficients.last().and_then(|&leading| f.inv(leading)) {
        f.scale(coefficients, inverse);
    }
}

/// The value at `x`, by Horner's rule.
pub(crate) fn horner<F: Field>(f: &F, coefficients: &[F::Elem], x: F::Elem) -> F::Elem {
    coefficients.iter().rfold(f.zero(), |value, &c| f.add(f.mul(value, x), c))
}

/// The formal derivative.
pub(crate) fn derivative<F: Field>(f: &F, coefficients: &[F::Elem]) -> Vec<F::Elem> {
    let higher = high(coefficients, 1);
    let mut slope = higher.to_vec();
    if f.add(f.one(), f.one()) == f.zero() {
        // The exponents are 1 and 0 in turn.
        for pair in slope.chunks_exact_mut(2) {
            pair[1] = f.zero();
        }
        return slope;
    }
    let successor = |&exponent: &F::Elem| Some(f.add(exponent, f.one()));
    let exponents: Vec<_> = successors(Some(f.one()), successor).take(higher.len()).collect();
    f.mul_pointwise(&mut slope, higher, f.zero(), &exponents);
    slope
}
