//! What the kernels need of a CPU beyond portable vectors: the ends of slices, and the halves of
//! integer products. The defaults are portable, and x86 has an instruction for most of them.

use bytemuck::{Pod, cast_slice, cast_slice_mut, pod_read_unaligned};
use fearless_simd::prelude::*;
use fearless_simd::u8x16;

/// The sizes of the pieces that make up less than 32 bytes. Constant sizes need no call to copy.
const PIECES: [usize; 5] = [16, 8, 4, 2, 1];

pub(super) trait Registers: Simd {
    /// The number of vector registers.
    const COUNT: usize;

    /// Reads up to a register of elements, with zeros in the other lanes. Which lane an element
    /// gets depends only on the length, and half a register or less stays within one half.
    #[inline(always)]
    fn load<W: Pod>(self, source: &[W]) -> Self::u8s {
        let bytes: &[u8] = cast_slice(source);
        if bytes.len() == Self::u8s::LEN {
            return Self::u8s::from_slice(self, bytes);
        }
        Self::u8s::from_slice(self, &read_pieces(bytes)[..Self::u8s::LEN])
    }

    /// The inverse of [`load`](Self::load).
    #[inline(always)]
    fn store<W: Pod>(self, vector: Self::u8s, target: &mut [W]) {
        let bytes: &mut [u8] = cast_slice_mut(target);
        if bytes.len() == Self::u8s::LEN {
            return vector.store_slice(bytes);
        }
        write_pieces(vector.as_slice(), bytes);
    }

    /// Reads half a register of `u8` or `u16` into lanes of twice the width, if the `source` has that
    /// size and one instruction does it.
    #[inline(always)]
    fn load_widened<W: Pod>(self, _source: &[W]) -> Option<Self::u8s> {
        None
    }

    /// The inverse of [`load_widened`](Self::load_widened). It says whether it has written.
    #[inline(always)]
    fn store_narrowed<W: Pod>(self, _vector: Self::u8s, _target: &mut [W]) -> bool {
        false
    }

    /// Fills a register with copies of `pattern`, whose size is a power of two from four bytes up.
    #[inline(always)]
    fn repeat<W: Pod, const N: usize>(self, pattern: &[W; N]) -> Self::u8s {
        let bytes: &[u8] = cast_slice(pattern);
        match bytes.len() {
            4 => Self::u32s::splat(self, pod_read_unaligned(bytes)).to_bytes(),
            8 => Self::u64s::splat(self, pod_read_unaligned(bytes)).to_bytes(),
            16 => Self::u8s::block_splat(u8x16::from_slice(self, bytes)),
            size => {
                let mut register = [0; 64];
                for copy in register.chunks_exact_mut(size.min(64)) {
                    copy.copy_from_slice(&bytes[..size.min(64)]);
                }
                Self::u8s::from_slice(self, &register[..Self::u8s::LEN])
            }
        }
    }

    /// The low bytes and the high bytes of two registers, in an order that is the CPU's to choose.
    #[inline(always)]
    fn split_bytes(self, [a, b]: [Self::u16s; 2]) -> [Self::u8s; 2] {
        a.to_bytes().deinterleave(b.to_bytes()).into()
    }

    /// The inverse of [`split_bytes`](Self::split_bytes).
    #[inline(always)]
    fn join_bytes(self, [low, high]: [Self::u8s; 2]) -> [Self::u16s; 2] {
        let (a, b) = low.interleave(high);
        [Self::u16s::from_bytes(a), Self::u16s::from_bytes(b)]
    }

    /// The high halves of the products.
    #[inline(always)]
    fn mul_high(self, mut a: Self::u16s, b: Self::u16s) -> Self::u16s {
        for (a, &b) in a.as_mut_slice().iter_mut().zip(b.as_slice()) {
            *a = ((u32::from(*a) * u32::from(b)) >> 16) as u16;
        }
        a
    }

    /// The products of the low halves.
    #[inline(always)]
    fn mul_halves(self, a: Self::u64s, b: Self::u64s) -> Self::u64s {
        (a & u64::from(u32::MAX)) * (b & u64::from(u32::MAX))
    }
}

/// Reads less than 32 bytes. The piece of n bytes goes to the lanes from n on.
///
/// Inlining is not forced here: most callers have a whole register, and a copy of this code in each
/// of them is slow to compile.
#[inline]
fn read_pieces(bytes: &[u8]) -> [u8; 32] {
    let mut lanes = [0; 32];
    for size in PIECES {
        if bytes.len() & size != 0 {
            let start = bytes.len() & !(2 * size - 1);
            lanes[size..2 * size].copy_from_slice(&bytes[start..start + size]);
        }
    }
    lanes
}

/// The inverse of [`read_pieces`].
#[inline]
fn write_pieces(lanes: &[u8], bytes: &mut [u8]) {
    for size in PIECES {
        if bytes.len() & size != 0 {
            let start = bytes.len() & !(2 * size - 1);
            bytes[start..start + size].copy_from_slice(&lanes[size..2 * size]);
        }
    }
}

#[cfg(target_arch = "aarch64")]
impl Registers for fearless_simd::Neon {
    const COUNT: usize = 32;
}

/// Hints that the cache line at `address` will be needed soon. Any address is allowed.
#[inline(always)]
pub(super) fn prefetch(address: *const i8) {
    #[cfg(target_arch = "x86_64")]
    x86::prefetch(address);
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code, reason = "intrinsics, and masked access to the end of a slice")]
mod x86 {
    use std::arch::x86_64::*;

    use bytemuck::{Pod, cast, cast_slice, cast_slice_mut};
    use fearless_simd::prelude::*;
    use fearless_simd::{Avx2, Avx512, Sse4_2, u8x16};

    use super::Registers;

    #[inline(always)]
    pub(super) fn prefetch(address: *const i8) {
        // SAFETY: every x86-64 has SSE, and a prefetch never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address) }
    }

    /// One bit for each of the first `length` bytes of a register, and never for more.
    #[inline(always)]
    fn mask(length: usize) -> u64 {
        if length < 64 { (1 << length) - 1 } else { u64::MAX }
    }

    /// Defines `$method` as one instruction. The intrinsics spell it as a widening, a product and a
    /// narrowing, which the compiler fails to join once it has moved a part out of a loop.
    macro_rules! instruction {
        ($method:ident, $lanes:ident, $name:literal, $feature:literal, $raw:ty, $class:ident) => {
            #[inline(always)]
            fn $method(self, a: Self::$lanes, b: Self::$lanes) -> Self::$lanes {
                #[inline]
                #[target_feature(enable = $feature)]
                fn raw(a: $raw, b: $raw) -> $raw {
                    let product;
                    // SAFETY: the instruction only computes one register from two others.
                    unsafe {
                        std::arch::asm!(
                            concat!($name, " {}, {}, {}"),
                            lateout($class) product, in($class) a, in($class) b,
                            options(pure, nomem, nostack, preserves_flags),
                        );
                    }
                    product
                }
                // SAFETY: the token proves the instruction set of its own registers.
                unsafe { raw(a.into(), b.into()) }.simd_into(self)
            }
        };
    }

    impl Registers for Sse4_2 {
        const COUNT: usize = 16;
    }

    impl Registers for Avx2 {
        const COUNT: usize = 16;

        instruction!(mul_high, u16s, "vpmulhuw", "avx2", __m256i, ymm_reg);
        instruction!(mul_halves, u64s, "vpmuludq", "avx2", __m256i, ymm_reg);

        #[inline(always)]
        fn load_widened<W: Pod>(self, source: &[W]) -> Option<Self::u8s> {
            let half: [u8; 16] = cast_slice(source).try_into().ok()?;
            // SAFETY: the token proves AVX2.
            let widened = unsafe {
                match size_of::<W>() {
                    1 => _mm256_cvtepu8_epi16(cast(half)),
                    _ => _mm256_cvtepu16_epi32(cast(half)),
                }
            };
            Some(widened.simd_into(self))
        }

        #[inline(always)]
        fn store_narrowed<W: Pod>(self, vector: Self::u8s, target: &mut [W]) -> bool {
            let Ok(half) = <&mut [u8; 16]>::try_from(cast_slice_mut(target)) else { return false };
            let vector: __m256i = vector.into();
            // SAFETY: the token proves AVX2.
            *half = cast(unsafe {
                let low = _mm256_castsi256_si128(vector);
                let high = _mm256_extracti128_si256::<1>(vector);
                match size_of::<W>() {
                    1 => _mm_packus_epi16(low, high),
                    _ => _mm_packus_epi32(low, high),
                }
            });
            true
        }

        /// Bytes stay in their half of the register, since to cross over is slow.
        #[inline(always)]
        fn split_bytes(self, [a, b]: [Self::u16s; 2]) -> [Self::u8s; 2] {
            let even_then_odd = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];
            let order = Self::u8s::block_splat(u8x16::from_slice(self, &even_then_odd));
            let a = a.to_bytes().swizzle_dyn_within_blocks(order).into();
            let b = b.to_bytes().swizzle_dyn_within_blocks(order).into();
            // SAFETY: the token proves AVX2.
            let (low, high) = unsafe { (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)) };
            [low.simd_into(self), high.simd_into(self)]
        }

        #[inline(always)]
        fn join_bytes(self, [low, high]: [Self::u8s; 2]) -> [Self::u16s; 2] {
            let (low, high) = (low.into(), high.into());
            // SAFETY: the token proves AVX2.
            let (a, b) =
                unsafe { (_mm256_unpacklo_epi8(low, high), _mm256_unpackhi_epi8(low, high)) };
            [a.simd_into(self), b.simd_into(self)]
        }
    }

    impl Registers for Avx512 {
        const COUNT: usize = 32;

        instruction!(mul_high, u16s, "vpmulhuw", "avx512bw", __m512i, zmm_reg);
        instruction!(mul_halves, u64s, "vpmuludq", "avx512f", __m512i, zmm_reg);

        #[inline(always)]
        fn load<W: Pod>(self, source: &[W]) -> Self::u8s {
            // SAFETY: the token proves AVX-512 BW, and the mask covers only bytes of `source`.
            unsafe { _mm512_maskz_loadu_epi8(mask(size_of_val(source)), source.as_ptr().cast()) }
                .simd_into(self)
        }

        #[inline(always)]
        fn store<W: Pod>(self, vector: Self::u8s, target: &mut [W]) {
            let bytes: &mut [u8] = cast_slice_mut(target);
            // A later load must wait for a masked store to reach the cache.
            if bytes.len() == 64 {
                return vector.store_slice(bytes);
            }
            let mask = mask(bytes.len());
            // SAFETY: the token proves AVX-512 BW, and the mask covers only bytes of `target`.
            unsafe { _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), mask, vector.into()) }
        }
    }
}
