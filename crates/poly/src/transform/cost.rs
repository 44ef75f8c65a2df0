//! The work of one transform whose tables are ready, in the units of [`Cost`].

use gf::{Cost, Prices};

/// The work of the calls and the allocation round a transform.
const CALL: f64 = 60.0 * Cost::SCALAR_STEP;

/// The levels of an additive transform whose twiddles vary from lane to lane.
pub(super) const LANE_LEVELS: usize = 6;

/// A transform of a power of two that leaves its values in bit-reversed order.
pub(crate) fn radix2(prices: Prices, size: usize) -> f64 {
    let butterflies = size as f64 / 2.0 * f64::from(size.ilog2());
    CALL + (butterflies + size as f64) * prices.butterfly()
}

/// An [`Ntt`](crate::Ntt) of this order.
pub(crate) fn ntt(prices: Prices, order: usize) -> f64 {
    let rows = order >> order.trailing_zeros();
    let along_rows = rows as f64 * radix2(prices, order / rows);
    let reordering = order as f64 * Cost::SCALAR_STEP;
    if rows == 1 {
        return along_rows + reordering;
    }
    along_rows + 3.0 * reordering + order as f64 * rows as f64 * prices.product()
}

/// An [`AdditiveTransform`](crate::AdditiveTransform) on this many points, which a prefix of
/// Cantor's basis spans if `cantor`.
pub(crate) fn additive(prices: Prices, size: usize, cantor: bool) -> f64 {
    let levels = f64::from(size.ilog2());
    let products = if cantor { 0.7 * levels } else { levels * levels / 4.0 + levels };
    let lane_levels = (LANE_LEVELS as f64).min(levels / 2.0);
    let arithmetic = products * prices.product() + lane_levels / 2.0 * prices.pointwise();
    // The calls on short runs, and the transpositions.
    let steps = if cantor { 3.5 } else { 4.0 };
    20.0 * CALL + size as f64 * (arithmetic + steps * Cost::SCALAR_STEP)
}

/// Any map on a grid of so many points over GF(2), which is mostly the packing of its bits.
pub(crate) fn moebius(points: usize) -> f64 {
    CALL + 1.5 * points as f64 * Cost::SCALAR_STEP
}

/// Whether Cantor's basis spans the whole field.
pub(crate) fn has_cantor_basis(prices: Prices) -> bool {
    prices.degree().is_power_of_two() && prices.degree() < u64::BITS
}
