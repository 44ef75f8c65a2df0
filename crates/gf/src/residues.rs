//! The ring GF(p)\[x\] / (modulus) on labels, without tables. It is a field exactly when the
//! modulus is irreducible, so it also serves to test and to search for moduli.

use crate::carryless::BinaryModulus;
use crate::digits::Digits;
use crate::divisor::{Divisor, WordDivisor};
use crate::integers::{add_mod, neg_mod, power, prime_factors};

#[derive(Clone, Debug)]
#[allow(unreachable_pub, reason = "it appears in the sealed part of `Width`")]
pub struct Residues {
    pub(crate) p: u64,
    pub(crate) degree: usize,
    pub(crate) order: u64,
    /// Monic, from the constant term up.
    pub(crate) modulus: Vec<u64>,
    /// The modulus as a string of bits, which has a meaning in characteristic 2 only.
    pub(crate) binary: BinaryModulus,
    /// Only an odd extension has these.
    digits: Option<Digits>,
    /// For the products of a prime below 2^32, and of a larger one.
    word_divisor: WordDivisor,
    divisor: Divisor,
}

impl Residues {
    pub(crate) fn new(p: u64, modulus: Vec<u64>) -> Self {
        let degree = modulus.len() - 1;
        let bits = modulus.iter().rev().fold(0, |bits, c| bits << 1 | c & 1);
        Self {
            p,
            degree,
            order: p.pow(degree as u32),
            digits: (p > 2 && degree > 1).then(|| Digits::new(p, &modulus)),
            modulus,
            binary: BinaryModulus::new(bits),
            word_divisor: WordDivisor::new(p),
            divisor: Divisor::new(p),
        }
    }

    /// The residue class of x.
    pub(crate) fn x(&self) -> u64 {
        if self.degree == 1 { self.neg(self.modulus[0]) } else { self.p }
    }

    #[inline]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        match (self.p, self.degree) {
            (2, _) => a ^ b,
            (p, 1) => add_mod(a, b, p),
            _ => self.digits().add(a, b),
        }
    }

    #[inline]
    pub(crate) fn neg(&self, a: u64) -> u64 {
        match (self.p, self.degree) {
            (2, _) => a,
            (p, 1) => neg_mod(a, p),
            _ => self.digits().neg(a),
        }
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        match (self.p, self.degree) {
            (p, 1) if p >> 32 == 0 => self.word_divisor.remainder(a * b),
            (_, 1) => self.divisor.mul(a, b),
            (2, _) => self.binary.mul(a, b),
            _ => self.digits().mul(a, b),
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

    fn digits(&self) -> &Digits {
        self.digits.as_ref().expect("an odd extension")
    }
}
