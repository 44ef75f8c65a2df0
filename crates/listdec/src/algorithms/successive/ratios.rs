//! The loops on ratios. Each is compiled for every vector `Level`, and runs at the one it is given.
//!
//! Nothing here can overflow: no step increases the sum of the magnitudes, each entry of a spectrum
//! is at most that sum, and for a whole word it is at most [`MOST_WEIGHT`].

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i32x8};

use super::bits::{LIMB_BITS, Limb};

/// A log-likelihood ratio in whole units: positive for 0, negative for 1.
pub(super) type Ratio = i32;

/// A sum of magnitudes. It is wider than a ratio, so that budgets can be added and subtracted freely.
pub(super) type Penalty = i64;

/// The most that the magnitudes of a word may add up to. The longest hard word just fits.
pub(super) const MOST_WEIGHT: Penalty = 1 << 30;

/// The ratios of v in (u | u + v): sign(a)·sign(b)·min(|a|, |b|) for the halves a and b of `word`.
pub(super) fn for_v(level: Level, target: &mut [Ratio], word: &[Ratio]) {
    let (left, right) = word.split_at(target.len());
    dispatch!(level, _ => {
        for ((ratio, &a), &b) in target.iter_mut().zip(left).zip(right) {
            *ratio = a.min(b).max(a.max(b).wrapping_neg());
        }
    });
}

/// The ratios of u once v is decided: a + (−1)^v·b.
pub(super) fn for_u(level: Level, target: &mut [Ratio], word: &[Ratio], v: &[Limb]) {
    #[inline(always)]
    fn piece(target: &mut [Ratio], left: &[Ratio], right: &[Ratio], v: Limb) {
        for (i, ((ratio, &a), &b)) in target.iter_mut().zip(left).zip(right).enumerate() {
            let negated = -((v.wrapping_shr(i as u32) & 1) as Ratio);
            *ratio = a.wrapping_add((b ^ negated).wrapping_sub(negated));
        }
    }
    let (left, right) = word.split_at(target.len());
    dispatch!(level, _ => {
        if target.len() < LIMB_BITS {
            return piece(target, left, right, v[0]);
        }
        let targets = target.as_chunks_mut::<LIMB_BITS>().0;
        let halves = left.as_chunks::<LIMB_BITS>().0.iter().zip(right.as_chunks::<LIMB_BITS>().0);
        for ((target, (left, right)), &v) in targets.iter_mut().zip(halves).zip(v) {
            piece(target, left, right, v);
        }
    });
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
        let partners = i32x8::from_fn(simd, |lane| lanes[lane ^ distance]);
        let signs = i32x8::from_fn(simd, |lane| if lane & distance == 0 { 1 } else { -1 });
        lanes = partners + lanes * signs;
    }
    lanes
}
