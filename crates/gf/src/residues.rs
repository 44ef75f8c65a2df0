//! The ring GF(p)\[x\] / (modulus) on labels, without tables. It is a field exactly when the
//! modulus is irreducible, so it also serves to test and to search for moduli.

use crate::integers::{add_mod, mul_mod, neg_mod, prime_factors};
use crate::plain::power;

/// An odd p has p^e ≤ 2^32 only for e up to this.
const MAX_ODD_DEGREE: usize = 20;

#[derive(Clone, Debug)]
pub(crate) struct Residues {
    pub(crate) p: u64,
    pub(crate) degree: usize,
    pub(crate) order: u64,
    /// Monic, from the constant term up.
    pub(crate) modulus: Vec<u64>,
    /// In characteristic 2, the modulus as a string of bits.
    pub(crate) modulus_bits: u64,
    reciprocal: u64,
}

impl Residues {
    pub(crate) fn new(p: u64, modulus: Vec<u64>) -> Self {
        let degree = modulus.len() - 1;
        let modulus_bits = modulus.iter().rev().fold(0, |bits, c| bits << 1 | c & 1);
        let (order, reciprocal) = (p.pow(degree as u32), u64::MAX / p);
        Self { p, degree, order, modulus, modulus_bits, reciprocal }
    }

    /// The residue class of x.
    pub(crate) fn x(&self) -> u64 {
        if self.degree == 1 { self.neg(self.modulus[0]) } else { self.p }
    }

    /// Quotient and remainder by p, with Barrett's multiplication in place of a division.
    #[inline]
    fn split(&self, n: u64) -> (u64, u64) {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let remainder = n - quotient * self.p;
        let short = remainder >= self.p;
        (quotient + u64::from(short), if short { remainder - self.p } else { remainder })
    }

    #[inline]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        match (self.p, self.degree) {
            (2, _) => a ^ b,
            (p, 1) => add_mod(a, b, p),
            _ => self.add_digits(a, b),
        }
    }

    #[inline]
    pub(crate) fn neg(&self, a: u64) -> u64 {
        match (self.p, self.degree) {
            (2, _) => a,
            (p, 1) => neg_mod(a, p),
            (p, _) => self.mul_digits(p - 1, a),
        }
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        match (self.p, self.degree) {
            (p, 1) if p >> 32 == 0 => self.split(a * b).1,
            (p, 1) => mul_mod(a, b, p),
            (2, _) => self.mul_bits(a, b),
            _ => self.mul_digits(a, b),
        }
    }

    pub(crate) fn pow(&self, a: u64, n: u64) -> u64 {
        power(1, a, n, |a, b| self.mul(a, b))
    }

    /// The value at `a` of a polynomial over GF(p).
    pub(crate) fn evaluate(&self, polynomial: &[u64], a: u64) -> u64 {
        polynomial.iter().rev().fold(0, |sum, &c| self.add(self.mul(sum, a), c))
    }

    /// Whether `a` has order q − 1, given the primes that divide it. Only a field has such an `a`.
    pub(crate) fn generates(&self, a: u64, primes: &[u64]) -> bool {
        let units = self.order - 1;
        self.pow(a, units) == 1 && primes.iter().all(|prime| self.pow(a, units / prime) != 1)
    }

    /// The generator of a field's multiplicative group that has the least label.
    pub(crate) fn generator(&self) -> u64 {
        let primes = prime_factors(self.order - 1);
        // An extension's labels below p are its prime field, which holds no generator.
        let first = if self.degree > 1 { self.p } else { 1 };
        (first..self.order).find(|&a| self.generates(a, &primes)).expect("the group is cyclic")
    }

    /// Rabin's test. If x^q = x the ring is a product of subfields of GF(q), and it is one of
    /// them if no x^(p^d) − x with d a proper divisor of e is a zero divisor.
    pub(crate) fn is_field(&self) -> bool {
        let (x, degree) = (self.x(), self.degree as u64);
        self.pow(x, self.order) == x
            && prime_factors(degree).into_iter().all(|prime| {
                let conjugate = self.pow(x, self.p.pow((degree / prime) as u32));
                self.pow(self.add(conjugate, self.neg(x)), self.order - 1) == 1
            })
    }

    fn mul_bits(&self, a: u64, b: u64) -> u64 {
        (0..self.degree).rev().fold(0, |product: u64, bit| {
            let overflow = (product >> (self.degree - 1)).wrapping_neg() & self.modulus_bits;
            product << 1 ^ overflow ^ (b >> bit & 1).wrapping_neg() & a
        })
    }

    fn digits(&self, mut label: u64) -> [u64; MAX_ODD_DEGREE] {
        let mut digits = [0; MAX_ODD_DEGREE];
        for digit in &mut digits[..self.degree] {
            (label, *digit) = self.split(label);
        }
        digits
    }

    fn label(&self, unreduced: &[u64]) -> u64 {
        unreduced[..self.degree].iter().rev().fold(0, |label, &c| label * self.p + self.split(c).1)
    }

    fn add_digits(&self, a: u64, b: u64) -> u64 {
        let (a, b) = (self.digits(a), self.digits(b));
        self.label(&std::array::from_fn::<_, MAX_ODD_DEGREE, _>(|i| a[i] + b[i]))
    }

    fn mul_digits(&self, a: u64, b: u64) -> u64 {
        let (e, a, b) = (self.degree, self.digits(a), self.digits(b));
        let mut product = [0; 2 * MAX_ODD_DEGREE];
        let add_multiple = |target: &mut [u64], factor: u64, source: &[u64]| {
            target.iter_mut().zip(&source[..e]).for_each(|(t, s)| *t += factor * s);
        };
        for (i, &digit) in a[..e].iter().enumerate().filter(|&(_, &digit)| digit != 0) {
            add_multiple(&mut product[i..], digit, &b);
        }
        for top in (e..2 * e - 1).rev() {
            let factor = self.p - self.split(product[top]).1;
            add_multiple(&mut product[top - e..], factor, &self.modulus);
        }
        self.label(&product)
    }
}
