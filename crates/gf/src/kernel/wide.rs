//! Primes in 64-bit elements. No vector unit multiplies those, so there is one lane; the gain is
//! that products gather in 128 bits and are reduced without a division.

use super::lanes::Lanes;

pub(super) struct Wide {
    p: u64,
    /// ⌊c·2^64 / p⌋ for c = 1 and for c = `radix`, as Shoup's product needs them.
    quotients: [u64; 2],
    /// 2^64 modulo p.
    radix: u64,
    depth: usize,
}

impl Wide {
    pub(super) fn new(p: u64) -> Self {
        let modulus = u128::from(p);
        let radix = (1 << 64) % modulus;
        let quotients = [1, radix].map(|c| ((c << 64) / modulus) as u64);
        let depth = (u128::MAX / (modulus * modulus)).min(1 << 16) as usize;
        Self { p, quotients, radix: radix as u64, depth }
    }

    #[inline(always)]
    fn fold(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn shoup(&self, c: u64, quotient: u64, a: u64) -> u64 {
        let estimate = ((u128::from(quotient) * u128::from(a)) >> 64) as u64;
        self.fold(c.wrapping_mul(a).wrapping_sub(estimate.wrapping_mul(self.p)))
    }
}

impl Lanes for Wide {
    type Elem = u64;
    type Vector = u64;
    type Factor = u64;
    type Operand = u64;
    type Sum = u128;

    const WIDTH: usize = 1;
    const TILE_VECTORS: usize = 1;

    #[inline(always)]
    fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    fn load(&self, source: &[u64]) -> u64 {
        source[0]
    }

    #[inline(always)]
    fn store(&self, vector: u64, target: &mut [u64]) {
        target[0] = vector;
    }

    #[inline(always)]
    fn splat(&self, a: u64) -> u64 {
        a
    }

    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.fold(a + b)
    }

    #[inline(always)]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(self.accumulate(0, a, b))
    }

    #[inline(always)]
    fn total(&self, vector: u64) -> u64 {
        vector
    }

    #[inline(always)]
    fn factor(&self, a: u64) -> u64 {
        a
    }

    #[inline(always)]
    fn operand(&self, vector: u64) -> u64 {
        vector
    }

    #[inline(always)]
    fn begin(&self, vector: u64) -> u128 {
        vector.into()
    }

    #[inline(always)]
    fn accumulate(&self, sum: u128, factor: u64, operand: u64) -> u128 {
        sum + u128::from(factor) * u128::from(operand)
    }

    #[inline(always)]
    fn reduce(&self, sum: u128) -> u64 {
        let high = self.shoup(self.radix, self.quotients[1], (sum >> 64) as u64);
        self.add(high, self.shoup(1, self.quotients[0], sum as u64))
    }
}
