//! Byte maps with the Galois field instructions of x86, which multiply each byte by a bit matrix.
#![allow(unsafe_code, reason = "intrinsics")]

use std::arch::x86_64::*;
use std::array::from_fn;

use fearless_simd::prelude::*;
use fearless_simd::{Avx512, u8x64};

use super::binary::{ByteMaps, Pair};
use super::registers::Registers;
use crate::residues::Residues;

/// The token proves that the CPU has AVX-512 with BW, VBMI and GFNI.
#[derive(Clone, Copy)]
pub(super) struct Gfni(pub(super) Avx512);

type Vector = u8x64<Avx512>;

/// The hardware multiplies only in the field of AES, which has x^8 + x^4 + x^3 + x + 1 as modulus.
const AES_MODULUS: [u64; 9] = [1, 1, 0, 1, 1, 0, 0, 0, 1];

/// A product of elements, as polynomials over GF(2), by evaluation and interpolation in the field
/// of AES. Both are linear over GF(2). A root of the modulus determines the reduced product; where
/// there is none, each point of degree 8 with its own minimal polynomial gives 8 of the 2e − 1 bits
/// of the unreduced one.
pub(super) struct Points {
    count: usize,
    /// For each point and each byte of an element, the map from that byte to the value.
    evaluate: [[u64; 2]; 4],
    /// For each point and each byte of the product, the map from the value to that byte.
    interpolate: [[u64; 2]; 4],
}

impl Points {
    fn new(field: &Residues) -> Self {
        let aes = Residues::new(2, AES_MODULUS.to_vec());
        let product_bits = 2 * field.degree as u64 - 1;
        let points: Vec<u64> = match (0..256).find(|&a| aes.evaluate(&field.modulus, a) == 0) {
            Some(root) => vec![root],
            // x + 1 generates the units, and its powers 1, 3, 5 and 7 are not conjugate.
            None => (0..product_bits.div_ceil(8)).map(|i| aes.pow(3, 2 * i + 1)).collect(),
        };
        // The values of x^j, with one byte for each point.
        let values = |j| points.iter().rev().fold(0, |bytes, &a| bytes << 8 | aes.pow(a, j));
        let reduced = linear_map((0..product_bits).map(|j| (values(j), field.pow(field.x(), j))));

        let mut evaluate = [[0; 2]; 4];
        let mut interpolate = [[0; 2]; 4];
        for (point, byte) in (0..4).flat_map(|point| [(point, 0), (point, 1)]) {
            let value = |bit| (values((8 * byte + bit) as u64) >> (8 * point)) as u8;
            let part = |bit: usize| (reduced[8 * point + bit] >> (8 * byte)) as u8;
            evaluate[point][byte] = Gfni::table(from_fn(value));
            interpolate[point][byte] = Gfni::table(from_fn(part));
        }
        Self { count: points.len(), evaluate, interpolate }
    }
}

/// The image of each of 32 bits under a GF(2)-linear map that has the given (argument, image) pairs.
fn linear_map(pairs: impl Iterator<Item = (u64, u64)>) -> [u64; 32] {
    // Gaussian elimination: a pair is reduced by those before it, until it leads with a new bit.
    let mut by_leading_bit = [None; 32];
    for (mut argument, mut image) in pairs {
        while let Some(bit) = argument.checked_ilog2() {
            let known = by_leading_bit[bit as usize].get_or_insert((argument, image));
            argument ^= known.0;
            image ^= known.1;
        }
    }
    // Back substitution. A bit that leads no pair may have any image, and gets zero.
    let mut images = [0; 32];
    for (bit, known) in by_leading_bit.into_iter().enumerate() {
        let (argument, image) = known.unwrap_or_default();
        let lower = (0..bit).filter(|i| argument >> i & 1 == 1);
        images[bit] = lower.fold(image, |sum, i| sum ^ images[i]);
    }
    images
}

impl Gfni {
    /// Multiplies elements of `N` bytes, given with each byte in a register of its own.
    #[inline(always)]
    fn mul<const N: usize>(self, points: &Points, a: [Vector; N], b: [Vector; N]) -> [Vector; N] {
        let zero = Vector::splat(self.0, 0);
        let mut product = [zero; N];
        for point in 0..2 * N {
            let (mut left, mut right) = (zero, zero);
            for byte in 0..N {
                let map = self.map(&points.evaluate[point][byte]);
                left ^= self.apply(map, a[byte]);
                right ^= self.apply(map, b[byte]);
            }
            // SAFETY: the token proves GFNI.
            let value = unsafe { _mm512_gf2p8mul_epi8(left.into(), right.into()) };
            for (sum, table) in product.iter_mut().zip(&points.interpolate[point]) {
                *sum ^= self.apply(self.map(table), value.simd_into(self.0));
            }
            if point + 1 == points.count {
                break;
            }
        }
        product
    }
}

impl ByteMaps for Gfni {
    type Simd = Avx512;
    type Table = u64;
    type Map = Vector;
    type Input = Vector;
    type Pointwise = Points;

    const TERNARY: bool = true;

    #[inline(always)]
    fn simd(self) -> Avx512 {
        self.0
    }

    /// Byte 7 − i of the matrix selects the input bits that add up to output bit i.
    fn table(images: [u8; 8]) -> u64 {
        let row = |i| (0..8).fold(0, |row, bit| row | (images[bit] >> i & 1) << bit);
        u64::from_be_bytes(from_fn(row))
    }

    #[inline(always)]
    fn map(self, table: &u64) -> Vector {
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_set1_epi64(*table as i64) }.simd_into(self.0)
    }

    #[inline(always)]
    fn add_maps(self, a: Vector, b: Vector) -> Vector {
        a ^ b
    }

    #[inline(always)]
    fn input(self, bytes: Vector) -> Vector {
        bytes
    }

    #[inline(always)]
    fn apply(self, map: Vector, input: Vector) -> Vector {
        // SAFETY: the token proves GFNI.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(input.into(), map.into()) }.simd_into(self.0)
    }

    /// The compiler finds this instruction too, but then moves every sum to another register.
    #[inline(always)]
    fn add_two(self, sum: Vector, a: Vector, b: Vector) -> Vector {
        const PARITY: i32 = 0b1001_0110;
        // SAFETY: the token proves AVX-512.
        unsafe { _mm512_ternarylogic_epi64::<PARITY>(sum.into(), a.into(), b.into()) }
            .simd_into(self.0)
    }

    fn pointwise(field: &Residues) -> Points {
        Points::new(field)
    }

    #[inline(always)]
    fn mul_bytes(self, points: &Points, a: Vector, b: Vector) -> Vector {
        self.mul(points, [a], [b])[0]
    }

    #[inline(always)]
    fn mul_pairs(self, points: &Points, a: Pair<Self>, b: Pair<Self>) -> Pair<Self> {
        self.0.join_bytes(self.mul(points, self.0.split_bytes(a), self.0.split_bytes(b)))
    }
}
