//! Byte maps by table look-up: one shuffle for the low half of each byte and one for the high.

use fearless_simd::prelude::*;
use fearless_simd::u8x16;

use super::binary::{ByteMaps, Pair, apply_to_pair, pair_tables};
use super::registers::Registers;
use crate::residues::Residues;

#[derive(Clone, Copy)]
pub(super) struct Shuffle<S>(pub(super) S);

/// The images of the sixteen low halves of a byte, and of the high ones.
type Table = [[u8; 16]; 2];

/// The image of `byte` under the linear map that sends bit i to `images[i]`.
fn image(images: [u8; 8], byte: u8) -> u8 {
    (0..8).filter(|bit| byte >> bit & 1 == 1).fold(0, |sum, bit| sum ^ images[bit])
}

/// What a product of two vectors needs to know of GF(2^e). Such products work at the top of the
/// lanes, where the terms from x^e up fall out.
pub(super) struct Modulus {
    degree: u32,
    bits: u64,
    /// The product with x^e, on elements of two bytes.
    overflow: [Table; 4],
}

/// The bits of a 16-bit lane, by their places modulo 3.
const THIRDS: [u16; 3] = [0x9249, 0x2492, 0x4924];

/// The low and the high halves of the products of polynomials over GF(2).
///
/// An integer product does this if the terms are three places apart: at most six meet in a place,
/// so their carries end before the next. The factors are cut into three such parts each.
#[inline(always)]
fn carryless<S: Registers>(simd: S, a: S::u16s, b: S::u16s) -> [S::u16s; 2] {
    let a = [a & THIRDS[0], a & THIRDS[1], a & THIRDS[2]];
    let b = [b & THIRDS[0], b & THIRDS[1], b & THIRDS[2]];
    let mut low = S::u16s::splat(simd, 0);
    let mut high = low;
    for class in 0..3 {
        // The partners of a's parts in the products whose terms are in this class.
        let [u, v, w] = [b[class], b[(class + 2) % 3], b[(class + 1) % 3]];
        let low_part = (a[0] * u) ^ (a[1] * v) ^ (a[2] * w);
        let high_part = simd.mul_high(a[0], u) ^ simd.mul_high(a[1], v) ^ simd.mul_high(a[2], w);
        low |= low_part & THIRDS[class];
        high |= high_part & THIRDS[(class + 2) % 3];
    }
    [low, high]
}

impl<S: Registers> ByteMaps for Shuffle<S> {
    type Simd = S;
    type Table = Table;
    type Map = [S::u8s; 2];
    type Input = [S::u8s; 2];
    type Pointwise = Modulus;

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

    fn pointwise(field: &Residues) -> Modulus {
        let bits = field.binary.bits();
        let overflow = pair_tables::<Self>(field, bits ^ field.order);
        Modulus { degree: field.degree as u32, bits, overflow }
    }

    /// Horner's rule on the bits of `b`, each of which is the sign in its turn.
    #[inline(always)]
    fn mul_bytes(self, modulus: &Modulus, a: S::u8s, b: S::u8s) -> S::u8s {
        let spare = u8::BITS - modulus.degree;
        let zero = S::u8s::splat(self.0, 0);
        let reduction = S::u8s::splat(self.0, (modulus.bits << spare) as u8);
        let a = a << spare;
        let mut b = b << spare;
        let mut product = zero;
        for _ in 0..modulus.degree {
            let overflow = product.cast_signed().simd_lt(0).select(reduction, zero);
            let term = b.cast_signed().simd_lt(0).select(a, zero);
            product = (product + product) ^ overflow ^ term;
            b += b;
        }
        product >> spare
    }

    #[inline(always)]
    fn mul_pairs(self, modulus: &Modulus, a: Pair<Self>, b: Pair<Self>) -> Pair<Self> {
        let spare = u16::BITS - modulus.degree;
        let [first_low, first_high] = carryless(self.0, a[0] << spare, b[0]);
        let [second_low, second_high] = carryless(self.0, a[1] << spare, b[1]);
        let [t0, t1, t2, t3] = &modulus.overflow;
        let maps = [self.map(t0), self.map(t1), self.map(t2), self.map(t3)];
        let [first, second] = apply_to_pair(self, maps, [first_high, second_high]);
        [first ^ (first_low >> spare), second ^ (second_low >> spare)]
    }
}
