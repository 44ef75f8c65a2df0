//! Lanes for primes below 2^31, as loops over short arrays that the compiler turns into vector
//! instructions. Products gather unreduced for as long as the lanes have room.
//!
//! With lanes of b bits and c′ = ⌊c·2^b / p⌋, Shoup's product c·a − ⌊c′·a / 2^b⌋·p is congruent to
//! c·a and below 2p, for every a that fits a lane. With c = 1 it reduces a lane.

use std::marker::PhantomData;

use fearless_simd::Simd;

use super::lanes::Lanes;
use crate::Width;

/// Primes of up to this many bits leave room for a sum of products in 16-bit lanes.
pub(super) const SHORT_BITS: u32 = 14;
/// Primes of up to this many bits leave room for Shoup's product in 32-bit lanes.
pub(super) const LONG_BITS: u32 = 31;

/// An array with `$value` for each lane `$i`. `array::from_fn` is not reliably inlined.
macro_rules! lanewise {
    ($width:expr, |$i:ident| $value:expr) => {{
        let mut lanes = [Default::default(); $width];
        for ($i, lane) in lanes.iter_mut().enumerate() {
            *lane = $value;
        }
        lanes
    }};
}

/// Arithmetic modulo p in one lane of type `$lane`.
macro_rules! modulus {
    ($name:ident, $lane:ty, $double:ty) => {
        #[derive(Clone, Copy)]
        struct $name {
            p: $lane,
            one: [$lane; 2],
            /// 2^b modulo p.
            radix: [$lane; 2],
        }

        impl $name {
            fn new(p: $lane) -> Self {
                let radix = ((1 << <$lane>::BITS) % <$double>::from(p)) as $lane;
                Self { p, one: Self::prepare(1, p), radix: Self::prepare(radix, p) }
            }

            /// The pair (c, c′).
            fn prepare(c: $lane, p: $lane) -> [$lane; 2] {
                [c, ((<$double>::from(c) << <$lane>::BITS) / <$double>::from(p)) as $lane]
            }

            #[inline(always)]
            fn high(a: $lane, b: $lane) -> $lane {
                ((<$double>::from(a) * <$double>::from(b)) >> <$lane>::BITS) as $lane
            }

            #[inline(always)]
            fn shoup(self, [c, quotient]: [$lane; 2], a: $lane) -> $lane {
                c.wrapping_mul(a).wrapping_sub(Self::high(quotient, a).wrapping_mul(self.p))
            }

            /// Takes a value below 2p below p.
            #[inline(always)]
            fn fold(self, a: $lane) -> $lane {
                a.min(a.wrapping_sub(self.p))
            }

            #[inline(always)]
            fn reduce(self, a: $lane) -> $lane {
                self.fold(self.shoup([1, self.one[1]], a))
            }

            #[inline(always)]
            fn reduce_double(self, high: $lane, low: $lane) -> $lane {
                self.fold(self.fold(self.shoup(self.radix, high)).wrapping_add(self.reduce(low)))
            }
        }
    };
}

modulus!(Modulus16, u16, u32);
modulus!(Modulus32, u32, u64);

/// The part of [`Lanes`] that does not depend on how sums are kept.
macro_rules! vectors {
    ($modulus:ident, $lane:ty, $width:expr) => {
        type Elem = W;
        type Vector = [$lane; $width];
        type Operand = [$lane; $width];

        const WIDTH: usize = $width;

        #[inline(always)]
        fn run<R>(&self, body: impl FnOnce() -> R) -> R {
            self.simd.vectorize(body)
        }

        #[inline(always)]
        fn depth(&self) -> usize {
            self.depth
        }

        #[inline(always)]
        fn load(&self, source: &[W]) -> Self::Vector {
            let source = &source[..$width];
            lanewise!($width, |i| source[i].into() as $lane)
        }

        #[inline(always)]
        fn store(&self, vector: Self::Vector, target: &mut [W]) {
            target.copy_from_slice(&lanewise!($width, |i| W::truncate(vector[i].into())));
        }

        #[inline(always)]
        fn splat(&self, a: W) -> Self::Vector {
            [a.into() as $lane; $width]
        }

        #[inline(always)]
        fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            lanewise!($width, |i| self.modulus.fold(a[i].wrapping_add(b[i])))
        }

        #[inline(always)]
        fn mul(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            let m = self.modulus;
            lanewise!($width, |i| m
                .reduce_double($modulus::high(a[i], b[i]), a[i].wrapping_mul(b[i])))
        }

        #[inline(always)]
        fn total(&self, vector: Self::Vector) -> W {
            let sum: u64 = vector.iter().map(|&lane| u64::from(lane)).sum();
            W::truncate(sum % u64::from(self.modulus.p))
        }

        #[inline(always)]
        fn operand(&self, vector: Self::Vector) -> Self::Vector {
            vector
        }
    };
}

/// Sums of Shoup's products in 16-bit lanes.
pub(super) struct Short<S, W> {
    simd: S,
    modulus: Modulus16,
    depth: usize,
    factors: Vec<[u16; 2]>,
    elements: PhantomData<W>,
}

impl<S, W> Short<S, W> {
    pub(super) fn new(simd: S, p: u32) -> Self {
        let (p, depth) = (p as u16, ((u32::from(u16::MAX) - p) / (2 * p)) as usize);
        let factors = (0..p).map(|c| Modulus16::prepare(c, p)).collect();
        Self { simd, modulus: Modulus16::new(p), depth, factors, elements: PhantomData }
    }
}

impl<S: Simd, W: Width> Lanes for Short<S, W> {
    vectors!(Modulus16, u16, 32);

    type Factor = [u16; 2];
    type Sum = [u16; 32];

    const TILE_VECTORS: usize = 1;

    #[inline(always)]
    fn factor(&self, a: W) -> [u16; 2] {
        self.factors[a.into() as usize]
    }

    #[inline(always)]
    fn begin(&self, vector: Self::Vector) -> Self::Sum {
        vector
    }

    #[inline(always)]
    fn accumulate(&self, sum: Self::Sum, factor: [u16; 2], operand: Self::Vector) -> Self::Sum {
        lanewise!(32, |i| sum[i].wrapping_add(self.modulus.shoup(factor, operand[i])))
    }

    #[inline(always)]
    fn reduce(&self, sum: Self::Sum) -> Self::Vector {
        lanewise!(32, |i| self.modulus.reduce(sum[i]))
    }
}

/// Sums of whole products in 64-bit lanes.
pub(super) struct Long<S, W> {
    simd: S,
    modulus: Modulus32,
    depth: usize,
    elements: PhantomData<W>,
}

impl<S, W> Long<S, W> {
    pub(super) fn new(simd: S, p: u32) -> Self {
        let depth = (u64::MAX / u64::from(p).pow(2)).min(1 << 16) as usize;
        Self { simd, modulus: Modulus32::new(p), depth, elements: PhantomData }
    }
}

impl<S: Simd, W: Width> Lanes for Long<S, W> {
    vectors!(Modulus32, u32, 16);

    type Factor = u32;
    type Sum = [u64; 16];

    const TILE_VECTORS: usize = 1;

    #[inline(always)]
    fn factor(&self, a: W) -> u32 {
        a.into() as u32
    }

    #[inline(always)]
    fn begin(&self, vector: Self::Vector) -> Self::Sum {
        lanewise!(16, |i| vector[i].into())
    }

    #[inline(always)]
    fn accumulate(&self, sum: Self::Sum, factor: u32, operand: Self::Vector) -> Self::Sum {
        lanewise!(16, |i| sum[i].wrapping_add(u64::from(factor) * u64::from(operand[i])))
    }

    #[inline(always)]
    fn reduce(&self, sum: Self::Sum) -> Self::Vector {
        lanewise!(16, |i| self.modulus.reduce_double((sum[i] >> 32) as u32, sum[i] as u32))
    }
}
