//! Lanes for GF(2^e) with e ≤ 16 and any modulus.
//!
//! Multiplying by a constant is linear over GF(2). On elements of one byte it is one linear map of
//! bytes, and on elements of two bytes it is four of them; [`ByteMaps`] says how a CPU applies one.

use fearless_simd::Bytes as _;
use fearless_simd::prelude::*;

use super::lanes::Lanes;
use super::registers::Registers;
use crate::residues::Residues;

pub(super) type U8s<M> = <<M as ByteMaps>::Simd as Simd>::u8s;
pub(super) type U16s<M> = <<M as ByteMaps>::Simd as Simd>::u16s;

/// A way to apply a GF(2)-linear map to every byte of a vector.
pub(super) trait ByteMaps: Copy + Send + Sync + 'static {
    type Simd: Registers;
    /// A map as it is stored.
    type Table: Copy + Send + Sync;
    /// A map in registers.
    type Map: Copy;
    /// A vector that is ready for maps.
    type Input: Copy;
    /// What it takes to multiply two vectors of elements.
    type Pointwise: Send + Sync;

    /// Whether [`add_two`](Self::add_two) is one instruction.
    const TERNARY: bool;

    fn simd(self) -> Self::Simd;
    /// The map that sends bit i to `images[i]`.
    fn table(images: [u8; 8]) -> Self::Table;
    fn map(self, table: &Self::Table) -> Self::Map;
    fn add_maps(self, a: Self::Map, b: Self::Map) -> Self::Map;
    fn input(self, bytes: U8s<Self>) -> Self::Input;
    fn apply(self, map: Self::Map, input: Self::Input) -> U8s<Self>;

    #[inline(always)]
    fn add_two(self, sum: U8s<Self>, a: U8s<Self>, b: U8s<Self>) -> U8s<Self> {
        sum ^ a ^ b
    }

    fn pointwise(field: &Residues) -> Self::Pointwise;
    fn mul_bytes(self, field: &Self::Pointwise, a: U8s<Self>, b: U8s<Self>) -> U8s<Self>;
    fn mul_pairs(self, field: &Self::Pointwise, a: Pair<Self>, b: Pair<Self>) -> Pair<Self>;
}

/// As many elements of two bytes as a register has bytes.
pub(super) type Pair<M> = [U16s<M>; 2];

/// The part of "multiply by `factor`" that takes byte `from` of an element to byte `to`.
fn table<M: ByteMaps>(field: &Residues, factor: u64, from: usize, to: usize) -> M::Table {
    let mut images = [0; 8];
    for (bit, image) in images.iter_mut().enumerate() {
        let monomial = 1 << (8 * from + bit);
        if factor < field.order && monomial < field.order {
            *image = (field.mul(factor, monomial) >> (8 * to)) as u8;
        }
    }
    M::table(images)
}

/// The four maps that multiply an element of two bytes by `factor`, at `2 * to + from`.
pub(super) fn pair_tables<M: ByteMaps>(field: &Residues, factor: u64) -> [M::Table; 4] {
    std::array::from_fn(|i| table::<M>(field, factor, i % 2, i / 2))
}

/// Applies the four maps of [`pair_tables`].
#[inline(always)]
pub(super) fn apply_to_pair<M: ByteMaps>(m: M, maps: [M::Map; 4], pair: Pair<M>) -> Pair<M> {
    let [low, high] = m.simd().split_bytes(pair);
    let low = m.input(low);
    let high = m.input(high);
    m.simd().join_bytes([
        m.apply(maps[0], low) ^ m.apply(maps[1], high),
        m.apply(maps[2], low) ^ m.apply(maps[3], high),
    ])
}

/// Elements of one byte.
pub(super) struct Bytes<M: ByteMaps> {
    maps: M,
    factors: [M::Table; 256],
    pointwise: M::Pointwise,
}

impl<M: ByteMaps> Bytes<M> {
    pub(super) fn new(maps: M, field: &Residues) -> Self {
        let factors = std::array::from_fn(|factor| table::<M>(field, factor as u64, 0, 0));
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
    const TILE_VECTORS: usize = M::Simd::COUNT / 8;
    const PAIRED: bool = M::TERNARY;

    #[inline(always)]
    fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        self.maps.simd().vectorize(body)
    }

    #[inline(always)]
    fn load(&self, source: &[u8]) -> U8s<M> {
        self.maps.simd().load(source)
    }

    #[inline(always)]
    fn store(&self, vector: U8s<M>, target: &mut [u8]) {
        self.maps.simd().store(vector, target);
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
        self.maps.mul_bytes(&self.pointwise, a, b)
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
    fn accumulate_two(&self, sum: U8s<M>, [a, b]: [M::Map; 2], [u, v]: [M::Input; 2]) -> U8s<M> {
        self.maps.add_two(sum, self.maps.apply(a, u), self.maps.apply(b, v))
    }

    #[inline(always)]
    fn reduce(&self, sum: U8s<M>) -> U8s<M> {
        sum
    }
}

/// Elements of two bytes. Sums and operands keep the low and the high bytes in separate registers.
pub(super) struct Pairs<M: ByteMaps> {
    maps: M,
    /// For each byte of a factor and each value of it, its [`pair_tables`].
    factors: Box<[[[M::Table; 4]; 256]; 2]>,
    pointwise: M::Pointwise,
}

impl<M: ByteMaps> Pairs<M> {
    pub(super) fn new(maps: M, field: &Residues) -> Self {
        let for_byte = |shift: u32| {
            std::array::from_fn(|value| pair_tables::<M>(field, (value as u64) << shift))
        };
        let factors = Box::new([for_byte(0), for_byte(8)]);
        Self { maps, factors, pointwise: M::pointwise(field) }
    }
}

impl<M: ByteMaps> Lanes for Pairs<M> {
    type Elem = u16;
    type Vector = Pair<M>;
    type Factor = [M::Map; 4];
    type Operand = [M::Input; 2];
    type Sum = [U8s<M>; 2];

    const WIDTH: usize = U8s::<M>::LEN;
    const TILE_VECTORS: usize = M::Simd::COUNT / 16;
    // With one vector across a tile, each product would load the sixteen tables of its factor.
    const STREAMS: bool = Self::TILE_VECTORS == 1;

    #[inline(always)]
    fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        self.maps.simd().vectorize(body)
    }

    #[inline(always)]
    fn load(&self, source: &[u16]) -> Self::Vector {
        let (first, second) = source.split_at(source.len().min(Self::WIDTH / 2));
        let simd = self.maps.simd();
        [U16s::<M>::from_bytes(simd.load(first)), U16s::<M>::from_bytes(simd.load(second))]
    }

    #[inline(always)]
    fn store(&self, vector: Self::Vector, target: &mut [u16]) {
        let (first, second) = target.split_at_mut(target.len().min(Self::WIDTH / 2));
        self.maps.simd().store(vector[0].to_bytes(), first);
        if !second.is_empty() {
            self.maps.simd().store(vector[1].to_bytes(), second);
        }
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
        self.maps.mul_pairs(&self.pointwise, a, b)
    }

    #[inline(always)]
    fn total(&self, vector: Self::Vector) -> u16 {
        (vector[0] ^ vector[1]).as_slice().iter().fold(0, |sum, lane| sum ^ lane)
    }

    #[inline(always)]
    fn factor(&self, a: u16) -> Self::Factor {
        let m = self.maps;
        let low = &self.factors[0][usize::from(a & 0xff)];
        let high = &self.factors[1][usize::from(a >> 8)];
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
        self.maps.simd().split_bytes(vector)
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
            m.add_two(sum[0], m.apply(factor[0], low), m.apply(factor[1], high)),
            m.add_two(sum[1], m.apply(factor[2], low), m.apply(factor[3], high)),
        ]
    }

    #[inline(always)]
    fn reduce(&self, sum: Self::Sum) -> Self::Vector {
        self.maps.simd().join_bytes(sum)
    }

    /// The target need not be split into bytes for a single product.
    #[inline(always)]
    fn multiplier(&self, a: u16) -> impl Fn(Self::Vector, Self::Vector) -> Self::Vector {
        let factor = self.factor(a);
        #[inline(always)]
        move |u, v| self.add(u, apply_to_pair(self.maps, factor, v))
    }
}
