//! Any odd prime below 2^64. No vector unit multiplies such words, so there is one lane; the gain
//! is that products gather in three words and are reduced once, without a division.

use std::marker::PhantomData;

use super::lanes::{Lanes, Twiddling, one_lane};
use crate::divisor::Divisor;
use crate::integers::{add_mod, sub_mod};
use crate::kernel::label::Label;

pub(super) struct Wide<W> {
    p: u64,
    divisor: Divisor,
    /// The twiddles of 2^64 and of 2^128.
    radix: [u64; 2],
    radix_squared: [u64; 2],
    /// 1/p modulo 2^64.
    inverse: u64,
    elements: PhantomData<W>,
}

impl<W> Wide<W> {
    pub(super) fn new(p: u64) -> Self {
        let divisor = Divisor::new(p);
        // Each step of Newton's iteration doubles the number of correct bits.
        let mut inverse = 1u64;
        for _ in 0..u64::BITS.ilog2() {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse)));
        }
        let radix = p.wrapping_neg() % p;
        let square = divisor.mul(radix, radix);
        let cube = divisor.mul(radix, square);
        let paired = |scaled: u64| [scaled, scaled.wrapping_mul(inverse)];
        let elements = PhantomData;
        Self { p, divisor, radix: paired(square), radix_squared: paired(cube), inverse, elements }
    }

    /// a·2^64 modulo p, and that over p modulo 2^64.
    #[inline(always)]
    fn prepare(&self, a: u64) -> [u64; 2] {
        let scaled = self.montgomery(a, self.radix);
        [scaled, scaled.wrapping_mul(self.inverse)]
    }

    /// a·b/2^64 modulo p by Montgomery's method, for a `b` below p, given with b/p modulo 2^64.
    #[inline(always)]
    fn montgomery(&self, a: u64, [b, b_over_p]: [u64; 2]) -> u64 {
        // This multiple of p has the low word of a·b, so their difference is in the high words.
        let multiple = high_word(a.wrapping_mul(b_over_p), self.p);
        sub_mod(high_word(a, b), multiple, self.p)
    }
}

#[inline(always)]
fn high_word(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

impl<W: Label> Lanes for Wide<W> {
    one_lane!(W);

    /// The low two words, and the number of carries out of them.
    type Sum = (u128, u64);

    #[inline(always)]
    fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        add_mod(a, b, self.p)
    }

    #[inline(always)]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.divisor.mul(a, b)
    }

    #[inline(always)]
    fn begin(&self, vector: u64) -> Self::Sum {
        (vector.into(), 0)
    }

    #[inline(always)]
    fn accumulate(&self, (low, carries): Self::Sum, factor: u64, operand: u64) -> Self::Sum {
        let (low, carry) = low.overflowing_add(u128::from(factor) * u128::from(operand));
        (low, carries + u64::from(carry))
    }

    #[inline(always)]
    fn reduce(&self, (low, carries): Self::Sum) -> u64 {
        // Montgomery's reduction divides by 2^64: the sum less a multiple of p has a low word of
        // zero. Its other two words are multiplied by 2^64 and 2^128 again.
        let multiple = high_word((low as u64).wrapping_mul(self.inverse), self.p);
        let upper = u128::from(carries) << 64 | low >> 64;
        let quotient = upper + u128::from(self.p - multiple);
        let middle = self.montgomery(quotient as u64, self.radix);
        self.add(middle, self.montgomery((quotient >> 64) as u64, self.radix_squared))
    }

    #[inline(always)]
    fn multiplier(&self, a: W) -> impl Fn(u64, u64) -> u64 {
        let twiddle = self.prepare(a.into());
        #[inline(always)]
        move |u, v| self.add(u, self.montgomery(v, twiddle))
    }
}

impl Twiddling for Wide<u64> {
    #[inline(always)]
    fn twiddle(&self, a: u64) -> [u64; 2] {
        self.prepare(a)
    }

    #[inline(always)]
    fn twist(&self, vector: u64, twiddle: [u64; 2]) -> u64 {
        self.montgomery(vector, twiddle)
    }

    #[inline(always)]
    fn sub(&self, a: u64, b: u64) -> u64 {
        sub_mod(a, b, self.p)
    }

    #[inline(always)]
    fn repeat<const N: usize>(&self, pattern: &[u64; N]) -> u64 {
        pattern[0]
    }

    #[inline(always)]
    fn interleave(&self, pair: [u64; 2]) -> [u64; 2] {
        pair
    }

    #[inline(always)]
    fn deinterleave(&self, pair: [u64; 2]) -> [u64; 2] {
        pair
    }
}
