//! Byte maps by table look-up: one shuffle for the low half of each byte and one for the high.

use fearless_simd::prelude::*;
use fearless_simd::u8x16;

use super::binary::{ByteMaps, SerialBytes};
use crate::Gf;

#[derive(Clone, Copy)]
pub(super) struct Shuffle<S>(pub(super) S);

/// The image of `byte` under the linear map that sends bit i to `images[i]`.
pub(super) fn image(images: [u8; 8], byte: u8) -> u8 {
    (0..8).filter(|bit| byte >> bit & 1 == 1).fold(0, |sum, bit| sum ^ images[bit])
}

impl<S: Simd> ByteMaps for Shuffle<S> {
    type Simd = S;
    type Table = [[u8; 16]; 2];
    type Map = [S::u8s; 2];
    type Input = [S::u8s; 2];
    type Pointwise = SerialBytes;

    const TILE_VECTORS: usize = 2;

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

    fn pointwise(field: &Gf<u8>) -> SerialBytes {
        SerialBytes::new(field)
    }

    #[inline(always)]
    fn mul(self, serial: &SerialBytes, a: S::u8s, b: S::u8s) -> S::u8s {
        serial.mul(self.0, a, b)
    }
}
