//! Lanes for the prime p = 2^64 − 2^32 + 1.
//!
//! A product of words is put together from the four products of their halves. Modulo p,
//! 2^64 = 2^32 − 1 and 2^96 = −1, so its high word folds into the low one by shifts and additions.
//! Twiddles are stored times 2^64, for Montgomery's reduction, which is shorter still.

use fearless_simd::Bytes as _;
use fearless_simd::prelude::*;

use super::lanes::{Lanes, Twiddling};
use super::registers::Registers;
use crate::divisor::Divisor;
use crate::integers::add_mod;
use crate::names::GOLDILOCKS;

/// 2^64 modulo p, and the mask of a word's low half.
const EPSILON: u64 = u32::MAX as u64;

const GOLDILOCKS_DIVISOR: Divisor = Divisor::new(GOLDILOCKS);

pub(super) struct Goldilocks<S>(pub(super) S);

impl<S: Registers> Goldilocks<S> {
    /// 2^64 modulo p in the lanes where a < b, and zero in the others.
    #[inline(always)]
    fn epsilon_if_less(a: S::u64s, b: S::u64s) -> S::u64s {
        S::u64s::from_bytes(a.simd_lt(b).to_vector().to_bytes()) >> 32
    }

    /// A word that is congruent to a − b, for a `b` up to p. It is below p if `a` is.
    #[inline(always)]
    fn difference(a: S::u64s, b: S::u64s) -> S::u64s {
        a - b - Self::epsilon_if_less(a, b)
    }

    /// The product of `a` and a factor that is given with its high half: its two lowest digits, in
    /// the low halves of two words, and its high word.
    #[inline(always)]
    fn long_product(&self, a: S::u64s, [b, b_high]: [S::u64s; 2]) -> [S::u64s; 3] {
        let simd = self.0;
        let a_high = a >> 32;
        // Long multiplication with digits of 32 bits. No sum here leaves its word.
        let bottom = simd.mul_halves(a, b);
        let first = simd.mul_halves(a_high, b) + (bottom >> 32);
        let second = simd.mul_halves(a, b_high) + (first & EPSILON);
        let high = simd.mul_halves(a_high, b_high) + (first >> 32) + (second >> 32);
        [bottom, second, high]
    }

    /// The product of any word `a` and a factor that is given with its high half.
    #[inline(always)]
    fn product(&self, a: S::u64s, factor: [S::u64s; 2]) -> S::u64s {
        let [bottom, second, high] = self.long_product(a, factor);
        let low = second << 32 | bottom & EPSILON;

        // Take away the fourth digit, add 2^32 − 1 times the third, and bring the word below p.
        let partial = Self::difference(low, high >> 32);
        let middle = self.0.mul_halves(high, self.splat(EPSILON));
        let word = Self::difference(partial, self.splat(GOLDILOCKS) - middle);
        word + Self::epsilon_if_less(self.splat(GOLDILOCKS - 1), word)
    }
}

impl<S: Registers> Lanes for Goldilocks<S> {
    type Elem = u64;
    type Vector = S::u64s;
    type Factor = [S::u64s; 2];
    type Operand = S::u64s;
    type Sum = S::u64s;

    const WIDTH: usize = S::u64s::LEN;
    const TILE_VECTORS: usize = 1;

    #[inline(always)]
    fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        self.0.vectorize(body)
    }

    #[inline(always)]
    fn load(&self, source: &[u64]) -> S::u64s {
        S::u64s::from_bytes(self.0.load(source))
    }

    #[inline(always)]
    fn store(&self, vector: S::u64s, target: &mut [u64]) {
        self.0.store(vector.to_bytes(), target);
    }

    #[inline(always)]
    fn splat(&self, a: u64) -> S::u64s {
        S::u64s::splat(self.0, a)
    }

    #[inline(always)]
    fn add(&self, a: S::u64s, b: S::u64s) -> S::u64s {
        Self::difference(a, self.splat(GOLDILOCKS) - b)
    }

    #[inline(always)]
    fn mul(&self, a: S::u64s, b: S::u64s) -> S::u64s {
        self.product(a, [b, b >> 32])
    }

    #[inline(always)]
    fn total(&self, vector: S::u64s) -> u64 {
        vector.as_slice().iter().fold(0, |sum, &lane| add_mod(sum, lane, GOLDILOCKS))
    }

    #[inline(always)]
    fn factor(&self, a: u64) -> Self::Factor {
        [self.splat(a), self.splat(a >> 32)]
    }

    #[inline(always)]
    fn operand(&self, vector: S::u64s) -> S::u64s {
        vector
    }

    #[inline(always)]
    fn begin(&self, vector: S::u64s) -> S::u64s {
        vector
    }

    #[inline(always)]
    fn accumulate(&self, sum: S::u64s, factor: Self::Factor, operand: S::u64s) -> S::u64s {
        self.add(sum, self.product(operand, factor))
    }

    #[inline(always)]
    fn reduce(&self, sum: S::u64s) -> S::u64s {
        sum
    }
}

impl<S: Registers> Twiddling for Goldilocks<S> {
    #[inline(always)]
    fn twiddle(&self, a: u64) -> [u64; 2] {
        let scaled = GOLDILOCKS_DIVISOR.mul(a, EPSILON);
        [scaled, scaled >> 32]
    }

    /// Modulo 2^64, 1/p is 1 + 2^32. Let the product's lowest digits be x and y, and let
    /// x + y = carry·2^32 + s. Then (s·2^32 + x)·p has the same low word as the product, and its high
    /// word is s·(2^32 − 1) + x − carry. The two high words differ by the product over 2^64.
    #[inline(always)]
    fn twist(&self, vector: S::u64s, twiddle: [S::u64s; 2]) -> S::u64s {
        let [bottom, second, high] = self.long_product(vector, twiddle);
        let x = bottom & EPSILON;
        let sum = x + (second & EPSILON);
        let multiple = self.0.mul_halves(sum, self.splat(EPSILON)) + x - (sum >> 32);
        Self::difference(high, multiple)
    }

    #[inline(always)]
    fn sub(&self, a: S::u64s, b: S::u64s) -> S::u64s {
        Self::difference(a, b)
    }

    #[inline(always)]
    fn repeat<const N: usize>(&self, pattern: &[u64; N]) -> S::u64s {
        S::u64s::from_bytes(self.0.repeat(pattern))
    }

    #[inline(always)]
    fn interleave(&self, [a, b]: [S::u64s; 2]) -> [S::u64s; 2] {
        a.interleave(b).into()
    }

    #[inline(always)]
    fn deinterleave(&self, [a, b]: [S::u64s; 2]) -> [S::u64s; 2] {
        a.deinterleave(b).into()
    }
}
