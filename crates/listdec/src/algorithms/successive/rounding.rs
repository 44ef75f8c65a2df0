//! From real ratios to whole ones, in a way that keeps the proof.
//!
//! Magnitudes are multiplied by a power of two, which is exact, and then only ever lowered: rounded
//! down, and clipped. So a codeword's whole penalty is at most its true one on that scale, and a
//! prefix whose whole penalty reaches the true one of the best codeword leads to no better one.
//! Rounding thus costs a little pruning and never an answer. Codewords that it cannot tell apart are
//! compared exactly.

use num_bigint::{BigInt, Sign};
use num_traits::float::FloatCore;

use super::bits::{self, LIMB_BITS, Limb};
use super::ratios::{MOST_WEIGHT, Penalty, Ratio};

/// A ratio this many times the median is hardly ever contradicted, yet leaves the others precise.
const CERTAINTY: f64 = 256.0;

/// A word of real ratios, by the points of the cube.
pub(super) struct RealWord {
    /// Finite: infinity counts as the largest finite number.
    magnitudes: Vec<f64>,
    /// The vector that follows the signs.
    signs: Vec<Limb>,
}

impl RealWord {
    /// The word with these ratios, none of them NaN, at these points.
    pub(super) fn new(ratios: &[f64], points: impl Iterator<Item = usize>) -> Self {
        let mut magnitudes = vec![0.0; ratios.len()];
        let mut signs = vec![0; bits::limbs(ratios.len())];
        for (&ratio, point) in ratios.iter().zip(points) {
            magnitudes[point] = ratio.abs().min(f64::MAX);
            signs[point / LIMB_BITS] |= Limb::from(ratio < 0.0) << (point % LIMB_BITS);
        }
        Self { magnitudes, signs }
    }

    /// This word with its near certainties cut down to [`CERTAINTY`] times its median magnitude;
    /// `None` if it has none. Erasures and infinities do not count for the median.
    pub(super) fn tempered(&self) -> Option<Self> {
        let mut ordinary = self.magnitudes.clone();
        ordinary.retain(|&size| 0.0 < size && size < f64::MAX);
        let middle = ordinary.len().checked_sub(1)? / 2;
        let (_, &mut median, _) =
            ordinary.select_nth_unstable_by_key(middle, |size| size.to_bits());
        let clip = CERTAINTY * median;
        if self.magnitudes.iter().all(|&size| size <= clip) {
            return None;
        }
        let magnitudes = self.magnitudes.iter().map(|size| size.min(clip)).collect();
        Some(Self { magnitudes, signs: self.signs.clone() })
    }

    /// Whether a vector contradicts both words with the same magnitudes.
    pub(super) fn charges_as(&self, other: &Self, vector: &[Limb]) -> bool {
        self.contradicted(vector).eq(other.contradicted(vector))
    }

    /// The finest scale on which the word fits, given that some codeword has the penalty `bound`.
    /// A magnitude past that only needs to rule its codewords out, and is clipped. So a few huge
    /// ratios do not round all others to zero.
    pub(super) fn scale(&self, bound: f64) -> Scale {
        let largest = self.magnitudes.iter().copied().fold(0.0, f64::max);
        let clip = largest.min(2.0 * bound);
        if clip == 0.0 {
            return Scale { exponent: 0, clip };
        }
        // The clipped magnitudes add up to clip·relative, which might overflow as a product.
        let relative: f64 = self.magnitudes.iter().map(|size| size.min(clip) / clip).sum();
        let spare_bit = 1;
        let taken_bits = bit_length(clip) + bit_length(relative) + spare_bit;
        Scale { exponent: MOST_WEIGHT.ilog2() as i32 - taken_bits, clip }
    }

    /// Writes the whole ratios, and gives the sum of their magnitudes.
    pub(super) fn round_down(&self, scale: Scale, ratios: &mut [Ratio]) -> Penalty {
        let mut weight = 0;
        for (point, (ratio, size)) in ratios.iter_mut().zip(&self.magnitudes).enumerate() {
            let whole = scale.apply(size.min(scale.clip)) as Ratio;
            *ratio = if bits::get(&self.signs, point) { -whole } else { whole };
            weight += Penalty::from(whole);
        }
        weight
    }

    /// A whole number that is at least the true penalty of a vector on this scale.
    pub(super) fn round_up(&self, scale: Scale, vector: &[Limb]) -> Penalty {
        let mut penalty: Penalty = 0;
        for size in self.contradicted(vector).filter(|&size| size > 0.0) {
            // A product that underflows is positive all the same.
            let whole = scale.apply(size).ceil().max(1.0);
            penalty = penalty.saturating_add(whole as Penalty);
        }
        penalty
    }

    /// The penalty of a vector, to the precision of a sum of floating-point numbers.
    pub(super) fn penalty(&self, vector: &[Limb]) -> f64 {
        self.contradicted(vector).fold(0.0, |sum, size| sum + size)
    }

    /// Whether `vector` has a lower penalty than `rival`; `None` if floats cannot tell.
    pub(super) fn clearly_prefers(&self, vector: &[Limb], rival: &[Limb]) -> Option<bool> {
        let own = self.penalty(vector);
        let other = self.penalty(rival);
        // Each addition is off by at most half an ε of its sum. A sum that overflows makes the doubt
        // infinite.
        let doubt = own.max(other) * (2.0 * f64::EPSILON * self.magnitudes.len() as f64);
        ((own - other).abs() > doubt).then_some(own < other)
    }

    /// Whether `vector` has a lower penalty than `rival`, in exact arithmetic.
    pub(super) fn prefers(&self, vector: &[Limb], rival: &[Limb]) -> bool {
        // The least exponent that `integer_decode` gives.
        const LEAST_EXPONENT: i16 = -1075;
        let mut excess = BigInt::ZERO;
        for point in differences(vector, rival) {
            let (mantissa, exponent, _) = self.magnitudes[point].integer_decode();
            let size = BigInt::from(mantissa) << (exponent - LEAST_EXPONENT);
            if bits::get(vector, point) == bits::get(&self.signs, point) {
                excess -= size;
            } else {
                excess += size;
            }
        }
        excess.sign() == Sign::Minus
    }

    /// The magnitudes where a vector contradicts the sign.
    fn contradicted(&self, vector: &[Limb]) -> impl Iterator<Item = f64> {
        differences(vector, &self.signs).map(|point| self.magnitudes[point])
    }
}

/// Magnitudes are clipped, and multiplied by 2^`exponent`.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    exponent: i32,
    clip: f64,
}

impl Scale {
    pub(super) fn is_finer_than(self, other: Self) -> bool {
        self.exponent > other.exponent
    }

    /// Exact, unless the product overflows to infinity or is far below 1.
    fn apply(self, size: f64) -> f64 {
        // The whole power may be past the range of a float.
        let half = self.exponent / 2;
        size * power_of_two(half) * power_of_two(self.exponent - half)
    }
}

fn power_of_two(exponent: i32) -> f64 {
    let biased = exponent + f64::MAX_EXP - 1;
    f64::from_bits((biased as u64) << (f64::MANTISSA_DIGITS - 1))
}

/// The least b with `size` < 2^b, for a positive size.
fn bit_length(size: f64) -> i32 {
    let (mantissa, exponent, _) = size.integer_decode();
    mantissa.ilog2() as i32 + 1 + i32::from(exponent)
}

/// The points where two vectors differ.
fn differences(left: &[Limb], right: &[Limb]) -> impl Iterator<Item = usize> {
    left.iter().zip(right).enumerate().flat_map(|(index, (a, b))| bits::ones(index, a ^ b))
}
