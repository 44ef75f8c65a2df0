//! Byte maps with the Galois field instructions of x86, which multiply each byte by a bit matrix.
#![allow(unsafe_code, reason = "intrinsics, and masked access to the end of a slice")]

use std::arch::x86_64::*;

use fearless_simd::prelude::*;
use fearless_simd::{Avx512, u8x64};

use super::binary::ByteMaps;
use super::shuffle::image;
use crate::residues::Residues;
use crate::{Field, Gf};

/// The token proves that the CPU has AVX-512 with BW, VBMI and GFNI.
#[derive(Clone, Copy)]
pub(super) struct Gfni(pub(super) Avx512);

type Vector = u8x64<Avx512>;

/// The hardware multiplies only in the field of AES, which has x^8 + x^4 + x^3 + x + 1 as modulus.
const AES_MODULUS: [u64; 9] = [1, 1, 0, 1, 1, 0, 0, 0, 1];

pub(super) enum Pointwise {
    /// A subfield of GF(256): the bit matrices into the field of AES and back.
    Embedded { into: u64, back: u64 },
    /// Any other field has at most 128 elements, so its logarithms fit two registers.
    Logarithms { units: u8, tables: Box<[[u8; 128]; 2]> },
}

impl Gfni {
    #[inline(always)]
    fn look_up(self, table: &[u8; 128], index: Vector) -> Vector {
        let low = Vector::from_slice(self.0, &table[..64]).into();
        let high = Vector::from_slice(self.0, &table[64..]).into();
        // SAFETY: the token proves VBMI.
        unsafe { _mm512_permutex2var_epi8(low, index.into(), high) }.simd_into(self.0)
    }
}

/// One bit for each of the first `length` bytes of a vector, and never for more.
#[inline(always)]
fn mask(length: usize) -> u64 {
    (1 << (length % 64)) - 1
}

impl ByteMaps for Gfni {
    type Simd = Avx512;
    type Table = u64;
    type Map = Vector;
    type Input = Vector;
    type Pointwise = Pointwise;

    const TILE_VECTORS: usize = 4;

    #[inline(always)]
    fn simd(self) -> Avx512 {
        self.0
    }

    /// Byte 7 − i of the matrix selects the input bits that add up to output bit i.
    fn table(images: [u8; 8]) -> u64 {
        let row = |i| (0..8).fold(0, |row, bit| row | (images[bit] >> i & 1) << bit);
        u64::from_be_bytes(std::array::from_fn(row))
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

    fn pointwise(field: &Gf<u8>) -> Pointwise {
        let (aes, ring) = (Residues::new(2, AES_MODULUS.to_vec()), field.ring());
        let Some(root) = (0..256).find(|&a| aes.evaluate(&ring.modulus, a) == 0) else {
            let logs = field.logs().expect("small fields have logarithms");
            let log = std::array::from_fn(|a| logs.log(a as u64 % ring.order) as u8);
            let units = ring.order as u32 - 1;
            let exp = std::array::from_fn(|i| logs.exp(i as u32 % units) as u8);
            return Pointwise::Logarithms { units: units as u8, tables: Box::new([log, exp]) };
        };
        let into: [u8; 8] = std::array::from_fn(|bit| aes.pow(root, bit as u64) as u8);
        // Extend the inverse, known on the image, to a linear map on all bytes.
        let labels = (0..=u8::MAX).filter(|&a| field.contains(a));
        let mut known: Vec<(u8, u8)> = labels.map(|a| (image(into, a), a)).collect();
        let back = std::array::from_fn(|bit| {
            let found = known.iter().find(|&&(byte, _)| byte == 1 << bit).map(|&(_, a)| a);
            found.unwrap_or_else(|| {
                known.extend(known.clone().into_iter().map(|(byte, a)| (byte ^ 1 << bit, a)));
                0
            })
        });
        Pointwise::Embedded { into: Self::table(into), back: Self::table(back) }
    }

    #[inline(always)]
    fn mul(self, pointwise: &Pointwise, a: Vector, b: Vector) -> Vector {
        match pointwise {
            Pointwise::Embedded { into, back } => {
                let (a, b) = (self.apply(self.map(into), a), self.apply(self.map(into), b));
                // SAFETY: the token proves GFNI.
                let product = unsafe { _mm512_gf2p8mul_epi8(a.into(), b.into()) };
                self.apply(self.map(back), product.simd_into(self.0))
            }
            Pointwise::Logarithms { units, tables } => {
                let sum = self.look_up(&tables[0], a) + self.look_up(&tables[0], b);
                let product = self.look_up(&tables[1], sum.min(sum - *units));
                a.min(b).simd_eq(0).select(Vector::splat(self.0, 0), product)
            }
        }
    }

    #[inline(always)]
    fn load_partial(self, source: &[u8]) -> Vector {
        // SAFETY: the token proves AVX-512 BW, and the mask covers only bytes of `source`.
        unsafe { _mm512_maskz_loadu_epi8(mask(source.len()), source.as_ptr().cast()) }
            .simd_into(self.0)
    }

    #[inline(always)]
    fn store_partial(self, bytes: Vector, target: &mut [u8]) {
        let mask = mask(target.len());
        // SAFETY: the token proves AVX-512 BW, and the mask covers only bytes of `target`.
        unsafe { _mm512_mask_storeu_epi8(target.as_mut_ptr().cast(), mask, bytes.into()) }
    }
}
