//! Lanes for GF(2^e) with e ≤ 16 and any modulus.
//!
//! Multiplying by a constant is linear over GF(2). On elements of one byte it is one linear map of
//! bytes, and on elements of two bytes it is four of them; [`ByteMaps`] says how a CPU applies one.

use fearless_simd::Bytes as _;
use fearless_simd::prelude::*;

use super::lanes::{Lanes, padded};
use crate::{Field, Gf, Width};

pub(super) type U8s<M> = <<M as ByteMaps>::Simd as Simd>::u8s;
type U16s<M> = <<M as ByteMaps>::Simd as Simd>::u16s;

/// A way to apply a GF(2)-linear map to every byte of a vector.
pub(super) trait ByteMaps: Copy + Send + Sync + 'static {
    type Simd: Simd;
    /// A map as it is stored.
    type Table: Copy + Send + Sync;
    /// A map in registers.
    type Map: Copy;
    /// A vector that is ready for maps.
    type Input: Copy;
    /// What it takes to multiply two vectors of one-byte elements.
    type Pointwise: Send + Sync;

    /// Vectors across a tile, for one-byte elements.
    const TILE_VECTORS: usize;

    fn simd(self) -> Self::Simd;
    /// The map that sends bit i to `images[i]`.
    fn table(images: [u8; 8]) -> Self::Table;
    fn map(self, table: &Self::Table) -> Self::Map;
    fn add_maps(self, a: Self::Map, b: Self::Map) -> Self::Map;
    fn input(self, bytes: U8s<Self>) -> Self::Input;
    fn apply(self, map: Self::Map, input: Self::Input) -> U8s<Self>;

    fn pointwise(field: &Gf<u8>) -> Self::Pointwise;
    fn mul(self, tables: &Self::Pointwise, a: U8s<Self>, b: U8s<Self>) -> U8s<Self>;

    #[inline(always)]
    fn load_partial(self, source: &[u8]) -> U8s<Self> {
        U8s::<Self>::from_slice(self.simd(), &padded(source)[..U8s::<Self>::LEN])
    }

    #[inline(always)]
    fn store_partial(self, bytes: U8s<Self>, target: &mut [u8]) {
        target.copy_from_slice(&bytes.as_slice()[..target.len()]);
    }
}

/// The part of "multiply by `factor`" that takes byte `from` of an element to byte `to`.
fn table<M: ByteMaps, W: Width>(field: &Gf<W>, factor: u64, from: usize, to: usize) -> M::Table {
    let image = |bit: usize| match (field.element(factor), field.element(1 << (8 * from + bit))) {
        (Ok(a), Ok(b)) => (field.mul(a, b).into() >> (8 * to)) as u8,
        _ => 0,
    };
    M::table(std::array::from_fn(image))
}

/// Multiplication one bit at a time, in lanes of the unsigned type `$lane`.
macro_rules! bit_serial {
    ($name:ident, $lane:ty, $vector:ident) => {
        #[derive(Clone, Copy)]
        pub(super) struct $name {
            degree: u32,
            /// The modulus without its leading term, moved up to the top of the lane.
            reduction: $lane,
        }

        impl $name {
            pub(super) fn new(field: &Gf<$lane>) -> Self {
                let (degree, bits) = (field.ring().degree as u32, field.ring().modulus_bits);
                Self { degree, reduction: (bits << (<$lane>::BITS - degree)) as $lane }
            }

            /// Works at the top of the lanes, where doubling drops the leading term and the sign
            /// shows the next bit.
            #[inline(always)]
            pub(super) fn mul<S: Simd>(self, simd: S, a: S::$vector, b: S::$vector) -> S::$vector {
                let spare = <$lane>::BITS - self.degree;
                let (a, mut b) = (a << spare, b << spare);
                let zero = S::$vector::splat(simd, 0);
                let reduction = S::$vector::splat(simd, self.reduction);
                let mut product = zero;
                for _ in 0..self.degree {
                    let overflow = product.cast_signed().simd_lt(0).select(reduction, zero);
                    let term = b.cast_signed().simd_lt(0).select(a, zero);
                    product = (product + product) ^ overflow ^ term;
                    b += b;
                }
                product >> spare
            }
        }
    };
}

bit_serial!(SerialBytes, u8, u8s);
bit_serial!(SerialPairs, u16, u16s);

/// Elements of one byte.
pub(super) struct Bytes<M: ByteMaps> {
    maps: M,
    factors: [M::Table; 256],
    pointwise: M::Pointwise,
}

impl<M: ByteMaps> Bytes<M> {
    pub(super) fn new(maps: M, field: &Gf<u8>) -> Self {
        let factors = std::array::from_fn(|factor| table::<M, _>(field, factor as u64, 0, 0));
        Self { maps, factors, pointwise: M::pointwise(field) }
    }
}

impl<M: ByteMaps> Lanes for Bytes<M> {
    type Elem = u8;
    type Vector = U8s<M>;
    type Factor = M::Map;
    type Operand = M::Input;
    type Sum = U8s<M>;

    const WIDTH: usize = U8s::<M>::LEN;
    const TILE_VECTORS: usize = M::TILE_VECTORS;

    #[inline(always)]
    fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        self.maps.simd().vectorize(body)
    }

    #[inline(always)]
    fn load(&self, source: &[u8]) -> U8s<M> {
        U8s::<M>::from_slice(self.maps.simd(), source)
    }

    #[inline(always)]
    fn store(&self, vector: U8s<M>, target: &mut [u8]) {
        vector.store_slice(target);
    }

    #[inline(always)]
    fn load_partial(&self, source: &[u8]) -> U8s<M> {
        self.maps.load_partial(source)
    }

    #[inline(always)]
    fn store_partial(&self, vector: U8s<M>, target: &mut [u8]) {
        self.maps.store_partial(vector, target);
    }

    #[inline(always)]
    fn splat(&self, a: u8) -> U8s<M> {
        U8s::<M>::splat(self.maps.simd(), a)
    }

    #[inline(always)]
    fn add(&self, a: U8s<M>, b: U8s<M>) -> U8s<M> {
        a ^ b
    }

    #[inline(always)]
    fn mul(&self, a: U8s<M>, b: U8s<M>) -> U8s<M> {
        self.maps.mul(&self.pointwise, a, b)
    }

    #[inline(always)]
    fn total(&self, vector: U8s<M>) -> u8 {
        vector.as_slice().iter().fold(0, |sum, lane| sum ^ lane)
    }

    #[inline(always)]
    fn factor(&self, a: u8) -> M::Map {
        self.maps.map(&self.factors[usize::from(a)])
    }

    #[inline(always)]
    fn operand(&self, vector: U8s<M>) -> M::Input {
        self.maps.input(vector)
    }

    #[inline(always)]
    fn begin(&self, vector: U8s<M>) -> U8s<M> {
        vector
    }

    #[inline(always)]
    fn accumulate(&self, sum: U8s<M>, factor: M::Map, operand: M::Input) -> U8s<M> {
        sum ^ self.maps.apply(factor, operand)
    }

    #[inline(always)]
    fn reduce(&self, sum: U8s<M>) -> U8s<M> {
        sum
    }
}

/// Elements of two bytes. Sums and operands keep the low and the high bytes in separate registers.
pub(super) struct Pairs<M: ByteMaps> {
    maps: M,
    /// For each byte of a factor and each value of it, the four maps, at `2 * to + from`.
    factors: Box<[[[M::Table; 4]; 256]; 2]>,
    serial: SerialPairs,
}

impl<M: ByteMaps> Pairs<M> {
    pub(super) fn new(maps: M, field: &Gf<u16>) -> Self {
        use std::array::from_fn;
        let four = |factor| from_fn(|i| table::<M, _>(field, factor, i % 2, i / 2));
        let factors = Box::new(from_fn(|byte| from_fn(|value| four((value as u64) << (8 * byte)))));
        Self { maps, factors, serial: SerialPairs::new(field) }
    }
}

impl<M: ByteMaps> Lanes for Pairs<M> {
    type Elem = u16;
    type Vector = [U16s<M>; 2];
    type Factor = [M::Map; 4];
    type Operand = [M::Input; 2];
    type Sum = [U8s<M>; 2];

    const WIDTH: usize = U8s::<M>::LEN;
    const TILE_VECTORS: usize = M::TILE_VECTORS / 2;

    #[inline(always)]
    fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        self.maps.simd().vectorize(body)
    }

    #[inline(always)]
    fn load(&self, source: &[u16]) -> Self::Vector {
        let (simd, (first, second)) = (self.maps.simd(), source.split_at(Self::WIDTH / 2));
        [U16s::<M>::from_slice(simd, first), U16s::<M>::from_slice(simd, second)]
    }

    #[inline(always)]
    fn store(&self, vector: Self::Vector, target: &mut [u16]) {
        let (first, second) = target.split_at_mut(Self::WIDTH / 2);
        vector[0].store_slice(first);
        vector[1].store_slice(second);
    }

    #[inline(always)]
    fn splat(&self, a: u16) -> Self::Vector {
        [U16s::<M>::splat(self.maps.simd(), a); 2]
    }

    #[inline(always)]
    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[inline(always)]
    fn mul(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let simd = self.maps.simd();
        [self.serial.mul(simd, a[0], b[0]), self.serial.mul(simd, a[1], b[1])]
    }

    #[inline(always)]
    fn total(&self, vector: Self::Vector) -> u16 {
        (vector[0] ^ vector[1]).as_slice().iter().fold(0, |sum, lane| sum ^ lane)
    }

    #[inline(always)]
    fn factor(&self, a: u16) -> Self::Factor {
        let (m, [low, high]) = (self.maps, a.to_le_bytes());
        let (low, high) = (&self.factors[0][usize::from(low)], &self.factors[1][usize::from(high)]);
        [
            m.add_maps(m.map(&low[0]), m.map(&high[0])),
            m.add_maps(m.map(&low[1]), m.map(&high[1])),
            m.add_maps(m.map(&low[2]), m.map(&high[2])),
            m.add_maps(m.map(&low[3]), m.map(&high[3])),
        ]
    }

    #[inline(always)]
    fn operand(&self, vector: Self::Vector) -> Self::Operand {
        let [low, high] = self.begin(vector);
        [self.maps.input(low), self.maps.input(high)]
    }

    #[inline(always)]
    fn begin(&self, vector: Self::Vector) -> Self::Sum {
        vector[0].to_bytes().deinterleave(vector[1].to_bytes()).into()
    }

    #[inline(always)]
    fn accumulate(
        &self,
        sum: Self::Sum,
        factor: Self::Factor,
        [low, high]: Self::Operand,
    ) -> Self::Sum {
        let m = self.maps;
        [
            sum[0] ^ m.apply(factor[0], low) ^ m.apply(factor[1], high),
            sum[1] ^ m.apply(factor[2], low) ^ m.apply(factor[3], high),
        ]
    }

    #[inline(always)]
    fn reduce(&self, [low, high]: Self::Sum) -> Self::Vector {
        let (first, second) = low.interleave(high);
        [U16s::<M>::from_bytes(first), U16s::<M>::from_bytes(second)]
    }
}
