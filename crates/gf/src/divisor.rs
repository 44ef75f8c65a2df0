//! Remainders without a division: of one word after Barrett, and of two after Möller and Granlund.

use std::hint::select_unpredictable;

/// A divisor n, prepared for many remainders of one word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordDivisor {
    n: u64,
    /// ⌊(2^64 − 1)/n⌋.
    reciprocal: u64,
}

impl WordDivisor {
    pub(crate) fn new(n: u64) -> Self {
        Self { n, reciprocal: u64::MAX / n }
    }

    #[inline(always)]
    pub(crate) fn remainder(self, word: u64) -> u64 {
        let quotient = ((u128::from(word) * u128::from(self.reciprocal)) >> 64) as u64;
        self.folded(word - quotient * self.n)
    }

    /// The remainder of a `word` below 2n.
    #[inline(always)]
    pub(crate) fn folded(self, word: u64) -> u64 {
        word.min(word.wrapping_sub(self.n))
    }
}

/// A divisor n, prepared for many remainders of two words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisor {
    /// d = n·2^`shift`, whose top bit is set.
    normalized: u64,
    shift: u32,
    /// ⌊(2^128 − 1)/d⌋ − 2^64.
    reciprocal: u64,
}

impl Divisor {
    pub(crate) const fn new(n: u64) -> Self {
        let shift = n.leading_zeros();
        let normalized = n << shift;
        Self { normalized, shift, reciprocal: (u128::MAX / normalized as u128) as u64 }
    }

    /// a·b modulo n, for an `a` below n.
    #[inline(always)]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        let scaled = u128::from(a << self.shift) * u128::from(b);
        self.normalized_remainder(scaled) >> self.shift
    }

    /// The remainder by d of a number below d·2^64.
    #[inline(always)]
    fn normalized_remainder(self, number: u128) -> u64 {
        let d = self.normalized;
        let estimate = (u128::from(self.reciprocal) * (number >> 64)).wrapping_add(number);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (number as u64).wrapping_sub(quotient.wrapping_mul(d));
        // The quotient is often one too large, which its fraction shows, and rarely one too small.
        let negative = remainder > estimate as u64;
        let remainder = select_unpredictable(negative, remainder.wrapping_add(d), remainder);
        if remainder >= d { remainder - d } else { remainder }
    }
}

#[cfg(test)]
mod tests {
    use super::Divisor;

    #[test]
    fn remainders_match_division_at_the_extremes() {
        for n in [2, 3, (1 << 32) + 15, (1 << 61) - 1, (1 << 63) + 29, u64::MAX - 58] {
            for a in [0, 1, n / 3, n / 2, n - 2, n - 1] {
                for b in [0, 1, n - 1, 0x9e37_79b9_7f4a_7c15, u64::MAX] {
                    let expected = u128::from(a) * u128::from(b) % u128::from(n);
                    assert_eq!(u128::from(Divisor::new(n).mul(a, b)), expected);
                }
            }
        }
    }
}
