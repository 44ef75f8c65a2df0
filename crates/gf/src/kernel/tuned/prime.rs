//! Lanes for primes below 2^31. Whole products gather in lanes of twice the width, unreduced for as
//! long as those have room.
//!
//! With lanes of b bits and c′ = ⌊c·2^b / p⌋, Shoup's product c·a − ⌊c′·a / 2^b⌋·p is congruent to
//! c·a and below 2p, for every a that fits a lane. With c = 1 it reduces a lane, and with c = 2^b
//! the high half of a sum.

use std::marker::PhantomData;

use fearless_simd::Bytes as _;
use fearless_simd::prelude::*;

use super::lanes::{Lanes, Twiddling};
use super::registers::Registers;
use crate::kernel::label::Label;

/// Primes of up to this many bits leave room for Shoup's product in 16-bit lanes.
pub(super) const SHORT_BITS: u32 = 15;
/// Primes of up to this many bits leave room for Shoup's product in 32-bit lanes.
pub(super) const LONG_BITS: u32 = 31;

/// Defines `$name`, the arithmetic modulo p in lanes of type `$lane`, but for its method `high`.
macro_rules! modulus {
    ($name:ident, $lane:ty, $vector:ident, $double:ty) => {
        pub(super) struct $name<S, W> {
            simd: S,
            p: $lane,
            /// ⌊(2^2b − 1) / p⌋, which gives c′ without a division.
            reciprocal: $double,
            one: [$lane; 2],
            /// 2^b modulo p.
            radix: [$lane; 2],
            depth: usize,
            elements: PhantomData<W>,
        }

        impl<S: Registers, W: Label> $name<S, W> {
            pub(super) fn new(simd: S, p: u32) -> Self {
                let modulus = <$double>::from(p);
                let reciprocal = <$double>::MAX / modulus;
                let prepared = |c: $double| [c as $lane, ((c << <$lane>::BITS) / modulus) as $lane];
                Self {
                    simd,
                    p: p as $lane,
                    reciprocal,
                    one: prepared(1),
                    radix: prepared((1 << <$lane>::BITS) % modulus),
                    depth: (reciprocal / modulus).min(1 << 16) as usize,
                    elements: PhantomData,
                }
            }

            /// The pair (c, c′). The estimate of c′ falls short by at most one.
            #[inline(always)]
            fn prepare(&self, c: $lane) -> [$lane; 2] {
                let estimate = <$double>::from(c).wrapping_mul(self.reciprocal) >> <$lane>::BITS;
                let remainder = (estimate as $lane).wrapping_mul(self.p).wrapping_neg();
                [c, (estimate + <$double>::from(remainder >= self.p)) as $lane]
            }

            /// c·a, below p.
            #[inline(always)]
            fn shoup(&self, [c, quotient]: [$lane; 2], a: S::$vector) -> S::$vector {
                let estimate = self.high(S::$vector::splat(self.simd, quotient), a);
                self.fold(a * c - estimate * self.p)
            }

            /// Takes a value below 2p below p.
            #[inline(always)]
            fn fold(&self, a: S::$vector) -> S::$vector {
                a.min(a - self.p)
            }

            #[inline(always)]
            fn reduce_double(&self, high: S::$vector, low: S::$vector) -> S::$vector {
                self.fold(self.shoup(self.radix, high) + self.shoup([1, self.one[1]], low))
            }
        }
    };
}

modulus!(Short, u16, u16s, u32);
modulus!(Long, u32, u32s, u64);

/// The part of [`Lanes`] that does not depend on how sums are kept. Elements are stored in the
/// lanes of a `$vector` or in those of a `$narrow`, which have half the bits.
macro_rules! vectors {
    ($lane:ty, $vector:ident, $narrow:ident) => {
        type Elem = W;
        type Vector = S::$vector;
        type Factor = u32;

        const WIDTH: usize = S::$vector::LEN;
        const TILE_VECTORS: usize = S::COUNT / 16;

        #[inline(always)]
        fn run<R>(&self, body: impl FnOnce() -> R) -> R {
            self.simd.vectorize(body)
        }

        #[inline(always)]
        fn depth(&self) -> usize {
            self.depth
        }

        #[inline(always)]
        fn load(&self, source: &[W]) -> S::$vector {
            if W::BITS == <$lane>::BITS {
                return S::$vector::from_bytes(self.simd.load(source));
            }
            if let Some(widened) = self.simd.load_widened(source) {
                return S::$vector::from_bytes(widened);
            }
            let bytes = self.simd.load(source);
            let halves = S::$narrow::from_bytes(bytes).interleave(S::$narrow::splat(self.simd, 0));
            S::$vector::from_bytes((halves.0 | halves.1).to_bytes())
        }

        #[inline(always)]
        fn store(&self, vector: S::$vector, target: &mut [W]) {
            if W::BITS == <$lane>::BITS {
                return self.simd.store(vector.to_bytes(), target);
            }
            if self.simd.store_narrowed(vector.to_bytes(), target) {
                return;
            }
            let narrow = S::$narrow::from_bytes(vector.to_bytes());
            self.simd.store(narrow.deinterleave(narrow).0.to_bytes(), target);
        }

        #[inline(always)]
        fn splat(&self, a: W) -> S::$vector {
            S::$vector::splat(self.simd, a.into() as $lane)
        }

        #[inline(always)]
        fn add(&self, a: S::$vector, b: S::$vector) -> S::$vector {
            self.fold(a + b)
        }

        #[inline(always)]
        fn mul(&self, a: S::$vector, b: S::$vector) -> S::$vector {
            self.reduce_double(self.high(a, b), a * b)
        }

        #[inline(always)]
        fn total(&self, vector: S::$vector) -> W {
            let sum: u64 = vector.as_slice().iter().map(|&lane| u64::from(lane)).sum();
            W::truncate(sum % u64::from(self.p))
        }

        #[inline(always)]
        fn factor(&self, a: W) -> u32 {
            a.into() as u32
        }

        #[inline(always)]
        fn multiplier(&self, a: W) -> impl Fn(S::$vector, S::$vector) -> S::$vector {
            let factor = self.prepare(a.into() as $lane);
            #[inline(always)]
            move |u, v| self.fold(u + self.shoup(factor, v))
        }
    };
}

impl<S: Registers, W> Short<S, W> {
    #[inline(always)]
    fn high(&self, a: S::u16s, b: S::u16s) -> S::u16s {
        self.simd.mul_high(a, b)
    }

    /// The sums of neighbouring products. x86 has this for signed lanes only.
    #[inline(always)]
    fn pair_products(a: S::u16s, b: S::u16s) -> S::u32s {
        S::u32s::from_bytes(a.cast_signed().pairwise_dot_product(b.cast_signed()).to_bytes())
    }
}

/// A sum holds the first and the second half of a vector, in 32-bit lanes.
impl<S: Registers, W: Label> Lanes for Short<S, W> {
    vectors!(u16, u16s, u8s);

    type Operand = S::u16s;
    type Sum = [S::u32s; 2];

    const PAIRED: bool = true;

    #[inline(always)]
    fn operand(&self, vector: S::u16s) -> S::u16s {
        vector
    }

    #[inline(always)]
    fn begin(&self, vector: S::u16s) -> Self::Sum {
        let (first, second) = vector.interleave(self.zero());
        [S::u32s::from_bytes(first.to_bytes()), S::u32s::from_bytes(second.to_bytes())]
    }

    #[inline(always)]
    fn accumulate(&self, sum: Self::Sum, factor: u32, operand: S::u16s) -> Self::Sum {
        self.accumulate_two(sum, [factor, 0], [operand, self.zero()])
    }

    #[inline(always)]
    fn accumulate_two(&self, sum: Self::Sum, [a, b]: [u32; 2], [u, v]: [S::u16s; 2]) -> Self::Sum {
        let both = S::u16s::from_bytes(S::u32s::splat(self.simd, a | b << 16).to_bytes());
        let (first, second) = u.interleave(v);
        [sum[0] + Self::pair_products(first, both), sum[1] + Self::pair_products(second, both)]
    }

    #[inline(always)]
    fn accumulate_pointwise(&self, sum: Self::Sum, a: S::u16s, b: S::u16s) -> Self::Sum {
        let (first, second) = (a * b).interleave(self.high(a, b));
        let first = S::u32s::from_bytes(first.to_bytes());
        let second = S::u32s::from_bytes(second.to_bytes());
        [sum[0] + first, sum[1] + second]
    }

    #[inline(always)]
    fn accumulate_dot(&self, sum: Self::Sum, a: S::u16s, b: S::u16s) -> Self::Sum {
        [sum[0] + Self::pair_products(a, b), sum[1]]
    }

    #[inline(always)]
    fn reduce(&self, [first, second]: Self::Sum) -> S::u16s {
        let (low, high) = S::u16s::from_bytes(first.to_bytes())
            .deinterleave(S::u16s::from_bytes(second.to_bytes()));
        self.reduce_double(high, low)
    }
}

const LOW_HALF: u64 = u32::MAX as u64;

impl<S: Registers, W> Long<S, W> {
    /// Whether sums fill up so soon that to [make room](Self::make_room) beats reducing them.
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.depth < 16
    }

    /// Takes a sum below 2p·2^32 below p·2^32, which leaves room for two more products.
    #[inline(always)]
    fn make_room(&self, sum: S::u64s) -> S::u64s {
        let multiple = S::u64s::splat(self.simd, u64::from(self.p) << 32);
        let halves = S::u32s::from_bytes(sum.to_bytes());
        let lowered = halves - S::u32s::from_bytes(multiple.to_bytes());
        S::u64s::from_bytes(halves.min(lowered).to_bytes())
    }

    /// The even and the odd lanes, in the low halves of 64-bit lanes.
    #[inline(always)]
    fn spread(vector: S::u32s) -> [S::u64s; 2] {
        let even = S::u64s::from_bytes(vector.to_bytes());
        [even, even >> 32]
    }

    #[inline(always)]
    fn products(&self, a: [S::u64s; 2], b: [S::u64s; 2]) -> [S::u64s; 2] {
        [self.simd.mul_halves(a[0], b[0]), self.simd.mul_halves(a[1], b[1])]
    }

    #[inline(always)]
    fn high_halves([even, odd]: [S::u64s; 2]) -> S::u32s {
        S::u32s::from_bytes((even >> 32 | odd & !LOW_HALF).to_bytes())
    }

    #[inline(always)]
    fn high(&self, a: S::u32s, b: S::u32s) -> S::u32s {
        Self::high_halves(self.products(Self::spread(a), Self::spread(b)))
    }
}

/// A sum holds the even and the odd lanes of a vector, in 64-bit lanes.
impl<S: Registers, W: Label> Lanes for Long<S, W> {
    vectors!(u32, u32s, u16s);

    type Operand = [S::u64s; 2];
    type Sum = [S::u64s; 2];

    const PAIRED: bool = true;

    #[inline(always)]
    fn paired_depth(&self) -> usize {
        if self.is_shallow() { usize::MAX } else { self.depth }
    }

    #[inline(always)]
    fn operand(&self, vector: S::u32s) -> Self::Operand {
        Self::spread(vector)
    }

    #[inline(always)]
    fn begin(&self, vector: S::u32s) -> Self::Sum {
        let [even, odd] = Self::spread(vector);
        [even & LOW_HALF, odd]
    }

    #[inline(always)]
    fn accumulate(&self, sum: Self::Sum, factor: u32, operand: Self::Operand) -> Self::Sum {
        let [factor, _] = Self::spread(S::u32s::splat(self.simd, factor));
        let [even, odd] = self.products([factor; 2], operand);
        [sum[0] + even, sum[1] + odd]
    }

    #[inline(always)]
    fn accumulate_two(
        &self,
        sum: Self::Sum,
        [a, b]: [u32; 2],
        [u, v]: [Self::Operand; 2],
    ) -> Self::Sum {
        let [even, odd] = self.accumulate(self.accumulate(sum, a, u), b, v);
        if self.is_shallow() { [self.make_room(even), self.make_room(odd)] } else { [even, odd] }
    }

    #[inline(always)]
    fn accumulate_pointwise(&self, sum: Self::Sum, a: S::u32s, b: S::u32s) -> Self::Sum {
        let [even, odd] = self.products(Self::spread(a), Self::spread(b));
        [sum[0] + even, sum[1] + odd]
    }

    #[inline(always)]
    fn reduce(&self, [even, odd]: Self::Sum) -> S::u32s {
        let low = S::u32s::from_bytes((even & LOW_HALF | odd << 32).to_bytes());
        self.reduce_double(Self::high_halves([even, odd]), low)
    }
}

impl<S: Registers> Twiddling for Long<S, u32> {
    #[inline(always)]
    fn twiddle(&self, a: u32) -> [u32; 2] {
        self.prepare(a)
    }

    #[inline(always)]
    fn twist(&self, vector: S::u32s, [c, quotient]: [S::u32s; 2]) -> S::u32s {
        self.fold(vector * c - self.high(quotient, vector) * self.p)
    }

    #[inline(always)]
    fn sub(&self, a: S::u32s, b: S::u32s) -> S::u32s {
        let difference = a - b;
        difference.min(difference + self.p)
    }

    #[inline(always)]
    fn repeat<const N: usize>(&self, pattern: &[u32; N]) -> S::u32s {
        S::u32s::from_bytes(self.simd.repeat(pattern))
    }

    #[inline(always)]
    fn interleave(&self, [a, b]: [S::u32s; 2]) -> [S::u32s; 2] {
        a.interleave(b).into()
    }

    #[inline(always)]
    fn deinterleave(&self, [a, b]: [S::u32s; 2]) -> [S::u32s; 2] {
        a.deinterleave(b).into()
    }

    /// Shoup's product takes any lane, so the difference need not be reduced.
    #[inline(always)]
    fn twist_difference(&self, a: S::u32s, b: S::u32s, twiddle: [S::u32s; 2]) -> S::u32s {
        self.twist(a - b + self.p, twiddle)
    }
}
