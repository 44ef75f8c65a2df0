//! The loops on ratios. Each is compiled for every vector `Level`, and runs at the one it is given.
//!
//! Nothing here can overflow: no step increases the sum of the magnitudes, each entry of a spectrum
//! is at most that sum, and for a whole word it is at most [`MOST_WEIGHT`].

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i32x8, u8x32};
use itertools::izip;

use super::bits::{LIMB_BITS, Limb};

/// A log-likelihood ratio in whole units: positive for 0, negative for 1.
pub(super) type Ratio = i32;

/// A sum of magnitudes. It is wider than a ratio, so that budgets can be added and subtracted freely.
pub(super) type Penalty = i64;

/// The most that the magnitudes of a word may add up to. The longest hard word just fits.
pub(super) const MOST_WEIGHT: Penalty = 1 << 30;

/// A ratio in a byte. Those of a hard word start at 1, and only the step to u can double them.
pub(super) type Narrow = i8;

/// The steps to u after which the ratios of a hard word still fit in a byte.
pub(super) const NARROW_DOUBLINGS: u32 = Narrow::MAX.ilog2();

/// A type that ratios are stored in.
pub(super) trait Stored: Copy + Into<Ratio> {
    /// A ratio that is known to fit.
    fn store(ratio: Ratio) -> Self;
}

impl Stored for Ratio {
    #[inline(always)]
    fn store(ratio: Ratio) -> Self {
        ratio
    }
}

impl Stored for Narrow {
    #[inline(always)]
    fn store(ratio: Ratio) -> Self {
        debug_assert!(Self::try_from(ratio).is_ok());
        ratio as Self
    }
}

/// Which ratios a child gets from a word with the halves a and b.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    /// The word as it is.
    Whole,
    /// Those of v in (u | u + v): sign(a)·sign(b)·min(|a|, |b|).
    V,
    /// Those of u once v is decided: a + (−1)^v·b.
    U { v: &'a [Limb] },
}

/// Computes the ratios of a child from those of its parent.
pub(super) fn pass_down<A: Stored, B: Stored>(
    level: Level,
    part: Part,
    parent: &[A],
    child: &mut [B],
) {
    let (left, right) = parent.split_at(child.len());
    dispatch!(level, _ => match part {
        Part::Whole => copy(child, parent),
        Part::V => min_sum(child, left, right),
        Part::U { v } if child.len() < LIMB_BITS => signed_sum(child, left, right, v[0]),
        Part::U { v } => {
            let pieces = child.as_chunks_mut::<LIMB_BITS>().0;
            let left = left.as_chunks::<LIMB_BITS>().0;
            let right = right.as_chunks::<LIMB_BITS>().0;
            for (piece, left, right, &v) in izip!(pieces, left, right, v) {
                signed_sum(piece, left, right, v);
            }
        }
    });
}

#[inline(always)]
fn copy<A: Stored, B: Stored>(target: &mut [B], source: &[A]) {
    for (ratio, &a) in target.iter_mut().zip(source) {
        *ratio = B::store(a.into());
    }
}

#[inline(always)]
fn min_sum<A: Stored, B: Stored>(target: &mut [B], left: &[A], right: &[A]) {
    for (ratio, &a, &b) in izip!(target, left, right) {
        let smaller = Ratio::min(a.into(), b.into());
        let larger = Ratio::max(a.into(), b.into());
        // This is sign(a)·sign(b)·min(|a|, |b|) in each of the four cases.
        *ratio = B::store(smaller.max(larger.wrapping_neg()));
    }
}

/// a + (−1)^v·b, on at most one limb of v.
#[inline(always)]
fn signed_sum<A: Stored, B: Stored>(target: &mut [B], left: &[A], right: &[A], v: Limb) {
    for (i, (ratio, &a, &b)) in izip!(target, left, right).enumerate() {
        // All ones where v is 1. Flipping the bits and adding 1 negates.
        let mask = -((v.wrapping_shr(i as u32) & 1) as Ratio);
        let signed = (b.into() ^ mask).wrapping_sub(mask);
        *ratio = B::store(signed.wrapping_add(a.into()));
    }
}

/// Writes the vector that follows the signs, with 0 for an erasure.
pub(super) fn signs(level: Level, target: &mut [Limb], word: &[Ratio]) {
    dispatch!(level, _ => {
        for (limb, piece) in target.iter_mut().zip(word.chunks(LIMB_BITS)) {
            let mut bits = 0;
            for (i, &ratio) in piece.iter().enumerate() {
                bits |= Limb::from(ratio < 0).wrapping_shl(i as u32);
            }
            *limb = bits;
        }
    });
}

/// Σ λ.
pub(super) fn sum(level: Level, word: &[Ratio]) -> Ratio {
    dispatch!(level, _ => word.iter().fold(0, |sum: Ratio, &ratio| sum.wrapping_add(ratio)))
}

/// Σ |λ|.
pub(super) fn weight(level: Level, word: &[Ratio]) -> Ratio {
    dispatch!(level, _ => word.iter().fold(0, |sum: Ratio, x| sum.wrapping_add(x.wrapping_abs())))
}

/// The largest |λ|.
pub(super) fn strongest(level: Level, word: &[Ratio]) -> Ratio {
    dispatch!(level, _ => word.iter().fold(0, |most, ratio| ratio.wrapping_abs().max(most)))
}

/// The least |λ|.
pub(super) fn weakest(level: Level, word: &[Ratio]) -> Ratio {
    dispatch!(level, _ => word.iter().fold(Ratio::MAX, |least, x| x.wrapping_abs().min(least)))
}

/// Replaces a word of at least 8 ratios by its spectrum: Σ_x (−1)^⟨s, x⟩·λ(x) for each slope s.
pub(super) fn hadamard(level: Level, word: &mut [Ratio]) {
    dispatch!(level, simd => butterflies(simd, word));
}

#[inline(always)]
fn butterflies<S: Simd>(simd: S, word: &mut [Ratio]) {
    let vectors = word.as_chunks_mut::<8>().0;
    for vector in vectors.iter_mut() {
        *vector = within_vector(simd, i32x8::simd_from(simd, *vector)).into();
    }
    let mut half = 1;
    while half < vectors.len() {
        for block in vectors.chunks_mut(2 * half) {
            let (left, right) = block.split_at_mut(half);
            for (left, right) in left.iter_mut().zip(right) {
                let a = i32x8::simd_from(simd, *left);
                let b = i32x8::simd_from(simd, *right);
                *left = (a + b).into();
                *right = (a - b).into();
            }
        }
        half *= 2;
    }
}

/// The butterflies between the lanes at the distances 1, 2 and 4.
#[inline(always)]
fn within_vector<S: Simd>(simd: S, mut lanes: i32x8<S>) -> i32x8<S> {
    for distance in [1, 2, 4] {
        let partners = if distance == 4 {
            lanes.slide::<4>(lanes)
        } else {
            // This shuffle moves bytes, within blocks of 16.
            let partner = |byte: usize| (byte % 16) ^ (distance * size_of::<Ratio>());
            lanes.swizzle_dyn_within_blocks(u8x32::from_fn(simd, |byte| partner(byte) as u8))
        };
        // The upper lane of each pair is subtracted: all ones there, as in `signed_sum`.
        let mask = i32x8::from_fn(simd, |lane| -Ratio::from(lane & distance != 0));
        lanes = partners + ((lanes ^ mask) - mask);
    }
    lanes
}
