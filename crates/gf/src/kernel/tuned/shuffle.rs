//! Byte maps by table look-up: one shuffle for the low half of each byte and one for the high.

use fearless_simd::prelude::*;
use fearless_simd::u8x16;

use super::binary::{ByteMaps, Pair};
use super::registers::Registers;
use crate::residues::Residues;

#[derive(Clone, Copy)]
pub(super) struct Shuffle<S>(pub(super) S);

/// The image of `byte` under the linear map that sends bit i to `images[i]`.
fn image(images: [u8; 8], byte: u8) -> u8 {
    (0..8).filter(|bit| byte >> bit & 1 == 1).fold(0, |sum, bit| sum ^ images[bit])
}

/// Multiplication one bit at a time. It works at the top of the lanes, where doubling drops the
/// leading term and the sign shows the next bit.
pub(super) struct Serial {
    degree: u32,
    modulus: u64,
}

macro_rules! serial_product {
    ($name:ident, $lane:ty, $vector:ident) => {
        #[inline(always)]
        fn $name<S: Simd>(&self, simd: S, a: S::$vector, b: S::$vector) -> S::$vector {
            let spare = <$lane>::BITS - self.degree;
            let a = a << spare;
            let mut b = b << spare;
            let zero = S::$vector::splat(simd, 0);
            let reduction = S::$vector::splat(simd, (self.modulus << spare) as $lane);
            let mut product = zero;
            for _ in 0..self.degree {
                let overflow = product.cast_signed().simd_lt(0).select(reduction, zero);
                let term = b.cast_signed().simd_lt(0).select(a, zero);
                product = (product + product) ^ overflow ^ term;
                b += b;
            }
            product >> spare
        }
    };
}

impl Serial {
    serial_product!(bytes, u8, u8s);
    serial_product!(pairs, u16, u16s);
}

impl<S: Registers> ByteMaps for Shuffle<S> {
    type Simd = S;
    type Table = [[u8; 16]; 2];
    type Map = [S::u8s; 2];
    type Input = [S::u8s; 2];
    type Pointwise = Serial;

    const TERNARY: bool = false;

    #[inline(always)]
    fn simd(self) -> S {
        self.0
    }

    fn table(images: [u8; 8]) -> Self::Table {
        [0, 4].map(|shift| std::array::from_fn(|half| image(images, (half as u8) << shift)))
    }

    #[inline(always)]
    fn map(self, [low, high]: &Self::Table) -> Self::Map {
        [
            S::u8s::block_splat(u8x16::from_slice(self.0, low)),
            S::u8s::block_splat(u8x16::from_slice(self.0, high)),
        ]
    }

    #[inline(always)]
    fn add_maps(self, a: Self::Map, b: Self::Map) -> Self::Map {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[inline(always)]
    fn input(self, bytes: S::u8s) -> Self::Input {
        // x86 cannot shift bytes, so shift pairs and let the mask drop what crosses over.
        [bytes & 15, (S::u16s::from_bytes(bytes) >> 4).to_bytes() & 15]
    }

    #[inline(always)]
    fn apply(self, map: Self::Map, input: Self::Input) -> S::u8s {
        map[0].swizzle_dyn_within_blocks(input[0]) ^ map[1].swizzle_dyn_within_blocks(input[1])
    }

    fn pointwise(field: &Residues) -> Serial {
        Serial { degree: field.degree as u32, modulus: field.binary.bits() }
    }

    #[inline(always)]
    fn mul_bytes(self, serial: &Serial, a: S::u8s, b: S::u8s) -> S::u8s {
        serial.bytes(self.0, a, b)
    }

    #[inline(always)]
    fn mul_pairs(self, serial: &Serial, a: Pair<Self>, b: Pair<Self>) -> Pair<Self> {
        [serial.pairs(self.0, a[0], b[0]), serial.pairs(self.0, a[1], b[1])]
    }
}
