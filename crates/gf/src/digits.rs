//! Arithmetic on the labels of GF(p)\[x\] / (modulus) for an odd p, digit by digit.
//!
//! Nothing here divides. A label ℓ below q = p^e becomes the binary fraction ℓ/q, and each
//! multiplication of that by p pushes out the next digit. With q ≤ 2^32, 64 bits are enough for all.

use crate::divisor::WordDivisor;

/// An odd p has p^e ≤ 2^32 only for e up to this.
const MAX_DEGREE: usize = 20;

/// From the constant term up. Digits are below 2^16, since e is at least 2.
type Coefficients = [u32; MAX_DEGREE];

#[derive(Clone, Debug)]
pub(crate) struct Digits {
    p: u64,
    degree: usize,
    divisor: WordDivisor,
    /// ⌈2^64/q⌉.
    inverse_order: u64,
    /// x^e, …, x^(2e − 2), reduced.
    high_powers: Vec<Coefficients>,
}

impl Digits {
    /// The `modulus` is monic, of degree 2 or more, and from the constant term up.
    pub(crate) fn new(p: u64, modulus: &[u64]) -> Self {
        let degree = modulus.len() - 1;
        let mut high_powers = Vec::with_capacity(degree - 1);
        let mut power = [0; MAX_DEGREE];
        power[degree - 1] = 1;
        for _ in 1..degree {
            // Times x, less the multiple of the modulus that cancels the top term.
            let factor = p - u64::from(power[degree - 1]);
            let mut lower = 0;
            for (digit, &of_modulus) in power.iter_mut().zip(&modulus[..degree]) {
                let new = (u64::from(lower) + factor * of_modulus) % p;
                lower = std::mem::replace(digit, new as u32);
            }
            high_powers.push(power);
        }
        let inverse_order = u64::MAX / p.pow(degree as u32) + 1;
        Self { p, degree, divisor: WordDivisor::new(p), inverse_order, high_powers }
    }

    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        let digits = self.downwards(a).zip(self.downwards(b));
        digits.fold(0, |label, (a, b)| label * self.p + self.divisor.folded(a + b))
    }

    pub(crate) fn neg(&self, a: u64) -> u64 {
        self.downwards(a)
            .fold(0, |label, digit| label * self.p + self.divisor.folded(self.p - digit))
    }

    /// The schoolbook product. Its coefficients stay below e²·p³, unreduced until the end.
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        let e = self.degree;
        let mut of_b = [0; MAX_DEGREE];
        for (place, digit) in of_b[..e].iter_mut().rev().zip(self.downwards(b)) {
            *place = digit as u32;
        }
        let mut product = [0; 2 * MAX_DEGREE];
        for (exponent, digit) in (0..e).rev().zip(self.downwards(a)) {
            add_multiple(&mut product[exponent..], digit, &of_b[..e]);
        }
        let (low, high) = product.split_at_mut(e);
        for (&coefficient, power) in high.iter().zip(&self.high_powers) {
            add_multiple(low, coefficient, power);
        }
        low.iter().rev().fold(0, |label, &sum| label * self.p + self.divisor.remainder(sum))
    }

    /// The digits of a label, from the highest down.
    #[inline(always)]
    fn downwards(&self, label: u64) -> impl Iterator<Item = u64> {
        let mut fraction = label * self.inverse_order;
        (0..self.degree).map(move |_| {
            let shifted = u128::from(fraction) * u128::from(self.p);
            fraction = shifted as u64;
            (shifted >> 64) as u64
        })
    }
}

/// Adds `factor` times `source` to the start of `target`, as integers.
#[inline(always)]
fn add_multiple(target: &mut [u64], factor: u64, source: &[u32]) {
    for (sum, &digit) in target.iter_mut().zip(source) {
        *sum += factor * u64::from(digit);
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn coefficients(label: u64, p: u64, degree: usize) -> Vec<u64> {
        (0..degree as u32).map(|i| label / p.pow(i) % p).collect()
    }

    /// Horner's rule, with a division at each step.
    fn plain_product(a: &[u64], b: &[u64], modulus: &[u64], p: u64) -> Vec<u64> {
        let mut product = vec![0; a.len()];
        for digit in a.iter().rev() {
            product.insert(0, 0);
            let top = product.pop().unwrap();
            for i in 0..a.len() {
                product[i] = (product[i] + (p - top) * modulus[i] + digit * b[i]) % p;
            }
        }
        product
    }

    /// The orders are the largest of their degrees, where the fractions have the least to spare.
    #[test]
    fn fractions_give_the_digits_that_divisions_give() {
        let rng = &mut StdRng::seed_from_u64(1);
        for (p, degree) in [(3u64, 2), (3, 20), (5, 13), (251, 4), (1621, 3), (65521, 2)] {
            let order = p.pow(degree as u32);
            let mut modulus = coefficients(rng.random_range(0..order), p, degree);
            modulus.push(1);
            let digits = Digits::new(p, &modulus);
            let mut labels = vec![0, 1, p - 1, p, order / p - 1, order / p, order - p, order - 1];
            labels.extend((0..20).map(|_| rng.random_range(0..order)));

            let written = |label| coefficients(label, p, degree);
            for (&a, &b) in labels.iter().flat_map(|a| labels.iter().map(move |b| (a, b))) {
                let sum = written(a).into_iter().zip(written(b)).map(|(a, b)| (a + b) % p);
                assert!(sum.eq(written(digits.add(a, b))));
                assert_eq!(digits.add(a, digits.neg(a)), 0);
                let product = plain_product(&written(a), &written(b), &modulus, p);
                assert_eq!(written(digits.mul(a, b)), product);
            }
        }
    }
}
